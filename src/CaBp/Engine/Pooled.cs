using System.Buffers;
using System.Runtime.CompilerServices;

namespace CaBp.Engine;

/// <summary>Scratch arrays from the shared pool: touching fresh pages costs more than the work done in them.</summary>
internal static class Pooled
{
    /// <summary>At least this long, with any contents.</summary>
    public static T[] Rent<T>(int length) => ArrayPool<T>.Shared.Rent(length);

    public static void Return<T>(T[] array) => ArrayPool<T>.Shared.Return(array);

    /// <summary>Replaces an array by one of at least the given length with the same first elements.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Grow<T>(ref T[] array, int used, int length)
    {
        T[] longer = Rent<T>(length);
        Array.Copy(array, longer, used);
        Return(array);
        array = longer;
    }
}
