using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>A grid's numbers are added as they stand, so this asks where they seem to be in different units.</summary>
internal static class MixedUnits
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { IsAsSaved: false } grid)
            return BarePenalty(draft);
        return
        [
            .. BareAmong(grid.Rows, Spelling.Percent, "percentages, so that 12% is 0.12").Take(1),
            .. BareAmong(grid.Rows, Spelling.Duration, "times in their smaller unit, so that 1:30 is 90").Take(1),
            .. InHeadings(grid.Columns),
            .. AloneInWords(grid.Columns),
            .. BarePenalty(draft),
        ];
    }

    private static IEnumerable<Question> BarePenalty(Draft draft)
    {
        const string Subject = "minutes";
        if (
            draft.Stated.Roles.GetValueOrDefault(Role.Penalty)
                is { Spelled: { Unit: null or "", Spelling: Spelling.Plain, Value: var penalty } }
            && draft.HasTimesInWords
        )
            yield return new(
                Place.Of(draft.Input.Main),
                Subject,
                $"the times were read as minutes, and so was the {Words.Number(penalty)} for leaving someone out.",
                Answer.Confirm(Subject),
                new Answer(
                    "that number is in hours",
                    new Setting(OptionName.Penalty, $"{Words.Number(60 * penalty)} min")
                )
            );
    }

    private static IEnumerable<Question> InHeadings(Axis columns)
    {
        var first = columns.Frame.Headings.Body.FirstOrDefault();
        var units = LineProfile
            .Sample(columns.Members)
            .Select(column => (Column: column, Unit: UnitOf(column)))
            .Where(entry => entry.Unit is not null);
        if (units.DistinctBy(entry => entry.Unit).ToList() is not [var one, var other, ..])
            yield break;
        string name = columns.Name(other.Column);
        yield return columns.Ask(
            other.Column,
            $"is in {other.Unit} and {columns.Label(one.Column).Quoted} in {one.Unit}, but their numbers were compared "
                + "as they stand. If both are costs, convert them in the table.",
            Answer.LeaveOut(name),
            Answer.Confirm(name)
        );

        string? UnitOf(int column) =>
            Hints.UnitIn(first?[(int)columns.Lines[column].At] ?? "")
            ?? (columns.Name(column) is [.., ')' or ']'] ? Hints.UnitIn(columns.Name(column)) : null);
    }

    /// <summary>One column of "2 hours" beside several of "130 min" was written for another purpose.</summary>
    private static IEnumerable<Question> AloneInWords(Axis columns)
    {
        var rows = columns.Frame.Headings.Body;
        List<int> worded =
        [
            .. LineProfile
                .Sample(columns.Members)
                .Where(column => rows.Exists(row => row.Number((int)columns.Lines[column].At) is { IsInWords: true })),
        ];
        if (worded is [var only] && columns.Members.Length > 2)
            yield return columns.Ask(
                only,
                $"{columns.WasReadAsAMember(only)}, but it alone gives times in words.",
                Answer.LeaveOut(columns.Pointer(only)),
                Answer.IsMember(columns.Pointer(only))
            );
    }

    /// <summary>The bare numbers in columns whose other costs are written in some way.</summary>
    private static IEnumerable<Question> BareAmong(Axis rows, Spelling spelling, string meaning)
    {
        List<int> spelled =
        [
            .. rows.Grid.SpelledRows.Where(row =>
                rows.IsMember(row) && rows.Across.Members.Any(column => Is(row, column))
            ),
        ];
        return from column in rows.Across.Members
            where spelled.Exists(row => Is(row, column))
            from row in spelled
            where IsBare(row, column)
            select new Question(
                rows.PlaceOf(row, column),
                rows.Name(row),
                $"this cell is a bare number, while others were read as {meaning}. Write them all alike.",
                Answer.Confirm(rows.Name(row))
            );

        bool Is(int row, int column) => rows.SpellingAt(row, column) == spelling;

        bool IsBare(int row, int column) =>
            rows.FigureAt(row, column) is { Value: not (0 or double.PositiveInfinity), Spelling: Spelling.Plain };
    }
}
