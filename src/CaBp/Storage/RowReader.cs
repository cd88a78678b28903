using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CaBp.Storage;

/// <summary>Reads rows for a caller that wants only the allowed pairs, though it may be given others too.</summary>
/// <remarks>In a dense table that is mostly forbidden, it skips the forbidden pairs a vector at a time.</remarks>
internal sealed class RowReader(CostTable table)
{
    // The bits of +∞. The runtime searches whole numbers with vectors, and doubles one by one.
    private const long ForbiddenBits = 0x7FF0_0000_0000_0000;

    private readonly DenseCosts? mostlyForbidden = table.IsMostlyForbidden ? table as DenseCosts : null;
    private readonly int[] machines = new int[table.Width];
    private readonly double[] costs = new double[table.Width];

    /// <summary>The row is good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row Read(int job) => mostlyForbidden is null ? table.Read(job, costs) : ReadAllowed(mostlyForbidden, job);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Row ReadAllowed(DenseCosts dense, int job)
    {
        int count = dense.HasDigits
            ? ListAllowed(dense.Digits(job), Block.Forbidden)
            : ListAllowed(MemoryMarshal.Cast<double, long>(dense.Doubles(job)), ForbiddenBits);
        for (int k = 0; k < count; k++)
            costs[k] = dense[machines[k], job];
        return new(machines.AsSpan(0, count), costs.AsSpan(0, count));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListAllowed<T>(ReadOnlySpan<T> row, T forbidden)
        where T : unmanaged, IEquatable<T>
    {
        int count = 0;
        for (int machine = 0; machine < row.Length; machine++)
        {
            int gap = row[machine].Equals(forbidden) ? row[machine..].IndexOfAnyExcept(forbidden) : 0;
            if (gap < 0)
                break;
            machine += gap;
            machines[count++] = machine;
        }
        return count;
    }
}
