using System.Runtime.CompilerServices;
using CaBp.Storage;

namespace CaBp.Engine;

/// <summary>A quick test for infeasibility that looks at the lower bounds together.</summary>
internal static class LowerBounds
{
    /// <summary>Whether they add up to more than the jobs that may run on any machine that has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool LackCandidates(Instance instance)
    {
        if (instance.ForbiddenPairCount == 0)
            return false;
        int[] needy = [.. Enumerable.Range(0, instance.MachineCount).Where(machine => instance.LowerSpan[machine] > 0)];
        long lacking = instance.Lower.Sum(bound => (long)bound);
        long fewestPairsToForbid = (instance.JobCount - lacking + 1) * needy.Length;
        if (instance.ForbiddenPairCount < fewestPairsToForbid)
            return false;

        for (int job = 0; job < instance.JobCount && lacking > 0; job++)
        {
            bool isCandidate = instance.Costs is DenseCosts dense
                ? AllowsAny(dense, job, needy)
                : ListsAny(instance.Costs.Read(job, []), instance.LowerSpan);
            lacking -= isCandidate ? 1 : 0;
        }
        return lacking > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllowsAny(DenseCosts costs, int job, int[] needy)
    {
        foreach (int machine in needy)
        {
            if (double.IsFinite(costs[machine, job]))
                return true;
        }
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ListsAny(Row row, ReadOnlySpan<int> lower)
    {
        foreach (int machine in row.Machines)
        {
            if (lower[machine] > 0)
                return true;
        }
        return false;
    }
}
