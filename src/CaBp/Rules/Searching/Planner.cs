using CaBp.Rules.Reducing;

namespace CaBp.Rules.Searching;

/// <summary>Finds a model's best plan for each <see cref="Goal"/>, by one search or a few.</summary>
/// <param name="model">The model.</param>
/// <param name="given">The caller's options.</param>
/// <param name="narrowed">The model's rules with further locks or bans, if any.</param>
internal sealed class Planner(Model model, SolveOptions? given, RuleSet? narrowed = null)
{
    private const double WeightGrowth = 100;

    private readonly RuleSet rules = narrowed ?? model.Rules;
    private readonly SolveOptions options = given ?? new();

    // The host's stop button applies to work that has begun, so one monitor must span all the searches.
    private readonly SolveMonitor monitor = new(null, given?.CancellationToken ?? default);

    private SolveOptions Silent => options with { Progress = null };

    public Plan Cheapest(Lottery? lottery = null)
    {
        var result = new LoadSearch(rules, Objective.Cost, options, lottery).Run();
        return PlanOf(result, new(Goal.Cheapest, result.Proof, result.IsExact));
    }

    public Plan Even() => BestOfCheapest(Goal.Even, rules, new(SquaresLoads: true, SquaresMissing: true));

    public Plan Near(Earlier earlier) => BestOfCheapest(Goal.Near, earlier.Discounted(rules), new(Earlier: earlier));

    /// <summary>
    /// First finds the least shortfall. Then it charges for shortfall, ever more, until the cheapest plan has no more
    /// than that. A weight no larger than it must be leaves the costs their precision.
    /// </summary>
    public Plan Closest()
    {
        var first = new LoadSearch(rules, Objective.Shortfall, Silent).Run();
        var closest = Unproved(first.BestOrThrow(options), Goal.Closest);
        if (first.Gap > 0)
            return closest;

        double weight = closest.Shortfall == 0 ? double.PositiveInfinity : FirstWeight(closest);
        for (; ; weight *= WeightGrowth)
        {
            if (UnlessCancelled(new(ShortfallWeight: weight), Silent) is not { } result)
                return closest;
            var evidence = new Evidence(Goal.Closest, result.Proof, result.IsExact)
            {
                OfGoal = first.Proof,
                ShortfallWeight = weight,
            };
            var plan = PlanOf(result, evidence);
            if (plan.Shortfall > closest.Shortfall)
                continue;
            if (plan.Gap == 0)
                options.Progress?.Report(1);
            return plan;
        }
    }

    /// <summary>
    /// Bisects the costs and penalties for the lowest ceiling that leaves a plan, then solves under it.
    /// </summary>
    public Plan Fairest()
    {
        var any = new LoadSearch(rules, new(CountsCosts: false), Silent).Run();
        var fairest = Unproved(any.BestOrThrow(options), Goal.Fairest);
        var costs = model.Instance.Pairs.Select(pair => pair.Cost).Concat(model.Instance.Penalties);
        double[] levels = [.. costs.Distinct().Order()];

        // Invariant: no plan stays below levels[low], and the fairest so far stays at levels[high].
        int low = -1;
        int high = rules.Needs.Any(needs => needs > 0) ? Array.BinarySearch(levels, fairest.WorstCost) : -1;
        Proof? noneFairer = null;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            if (UnlessCancelled(Objective.AnyBelow(levels[middle]), Silent) is not { } result)
                return fairest;
            if (result.Best is null)
            {
                low = middle;
                noneFairer = result.Proof;
                continue;
            }
            fairest = Unproved(result.Best, Goal.Fairest);
            high = Array.BinarySearch(levels, fairest.WorstCost);
        }

        bool mayMissSeveral = rules
            .Needs.Where((needs, job) => needs > 1 && model.Instance.Penalties[job] <= fairest.WorstCost)
            .Any();
        if (
            UnlessCancelled(new(Ceiling: fairest.WorstCost) { MissingWeight = mayMissSeveral ? 0 : null }, options)
            is not { } last
        )
            return fairest;
        var evidence = new Evidence(Goal.Fairest, last.Proof, last.IsExact) { OfGoal = noneFairer };
        var plan = PlanOf(last, evidence);
        bool missesSome = plan.Choices.Where((machines, job) => machines.Length < rules.Needs[job]).Any();
        try
        {
            return mayMissSeveral && missesSome ? BestOf(last, evidence, new(SquaresMissing: true)) : plan;
        }
        catch (OverflowException)
        {
            // Ties that the numbers hide are no reason to withhold a plan that is the fairest and the cheapest.
            return plan;
        }
    }

    private Plan BestOfCheapest(Goal goal, RuleSet priced, Ties ties)
    {
        var objective = new Objective { MissingWeight = ties.SquaresMissing ? 0 : null };
        var result = new LoadSearch(priced, objective, options).Run();
        return BestOf(result, new(goal, result.Proof, result.IsExact) { Earlier = ties.Earlier }, ties);
    }

    /// <summary>The evidence for one cheapest plan serves for all.</summary>
    private Plan BestOf(SearchResult result, Evidence evidence, Ties ties)
    {
        if (result.Best is not { } optimum || result.Gap > 0)
            return PlanOf(result, evidence);
        var tieBreak = new TieBreak(optimum, ties, options);
        try
        {
            monitor.ThrowIfCanceled();
            return result.Root.Reduction.IsExact
                ? PlanOf(result with { Best = tieBreak.OnTheFace() }, evidence)
                : new(model, tieBreak.BySearch(), evidence);
        }
        catch (OperationCanceledException)
        {
            return new(model, optimum.Choices(), evidence) { Gap = double.PositiveInfinity };
        }
    }

    /// <summary>A power of ten above the median cost of a plan's pairs, which a huge "never" does not sway.</summary>
    private double FirstWeight(Plan plan)
    {
        var costs = plan.Choices.SelectMany((machines, job) => machines.Select(i => model.Instance.Cost(i, job)));
        double[] sizes = [.. costs.Select(Math.Abs).Append(1).Order()];
        double median = Math.Clamp(sizes[(sizes.Length - 1) / 2], 1, 1e6);
        return Math.Pow(10, Math.Ceiling(Math.Log10(median)) + 1);
    }

    private SearchResult? UnlessCancelled(Objective objective, SolveOptions how)
    {
        try
        {
            monitor.ThrowIfCanceled();
            return new LoadSearch(rules, objective, how).Run();
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private Plan PlanOf(SearchResult result, Evidence evidence)
    {
        var best = result.BestOrThrow(options);
        bool isBasis = result.Root.Reduction.IsExact && !best.Reduction.Objective.AllowsShortfall;
        return new(model, best.Choices(), evidence) { Gap = result.Gap, Basis = isBasis ? best : null };
    }

    private Plan Unproved(Relaxation relaxation, Goal goal) =>
        new(model, relaxation.Choices(), new(goal, OfCost: null, IsExact: true)) { Gap = double.PositiveInfinity };
}
