using System.Runtime.CompilerServices;

namespace CaBp.Engine.Scaling;

/// <summary>
/// Goldberg's global price update. Bids tilt the prices along a chain of machines only one ε at a time. One search by
/// Dijkstra's method tilts them all at once, so that every bidder's best path leads straight to an end.
/// </summary>
/// <remarks>An arc is a job's move. Its length is the reduced cost plus the tilt, or 0 if that is less.</remarks>
internal sealed class GlobalUpdate(Market market, Suitors suitors)
{
    private const long Unreached = long.MaxValue;

    // A full ε a hop would add up along a chain, and the next phase would have to undo it.
    private const int TiltsInEpsilon = 4;

    private readonly Places[] machines = market.Machines;
    private readonly long[] prices = market.Prices;
    private readonly long[] distances = new long[market.Nowhere + 1];
    private readonly DijkstraQueue queue = new(market.Machines.Length);

    private long Tilt => 1 + (market.Epsilon - 1) / TiltsInEpsilon;

    /// <summary>
    /// Searches back from the machines with room, and raises each price by its distance. Returns a waiting job from
    /// which none of them can be reached, if there is one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? RaisePrices(Ring waiting)
    {
        Reset();
        for (int machine = 0; machine < machines.Length; machine++)
        {
            if (machines[machine].Load < machines[machine].Upper)
                Relax(machine, market.Holes(machine) > 0 ? 0 : market.Base - prices[machine]);
        }

        // The search can stop once it has gone as far as every waiting job's best path.
        long farthest = 0;
        int served = 0;
        for (int machine; served < waiting.Count && (machine = queue.PopBelow(Unreached)) >= 0; )
        {
            farthest = distances[machine];
            RelaxMovesInto(machine);
            while (served < waiting.Count && HasPathWithin(waiting[served], farthest))
                served++;
        }
        while (served < waiting.Count && HasPathWithin(waiting[served], Unreached - 1))
            served++;
        ShiftPrices(sign: 1, farthest);
        return served < waiting.Count ? waiting[served] : null;
    }

    /// <summary>
    /// Searches from the machines that can spare a job, and lowers each price by its distance. False if some machine
    /// with holes is not reached.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool LowerPrices(BidHeaps heaps)
    {
        Reset();
        for (int machine = 0; machine < machines.Length; machine++)
        {
            ref var places = ref machines[machine];
            bool losesItsHolesAtTheBase = places.Load == places.Lower && market.Holes(machine) > 0;
            if (places.Load > places.Lower || losesItsHolesAtTheBase)
                Relax(machine, prices[machine] - market.Base);
        }

        long farthest = 0;
        int unserved = market.CountMachinesWithHoles();
        for (int machine; unserved > 0 && (machine = queue.PopBelow(Unreached)) >= 0; )
        {
            farthest = distances[machine];
            unserved -= market.Holes(machine) > 0 ? 1 : 0;
            foreach (var bid in heaps.Of(machines[machine]))
                RelaxMovesOf(bid.Job, farthest);
        }
        ShiftPrices(sign: -1, farthest);
        return unserved == 0;
    }

    private void Reset()
    {
        queue.Clear();
        distances.AsSpan().Fill(Unreached);

        // A waiting job has no machine whose distance a move could shorten.
        distances[market.Nowhere] = long.MinValue;
    }

    /// <summary>Whether a waiting job has a path to room whose reduced cost is at most the distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasPathWithin(int job, long distance)
    {
        long leastValue = market.Held[job].Cost;
        foreach (var (cost, machine) in market.Offers.Of(job))
        {
            if (distances[machine] <= distance - (cost + prices[machine] - leastValue))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RelaxMovesInto(int machine)
    {
        var held = market.Held;
        long[] distances = this.distances;
        long[] prices = this.prices;
        long here = distances[machine];
        long offset = here + prices[machine] + Tilt;
        foreach (var (cost, job) in suitors.Of(machine))
        {
            var (costNow, from) = held[job];
            long distance = offset + cost - costNow - prices[from];
            if (distance < distances[from])
                Relax(from, Math.Max(here, distance));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RelaxMovesOf(int job, long from)
    {
        var (costNow, own) = market.Held[job];
        long offset = from - costNow - prices[own] + Tilt;
        foreach (var (cost, machine) in market.Offers.Of(job))
        {
            long distance = offset + cost + prices[machine];
            if (distance < distances[machine])
                Relax(machine, Math.Max(from, distance));
        }
    }

    // A distance of Far would overflow the prices in any case, which ends the auction.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Relax(int machine, long distance)
    {
        distance = Math.Min(distance, OfferLists.Far);
        if (distance >= distances[machine])
            return;
        queue.Push(machine, distance, isNew: distances[machine] == Unreached);
        distances[machine] = distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShiftPrices(int sign, long farthest)
    {
        for (int machine = 0; machine < market.Rejection; machine++)
        {
            if (!market.IsClosed(machine))
                prices[machine] = market.Checked(prices[machine] + sign * Math.Min(distances[machine], farthest));
        }
    }
}
