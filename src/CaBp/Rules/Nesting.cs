namespace CaBp.Rules;

/// <summary>The limits of one job or one machine as a forest, which they form because they never cross.</summary>
internal sealed class Nesting
{
    public const int None = -1;

    // Every member of any limit, in rising order, and the smallest limit around each.
    private readonly int[] members;
    private readonly int[] innermost;

    private Nesting(Limit[] limits)
    {
        Limits = limits;
        Parents = [.. Enumerable.Repeat(None, limits.Length)];
        members = limits is [var only] ? only.Sorted : [.. limits.SelectMany(limit => limit.Sorted).Order().Distinct()];
        innermost = new int[members.Length];
        int[] outermost = [.. Enumerable.Repeat(None, members.Length)];
        foreach (var (index, limit) in limits.Index())
        {
            foreach (int member in limit.Sorted)
            {
                int at = members.AsSpan().BinarySearch(member);
                if (outermost[at] == None)
                    innermost[at] = index;
                else
                    Parents[outermost[at]] = index;
                outermost[at] = index;
            }
        }
    }

    /// <summary>Each before its parent.</summary>
    public Limit[] Limits { get; }

    /// <summary>For each limit, the smallest one around it.</summary>
    public int[] Parents { get; }

    /// <summary>For each owner, those of its limits that can bind; null where there are none.</summary>
    public static Nesting?[] ByOwner(IEnumerable<Limit> limits, IReadOnlyList<int> mostOfOwner)
    {
        var nestings = new Nesting?[mostOfOwner.Count];
        foreach (var ofOwner in limits.Where(CanBind).GroupBy(limit => limit.Owner))
            nestings[ofOwner.Key] = new([.. ofOwner.OrderBy(limit => limit.Sorted.Length)]);
        return nestings;

        bool CanBind(Limit limit) =>
            limit.Lower > 0 || limit.Upper < Math.Min(limit.Sorted.Length, mostOfOwner[limit.Owner]);
    }

    public int InnermostAround(int member) =>
        members.AsSpan().BinarySearch(member) is >= 0 and var at ? innermost[at] : None;
}
