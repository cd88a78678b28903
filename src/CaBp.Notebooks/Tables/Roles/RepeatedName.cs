using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>A name that stands in two rows: what the user says becomes of it, or else the question.</summary>
internal static class RepeatedName
{
    /// <summary>The rows that do not count, because another of the same name does.</summary>
    public static IEnumerable<long> Superseded(IEnumerable<(string Name, long Row)> rows, RepeatRule? rule)
    {
        if (rule is not (RepeatRule.First or RepeatRule.Last))
            yield break;
        var seen = new NameIndex();
        foreach (var (name, row) in rule == RepeatRule.First ? rows : rows.Reverse())
        {
            if (seen.Find(name) == NameIndex.Missing)
                seen.Add(name);
            else
                yield return row;
        }
    }

    /// <summary>The name of a namesake, such as "Bram (2)".</summary>
    public static string Numbered(string name, Predicate<string> isTaken) =>
        Enumerable
            .Range(2, int.MaxValue - 2)
            .Select(count => FormattableString.Invariant($"{name} ({count})"))
            .First(other => !isTaken(other));

    /// <summary>The answers that let one of two rows count.</summary>
    public static Answer[] WhichCounts =>
        [
            new("the later row counts", new Setting(OptionName.Repeats, "last")),
            new("the earlier row counts", new Setting(OptionName.Repeats, "first")),
        ];

    public static Answer AreTwo => new("they are two who share a name", new Setting(OptionName.Repeats, "keep"));

    /// <param name="headings">The table.</param>
    /// <param name="names">Its columns of names.</param>
    /// <param name="others">Its columns that could be names, or parts of them.</param>
    /// <param name="side">What the rows are.</param>
    /// <param name="repeat">The name, and the row in which it stands again.</param>
    public static Question Ask(
        Headings headings,
        int[] names,
        IEnumerable<int> others,
        Side side,
        (string Name, long Row) repeat
    )
    {
        int repeats = headings.RepeatsIn(names);
        var further = others.Where(column => !headings.HoldsTimestamps(column) && !headings.IsEmpty(column)).ToList();
        var parts = further.FindAll(column =>
            (column == names[0] - 1 || column == names[^1] + 1) && headings.RepeatsIn([.. names, column]) < repeats
        );
        var instead = further
            .Where(column => headings.HoldsMostlyNames(column) && headings.RepeatsIn(column) < repeats)
            .Take(2);
        Answer[] renamings =
        [
            .. parts.Select(column => NamedBy([.. names.Append(column).Order()])),
            .. instead.Select(column => NamedBy([column])),
        ];

        // A few people answer twice. Where many names stand twice, they are only a part of the names.
        bool areIncomplete =
            repeats * 4 > headings.CellsOf(names[0]).Count
            || parts.Exists(column => Hints.AreAlike(headings.Name(column), headings.Name(names[0])));
        Answer[] byRule = [.. WhichCounts, AreTwo];
        string more = repeats > 1 ? $" In all, {Words.Count(repeats, "row")} repeat an earlier name." : "";
        return new(
            Place.OfCell(headings.Sheet, repeat.Row, names[0]),
            repeat.Name,
            $"two {side.Noun}s are named {Excerpt.Quoted(repeat.Name)}.{more}",
            areIncomplete ? [.. renamings, .. byRule] : [.. byRule, .. renamings]
        );

        Answer NamedBy(int[] columns) =>
            new(
                $"the names are in {Excerpt.QuotedList(columns.Select(headings.Name))}",
                Setting.NamesOf(side, string.Join(" + ", columns.Select(headings.Pointer)))
            );
    }
}
