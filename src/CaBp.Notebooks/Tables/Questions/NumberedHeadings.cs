using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks whether numbers that were read as names are costs.</summary>
internal static class NumberedHeadings
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { } grid || !GridNames.CouldBeABareMatrix(grid.Rows))
            yield break;
        yield return new(
            Place.OfRow(grid.Sheet, draft.Headings.Row),
            "headings",
            "the numbers in this row and in the first column were read as names.",
            GridNames.NoHeadings,
            Answer.Confirm("headings")
        );
    }
}
