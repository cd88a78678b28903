using System.Numerics;
using System.Runtime.CompilerServices;

namespace CaBp.Notebooks.Tables;

/// <summary>A copy of some numbers. Where all are short decimals they are held as 32-bit digits, which halves the memory of a load.</summary>
internal sealed class NumberBlock
{
    private readonly float[] digits = [];
    private readonly double[]? doubles;
    private readonly double divisor;

    // A float holds whole numbers up to 2^24, and +∞ too.
    public NumberBlock(ReadOnlySpan<double> values)
    {
        for (divisor = 1; divisor <= 10_000; divisor *= 100)
            if (Narrowed(values, divisor) is { } narrow)
            {
                digits = narrow;
                return;
            }
        doubles = values.ToArray();
    }

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => doubles?[index] ?? digits[index] / divisor;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(double[] values, int start)
    {
        int width = Vector<double>.Count, next = 0;
        for (; doubles is null && next <= values.Length - 2 * width; next += 2 * width)
        {
            Vector.Widen(new Vector<float>(digits, start + next), out var low, out var high);
            (low / divisor).CopyTo(values, next);
            (high / divisor).CopyTo(values, next + width);
        }
        for (; next < values.Length; next++) values[next] = this[start + next];
    }

    /// <summary>Null unless every value comes back exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[]? Narrowed(ReadOnlySpan<double> values, double divisor)
    {
        float[]? digits = null;
        int width = Vector<double>.Count, next = 0;
        for (; next <= values.Length - 2 * width; next += 2 * width)
        {
            Vector<double> low = new(values.Slice(next, width)), high = new(values.Slice(next + width, width));
            var narrow = Vector.Narrow(Vector.Round(low * divisor), Vector.Round(high * divisor));
            Vector.Widen(narrow, out var lowAgain, out var highAgain);
            if (lowAgain / divisor != low || highAgain / divisor != high) return null;
            narrow.CopyTo(digits ??= GC.AllocateUninitializedArray<float>(values.Length), next);
        }
        for (digits ??= new float[values.Length]; next < values.Length; next++)
            if ((digits[next] = (float)Math.Round(values[next] * divisor)) / divisor != values[next]) return null;
        return digits;
    }
}
