using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The refusals of a row that does not fit its headings, in any layout. The sheet is on that row.</summary>
internal static class RowFaults
{
    /// <summary>Kept, it says that the cells which a row lacks are empty.</summary>
    public const string ShortRows = "short rows";

    /// <summary>Kept, it says that an empty cell in the first column repeats the name above it.</summary>
    public const string NamesAbove = "names above";

    public static Answer RepeatsTheNameAbove { get; } =
        new("an empty cell repeats the name above it", Setting.Keep(NamesAbove));

    public static Answer LeaveOutRow(Sheet sheet) =>
        new("this row is to be left out", Setting.Ignore(sheet.RowAddress(sheet.Row)));

    public static InvalidDataException EndsBefore(Headings headings, int column) =>
        Place
            .OfCell(headings.Sheet, column)
            .Refuse(
                $"the row ends before {Excerpt.Quoted(headings.Name(column))}. An empty cell still needs its separator.",
                new Answer("the missing cells are empty", Setting.Keep(ShortRows)),
                LeaveOutRow(headings.Sheet)
            );

    /// <summary>Such a cell may show that the row has slipped, as it does when 1,5 stands between commas.</summary>
    public static InvalidDataException IsUnheaded(Headings headings, int column, params IEnumerable<Answer> likelier)
    {
        var sheet = headings.Sheet;
        string where = headings.IsAbsent
            ? "beyond the first row's end"
            : $"in a column with no heading in row {headings.Row}";
        string address = sheet.ColumnAddress(column);
        return Place
            .OfCell(sheet, column)
            .Refuse(
                $"{Excerpt.Quoted(sheet.Text(column))} is {where}.",
                [
                    .. likelier,
                    new("its column is to be left out", Setting.Ignore(address)),
                    new("its column is like the others", Setting.Keep(address)),
                ]
            );
    }
}
