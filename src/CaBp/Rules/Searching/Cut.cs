using CaBp.Rules.Reducing;

namespace CaBp.Rules.Searching;

/// <summary>One way to divide a node: at a threshold of a machine's load, or by whether a team is on the machine.</summary>
/// <param name="Machine">The machine.</param>
/// <param name="Team">The team, if any.</param>
/// <param name="Threshold">The least load of the second branch.</param>
/// <param name="Fall">How many jobs must leave the machine in the first branch.</param>
/// <param name="Rise">How many must join it in the second.</param>
internal readonly record struct Cut(int Machine, int Team, int Threshold, int Fall, int Rise)
{
    /// <summary>What is decided, of which past cuts tell something: a team, or a machine's load.</summary>
    public (int Team, int Machine) Subject => Team == RuleSet.NoTeam ? (Team, Machine) : (Team, 0);

    /// <summary>A cut for each thing that the relaxation gets wrong. The round-off in the teams' means comes last.</summary>
    public static List<Cut> AllAt(Relaxation relaxation)
    {
        var reduction = relaxation.Reduction;
        var cuts = new List<Cut>();
        foreach (var (machine, load) in relaxation.Loads.Index())
        {
            var curve = reduction.Curves[machine];
            if (!(curve.ExcessAt(load) > 0))
                continue;
            var (before, after) = curve.ExactAround(load);
            cuts.Add(
                new(
                    machine,
                    RuleSet.NoTeam,
                    curve.ThresholdNear(load),
                    Math.Max(1, load - before),
                    Math.Max(1, after - load)
                )
            );
        }
        cuts.AddRange(relaxation.Strays.Where(stray => double.IsInfinity(stray.Excess)).Select(OfTeam));
        return cuts.Count > 0 ? cuts : [.. relaxation.Strays.Select(OfTeam)];

        Cut OfTeam(Stray stray) =>
            new(
                stray.Machine,
                stray.Team,
                Threshold: 1,
                stray.Members,
                Math.Max(1, reduction.Rules.Sets.Teams[stray.Team].Length - stray.Members)
            );
    }

    public Reduction Narrow(Reduction parent, bool isBelow)
    {
        if (Team != RuleSet.NoTeam)
            return parent.With(Team, Machine, isOn: !isBelow);
        var curve = parent.Curves[Machine];
        return parent.With(Machine, isBelow ? curve.Below(Threshold) : curve.From(Threshold));
    }

    public ulong TicketIn(Lottery lottery, RuleSet rules) =>
        Team == RuleSet.NoTeam ? lottery.TicketOfMachine(Machine) : lottery.TicketOfJob(rules.Sets.Teams[Team][0]);
}
