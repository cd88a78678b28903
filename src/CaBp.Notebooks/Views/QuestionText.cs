using CaBp.Notebooks.Tables;

namespace CaBp.Notebooks.Views;

/// <summary>Questions as sentences, with their answers in the spelling of whoever reads them.</summary>
internal static class QuestionText
{
    private const int MostQuestions = 12;

    /// <summary>Each question on one line, with its answers as flags.</summary>
    public static List<string> AsDoubts(IReadOnlyList<Question> questions)
    {
        List<string> doubts = [.. questions.Take(MostQuestions).Select(OnOneLine)];
        if (questions.Count > MostQuestions)
            doubts.Add($"There are {questions.Count - MostQuestions} more questions. Settle these first.");
        return doubts;
    }

    private static string OnOneLine(Question question)
    {
        string about = question.About is { } setting ? $"{AsFlags.Of(setting)} " : "";
        var answers = question.Answers.Select(answer => $" If {answer.Meaning}, say {AsFlags.Of(answer.Settings)}.");
        return $"{question.Place}: {about}{question.Text}{string.Concat(answers)}";
    }
}
