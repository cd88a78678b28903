using System.Globalization;

namespace CaBp.Notebooks.Sheets;

/// <summary>A cell that holds text or a number. The default is empty.</summary>
internal readonly record struct SheetCell(string? Text, double? Number = null, CellState State = CellState.Ordinary)
{
    public bool IsStruck { get; init; }

    public bool IsEmpty => Number is null && string.IsNullOrEmpty(Text);
}

/// <summary>A row, numbered from 1. Blank rows may be left out.</summary>
internal sealed record SheetRow(long Number, SheetCell[] Cells, bool IsHidden = false)
{
    public bool IsStruck
    {
        get
        {
            if (!Array.Exists(Cells, cell => cell.IsStruck))
                return false;

            // A row number or a timestamp may stand before the name.
            var firstWord = Array.Find(Cells, cell => cell.Text?.Any(char.IsLetter) == true);
            var filled = Array.FindAll(Cells, cell => !cell.IsEmpty);
            return firstWord.IsStruck || filled.Count(cell => cell.IsStruck) * 2 > filled.Length;
        }
    }
}

/// <summary>A sheet over any sequence of rows, so that a format needs only to list its rows.</summary>
/// <param name="source">What messages call it.</param>
/// <param name="rows">It is enumerated afresh for each pass.</param>
/// <param name="name">Its name within a workbook.</param>
internal class ListedSheet(string source, IEnumerable<SheetRow> rows, string name = "")
    : Sheet(source, name),
        IDisposable
{
    private IEnumerator<SheetRow>? cursor;
    private SheetRow current = new(0, []);
    private long cellsSeen;

    public Predicate<int> HidesColumn { get; init; } = _ => false;

    public override long Row => current.Number;

    public override int Width => current.Cells.Length;

    public override bool IsRowHidden => current.IsHidden;

    public override bool IsRowStruck => current.IsStruck;

    public override void Restart()
    {
        cursor?.Dispose();
        cursor = rows.GetEnumerator();
        cellsSeen = 0;
    }

    public override bool NextRow()
    {
        if (!cursor!.MoveNext())
            return false;
        current = cursor.Current;
        cellsSeen += Width;
        Limits.Check(Source, cellsSeen, Limits.Cells, "or more cells");
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) =>
        At(column).Text ?? At(column).Number?.ToString(CultureInfo.InvariantCulture);

    public override double? Number(int column) => At(column).Number;

    public override CellState State(int column) => At(column).State;

    public override bool IsBlank(int column) => Number(column) is null && base.IsBlank(column);

    public override bool IsColumnHidden(int column) => HidesColumn(column);

    public void Dispose() => cursor?.Dispose();

    private SheetCell At(int column) => column < Width ? current.Cells[column] : default;
}
