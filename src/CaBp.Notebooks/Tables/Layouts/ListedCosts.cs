using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>What the pairs cost that a list lacks, and the pairs that the user forbids besides.</summary>
internal static class ListedCosts
{
    /// <param name="listed">The instance of the listed pairs alone.</param>
    /// <param name="pairs">Those pairs. One that is listed as forbidden stays so.</param>
    /// <param name="unlisted">What each job's other pairs cost.</param>
    /// <param name="source">What messages call the list.</param>
    public static Instance WithUnlisted(
        Instance listed,
        IEnumerable<(int Machine, int Job, double Cost)> pairs,
        Func<int, double> unlisted,
        string source
    )
    {
        Limits.Check(source, (long)listed.MachineCount * listed.JobCount, Limits.Cells, "pairs with the unlisted ones");
        var marked = pairs
            .Where(pair => double.IsInfinity(pair.Cost))
            .Select(pair => (pair.Machine, pair.Job))
            .ToHashSet();
        return Instance.FromFunction(
            Cost,
            listed.Penalties,
            listed.Lower,
            listed.Upper,
            listed.MachineNames,
            listed.JobNames
        );

        double Cost(int machine, int job) =>
            listed.Cost(machine, job) is var cost && (double.IsFinite(cost) || marked.Contains((machine, job)))
                ? cost
                : unlisted(job);
    }

    /// <summary>Forbids the machines that a column names for each job, and the pairs of a table of their own.</summary>
    public static Instance WithoutForbidden(
        Instance instance,
        Roster machines,
        Roster jobs,
        Sheet? table,
        Stated stated
    )
    {
        var cells = jobs.RuleCells.Where(entry => entry.Key.Role == Role.Forbid).SelectMany(entry => entry.Value);
        var forbidden = cells
            .Concat(table is null ? [] : CellsOf(table, machines, jobs, stated))
            .SelectMany(cell => cell.NamedIn(machines, stated, Unknown).Select(machine => (machine, cell.Member)))
            .ToHashSet();
        return forbidden.Count == 0
            ? instance
            : instance.WithCosts(
                (machine, job, cost) => forbidden.Contains((machine, job)) ? double.PositiveInfinity : cost
            );

        string Unknown(string name) => $"{Excerpt.Quoted(name)} is forbidden here, but no machine has that name.";
    }

    /// <summary>The table's columns are told by the names in them, so its headings may be any words, or missing.</summary>
    private static List<RuleCell> CellsOf(Sheet table, Roster machines, Roster jobs, Stated stated)
    {
        var headings = HeadingRow.Find(table);
        int ofJobs = ColumnNaming(jobs, except: -1);
        int ofMachines = ColumnNaming(machines, except: ofJobs);
        CheckIsAList();
        var cells = new List<RuleCell>();
        for (table.Restart(); table.NextRow(); )
        {
            string name = stated.Respelled(table.Label(ofJobs).Name);
            if (name == "" || table.IsBlank(ofMachines) || stated.Ignores(name))
                continue;
            int job = jobs.Index.Find(name);
            if (job >= 0 && (table.Row > headings.Row || Names(machines, $"{table.Text(ofMachines)}")))
                RuleCell.Collect(cells, job, table, ofMachines);
            else if (table.Row > headings.Row)
                throw Question.Refuse(jobs.AskAbout(name, Place.OfCell(table, ofJobs), RowFaults.LeaveOutRow(table)));
        }
        return cells;

        // Every row forbids, so a grid of marks or a column of yes and no would be misread.
        void CheckIsAList()
        {
            if (
                headings.Headed.Count(column => Names(machines, headings.Name(column))) > 1
                && !headings.TextsOf(ofMachines).Exists(cell => Names(machines, cell))
            )
                throw table.Fault(
                    "forbidden pairs are listed one to a row, with the two names, and not as a grid of marks."
                );
            foreach (int column in headings.Headed.Except([ofJobs, ofMachines]))
            {
                var marks = headings.CellsOf(column);
                bool tellsRowsApart =
                    marks.TrueForAll(mark => mark.Length <= 1 || RatingWords.IsRating(mark))
                    && marks.Distinct().Count() > 1;
                if (tellsRowsApart)
                    throw headings
                        .At(column)
                        .Refuse(
                            $"{Excerpt.Quoted(headings.Name(column))} seems to say which rows count, but every row of this table forbids. Delete that column, and the rows that do not forbid."
                        );
            }
        }

        bool Names(Roster roster, string cell) =>
            roster.Index.NamesIn(cell).Any(name => roster.Index.Find(stated.Respelled(name)) >= 0);

        int ColumnNaming(Roster roster, int except)
        {
            var columns = Enumerable.Range(0, headings.Labels.Length).Where(column => column != except);
            var counts = columns.Select(column =>
                (
                    Column: column,
                    Count: headings.TextsOf(column).Append(headings.Name(column)).Count(cell => Names(roster, cell))
                )
            );
            return counts
                .Where(entry => entry.Count > 0)
                .OrderByDescending(entry => entry.Count)
                .Select(entry => (int?)entry.Column)
                .FirstOrDefault()
                ?? throw table.Fault(
                    $"a table of forbidden pairs needs a column with names such as {Excerpt.QuotedList(roster.Names.Take(2))}."
                );
        }
    }
}
