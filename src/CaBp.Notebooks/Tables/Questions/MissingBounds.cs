using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks where nothing limits the machines, or a line of groups limits none of them.</summary>
internal static class MissingBounds
{
    public const string Subject = "no bound";

    /// <summary>Whether the likeliest answer to another question gives the bounds.</summary>
    public static bool WouldSettle(Question other) =>
        other.Answers is [var first, ..]
        && first.Settings.Any(setting => setting.Option is OptionName.Upper or OptionName.Machines);

    public static IEnumerable<Question> Ask(Draft draft)
    {
        var place = Place.Of(draft.Input.Main);
        foreach (var (rule, _) in draft.Machines.RuleCells.Where(entry => entry.Value.Count == 0))
            yield return new(place, rule.Heading, "puts no machine in a group.", Answer.Confirm(rule.Heading))
            {
                About = rule.Setting,
            };

        bool hasLower = draft.Machines.Figures.GetValueOrDefault(Role.Lower) is { Origin: not "none" };
        if (draft.Input.Groups is not null || draft.IsGiven(Role.Upper) || hasLower)
            yield break;
        yield return new(
            place,
            Subject,
            $"nothing limits {Excerpt.Examples(draft.Machines.Names)}, so everyone would just get their best. How many does each take?",
            [
                .. WordedLimits.InNames(draft),
                .. new Answer("each takes one", new Setting(OptionName.Upper, "1")).If(
                    draft.Machines.Count >= draft.Jobs.Count
                ),
                .. new Answer("another table says so", new Setting(OptionName.Machines, Blank: Blank.Table)).If(
                    draft.Input.Machines is null
                ),
                new("each takes the same number at most", Setting.AnyNumber(OptionName.Upper)),
                .. Answer.EachHasItsOwn(Role.Upper, draft.Machines.Names),
                new(
                    $"a row or column holds {Role.Upper.Meaning()}",
                    new Setting(OptionName.Upper, Blank: Blank.Heading)
                ),
                new("there is no limit", new Setting(OptionName.Upper, "none")),
            ]
        );
    }
}
