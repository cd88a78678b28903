using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Runs every check on a draft. A check is a function from the stages before to questions.</summary>
internal static class Checks
{
    // Of two questions about one name the earlier is asked, so the more specific checks come first.
    private static readonly Func<Draft, IEnumerable<Question>>[] All =
    [
        TurnedRound.Ask,
        NumberedHeadings.Ask,
        MachineColumns.Ask,
        UnusedNumbers.Ask,
        TextLines.Ask,
        Summaries.Ask,
        HiddenLines.Ask,
        Ticks.Ask,
        Scores.Ask,
        EmptyLookAlikes.Ask,
        MixedUnits.Ask,
        DoubtfulBounds.Ask,
        OddLines.Ask,
        Sittings.Ask,
        OddChoices.Ask,
        OddAnswers.Ask,
        Spellings.Ask,
        UnmatchedNames.Ask,
        UnreadSheets.Ask,
        MissingBounds.Ask,
    ];

    /// <summary>One question for each name, and none for a name that the user has confirmed.</summary>
    public static List<Question> Ask(Draft draft)
    {
        // Two tables that were read as one would raise many questions, all with this one cause.
        if (MayHoldTwoTables(draft) && new BlockProposal(draft.Input).Ask() is { } where && !IsConfirmed(where))
            return
            [
                where with
                {
                    Answers = [.. where.Answers, new("it is all one table", Setting.Keep(where.Subject))],
                },
            ];

        var asked = new HashSet<(string Source, string Subject)>();
        var questions = new List<Question>();
        foreach (var question in All.SelectMany(check => check(draft)))
        {
            bool isSettledByAnother =
                question.Subject == MissingBounds.Subject && questions.Exists(MissingBounds.WouldSettle);
            if (
                IsConfirmed(question)
                || isSettledByAnother
                || asked.Contains((question.Place.Source, question.Subject))
            )
                continue;
            asked.UnionWith(question.Subjects.Select(subject => (question.Place.Source, subject)));
            questions.Add(question);
        }
        return questions;

        bool IsConfirmed(Question question)
        {
            var sheet = draft.Input.Tables.LastOrDefault(
                table => table.Source == question.Place.Source,
                draft.Input.Main
            );
            return draft.Stated.Keeps(question.Subject, sheet, question.Place.Row, question.Place.Column);
        }
    }

    private static bool MayHoldTwoTables(Draft draft)
    {
        List<int> headed = [.. draft.Headings.Headed];
        bool hasGapInHeadings = headed.Count > 0 && headed[^1] - headed[0] >= headed.Count;
        bool hasGaps =
            hasGapInHeadings || draft.Headings.Titles.Count > 2 || (draft.Grid?.HasGaps ?? draft.MainList!.HasGaps);
        return hasGaps && draft.Choices?.Beside is null;
    }
}
