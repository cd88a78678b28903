using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a name that only one of a grid and its second table has.</summary>
internal static class UnmatchedNames
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { } grid)
            yield break;
        foreach (
            var table in draft.SecondTables.Select(table => table.Roster).Where(table => table.Side != Side.Groups)
        )
        {
            var (axis, names) = (grid.LinesOf(table.Side), draft.Of(table.Side).Names);
            int[] indices = [.. names.Select(name => table.Index.Find(name))];
            foreach (int line in axis.Members.Where((_, member) => indices[member] < 0))
            {
                string name = axis.Name(line);
                bool mayBePenalties = table.Side == Side.Machines && !draft.IsGiven(Role.Penalty);
                yield return axis.Ask(
                    line,
                    $"is not in {table.Sheet.Source}, so it has no {(table.Side == Side.Jobs ? "penalty" : "bounds")}.",
                    [
                        Answer.LeaveOut(name),
                        .. mayBePenalties ? new[] { Answer.Holds(Role.Penalty, name) } : [],
                        Answer.Confirm(name),
                    ]
                );
            }
            foreach (
                string name in Enumerable.Range(0, table.Count).Except(indices).Select(index => table.Names[index])
            )
            {
                string text = $"{Excerpt.Quoted(name)} is not in {grid.Sheet.Source}, so it was left out.";
                yield return new(Place.Of(table.Sheet), name, text, Answer.LeaveOut(name));
            }
        }
    }
}
