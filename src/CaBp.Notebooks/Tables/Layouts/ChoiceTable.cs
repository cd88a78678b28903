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
            machineTable = new RosterTable(columns, names, Side.Machines, conventions).Roster;
        Columns = ChoiceColumns.Find(columns, machineTable, jobTable);
        columns.InferRoles(Side.Jobs);
        columns.YieldTo(jobTable);

        Rows = new(columns, "job", Columns.Names);
        machines = new(Side.Machines, machineTable, sheet, stated);
        jobs = new(Side.Jobs, jobTable, sheet, stated) { KeepsSpellingsApart = true };
        ReadRows(new(columns, Jobs, conventions));
    }

    public ChoiceColumns Columns { get; }

    public ListRows Rows { get; }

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
            return $"ranked choices, with jobs in {headings.Labels[Columns.Names].Quoted} and choices in {span}";
        }
    }

    public Instance Build(IEnumerable<double> penalties, IEnumerable<int> lower, IEnumerable<int> upper) =>
        Instance.FromPairs(Ranks.WithCosts(CostOfRank), penalties, lower, upper, Machines.Names, Jobs.Names);

    private double CostOfRank(double rank) => stated.Cost(stated.RankCosts?[(int)rank - 1] ?? rank);

    private void ReadRows(FigureColumns figures)
    {
        var headings = Rows.Columns.Headings;
        var answered = new System.Collections.BitArray(Jobs.Count);
        int last = Math.Max(Columns.Ranked.Max(), headings.Headed.DefaultIfEmpty().Max());
        for (headings.Rewind(); Rows.Next(lastNeeded: -1); )
        {
            Rows.CheckNothingIsBeyond(last);
            bool listsOnlyAMachine = sheet.IsBlank(Columns.Names) && Columns.Ranked.TrueForAll(sheet.IsBlank);
            if (listsOnlyAMachine || Rows.Ignores(sheet.Text(Columns.Names)))
                continue;
            int job = jobs.IndexOf(Columns.Names);
            if (job >= answered.Length)
                answered.Length = 2 * job + 1;
            answered[job] = answered[job] ? throw AnsweredTwice() : true;
            figures.Read(job);
            ReadChoices(job);
        }
    }

    private void ReadChoices(int job)
    {
        chosenInRow.Clear();
        if (Columns.ListSeparator is { } separator)
        {
            int column = Columns.Ranked[0];
            foreach (var (index, name) in NameIndex.Split($"{sheet.Text(column)}", separator).Index())
            {
                if (IsAChoice(name))
                    Add(job, machines.IndexOf(name, column), index + 1, column);
            }
            return;
        }
        for (int index = 0; index < Columns.Ranked.Count; index++)
        {
            int column = Columns.Ranked[index];
            if (IsAChoice(sheet.Text(column)))
                Add(job, machines.IndexOf(column), index + 1, column);
        }
    }

    // A dash is no choice. X may well be a machine.
    private bool IsAChoice(ReadOnlySpan<char> text)
    {
        bool isPlaceholder = NumberText.MeansEmpty(text) && text.Trim() is not "X" && Machines.Index.Find(text) < 0;
        return !isPlaceholder && !Rows.Ignores(text);
    }

    private void Add(int job, int machine, int rank, int column)
    {
        if (chosenInRow.Contains(machine))
            return; // A repeat keeps its better rank.
        if (rank > stated.RankCosts?.Count)
            throw new Setting(OptionName.RankCosts).Refuse(
                Place.OfCell(sheet, column),
                $"gives only {stated.RankCosts!.Count}, but this is choice {rank}."
            );
        chosenInRow.Add(machine);
        Ranks.Add(machine, job, rank);
    }

    private InvalidDataException AnsweredTwice() =>
        Place
            .OfCell(sheet, Columns.Names)
            .Refuse(
                $"two jobs are named {Excerpt.Quoted(sheet.Text(Columns.Names))}. Remove the answer that does not count.",
                new Answer("another column holds the names", new Setting(OptionName.JobColumn, Blank: Blank.Heading))
            );
}
