using CaBp.Notebooks.Answers;
using CaBp.Rules;

namespace CaBp.Notebooks.Views;

/// <summary>The views of models and alternatives.</summary>
internal static class RuleViews
{
    private const int MostRows = 30;

    public static View Of(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        var instance = model.Instance;
        var page = new Page()
            .Title(model.ToString())
            .Costs(instance, model: model)
            .Note(instance.ForbiddenPairCount > 0 ? "– marks a forbidden pair." : null);
        if (!CostGrid.ShowsAll(instance))
            page.Note(Needs(model)).Note(Locks(model));
        int[] closable = [.. Enumerable.Range(0, instance.MachineCount).Where(model.MayClose)];
        return page.Note(closable.Length == 0 ? null : $"May close: {Names(closable, instance.MachineNames)}.")
            .Groups(model)
            .Limits(model.JobLimits, ("job", instance.JobNames), ("machines", instance.MachineNames))
            .Limits(model.MachineLimits, ("machine", instance.MachineNames), ("jobs", instance.JobNames))
            .Note(model.TeamsInWords())
            .ToView();
    }

    public static View Of(Alternative alternative)
    {
        ArgumentNullException.ThrowIfNull(alternative);
        string title = double.IsInfinity(alternative.ExtraCost)
            ? $"{ModelViews.Tick(false)} Not possible"
            : $"Extra cost {Words.Rounded(alternative.ExtraCost)}, in {Words.Count(alternative.Moves.Count, "move")}";
        return new Page().Title(title).Note(alternative.ToString()).ToView();
    }

    public static Cell Members(Instance instance, IReadOnlyList<int> machines) =>
        new(Names(machines, instance.MachineNames), IsName: true);

    public static string Names(IReadOnlyList<int> indices, IReadOnlyList<string> names) =>
        Words.List(indices.Take(Words.MostNames).Select(index => Cell.Short(names[index])), indices.Count);

    public static string? TeamsInWords(this Model model)
    {
        var shown = model.Teams.Take(Words.MostNames).Select(team => Names(team, model.Instance.JobNames));
        string more =
            model.Teams.Count > Words.MostNames
                ? $"; {Words.Count(model.Teams.Count - Words.MostNames, "more team")}"
                : "";
        return model.Teams.Count == 0 ? null : $"Together: {string.Join("; ", shown)}{more}.";
    }

    private static Page Limits(
        this Page page,
        IReadOnlyList<Limit> limits,
        (string Noun, IReadOnlyList<string> Names) owners,
        (string Noun, IReadOnlyList<string> Names) members
    )
    {
        if (limits.Count == 0)
            return page;
        Cell[] headings = [Cell.Name("limit"), Cell.Name(owners.Noun), "lower", "upper", Cell.Name(members.Noun)];
        return page.Table([headings, .. limits.Take(MostRows).Select(Row)]).LeftOut((limits.Count - MostRows, "limit"));

        Cell[] Row(Limit limit) =>
            [
                Cell.Name(limit.Name),
                Cell.Name(owners.Names[limit.Owner]),
                limit.Lower,
                Cell.Upper(limit.Upper),
                new(Names(limit.Members, members.Names), IsName: true),
            ];
    }

    private static string? Needs(Model model)
    {
        var counts = model.Jobs().CountBy(model.NeedsOf).OrderBy(count => count.Key).ToList();
        var shown = counts.Take(Words.MostNames).Select(InWords);
        return model.HasNeeds() ? $"Needs: {Words.List(shown, counts.Count)}." : null;

        static string InWords(KeyValuePair<int, int> count) =>
            $"{Words.Count(count.Key, "machine")} for {Words.Count(count.Value, "job")}";
    }

    private static string? Locks(Model model)
    {
        var instance = model.Instance;
        List<string> locks = [.. model.Jobs().SelectMany(job => model.LocksOf(job).Select(to => InWords(job, to)))];
        return locks.Count == 0 ? null : $"Locked: {Words.List(locks.Take(Words.MostNames), locks.Count)}.";

        string InWords(int job, int machine) =>
            $"{Cell.Short(instance.JobNames[job])} to {Cell.Short(instance.MachineNames[machine])}";
    }

    private static Page Groups(this Page page, Model model)
    {
        if (model.Groups.Count == 0)
            return page;
        Cell[] headings = [Cell.Name("group"), "lower", "upper", Cell.Name("machines")];
        return page.Table([headings, .. model.Groups.Take(MostRows).Select(Row)])
            .LeftOut((model.Groups.Count - MostRows, "group"));

        Cell[] Row(Group group) =>
            [Cell.Name(group.Name), group.Lower, Cell.Upper(group.Upper), Members(model.Instance, group.Machines)];
    }
}
