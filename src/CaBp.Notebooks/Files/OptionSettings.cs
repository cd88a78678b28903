using System.Globalization;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables;

namespace CaBp.Notebooks.Files;

/// <summary>Puts a setting, from a flag or from an answer, into the options.</summary>
internal static class OptionSettings
{
    public static LoadOptions With(this LoadOptions options, IEnumerable<Setting> settings) =>
        settings.Aggregate(options, With);

    private static LoadOptions With(LoadOptions options, Setting setting)
    {
        var (text, isOn) = (setting.Value, !setting.IsWithdrawal);
        return setting.Option switch
        {
            OptionName.Rows => options with
            {
                Orientation = text == "jobs" ? Orientation.JobsInRows : Orientation.MachinesInRows,
            },
            OptionName.NoHeadings => options with { NoHeadings = isOn },
            OptionName.Pairs => options with { Pairs = isOn },
            OptionName.Choices => options with { Choices = isOn },
            OptionName.RankCosts => options with
            {
                RankCosts = [.. text.Split(',').Select(cost => Cost(cost, "--rank-costs"))],
            },
            OptionName.JobColumn => options with { JobColumn = isOn ? text : null },
            OptionName.MachineColumn => options with { MachineColumn = isOn ? text : null },
            OptionName.CostColumn => options with { CostColumn = text },
            OptionName.Penalty => options with { Penalty = text },
            OptionName.Lower => options with { Lower = text },
            OptionName.Upper => options with { Upper = text },
            OptionName.Machines => options with { Machines = text },
            OptionName.Jobs => options with { Jobs = text },
            OptionName.Maximize => options with { Maximize = isOn },
            OptionName.Value => options with
            {
                Values = Add(
                    options.Values,
                    text,
                    text.LastIndexOf('='),
                    "--value",
                    "WORD=N, as in maybe=2 or no=x",
                    cost => Cost(cost, "--value")
                ),
            },
            OptionName.Same => options with
            {
                Same = Add(
                    options.Same,
                    text,
                    text.IndexOf('=', StringComparison.Ordinal),
                    "--same",
                    "SPELLING=NAME, as in Potery=Pottery",
                    name => name
                ),
            },
            OptionName.Ignore => options with { Ignore = [.. options.Ignore, text] },
            OptionName.Keep => options with { Keep = [.. options.Keep, text] },
            OptionName.Strict => options with { Strict = isOn },
            OptionName.Sheet => options with { Sheet = text },
            OptionName.Decimal => options with { DecimalMark = text[0] },
            OptionName.Encoding => options with { Encoding = text },
            OptionName.Range => options with { Range = text },
            OptionName.Repeats => options with { Repeats = Enum.Parse<Repeats>(text, ignoreCase: true) },
            OptionName.Unlisted => options with { Unlisted = Cost(text, "--unlisted") },
            OptionName.Forbid => options with { Forbid = text },
            OptionName.Needs => options with { Needs = isOn ? text : null },
            OptionName.Locked => options with { Locked = text },
            OptionName.Group => options with { Group = [.. options.Group, text] },
            OptionName.Groups => options with { Groups = text },
            OptionName.MayClose => options with { MayClose = isOn },
            OptionName.EachJob => options with { EachJob = [.. options.EachJob, text] },
            OptionName.EachMachine => options with { EachMachine = [.. options.EachMachine, text] },
            OptionName.Together => options with { Together = text },
            OptionName.Periods => options with
            {
                Periods = int.TryParse(text, CultureInfo.InvariantCulture, out int periods)
                    ? periods
                    : throw new ArgumentException($"--periods {text}: give a whole number, such as 3."),
            },
            _ => throw new ArgumentOutOfRangeException(nameof(setting)),
        };
    }

    private static Dictionary<string, T> Add<T>(
        IReadOnlyDictionary<string, T>? known,
        string pair,
        int sign,
        string flag,
        string form,
        Func<string, T> parse
    )
    {
        if (sign < 0)
            throw new ArgumentException($"{flag} {pair} needs the form {form}.");
        var all = known?.ToDictionary() ?? [];
        return all.TryAdd(pair[..sign], parse(pair[(sign + 1)..]))
            ? all
            : throw new ArgumentException($"{flag} gives {Excerpt.Quoted(pair.AsSpan(0, sign))} twice.");
    }

    private static double Cost(string text, string flag) =>
        text.Trim() is "x" or "X" or "inf"
            ? double.PositiveInfinity
            : NumberText.Parse(text)?.Value
                ?? throw new ArgumentException($"{flag}: {Excerpt.Quoted(text)} is not a number, or x for forbidden.");
}
