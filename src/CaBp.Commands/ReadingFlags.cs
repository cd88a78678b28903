using System.CommandLine;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Views;
using static CaBp.Notebooks.Tables.OptionName;

namespace CaBp.Commands;

/// <summary>The flags that say how to read a table. Each gives a setting.</summary>
internal sealed class ReadingFlags
{
    private readonly Dictionary<Option, OptionName> names = [];

    /// <param name="takesRules">Whether the command can solve more than an instance.</param>
    public ReadingFlags(bool takesRules) =>
        Groups = [.. takesRules ? [Rules()] : Array.Empty<FlagGroup>(), .. Common()];

    public FlagGroup[] Groups { get; }

    public bool Has(Option flag) => names.ContainsKey(flag);

    public bool Takes(Answer answer) => answer.Settings.All(setting => names.ContainsValue(setting.Option));

    public IEnumerable<Setting> SettingsOf(ParseResult given) =>
        names.SelectMany(entry => Flag.ValuesOf(entry.Key, given).Select(value => new Setting(entry.Value, value)));

    private FlagGroup Rules() =>
        new(
            "Rules",
            [
                Text(Needs, "X", "How many different machines a job needs."),
                Text(Locked, "H", "The jobs' column that names a fixed machine, where it is filled."),
                Text(OptionName.Group, "H", "The machines' column that names their group. Groups may nest."),
                Text(OptionName.Groups, "T", "A table of the groups and the bounds on their summed loads."),
                Switch(MayClose, "Any machine may stay empty despite its lower bound."),
                Text(
                    EachJob,
                    "H:MIN..MAX",
                    "How many machines a job gets of each value in their column H: time:..1. For one value: rank=senior:1..2."
                ),
                Text(
                    EachMachine,
                    "H:MIN..MAX",
                    "The same for a machine and the jobs' column H. A bound may be a heading: role=cook:..cooks."
                ),
                Text(Together, "H", "Jobs with the same value in H, or that name each other there, stay together."),
                Text(Periods, "N", "Each job gets a different machine in each period, and the bounds hold in each."),
            ]
        );

    private FlagGroup[] Common() =>
        [
            new(
                "The layout",
                [
                    OneOf(Rows, ["jobs", "machines"], "What the rows of a grid are."),
                    Switch(Pairs, "Each row is a job, a machine and a cost."),
                    Switch(Choices, "Each row is a job and the machines that it wants, best first."),
                    Switch(NoHeadings, "The table has no heading row."),
                    Text(JobColumn, "H", "The column of the jobs' names, or several as in 'First + Last', or none."),
                    Text(MachineColumn, "H", "The same for the machines."),
                    Text(CostColumn, "H", "The column of the costs in a list of pairs, or none."),
                ]
            ),
            new(
                "Bounds and penalties",
                [
                    Text(Penalty, "X", "What it costs to reject a job."),
                    Text(Lower, "X", "The fewest jobs that a machine takes."),
                    Text(Upper, "X", "The most jobs that a machine takes."),
                    Text(Machines, "T", "A table of the machines and their bounds."),
                    Text(Jobs, "T", "A table of the jobs and their penalties."),
                ]
            ),
            new(
                "Costs",
                [
                    Switch(Maximize, "The cells are scores. A penalty still counts against."),
                    Text(RankCosts, "1,2,4", "The cost of each choice. The last holds for all later ones."),
                    Text(Value, "WORD=N", "What a cell's text stands for. With x for N, the pair is not possible."),
                    Text(Unlisted, "N", "The cost of a pair that is empty or not listed."),
                    Text(Forbid, "H|T", "A column that marks or names forbidden pairs, or a table of them."),
                ]
            ),
            new(
                "Names and questions",
                [
                    OneOf(
                        Repeats,
                        ["first", "last", "keep"],
                        "Which row counts where a name stands twice, or that they are two."
                    ),
                    Text(Same, "TYPO=NAME", "Two spellings of one name."),
                    Text(Ignore, "H", "Leave out this row, column, name or sheet."),
                    Text(Keep, "H", "This is a job or a machine, or is otherwise right as it was read."),
                    Switch(Strict, "An open question is an error."),
                ]
            ),
            new(
                "The file",
                [
                    Text(Sheet, "NAME", "The sheet of a workbook."),
                    Text(OptionName.Range, "B3:F20", "Where the table is on its sheet."),
                    OneOf(OptionName.Decimal, [".", ","], "The decimal mark, where the file leaves it open."),
                    Text(Encoding, "NAME", "The text's encoding, such as windows-1250."),
                ]
            ),
        ];

    private Option Switch(OptionName name, string description) =>
        Known(name, Flag.Switch(AsFlags.Name(name), description));

    private Option Text(OptionName name, string placeholder, string description) =>
        Known(
            name,
            new Setting(name).IsRepeatable
                ? Flag.Repeatable(AsFlags.Name(name), placeholder, description)
                : Flag.Text(AsFlags.Name(name), placeholder, description)
        );

    private Option OneOf(OptionName name, string[] values, string description) =>
        Known(name, Flag.Text(AsFlags.Name(name), string.Join('|', values), description).AcceptOnlyFromAmong(values));

    private Option Known(OptionName name, Option flag)
    {
        names[flag] = name;
        return flag;
    }
}
