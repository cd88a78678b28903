using System.Runtime.CompilerServices;

namespace CaBp.Engine.Scaling;

/// <summary>A market with a fraction of the jobs, whose auction gives the whole one its starting prices.</summary>
internal sealed class SampledMarket : IDisposable
{
    private readonly OfferLists offers;

    public SampledMarket(Market whole)
    {
        var sample = (whole.Bounds with { Jobs = ByCheapestMachine(whole) }).Subsample();
        offers = new(whole.Offers, sample.Jobs!);
        Market = new(offers, sample);
    }

    public Market Market { get; }

    public void Dispose()
    {
        Market.Dispose();
        offers.Dispose();
    }

    /// <summary>In this order, a stratified sample takes its fair share of each machine's neighbourhood.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] ByCheapestMachine(Market market)
    {
        long[] noPrices = new long[market.Machines.Length];
        int[] cheapest = new int[market.Jobs];
        int[] starts = new int[market.Machines.Length + 1];
        for (int job = 0; job < cheapest.Length; job++)
        {
            var row = market.Offers.Of(job);
            cheapest[job] = row.IsEmpty ? 0 : row[Values.BestTwo(row, noPrices).IndexOfBest].Machine;
            starts[cheapest[job] + 1]++;
        }
        for (int machine = 1; machine < starts.Length; machine++)
            starts[machine] += starts[machine - 1];

        int[] jobs = new int[market.Jobs];
        for (int job = 0; job < jobs.Length; job++)
            jobs[starts[cheapest[job]]++] = job;
        return jobs;
    }
}
