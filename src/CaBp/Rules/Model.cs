using System.Collections.Immutable;

namespace CaBp.Rules;

/// <summary>An instance with further rules: needs, locks, groups, limits, teams, load costs and closing.</summary>
/// <remarks>
/// Models are immutable. Each rule gives a new model that shares the old one's memory, and rules may come in any order.
/// </remarks>
public sealed partial class Model
{
    private readonly Stated stated;

    // How many jobs may use each machine. The models of one instance share it.
    private readonly Lazy<int[]> candidates;

    /// <summary>The instance with no further rule.</summary>
    public Model(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        Instance = instance;
        stated = new();
        candidates = new(() => RuleSet.CountCandidates(instance));
    }

    private Model(Model original, Stated stated)
    {
        Instance = original.Instance;
        candidates = original.candidates;
        this.stated = stated;
    }

    /// <summary>The costs, penalties, bounds and names.</summary>
    public Instance Instance { get; }

    /// <summary>The groups, in the order in which they were given.</summary>
    public IReadOnlyList<Group> Groups => stated.Groups;

    internal RuleSet Rules => field ??= Flatten();

    /// <summary>How many different machines a job needs; 1 unless a rule says otherwise.</summary>
    public int NeedsOf(int job) => stated.Needs.GetValueOrDefault(Instance.CheckedJob(job), 1);

    /// <summary>The machines that a job is locked to.</summary>
    public IReadOnlyList<int> LocksOf(int job) => stated.Locks.GetValueOrDefault(Instance.CheckedJob(job), []);

    /// <summary>Whether a machine may stay empty despite its lower bound.</summary>
    public bool MayClose(int machine) => stated.OpeningCosts.ContainsKey(Instance.CheckedMachine(machine));

    /// <summary>The job needs this many different machines, and pays its penalty for each one missing.</summary>
    /// <exception cref="ArgumentException">There is no such job, or the number is negative.</exception>
    public Model WithNeeds(int job, int needs)
    {
        Instance.CheckedJob(job);
        if (needs < 0)
            throw new ArgumentException($"{Instance.JobNames[job]} cannot need a negative number of machines.");
        return new(this, stated with { Needs = stated.Needs.SetItem(job, needs) });
    }

    /// <summary>This pair is in the plan. A job may have as many locks as it needs machines.</summary>
    /// <exception cref="ArgumentException">The pair is forbidden, or the machine or a group has no room.</exception>
    public Model WithLock(int job, int machine)
    {
        if (double.IsPositiveInfinity(Instance.Cost(machine, job)))
        {
            throw new ArgumentException(
                $"{Instance.JobNames[job]} is locked to {Instance.MachineNames[machine]}, but that pair is forbidden."
            );
        }
        var locks = stated.Locks.GetValueOrDefault(job, []);
        if (locks.Contains(machine))
            return this;

        int onMachine = stated.LocksOnMachine.GetValueOrDefault(machine) + 1;
        CheckRoom(Instance.MachineNames[machine], onMachine, Instance.Upper[machine]);
        var inGroups = stated.LocksInGroup;
        foreach (int group in GroupsOf(machine))
        {
            inGroups = inGroups.SetItem(group, inGroups[group] + 1);
            CheckRoom($"the group {Groups[group].Name}", inGroups[group], Groups[group].Upper);
        }
        return new(
            this,
            stated with
            {
                Locks = stated.Locks.SetItem(job, locks.Add(machine)),
                LocksOnMachine = stated.LocksOnMachine.SetItem(machine, onMachine),
                LocksInGroup = inGroups,
            }
        );
    }

