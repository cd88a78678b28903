using System.CommandLine;
using System.Globalization;
using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Tables;
using CaBp.Rules;

namespace CaBp.Commands;

/// <summary>Which of the plans that keep the rules is wanted.</summary>
/// <param name="Goal">What it is best at.</param>
/// <param name="Seed">For a lottery among the cheapest.</param>
internal sealed record Request(Goal Goal, long? Seed)
{
    /// <summary>Without rules or a special wish, the answer is a solution of the instance.</summary>
    public bool NeedsModel(Reading reading) => reading.HasRules || Goal != Goal.Cheapest || Seed is not null;

    public Allocation Solve(Reading reading, SolveOptions options)
    {
        var plan = Goal switch
        {
            Goal.Closest => reading.Model.SolveClosest(options),
            Goal.Fairest => reading.Model.SolveFairest(options),
            _ when Seed is { } seed => reading.Model.SolveByLottery(seed, options),
            _ => reading.Model.Solve(options),
        };
        return new(plan, reading) { Seed = Seed };
    }
}

/// <summary>The flags that choose among the plans.</summary>
internal sealed class GoalFlags
{
    private readonly Option<bool> closest = Flag.Switch(
        "--closest",
        "If no plan keeps the rules, the one that falls short by the least."
    );
    private readonly Option<bool> fairest = Flag.Switch(
        "--fairest",
        "Make the worst cost of one place least, and then the total."
    );
    private readonly Option<string> lottery = Flag.Text(
        "--lottery",
        "SEED",
        "Draw among the cheapest plans, so that the order of rows favours no one."
    );

    public FlagGroup Help => new("Which plan", [closest, fairest, lottery]);

    public Request ToRequest(ParseResult given)
    {
        string? seed = given.GetValue(lottery);
        string?[] wishes =
        [
            given.GetValue(closest) ? closest.Name : null,
            given.GetValue(fairest) ? fairest.Name : null,
            seed is null ? null : lottery.Name,
        ];
        if (wishes.OfType<string>().ToList() is [var one, var other, ..])
            throw new ArgumentException($"{one} and {other} each choose the plan in their own way. Give only one.");

        var goal =
            given.GetValue(closest) ? Goal.Closest
            : given.GetValue(fairest) ? Goal.Fairest
            : Goal.Cheapest;
        return new(goal, seed is null ? null : ParseSeed(seed));
    }

    private static long ParseSeed(string text) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed)
            ? seed
            : throw new ArgumentException($"--lottery {text}: the seed is a whole number, such as 2026.");
}
