using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CaBp.Numbers;
using Pair = (int Machine, int Job, double Cost);

namespace CaBp.Storage;

/// <summary>The given pairs only, grouped by job in the order given. Memory is proportional to pairs + n.</summary>
internal sealed class SparseCosts : CostTable
{
    private const int PairsInBatch = 4096;

    // Job j's pairs lie from starts[j] up to starts[j + 1] in the other two arrays.
    private readonly int[] starts;
    private readonly int[] machineOf;
    private readonly double[] costs;

    private SparseCosts(int machines, int[] starts, int[] machineOf, double[] costs, int width)
        : base(machines, starts.Length - 1, ProfileOf(costs, (long)machines * (starts.Length - 1)))
    {
        this.starts = starts;
        this.machineOf = machineOf;
        this.costs = costs;
        Width = width;
    }

    public override int Width { get; }

    public override double this[int machine, int job]
    {
        get
        {
            var row = Read(job, []);
            int index = row.Machines.IndexOf(machine);
            return index < 0 ? double.PositiveInfinity : row.Costs[index];
        }
    }

    /// <summary>
    /// Stores the pairs; densely where that is no larger, because dense rows are scanned with vectors.
    /// </summary>
    public static CostTable From(IEnumerable<Pair> pairs, Names machines, Names jobs)
    {
        // A collection is read twice and never copied. Any other sequence may give other pairs a second time.
        var table = Group(pairs as IReadOnlyCollection<Pair> ?? pairs.ToArray(), machines, jobs);
        bool sparseIsSmaller = table.costs.Length * 3L < (long)machines.Count * jobs.Count;
        return sparseIsSmaller
            ? table
            : DenseCosts.From(machines.Count, jobs.Count, table.FillDenseBlock, inParallel: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Row Read(int job, double[] scratch)
    {
        int start = starts[job];
        int length = starts[job + 1] - start;
        return new(machineOf.AsSpan(start, length), costs.AsSpan(start, length));
    }

    public override CostTable With(int machine, int job, double cost)
    {
        int start = starts[job];
        int index = Read(job, []).Machines.IndexOf(machine);
        if (index >= 0)
        {
            double[] changed = [.. costs];
            changed[start + index] = cost;
            return new SparseCosts(Machines, starts, machineOf, changed, Width);
        }

        // A new pair goes first among its job's, and every later job starts one place on.
        return new SparseCosts(
            Machines,
            [.. starts.Select((first, other) => other > job ? first + 1 : first)],
            [.. machineOf[..start], machine, .. machineOf[start..]],
            [.. costs[..start], cost, .. costs[start..]],
            Math.Max(Width, starts[job + 1] - start + 1)
        );
    }

    public override CostTable WithRows(int[] jobs, Func<int, int, double> cost)
    {
        double[] changed = [.. costs];
        foreach (int job in jobs)
        {
            for (int pair = starts[job]; pair < starts[job + 1]; pair++)
                changed[pair] = cost(machineOf[pair], job);
        }
        return new SparseCosts(Machines, starts, machineOf, changed, Width);
    }

    /// <summary>A counting sort by job.</summary>
    private static SparseCosts Group(IReadOnlyCollection<Pair> pairs, Names machines, Names jobs)
    {
        // While pairs are placed, starts[job + 1] is the job's next free place. It ends as the next job's start.
        int[] starts = new int[jobs.Count + 1];
        InBatches(pairs, batch => Count(batch, starts, machines.Count));
        int width = 0;
        int placed = 0;
        foreach (ref int start in starts.AsSpan(1))
        {
            int count = start;
            width = Math.Max(width, count);
            start = placed;
            placed += count;
        }

        int[] machineOf = GC.AllocateUninitializedArray<int>(placed);
        double[] costs = GC.AllocateUninitializedArray<double>(placed);
        InBatches(pairs, batch => Place(batch, starts, machineOf, costs));
        var table = new SparseCosts(machines.Count, starts, machineOf, costs, width);
        table.CheckNoPairRepeats(machines, jobs);
        return table;
    }

    private static void InBatches(IReadOnlyCollection<Pair> pairs, Action<ReadOnlySpan<Pair>> take)
    {
        if (pairs is List<Pair> or Pair[])
        {
            take(pairs is List<Pair> list ? CollectionsMarshal.AsSpan(list) : (Pair[])pairs);
            return;
        }
        var batch = new Pair[PairsInBatch];
        int filled = 0;
        foreach (var pair in pairs)
        {
            batch[filled++] = pair;
            if (filled < batch.Length)
                continue;
            take(batch);
            filled = 0;
        }
        take(batch.AsSpan(0, filled));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Count(ReadOnlySpan<Pair> pairs, int[] starts, int machines)
    {
        int jobs = starts.Length - 1;
        foreach (var (machine, job, _) in pairs)
        {
            if ((uint)machine >= machines || (uint)job >= jobs)
            {
                throw new ArgumentException(
                    $"The pair (machine {machine}, job {job}) is out of range: "
                        + $"there are {machines} machines and {jobs} jobs, counted from 0."
                );
            }
            starts[job + 1]++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Place(ReadOnlySpan<Pair> pairs, int[] starts, int[] machineOf, double[] costs)
    {
        foreach (var (machine, job, cost) in pairs)
        {
            int place = starts[job + 1]++;
            machineOf[place] = machine;
            costs[place] = cost;
        }
    }

    private static Profile ProfileOf(double[] costs, long allPairs)
    {
        var profile = Profile.Of(costs);
        return profile with { Infinities = profile.Infinities + allPairs - costs.Length };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CheckNoPairRepeats(Names machines, Names jobs)
    {
        // For each machine, 1 + the last job that listed it.
        int[] lastSeen = new int[Machines];
        for (int job = 0; job < Jobs; job++)
        {
            foreach (int machine in machineOf.AsSpan(starts[job]..starts[job + 1]))
            {
                if (lastSeen[machine] == job + 1)
                    throw new ArgumentException($"The cost of {jobs[job]} on {machines[machine]} is given twice.");
                lastSeen[machine] = job + 1;
            }
        }
    }

    private void FillDenseBlock(int firstJob, int jobs, Span<double> block)
    {
        block.Fill(double.PositiveInfinity);
        for (int job = 0; job < jobs; job++)
        {
            var row = Read(firstJob + job, []);
            for (int k = 0; k < row.Length; k++)
                block[job * Machines + row.Machines[k]] = row.Costs[k];
        }
    }
}
