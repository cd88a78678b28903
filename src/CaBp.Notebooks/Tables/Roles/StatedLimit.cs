namespace CaBp.Notebooks.Tables.Roles;

/// <summary>One end of a limit's range: a number for all, a row or column with a number for each, or nothing.</summary>
internal sealed record LimitBound(int? Count = null, RuleLine? Line = null)
{
    public bool IsAbsent => Count is null && Line is null;
}

/// <summary>How many of a kind each job, or each machine, gets.</summary>
/// <param name="Setting">As it was stated.</param>
/// <param name="Kinds">The row or column that gives the kind of each one that is counted.</param>
/// <param name="Value">The one kind that it speaks of; null for each kind.</param>
/// <param name="Lower">The fewest.</param>
/// <param name="Upper">The most.</param>
internal sealed record StatedLimit(Setting Setting, RuleLine Kinds, string? Value, LimitBound Lower, LimitBound Upper)
{
    public Side Owners => Kinds.Side.Other;

    public IEnumerable<RuleLine> Lines => new[] { Kinds, Lower.Line, Upper.Line }.OfType<RuleLine>();
}
