using CaBp.Numbers;

namespace CaBp.Engine;

/// <summary>An instance on a grid, as the engine's methods see it. Rejection is the machine after the last.</summary>
internal sealed class Problem(Instance instance, Grid grid, SolveMonitor monitor)
{
    public Instance Instance { get; } = instance;

    public Grid Grid { get; } = grid;

    public SolveMonitor Monitor { get; } = monitor;

    public int Jobs { get; } = instance.JobCount;

    /// <summary>The index of rejection, which is also the number of real machines.</summary>
    public int Rejection { get; } = instance.MachineCount;

    public long AllowedPairs => Instance.AllowedPairCount;

    /// <summary>The size of the input: pairs, jobs and machines.</summary>
    public long Size => AllowedPairs + Jobs + Rejection + 1;

    public int Lower(int machine) => machine == Rejection ? 0 : Instance.LowerSpan[machine];

    /// <summary>n + 1 is no limit: it is never reached, so it never earns a price.</summary>
    public int Upper(int machine) => machine == Rejection ? Jobs + 1 : Math.Min(Instance.UpperSpan[machine], Jobs + 1);

    /// <summary>Takes ownership of the arrays, in which rejection is still a machine.</summary>
    public Outcome ToOutcome(int[] scheme, long[] paid, ReadOnlySpan<long> prices)
    {
        scheme.AsSpan().Replace(Rejection, Outcome.Rejected);
        return new(scheme, paid, prices[..Rejection].ToArray());
    }

    /// <summary>The witness for a set of machines that has too many jobs, none of which can leave it.</summary>
    /// <param name="isInside">By machine.</param>
    /// <param name="holdsTheSink">Whether any machine of the set has room. The others then lack jobs.</param>
    public Obstacle Closed(ReadOnlySpan<bool> isInside, bool holdsTheSink)
    {
        bool[] machines = Array.ConvertAll(isInside[..Rejection].ToArray(), inside => inside != holdsTheSink);
        return new(holdsTheSink ? InfeasibilityKind.TooFewJobs : InfeasibilityKind.TooLittleRoom, machines);
    }
}
