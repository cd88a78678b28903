namespace CaBp.Rules;

/// <summary>A plan to stay near. A move is one of its pairs that a later plan drops.</summary>
/// <param name="Choices">For each job, its machines, each once.</param>
/// <param name="MoveCost">What a move costs.</param>
internal sealed record Earlier(int[][] Choices, double MoveCost)
{
    public bool Has(int machine, int job) => Choices[job].AsSpan().Contains(machine);

    public int MovesTo(int[][] plan) =>
        Choices.Select((machines, job) => machines.Count(machine => !plan[job].AsSpan().Contains(machine))).Sum();

    /// <summary>To charge for each pair that is dropped is, but for a constant, to pay back for each that is kept.</summary>
    public RuleSet Discounted(RuleSet rules)
    {
        if (MoveCost == 0)
            return rules;
        var instance = rules.Instance.WithCosts(
            (machine, job, cost) => Has(machine, job) ? CostUnit.Add(cost, -MoveCost) : cost
        );
        return rules.With(instance, rules.LoadCosts, rules.OpeningCosts);
    }
}
