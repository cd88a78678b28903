using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Files;

/// <summary>An answer as rows of cells.</summary>
internal sealed class SolutionTables(Allocation allocation)
{
    public const string JobsSheet = "jobs";
    public const string BreakdownSheet = "breakdown";
    public const string ByMachineSheet = "by machine";

    public const string PeriodColumn = "period";

    // What stands in place of a job beside an idle machine.
    public const string NoJobs = "(no jobs)";
    public const string Closed = "(closed)";

    private readonly Instance instance = allocation.Instance;
    private readonly string measure = allocation.Measure;

    /// <summary>One rectangle, so that a spreadsheet can filter it by kind.</summary>
    public IEnumerable<object?[]> InOne()
    {
        var breakdown = Breakdown().ToList();
        object?[] headings = breakdown[0];
        yield return WithPeriod([headings[0], "job", .. headings[1..]], PeriodColumn);
        foreach (var place in allocation.Placements)
        {
            object?[] row = Padded(
                headings.Length + 1,
                "job",
                Job(place),
                Machine(place),
                allocation.Shown(place.Cost)
            );
            string outcome = allocation.Outcome(place);
            if (outcome is "locked" or "unfilled")
                row[^1] = outcome;
            yield return WithPeriod(row, place.Period);
        }
        foreach (var line in breakdown.Skip(1))
            yield return WithPeriod([line[0], null, .. line[1..]], null);
    }

    /// <summary>An answer that is not proved, breaks a rule or rests on an open question opens at a sheet that says so.</summary>
    public SheetToWrite[] AsSheets()
    {
        SheetToWrite[] sheets =
        [
            new(JobsSheet, Jobs()),
            new(BreakdownSheet, Breakdown()),
            new(ByMachineSheet, ByMachine()),
        ];
        var warnings = allocation.Caveats.Warnings;
        var rows = warnings.Prepend("warning").Select(text => new object?[] { Labels.ToCell(text) });
        return warnings.Count == 0 ? sheets : [new("warnings", rows), .. sheets];
    }

    private static object?[] Padded(int width, params object?[] cells) =>
        [.. cells, .. new object?[width - cells.Length]];

    /// <summary>Only a timetable has this column. It comes last, so that the others keep their places.</summary>
    private object?[] WithPeriod(object?[] cells, object? period) =>
        allocation.Periods is null ? cells : [.. cells, period];

    private IEnumerable<object?[]> Jobs()
    {
        var ranks = allocation.Ranks();
        bool hasRanks = allocation.Reading?.Ranks is not null;
        yield return WithPeriod(
            ["job", "machine", "outcome", measure, .. hasRanks ? ["choice"] : Array.Empty<object?>()],
            PeriodColumn
        );
        foreach (var place in allocation.Placements)
        {
            object?[] row = [Job(place), Machine(place), allocation.Outcome(place), allocation.Shown(place.Cost)];
            int? choice =
                place.Machine is { } machine && ranks.TryGetValue((place.Job, machine), out int rank) ? rank : null;
            yield return WithPeriod(hasRanks ? [.. row, choice] : row, place.Period);
        }
    }

    /// <summary>Each machine's jobs together, an idle machine too, and then the rejected jobs.</summary>
    private IEnumerable<object?[]> ByMachine()
    {
        var placed = allocation.Placements.OrderBy(place => place.Period).ToLookup(place => place.Machine);
        yield return WithPeriod(["machine", "job", measure], PeriodColumn);
        foreach (int? machine in Enumerable.Range(0, instance.MachineCount).Cast<int?>().Append(null))
        {
            if (machine is not null && !placed.Contains(machine))
                yield return [Labels.ToCell(instance.MachineNames[machine.Value]), Idle(machine.Value)];
            foreach (var place in placed[machine])
                yield return WithPeriod(
                    [Machine(place) ?? $"({allocation.Outcome(place)})", Job(place), allocation.Shown(place.Cost)],
                    place.Period
                );
        }
    }

    private string Idle(int machine) => allocation.Machines[machine].IsClosed ? Closed : NoJobs;

    /// <summary>Without prices, it has columns for load costs, groups and notes in their place.</summary>
    private IEnumerable<object?[]> Breakdown()
    {
        object?[] own = allocation.HasPrices ? ["price"] : ["load cost", "group", "note"];
        object?[] headings = ["kind", "machine", measure, "jobs", "lower", "upper", .. own];
        IEnumerable<object?[]> rows =
        [
            .. allocation.Machines.Select(MachineRow),
            .. allocation.Groups.Select(GroupRow),
            .. allocation.Limits.Select(limit => LimitRow(limit.Line)),
            .. allocation.Teams.Select(TeamRow),
            .. Sums(),
        ];
        var notes = allocation.Caveats.OfPlan.Append(allocation.Caveats.Sums).OfType<string>().Select(NoteRow);
        return [headings, .. rows.Select(row => Padded(headings.Length, row)), .. notes];

        object?[] NoteRow(string note) => [.. Padded(headings.Length - 1, "note"), Labels.ToCell(note)];
    }

    private object?[] MachineRow(LoadLine line)
    {
        object?[] own = line.Price is { } price ? [price] : [line.LoadCost, null, line.Remark];
        return ["machine", Labels.ToCell(line.Name), .. Figures(line), .. own];
    }

    private object?[] GroupRow(LoadLine line) =>
        ["group", null, .. Figures(line), line.LoadCost, Labels.ToCell(line.Name), line.Remark];

    private static object?[] LimitRow(LoadLine line) =>
        [
            "limit",
            null,
            null,
            line.Load,
            line.Lower,
            line.Limit,
            null,
            Labels.ToCell(line.Name),
            line.Shortfall > 0 ? $"{line.Shortfall} short" : null,
        ];

    private object?[] TeamRow(IReadOnlyList<int> team) =>
        [
            "team",
            null,
            null,
            team.Count,
            null,
            null,
            null,
            Labels.ToCell(string.Join("; ", team.Select(job => instance.JobNames[job]))),
        ];

    private object?[] Figures(LoadLine line) =>
        [allocation.Shown(line.ProcessingCost), line.Load, line.Lower, line.Limit];

    private IEnumerable<object?[]> Sums()
    {
        string processing = allocation.HasScores ? "scores" : "processing";
        yield return Sum(processing, allocation.ProcessingCost, allocation.ExecutedCount);
        yield return Sum("penalties", allocation.PenaltyCost, allocation.RejectedCount);
        if (allocation.HasLoadCosts)
            yield return Sum("load costs", allocation.LoadCost, null);
        yield return Sum("total", allocation.TotalCost, allocation.PlaceCount);
    }

    private object?[] Sum(string kind, double cost, int? jobs) => [kind, null, allocation.Shown(cost), jobs];

    private object Job(Placement place) => Labels.ToCell(allocation.JobName(place));

    private object? Machine(Placement place) => allocation.MachineName(place) is { } name ? Labels.ToCell(name) : null;
}
