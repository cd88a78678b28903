using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>
/// A grid whose lines have their roles: by what the user states first, then by exact labels, then by other known words.
/// </summary>
internal sealed class GridRoles : IDisposable
{
    private readonly Stated stated;
    private readonly IReadOnlyList<Roster> secondTables;
    private readonly Axis[] axes;

    public GridRoles(
        Headings headings,
        IReadOnlyList<Roster> secondTables,
        Stated stated,
        NumberConventions conventions
    )
    {
        (this.stated, this.secondTables) = (stated, secondTables);
        List<RuleLine> rules = [.. stated.RuleLines.Except(secondTables.SelectMany(table => table.RuleCells.Keys))];
        var frame = new GridFrame(headings, rules, stated);
        Walk = new(frame, rules, stated);
        List<Line> columns =
        [
            .. frame.Columns.Select(at => new Line(frame.LabelOf(at), at, headings.Sheet.IsColumnHidden(at))),
        ];
        Rows = Axis.RowsOf(
            new(headings.Sheet, columns, Walk.Walk(), conventions, stated.Values, stated.Unlisted is not null),
            frame,
            Walk.RuleRows
        );
        axes = [Rows, Columns];

        LeaveOutIgnored();
        GiveStatedRoles();
        Array.ForEach(axes, SettleRepeats);
        GridText.LeaveOutLines(Rows, stated);
        GridNames.CheckAreNotData(Rows);
        if (Columns.LeftOut.Any())
            GridNames.CheckAreDistinct(Rows, stated.SideOfRows ?? Side.Jobs);
        (Rows.Side, RestsOnTheCorner) = GridOrientation.Find(Rows, stated, secondTables);
        Columns.Side = Rows.Side.Other;

        // A label on the wrong side is just a name, so labels come after the orientation.
        Array.ForEach(axes, GiveLabelledRoles);
        Array.ForEach(axes, LeaveOutTotals);
        GridText.CheckNoWordIsLeft(Rows, stated);
    }

    /// <summary>What was passed over on the way down the sheet.</summary>
    public GridRows Walk { get; }

    /// <summary>Whether only the heading of the names says which way round the grid is.</summary>
    public bool RestsOnTheCorner { get; }

    public Axis Rows { get; }

    public Axis Columns => Rows.Across;

    public void Dispose() => Rows.Grid.Dispose();

    /// <summary>Lines that are spelled exactly as stated were never read. Other spellings count only without one.</summary>
    private void LeaveOutIgnored()
    {
        var unread = Rows.Frame.Asides.Select(column => Rows.Frame.Headings.Name(column)).Concat(Walk.Ignored);
        foreach (var (axis, line) in stated.Ignored.Except(unread).SelectMany(Find))
            axis.LeaveOut(line, "ignored");
    }

    private void GiveStatedRoles()
    {
        foreach (var (role, figure) in stated.Roles)
        {
            if (figure.Heading is not { } heading || IsInSecondTable(role))
                continue;
            var found = Find(heading);
            if (found.Count > 1 && stated.Rows is { } side)
                found.RemoveAll(match => (match.Axis.IsRows ? side : side.Other) == Side.Of(role));
            if (found is [_, var (rivalAxis, rival), ..])
                throw Setting
                    .For(role, heading)
                    .Refuse(rivalAxis.LabelAt(rival), "fits more than one row or column. Name one by its address.");
            if (found is [var (axis, line)])
                axis.Assign(line, role);
        }
    }

    private void SettleRepeats(Axis axis)
    {
        if (stated.Same.Count == 0 && stated.Repeats is null)
            return;
        int[] named = Array.FindAll(axis.Members, axis.IsUnlabelled);
        var seen = new HashSet<string>();
        foreach (int line in named)
        {
            string name = stated.Respelled(axis.Name(line));
            axis.Rename(
                line,
                seen.Contains(name) && stated.Repeats == RepeatRule.Keep
                    ? RepeatedName.Numbered(name, seen.Contains)
                    : name
            );
            seen.Add(axis.Name(line));
        }
        foreach (
            long line in RepeatedName.Superseded(named.Select(line => (axis.Name(line), (long)line)), stated.Repeats)
        )
            axis.LeaveOut((int)line, "repeated");
    }

    private void GiveLabelledRoles(Axis axis)
    {
        foreach (var (role, line) in axis.Holders.Where(holder => Side.Of(holder.Key) == axis.Side))
        {
            throw Setting
                .For(role, axis.Name(line))
                .Refuse(
                    axis.LabelAt(line),
                    $"cannot be, since the {(axis.IsRows ? "rows" : "columns")} are {axis.Side.Noun}s and each "
                        + $"{axis.Side.Noun} needs a figure of its own.",
                    GridOrientation.OtherWay(Rows, stated)
                );
        }
        var labelled = Array.FindAll(axis.Members, line => !axis.IsUnlabelled(line) && !axis.IsKept(line, stated));
        foreach (var role in axis.Side.Other.Roles)
            GiveOut(axis, role, [.. labelled]);
    }

