using CaBp.Numbers;

namespace CaBp.Rules.Checking;

/// <summary>Prices any plan, and holds it against each rule as the user gave it.</summary>
internal sealed class PlanAudit
{
    private const int MostViolations = 20;

    private readonly RuleSet rules;
    private readonly Instance instance;
    private Tally total;
    private bool paysInfinity;

    public PlanAudit(RuleSet rules, int[][] plan)
    {
        this.rules = rules;
        instance = rules.Instance;
        total = new(rules.Unit.Places);
        int[] loads = new int[rules.Machines];
        for (int job = 0; job < plan.Length; job++)
        {
            CheckJob(job, plan[job]);
            foreach (int machine in plan[job])
                loads[machine]++;
        }
        for (int machine = 0; machine < loads.Length; machine++)
            CheckMachine(machine, loads[machine]);
        foreach (var group in rules.Groups)
            CheckBounds($"The group {group.Name}", group.Machines.Sum(i => loads[i]), group.Lower, group.Upper);
        foreach (var limit in rules.Sets.JobLimits)
            CheckLimit(limit, instance.JobNames, plan[limit.Owner].Count(limit.Has));
        foreach (var limit in rules.Sets.MachineLimits)
            CheckLimit(limit, instance.MachineNames, limit.Sorted.Count(job => plan[job].Contains(limit.Owner)));
        foreach (int[] team in rules.Sets.Teams)
        {
            foreach (int job in team.Where(job => !plan[job].Order().SequenceEqual(plan[team[0]].Order())).Take(1))
                Break($"{instance.JobNames[team[0]]} and {instance.JobNames[job]} are in one team, but are apart.");
        }
    }

    public List<string> Violations { get; } = [];

    /// <summary>Must-run places unfilled, plus jobs missing under lower bounds.</summary>
    public long Shortfall { get; private set; }

    /// <summary>It breaks a rule that not even the closest plan may break.</summary>
    public bool BreaksFirmRule { get; private set; }

    /// <summary>An unfilled must-run place adds nothing.</summary>
    public double TotalCost => paysInfinity ? double.PositiveInfinity : total.Value;

    /// <summary>The sum of all that is paid, without signs. Tolerances are relative to it.</summary>
    public double Magnitude { get; private set; }

    /// <summary>−∞ if there is no place.</summary>
    public double WorstCost { get; private set; } = double.NegativeInfinity;

    private void CheckJob(int job, int[] machines)
    {
        foreach (var (index, machine) in machines.Index())
        {
            double cost = instance.Cost(machine, job);
            Pay(cost);
            WorstCost = Math.Max(WorstCost, cost);
            if (double.IsInfinity(cost))
                Break($"{Name()} is forbidden on {instance.MachineNames[machine]}.");
            if (Array.IndexOf(machines, machine) < index)
                Break($"{Name()} is on {instance.MachineNames[machine]} twice.");
        }
        foreach (int machine in rules.Locks[job].Where(locked => !machines.Contains(locked)))
            Break($"{Name()} is locked to {instance.MachineNames[machine]}, but is not on it.");

        int needs = rules.Needs[job];
        int missing = needs - machines.Length;
        double penalty = instance.Penalties[job];
        if (missing < 0)
        {
            Break($"{Name()} has {Words.Count(machines.Length, "machine")}, but needs only {needs}.");
        }
        else if (missing > 0 && double.IsInfinity(penalty))
        {
            string lack =
                needs == 1 ? "must run but is rejected" : $"must have {needs} machines but has {machines.Length}";
            FallShort(missing, $"{Name()} {lack}.");
        }
        else if (missing > 0)
        {
            Pay(missing * penalty);
            WorstCost = Math.Max(WorstCost, penalty);
        }

        string Name() => instance.JobNames[job];
    }

    private void CheckMachine(int machine, int load)
    {
        string name = instance.MachineNames[machine];
        bool isClosed = load == 0 && rules.OpeningCosts[machine] is not null;
        if (!isClosed)
            CheckBounds(name, load, instance.Lower[machine], instance.Upper[machine]);

        double ofLoad = rules.LoadCosts[machine]?.ElementAtOrDefault(load) ?? 0;
        double opening = load > 0 ? rules.OpeningCosts[machine] ?? 0 : 0;
        Pay(ofLoad);
        Pay(opening);
        if (!double.IsFinite(ofLoad) || !double.IsFinite(opening))
            Break($"{name} runs {Words.Count(load, "job")}, a load that its cost forbids.");
    }

    private void CheckBounds(string name, int load, int lower, int upper)
    {
        if (load < lower)
            FallShort(lower - load, $"{name} runs {Words.Count(load, "job")}, below its lower bound {lower}.");
        if (load > upper)
            Break($"{name} runs {Words.Count(load, "job")}, above its upper bound {upper}.");
    }

    private void CheckLimit(Limit limit, IReadOnlyList<string> owners, int count)
    {
        if (count < limit.Lower)
            FallShort(limit.Lower - count, $"{Gets()}, and must have at least {limit.Lower}.");
        if (count > limit.Upper)
            Break($"{Gets()}, and may have at most {limit.Upper}.");

        string Gets() => $"{owners[limit.Owner]} gets {count} of \"{limit.Name}\"";
    }

    private void Pay(double cost)
    {
        Magnitude += Math.Abs(cost);
        if (double.IsFinite(cost))
            total.Add(cost);
        else
            paysInfinity = true;
    }

    private void FallShort(int jobs, string violation)
    {
        Shortfall += jobs;
        Note(violation);
    }

    private void Break(string violation)
    {
        BreaksFirmRule = true;
        Note(violation);
    }

    private void Note(string violation)
    {
        if (Violations.Count < MostViolations)
            Violations.Add(violation);
    }
}