    /// <summary>Bounds on the summed load of some machines. Any two groups are disjoint or nested.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or taken, the bounds are invalid, or the group overlaps another without nesting.
    /// </exception>
    public Model WithGroup(string name, IEnumerable<int> machines, int lower = 0, int upper = int.MaxValue)
    {
        ArgumentNullException.ThrowIfNull(machines);
        var group = new Group(name, [.. machines.Select(Instance.CheckedMachine).Order()], lower, upper);
        CheckNameAndBounds(group);
        CheckMembers(group);
        int locks = group.Machines.Sum(machine => stated.LocksOnMachine.GetValueOrDefault(machine));
        CheckRoom($"the group {name}", locks, upper);

        var memberships = group.Machines.Select(machine =>
            KeyValuePair.Create(machine, GroupsOf(machine).Add(Groups.Count))
        );
        return new(
            this,
            stated with
            {
                Groups = stated.Groups.Add(group),
                GroupNames = stated.GroupNames.Add(name),
                GroupsOfMachine = stated.GroupsOfMachine.SetItems(memberships),
                LocksInGroup = stated.LocksInGroup.Add(locks),
            }
        );
    }

    /// <summary>A cost of the machine's load, added to the total and to any load cost that it has already.</summary>
    /// <param name="machine">The machine.</param>
    /// <param name="cost">
    /// +∞ forbids that load. It is called now, once for each load from 0 to the most that the machine can reach.
    /// </param>
    /// <exception cref="ArgumentException">The cost of an allowed load is NaN or −∞.</exception>
    public Model WithLoadCost(int machine, Func<int, double> cost)
    {
        ArgumentNullException.ThrowIfNull(cost);
        int most = Math.Min(Instance.Upper[Instance.CheckedMachine(machine)], candidates.Value[machine]);
        double[] costs = [.. Enumerable.Range(0, most + 1).Select(cost)];
        for (int load = Instance.Lower[machine]; load <= most; load++)
            RuleSet.CheckLoadCost(Instance, machine, load, costs[load]);
        if (stated.LoadCosts.TryGetValue(machine, out double[]? earlier))
            costs = [.. costs.Zip(earlier, CostUnit.Add)];
        return new(this, stated with { LoadCosts = stated.LoadCosts.SetItem(machine, costs) });
    }

    /// <summary>The machine may stay empty despite its lower bound. If it runs a job, it pays to open.</summary>
    /// <exception cref="ArgumentException">The opening cost is NaN or −∞.</exception>
    public Model WithClosing(int machine, double openingCost = 0)
    {
        string name = Instance.MachineNames[machine];
        if (!(openingCost > double.NegativeInfinity))
            throw new ArgumentException($"The opening cost of {name} is {Words.Number(openingCost)}. Give a number.");
        return new(this, stated with { OpeningCosts = stated.OpeningCosts.SetItem(machine, openingCost) });
    }

    /// <summary>The size, with a count of each kind of rule.</summary>
    public override string ToString()
    {
        (int Count, string Noun, string Clause)[] rules =
        [
            (stated.Needs.Values.Count(needs => needs != 1), "job", " with needs"),
            (stated.LocksOnMachine.Values.Sum(), "lock", ""),
            (Groups.Count, "group", ""),
            (JobLimits.Count + MachineLimits.Count, "limit", ""),
            (Teams.Count, "team", ""),
            (stated.LoadCosts.Count, "load cost", ""),
            (stated.OpeningCosts.Count, "machine", " that may close"),
        ];
        var counts = rules
            .Where(rule => rule.Count > 0)
            .Select(rule => Words.Count(rule.Count, rule.Noun) + rule.Clause);
        return $"{Instance}; {string.Join(", ", counts.DefaultIfEmpty("no further rule"))}";
    }

    private static void CheckRoom(string holder, int locks, int upper)
    {
        if (locks > upper)
            throw new ArgumentException(
                $"There is room for {upper} on {holder}, but it has {Words.Count(locks, "lock")}."
            );
    }

    private static void CheckBounds(string holder, int lower, int upper)
    {
        if (lower < 0 || upper < 0)
            throw new ArgumentException($"A bound of {holder} is negative.");
        if (lower > upper)
            throw new ArgumentException($"The lower bound of {holder}, {lower}, is above its upper bound, {upper}.");
    }

