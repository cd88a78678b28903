namespace CaBp;

/// <summary>The solvers. All find the same optimum, though perhaps by different schemes.</summary>
public enum Algorithm
{
    /// <summary>Shortest paths over the machines, started from a sample's prices. By far the fastest.</summary>
    Default,
}

/// <summary>How to solve. Every setting is optional.</summary>
public sealed record SolveOptions
{
    /// <summary>Which solver to use.</summary>
    public Algorithm Algorithm { get; init; }

    /// <summary>
    /// A solution of a similar instance with the same machines. The default solver starts from its prices. That changes
    /// the time taken and perhaps which optimal scheme is found, never the optimum.
    /// </summary>
    public Solution? WarmStart { get; init; }

    /// <summary>Receives the estimated fraction done, rising to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
