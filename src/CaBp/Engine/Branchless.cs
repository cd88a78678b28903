using System.Runtime.CompilerServices;

namespace CaBp.Engine;

/// <summary>
/// Comparisons whose outcome cannot be predicted. The sign of the difference chooses, so it must be below 2^63 in size.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long one, long other) => other + ((one - other) & ((one - other) >> 63));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long one, long other) => one - ((one - other) & ((one - other) >> 63));
}
