using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks which are placed, where a heading such as "Worker" decided that and most machines would be idle.</summary>
internal static class TurnedRound
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { RestsOnTheCorner: true } grid || draft.HasNeeds)
            yield break;
        string corner = grid.Rows.Frame.Corner;
        bool isOurOwnWord = NameIndex.AreAlike(corner, grid.Rows.Side.Noun);
        bool mostAreIdle = draft.Jobs.Count < draft.Machines.Count && draft.Instance.Upper.All(upper => upper > 1);
        if (isOurOwnWord || !mostAreIdle)
            yield break;
        yield return new(
            draft.Headings.At(grid.Rows.Frame.NamesAt),
            corner,
            $"because of {Excerpt.Quoted(corner)}, the {draft.Jobs.Count} in the {(grid.JobLines.IsRows ? "rows" : "columns")} were placed, "
                + $"which leaves most of the {draft.Machines.Count} others with nobody. Which are placed?",
            GridOrientation.Way(grid.Rows, grid.Rows.Side.Other),
            GridOrientation.Way(grid.Rows, grid.Rows.Side)
        );
    }
}
