using CaBp.Notebooks.Answers;

namespace CaBp.Notebooks.Views;

/// <summary>Who goes where, and who is rejected.</summary>
internal static class PlanView
{
    private const int MostRows = 200;
    private const int RowsWhenShortened = 30;

    private static readonly string[] Ranks = ["first choice", "second", "third", "fourth", "fifth", "a later one"];

    /// <summary>The plan, then its total and breakdown, then how the table was read.</summary>
    public static View Of(Allocation allocation)
    {
        bool isLong = allocation.Placements.Skip(MostRows).Any();
        return new Page()
            .Plan(allocation, isLong ? RowsWhenShortened : MostRows)
            .Note(isLong ? "Save the plan to see all of it." : null)
            .Gap()
            .Headline(allocation)
            .Breakdown(allocation)
            .Gap()
            .HowItWasRead(allocation.Reading)
            .ToView();
    }

    public static Page Plan(this Page page, Allocation allocation, int mostRows)
    {
        var ranks = allocation.Ranks();
        bool hasRanks = allocation.Reading?.Ranks is not null;
        Cell[] headings =
        [
            Cell.Name("job"),
            Cell.Name("goes to"),
            .. Cell.If(hasRanks, "choice"),
            allocation.Measure,
            .. Cell.If(allocation.HasLocks, ""),
        ];
        return page.Table([headings, .. allocation.Placements.Take(mostRows).Select(Row)])
            .LeftOut((allocation.Placements.Count() - mostRows, allocation.HasNeeds ? "place" : "job"))
            .Note(Rejected(allocation))
            .Note(hasRanks ? Tally(ranks.Values, allocation.RejectedCount) : null);

        Cell[] Row(Placement place) =>
            [
                Cell.Name(allocation.JobName(place)),
                Cell.Name(allocation.MachineName(place) ?? $"({allocation.Outcome(place)})"),
                .. Cell.If(hasRanks, hasRanks && place.Machine is { } machine ? ranks[(place.Job, machine)] : ""),
                allocation.Shown(place.Cost),
                .. Cell.If(allocation.HasLocks, Cell.Name(allocation.IsLocked(place) ? "locked" : "")),
            ];
    }

    private static string? Rejected(Allocation allocation)
    {
        List<int> jobs =
        [
            .. allocation.Placements.Where(place => place.Machine is null).Select(place => place.Job).Distinct(),
        ];
        string label = allocation.HasNeeds ? "Short of machines" : "Rejected";
        return jobs.Count == 0 ? null : $"{label}: {RuleViews.Names(jobs, allocation.Instance.JobNames)}.";
    }

    private static string Tally(IEnumerable<int> ranks, int rejected)
    {
        var counts = ranks.CountBy(rank => Math.Min(rank, Ranks.Length)).ToDictionary();
        int worst = counts.Keys.Append(2).Max();
        var shown = Enumerable.Range(1, worst).Select(rank => $"{Ranks[rank - 1]} {counts.GetValueOrDefault(rank)}");
        return $"Who got what: {string.Join(", ", shown)}, none {rejected}.";
    }
}
