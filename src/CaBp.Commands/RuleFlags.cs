using System.CommandLine;
using System.Globalization;
using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Files;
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

/// <summary>The flags that state rules, and those that choose among the plans.</summary>
internal sealed class RuleFlags
{
    private readonly Option<string> needs = Flag.Text(
        "--needs",
        "X",
        "How many different machines a job needs: a heading, or a number for all."
    );
    private readonly Option<string> locked = Flag.Text(
        "--locked",
        "H",
        "The jobs' column that names a fixed machine, where it is filled."
    );
    private readonly Option<string[]> group = Flag.Repeatable(
        "--group",
        "H",
        "The machines' column that names their group. Groups may nest."
    );
    private readonly Option<string> groups = Flag.Text(
        "--groups",
        "T",
        "A file, or a sheet, of the groups and the bounds on their summed loads."
    );
    private readonly Option<bool> mayClose = Flag.Switch(
        "--may-close",
        "Any machine may stay empty despite its lower bound."
    );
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

    public FlagGroup Help => new("Rules", [needs, locked, group, groups, mayClose, closest, fairest, lottery]);

    public LoadOptions AddTo(LoadOptions options, ParseResult given) =>
        options with
        {
            Needs = given.GetValue(needs),
            Locked = given.GetValue(locked),
            Group = given.GetValue(group) ?? [],
            Groups = given.GetValue(groups),
            MayClose = given.GetValue(mayClose),
        };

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
