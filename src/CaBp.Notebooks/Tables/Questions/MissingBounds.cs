using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks where nothing limits the machines, or a line of groups limits none of them.</summary>
internal static class MissingBounds
{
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
            "no bound",
            "no bound was found, so every job would just take its best machine.",
            new("each takes the same number at most", new Setting(OptionName.Upper, Blank: Blank.Number)),
            new("another table holds the limits", new Setting(OptionName.Machines, Blank: Blank.Table)),
            new("there is no limit", new Setting(OptionName.Upper, "none"))
        );
    }
}
