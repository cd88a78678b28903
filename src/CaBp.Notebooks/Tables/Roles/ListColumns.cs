using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>A column of a list, with its role and how a view captions it.</summary>
internal sealed record ListColumn(int At, Role Role, string Caption)
{
    /// <summary>The caption of a column whose figures are given elsewhere.</summary>
    public const string Replaced = "replaced";
}

/// <summary>The roles of the columns of a list: of pairs, of choices, or of the jobs or machines themselves.</summary>
internal sealed class ListColumns
{
    private readonly Dictionary<int, ListColumn> taken = [];
    private readonly Dictionary<Role, int> byRole = [];
    private readonly List<(RuleLine Rule, int Column)> byRule = [];

    /// <param name="headings">The table.</param>
    /// <param name="stated">What the user states.</param>
    /// <param name="spared">A column that is not ignored, whatever its heading.</param>
    public ListColumns(Headings headings, Stated stated, int? spared = null)
    {
        (Headings, Stated) = (headings, stated);
        foreach (int column in stated.Ignored.SelectMany(headings.Matches).Where(column => column != spared))
            Take(column, Role.LeftOut, "ignored");
    }

    public Headings Headings { get; }

    public Stated Stated { get; }

    /// <summary>What the list is a second table of; null for the main table.</summary>
    public Side? Side { get; init; }

    /// <summary>The headed columns that have no role.</summary>
    public List<int> Free => [.. Headings.Headed.Where(IsFree)];

    /// <summary>The same with the first column, which may hold names under no heading.</summary>
    public List<int> FreeForNames => [.. Free.Append(Headings.FirstColumn).Distinct().Order().Where(IsFree)];

    public IEnumerable<ListColumn> All =>
        taken
            .Values.Concat(Free.Select(at => new ListColumn(at, Role.LeftOut, "passed over")))
            .OrderBy(column => column.At);

    /// <summary>The columns that give figures.</summary>
    public IReadOnlyDictionary<Role, int> ByRole => byRole;

    /// <summary>The columns of locks and groups.</summary>
    public IReadOnlyList<(RuleLine Rule, int Column)> ByRule => byRule;

    /// <summary>The roles that were given on no more than a hint.</summary>
    public List<Role> Inferred { get; } = [];

    public bool IsFree(int column) => !taken.ContainsKey(column);

    public int Take(int column, Role role, string caption)
    {
        taken[column] = new(column, role, caption);
        if (Tables.Side.Of(role) is not null)
            byRole[role] = column;
        return column;
    }

    /// <summary>Takes the columns that the user named for a side's rules, before any label can claim them.</summary>
    public void FindRules(Side side)
    {
        if (side.Has(Role.Needs) && FreeColumn(Stated.HeadingOf(Role.Needs)) is { } needs)
            Take(needs, Role.Needs, Role.Needs.Word());
        foreach (var line in Stated.RuleLines.Where(line => line.Side == side))
        {
            foreach (int column in (Headings.Columns(line.Heading) ?? []).Where(IsFree))
                byRule.Add((line, Take(column, line.Role, line.Role.Word())));
        }

        int? FreeColumn(string? heading) =>
            heading is not null && Headings.Column(heading) is { } column && IsFree(column) ? column : null;
    }

    /// <summary>
    /// Gives out a side's roles: what the user states first, then exact labels, then other known words.
    /// </summary>
    public void FindRoles(Side side)
    {
        foreach (var role in side.Roles)
        {
            if (Stated.HeadingOf(role) is { } heading && Headings.Column(heading) is { } column)
                Take(column, role, role.Word());
        }
        foreach (var role in side.Roles)
        {
            var labelled = Free.FindAll(column =>
                Headings.Labels[column].Role == role && !Hints.AreRanges([.. Headings.Body.Select(row => row[column])])
            );
            var exact = labelled.FindAll(column => Headings.Labels[column].Certainty == Certainty.Exact);
            if (Stated.Roles.ContainsKey(role))
                labelled.ForEach(column => Take(column, Role.LeftOut, ListColumn.Replaced));
            else if ((exact.Count > 0 ? exact : labelled) is [var first, .. var rivals])
                Take(rivals is [var second, ..] ? throw TwoOf(role, first, second) : first, role, role.Word());
        }
    }

    /// <summary>Takes a heading such as "Min Size" for a role that nothing else fills.</summary>
    public void InferRoles(Side side)
    {
        foreach (var role in side.Roles.Where(IsOpen))
        {
            var alike = Free.FindAll(column =>
                Headings.Labels[column].Resembles == role && Headings.HoldsNumbers(column)
            );
            if (alike is [var column])
                Infer(column, role);
        }
    }

    public void Infer(int column, Role role)
    {
        Take(column, role, role.Word());
        Inferred.Add(role);
    }

    /// <summary>Leaves out the columns whose figures or rules a second table gives already.</summary>
    public void YieldTo(Roster? table)
    {
        foreach (var role in table?.Figures.Keys.AsEnumerable() ?? [])
        {
            if (byRole.Remove(role, out int column))
                Take(column, Role.LeftOut, ListColumn.Replaced);
            Inferred.Remove(role);
        }
        foreach (var entry in byRule.FindAll(entry => table?.RuleCells.ContainsKey(entry.Rule) == true))
        {
            byRule.Remove(entry);
            Take(entry.Column, Role.LeftOut, ListColumn.Replaced);
        }
    }

    /// <summary>Whether neither this table nor the user has said where a role's figures are.</summary>
    public bool IsOpen(Role role) => !byRole.ContainsKey(role) && !Stated.Roles.ContainsKey(role);

    /// <summary>Whether a column has only numbers, under a heading that does not say what they are.</summary>
    public bool IsUnexplained(int column) =>
        Headings.Labels[column].Role != Role.Notes
        && !Labels.HeadsNames(Headings.Name(column))
        && Headings.HoldsNumbers(column)
        && !Headings.Body.Exists(row => row.IsWord(column));

    /// <summary>Whether a column has plain whole numbers that do not just number the rows.</summary>
    public bool CouldHoldCounts(int column) =>
        Headings.Body.TrueForAll(row =>
            row[column] == ""
            || (row.Number(column) is { Spelling: Spelling.Plain } number && Bounds.IsCount(number.Value))
        )
        && !Headings.CountsUp(column)
        && !Labels.HeadsRowNumbers(Headings.Name(column));

    /// <summary>Some roles in the order of how well they fit a column. Lower bounds never exceed another column.</summary>
    public List<Role> LikelyRoles(int column, IEnumerable<Role> roles)
    {
        var hinted = Hints.RoleOf(Headings.Labels[column]);
        bool isBelowAnother = Free.Exists(other =>
            other != column
            && CouldHoldCounts(other)
            && Math.Abs(other - column) == 1
            && Headings.Body.TrueForAll(row => !(row.Number(column)?.Value > row.Number(other)?.Value))
        );
        return [.. roles.OrderBy(role => role != hinted).ThenBy(role => isBelowAnother && role != Role.Lower)];
    }

    private InvalidDataException TwoOf(Role role, int first, int second) =>
        Headings
            .At(second)
            .Refuse(
                $"{Headings.Labels[second].Quoted} means the same as {Headings.Labels[first].Quoted}.",
                Answer.WhichHolds(role, [Headings.Pointer(first), Headings.Pointer(second)])
            );
}
