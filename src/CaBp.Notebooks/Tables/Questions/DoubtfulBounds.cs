using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a line that was read as a bound, and may be something else.</summary>
internal static class DoubtfulBounds
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { IsAsSaved: false, JobLines: { Holders.Count: 1 } jobs })
            yield break;
        var (role, line) = jobs.Holders.Single();
        string name = jobs.Name(line);
        bool isWrittenAsAName = jobs.Label(line).Certainty == Certainty.CouldBeAName && char.IsUpper(name[0]);
        if (draft.Stated.Roles.ContainsKey(role) || !isWrittenAsAName || !jobs.HasCostsLikeTheOthers(line))
            yield break;
        var asMachine = new Answer("it is a name, and the rows are placed", Setting.Rows(Side.Jobs));
        yield return jobs.Ask(
            line,
            $"was read as {role.Meaning()}, but it could be a name, and its numbers are like the costs.",
            [Answer.Holds(role, name), .. jobs.IsRows ? [] : new[] { asMachine }, Answer.IsMember(name)]
        );
    }
}
