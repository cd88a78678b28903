using System.Diagnostics;
using System.Numerics;
using System.Runtime.Intrinsics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace CaBp.Benchmarks;

/// <summary>Our figures on one case, from a fresh process.</summary>
/// <param name="Optimum">The least total cost.</param>
/// <param name="Warm">The median times, once the JIT compiler is done.</param>
/// <param name="FirstSolveSeconds">The first solve, which includes compiling the solver.</param>
/// <param name="AddedBytes">What the first build and solve added to the working set.</param>
internal sealed record OurRun(double Optimum, Timing Warm, double FirstSolveSeconds, long AddedBytes);

/// <summary>What the child processes do.</summary>
internal static class Workers
{
    private const double RepeatSeconds = 0.2;

    public static OurRun Ours(Case which)
    {
        var build = which.Generate().Builder();
        long before = Measure.Resident();
        var instance = build();
        double optimum = 0;
        double first = Measure.Seconds(() => optimum = instance.Solve().TotalCost);
        long added = Environment.WorkingSet - before;
        Verified(instance.Solve());
        return new(optimum, Measure.BuildAndSolve(build), first, added);
    }

    /// <summary>Prints the first two lines of a <see cref="Benchmarks.Peer"/>, and returns the third.</summary>
    public static string Peer(string path, Func<Workload, IPeerSolver> build)
    {
        var workload = WorkloadFile.Read(path);
        build(Families.Generate("uniform", 2, 2, 1)).Dispose(); // Loads the native library.
        long before = Measure.Resident();
        IPeerSolver? solver = null;
        double building = Measure.Seconds(() => solver = build(workload));
        Console.WriteLine("ready");

        long? optimum = null;
        double best = Measure.Seconds(() => optimum = solver!.Solve());
        var first = new PeerAnswer(optimum, best, building, Measure.PeakResident() - before);
        bool isWorthRepeating = best < RepeatSeconds;
        Console.WriteLine(JsonSerializer.Serialize(first));
        solver!.Dispose();

        var watch = Stopwatch.StartNew();
        while (isWorthRepeating && watch.Elapsed.TotalSeconds < RepeatSeconds)
        {
            using var fresh = build(workload);
            best = Math.Min(best, Measure.Seconds(() => fresh.Solve()));
        }
        return JsonSerializer.Serialize(first with { Seconds = best });
    }

    /// <summary>The bytes that building from a function and solving add at their peak.</summary>
    public static long Memory(Case which)
    {
        var workload = Families.Generate(which.Family, which.M, which.N, (ulong)which.Seed);
        long before = Measure.Resident();
        Instance
            .FromFunction(
                (machine, job) => workload.Costs[job * which.M + machine],
                workload.Penalties,
                workload.Lower,
                workload.Upper
            )
            .Solve();
        GC.KeepAlive(workload);
        return Measure.PeakResident() - before;
    }

    /// <summary>The vector width, the thread count, and a hash of the schemes and prices of many instances.</summary>
    public static string Fingerprint()
    {
        Case[] cases =
        [
            new("uniform", 100, 12_000),
            new("ties", 37, 20_000),
            new("edge", 130, 6000, Sorted: true),
            new("speeds", 17, 9000),
            new("square", 300, 300),
            new("sparse", 200, 9000),
            new("uniform", 9, 500),
            new("uniform", 5, 500),
            new("equal", 64, 5000),
            new("product", 65, 200),
            new("transport", 600, 600),
            new("nearest", 300, 3000),
            new("nearest", 150, 3000),
            new("points", 50, 50),
        ];
        var text = new StringBuilder();
        foreach (var instance in cases.SelectMany(which => InEachKindOfNumber(which.Generate())))
        {
            var solution = Verified(instance.Solve());
            text.AppendJoin(',', solution.Scheme);
            text.AppendJoin(',', solution.Prices.Select(price => FormattableString.Invariant($"{price}")));
        }
        string hash = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
        return $"{VectorBits()} {Environment.ProcessorCount} {hash}";
    }

    private static Instance[] InEachKindOfNumber(Workload workload)
    {
        var whole = workload.Builder()();
        var sevenths = workload.Builder(value => value / 7)();
        return [whole, sevenths, whole.WithScaledPenalties(1 / 3.0), whole.WithCost(0, 0, 1e32)];
    }

    private static int VectorBits() =>
        Vector512.IsHardwareAccelerated ? 512
        : Vector256.IsHardwareAccelerated ? 256
        : Vector.IsHardwareAccelerated ? 128
        : 0;

    private static Solution Verified(Solution solution) =>
        solution.Verify().IsOptimal ? solution : throw new InvalidOperationException("Not optimal.");
}
