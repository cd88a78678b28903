using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Finds whether a grid's rows are the jobs or the machines.</summary>
internal static class GridOrientation
{
    /// <summary>
    /// What the user states comes first, then the penalties and bounds, a second table, and the corner.
    /// </summary>
    public static Side Find(Axis rows, Stated stated, IEnumerable<Roster> secondTables)
    {
        if (stated.SideOfRows is { } side)
            return side;
        var columns = rows.Across;
        List<Vote> ofStatements = [.. StatedVotes(rows), .. StatedVotes(columns)];
        List<Vote> ofLabels = [.. LabelVotes(rows), .. LabelVotes(columns)];
        List<Vote> weak = ofLabels.FindAll(vote => vote.IsWeak && !vote.IsAmongNames);
        bool hasBothBounds = weak.DistinctBy(vote => vote.Role).Count() > 1;

        IEnumerable<Side>[] evidence =
        [
            ofStatements.Select(vote => vote.Rows).Concat(SidesOfRules(rows)),
            ofLabels.Where(vote => !vote.IsWeak).Select(vote => vote.Rows),
            secondTables.SelectMany(table => SideNamedBy(table, rows)),
            weak.Select(vote => vote.Rows).Concat(hasBothBounds ? [] : SideOfCorner(rows.Frame.Corner)),
        ];
        var verdicts = evidence.Select(sides => sides.Distinct().ToList()).FirstOrDefault(sides => sides.Count > 0);
        if (verdicts is [var only])
            return only;

        List<Vote> all = [.. ofStatements, .. ofLabels];
        string cause =
            all.Count == 0
                ? "nothing says whether the rows are jobs or machines"
                : $"the labels {Excerpt.QuotedList(all.Select(vote => vote.Name))} leave open whether the rows are "
                    + "jobs or machines";
        throw rows
            .Frame.Headings.At(rows.Frame.NamesAt)
            .Refuse(
                $"{cause}.",
                new Answer("the rows are jobs", Setting.Rows(Side.Jobs)),
                new Answer("the rows are machines", Setting.Rows(Side.Machines))
            );
    }

    /// <summary>What the rows must be, for each line of locks or groups to speak of the right side.</summary>
    private static IEnumerable<Side> SidesOfRules(Axis rows) =>
        rows
            .Frame.RuleColumns.Values.Select(rule => rule.Side)
            .Concat(rows.RuleRows.Values.Select(rule => rule.Side.Other));

    private static IEnumerable<Vote> StatedVotes(Axis axis) =>
        axis.Holders.Select(holder => new Vote(axis.Name(holder.Value), holder.Key, RowsGiven(axis, holder.Key)));

    private static IEnumerable<Vote> LabelVotes(Axis axis) =>
        axis
            .Members.Where(line => axis.Label(line).GivesFigures)
            .Select(line => new Vote(axis.Name(line), axis.Label(line).Role, RowsGiven(axis, axis.Label(line).Role))
            {
                IsWeak = axis.Label(line).Certainty == Certainty.CouldBeAName,
                IsAmongNames = axis.IsAmongMembers(line, axis.IsUnlabelled),
            });

    // A row of the machines' bounds stands below rows of jobs.
    private static Side RowsGiven(Axis axis, Role role) => axis.IsRows ? Side.Of(role)!.Other : Side.Of(role)!;

    private static IEnumerable<Side> SideNamedBy(Roster table, Axis rows)
    {
        if (Names(rows) != Names(rows.Across))
            yield return Names(rows) ? table.Side : table.Side.Other;

        bool Names(Axis axis) =>
            axis.Members.Count(line => table.Index.Find(axis.Name(line)) >= 0) * 2
            > Math.Min(axis.Members.Length, table.Count);
    }

    private static IEnumerable<Side> SideOfCorner(string corner) =>
        new[] { Side.Jobs, Side.Machines }.Where(side => Labels.Means(side, corner));

    private sealed record Vote(string Name, Role Role, Side Rows)
    {
        public bool IsWeak { get; init; }

        public bool IsAmongNames { get; init; }
    }
}
