using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks whether higher is better, where a table that is minimised speaks of scores or profits.</summary>
internal static class Scores
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Stated.Maximize || !draft.Stated.Values.IsEmpty || draft.Choices is not null)
            yield break;
        if (Texts(draft).Select(Hints.ScoreWord).FirstOrDefault(word => word is not null) is not { } word)
            yield break;
        yield return new(
            Place.Of(draft.Input.Main),
            word,
            $"the table says \"{word}\", but its numbers were read as costs, so the lowest win.",
            new("higher is better", new Setting(OptionName.Maximize)),
            new("lower is better", Setting.Keep(word))
        );
    }

    /// <summary>The texts that speak of all the table's numbers.</summary>
    private static IEnumerable<string> Texts(Draft draft)
    {
        var headings = draft.Headings;
        List<string> texts = [.. headings.Titles.SelectMany(row => row.Texts), headings.Sheet.Name];
        if (draft.Grid is not { } grid)
            return [.. texts, headings.Name(draft.Pairs!.At.Cost)];

        List<string> names = [.. LineProfile.Sample(grid.Columns.Members).Select(grid.Columns.Name)];
        bool allAreScores =
            !grid.IsAsSaved && names.Count > 1 && names.TrueForAll(name => Hints.ScoreWord(name) is not null);
        return [.. texts, grid.Rows.Frame.Corner, .. names.Take(allAreScores ? 1 : 0)];
    }
}
