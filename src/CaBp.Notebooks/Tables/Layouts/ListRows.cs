using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>Walks the rows of a list, and afterwards tells what it met on the way.</summary>
/// <param name="columns">The list's columns.</param>
/// <param name="noun">What a row is.</param>
/// <param name="nameColumns">Its columns of names. A note would stand in the first.</param>
internal sealed class ListRows(ListColumns columns, string noun, params int[] nameColumns)
{
    private readonly Headings headings = columns.Headings;
    private readonly List<string> noteRows = [];

    public ListColumns Columns => columns;

    public Sheet Sheet { get; } = columns.Headings.Sheet;

    public string Noun => noun;

    public int[] NameColumns => nameColumns;

    public long Count { get; private set; }

    /// <summary>The names in the hidden rows.</summary>
    public List<string> Hidden { get; } = [];

    /// <summary>The names that were met and left out, as the user stated.</summary>
    public HashSet<string> Ignored { get; } = [];

    /// <summary>The names of the columns and rows that play no part.</summary>
    public IEnumerable<string> LeftOut => UnusedColumns.Concat(Ignored);

    public IEnumerable<string> PassedOver => noteRows.Concat(UnusedColumns.Select(name => Excerpt.Quoted(name)));

    private IEnumerable<string> UnusedColumns =>
        columns
            .All.Where(column => column.Role == Role.LeftOut)
            .Select(column => headings.Name(column.At))
            .Where(name => name != "");

    /// <summary>Moves to the next row of the list, past blank rows and the notes below it.</summary>
    /// <param name="lastNeeded">A row that ends before this column may be cut off, and is refused.</param>
    public bool Next(int lastNeeded)
    {
        bool followsGap = false;
        for (long previous = Sheet.Row; Sheet.NextRow(); previous = Sheet.Row)
        {
            bool isBlank = Sheet.IsRowBlank();
            followsGap |= isBlank || Sheet.Row != previous + 1;
            if (isBlank || IsNote(followsGap) || IsRowOfUnits())
                continue;
            if (Sheet.Width <= lastNeeded)
            {
                string missing = headings.Labels[lastNeeded].Quoted;
                throw Sheet.Fault(
                    lastNeeded,
                    $"the row ends before {missing}. An empty cell still needs its separator."
                );
            }
            if (Sheet.IsRowHidden && !Ignores(Sheet.Text(nameColumns[0])))
                Hidden.Add($"{Sheet.Text(nameColumns[0]).Trim()}");
            Count++;
            return true;
        }
        return false;
    }

    /// <summary>Whether the user left this name out. It then counts as met.</summary>
    public bool Ignores(ReadOnlySpan<char> name)
    {
        bool isIgnored = columns.Stated.Ignores(name);
        if (isIgnored)
            Ignored.Add($"{name.Trim()}");
        return isIgnored;
    }

    /// <summary>A cell beyond the last heading shows that the row has slipped, as 1,5 does between commas.</summary>
    public void CheckNothingIsBeyond(int lastColumn)
    {
        for (int column = lastColumn + 1; column < Sheet.Width; column++)
        {
            if (!Sheet.IsBlank(column))
                throw Sheet.Fault(column, $"{Excerpt.Quoted(Sheet.Text(column))} is in a column with no heading.");
        }
    }

    /// <summary>A lone cell is a note if it starts with "# ", or is a sentence that stands apart.</summary>
    private bool IsNote(bool followsGap)
    {
        var text = Sheet.Text(headings.FirstColumn).Trim();
        bool isSentence = followsGap && (text.Contains(':') || text.Count(' ') >= 3);
        if (!isSentence && !Labels.IsComment(text) || Sheet.Filled().Count() > 1)
            return false;
        noteRows.Add($"the note in {Sheet.RowPlace(Sheet.Row)}");
        return true;
    }

    /// <summary>Right below the headings, it has no name, and only words under the columns of numbers.</summary>
    private bool IsRowOfUnits() =>
        Sheet.Row == headings.Row + 1
        && Sheet.IsBlank(nameColumns[0])
        && Sheet.Filled().All(column => headings.HoldsNumbers(column) && NumberText.Parse(Sheet.Text(column)) is null);
}
