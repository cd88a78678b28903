using CaBp.Notebooks.Answers;

namespace CaBp.Page;

/// <summary>One place of a job. Its cost is as people read it, so a score has its own sign.</summary>
internal sealed record PagePlace(int Job, int? Machine, double Cost, int? Rank, int? Period, bool IsFixed);

/// <summary>A machine's load against its bounds, summed over any periods.</summary>
internal sealed record PageLoad(int Load, int Lower, int? Upper, bool IsClosed);

/// <summary>An <see cref="Allocation"/> as the script shows it.</summary>
internal sealed class PagePlan(Allocation allocation)
{
    public string Total => allocation.Number(allocation.TotalCost);

    public string Measure => allocation.Measure;

    public int? Periods => allocation.Periods;

    public int Shortfall => allocation.Shortfall;

    public bool IsProved => allocation.Gap == 0;

    /// <summary>The verdict of the check that shares no code with the solver.</summary>
    public bool IsChecked => allocation.IsSound && allocation.Certificate.IsOptimal;

    public IEnumerable<string> Caveats =>
        allocation.Caveats.OfPlan.Append(allocation.Caveats.Rounding).OfType<string>();

    public IEnumerable<string> Changes => allocation.Earlier?.Changes(allocation).Select(change => change.Text) ?? [];

    public IEnumerable<PageLoad> Loads =>
        allocation.Machines.Select(line => new PageLoad(line.Load, line.Lower, line.Limit, line.IsClosed));

    public IEnumerable<PagePlace> Places
    {
        get
        {
            // Ticked boxes have ranks too, but their order means nothing.
            var ranks = allocation.Reading?.Stated.RankCosts is [_] ? [] : allocation.Ranks();
            return allocation.Placements.Select(place => new PagePlace(
                place.Job,
                place.Machine,
                allocation.Shown(place.Cost),
                place.Machine is { } machine && ranks.TryGetValue((place.Job, machine), out int rank) ? rank : null,
                place.Period,
                allocation.IsLocked(place)
            ));
        }
    }
}
