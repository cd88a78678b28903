using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CaBp.Engine.Scanning;

/// <summary>Finds the two least sums of cost and price in a row, in one reading and with no branch.</summary>
/// <remarks>The runtime splits these vectors on narrower hardware, so the result is the same everywhere.</remarks>
internal sealed class TwoLeast<T>
    where T : unmanaged, INumber<T>, IMinMaxValue<T>
{
    // The prices of all vectors of a row but the last.
    private readonly Vector512<T>[] prices;

    // The last vector may overlap the one before. The machines that they share are closed in it.
    private readonly Vector512<T> lastPrices;

    private TwoLeast(ReadOnlySpan<T> prices, T closed)
    {
        this.prices = MemoryMarshal.Cast<T, Vector512<T>>(prices[..^1]).ToArray();
        int shared = (this.prices.Length + 1) * Lanes - prices.Length;
        T[] last = prices[^Lanes..].ToArray();
        last.AsSpan(0, shared).Fill(closed);
        lastPrices = Vector512.Create(last);
    }

    private static int Lanes => Vector512<T>.Count;

    /// <summary>Null for rows that do not fill a vector.</summary>
    /// <param name="prices">By machine.</param>
    /// <param name="closed">The price of a machine that is to be left out.</param>
    public static TwoLeast<T>? At(ReadOnlySpan<T> prices, T closed) =>
        prices.Length >= Lanes ? new(prices, closed) : null;

    /// <summary>A machine of the least sum, and the least sum of the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Machine, T Second) In(ReadOnlySpan<T> row)
    {
        // Each lane keeps its two least sums, and where the vector of the least one starts.
        var prices = this.prices;
        var costs = MemoryMarshal.Cast<T, Vector512<T>>(row)[..prices.Length];
        var least = Vector512.Create(row[^Lanes..]) + lastPrices;
        var second = Vector512.Create(T.MaxValue);
        var startOfLeast = Repeat(row.Length - Lanes);
        var start = Vector512<T>.Zero;
        for (int index = 0; index < prices.Length; index++)
        {
            var sum = costs[index] + prices[index];
            startOfLeast = Vector512.ConditionalSelect(Vector512.LessThan(sum, least), start, startOfLeast);
            second = Vector512.MinNative(second, Vector512.MaxNative(least, sum));
            least = Vector512.MinNative(least, sum);
            start += Repeat(Lanes);
        }

        var isLeast = Vector512.Equals(least, Vector512.Create(LeastLane(least)));
        int lane = BitOperations.TrailingZeroCount(isLeast.ExtractMostSignificantBits());
        var isThatLane = Vector512.Equals(Vector512<T>.Indices, Repeat(lane));
        var rivals = Vector512.ConditionalSelect(isThatLane, second, least);
        return (int.CreateTruncating(startOfLeast[lane]) + lane, LeastLane(rivals));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<T> Repeat(int value) => Vector512.Create(T.CreateTruncating(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T LeastLane(Vector512<T> values) => new Lanes512<T>(values).Least();
}
