using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>A list of pairs: a row for each job and machine that may go together, with the cost.</summary>
internal sealed class PairTable : IMainTable
{
    private readonly Sheet sheet;
    private readonly Stated stated;
    private readonly NameJoin machines;
    private readonly NameJoin jobs;
    private PairList pairs = [];

    public PairTable(
        Headings headings,
        Roster? machineTable,
        Roster? jobTable,
        Stated stated,
        NumberConventions conventions
    )
    {
        (sheet, this.stated) = (headings.Sheet, stated);
        var columns = new ListColumns(headings, stated);
        columns.FindRules(Side.Machines);
        columns.FindRules(Side.Jobs);
        columns.FindRoles(Side.Machines);
        columns.FindRoles(Side.Jobs);
        At = PairColumns.Find(columns, machineTable, jobTable);
        columns.YieldTo(machineTable);
        columns.YieldTo(jobTable);

        Rows = new(columns, "pair", At.Job, At.Machine);
        machines = new(Side.Machines, machineTable, sheet, stated) { KeepsSpellingsApart = true };
        jobs = new(Side.Jobs, jobTable, sheet, stated) { KeepsSpellingsApart = true };
        ReadRows(conventions);
        (Machines, Jobs) = (machines.Roster, jobs.Roster);
        if (machines.Variants.Count + jobs.Variants.Count > 0)
            JoinSpellings();
    }

    public PairColumns At { get; }

    public ListRows Rows { get; }

    public Roster Machines { get; private set; }

    public Roster Jobs { get; private set; }

    /// <summary>The first cost that is NaN.</summary>
    public Place? NaN { get; private set; }

    /// <summary>Spellings that stay different names, because some pair would be given twice otherwise.</summary>
    public IReadOnlyList<Variant> KeptApart { get; private set; } = [];

    public IEnumerable<string> Remarks => KeptApart.Count > 0 ? [] : machines.Remarks.Concat(jobs.Remarks);

    public string Description
    {
        get
        {
            var labels = Rows.Columns.Headings.Labels;
            return $"a list of {Words.Count(pairs.Count, "pair")}, with jobs in {labels[At.Job].Quoted}, machines in "
                + $"{labels[At.Machine].Quoted} and {(stated.Maximize ? "scores" : "costs")} in {labels[At.Cost].Quoted}";
        }
    }

    public Instance Build(IEnumerable<double> penalties, IEnumerable<int> lower, IEnumerable<int> upper)
    {
        try
        {
            return Instance.FromPairs(pairs, penalties, lower, upper, Machines.Names, Jobs.Names);
        }
        catch (ArgumentException) when (FirstRepeat(pairs) is { } repeat)
        {
            // It is looked for only now, so that a sound list costs no set of its pairs.
            throw GivenTwice(Machines.Names[repeat.Machine], Jobs.Names[repeat.Job]);
        }
    }

    private static (int Machine, int Job)? FirstRepeat(PairList pairs)
    {
        long[] keys = [.. pairs.Select(pair => ((long)pair.Job << 32) | (uint)pair.Machine)];
        Array.Sort(keys);
        int index = Enumerable.Range(1, Math.Max(0, keys.Length - 1)).FirstOrDefault(k => keys[k] == keys[k - 1]);
        return index == 0 ? null : ((int)keys[index], (int)(keys[index] >> 32));
    }

    private void ReadRows(NumberConventions conventions)
    {
        var (columns, headings) = (Rows.Columns, Rows.Columns.Headings);
        var numbers = conventions.For(sheet, [At.Cost]);
        var ofMachines = new FigureColumns(columns, machines.Roster, conventions);
        var ofJobs = new FigureColumns(columns, jobs.Roster, conventions);
        int lastHeaded = headings.Headed.Last();
        for (headings.Rewind(); Rows.Next(lastHeaded); )
        {
            Rows.CheckNothingIsBeyond(lastHeaded);
            if (Rows.Ignores(sheet.Text(At.Job)))
                continue;

            // A job stays even if all of its machines are left out.
            int job = jobs.IndexOf(At.Job);
            ofJobs.Read(job);
            if (Rows.Ignores(sheet.Text(At.Machine)))
                continue;
            int machine = machines.IndexOf(At.Machine);
            ofMachines.Read(machine);
            pairs.Add(machine, job, ReadCost(numbers));
        }
    }

    private double ReadCost(NumberReader numbers)
    {
        var cost = stated.Values.AsCost(stated.Values.Read(sheet, At.Cost, numbers));
        if (cost.Spelling == Spelling.Word)
            throw Question.Refuse(UnknownWord.At(sheet, At.Cost, Rows.Columns.Headings.Name(At.Cost)));
        if (cost.Spelling == Spelling.NaN)
            NaN ??= Place.OfCell(sheet, At.Cost);
        return stated.Cost(cost.Value);
    }

    private void JoinSpellings()
    {
        var (ofMachine, ofJob) = (machines.JoinedIndices(), jobs.JoinedIndices());
        PairList joined = [];
        foreach (var (machine, job, cost) in pairs)
            joined.Add(ofMachine[machine], ofJob[job], cost);
        if (FirstRepeat(joined) is null)
            (pairs, Machines, Jobs) = (joined, Machines.Joined(ofMachine), Jobs.Joined(ofJob));
        else
            KeptApart = [.. machines.Variants.Values, .. jobs.Variants.Values];
    }

    private InvalidDataException GivenTwice(string machine, string job)
    {
        var rows = new List<long>();
        for (Rows.Columns.Headings.Rewind(); rows.Count < 2 && sheet.NextRow(); )
        {
            if (Names(Jobs, At.Job, job) && Names(Machines, At.Machine, machine))
                rows.Add(sheet.Row);
        }
        string pair = $"{Excerpt.Quoted(job)} on {Excerpt.Quoted(machine)}";
        return sheet.Fault(rows[^1], At.Job, $"{pair} is given twice, first in {sheet.RowPlace(rows[0])}.");

        bool Names(Roster roster, int column, string name) =>
            roster.Find(sheet, column) is >= 0 and var index && roster.Names[index] == name;
    }
}
