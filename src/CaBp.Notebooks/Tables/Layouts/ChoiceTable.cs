using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>Ranked choices: a row for each job, with the machines that it wants, best first.</summary>
internal sealed class ChoiceTable : IMainTable
{
    private readonly Sheet sheet;
    private readonly Stated stated;
    private readonly NameJoin machines;
    private readonly NameJoin jobs;
    private readonly List<int> chosenInRow = [];

    // The jobs that would take anything, with what that costs.
    private readonly Dictionary<int, double> indifferent = [];

    public ChoiceTable(
        Headings headings,
        Roster? machineTable,
        Roster? jobTable,
        Stated stated,
        NumberConventions conventions
    )
    {
        (sheet, this.stated) = (headings.Sheet, stated);
        var columns = new ListColumns(headings, stated);
        columns.FindRules(Side.Jobs);
        columns.FindRoles(Side.Jobs);
        if (machineTable is null && ChoiceColumns.MachinesBeside(columns) is { } names)
            machineTable = Beside = new RosterTable(columns, [names], Side.Machines, conventions).Roster;
        Columns = ChoiceColumns.Find(columns, machineTable, jobTable);
        columns.InferRoles(Side.Jobs);
        columns.YieldTo(jobTable);

        Rows = new(columns, "job", Columns.Names);
        machines = new(Side.Machines, machineTable, headings, [], stated);
        jobs = new(Side.Jobs, jobTable, headings, Columns.Names, stated) { KeepsSpellingsApart = true };
        ReadRows(new(columns, Jobs, conventions));
        if (
            machines.AskAboutUnknown(IsNoChoice).Concat(jobs.AskAboutUnknown(name => [Answer.LeaveOut(name)])).ToList()
            is [_, ..] unknown
        )
            throw Question.Refuse(unknown);
    }

    public ChoiceColumns Columns { get; }

    public ListRows Rows { get; }

    /// <summary>The machines, if they are listed beside the choices.</summary>
    public Roster? Beside { get; }

    /// <summary>Each pair with its rank, from 1, in place of its cost.</summary>
    public PairList Ranks { get; } = [];

    public Roster Machines => machines.Roster;

    public Roster Jobs => jobs.Roster;

    public bool MachinesHaveATable => machines.HasOwnTable;

    /// <summary>Jobs whose names differ only in letter case.</summary>
    public IEnumerable<Variant> KeptApart => jobs.Variants.Values;

    public IEnumerable<string> Remarks => machines.Remarks;

    public string Description
    {
        get
        {
            var (headings, ranked) = (Rows.Columns.Headings, Columns.Ranked);
            string first = Excerpt.Quoted(headings.Name(ranked[0]));
            string span = ranked.Count == 1 ? first : $"{Words.Count(ranked.Count, "column")} from {first}";
            return $"ranked choices, with jobs in {headings.Quoted(Columns.Names)} and choices in {span}";
        }
    }

    /// <summary>The answers for a text that names no machine.</summary>
    public Answer[] IsNoChoice(string text) =>
        [
            new("it is no choice", Setting.ValueOf(text, double.PositiveInfinity)),
            new(
                "it means that any will do",
                Setting.ValueOf(text, stated.Maximize ? 0 : CostOfRank(Columns.Ranked.Count))
            ),
        ];

    public Instance Build(IEnumerable<double> penalties, IEnumerable<int> lower, IEnumerable<int> upper)
    {
        var pairs = Ranks.WithCosts(CostOfRank);
        var listed = Instance.FromPairs(pairs, penalties, lower, upper, Machines.Names, Jobs.Names);
        double unlisted = stated.Unlisted ?? double.PositiveInfinity;
        return indifferent.Count == 0 && stated.Unlisted is null
            ? listed
            : ListedCosts.WithUnlisted(
                listed,
                pairs,
                job => stated.Cost(indifferent.GetValueOrDefault(job, unlisted)),
                sheet.Source
            );
    }

    // The last cost holds for all later ranks.
    private double CostOfRank(double rank) =>
        stated.Cost(stated.RankCosts is { } costs ? costs[Math.Min((int)rank, costs.Count) - 1] : rank);

    private void ReadRows(FigureColumns figures)
    {
        var headings = Rows.Columns.Headings;
        var answered = new System.Collections.BitArray(Jobs.Count);
        int last = Math.Max(Columns.Ranked.Max(), headings.Headed.DefaultIfEmpty().Max());
        for (headings.Rewind(); Rows.Next(lastNeeded: -1); )
        {
            Rows.CheckNothingIsBeyond(last);
            bool listsOnlyAMachine = sheet.IsBlank(Rows.NameColumns[0]) && Columns.Ranked.TrueForAll(sheet.IsBlank);
            if (listsOnlyAMachine || Rows.Ignores(Columns.Names))
                continue;
            int job = jobs.IndexInRow();
            if (HasAnswered(job))
                job = Namesake(Jobs.Names[job]);
            if (job < 0)
                continue;
            if (job >= answered.Length)
                answered.Length = 2 * job + 1;
            answered[job] = true;
            figures.Read(job);
            ReadChoices(job);
        }

        // A machine that some refuse and nobody chooses is a machine all the same.
        var refused = Jobs
            .RuleCells.Where(entry => entry.Key.Role == Role.Forbid && !MachinesHaveATable)
            .SelectMany(entry => entry.Value);
        foreach (
            string name in refused
                .SelectMany(cell => Machines.Index.NamesIn(cell.Text))
                .Where(name => IsAChoice(name, job: -1) && !Hints.NamesNoMachine(name))
        )
            machines.IndexOf(stated.Respelled(name), headings.FirstColumn);

        bool HasAnswered(int job) => job >= 0 && job < answered.Length && answered[job];

        int Namesake(string name) =>
            stated.Repeats == RepeatRule.Keep
                ? jobs.IndexOf(
                    RepeatedName.Numbered(name, other => HasAnswered(Jobs.Index.Find(other))),
                    Rows.NameColumns[0]
                )
                : throw Rows.Repeats(name, Side.Jobs);
    }

    private void ReadChoices(int job)
    {
        chosenInRow.Clear();
        if (Columns.ListSeparator is not null)
        {
            int column = Columns.Ranked[0];
            foreach (var (index, name) in Columns.Split($"{sheet.Text(column)}").Index())
            {
                if (IsAChoice(name, job))
                    Add(job, machines.IndexOf(stated.Respelled(name), column), index + 1);
            }
            return;
        }
        for (int index = 0; index < Columns.Ranked.Count; index++)
        {
            int column = Columns.Ranked[index];
            if (IsAChoice(sheet.Text(column), job))
                Add(job, machines.IndexOf(column), index + 1);
        }
    }

    /// <summary>A dash is no choice, though X may well be a machine. A word with a cost opens every machine to its job.</summary>
    private bool IsAChoice(ReadOnlySpan<char> text, int job)
    {
        if (stated.Values.ValueOf(text) is { } value)
        {
            if (double.IsFinite(value))
                indifferent.TryAdd(job, value);
            return false;
        }
        bool isPlaceholder = NumberText.MeansEmpty(text) && text.Trim() is not "X" && Machines.Index.Find(text) < 0;
        return !isPlaceholder && !Rows.Ignores(text);
    }

    private void Add(int job, int machine, int rank)
    {
        if (machine < 0 || chosenInRow.Contains(machine))
            return; // A repeat keeps its better rank.
        chosenInRow.Add(machine);

        // Ticked boxes have one cost, and no order.
        Ranks.Add(machine, job, stated.RankCosts is [_] ? 1 : rank);
    }
}