    private ImmutableList<int> GroupsOf(int machine) => stated.GroupsOfMachine.GetValueOrDefault(machine, []);

    private void CheckNameAndBounds(Group group)
    {
        if (string.IsNullOrWhiteSpace(group.Name))
            throw new ArgumentException("A group needs a name.");
        if (stated.GroupNames.Contains(group.Name))
            throw new ArgumentException($"Two groups are named {group.Name}.");
        CheckBounds($"the group {group.Name}", group.Lower, group.Upper);
    }

    private void CheckMembers(Group group)
    {
        var members = group.Machines;
        for (int k = 1; k < members.Count; k++)
        {
            if (members[k] == members[k - 1])
                throw new ArgumentException($"The group {group.Name} lists {Instance.MachineNames[members[k]]} twice.");
        }
        foreach (var (index, shared) in members.SelectMany(GroupsOf).CountBy(index => index))
        {
            var other = Groups[index];
            bool isNested = shared == members.Count || shared == other.Machines.Count;
            if (isNested)
                continue;
            string both = Words.List([.. members.Intersect(other.Machines)], Instance.MachineNames);
            throw new ArgumentException(
                $"The groups {other.Name} and {group.Name} overlap in {both}, but neither holds the other. "
                    + "Groups must be disjoint or nested."
            );
        }
    }

    private RuleSet Flatten()
    {
        int[] needs = [.. Enumerable.Repeat(1, Instance.JobCount)];
        foreach (var (job, count) in stated.Needs)
            needs[job] = count;
        int[][] locks = [.. Enumerable.Repeat(Array.Empty<int>(), Instance.JobCount)];
        foreach (var (job, locked) in stated.Locks)
            locks[job] = [.. locked];

        // Only now is it known that no later rule raises a job's needs.
        foreach (int job in stated.Locks.Keys.Where(job => locks[job].Length > needs[job]).Order())
        {
            throw new ArgumentException(
                $"{Instance.JobNames[job]} is locked to {Words.List(locks[job], Instance.MachineNames)}, "
                    + $"but needs only {Words.Count(needs[job], "machine")}."
            );
        }
        CheckTeamsAgreeInNeeds();
        var loadCosts = new double[]?[Instance.MachineCount];
        foreach (var (machine, costs) in stated.LoadCosts)
            loadCosts[machine] = costs;
        var openingCosts = new double?[Instance.MachineCount];
        foreach (var (machine, cost) in stated.OpeningCosts)
            openingCosts[machine] = cost;
        var sets = new PairSets([.. JobLimits], [.. MachineLimits], [.. Teams.Select(team => team.ToArray())]);
        return new(Instance, needs, locks, [.. Groups], loadCosts, openingCosts, sets, candidates);
    }

    /// <summary>The rules in persistent collections, so that one more takes logarithmic time.</summary>
    private sealed record Stated
    {
        public ImmutableDictionary<int, int> Needs { get; init; } = [];
        public ImmutableDictionary<int, ImmutableList<int>> Locks { get; init; } = [];
        public ImmutableDictionary<int, int> LocksOnMachine { get; init; } = [];
        public ImmutableList<int> LocksInGroup { get; init; } = [];
        public ImmutableList<Group> Groups { get; init; } = [];
        public ImmutableHashSet<string> GroupNames { get; init; } = [];
        public ImmutableDictionary<int, ImmutableList<int>> GroupsOfMachine { get; init; } = [];
        public ImmutableDictionary<int, double[]> LoadCosts { get; init; } = [];
        public ImmutableDictionary<int, double> OpeningCosts { get; init; } = [];
        public Limits JobLimits { get; init; } = Limits.None;
        public Limits MachineLimits { get; init; } = Limits.None;

        // A team goes by its first job, the leader.
        public ImmutableSortedDictionary<int, ImmutableArray<int>> Teams { get; init; } =
            ImmutableSortedDictionary<int, ImmutableArray<int>>.Empty;
        public ImmutableDictionary<int, int> Leaders { get; init; } = [];
    }
}
