using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>A name that differs from an earlier one only in letter case or spacing.</summary>
/// <param name="Name">As it is spelled here.</param>
/// <param name="Earlier">As it was spelled first.</param>
/// <param name="Place">Where it first stands.</param>
internal sealed record Variant(string Name, string Earlier, Place Place);

/// <summary>The jobs or machines that a list names: those of their own table, or else the names as they come.</summary>
internal sealed class NameJoin(Side side, Roster? ownTable, Sheet sheet, Stated stated)
{
    private int last = NameIndex.Missing;

    public Roster Roster { get; } = ownTable?.Copy() ?? new(side, sheet);

    /// <summary>Whether each spelling is a name of its own, where no table defines the names.</summary>
    public bool KeepsSpellingsApart { get; init; }

    /// <summary>The other spellings that were met, with no table to say which is right.</summary>
    public Dictionary<string, Variant> Variants { get; } = [];

    public bool HasOwnTable => ownTable is not null;

    /// <summary>For the summary, once the spellings are joined.</summary>
    public IEnumerable<string> Remarks =>
        Variants
            .Values.Take(1)
            .Select(variant =>
                $"Spellings such as {Excerpt.Quoted(variant.Name)} and {Excerpt.Quoted(variant.Earlier)} were joined."
            );

    /// <summary>The job or machine that a cell of the current row names.</summary>
    public int IndexOf(int column)
    {
        // Lists are mostly sorted, so a name is often the one before.
        var text = sheet.Text(column).Trim();
        if (last >= 0 && text is not ['\'', ..] && text.SequenceEqual(Roster.Names[last]))
            return last;
        last = Roster.Find(sheet, column, exactly: KeepsSpellingsApart && !HasOwnTable);
        if (last < 0)
            last = Add(Roster.NewName(sheet, column, stated), column);
        else if (!HasOwnTable && text is not ['\'', ..] && !text.SequenceEqual(Roster.Names[last].AsSpan().Trim()))
            NoteVariant($"{text}", last, column);
        return last;
    }

    /// <summary>As <see cref="IndexOf(int)"/>, for one of several names in a cell.</summary>
    public int IndexOf(string name, int column) =>
        Roster.Index.Find(name) is >= 0 and var index ? index : Add(name, column);

    /// <summary>For each name, its index once the spellings are joined.</summary>
    public int[] JoinedIndices()
    {
        var joined = new NameIndex();
        return [.. Roster.Names.Select(name => Variants.ContainsKey(name) ? joined.Find(name) : joined.Add(name))];
    }

    private void NoteVariant(string name, int earlier, int column) =>
        Variants.TryAdd(name, new(name, Roster.Names[earlier], Place.OfCell(sheet, column)));

    private int Add(string name, int column)
    {
        if (ownTable is not null)
        {
            throw Place
                .OfCell(sheet, column)
                .Refuse(
                    $"the {side.Noun} {Excerpt.Quoted(name)} is not in {ownTable.Sheet.Source}.",
                    Answer.LeaveOut(name)
                );
        }
        if (KeepsSpellingsApart && Roster.Index.FirstAlike(name) is >= 0 and var earlier)
            NoteVariant(name, earlier, column);
        return Roster.Index.Add(name);
    }
}
