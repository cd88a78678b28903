using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a line of a grid whose numbers sum up the others, whatever it is called.</summary>
internal static class Summaries
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Grid is not { } grid || (grid.IsAsSaved && grid.Notes.Contains(SavedForm.NoSummariesNote)))
            return [];
        return
        [
            .. AmongMembers(grid.JobLines),
            .. AmongMembers(grid.MachineLines),
            .. AmongBounds(grid.JobLines, draft.Stated),
        ];
    }

    // A row of sums adds up the penalties too, or leaves them empty. A job has a penalty of its own.
    private static Summary SummaryOf(Axis axis) =>
        new((line, across) => axis[line, across], [.. axis.Across.Members, .. axis.Across.Holders.Values]);

    private static string InWords(SummaryKind kind) => $"{kind}".ToLowerInvariant();

    private static IEnumerable<Question> AmongMembers(Axis axis) =>
        SummaryOf(axis)
            .FindAmong(axis.Members, axis.Name)
            .Select(found =>
                axis.Ask(
                    found.Line,
                    $"{axis.WasReadAsAMember(found.Line)}, but its numbers are the {InWords(found.Kind)} of the others.",
                    Answer.LeaveOut(axis.Name(found.Line)),
                    Answer.IsMember(axis.Name(found.Line))
                )
            );

    private static IEnumerable<Question> AmongBounds(Axis jobs, Stated stated)
    {
        foreach (var (role, line) in jobs.Holders)
        {
            bool isSure = stated.Roles.ContainsKey(role) || jobs.Label(line).Certainty == Certainty.Exact;
            if (isSure || SummaryOf(jobs).KindOf(line, [jobs.Members], isAtEdge: true) is not { } kind)
                continue;
            yield return jobs.Ask(
                line,
                $"was read as {role.Meaning()}, but its numbers are the {InWords(kind)} of the costs.",
                Answer.LeaveOut(jobs.Name(line)),
                Answer.Holds(role, jobs.Name(line))
            );
        }
    }
}
