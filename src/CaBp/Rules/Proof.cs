namespace CaBp.Rules;

/// <summary>
/// A tree that divides all plans by their loads, and by where their teams go. At each leaf, prices bound the plans there from below.
/// </summary>
/// <remarks>
/// It claims no figure itself: the checker works each bound out from the prices and the user's rules.
/// </remarks>
/// <param name="prices">A price for each pool.</param>
internal sealed class Proof(double[] prices)
{
    public double[] Prices { get; set; } = prices;

    /// <summary>The prices are meant to show that no plan is here at all, whatever the costs (a Farkas ray).</summary>
    public bool IsRay { get; set; }

    /// <summary>Null at a leaf.</summary>
    public Split? Split { get; set; }
}

/// <summary>In one branch the machine's load is below the threshold, and in the other it is not.</summary>
internal sealed record Split(int Machine, int Threshold, Proof Below, Proof NotBelow)
{
    /// <summary>If there is a team, then it is off the machine in the first branch, and on it in the second.</summary>
    public int Team { get; init; } = RuleSet.NoTeam;
}

/// <summary>All that the searches offer in support of a plan.</summary>
/// <param name="Goal">What the plan is said to be best at.</param>
/// <param name="OfCost">Bounds the cost, among the plans that are as close or as fair.</param>
/// <param name="IsExact">No solve had to round, so the checker need allow no tolerance.</param>
internal sealed record Evidence(Goal Goal, Proof? OfCost, bool IsExact)
{
    /// <summary>Shows that no plan is closer, or fairer.</summary>
    public Proof? OfGoal { get; init; }

    /// <summary>The earlier plan, and what a move from it costs. <see cref="OfCost"/> counts that cost too.</summary>
    public Earlier? Earlier { get; init; }

    /// <summary>The weight of shortfall at which <see cref="OfCost"/> holds.</summary>
    public double ShortfallWeight { get; init; } = double.PositiveInfinity;
}