    private bool IsInSecondTable(Role role) => secondTables.Any(table => table.Figures.ContainsKey(role));

    /// <summary>The lines of either axis that a name stands for.</summary>
    private List<(Axis Axis, int Line)> Find(string name)
    {
        List<(Axis Axis, int Line)> lines =
        [
            .. axes.SelectMany(axis => axis.Members.Union(axis.Holders.Values).Select(line => (axis, line))),
        ];
        var matches = MatchesBy((axis, line) => axis.FullName(line));
        if (matches.Count == 0)
            matches = Rows.Sheet.Addressed(name) is null
                ? MatchesBy((axis, line) => axis.Name(line))
                : MatchesBy((axis, line) => axis.Address(line));
        return matches.ConvertAll(at => lines[at]);

        List<int> MatchesBy(Func<Axis, int, string> text) =>
            NameIndex.Matches(name, lines.ConvertAll(entry => text(entry.Axis, entry.Line)));
    }

    private void GiveOut(Axis axis, Role role, List<int> labelled)
    {
        var claims = labelled.FindAll(line =>
            axis.IsMember(line) && axis.Label(line).Role == role && !IsSurelyAName(axis, line)
        );
        if (stated.Roles.ContainsKey(role) || IsInSecondTable(role))
        {
            // Max beside a stated bound stays a job, unless its numbers are like bounds.
            foreach (int line in claims.Where(line => !CouldBeAName(axis, line) || !axis.HasCostsLikeTheOthers(line)))
                axis.LeaveOut(line, "replaced");
            return;
        }

        var exact = claims.FindAll(line => axis.Label(line).Certainty == Certainty.Exact);
        var sure = claims.FindAll(line => !CouldBeAName(axis, line));
        switch (
            exact.Count > 0 ? exact
            : sure.Count > 0 ? sure
            : claims
        )
        {
            case [var only]:
                axis.Assign(only, role);
                break;
            case [var first, var second, ..]:
                throw axis.LabelAt(second)
                    .Refuse(
                        $"{axis.Label(second).Quoted} means the same as {axis.Label(first).Quoted}.",
                        Answer.WhichHolds(role, [axis.Name(first), axis.Name(second)])
                    );
        }
    }

    private static bool CouldBeAName(Axis axis, int line) => axis.Label(line).Certainty == Certainty.CouldBeAName;

    /// <summary>Max is a job if he stands among the jobs, or has a penalty.</summary>
    private bool IsSurelyAName(Axis axis, int line)
    {
        if (!CouldBeAName(axis, line))
            return false;
        var across = axis.Across;
        var penalties = Enumerable
            .Range(0, across.Lines.Count)
            .Where(other => across.RoleOf(other) == Role.Penalty || across.Label(other).Role == Role.Penalty);
        return penalties.Any(other => double.IsFinite(axis[line, other]))
            || axis.IsAmongMembers(line, other => axis.Label(other).Role == Role.Member || axis.IsKept(other, stated));
    }

    /// <summary>A line that is labelled as a summary is left out only if its numbers bear that out.</summary>
    private void LeaveOutTotals(Axis axis)
    {
        int[] totals = Array.FindAll(axis.Members, line =>
            axis.Label(line).Role == Role.Total && !axis.IsKept(line, stated)
        );
        if (totals.Length == 0)
            return;
        int[] members = [.. axis.Members.Except(totals)];
        int[] withFigures = [.. members, .. axis.Holders.Values];
        int[] acrossMembers = Array.FindAll(axis.Across.Members, line => axis.Across.Label(line).Role != Role.Total);
        int start = 0;
        foreach (int total in totals)
        {
            int[] ofSection = Array.FindAll(members, line => start <= line && line < total);
            var summary = new Summary((line, across) => axis[line, across], acrossMembers);
            if (!new[] { members, withFigures, ofSection }.Any(terms => summary.IsBorneOut(total, terms)))
            {
                string name = axis.Name(total);
                throw axis.LabelAt(total)
                    .Refuse(
                        $"{Excerpt.Quoted(name)} looks like a summary, but is not the sum, mean or extreme of the others.",
                        Answer.LeaveOut(name),
                        Answer.IsMember(name)
                    );
            }
            axis.LeaveOut(total, "summary");
            start = total;
        }
    }
}
