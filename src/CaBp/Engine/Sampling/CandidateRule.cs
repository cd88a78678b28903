using System.Runtime.CompilerServices;
using CaBp.Engine.Scanning;

namespace CaBp.Engine.Sampling;

/// <summary>Which of a job's options are worth listing. It decides speed alone, never the optimum.</summary>
/// <param name="Margin">Options whose reduced cost is below this are listed.</param>
/// <param name="ChanceAtMargin">Of 2^32 jobs, this many list those at the margin too. It thins massive ties.</param>
/// <param name="MovesPerJob">The most moves that one job lists in a pass.</param>
/// <param name="PriceStep">The margin; if that is 0, the least positive reduced cost seen, or else 0.</param>
internal readonly record struct CandidateRule(long Margin, long ChanceAtMargin, int MovesPerJob, long PriceStep)
{
    private const long Certain = 1L << 32;
    private const long WidestMargin = 1L << 56;
    private const double HighestQuantile = 0.9;
    private const double MovesAJobThatAreFew = 0.7;

    // The estimate reads a small part of the jobs, and fewer where rows are long.
    private const int JobsPerProbe = 16;
    private const int PairsToProbe = 30_000;
    private const int FewestProbes = 32;
    private const int MostProbes = 400;

    /// <summary>Whether most jobs have no other option within the margin of their best.</summary>
    public bool ListsFewJobs { get; init; }

    /// <summary>Estimates from a few jobs the rule that lists about the wanted number of moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CandidateRule Estimate(double wantedMoves, int movesPerJob, Sample sample, Scanner scanner)
    {
        int affordable = Math.Min(sample.Count / JobsPerProbe, PairsToProbe / scanner.Found.Length);
        int probes = Math.Min(sample.Count, Math.Clamp(affordable, FewestProbes, MostProbes));
        var reducedCosts = ProbeReducedCosts(probes, movesPerJob, sample, scanner);
        if (reducedCosts.Count == 0)
            return new(Margin: 0, Certain, movesPerJob, PriceStep: 0);

        // The margin is the quantile below which the probed jobs have their part of the wanted moves.
        reducedCosts.Sort();
        double wanted = wantedMoves * probes / sample.Count;
        long margin = reducedCosts[(int)Math.Min(wanted, HighestQuantile * reducedCosts.Count)];

        // The first pass balances ties well, so few of them are needed for repairs.
        if (margin == 0)
            wanted /= 3;
        int belowMargin = reducedCosts.IndexOf(margin);
        int atMargin = reducedCosts.LastIndexOf(margin) + 1 - belowMargin;
        double wantedAtMargin = Math.Max(wanted - belowMargin, wanted / 8);
        long chance = (long)(Math.Min(1, wantedAtMargin / atMargin) * Certain);
        long priceStep = margin > 0 ? margin : reducedCosts.Find(reducedCost => reducedCost > 0);
        bool listsFewJobs = belowMargin + atMargin < MovesAJobThatAreFew * probes;
        return new(margin, chance, movesPerJob, priceStep) { ListsFewJobs = listsFewJobs };
    }

    /// <summary>The greatest reduced cost that the job lists; −1 for none, not even ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long MarginOf(int job) => Margin - (PseudoRandom.Hash(~job) < ChanceAtMargin ? 0 : 1);

    /// <summary>Sorts the cheapest few options to the front, over the others, and returns them.</summary>
    /// <remarks>Among ties, different seeds keep different ones.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<Option> Cheapest(Span<Option> options, int most, int seed)
    {
        int kept = 0;
        uint random = PseudoRandom.Hash(seed);
        for (int next = 0; next < options.Length; next++)
        {
            // A Fisher–Yates draw, by a linear congruential generator, makes "first come" a fair rule for ties.
            random = random * 1664525 + 1013904223;
            int drawn = next + PseudoRandom.IndexBelow(options.Length - next, random);
            var option = options[drawn];
            options[drawn] = options[next];

            // Insertion sort. Once enough are kept, the option must displace the dearest.
            if (kept < most)
                kept++;
            else if (option.Value >= options[kept - 1].Value)
                continue;
            int at = kept - 1;
            for (; at > 0 && options[at - 1].Value > option.Value; at--)
                options[at] = options[at - 1];
            options[at] = option;
        }
        return options[..kept];
    }

    /// <summary>The reduced costs of the cheapest moves of some jobs, spread evenly over the sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<long> ProbeReducedCosts(int probes, int movesPerJob, Sample sample, Scanner scanner)
    {
        var reducedCosts = new List<long>();
        for (int probe = 0; probe < probes; probe++)
        {
            int spacing = sample.Count / probes;
            int job = sample[probe * spacing + (int)(PseudoRandom.Hash(probe) % spacing)];
            var allowed = scanner.Found.AsSpan(0, scanner.AtMost(job, Scanner.Far));
            var cheapest = Cheapest(allowed, movesPerJob + 1, seed: job);
            for (int rank = 1; rank < cheapest.Length; rank++)
                reducedCosts.Add(Math.Min(cheapest[rank].Value - cheapest[0].Value, WidestMargin));
        }
        return reducedCosts;
    }
}
