using CaBp.Numbers;

namespace CaBp.Engine.Scaling;

/// <summary>
/// The method for tight instances: an auction in phases of falling ε. Costs are multiplied by more than the number of
/// jobs in any cycle of moves, so a scheme within ε = 1 is optimal, and its prices can be rounded to exact ones.
/// </summary>
internal sealed class CostScaling : IDisposable
{
    private const long WidestSpread = 1L << 55;
    private const int EpsilonsInTheLargestCost = 4;

    // Where costs are rounded anyway, the round-off of a price this large is still within the tolerance.
    private const int MeanCostsInARoundedPrice = 1 << 16;

    // What ε is divided by from phase to phase.
    private const int Reduction = 6;

    // The first ε is a fraction of a row's spread. In a long row it spans only some of the offers.
    private const int EpsilonsInAWholeRow = 2;
    private const int OffersInAnEpsilon = 8;

    private readonly Problem problem;
    private readonly WorkBudget budget;
    private readonly long factor;
    private readonly OfferLists offers;
    private readonly Market market;
    private readonly Auction auction;

    private CostScaling(Problem problem, WorkBudget budget, long factor)
    {
        this.problem = problem;
        this.budget = budget;
        this.factor = factor;
        offers = new(problem, factor);
        var all = Sample.All(problem.Instance);
        market = new(offers, all.Lower, all.Upper);
        long largestCost = factor * problem.Grid.Largest(problem.Instance);
        auction = new(problem, market, largestCost / EpsilonsInTheLargestCost, budget);
    }

    public static long UsualBudget(Problem problem) =>
        (long)Math.Min(1e18, 16.0 * problem.Size * (Math.Min(problem.Rejection, problem.Jobs) + 256));

    /// <summary>Null when the budget runs out, or when the prices are too large to be published.</summary>
    public static Outcome? Solve(Problem problem, WorkBudget budget)
    {
        // One more than there can be machines with jobs, rejection included. DefaultSolver.Range leaves room for it.
        long factor = Math.Min(problem.Rejection, problem.Jobs) + 2;
        var outcome = SolveScaled(problem, budget, factor);
        if (outcome is null && !budget.IsExhausted)
            outcome = SolveInTwoStages(problem, budget, factor);
        return outcome is not null && PricesSurviveAsDoubles(problem, outcome) ? outcome : null;
    }

    public void Dispose()
    {
        auction.Dispose();
        market.Dispose();
        offers.Dispose();
    }

    /// <summary>Null when the budget runs out or a price overflows.</summary>
    private static Outcome? SolveScaled(Problem problem, WorkBudget budget, long factor)
    {
        using var scaling = new CostScaling(problem, budget, factor);
        return scaling.Solve();
    }

    /// <summary>
    /// Along a chain of machines, prices can be many times the largest cost, which leaves no room for the factor.
    /// </summary>
    private static Outcome? SolveInTwoStages(Problem problem, WorkBudget budget, long factor)
    {
        var rough = SolveScaled(problem, budget, factor: 1);
        if (rough is not { Obstacle: null })
            return rough;
        var residue = new Residue(problem, [.. rough.Prices, 0]);
        return SolveScaled(residue.Problem, budget, factor) is { } outcome ? residue.Restore(outcome) : null;
    }

    /// <summary>An auction's prices may be larger than they need be. Those of shortest paths are not.</summary>
    private static bool PricesSurviveAsDoubles(Problem problem, Outcome outcome)
    {
        if (!outcome.Prices.AsSpan().ContainsAnyExceptInRange(-Decimals.MaxDigits, Decimals.MaxDigits))
            return true;
        if (problem.Grid.Penalties.IsExact)
            return false;
        double meanCost = outcome.Paid.Average(ticks => Math.Abs((double)ticks));
        return outcome.Prices.Max(Math.Abs) <= MeanCostsInARoundedPrice * meanCost;
    }

    private Outcome? Solve()
    {
        long spread = Math.Clamp(offers.TypicalSpread(), factor, WidestSpread);
        long epsilonsInARow = offers.AreWhole ? EpsilonsInAWholeRow : 1 + problem.Rejection / OffersInAnEpsilon;
        market.Loosen(Math.Max(1, spread / epsilonsInARow), widestMargin: spread);
        if (!offers.AreWhole)
            PriceScarcity();
        if (auction.RunPhase() is { } obstacle)
            return Outcome.Infeasible(obstacle);
        Refine();
        return auction.HasGivenUp ? null : ReadOutcome();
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

    /// <summary>Runs the later phases. While a phase has little to do, ε falls ever faster.</summary>
    private void Refine()
    {
        double firstEpsilon = market.Epsilon;
        long reduction = Reduction;
        while (!market.IsLastPhase && !auction.HasGivenUp)
        {
            problem.Monitor.Report(1 - 0.9 * Math.Log(market.Epsilon) / Math.Log(firstEpsilon + 1));
            market.Tighten(reduction);
            long spentBefore = budget.Spent;
            auction.RunPhase();
            bool hadLittleToDo = offers.AreWhole && 2 * (budget.Spent - spentBefore) < 3 * auction.StepsAPass;
            reduction = hadLittleToDo ? reduction * Reduction : Reduction;
        }
    }

    private Outcome ReadOutcome()
    {
        int[] scheme = new int[problem.Jobs];
        long[] paid = new long[problem.Jobs];
        for (int job = 0; job < problem.Jobs; job++)
        {
            scheme[job] = market.Held[job].Machine;
            paid[job] = market.Held[job].Cost / factor;
        }
        return problem.ToOutcome(scheme, paid, FinalPrices.InTicks(problem, market, factor));
    }
}
