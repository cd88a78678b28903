using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Runs every check on a draft. A check is a function from the stages before to questions.</summary>
internal static class Checks
{
    // Of two questions about one name the earlier is asked, so the more specific checks come first.
    private static readonly Func<Draft, IEnumerable<Question>>[] All =
    [
        UnusedNumbers.Ask,
        NumberedHeadings.Ask,
        TextLines.Ask,
        Summaries.Ask,
        HiddenLines.Ask,
        Scores.Ask,
        EmptyLookAlikes.Ask,
        MixedUnits.Ask,
        DoubtfulBounds.Ask,
        OddLines.Ask,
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
        var asked = new HashSet<(string Source, string Subject)>();
        var questions = new List<Question>();
        foreach (var question in All.SelectMany(check => check(draft)))
        {
            if (draft.Stated.Keeps(question.Subject) || asked.Contains((question.Place.Source, question.Subject)))
                continue;
            asked.UnionWith(question.Subjects.Select(subject => (question.Place.Source, subject)));
            questions.Add(question);
        }
        return questions;
    }
}
