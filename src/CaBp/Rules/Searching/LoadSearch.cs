using CaBp.Rules.Reducing;

namespace CaBp.Rules.Searching;

/// <summary>Branch and bound over loads and teams. With convex load costs and no team it ends at the root.</summary>
/// <remarks>
/// Each node is a reduction with narrowed load ranges, solved warm from its parent. Where the convex curve undercharges
/// a machine's load, its range is split. A team that is torn apart is put on a machine, or kept off it. The search dives
/// into the better child, so it finds plans early, and then goes on from the node with the least bound. Once the waiting
/// nodes take much memory, it goes on depth first. Invariant: every plan lies under an open node, or under a leaf that
/// cannot beat the best plan.
/// </remarks>
internal sealed class LoadSearch(RuleSet rules, Objective objective, SolveOptions options, Lottery? lottery = null)
{
    // Totals are whole numbers of units, so a bound within one unit is enough. A little is kept back for round-off.
    private const double NearlyOneUnit = 0.999;
    private const double RelativeTolerance = 1e-10;
    private const int MostTrialsAtANode = 8;
    private const int JobsWorthAThread = 200;
    private const long MostPairsWaiting = 1 << 24;

    private readonly SolveMonitor monitor = new(options.Progress, options.CancellationToken);
    private readonly PseudoCosts pseudoCosts = new();
    private readonly Stack<Node> dive = new();
    private readonly PriorityQueue<Node, double> waiting = new();
    private readonly CostUnit unit = objective.UnitIn(rules);
    private Relaxation? best;
    private bool isExact = true;

    // The share of the tree that is closed, if each branch counts for half of its parent.
    private double closedShare;

    /// <exception cref="OperationCanceledException">It was cancelled before any plan was found.</exception>
    public SearchResult Run()
    {
        monitor.ThrowIfCanceled();
        var reduction = Reduction.Root(rules, objective);
        var ofRoot = reduction.IsExact ? options : options with { Progress = null };
        var root = NodeOf(Relaxation.Solve(reduction, ofRoot, lottery), share: 1);
        dive.Push(root);
        try
        {
            while (dive.Count + waiting.Count > 0)
            {
                if (dive.Count == 0)
                    dive.Push(waiting.Dequeue());
                Expand();
            }
        }
        catch (OperationCanceledException) when (best is not null)
        {
            // The open nodes are leaves of the proof, and their bounds give the gap.
        }

        var open = dive.Concat(waiting.UnorderedItems.Select(item => item.Element));
        double gap = open.Where(MayImprove).Select(node => best!.Value - node.Relaxation.Bound).DefaultIfEmpty().Max();
        if (gap == 0 && !reduction.IsExact)
            monitor.Finish();
        return new(root.Relaxation, best, root.Proof, gap, isExact);
    }

    /// <summary>A node stays open until its children are, so that a cancellation loses no part of the tree.</summary>
    private void Expand()
    {
        var node = dive.Peek();
        var branching = MayImprove(node) ? ChooseBranching(node) : null;
        dive.Pop();
        if (branching is not var (cut, below, notBelow))
        {
            closedShare += node.Share;
            return;
        }

        node.Proof.Split = new(cut.Machine, cut.Threshold, below.Proof, notBelow.Proof) { Team = cut.Team };
        node.Proof.Prices = [];
        bool belowFirst = below.Relaxation.Bound < notBelow.Relaxation.Bound;
        SetAside(belowFirst ? notBelow : below);
        dive.Push(belowFirst ? below : notBelow);
        if (best is not null)
            monitor.Report(closedShare);
    }

    private void SetAside(Node node)
    {
        var instance = node.Relaxation.Reduction.Instance;
        bool hasRoom = waiting.Count * (instance.AllowedPairCount + instance.JobCount) < MostPairsWaiting;
        if (hasRoom && MayImprove(node))
            waiting.Enqueue(node, node.Relaxation.Bound);
        else
            dive.Push(node);
    }

    private bool MayImprove(Node node)
    {
        double bound = node.Relaxation.Bound;
        if (best is null)
            return double.IsFinite(bound);
        double slack = unit.IsDecimal ? NearlyOneUnit / unit.Power : RelativeTolerance * Math.Abs(best.Value);
        return bound < best.Value - (objective.Slack ?? slack);
    }

    /// <summary>
    /// The split that raises both children's bounds most. The first of each machine or team is tried out, and later
    /// ones are estimated from it. Null if the relaxation gets nothing wrong.
    /// </summary>
    private Branching? ChooseBranching(Node node)
    {
        monitor.ThrowIfCanceled();
        List<Cut> cuts =
        [
            .. Cut.AllAt(node.Relaxation).OrderBy(cut => lottery is null ? 0 : cut.TicketIn(lottery, rules)),
        ];
        if (cuts.Count == 0)
            return null;

        var tried = new Dictionary<Cut, Branching>();
        foreach (var cut in cuts.Where(pseudoCosts.IsUnknown).Take(best is null ? 0 : MostTrialsAtANode))
        {
            var trial = tried[cut] = Branch(node, cut);
            if (!MayImprove(trial.Below) || !MayImprove(trial.NotBelow))
                return trial;
        }
        var chosen = cuts.MaxBy(pseudoCosts.Score);
        return tried.GetValueOrDefault(chosen) ?? Branch(node, chosen);
    }

    private Branching Branch(Node node, Cut cut)
    {
        var parent = node.Relaxation;
        var warm = options with { WarmStart = parent.Solution, Progress = null };
        var children = new Relaxation[2];
        Work.ForEach(children.Length, inParallel: parent.Scheme.Length >= JobsWorthAThread, half =>
            children[half] = Relaxation.Solve(cut.Narrow(parent.Reduction, isBelow: half == 0), warm, lottery)
        );
        var below = NodeOf(children[0], node.Share / 2);
        var notBelow = NodeOf(children[1], node.Share / 2);
        pseudoCosts.Record(cut, children[0].Bound - parent.Bound, children[1].Bound - parent.Bound);
        return new(cut, below, notBelow);
    }

    /// <summary>Also keeps its scheme, if that is the best plan so far.</summary>
    private Node NodeOf(Relaxation relaxation, double share)
    {
        isExact &= !(relaxation.Solution?.ErrorBound > 0);
        if (relaxation.Value < (best?.Value ?? double.PositiveInfinity))
            best = relaxation;
        return new(relaxation, new(relaxation.Prices[..rules.Pools]) { IsRay = relaxation.Solution is null }, share);
    }

    private sealed record Node(Relaxation Relaxation, Proof Proof, double Share);

    private sealed record Branching(Cut Cut, Node Below, Node NotBelow);
}

/// <summary>What a <see cref="LoadSearch"/> found.</summary>
/// <param name="Root">The first relaxation.</param>
/// <param name="Best">The one whose scheme is the best plan; null if there is no plan.</param>
/// <param name="Proof">The tree.</param>
/// <param name="Gap">What the open nodes might still save; 0 if the search ended.</param>
/// <param name="IsExact">No solve had to round.</param>
internal sealed record SearchResult(Relaxation Root, Relaxation? Best, Proof Proof, double Gap, bool IsExact)
{
    public Relaxation BestOrThrow(SolveOptions options) =>
        Best ?? throw new InfeasibleException(Conflict.Explain(Root, options));
}
