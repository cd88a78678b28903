using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about cells that were read as empty, where they may have meant something else.</summary>
internal static class EmptyLookAlikes
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        foreach (var (place, machine) in draft.Machines.Figures.GetValueOrDefault(Role.Upper)?.Dashes ?? [])
        {
            yield return new(
                place,
                machine,
                $"the upper bound of {Excerpt.Quoted(machine)} is a dash or a cross, which was read as no limit.",
                new("it has no limit", Setting.Keep(machine)),
                new("it takes nobody", Setting.Ignore(machine))
            );
        }
        if (
            (draft.Grid is { } grid ? FirstNaN(grid) : draft.Pairs?.NaN) is not { } cell
            || draft.Stated.Unlisted is not null
        )
            yield break;
        yield return new(
            cell,
            "NaN",
            "NaN was read as an empty cell, which forbids the pair. A calculation may have failed there.",
            new("the pair is not possible", Setting.ValueOf("NaN", double.PositiveInfinity)),
            new("it stands for a number", Setting.AnyValueOf("NaN"))
        );
    }

    private static Place? FirstNaN(GridTable grid)
    {
        // Where NaN fills a cell that has to be empty, it is just this file's way to write an empty cell.
        var rows = grid.Rows;
        bool isBlank = rows.Holders.Values.Any(row => grid.Columns.Holders.Values.Any(column => IsNaN(row, column)));
        var cells =
            from row in rows.Grid.SpelledRows.Where(rows.IsMember)
            from column in grid.Columns.Members
            where IsNaN(row, column)
            select rows.PlaceOf(row, column);
        return isBlank ? null : cells.FirstOrDefault();

        bool IsNaN(int row, int column) => rows.SpellingAt(row, column) == Spelling.NaN;
    }
}
