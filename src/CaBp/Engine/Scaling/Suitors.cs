using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CaBp.Engine.Scaling;

/// <summary>An offer as its machine sees it: a job that may come, and its scaled cost there.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal record struct Suitor(long Cost, int Job);

/// <summary>The offers of whole rows, grouped by machine.</summary>
internal sealed class Suitors : IDisposable
{
    private readonly int[] starts;
    private readonly Suitor[] suitors;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Suitors(Market market)
    {
        // A counting sort. While it places, starts[machine + 1] is the machine's next free entry.
        var offers = market.Offers;
        starts = new int[market.Machines.Length + 2];
        suitors = Pooled.Rent<Suitor>(offers.Count);
        foreach (var offer in offers.All)
            starts[offer.Machine + 2]++;
        for (int machine = 2; machine < starts.Length; machine++)
            starts[machine] += starts[machine - 1];
        for (int job = 0; job < market.Jobs; job++)
        {
            foreach (var offer in offers.Of(job))
                suitors[starts[offer.Machine + 1]++] = new(offer.Cost, job);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Suitor> Of(int machine) => suitors.AsSpan(starts[machine]..starts[machine + 1]);

    public void Dispose() => Pooled.Return(suitors);
}
