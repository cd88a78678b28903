using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CaBp.Engine.Scaling;

/// <summary>The least values among a job's offers, found without a branch.</summary>
/// <remarks>
/// Which offer is the best cannot be predicted, and the JIT compiler uses no conditional move inside a loop. So the
/// minima are taken in the first lane of a vector.
/// </remarks>
internal static class Values
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Least(ReadOnlySpan<Offer> offers, long[] prices, long ceiling)
    {
        var least = Vector128.CreateScalarUnsafe(ceiling);
        foreach (ref readonly var offer in offers)
            least = Vector128.Min(least, Vector128.CreateScalarUnsafe(offer.Cost + prices[offer.Machine]));
        return least.ToScalar();
    }

    /// <summary>A value that is missing is <see cref="OfferLists.Far"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (long Best, long Second, int IndexOfBest) BestTwo(ReadOnlySpan<Offer> offers, long[] prices)
    {
        var best = Vector128.Create(OfferLists.Far);
        var second = best;
        var chosen = Vector128<long>.Zero;
        var index = Vector128<long>.Zero;
        foreach (ref readonly var offer in offers)
        {
            var value = Vector128.CreateScalarUnsafe(offer.Cost + prices[offer.Machine]);
            chosen = Vector128.ConditionalSelect(Vector128.LessThan(value, best), index, chosen);
            second = Vector128.Min(second, Vector128.Max(best, value));
            best = Vector128.Min(best, value);
            index += Vector128<long>.One;
        }
        return (best.ToScalar(), second.ToScalar(), (int)chosen.ToScalar());
    }
}
