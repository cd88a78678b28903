using CaBp.Notebooks.Answers;

namespace CaBp.Notebooks.Views;

/// <summary>A plan in periods: each job's machine by period, and each machine's list by period.</summary>
internal static class TimetableView
{
    public static Page Timetable(this Page page, Allocation allocation, int periods, int mostRows)
    {
        var (instance, ranks) = (allocation.Instance, allocation.Ranks());
        int[] all = [.. Enumerable.Range(1, periods)];
        Cell[] headings =
        [
            Cell.Name("job"),
            .. all.Select(period => Cell.Name($"period {period}")),
            .. Cell.If(ranks.Count > 0, "choices"),
            allocation.Measure,
        ];
        page.Table([headings, .. allocation.Jobs.Take(mostRows).Select(Row)])
            .LeftOut((instance.JobCount - mostRows, "job"))
            .Gap();

        var lists = allocation.Placements.ToLookup(place => (place.Machine, place.Period), allocation.JobName);
        int shown = Math.Min(instance.MachineCount, mostRows / periods);
        foreach (
            var (machine, period) in Enumerable
                .Range(0, shown)
                .SelectMany(_ => all, (machine, period) => (machine, period))
        )
        {
            var names = lists[(machine, period)];
            page.Note(
                $"{Cell.Short(instance.MachineNames[machine])}, period {period} ({names.Count()}): {string.Join(", ", names.DefaultIfEmpty("nobody"))}"
            );
        }
        return page.LeftOut((instance.MachineCount - shown, "machine"));

        Cell[] Row(int job)
        {
            List<Placement> places = [.. allocation.PlacesOf(job)];
            return
            [
                Cell.Name(instance.JobNames[job]),
                .. places.Select(place => Cell.Name(allocation.MachineName(place) ?? $"({allocation.Outcome(place)})")),
                .. Cell.If(ranks.Count > 0, string.Join(", ", places.Select(Rank))),
                allocation.Shown(LoadLine.SumOf(places.Select(place => place.Cost))),
            ];
        }

        string Rank(Placement place) =>
            place.Machine is { } machine && ranks.TryGetValue((place.Job, machine), out int rank) ? $"{rank}" : "–";
    }
}
