using CaBp.Rules.Reducing;

namespace CaBp.Rules.Searching;

/// <summary>Names the limits and teams that leave a model no plan.</summary>
/// <remarks>
/// Take them in order, and bisect for the first with which no plan is left. It is at fault. Then do the same again
/// with that one in front, until those found leave no plan by themselves.
/// </remarks>
internal sealed class Conflict(RuleSet rules, Objective objective, SolveOptions options)
{
    private const int MostNamed = 4;

    // Each name costs a dozen solves, so a larger model gets only one.
    private const int MostPairsForSeveral = 50_000;

    // They are numbered through: the jobs' limits, the machines' limits, and the teams.
    private readonly PairSets sets = rules.Sets;
    private readonly Instance instance = rules.Instance;

    private int FirstTeam => sets.JobLimits.Length + sets.MachineLimits.Length;

    /// <param name="root">The first relaxation of a search that found no plan.</param>
    /// <param name="options">Those of that search.</param>
    public static Infeasibility Explain(Relaxation root, SolveOptions options)
    {
        var (rules, objective) = (root.Reduction.Rules, root.Reduction.Objective);
        if (rules.Sets.Count == 0)
            return new Witness(root).Explain();
        var conflict = new Conflict(rules, objective with { CountsCosts = false }, options with { Progress = null });
        return conflict.SearchWith([]) is { Best: null } without
            ? new Witness(without.Root).Explain()
            : conflict.Explain();
    }

    private Infeasibility Explain()
    {
        var culprits = new List<int>();
        int mostNamed = instance.AllowedPairCount > MostPairsForSeveral ? 1 : MostNamed;
        bool areEnough = false;
        for (int end = sets.Count; !areEnough && culprits.Count < mostNamed; end--)
        {
            // Invariant: the culprits leave a plan with the first `start` rules, and none with the first `end`.
            for (int start = 0; start + 1 < end; )
            {
                int middle = (start + end) / 2;
                bool hasPlan = SearchWith([.. culprits, .. Enumerable.Range(0, middle)]).Best is not null;
                (start, end) = hasPlan ? (middle, end) : (start, middle);
            }
            culprits.Insert(0, end - 1);
            areEnough = SearchWith(culprits).Best is null;
        }

        var chosen = Chosen(culprits);
        string names = Words.List(
            areEnough ? culprits.Select(NameOf) : [.. culprits.Select(NameOf), "the other limits and teams"],
            culprits.Count
        );
        return new(
            instance,
            chosen.MachineLimits.Any(limit => limit.Lower > 0)
                ? InfeasibilityKind.TooFewJobs
                : InfeasibilityKind.TooLittleRoom,
            [.. chosen.MachineLimits.Select(limit => limit.Owner).Distinct()],
            [.. chosen.JobLimits.Select(limit => limit.Owner).Union(chosen.Teams.SelectMany(team => team))],
            shortfall: 1,
            $"No plan keeps {names}{(areEnough && culprits.Count == 1 ? Cause(chosen) : " at once")}."
        );
    }

    /// <summary>Where one rule is at fault, what can be counted of it.</summary>
    private string Cause(PairSets alone) =>
        alone switch
        {
            { JobLimits: [var limit] } when limit.Lower > limit.Sorted.Length =>
                $": it may use only {limit.Sorted.Length} of those",
            { JobLimits: [var limit] } when limit.Lower > rules.Needs[limit.Owner] =>
                $": it needs only {Words.Count(rules.Needs[limit.Owner], "machine")} in all",
            { MachineLimits: [var limit] } when limit.Lower > limit.Sorted.Length =>
                $": it may take only {limit.Sorted.Length} of those",
            { Teams: [var team] }
                when !Enumerable
                    .Range(0, rules.Machines)
                    .Any(machine => team.All(job => double.IsFinite(instance.Cost(machine, job)))) =>
                ": there is no machine that all of them may use",
            { Teams: [var team] } when team.Any(job => rules.Locks[job].Length > 0) =>
                $" while {string.Join(" and ", team.Where(job => rules.Locks[job].Length > 0).Select(Locked))}",
            _ => " within the other rules",
        };

    private string Locked(int job) =>
        $"{instance.JobNames[job]} is locked to {Words.List(rules.Locks[job], instance.MachineNames)}";

    private string NameOf(int rule) =>
        Chosen([rule]) switch
        {
            { JobLimits: [var limit] } => $"{limit.Title(instance.JobNames)} ({RangeOf(limit)})",
            { MachineLimits: [var limit] } => $"{limit.Title(instance.MachineNames)} ({RangeOf(limit)})",
            var other => $"the team of {Words.List(other.Teams[0], instance.JobNames)}",
        };

    private static string RangeOf(Limit limit) =>
        limit.Lower == limit.Upper ? $"exactly {limit.Lower}"
        : limit.Upper == int.MaxValue ? $"at least {limit.Lower}"
        : limit.Lower == 0 ? $"at most {limit.Upper}"
        : $"{limit.Lower} to {limit.Upper}";

    private PairSets Chosen(List<int> numbers)
    {
        var chosen = numbers.ToHashSet();
        return new(
            From(sets.JobLimits, 0),
            From(sets.MachineLimits, sets.JobLimits.Length),
            From(sets.Teams, FirstTeam)
        );

        T[] From<T>(T[] all, int first) => [.. all.Where((_, index) => chosen.Contains(first + index))];
    }

    // Any plan settles the matter, so no better one is worth a search.
    private SearchResult SearchWith(List<int> numbers) =>
        new LoadSearch(rules.With(Chosen(numbers)), objective with { Slack = double.PositiveInfinity }, options).Run();
}
