using System.Text.Json;
using CaBp.Notebooks.Tests.Support;
using CaBp.Rules;

namespace CaBp.Notebooks.Tests;

public class KnownRuleCaseTests
{
    [SharedCasesFact]
    public void Every_outside_model_gives_its_known_answer() => AssertAnswers("rules.json");

    [SharedCasesFact]
    public void Every_outside_model_with_limits_gives_its_known_answer() => AssertAnswers("limits.json");

    private static void AssertAnswers(string file)
    {
        string json = File.ReadAllText(Path.Combine(Needs.SharedCases, file));
        var cases = JsonSerializer.Deserialize<Dictionary<string, Case>>(json, JsonSerializerOptions.Web)!;
        Assert.NotEmpty(cases);
        Assert.All(cases, known => Assert.Equal(known.Value.Answer, Ask(known.Value)));
    }

    private static double[] Ask(Case known)
    {
        var model = ModelOf(known);
        var plan = known.Ask switch
        {
            "closest" => model.SolveClosest(),
            "fairest" => model.SolveFairest(),
            "even" => model.SolveEvenly(),
            "near" => model.SolveNear(known.Earlier!, known.MoveCost),
            _ => model.Solve(),
        };
        Assert.True(plan.Verify().IsOptimal);
        var missing = known.Penalties.Select((_, job) => model.NeedsOf(job) - plan.MachinesOf(job).Count);
        return known.Ask switch
        {
            "closest" => [plan.Shortfall, plan.TotalCost],
            "fairest" => [plan.WorstCost, plan.TotalCost],
            "plans" => [.. model.Plans().Take(5).Select(next => next.TotalCost)],
            "whyNot" => [plan.WhyNot(known.Pair![0], known.Pair[1]).ExtraCost],
            "even" => [plan.TotalCost, plan.Loads.Concat(missing).Sum(count => count * count)],
            "near" => [plan.TotalCost + known.MoveCost * plan.MoveCount, plan.MoveCount],
            _ => [plan.TotalCost],
        };
    }

    private static Model ModelOf(Case known)
    {
        var instance = Instance.FromFunction(
            (machine, job) => known.Costs[machine][job] ?? double.PositiveInfinity,
            known.Penalties.Select(penalty => penalty ?? double.PositiveInfinity),
            known.Lower,
            known.Upper
        );
        var model = new Model(instance);
        foreach (var (job, needs) in (known.Needs ?? []).Index())
            model = model.WithNeeds(job, needs);
        foreach (int[] pair in known.Locks ?? [])
            model = model.WithLock(pair[0], pair[1]);
        foreach (var (index, group) in (known.Groups ?? []).Index())
            model = model.WithGroup($"G{index}", group.Machines, group.Lower, group.Upper);
        foreach (var (machine, cost) in (known.OpeningCosts ?? []).Index())
            model = model.WithClosing(machine, cost);
        foreach (var (machine, costs) in (known.LoadCosts ?? []).Index())
            model = model.WithLoadCost(machine, load => costs[load]);
        foreach (var limit in known.JobLimits ?? [])
            model = model.WithJobLimit("limit", limit.Job, limit.Machines, limit.Lower, limit.Upper);
        foreach (var limit in known.MachineLimits ?? [])
            model = model.WithMachineLimit("limit", limit.Machine, limit.Jobs, limit.Lower, limit.Upper);
        return (known.Together ?? []).Aggregate(model, (all, team) => all.WithTogether(team));
    }

    internal sealed record Case(
        double?[][] Costs,
        double?[] Penalties,
        int[] Lower,
        int[] Upper,
        int[]? Needs,
        int[][]? Locks,
        CaseGroup[]? Groups,
        double[]? OpeningCosts,
        double[][]? LoadCosts,
        CaseLimit[]? JobLimits,
        CaseLimit[]? MachineLimits,
        int[][]? Together,
        int[][]? Earlier,
        double MoveCost,
        string? Ask,
        int[]? Pair,
        double[] Answer
    );

    internal sealed record CaseLimit(int Job, int[] Machines, int Machine, int[] Jobs, int Lower, int Upper);

    internal sealed record CaseGroup(int[] Machines, int Lower, int Upper);
}
