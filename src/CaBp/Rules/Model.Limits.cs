using System.Collections.Immutable;

namespace CaBp.Rules;

// The rules that speak of several pairs at once: limits and teams.
public sealed partial class Model
{
    /// <summary>The limits on jobs, in the order in which they were given.</summary>
    public IReadOnlyList<Limit> JobLimits => stated.JobLimits.All;

    /// <summary>The limits on machines, in the order in which they were given.</summary>
    public IReadOnlyList<Limit> MachineLimits => stated.MachineLimits.All;

    /// <summary>The jobs of each team, in rising order. Teams that were given with a job in common are one.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Teams =>
        field ??= stated.Teams.Select(entry => (IReadOnlyList<int>)entry.Value).ToArray().AsReadOnly();

    /// <summary>How many of these machines the job gets. Any two limits of a job are disjoint or nested.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty, the bounds are invalid, or the limit crosses another of the job's.
    /// </exception>
    public Model WithJobLimit(string name, int job, IEnumerable<int> machines, int lower = 0, int upper = int.MaxValue)
    {
        ArgumentNullException.ThrowIfNull(machines);
        Instance.CheckedJob(job);
        var allowed = machines.Where(machine => IsAllowed(machine, job));
        var limit = new Limit(name, job, SortedSet(allowed), lower, upper);
        return new(
            this,
            stated with
            {
                JobLimits = stated.JobLimits.With(limit, Instance.JobNames, Instance.MachineNames),
            }
        );
    }

    /// <summary>How many of these jobs the machine gets. Any two limits of a machine are disjoint or nested.</summary>
    /// <remarks>A lower bound holds even on a machine that may close, and so keeps it open.</remarks>
    /// <exception cref="ArgumentException">
    /// The name is empty, the bounds are invalid, or the limit crosses another of the machine's.
    /// </exception>
    public Model WithMachineLimit(
        string name,
        int machine,
        IEnumerable<int> jobs,
        int lower = 0,
        int upper = int.MaxValue
    )
    {
        ArgumentNullException.ThrowIfNull(jobs);
        Instance.CheckedMachine(machine);
        var allowed = jobs.Where(job => IsAllowed(machine, job));
        var limit = new Limit(name, machine, SortedSet(allowed), lower, upper);
        return new(
            this,
            stated with
            {
                MachineLimits = stated.MachineLimits.With(limit, Instance.MachineNames, Instance.JobNames),
            }
        );
    }

    /// <summary>These jobs all get the same machines, or none. They must all need equally many.</summary>
    /// <exception cref="ArgumentException">The team is too large for every machine that all of them may use.</exception>
    public Model WithTogether(IEnumerable<int> jobs)
    {
        ArgumentNullException.ThrowIfNull(jobs);
        int[] given = [.. jobs.Select(Instance.CheckedJob)];
        int[] leaders = [.. given.Where(stated.Leaders.ContainsKey).Select(job => stated.Leaders[job])];
        int[] team = SortedSet(given.Concat(leaders.Distinct().SelectMany(leader => stated.Teams[leader])));
        if (team.Length < 2)
            return this;
        CheckSomeMachineHolds(team);
        return new(
            this,
            stated with
            {
                Teams = stated.Teams.RemoveRange(leaders).Add(team[0], [.. team]),
                Leaders = stated.Leaders.SetItems(team.Select(job => KeyValuePair.Create(job, team[0]))),
            }
        );
    }

    private static int[] SortedSet(IEnumerable<int> indices) => [.. indices.Order().Distinct()];

    private bool IsAllowed(int machine, int job) => double.IsFinite(Instance.Cost(machine, job));

    private void CheckSomeMachineHolds(int[] team)
    {
        int[] common =
        [
            .. Enumerable.Range(0, Instance.MachineCount).Where(machine => team.All(job => IsAllowed(machine, job))),
        ];
        if (common.Length == 0 || common.Any(machine => Instance.Upper[machine] >= team.Length))
            return;
        int largest = common.MaxBy(machine => Instance.Upper[machine]);
        throw new ArgumentException(
            $"No machine can hold the team of {Words.List(team, Instance.JobNames)}. They are {team.Length}, and the "
                + $"largest that all of them may use, {Instance.MachineNames[largest]}, holds {Instance.Upper[largest]}."
        );
    }

    private void CheckTeamsAgreeInNeeds()
    {
        foreach (var team in Teams)
        {
            if (team.DistinctBy(NeedsOf).ToList() is not [var one, var other, ..])
                continue;
            throw new ArgumentException(
                $"{Instance.JobNames[one]} and {Instance.JobNames[other]} are in one team, but the first needs "
                    + $"{Words.Count(NeedsOf(one), "machine")} and the second {NeedsOf(other)}."
            );
        }
    }

    /// <summary>The limits on the jobs, or those on the machines.</summary>
    private sealed record Limits(ImmutableList<Limit> All, ImmutableDictionary<int, ImmutableList<Limit>> ByOwner)
    {
        public static Limits None { get; } = new([], []);

        public Limits With(Limit limit, IReadOnlyList<string> owners, IReadOnlyList<string> members)
        {
            if (string.IsNullOrWhiteSpace(limit.Name))
                throw new ArgumentException($"A limit of {owners[limit.Owner]} needs a name.");
            CheckBounds(limit.Title(owners), limit.Lower, limit.Upper);
            var others = ByOwner.GetValueOrDefault(limit.Owner, []);
            foreach (var other in others)
            {
                var (small, large) = other.Sorted.Length < limit.Sorted.Length ? (other, limit) : (limit, other);
                int[] shared = Array.FindAll(small.Sorted, large.Has);
                if (shared.Length == 0 || shared.Length == small.Sorted.Length)
                    continue;
                throw new ArgumentException(
                    $"The limits \"{other.Name}\" and \"{limit.Name}\" of {owners[limit.Owner]} cross: they overlap in "
                        + $"{Words.List(shared, members)}, but neither holds the other. Limits must be disjoint or nested."
                );
            }
            return new(All.Add(limit), ByOwner.SetItem(limit.Owner, others.Add(limit)));
        }
    }
}
