using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks once for all the hidden rows and columns of a sheet that were read.</summary>
internal static class HiddenLines
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        var sheets = draft.Lists.Select(list => (list.Sheet, Names: HiddenIn(list)));
        if (draft.Grid is { } grid)
            sheets = sheets.Prepend((grid.Sheet, HiddenIn(grid.Rows).Concat(HiddenIn(grid.Columns))));
        foreach (var (sheet, names) in sheets)
        {
            List<string> hidden = [.. names.Distinct().Where(name => !draft.Stated.Keeps(name))];
            if (hidden.Count == 0)
                continue;
            string text =
                $"{Excerpt.QuotedList(hidden)} {(hidden.Count == 1 ? "is" : "are")} hidden in the sheet, but read all the same.";
            yield return new(
                Place.Of(sheet),
                "hidden",
                text,
                new("what is hidden is to be left out", [.. hidden.Select(Setting.Ignore)]),
                new("it counts", Setting.Keep("hidden"))
            )
            {
                AlsoAbout = hidden,
            };
        }
    }

    private static IEnumerable<string> HiddenIn(Axis axis) =>
        Enumerable
            .Range(0, axis.Lines.Count)
            .Where(line => axis.Lines[line].IsHidden && axis.RoleOf(line) != Role.LeftOut)
            .Select(axis.Name);

    private static IEnumerable<string> HiddenIn(ListRows list)
    {
        var columns = list.Columns.All.Where(column =>
            column.Role != Role.LeftOut && list.Sheet.IsColumnHidden(column.At)
        );
        return list.Hidden.Concat(columns.Select(column => list.Columns.Headings.Name(column.At)));
    }
}
