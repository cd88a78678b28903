using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Files;

/// <summary>Turns the options into what the reader goes by, and refuses those that contradict each other.</summary>
internal sealed class OptionParser(LoadOptions options)
{
    public Stated ToStated()
    {
        if (
            options.RankCosts is not null
            && (options.RankCosts.Count == 0 || !options.RankCosts.All(cost => cost > double.NegativeInfinity))
        )
            throw new ArgumentException("--rank-costs needs a number for each rank, as in 1,2,4.");
        if (options is { Choices: true, Maximize: true, RankCosts: null })
            throw new ArgumentException(
                "To maximise over choices, give each rank its score, as in --rank-costs 5,3,1."
            );
        if (options.NoHeadings && StatedLayout() is not null)
            throw new ArgumentException("--no-headings is for a grid. Pairs and choices need a heading row.");
        CheckRowsAgree();
        (Role Role, string? Text)[] roles =
        [
            (Role.Penalty, options.Penalty),
            (Role.Lower, options.Lower),
            (Role.Upper, options.Upper),
            (Role.Needs, options.Needs),
        ];
        return new()
        {
            Roles = roles
                .Where(stated => stated.Text is not null)
                .ToDictionary(stated => stated.Role, stated => Figure(stated.Role, stated.Text!, options.DecimalMark)),
            RuleLines = StatedRuleLines(),
            MayClose = options.MayClose,
            Layout = StatedLayout(),
            Rows =
                options.Orientation is null ? null
                : options.Orientation == Orientation.JobsInRows ? Side.Jobs
                : Side.Machines,
            JobColumn = options.JobColumn,
            MachineColumn = options.MachineColumn,
            CostColumn = options.CostColumn,
            Ignored = [.. options.Ignore],
            Kept = [.. options.Keep],
            Values = new(options.Values ?? new Dictionary<string, double>()),
            RankCosts = options.RankCosts is null ? null : [.. options.RankCosts],
            Maximize = options.Maximize,
            NoHeadings = options.NoHeadings,
            DecimalMark = options.DecimalMark,
        };
    }

    /// <summary>What an option such as --upper says: a heading, a number or "none".</summary>
    public static StatedFigure Figure(Role role, string text, char? decimalMark)
    {
        if (text.StartsWith('\''))
            return new(text[1..]);
        if (Setting.MeansNone(text))
            return new(Heading: null);
        if (NumberText.Parse(text) is not { } number)
            return new(text);
        if (number is { AsThousands: not null, DecimalMark: ',' } && decimalMark is null)
            throw new ArgumentException($"--{role.Word()} {text} can be read two ways. Write it without the comma.");

        bool groupsThousands = decimalMark is not null && number.DecimalMark != decimalMark;
        double figure = groupsThousands ? number.AsThousands ?? number.Value : number.Value;
        if (Side.Of(role) == Side.Machines && Bounds.FaultOf(figure) is { } fault)
            throw new ArgumentException($"--{role.Word()} {text}: {fault}");
        return new(null, figure) { Spelled = number };
    }

    private void CheckRowsAgree()
    {
        var (noun, column) =
            options.Orientation == Orientation.JobsInRows
                ? ("machine", options.MachineColumn)
                : ("job", options.JobColumn);
        if (options.Orientation is not null && column is not null && StatedLayout() is null)
            throw new ArgumentException($"--{noun}-column says that the rows are {noun}s, and --rows does not.");
    }

    private List<RuleLine> StatedRuleLines()
    {
        if (options.Group.Count > 0 && options.Groups is null)
            throw new ArgumentException("--group needs --groups, a table of the groups' names and bounds.");
        if (options.Group.Count == 0 && options.Groups is not null)
            throw new ArgumentException("--groups needs --group, the machines' column that names their group.");
        List<RuleLine> lines = [.. options.Group.Distinct().Select(heading => new RuleLine(Role.Group, heading))];
        if (options.Locked is not null)
            lines.Add(new(Role.Locked, options.Locked));
        return lines.Exists(line => string.IsNullOrWhiteSpace(line.Heading))
            ? throw new ArgumentException("--locked and --group each need a heading.")
            : lines;
    }

    private Layout? StatedLayout()
    {
        if (options.Choices && (options.Pairs || options.CostColumn is not null || options.Values is { Count: > 0 }))
            throw new ArgumentException(
                "With --choices the ranks are the costs, so --pairs, --cost-column and --value do not apply."
            );
        if (options.Choices)
            return Layout.Choices;
        if (options.RankCosts is not null)
            throw new ArgumentException("--rank-costs needs --choices.");
        return
            options.Pairs
            || options.CostColumn is not null
            || (options.JobColumn is not null && options.MachineColumn is not null)
            ? Layout.Pairs
            : null;
    }
}
