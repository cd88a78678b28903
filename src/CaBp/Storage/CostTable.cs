using CaBp.Numbers;

namespace CaBp.Storage;

/// <summary>Immutable costs, stored job by job. Every cost reads back as the double that was given.</summary>
internal abstract class CostTable(int machines, int jobs, Profile profile)
{
    public int Machines { get; } = machines;

    public int Jobs { get; } = jobs;

    /// <summary>Its infinities are the forbidden pairs, stored or not.</summary>
    public Profile Profile { get; } = profile;

    /// <summary>Whether at most two pairs in five are allowed. It then pays to list those.</summary>
    public bool IsMostlyForbidden => 5 * Profile.Infinities >= 3L * Machines * Jobs;

    /// <summary>The length of the longest <see cref="Row"/>.</summary>
    public abstract int Width { get; }

    public abstract double this[int machine, int job] { get; }

    /// <summary>
    /// One job's costs. They may lie in <paramref name="scratch"/>, which must hold <see cref="Width"/> values.
    /// </summary>
    public abstract Row Read(int job, double[] scratch);

    public abstract CostTable With(int machine, int job, double cost);

    /// <summary>The same with new costs, by (machine, job), for the stored pairs of a few jobs.</summary>
    public abstract CostTable WithRows(int[] jobs, Func<int, int, double> cost);
}

/// <summary>A job's allowed pairs, and perhaps forbidden ones at +∞.</summary>
internal readonly ref struct Row(ReadOnlySpan<int> machines, ReadOnlySpan<double> costs, bool isWhole = false)
{
    public ReadOnlySpan<int> Machines { get; } = machines;

    public ReadOnlySpan<double> Costs { get; } = costs;

    /// <summary>Whether it lists every machine, in order.</summary>
    public bool IsWhole { get; } = isWhole;

    public int Length => Costs.Length;
}
