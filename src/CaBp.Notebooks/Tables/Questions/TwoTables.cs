using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks where the table is, if its sheet holds another that was read along with it.</summary>
internal static class TwoTables
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        List<int> headed = [.. draft.Headings.Headed];
        bool hasGapInHeadings = headed.Count > 0 && headed[^1] - headed[0] >= headed.Count;
        bool hasGaps =
            hasGapInHeadings || draft.Headings.Titles.Count > 2 || (draft.Grid?.HasGaps ?? draft.MainList!.HasGaps);
        if (hasGaps && draft.Choices?.Beside is null && new BlockProposal(draft.Input).Ask() is { } where)
            yield return where;
    }
}
