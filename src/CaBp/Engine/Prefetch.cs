using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace CaBp.Engine;

/// <summary>Starts loading memory that will be read soon. A prefetch never faults, so nothing need be pinned.</summary>
internal static unsafe class Prefetch
{
    private const int CacheLine = 64;
    private const int MostBytes = 1024;

    /// <summary>The index may lie beyond the array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void At<T>(T[] items, int index)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(
                (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(items))
                    + (nint)index * Unsafe.SizeOf<T>()
            );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Lines<T>(ReadOnlySpan<T> items)
    {
        if (!Sse.IsSupported)
            return;
        byte* start = (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(items));
        int bytes = (int)Math.Min((long)items.Length * Unsafe.SizeOf<T>() + CacheLine - 1, MostBytes);
        for (int at = 0; at < bytes; at += CacheLine)
            Sse.Prefetch0(start + at);
    }
}
