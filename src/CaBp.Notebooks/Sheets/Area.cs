using System.Globalization;
using System.Text.RegularExpressions;

namespace CaBp.Notebooks.Sheets;

/// <summary>A rectangle of a sheet, with both ends included. Rows are numbered as the user sees them.</summary>
internal readonly partial record struct Area(long Top, long Bottom, int Left, int Right)
{
    public static Area All { get; } = new(long.MinValue, long.MaxValue, 0, int.MaxValue - 1);

    public bool IsRows => Right == All.Right;

    public bool IsColumns => Bottom == All.Bottom;

    public static Area OfRows(long top, long bottom) => All with { Top = top, Bottom = bottom };

    public static Area OfColumn(int column) => All with { Left = column, Right = column };

    /// <summary>B3:F20, C:C or 8:8; null for any other text.</summary>
    public static Area? Parse(string text)
    {
        if (
            Shape().Match(text.Replace("$", "", StringComparison.Ordinal).Trim())
            is not { Success: true, Groups: var parts }
        )
            return null;
        long[] rows =
        [
            .. parts["row"].Captures.Select(row => long.Parse(row.Value, CultureInfo.InvariantCulture)).Order(),
        ];
        int[] columns = [.. parts["column"].Captures.Select(column => ColumnOf(column.Value)).Order()];
        var area = rows is [var top, var bottom] ? OfRows(top, bottom) : All;
        return columns is [var left, var right] ? area with { Left = left, Right = right } : area;

        static int ColumnOf(string letters) =>
            letters.ToUpperInvariant().Aggregate(0, (sum, letter) => 26 * sum + letter - 'A' + 1) - 1;
    }

    public bool HasRow(long row) => Top <= row && row <= Bottom;

    public bool HasColumn(int column) => Left <= column && column <= Right;

    public override string ToString() => $"{Corner(Left, Top)}:{Corner(Right, Bottom)}";

    private string Corner(int column, long row) =>
        (IsRows ? "" : Sheet.Letters(column)) + (IsColumns ? "" : row.ToString(CultureInfo.InvariantCulture));

    [GeneratedRegex(
        """
            ^(?: (?<column>[A-Za-z]{1,3}) (?<row>[0-9]{1,9}) : (?<column>[A-Za-z]{1,3}) (?<row>[0-9]{1,9})
               | (?<column>[A-Za-z]{1,3}) : (?<column>[A-Za-z]{1,3})
               | (?<row>[0-9]{1,9}) : (?<row>[0-9]{1,9}) )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Shape();
}
