using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks whether the row that was read as the headings is just the first row of the table.</summary>
internal static class MissingHeadings
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        var headings = draft.Headings;
        bool isBareMatrix = draft.Grid is { } grid && GridNames.CouldBeABareMatrix(grid.Rows);
        bool namesChoices =
            draft.Choices is { } form
            && !headings.IsAbsent
            && form.Columns.Ranked.Count(NamesAMachine) * 2 > form.Columns.Ranked.Count;
        if (!isBareMatrix && !namesChoices)
            yield break;
        yield return new(
            Place.OfRow(headings.Sheet, headings.Row),
            "headings",
            isBareMatrix
                ? "the numbers in this row and in the first column were read as names."
                : "this row was read as the headings, but it names what others choose.",
            GridNames.NoHeadings,
            Answer.Confirm("headings")
        );

        bool NamesAMachine(int column) =>
            draft.Machines.Index.Find(headings.Name(column)) >= 0 && headings.WordsOf(column).Count > 1;
    }
}
