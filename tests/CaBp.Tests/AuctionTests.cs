using CaBp.Benchmarks;
using CaBp.Engine;
using CaBp.Tests.Support;
using static CaBp.Tests.Support.Methods;

namespace CaBp.Tests;

/// <summary>The auction alone: both directions, both kinds of row, infeasibility, and its counted work.</summary>
public class AuctionTests
{
    [Fact]
    public void Long_rows_match_OR_Tools() => Check.ForSeeds(120, random =>
        {
            var instance = Generate.Structured(random, random.Next(130, 260), random.Next(1, 300));
            Assert.NotEqual(Method.ShortestPaths, Run(instance, Only(Method.Auction)).Method);
        });

    /// <summary>Those that stall with a crowd start again from a sample.</summary>
    [Fact]
    public void Many_jobs_on_each_of_a_few_machines_match_OR_Tools() => Check.ForSeeds(100, random =>
        {
            int machines = random.Next(2, 30);
            var instance = Generate.Structured(random, machines, machines * random.Next(12, 70));
            Assert.NotEqual(Method.ShortestPaths, Run(instance, Only(Method.Auction)).Method);
        });

    [Theory]
    [InlineData(60, 3)]
    [InlineData(300, 130)]
    public void At_the_edge_of_feasibility_it_finds_the_optimum_or_the_witness(int mostMachines, int leastWidth)
    {
        var seen = new HashSet<InfeasibilityKind?>();
        Check.ForSeeds(30_000 / mostMachines, random =>
        {
            int machines = random.Next(2 * leastWidth, mostMachines);
            var answer = Run(NearlyInfeasible(random, machines, leastWidth), Only(Method.Auction));
            Assert.NotEqual(Method.ShortestPaths, answer.Method);
            if (answer.Method == Method.Auction)
                seen.Add(answer.Obstacle);
        });
        Assert.Equal([null, InfeasibilityKind.TooFewJobs, InfeasibilityKind.TooLittleRoom], seen);
    }

    [Fact]
    public void Fractional_costs_on_far_more_machines_than_jobs_need_no_other_method() => Check.ForSeeds(30, random =>
        {
            var workload = Families.Generate(
                "uniform",
                random.Next(300, 900),
                random.Next(5, 40),
                (ulong)random.Next()
            );
            var answer = Solve(workload.Builder(value => value / 7)(), Only(Method.Auction));
            Assert.Equal(Method.Auction, answer.Method);
            Assert.Equal(Generate.PeerOptimum(workload.Builder()())!.Value / 7.0, answer.Solution!.TotalCost, 1e-6);
        });

    [Fact]
    public void Prices_far_above_fractional_costs_need_no_other_method() => Check.ForSeeds(10, random =>
        {
            // Every job would rather be earlier in a line of full machines, so each step along it adds to the price.
            const int Machines = 400;
            var pairs = Enumerable
                .Range(0, 2 * Machines)
                .SelectMany(job => Enumerable.Range(0, 3).Select(back => (Machine: job / 2 - back, Job: job, back)))
                .Where(pair => pair.Machine >= 0)
                .Select(pair => (pair.Machine, pair.Job, Cost: 9.0 - 3 * pair.back + random.Next(3)))
                .Concat(Enumerable.Range(1, Machines / 20 - 1).Select(k => (20 * k, 40 * k - 1, 11.0)))
                .ToList();
            var answer = Solve(Line(divisor: 7), Only(Method.Auction));
            double[] prices = [.. answer.Solution!.Prices];

            Assert.Equal(Method.Auction, answer.Method);
            Assert.InRange(prices.Max() - prices.Min(), 32 * 11 / 7.0, double.MaxValue);
            Assert.Equal(Generate.PeerOptimum(Line(divisor: 1))!.Value / 7.0, answer.Solution.TotalCost, 1e-6);

            Instance Line(double divisor) =>
                Instance.FromPairs(
                    pairs.Select(pair => (pair.Item1, pair.Item2, pair.Item3 / divisor)),
                    Enumerable.Repeat(Examples.Inf, 2 * Machines),
                    new int[Machines],
                    Enumerable.Repeat(2, Machines)
                );
        });

    [Fact]
    public void A_machine_that_takes_no_job_is_priced_at_what_a_place_there_would_save()
    {
        var instance = Instance.FromPairs([(0, 0, 10), (1, 0, 3), (2, 0, 12)], [50], [0, 0, 0], [2, 0, 0]);
        Assert.Equal([0, 7, 0], Run(instance, Only(Method.Auction)).Solution!.Prices);
    }

    [Theory]
    [InlineData("sparse-matching", 1000, 1000)]
    [InlineData("nearest", 150, 3000)]
    [InlineData("calendar", 150, 3000)]
    [InlineData("choices", 100, 3000)]
    public void Ten_times_the_size_takes_at_most_twenty_times_the_steps(string shape, int m, int n)
    {
        long small = Steps(new(shape, m, n));
        Assert.InRange(Steps(new(shape, 10 * m, 10 * n)), small, 20 * small);

        static long Steps(Case which) => Solve(which.Generate().Builder()(), Only(Method.Auction)).Steps;
    }

    /// <summary>
    /// Jobs may use a band of machines. The bounds fit one scheme closely, and then a few of them are moved.
    /// </summary>
    private static Instance NearlyInfeasible(Random random, int machines, int leastWidth)
    {
        int jobs = random.Next(machines / 2, 2 * machines);
        int width = leastWidth + random.Next(-1, 2);
        int range = random.Next(2) == 0 ? 4 : 10_000;
        int[] first = [.. Enumerable.Range(0, jobs).Select(_ => random.Next(2) * random.Next(machines - width + 1))];
        int[] loads = new int[machines];
        foreach (int start in first)
            loads[start + random.Next(width)]++;
        for (int moves = random.Next(jobs / 2); moves > 0; moves--)
        {
            int from = random.Next(machines);
            int moved = Math.Min(1, loads[from]);
            loads[from] -= moved;
            loads[random.Next(machines)] += moved;
        }

        double chanceOfLessBelow = random.Next(3) / 2.0;
        double chanceOfMoreAbove = random.Next(3) / 50.0;
        double chanceToRun = random.Next(2, 4) / 3.0;
        return Instance.FromFunction(
            (machine, job) => (uint)(machine - first[job]) < width ? random.Next(-range, range) : Examples.Inf,
            [.. first.Select(_ => random.NextDouble() < chanceToRun ? Examples.Inf : random.Next(3 * range))],
            [.. loads.Select(load => random.NextDouble() < chanceOfLessBelow / 10 ? random.Next(load + 1) : load)],
            [.. loads.Select(load => load + (random.NextDouble() < chanceOfMoreAbove ? 1 : 0))]
        );
    }
}
