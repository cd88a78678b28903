namespace CaBp.Rules.Searching;

/// <summary>What settles the ties among the cheapest plans: the least sum of these whole numbers.</summary>
/// <param name="SquaresLoads">Each machine's load, squared.</param>
/// <param name="SquaresMissing">Each job's missing places, squared.</param>
/// <param name="Earlier">Each move from this plan.</param>
internal sealed record Ties(bool SquaresLoads = false, bool SquaresMissing = false, Earlier? Earlier = null)
{
    /// <summary>Moves are counted, but for a constant, as −1 for each pair that is kept.</summary>
    public int OfPair(int machine, int job) => Earlier?.Has(machine, job) == true ? -1 : 0;

    /// <summary>What a load's square grows by with its last job.</summary>
    public long OfPlace(long load) => SquaresLoads ? 2 * load - 1 : 0;

    public long OfMissingPlace(long number) => SquaresMissing ? 2 * number - 1 : 0;
}
