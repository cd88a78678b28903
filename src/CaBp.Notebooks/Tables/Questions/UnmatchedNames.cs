using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks where a second table does not cover the names of the main one, or the reverse.</summary>
internal static class UnmatchedNames
{
    public static IEnumerable<Question> Ask(Draft draft) =>
        draft
            .SecondTables.Where(table => table.Roster.Side != Side.Groups)
            .SelectMany(table =>
                Exceptions(table, draft).ToList() is [_, ..] exceptions ? exceptions
                : draft.Grid is { } grid ? OfGrid(table.Roster, grid, draft)
                : []
            );

    /// <summary>A figure for all replaces a column. If that column speaks only of some, it more likely holds exceptions.</summary>
    private static IEnumerable<Question> Exceptions(RosterTable table, Draft draft)
    {
        var headings = table.Rows.Columns.Headings;
        foreach (var column in table.Rows.Columns.All.Where(column => column.Caption == ListColumn.Replaced))
        {
            var role = headings.Labels[column.At].Role;
            bool coversSome =
                headings.TextsOf(column.At).Count is > 0 and var count
                && (
                    count < headings.CellsOf(column.At).Count || table.Roster.Count < draft.Of(table.Roster.Side).Count
                );
            if (
                !coversSome
                || draft.Stated.Roles.GetValueOrDefault(role)
                    is not { Heading: null, ByName: [], Figure: < double.PositiveInfinity and var figure }
            )
                continue;
            string pointer = headings.Pointer(column.At);
            yield return headings.Ask(
                column.At,
                $"was passed over, because {Words.Number(figure)} is stated for all.",
                new Answer(
                    $"{Words.Number(figure)} holds only where it gives nothing",
                    new Setting(Setting.OptionOf(role), $"{pointer} or {Words.Number(figure)}")
                ),
                Answer.LeaveOut(pointer)
            );
        }
    }

    private static IEnumerable<Question> OfGrid(Roster table, GridTable grid, Draft draft)
    {
        var (axis, indices) = (grid.LinesOf(table.Side), grid.IndicesIn(table));
        List<string> missing =
        [
            .. axis.Members.Where((_, member) => indices[member] < 0).Select(axis.Name).Where(IsOpen),
        ];
        List<string> spare =
        [
            .. Enumerable.Range(0, table.Count).Except(indices).Select(index => table.Names[index]).Where(IsOpen),
        ];
        foreach (string name in spare.Take(LineProfile.MostSampled).ToList())
        {
            // With just one name unmatched on each side, they are one however they are spelled.
            string? meant = Likeness.Nearest(name, missing.Take(LineProfile.MostSampled))
                ?? (missing.Count == 1 && spare.Count == 1 ? missing[0] : null);
            if (meant is null)
                continue;
            missing.Remove(meant);
            spare.Remove(name);
            string text =
                $"{Excerpt.Quoted(name)} is not in {grid.Sheet.Source}, and {Excerpt.Quoted(meant)} is not in this table.";
            yield return new(Place.Of(table.Sheet), name, text, Answer.IsSame(name, meant), Answer.LeaveOut(name));
        }

        var givers = table.Figures.Where(entry => entry.Key != Role.Needs).ToList();
        if (missing.Count > 0 && !draft.Stated.HasFallback(table.Side))
        {
            var fallbacks = givers.Select(entry => new Answer(
                $"one number holds for the rest, as {entry.Key.Meaning()}",
                new Setting(Setting.OptionOf(entry.Key), $"{entry.Value.Heading} or ", Blank.Number)
            ));
            bool mayBePenalties = missing.Count == 1 && table.Side == Side.Machines && !draft.IsGiven(Role.Penalty);
            yield return new(
                Place.Of(grid.Sheet),
                missing[0],
                $"{AreNot(missing)} in {table.Sheet.Source}, and so {(table.Side == Side.Jobs ? "cannot be left out" : "may take any number")}.",
                [
                    .. Answer.Holds(Role.Penalty, missing[0]).If(mayBePenalties && Hints.SpeaksOfCost(missing[0])),
                    .. Answer.LeaveOut(missing).If(missing.Count * 2 < axis.Members.Length),
                    .. fallbacks,
                    .. Answer.Holds(Role.Penalty, missing[0]).If(mayBePenalties && !Hints.SpeaksOfCost(missing[0])),
                    new("that is right", [.. missing.Select(Setting.Keep)]),
                ]
            )
            {
                AlsoAbout = missing,
            };
        }
        if (spare.Count > 0)
        {
            var same = new Answer(
                $"{Excerpt.Quoted(spare[0])} means another name",
                new Setting(OptionName.Same, $"{spare[0]}=", Blank.Name)
            );
            yield return new(
                Place.Of(table.Sheet),
                spare[0],
                $"{AreNot(spare)} in {grid.Sheet.Source}, and played no part.",
                [Answer.LeaveOut(spare), .. same.If(missing.Count > 0)]
            );
        }

        bool IsOpen(string name) => !draft.Stated.Keeps(name);
        static string AreNot(List<string> names) =>
            $"{Excerpt.QuotedList(names)} {(names.Count == 1 ? "is" : "are")} not";
    }
}
