using CaBp.Numbers;

namespace CaBp.Engine.Scaling;

/// <summary>
/// The method for tight instances: an auction in phases of falling ε. Costs are multiplied by more than the number of
/// machines, so a scheme that is within ε = 1 is optimal, and its prices can be rounded to exact ones.
/// </summary>
internal sealed class CostScaling : IDisposable
{
    private const long LargestScaledCost = 1L << 58;
    private const int EpsilonsInTheLargestCost = 4;

    // What ε is divided by from phase to phase.
    private const int Reduction = 6;

    // The first ε is a fraction of a row's spread. In a long row a job has many more offers close to its best.
    private const int EpsilonsInAWholeRow = 2;
    private const int EpsilonsInALongRow = 48;

    private readonly Problem problem;
    private readonly WorkBudget budget;
    private readonly long factor;
    private readonly OfferLists offers;
    private readonly Market market;
    private readonly Auction auction;

    /// <param name="problem">What to solve.</param>
    /// <param name="budget">Ends the auction when it is spent.</param>
    /// <param name="scalesCosts">Without the factor the prices have far more room, but are only nearly optimal.</param>
    public CostScaling(Problem problem, WorkBudget budget, bool scalesCosts)
    {
        this.problem = problem;
        this.budget = budget;
        long largest = problem.Grid.Largest(problem.Instance);
        factor = scalesCosts ? Math.Clamp(LargestScaledCost / largest, 1, FactorForExactness) : 1;
        offers = new(problem, factor);
        var all = Sample.All(problem.Instance);
        market = new(offers, all.Lower, all.Upper);
        auction = new(problem, market, largest * factor / EpsilonsInTheLargestCost, budget);
    }

    /// <summary>
    /// Where the last phase ended but the factor was too small to make them exact: its prices in ticks.
    /// </summary>
    public long[]? NearlyOptimalPrices { get; private set; }

    public bool HasOverflowed => market.HasOverflowed;

    /// <summary>One more than there can be machines with jobs, rejection included.</summary>
    private long FactorForExactness => Math.Min(problem.Rejection, problem.Jobs) + 2;

    public static long UsualBudget(Problem problem) =>
        (long)Math.Min(1e18, 16.0 * problem.Size * (Math.Min(problem.Rejection, problem.Jobs) + 256));

    /// <summary>Null when the budget runs out, a price overflows, or exact prices are out of reach.</summary>
    public Outcome? Solve()
    {
        long spread = Math.Clamp(offers.TypicalSpread(), factor, LargestScaledCost / 8);
        market.WidestMargin = spread;
        market.Epsilon = Math.Max(1, spread / (offers.AreWhole ? EpsilonsInAWholeRow : EpsilonsInALongRow));
        if (!offers.AreWhole)
            PriceScarcity();
        if (auction.RunPhase() is { } obstacle)
            return Outcome.Infeasible(obstacle);
        Refine();
        return auction.HasGivenUp ? null : ReadOutcome();
    }

    public void Dispose()
    {
        auction.Dispose();
        market.Dispose();
        offers.Dispose();
    }

    /// <summary>Where some jobs must be rejected, places cost nearly the penalty of the last of them.</summary>
    private void PriceScarcity()
    {
        long tooMany = problem.Jobs - market.Machines[..^1].Sum(places => (long)places.Upper);
        if (tooMany <= 0)
            return;
        double[] penalties = [.. problem.Instance.PenaltySpan];
        Array.Sort(penalties);
        long penalty = problem.Grid.Penalties.Ticks(penalties[tooMany - 1]);
        if (penalty == Grid.Never)
            return;
        long leastPrice = factor * (penalty - problem.Grid.Costs.Largest(problem.Instance.CostProfile));
        foreach (ref long price in market.Prices.AsSpan(0, problem.Rejection))
            price = Math.Max(price, leastPrice);
    }

    /// <summary>Runs phases until ε is 1. While a phase has little to do, ε falls ever faster.</summary>
    private void Refine()
    {
        double firstEpsilon = market.Epsilon;
        long reduction = Reduction;
        while (market.Epsilon > 1 && !auction.HasGivenUp)
        {
            problem.Monitor.Report(1 - 0.9 * Math.Log(market.Epsilon) / Math.Log(firstEpsilon));
            market.Epsilon = Math.Max(1, market.Epsilon / reduction);
            long spentBefore = budget.Spent;
            auction.RunPhase();
            bool hadLittleToDo = offers.AreWhole && 2 * (budget.Spent - spentBefore) < 3 * auction.StepsAPass;
            reduction = hadLittleToDo ? reduction * Reduction : Reduction;
        }
    }

    private Outcome? ReadOutcome()
    {
        long[] prices = FinalPrices.InTicks(problem, market, factor);
        bool pricesFit = !prices.AsSpan().ContainsAnyExceptInRange(-Decimals.MaxDigits, Decimals.MaxDigits);
        if (factor < FactorForExactness || !pricesFit)
        {
            NearlyOptimalPrices = pricesFit ? prices : null;
            return null;
        }

        int[] scheme = new int[problem.Jobs];
        long[] paid = new long[problem.Jobs];
        for (int job = 0; job < problem.Jobs; job++)
        {
            scheme[job] = market.Held[job].Machine;
            paid[job] = market.Held[job].Cost / factor;
        }
        return problem.ToOutcome(scheme, paid, prices);
    }
}
