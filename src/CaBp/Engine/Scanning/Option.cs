using System.Runtime.CompilerServices;

namespace CaBp.Engine.Scanning;

/// <summary>A machine that a job could go to.</summary>
/// <param name="Value">The job's cost there plus the machine's price, in ticks.</param>
/// <param name="Machine">The machine, or rejection.</param>
internal record struct Option(long Value, int Machine)
{
    /// <summary>The least value of one or more options.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Least(ReadOnlySpan<Option> options)
    {
        long least = options[0].Value;
        foreach (var option in options)
            least = Branchless.Min(option.Value, least);
        return least;
    }
}
