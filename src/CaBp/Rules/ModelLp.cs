using System.Text;
using static CaBp.Flows.ExportText;

namespace CaBp.Rules;

/// <summary>
/// Writes a model as an integer program in CPLEX LP format, from its rules and not from the reduction.
/// </summary>
/// <remarks>
/// x is a pair, and r counts a job's missing machines. y says that a machine which may close is open. A machine with a
/// load cost has a z for each allowed load, of which exactly one is 1.
/// </remarks>
internal sealed class ModelLp(RuleSet rules)
{
    private readonly Instance instance = rules.Instance;
    private readonly List<string> objective = [];
    private readonly List<string> binaries = [];
    private readonly StringBuilder constraints = new();

    public static string Write(RuleSet rules) => new ModelLp(rules).Write();

    private string Write()
    {
        var pairs = instance.Pairs.ToList();
        foreach (var (machine, job, cost) in pairs)
            AddBinary(PairName(machine, job), cost);
        var ofJob = pairs.ToLookup(pair => pair.Job, pair => $"+ {PairName(pair.Machine, pair.Job)}");
        var ofMachine = pairs.ToLookup(pair => pair.Machine, pair => $"+ {PairName(pair.Machine, pair.Job)}");

        for (int job = 0; job < rules.Jobs; job++)
            AddJob(job, ofJob[job]);
        for (int machine = 0; machine < rules.Machines; machine++)
            AddMachine(machine, ofMachine[machine]);
        foreach (var (index, group) in rules.Groups.Index())
            AddBounds(
                $"G{index + 1}",
                group.Machines.SelectMany(machine => ofMachine[machine]),
                group.Lower,
                group.Upper
            );
        foreach (var (index, limit) in rules.Sets.JobLimits.Index())
            AddBounds(
                $"job_limit_{index + 1}",
                limit.Members.Select(machine => $"+ {PairName(machine, limit.Owner)}"),
                limit.Lower,
                limit.Upper
            );
        foreach (var (index, limit) in rules.Sets.MachineLimits.Index())
            AddBounds(
                $"machine_limit_{index + 1}",
                limit.Members.Select(job => $"+ {PairName(limit.Owner, job)}"),
                limit.Lower,
                limit.Upper
            );
        foreach (int[] team in rules.Sets.Teams)
            AddTeam(team);
        if (constraints.Length == 0)
            AddRow("nothing", [], "= 0");

        string declarations = binaries.Count == 0 ? "" : $"Binary\n {Wrapped(binaries)}\n";
        return $"Minimize\n{Row("total", objective, "")}Subject To\n{constraints}{declarations}End\n";
    }

    private string PairName(int machine, int job) => $"x_{MachineName(instance, machine)}_{JobName(instance, job)}";

    private void AddJob(int job, IEnumerable<string> pairs)
    {
        string name = JobName(instance, job);
        if (double.IsFinite(instance.Penalties[job]))
        {
            objective.Add(Term(instance.Penalties[job], $"r_{name}"));
            pairs = pairs.Append($"+ r_{name}");
        }
        AddRow($"needs_{name}", pairs, $"= {rules.Needs[job]}");
        foreach (int machine in rules.Locks[job])
            AddRow($"lock_{PairName(machine, job)}", [$"+ {PairName(machine, job)}"], "= 1");
    }

    /// <summary>Each member does as the first one does. A forbidden pair is 0.</summary>
    private void AddTeam(int[] team)
    {
        foreach (int job in team.Skip(1))
        {
            for (int machine = 0; machine < rules.Machines; machine++)
            {
                string[] terms = [.. TermOf("+", machine, job), .. TermOf("-", machine, team[0])];
                if (terms.Length > 0)
                    AddRow($"together_{PairName(machine, job)}", terms, "= 0");
            }
        }

        string[] TermOf(string sign, int machine, int job) =>
            double.IsFinite(instance.Cost(machine, job)) ? [$"{sign} {PairName(machine, job)}"] : [];
    }

    private void AddMachine(int machine, IEnumerable<string> load)
    {
        string name = MachineName(instance, machine);
        if (rules.LoadCosts[machine] is not null)
        {
            AddLoadCost(machine, name, load);
        }
        else if (rules.OpeningCosts[machine] is not { } opening)
        {
            AddBounds(name, load, instance.Lower[machine], instance.Upper[machine]);
        }
        else if (double.IsInfinity(opening))
        {
            AddRow($"closed_{name}", load, "= 0");
        }
        else
        {
            string isOpen = AddBinary($"y_{name}", opening);
            AddRow($"lower_{name}", load.Append(Term(-Math.Max(1, instance.Lower[machine]), isOpen)), ">= 0");
            AddRow($"upper_{name}", load.Append(Term(-rules.MostLoad(machine), isOpen)), "<= 0");
        }
    }

    private void AddLoadCost(int machine, string name, IEnumerable<string> pairs)
    {
        var allowed = Enumerable
            .Range(0, rules.MostLoad(machine) + 1)
            .Where(load => rules.Lacks(machine, load) == 0 && double.IsFinite(rules.CostOfLoad(machine, load)))
            .Select(load => (Load: load, Name: AddBinary($"z_{name}_{load}", rules.CostOfLoad(machine, load))))
            .ToList();
        AddRow($"one_load_{name}", allowed.Select(choice => $"+ {choice.Name}"), "= 1");
        AddRow($"load_{name}", pairs.Concat(allowed.Select(choice => Term(-choice.Load, choice.Name))), "= 0");
    }

    private void AddBounds(string name, IEnumerable<string> load, int lower, int upper)
    {
        AddRow($"lower_{name}", load, $">= {lower}");
        if (upper < int.MaxValue)
            AddRow($"upper_{name}", load, $"<= {upper}");
    }

    private string AddBinary(string name, double cost)
    {
        binaries.Add(name);
        objective.Add(Term(cost, name));
        return name;
    }

    private void AddRow(string name, IEnumerable<string> terms, string relation) =>
        constraints.Append(Row(name, terms, $" {relation}"));
}
