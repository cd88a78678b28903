using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about the rows and columns that were read, though they are hidden or struck through.</summary>
internal static class HiddenLines
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        var sheets = draft.Lists.Select(list => (list.Sheet, Lines: MarkedIn(list)));
        if (draft.Grid is { } grid)
            sheets = sheets.Prepend((grid.Sheet, MarkedIn(grid.Rows).Concat(MarkedIn(grid.Columns))));
        foreach (var (sheet, lines) in sheets)
        {
            foreach (
                var alike in lines
                    .Where(line => !draft.Stated.Keeps(line.Line.Label.Name))
                    .GroupBy(line => line.Line.IsHidden)
            )
            {
                List<string> names = [.. alike.Select(line => line.Line.Label.Name).Distinct()];
                var (subject, state) = alike.Key ? ("hidden", "hidden") : ("struck", "struck through");
                yield return new(
                    Place.Of(sheet),
                    subject,
                    $"{Excerpt.QuotedList(names)} {(names.Count == 1 ? "is" : "are")} {state} in the sheet, but read all the same.",
                    new($"what is {state} is to be left out", [.. alike.Select(line => Setting.Ignore(line.Pointer))]),
                    new("it counts", Setting.Keep(subject))
                )
                {
                    AlsoAbout = names,
                };
            }
        }
    }

    private static IEnumerable<(Line Line, string Pointer)> MarkedIn(Axis axis) =>
        Enumerable
            .Range(0, axis.Lines.Count)
            .Where(line =>
                (axis.Lines[line].IsHidden || axis.Lines[line].IsStruck) && axis.RoleOf(line) != Role.LeftOut
            )
            .Select(line => (axis.Lines[line], axis.Pointer(line)));

    // A name may have other rows in a list, so its rows go by their addresses.
    private static IEnumerable<(Line Line, string Pointer)> MarkedIn(ListRows list)
    {
        var headings = list.Columns.Headings;
        var columns = list.Columns.All.Where(column =>
            column.Role != Role.LeftOut && list.Sheet.IsColumnHidden(column.At)
        );
        return list
            .Marked.Select(row => (row, list.Sheet.RowAddress(row.At)))
            .Concat(
                columns.Select(column =>
                    (new Line(new(headings.Name(column.At)), column.At, IsHidden: true), headings.Pointer(column.At))
                )
            );
    }
}
