using System.Runtime.CompilerServices;

namespace CaBp.Engine;

/// <summary>Some of the jobs, with bounds scaled to match. Within a sample a job is known by its position.</summary>
/// <param name="Jobs">The instance's job at each position; null for all jobs in order.</param>
/// <param name="Count">How many jobs.</param>
/// <param name="Lower">Each machine's lower bound.</param>
/// <param name="Upper">Each one's upper bound. Count + 1 is no limit: never reached, it earns no price.</param>
internal sealed record Sample(int[]? Jobs, int Count, int[] Lower, int[] Upper)
{
    // With more jobs a machine than this, passes cost more than repairs, so a smaller subsample pays.
    private const long ManyJobsAMachine = 5000;

    public bool IsWhole => Jobs is null;

    /// <summary>Whether the bounds make up for the sampling error, so that it pays to solve the sample well.</summary>
    public bool IsCorrected { get; init; }

    /// <summary>The instance's job at a position.</summary>
    public int this[int position] => Jobs is null ? position : Jobs[position];

    public static Sample All(Instance instance)
    {
        int noLimit = instance.JobCount + 1;
        int[] upper = [.. instance.Upper.Select(bound => Math.Min(bound, noLimit))];
        return new(Jobs: null, instance.JobCount, [.. instance.Lower], upper);
    }

    public bool HasNoLimit(int machine) => Upper[machine] > Count;

    /// <summary>The load that agrees with this price; at 0, the allowed load nearest the given one.</summary>
    public int Quota(int machine, long price, int load) =>
        price > 0 ? Upper[machine]
        : price < 0 ? Lower[machine]
        : Math.Clamp(load, Lower[machine], Upper[machine]);

    /// <summary>A quarter or an eighth of the jobs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sample Subsample()
    {
        int machines = Lower.Length;
        int[] jobs = OneFromEachStratum(Count > ManyJobsAMachine * machines ? 8 : 4);
        int[] lower = new int[machines];
        int[] upper = new int[machines];

        // Remainders are carried from machine to machine, so the sums of the bounds scale as the jobs do. The sum of
        // the lower bounds is rounded down, and that of the room above them up.
        long lowerCarry = 0;
        long roomCarry = Count - 1;
        for (int machine = 0; machine < machines; machine++)
        {
            int room = Upper[machine] - Lower[machine];
            lower[machine] = Scaled(Lower[machine], ref lowerCarry);
            upper[machine] = HasNoLimit(machine) ? jobs.Length + 1 : lower[machine] + Scaled(room, ref roomCarry);
        }
        return new(jobs, jobs.Length, lower, upper);

        int Scaled(int bound, ref long carry)
        {
            (long whole, carry) = Math.DivRem((long)bound * jobs.Length + carry, Count);
            return (int)whole;
        }
    }

    /// <summary>Stratified sampling, which is fair to sorted or periodic input.</summary>
    /// <param name="size">How many consecutive jobs make a stratum. A power of two.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] OneFromEachStratum(int size)
    {
        int[] jobs = new int[Count / size];
        for (int stratum = 0; stratum < jobs.Length; stratum++)
        {
            int offset = (int)(PseudoRandom.Hash(stratum + Count) & (size - 1));
            jobs[stratum] = this[stratum * size + offset];
        }
        return jobs;
    }
}
