using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The three columns that a list of pairs needs.</summary>
internal readonly record struct PairColumns(int Job, int Machine, int Cost)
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
        int? job = Stated(OptionName.JobColumn, stated.JobColumn, Role.Names, "jobs");
        int? machine = Stated(OptionName.MachineColumn, stated.MachineColumn, Role.Names, "machines");
        int? cost = Stated(OptionName.CostColumn, stated.CostColumn, Role.Member, "costs");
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
        if (job is null || machine is null)
            throw Missing(
                job is null ? "job" : "machine",
                job is null ? OptionName.JobColumn : OptionName.MachineColumn
            );
        cost ??= Take(FindCost(), Role.Member, "costs");
        return new(job.Value, machine.Value, cost ?? throw Missing("cost", OptionName.CostColumn));

        int? Stated(OptionName option, string? name, Role role, string caption) =>
            name is null ? null : columns.Take(headings.RequiredColumn(new(option, name)), role, caption);

        int? Take(int? column, Role role, string caption) =>
            column is { } found ? columns.Take(found, role, caption) : null;

        int? Only(Predicate<int> fits) => columns.Free.FindAll(fits) is [var only] ? only : null;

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

        InvalidDataException Missing(string noun, OptionName option) =>
            headings
                .At(headings.FirstColumn)
                .Refuse(
                    $"a list of pairs needs one column headed \"{noun}\".",
                    columns.Free.Select(column => new Answer(
                        $"that is {headings.Labels[column].Quoted}",
                        new Setting(option, headings.Name(column))
                    ))
                );
    }
}
