using CaBp.Numbers;

namespace CaBp.Engine.Scaling;

/// <summary>What is left of a problem once prices within one tick are known: the same one, with small costs.</summary>
/// <remarks>
/// A cycle of moves has fewer than R = min(m, n) + 2 jobs, and each is within 1 of its least value. So no optimum uses
/// a pair whose reduced cost is above R, or leaves a hole on a machine whose price is beyond ±R. The part of a price
/// beyond ±R can thus go into its machine's costs, and costs far above a job's least can be capped.
/// </remarks>
internal sealed class Residue
{
    private readonly Problem original;

    // By machine, and 0 for rejection: the part of its price that has gone into its costs.
    private readonly long[] offsets;

    /// <param name="original">The problem.</param>
    /// <param name="prices">For each machine, then 0. Some scheme that agrees with them is within 1 of them.</param>
    /// <param name="longestCycle">R.</param>
    public Residue(Problem original, long[] prices, long longestCycle)
    {
        this.original = original;
        offsets = Array.ConvertAll(prices, price => price - Math.Clamp(price, -longestCycle, longestCycle));
        var instance = WithSmallCosts(cap: 3 * longestCycle);
        Problem = new(instance, Grid.Decimal(places: 0, DefaultSolver.Range(instance)), original.Monitor);
    }

    public Problem Problem { get; }

    /// <summary>The original's outcome, from the residue's.</summary>
    public Outcome Restore(Outcome outcome)
    {
        long[] paid = [.. outcome.Scheme.Select(Paid)];
        long[] prices = [.. outcome.Prices.Zip(offsets, (price, offset) => price + offset)];
        return new(outcome.Scheme, paid, prices);

        long Paid(int machine, int job)
        {
            var rounding = machine == Outcome.Rejected ? original.Grid.Penalties : original.Grid.Costs;
            return rounding.Ticks(original.Instance.CostOf(job, machine));
        }
    }

    private Instance WithSmallCosts(long cap)
    {
        var pairs = new List<(int Machine, int Job, double Cost)>();
        double[] penalties = new double[original.Jobs];
        Array.Fill(penalties, double.PositiveInfinity);
        using var offers = new OfferLists(original, factor: 1);
        for (int job = 0; job < original.Jobs; job++)
        {
            original.Monitor.ThrowIfCanceled();
            var row = offers.AllOf(job);
            long least = Values.Least(row, offsets, ceiling: OfferLists.Far);
            foreach (var (cost, machine) in row)
            {
                long small = Math.Min(cost + offsets[machine] - least, cap);
                if (machine == original.Rejection)
                    penalties[job] = small;
                else
                    pairs.Add((machine, job, small));
            }
        }
        return Instance.FromPairs(pairs, penalties, original.Instance.Lower, original.Instance.Upper);
    }
}
