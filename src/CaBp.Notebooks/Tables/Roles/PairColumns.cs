using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The columns of a list of pairs.</summary>
/// <param name="Job">Those of the job's name. With none, each row is a job of its own.</param>
/// <param name="Machine">Those of the machine's name.</param>
/// <param name="Cost">That of the cost. With none, every pair costs 0.</param>
internal sealed record PairColumns(int[] Job, int[] Machine, int? Cost)
{
    /// <summary>Whether the headings say that this is a list of pairs.</summary>
    /// <param name="labels">The headings.</param>
    /// <param name="isLikely">With a second table at hand, "edge server" will do as well as "server".</param>
    public static bool AreIn(IReadOnlyList<Label> labels, bool isLikely)
    {
        bool hasCost = labels.Any(label => Labels.MeansCost(label.Name));
        return Has(Side.Jobs) && Has(Side.Machines);

        bool Has(Side side) =>
            labels.Any(label => (label.IsKeyWord || (isLikely && hasCost)) && Labels.Means(side, label.Name));
    }

    /// <summary>The column of which most cells are names from a roster, if there is just one.</summary>
    public static int? NamingMembersOf(Roster? roster, Headings headings, IEnumerable<int> columns)
    {
        if (roster is null)
            return null;
        var naming = columns.Where(column =>
            headings.Body.Count(row => roster.Index.Find(row[column]) >= 0) * 2 > headings.Body.Count
        );
        return naming.ToList() is [var only] ? only : null;
    }

    public static PairColumns Find(ListColumns columns, Roster? machineTable, Roster? jobTable)
    {
        var (headings, stated) = (columns.Headings, columns.Stated);
        int[]? job = Stated(OptionName.JobColumn, stated.JobColumn, Role.Names, "jobs");
        int[]? machine = Stated(OptionName.MachineColumn, stated.MachineColumn, Role.Names, "machines");
        int[]? cost = Stated(OptionName.CostColumn, stated.CostColumn, Role.Member, "costs");
        job ??= Take(Headed("job", name => Labels.Means(Side.Jobs, name)), Role.Names, "jobs");
        machine ??= Take(Headed("machine", name => Labels.Means(Side.Machines, name)), Role.Names, "machines");
        job ??= Take(NamingMembersOf(jobTable, headings, columns.Free), Role.Names, "jobs");
        machine ??= Take(NamingMembersOf(machineTable, headings, columns.Free), Role.Names, "machines");

        // With one column of names known, the only other column of words is the other.
        if (job is not null || machine is not null)
        {
            job ??= Take(Only(headings.HoldsOnlyWords), Role.Names, "jobs");
            machine ??= Take(Only(headings.HoldsOnlyWords), Role.Names, "machines");
        }
        if (headings.IsAbsent)
        {
            job ??= Take(columns.Free.Cast<int?>().FirstOrDefault(), Role.Names, "jobs");
            machine ??= Take(columns.Free.Cast<int?>().FirstOrDefault(), Role.Names, "machines");
        }
        if (job is null && machine is null && LayoutProposal.PairShape(headings, columns.Free) is { } shape)
            throw Missing("job", LayoutProposal.AsPairs(headings, shape));
        if (job is null || machine is null)
            throw job is null
                ? Missing("job", Each(OptionName.JobColumn, false))
                : Missing("machine", Each(OptionName.MachineColumn, false));
        cost ??= Take(FindCost(), Role.Member, "costs");
        var areEqual = new Answer("all listed pairs are equally good", new Setting(OptionName.CostColumn, "none"));
        return cost is null
            ? throw Missing("cost", [.. Each(OptionName.CostColumn, true), areEqual])
            : new(job, machine, cost is [var only, ..] ? only : null);

        int[]? Stated(OptionName option, string? name, Role role, string caption) =>
            name is null
                ? null
                : Array.ConvertAll(headings.RequiredColumns(new(option, name)), column =>
                    columns.Take(column, role, caption)
                );

        int[]? Take(int? column, Role role, string caption) =>
            column is { } found ? [columns.Take(found, role, caption)] : null;

        int? Only(Predicate<int> fits) => columns.Free.FindAll(fits) is [var one] ? one : null;

        int? Headed(string noun, Func<string, bool> means) =>
            Only(column => means(headings.Name(column)))
            ?? Only(column => NameIndex.AreAlike(headings.Name(column), noun));

        // "Setup time" beside "fee" is not surely the cost.
        int? FindCost()
        {
            int? headed = Headed("cost", Labels.MeansCost);
            if (headed is { } column && headings.Name(column).Contains("cost", StringComparison.OrdinalIgnoreCase))
                return column;
            return Only(MayHoldCosts) ?? Only(column => headings.Labels[column].Role != Role.Notes);
        }

        bool MayHoldCosts(int column) =>
            headings.Labels[column].Role != Role.Notes
            && (headings.HoldsNumbers(column) || headings.Body.Exists(row => stated.Values.Lists(row[column])));

        // A cost differs from pair to pair. A job's own figure, such as its weight, has fewer different values.
        IEnumerable<Answer> Each(OptionName option, bool isCost) =>
            columns
                .Free.Where(column => !headings.IsEmpty(column))
                .OrderBy(column => MayHoldCosts(column) != isCost)
                .ThenByDescending(column => isCost && Hints.HeadsAFigure(headings.Name(column)))
                .ThenBy(column => headings.TextsOf(column).Count * 2 < headings.CellsOf(column).Count)
                .ThenByDescending(column =>
                    isCost
                    && !headings.CountsUp(column)
                    && headings.RepeatsIn([.. job!, column]) < headings.RepeatsIn(job!)
                )
                .Take(6)
                .Select(column => new Answer(
                    $"that is {headings.Labels[column].Quoted}",
                    new Setting(option, headings.Pointer(column))
                ));

        InvalidDataException Missing(string noun, IEnumerable<Answer> answers) =>
            headings
                .At(headings.FirstColumn)
                .Refuse(
                    $"a list of pairs needs one column headed \"{noun}\", or else you must say which it is.",
                    answers
                );
    }
}
