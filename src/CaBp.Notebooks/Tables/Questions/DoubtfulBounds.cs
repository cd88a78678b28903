using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a line that was read as a bound, and may be a person or a measure.</summary>
internal static class DoubtfulBounds
{
    public static IEnumerable<Question> Ask(Draft draft) => [.. Measures(draft), .. People(draft)];

    private static IEnumerable<Question> Measures(Draft draft)
    {
        foreach (var (role, figures) in draft.Machines.Figures.Where(_ => draft.Machines.Count > 0))
        {
            string? unit = draft.Stated.Roles.GetValueOrDefault(role)?.Spelled?.Unit;
            if (Hints.MeasureIn(figures.Heading) is null && !figures.HaveAUnit() && unit is null or "")
                continue;
            string subject = figures.Heading == "" ? role.Word() : figures.Heading;
            yield return new(
                new(figures.PlaceOf(0).Source),
                subject,
                $"{Excerpt.Quoted(subject)} seems to be a time, a weight or an amount, but bounds count jobs: each one who is "
                    + "placed counts as 1, whatever their size. If all have one size, divide by it.",
                new($"a number of them is {role.Meaning()}", Setting.AnyNumber(Setting.OptionOf(role))),
                new("these numbers do count them", Setting.Keep(subject))
            );
        }
    }

    private static IEnumerable<Question> People(Draft draft)
    {
        if (draft.Grid is not { IsAsSaved: false, JobLines: { Holders.Count: 1 } jobs })
            yield break;
        var (role, line) = jobs.Holders.Single();
        string name = jobs.Name(line);
        bool isWrittenAsAName = jobs.Label(line).Certainty == Certainty.CouldBeAName && char.IsUpper(name[0]);
        if (draft.Stated.Roles.ContainsKey(role) || !isWrittenAsAName || !CouldBeAPerson(jobs, line))
            yield break;
        var asMachine = new Answer("it is a name, and the rows are placed", Setting.Rows(Side.Jobs));
        yield return jobs.Ask(
            line,
            $"was read as {role.Meaning()}, but it could be a name, and its numbers are like the costs.",
            [Answer.Holds(role, name), .. asMachine.If(!jobs.IsRows), Answer.IsMember(name)]
        );
    }

    /// <summary>Max is no person among T1 and T2, among full names, or with figures that nobody else could have.</summary>
    private static bool CouldBeAPerson(Axis jobs, int line)
    {
        var (others, across) = (LineProfile.Sample(jobs.Members), LineProfile.Sample(jobs.Across.Members));
        List<string> names = [.. others.Select(jobs.Name)];
        bool areNamedOtherwise =
            names.Count > 2
            && names.TrueForAll(name =>
                Hints.PatternOf(name) is not null || name.Contains(' ', StringComparison.Ordinal)
            );
        bool isUnlikeAll =
            others.Length > 2
            && others.All(other => Variety(other) > Variety(line))
            && (Variety(line) == 1 || others.All(IsRanking));
        return jobs.Label(line).Name.ToUpperInvariant() is "MAX" or "MIN"
            && !areNamedOtherwise
            && !isUnlikeAll
            && jobs.HasCostsLikeTheOthers(line);

        int Variety(int of) => across.Select(other => jobs[of, other]).Distinct().Count();
        bool IsRanking(int of) => Variety(of) == across.Length && across.All(other => jobs[of, other] <= across.Length);
    }
}
