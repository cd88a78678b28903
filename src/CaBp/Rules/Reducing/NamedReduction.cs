namespace CaBp.Rules.Reducing;

/// <summary>A reduction for people: with names, and with the fixed cost as one more job, which can only be rejected.</summary>
internal static class NamedReduction
{
    private const string Relaxed = " (relaxed)";

    public static Instance Of(Reduction reduction)
    {
        var (rules, jobs, reduced) = (reduction.Rules, reduction.Jobs, reduction.Instance);
        var own = rules.Instance;
        List<string> machineNames =
        [
            .. Enumerable.Range(0, rules.Pools).Select(NameOfPool),
            .. jobs.UnusedPairs.Select(machine =>
                $"{machine.Limit?.Name} unused by {own.JobNames[machine.Job]}".TrimStart()
            ),
        ];
        List<string> jobNames = [.. jobs.Parts.Select(NameOfPart), .. reduction.Fillers.Select(NameOfFiller)];
        List<double> penalties = [.. reduced.Penalties];
        if (reduction.FixedCost != 0)
        {
            jobNames.Add(reduction.IsPlainlyInfeasible ? "a rule that cannot be kept" : "fixed costs");
            penalties.Add(reduction.FixedCost);
        }
        return Instance.FromPairs(
            reduced.Pairs,
            penalties,
            reduced.Lower,
            reduced.Upper,
            Distinct(machineNames),
            Distinct(jobNames)
        );

        string NameOfPool(int pool) =>
            rules.IsGroup(pool) ? rules.GroupAt(pool).Name
            : rules.LimitAt(pool) is { } limit ? $"{limit.Name} on {own.MachineNames[limit.Owner]}"
            : own.MachineNames[pool];

        string NameOfPart(JobPart part, int index)
        {
            string job = own.JobNames[part.Job];
            string name = part.Machine switch
            {
                JobReduction.AnyMachine => job,
                JobReduction.NoMachine => jobs.Places[index] is (not null, _) and var (limit, number)
                    ? $"place {number} of {limit.Name} for {job}"
                    : $"missing place {jobs.Places[index].Number} of {job}",
                _ => $"{job} on {own.MachineNames[part.Machine]}",
            };
            return rules.TeamOf(part.Job) == RuleSet.NoTeam ? name : name + Relaxed;
        }

        string NameOfFiller(Filler filler) =>
            $"place {filler.Load} of {machineNames[filler.Pool]}{(reduction.Curves[filler.Pool].IsConvex ? "" : Relaxed)}";
    }

    private static List<string> Distinct(List<string> names)
    {
        var taken = new HashSet<string>();
        for (int index = 0; index < names.Count; index++)
        {
            while (!taken.Add(names[index]))
                names[index] += "′";
        }
        return names;
    }
}
