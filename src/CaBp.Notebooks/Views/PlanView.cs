using CaBp.Notebooks.Answers;

namespace CaBp.Notebooks.Views;

/// <summary>Who goes where, and who is rejected.</summary>
internal static class PlanView
{
    private const int MostRows = 200;
    private const int RowsWhenShortened = 30;

    private static readonly string[] Ranks = ["first choice", "second", "third", "fourth", "fifth", "a later one"];

    /// <summary>Any open questions, the plan, its total and breakdown, and how the table was read.</summary>
    public static View Of(Allocation allocation) =>
        Of(allocation, new Page().Questions(allocation.Reading?.Questions ?? [], AsCSharp.Of), AsCSharp.Of);

    /// <summary>The same below what a page holds already.</summary>
    public static View Of(Allocation allocation, Page page, Speller spell)
    {
        bool isLong = allocation.PlaceCount / (allocation.Periods ?? 1) > MostRows;
        return page.Plan(allocation, isLong ? RowsWhenShortened : MostRows)
            .Note(isLong ? "Save the plan to see all of it." : null)
            .Changes(allocation, MostRows)
            .Gap()
            .Headline(allocation)
            .Breakdown(allocation)
            .Gap()
            .Summary(allocation.Reading)
            .Gap()
            .Statements(allocation.Reading, spell)
            .ToView();
    }

    /// <summary>Who moves and who is new, if the plan was to stay near an earlier one.</summary>
    public static Page Changes(this Page page, Allocation allocation, int mostRows)
    {
        if (allocation.Earlier?.Changes(allocation) is not [var counts, .. var changes])
            return page;
        page.Gap().Title(counts.Text);
        foreach (var change in changes.Take(mostRows))
            page.Note(change.Text);
        return page.LeftOut((changes.Count - mostRows, "change"));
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
        if (allocation.Periods is { } periods)
            page.Timetable(allocation, periods, mostRows);
        else
            page.Table([headings, .. allocation.Placements.Take(mostRows).Select(Row)])
                .LeftOut((allocation.Placements.Count() - mostRows, allocation.HasNeeds ? "place" : "job"));
        return page.Note(Rejected(allocation))
            .Note(
                hasRanks ? Tally(ranks.Values, allocation.ExecutedCount - ranks.Count, allocation.RejectedCount) : null
            );

        Cell[] Row(Placement place) =>
            [
                Cell.Name(allocation.JobName(place)),
                Cell.Name(allocation.MachineName(place) ?? $"({allocation.Outcome(place)})"),
                .. Cell.If(
                    hasRanks,
                    place.Machine is { } machine && ranks.TryGetValue((place.Job, machine), out int rank) ? rank : ""
                ),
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

    private static string Tally(IEnumerable<int> ranks, int unchosen, int rejected)
    {
        var counts = ranks.CountBy(rank => Math.Min(rank, Ranks.Length)).ToDictionary();
        int worst = counts.Keys.Append(2).Max();
        var shown = Enumerable.Range(1, worst).Select(rank => $"{Ranks[rank - 1]} {counts.GetValueOrDefault(rank)}");
        return $"Who got what: {string.Join(", ", shown)}, {(unchosen == 0 ? "" : $"one not chosen {unchosen}, ")}none {rejected}.";
    }
}
