using System.Runtime.CompilerServices;
using CaBp.Numbers;

namespace CaBp.Engine.Scaling;

/// <summary>Turns the prices of a finished auction into those of a certificate.</summary>
internal static class FinalPrices
{
    /// <summary>For each machine, and then 0 for rejection. With no factor they are only within one tick.</summary>
    public static long[] InTicks(Problem problem, Market market, long factor)
    {
        long[] prices = WithClosedMachinesLowered(market);
        if (market.HasExactLoads)
            prices[^1] = LowestBase(problem, market, prices, factor);
        foreach (int machine in ClosedMachines(market))
            prices[machine] = Math.Max(prices[machine], prices[^1]);
        return factor == 1 ? [.. prices.Select(price => price - prices[^1])] : Rounded(market, prices, factor);
    }

    /// <summary>A closed machine gets the lowest price at which no job prefers it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static long[] WithClosedMachinesLowered(Market market)
    {
        long[] prices = market.Prices[..(market.Rejection + 1)];
        int[] closed = ClosedMachines(market);
        if (closed.Length == 0)
            return prices;

        long lowest = prices.Min();
        foreach (int machine in closed)
            prices[machine] = lowest;
        for (int job = 0; job < market.Jobs; job++)
        {
            long value = ValueOf(job, market);
            foreach (var (cost, machine) in market.Offers.AllOf(job))
            {
                if (market.IsClosed(machine))
                    prices[machine] = Math.Max(prices[machine], value - cost);
            }
        }
        return prices;
    }

    private static int[] ClosedMachines(Market market) =>
        [.. Enumerable.Range(0, market.Rejection).Where(market.IsClosed)];

    /// <summary>At exact loads: the lowest base at which no job prefers rejection, and no machine has a hole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long LowestBase(Problem problem, Market market, long[] prices, long factor)
    {
        long lowest = prices.Min();
        for (int machine = 0; machine < market.Rejection; machine++)
        {
            if (problem.Lower(machine) < problem.Upper(machine))
                lowest = Math.Max(lowest, prices[machine]);
        }
        for (int job = 0; job < market.Jobs; job++)
        {
            if (problem.Grid.Penalties.Ticks(problem.Instance.PenaltySpan[job]) is not Grid.Never and var penalty)
                lowest = Math.Max(lowest, ValueOf(job, market) - penalty * factor);
        }
        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ValueOf(int job, Market market) =>
        market.Held[job].Cost + market.Prices[market.Held[job].Machine];

    /// <summary>
    /// Each job is within 1 of its least value, and its costs are multiples of the factor. So dividing by the factor
    /// leaves it at its least value unless its machine's price lies just on a multiple. There are fewer such prices
    /// than remainders, so some shift keeps them all off it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long[] Rounded(Market market, long[] prices, long factor)
    {
        long lowest = prices.Min();
        bool[] isTaken = new bool[factor];
        for (int machine = 0; machine < prices.Length; machine++)
            isTaken[(prices[machine] - lowest) % factor] |= market.Machines[machine].Load > 0;
        long shift = factor - Array.IndexOf(isTaken, false) - lowest;
        long ofBase = (prices[^1] + shift) / factor;
        foreach (ref long price in prices.AsSpan())
            price = (price + shift) / factor - ofBase;
        return prices;
    }
}
