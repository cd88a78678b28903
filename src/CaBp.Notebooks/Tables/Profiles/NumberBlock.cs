using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CaBp.Notebooks.Tables.Profiles;

/// <summary>
/// A copy of some numbers. Short decimals are held as 32-bit digits, which halves the memory of a load.
/// </summary>
/// <remarks>The arrays are pooled, since touching fresh pages costs nearly as much as parsing.</remarks>
internal sealed class NumberBlock : IDisposable
{
    private const double LargestDivisor = 10_000;

    // A float holds whole numbers up to 2^24, and +∞ too.
    private readonly float[] digits;
    private readonly double[]? doubles;
    private readonly double divisor = 1;

    public NumberBlock(ReadOnlySpan<double> values)
    {
        digits = ArrayPool<float>.Shared.Rent(values.Length);
        for (; divisor <= LargestDivisor; divisor *= 100)
        {
            if (TryNarrow(values))
                return;
        }
        ArrayPool<float>.Shared.Return(digits);
        digits = [];
        doubles = ArrayPool<double>.Shared.Rent(values.Length);
        values.CopyTo(doubles);
    }

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => doubles?[index] ?? digits[index] / divisor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(double[] values, int start)
    {
        if (doubles is not null)
        {
            doubles.AsSpan(start, values.Length).CopyTo(values);
            return;
        }
        int width = Vector<double>.Count;
        int next = 0;
        for (; next <= values.Length - 2 * width; next += 2 * width)
        {
            Vector.Widen(new Vector<float>(digits, start + next), out var low, out var high);
            (low / divisor).CopyTo(values, next);
            (high / divisor).CopyTo(values, next + width);
        }
        for (; next < values.Length; next++)
            values[next] = this[start + next];
    }

    public void Dispose()
    {
        if (doubles is null)
            ArrayPool<float>.Shared.Return(digits);
        else
            ArrayPool<double>.Shared.Return(doubles);
    }

    /// <summary>False unless every value comes back exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryNarrow(ReadOnlySpan<double> values)
    {
        int width = Vector<double>.Count;
        int next = 0;
        for (; next <= values.Length - 2 * width; next += 2 * width)
        {
            var low = new Vector<double>(values.Slice(next, width));
            var high = new Vector<double>(values.Slice(next + width, width));
            var narrow = Vector.Narrow(Vector.Round(low * divisor), Vector.Round(high * divisor));
            Vector.Widen(narrow, out var lowAgain, out var highAgain);
            if (lowAgain / divisor != low || highAgain / divisor != high)
                return false;
            narrow.CopyTo(digits, next);
        }
        for (; next < values.Length; next++)
        {
            digits[next] = (float)Math.Round(values[next] * divisor);
            if (digits[next] / divisor != values[next])
                return false;
        }
        return true;
    }
}
