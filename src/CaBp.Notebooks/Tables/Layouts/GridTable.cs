using System.Runtime.CompilerServices;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>A grid of costs, either way round, with any rows and columns of penalties and bounds.</summary>
internal sealed class GridTable : IMainTable, IDisposable
{
    /// <summary>Kept, it says that the cells where bounds and penalties meet may hold anything, such as a sum.</summary>
    private const string Corners = "corner";

    private readonly Stated stated;
    private readonly GridRoles roles;

    public GridTable(
        Headings headings,
        IReadOnlyList<Roster> secondTables,
        Stated stated,
        NumberConventions conventions
    )
    {
        this.stated = stated;
        roles = new(headings, secondTables, stated, conventions);
        if (!stated.Keeps(Corners))
            CheckCornersAreEmpty();
        (Machines, Jobs) = (RosterOf(MachineLines, secondTables), RosterOf(JobLines, secondTables));
        ReadRules();
        foreach (var table in secondTables)
            Join(table, LinesOf(table.Side));
        IsAsSaved = SavedForm.Fits(JobLines);
    }

    public Axis Rows => roles.Rows;

    public Axis Columns => roles.Columns;

    public Axis JobLines => LinesOf(Side.Jobs);

    public Axis MachineLines => LinesOf(Side.Machines);

    public Sheet Sheet => Rows.Sheet;

    public Roster Machines { get; }

    public Roster Jobs { get; }

    public bool IsAsSaved { get; }

    /// <summary>The texts that stand alone in a row.</summary>
    public IReadOnlyList<string> Notes => roles.Walk.Notes;

    public bool HasGaps => roles.Walk.HasGaps;

    /// <inheritdoc cref="GridRoles.RestsOnTheCorner"/>
    public bool RestsOnTheCorner => roles.RestsOnTheCorner;

    public string Description => $"a grid of {(stated.Maximize ? "scores" : "costs")}, with {Rows.Side.Noun}s in rows";

    public IEnumerable<string> Remarks => [];

    /// <summary>The names of the rows and columns that play no part.</summary>
    public IEnumerable<string> LeftOut =>
        [.. roles.Walk.Ignored, .. UnusedLines, .. Columns.LeftOut.Select(Columns.FullName)];

    public IEnumerable<string> PassedOver =>
        roles.Walk.PassedOver.Concat(
            UnusedLines.Select(name =>
                IsInUse(name) ? $"the other row of {Excerpt.Quoted(name)}" : Excerpt.Quoted(name)
            )
        );

    private IEnumerable<string> UnusedLines =>
        [
            .. Rows.Frame.Asides.Select(column => Rows.Frame.Headings.Name(column)).Where(name => name != ""),
            .. Columns.LeftOut.Select(Columns.Name),
            .. Rows.LeftOut.Select(Rows.Name),
        ];

    public Axis LinesOf(Side side) => Rows.Side == side ? Rows : Columns;

    public Instance Build(IEnumerable<double> penalties, IEnumerable<int> lower, IEnumerable<int> upper)
    {
        try
        {
            return Instance.FromFunction(CostFunction(), penalties, lower, upper, Machines.Names, Jobs.Names);
        }
        catch (ArgumentException)
        {
            GridNames.CheckAreDistinct(MachineLines, Side.Machines);
            GridNames.CheckAreDistinct(JobLines, Side.Jobs);
            throw;
        }
    }

    public void Dispose() => roles.Dispose();

    /// <summary>Where each job or machine is in a second table; negative where it is not.</summary>
    public int[] IndicesIn(Roster table)
    {
        var axis = LinesOf(table.Side);
        return
        [
            .. Of(table.Side)
                .Names.Zip(axis.Members, (name, line) =>
                    Math.Max(table.Index.Find(name), table.Index.Find(axis.FullName(line)))
                ),
        ];
    }

    /// <summary>Takes a second table's figures and rules, by name.</summary>
    private void Join(Roster table, Axis axis)
    {
        var (roster, indices) = (Of(axis.Side), IndicesIn(table));
        foreach (var (role, figures) in table.Figures)
        {
            roster.Figures[role] = figures with
            {
                Values = Array.ConvertAll(indices, index => index < 0 ? double.PositiveInfinity : table[role, index]),
                PlaceOf = index => figures.PlaceOf(indices[index]),
            };
        }
        foreach (var (line, cells) in table.RuleCells)
        {
            var ofIndex = cells.ToLookup(cell => cell.Member);
            roster.RuleCells[line] =
            [
                .. indices.SelectMany((index, member) => ofIndex[index].Select(cell => cell with { Member = member })),
            ];
        }
    }

