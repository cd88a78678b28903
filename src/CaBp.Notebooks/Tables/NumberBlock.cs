using System.Runtime.CompilerServices;

namespace CaBp.Notebooks.Tables;

/// <summary>A copy of some numbers: 32-bit digits where all are short decimals, which halves the memory of a load.</summary>
internal sealed class NumberBlock
{
    private const int Empty = int.MaxValue;

    private readonly int[] digits = [];
    private readonly double[]? doubles;
    private readonly double divisor;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NumberBlock(ReadOnlySpan<double> values)
    {
        for (divisor = 1; divisor <= 10_000; divisor *= 100)
        {
            int fitting = 0;
            while (fitting < values.Length && ToValue(ToDigits(values[fitting])) == values[fitting]) fitting++;
            if (fitting < values.Length) continue;
            digits = GC.AllocateUninitializedArray<int>(values.Length);
            for (int k = 0; k < values.Length; k++) digits[k] = ToDigits(values[k]);
            return;
        }
        doubles = values.ToArray();
    }

    public double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => doubles?[index] ?? ToValue(digits[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(double[] values, int start)
    {
        if (doubles is not null) Array.Copy(doubles, start, values, 0, values.Length);
        for (int k = 0; k < values.Length && doubles is null; k++) values[k] = ToValue(digits[start + k]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ToDigits(double value) => double.IsInfinity(value) ? Empty : double.ConvertToIntegerNative<int>(Math.Round(value * divisor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ToValue(int whole) => whole == Empty ? double.PositiveInfinity : divisor == 1 ? whole : whole / divisor;
}
