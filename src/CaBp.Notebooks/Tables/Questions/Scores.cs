using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks whether higher is better, where a table that is minimised speaks of scores or profits.</summary>
internal static class Scores
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Stated.Maximize || HasOnlyStatedValues(draft) || draft.Choices is not null)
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

    /// <summary>Whoever gives words their costs has said which is better, and so has whoever leaves just one value.</summary>
    private static bool HasOnlyStatedValues(Draft draft) =>
        !draft.Stated.Values.IsEmpty
        && (draft.Stated.Values.GivesCosts || draft.Instance.Pairs.DistinctBy(pair => pair.Cost).Take(2).Count() < 2);

    /// <summary>The texts that speak of all the table's numbers.</summary>
    private static IEnumerable<string> Texts(Draft draft)
    {
        var headings = draft.Headings;
        List<string> texts =
        [
            .. headings.Titles.SelectMany(row => row.Texts),
            headings.Sheet.Name,
            .. draft.Grid?.Notes ?? draft.MainList!.Notes,
        ];
        if (draft.Grid is not { } grid)
            return draft.Pairs!.At.Cost is { } cost ? [.. texts, headings.Name(cost)] : [];

        List<string> names = [.. LineProfile.Sample(grid.Columns.Members).Select(grid.Columns.FullName)];
        bool allAreScores =
            !grid.IsAsSaved && names.Count > 1 && names.TrueForAll(name => Hints.ScoreWord(name) is not null);
        return [.. texts, grid.Rows.Frame.Corner, .. names.Take(allAreScores ? 1 : 0)];
    }
}