    private bool IsInUse(string name) => stated.Repeats is not null && Of(Rows.Side).Index.Find(name) >= 0;

    private Roster Of(Side side) => side == Side.Jobs ? Jobs : Machines;

    private void CheckCornersAreEmpty()
    {
        var jobs = JobLines;
        foreach (int bound in jobs.Holders.Values)
        {
            foreach (
                var (role, line) in MachineLines.Holders.Where(holder => double.IsFinite(jobs[bound, holder.Value]))
            )
                throw jobs.PlaceOf(bound, line)
                    .Refuse(
                        $"the cell where a bound meets the {role.Plural()} must be empty.",
                        new Answer("it plays no part", Setting.Keep(Corners))
                    );
        }
    }

    private Roster RosterOf(Axis axis, IReadOnlyList<Roster> secondTables)
    {
        int[] members = axis.Members;
        bool isNamed = axis.IsRows ? axis.Frame.NameColumn is not null : !axis.Frame.Headings.IsAbsent;
        char initial = char.ToUpperInvariant(axis.Side.Noun[0]);
        var roster = new Roster(axis.Side, Sheet)
        {
            Heading =
                axis.IsRows && axis.Frame.Corner != ""
                    ? axis.Frame.Corner
                    : secondTables.FirstOrDefault(table => table.Side == axis.Side)?.Heading ?? "",
            Names = Array.ConvertAll(members, line => isNamed ? axis.Name(line) : $"{initial}{line + 1}"),
        };
        foreach (var (role, holder) in axis.Across.Holders)
        {
            var dashed =
                role == Role.Upper ? members.Where(line => axis.SpellingAt(line, holder) == Spelling.Dash) : [];
            roster.Figures[role] = new(
                Array.ConvertAll(members, line => axis[line, holder]),
                $"from {axis.Across.Label(holder).Quoted}",
                index => axis.PlaceOf(members[index], holder)
            )
            {
                Heading = axis.Across.Name(holder),
                HaveAUnit = () =>
                    axis.Across.ProfileOf(holder, LineProfile.Sample(members)).Spelling is not (null or Spelling.Plain),
                Dashes = [.. dashed.Select(line => (axis.PlaceOf(line, holder), axis.Name(line)))],
            };
        }
        return roster;
    }

    /// <summary>Reads the locks and groups, now that it is known which lines are the jobs and the machines.</summary>
    private void ReadRules()
    {
        foreach (var (column, rule) in Rows.Frame.RuleColumns)
        {
            var cells = CellsOf(rule, Rows);
            Sheet.Restart();
            foreach (var (member, row) in Rows.Members.Index())
            {
                while (Sheet.NextRow() && Sheet.Row < Rows.Lines[row].At) { }
                RuleCell.Collect(cells, member, Sheet, column);
            }
        }
        foreach (var (row, rule) in Rows.RuleRows)
        {
            var cells = CellsOf(rule, Columns);
            Sheet.GoTo(row);
            foreach (var (member, column) in Columns.Members.Index())
                RuleCell.Collect(cells, member, Sheet, (int)Columns.Lines[column].At);
        }
    }

    private List<RuleCell> CellsOf(RuleLine rule, Axis axis)
    {
        if (rule.Side == axis.Side)
            return Of(axis.Side).RuleCells[rule] = [];
        throw rule.Setting.Refuse(
            Place.Of(Sheet),
            $"needs a cell for each {rule.Side.Noun}, but the {(axis.IsRows ? "rows" : "columns")} are {axis.Side.Noun}s.",
            GridOrientation.OtherWay(Rows, stated)
        );
    }

    private Func<int, int, double> CostFunction()
    {
        var (machineAxis, jobLines, machineLines, grid) = (
            MachineLines,
            JobLines.Members,
            MachineLines.Members,
            Rows.Grid
        );
        double[] row = new double[grid.Columns.Count];
        Func<int, int, double> figure =
            stated.Unlisted is not null ? WithUnlisted
            : JobLines.IsRows ? OfJobRows
            : OfMachineRows;
        return stated.Maximize ? (machine, job) => stated.Cost(figure(machine, job)) : figure;

        // Costs are asked for job by job, so a job's row is unpacked once.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double OfJobRows(int machine, int job)
        {
            if (machine == 0)
                grid.CopyCosts(jobLines[job], row);
            return row[machineLines[machine]];
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        double OfMachineRows(int machine, int job) => machineAxis[machineLines[machine], jobLines[job]];

        double WithUnlisted(int machine, int job) =>
            machineAxis.FigureAt(machineLines[machine], jobLines[job]) is { IsBlank: false } cell
                ? cell.Value
                : stated.Unlisted!.Value;
    }
}
