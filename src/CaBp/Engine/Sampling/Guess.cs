namespace CaBp.Engine.Sampling;

/// <summary>Where the solve of a sample starts.</summary>
/// <param name="Prices">Ticks for each machine, then 0 for rejection.</param>
/// <param name="Shares">The share of the jobs that each machine is expected to run. It settles ties.</param>
internal sealed record Guess(long[] Prices, double[] Shares)
{
    /// <summary>Whether a sample was solved at these prices with no change to them, as where ties abound.</summary>
    public bool IsStable { get; init; }

    /// <summary>Whether the trust region held back the prices of some sample of a fair size.</summary>
    public bool IsSlowToSettle { get; init; }

    /// <summary>Where each job went before. It settles ties ahead of the shares.</summary>
    public int[]? Scheme { get; init; }

    /// <summary>Prices of 0, and equal shares for the machines and rejection.</summary>
    public static Guess Uniform(int machines) =>
        new(new long[machines + 1], [.. Enumerable.Repeat(1.0 / (machines + 1), machines)]);
}
