namespace CaBp.Rules;

/// <summary>What a plan was chosen for.</summary>
public enum Goal
{
    /// <summary>The least total cost.</summary>
    Cheapest,

    /// <summary>The least <see cref="Plan.Shortfall"/>, and then the least total cost.</summary>
    Closest,

    /// <summary>The least <see cref="Plan.WorstCost"/>, and then the least total cost.</summary>
    Fairest,

    /// <summary>The least total cost, and then the least sum of the squares of the loads and of the missing places.</summary>
    Even,

    /// <summary>The least total cost with the cost of the moves, and then the least <see cref="Plan.MoveCount"/>.</summary>
    Near,
}
