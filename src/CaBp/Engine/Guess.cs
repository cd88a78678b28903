using CaBp.Numbers;

namespace CaBp.Engine;

/// <summary>Where a solve starts. Any guess leads to the optimum; a good one leaves little to repair.</summary>
/// <param name="Prices">Ticks for each machine, then 0 for rejection.</param>
/// <param name="Shares">The share of the jobs that each machine is expected to run. It settles ties.</param>
internal sealed record Guess(long[] Prices, double[] Shares)
{
    public static Guess Blind(int machines) => new(new long[machines + 1], [.. Enumerable.Repeat(1.0 / (machines + 1), machines)]);

    public static Guess? From(Solution? solution, Grid grid) => solution is null ? null : new(
        [.. solution.Prices.Select(price => (long)Math.Round(Math.Clamp(price * grid.Scale, -Decimals.MaxDigits, Decimals.MaxDigits))), 0],
        [.. solution.Loads.Select(load => load / Math.Max(1.0, solution.Instance.JobCount))]);
}
