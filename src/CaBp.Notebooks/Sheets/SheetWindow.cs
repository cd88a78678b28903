namespace CaBp.Notebooks.Sheets;

/// <summary>A part of a sheet. Its cells keep their addresses, and all others read as blank.</summary>
internal sealed class SheetWindow(Sheet cells, Area area, string? source = null)
    : Sheet(source ?? cells.Source, cells.Name)
{
    private string above = "";

    /// <summary>Rows to pass over as if they were not there.</summary>
    public IReadOnlyList<Area> Skipped { get; init; } = [];

    /// <summary>Whether its first row is known to hold the headings, whatever the sheet says.</summary>
    public bool IsHeaded { get; init; }

    /// <summary>A column whose empty cells repeat the one above, in rows that are not blank.</summary>
    public int? FilledDown { get; init; }

    public override long Row => cells.Row;

    public override int Width => Math.Min(cells.Width, area.Right + 1);

    public override bool StartsWithHeadings => IsHeaded || cells.StartsWithHeadings;

    public override bool ImpliesDecimalPoint => cells.ImpliesDecimalPoint;

    public override bool IsRowHidden => cells.IsRowHidden;

    public override bool IsRowStruck => cells.IsRowStruck;

    public override void Restart()
    {
        cells.Restart();
        above = "";
    }

    public override bool NextRow()
    {
        while (cells.NextRow() && Row <= area.Bottom)
        {
            if (FilledDown is { } column && !cells.IsBlank(column))
                above = $"{cells.Text(column)}";
            if (Row == FrameSheet.HeadingRow || (Row >= area.Top && !Skipped.Any(rows => rows.HasRow(Row))))
                return true;
        }
        return false;
    }

    public override ReadOnlySpan<char> Text(int column) =>
        RepeatsAbove(column) ? above
        : area.HasColumn(column) ? cells.Text(column)
        : [];

    public override double? Number(int column) => area.HasColumn(column) ? cells.Number(column) : null;

    public override CellState State(int column) => area.HasColumn(column) ? cells.State(column) : default;

    public override bool IsBlank(int column) =>
        !RepeatsAbove(column) && (!area.HasColumn(column) || cells.IsBlank(column));

    public override bool IsColumnHidden(int column) => cells.IsColumnHidden(column);

    public override bool ReadPlain(int[] columns, Span<double> values, NumberReader numbers) =>
        cells.ReadPlain(columns, values, numbers);

    public override string RowPlace(long row) => cells.RowPlace(row);

    public override string ColumnPlace(int column) => cells.ColumnPlace(column);

    public override string Place(long row, int column) => cells.Place(row, column);

    private bool RepeatsAbove(int column) =>
        column == FilledDown && above != "" && cells.IsBlank(column) && !cells.IsRowBlank();
}
