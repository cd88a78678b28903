using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>
/// Tells the ranked choices of a sign-up form from its other columns. The choices name machines, so they draw on one
/// set of words, and their headings are alike.
/// </summary>
internal sealed class ChoiceColumns
{
    private static readonly char[] ListSeparators = [';', ',', '|', '>', '\n'];

    private readonly Headings headings;
    private readonly Roster? machines;
    private readonly Stated stated;

    private ChoiceColumns(Headings headings, Roster? machines, Stated stated)
    {
        (this.headings, this.machines, this.stated) = (headings, machines, stated);
        var known = (machines?.Names ?? []).Concat(stated.Kept).Concat(stated.Same.Select(same => same.Key));
        WholeNames = new(known.Where(name => name.AsSpan().ContainsAny(ListSeparators)));
    }

    /// <summary>The columns of choices, best first.</summary>
    public List<int> Ranked { get; private set; } = [];

    /// <summary>Where one cell lists all of a job's choices, what stands between them.</summary>
    public char? ListSeparator { get; private set; }

    /// <summary>The known names that hold a separator, and must not be cut at it.</summary>
    private NameIndex WholeNames { get; }

    /// <summary>The columns of the jobs' names. With none, the rows are numbered.</summary>
    public int[] Names { get; private set; } = [];

    /// <summary>Takes the names and the choices of a form.</summary>
    public static ChoiceColumns Find(ListColumns columns, Roster? machines, Roster? jobs)
    {
        var (headings, stated) = (columns.Headings, columns.Stated);
        int[]? names = stated.JobColumn is { } name ? headings.RequiredColumns(Setting.NamesOf(Side.Jobs, name)) : null;
        foreach (int column in names ?? [])
            columns.Take(column, Role.Names, "jobs");

        var choices = new ChoiceColumns(headings, machines, stated);
        choices.Rank(columns, namesAreKnown: names is not null);
        foreach (var (rank, choice) in choices.Ranked.Index())
            columns.Take(choice, Role.Member, choices.ListSeparator is null ? $"choice {rank + 1}" : "choices");
        choices.Names = names ?? [columns.Take(FindNames(columns, jobs), Role.Names, "jobs")];
        return choices;
    }

    /// <summary>The machines and their bounds may be listed to the right of the choices. This is their names' column.</summary>
    public static int? MachinesBeside(ListColumns columns)
    {
        columns.FindRoles(Side.Machines);
        List<int> bounds =
        [
            .. Side.Machines.Roles.Where(columns.ByRole.ContainsKey).Select(role => columns.ByRole[role]),
        ];
        if (bounds.Count == 0)
            return null;
        columns.FindRules(Side.Machines);
        var headings = columns.Headings;
        int names = columns.Stated.MachineColumn is { } name
            ? headings.RequiredColumns(Setting.NamesOf(Side.Machines, name)).FirstOrDefault(-1)
            : columns.Free.LastOrDefault(column => column < bounds.Min(), -1);
        if (names >= 0 && !Hints.HeadsAChoice(headings.Name(names)))
            return columns.Take(names, Role.Names, "machines");
        throw headings
            .At(bounds.Min())
            .Refuse(
                "these bounds need a column of machines.",
                Answer.LeaveOut(headings.Name(bounds.Min())),
                new Answer("a column names them", new Setting(OptionName.MachineColumn, Blank: Blank.Heading))
            );
    }

    /// <summary>The choices that one cell lists.</summary>
    public string[] Split(string cell) => WholeNames.Split(cell, ListSeparator!.Value);

    /// <summary>Whether a column is headed like one of some others.</summary>
    public bool AreAlike(int column, List<int> others) =>
        others.Exists(other => other != column && Hints.AreAlike(headings.Name(column), headings.Name(other)));

    private static int FindNames(ListColumns columns, Roster? jobs)
    {
        var (headings, free) = (columns.Headings, columns.FreeForNames);
        if (free.Count > 0)
            return PairColumns.NamingMembersOf(jobs, headings, free) ?? NameColumn.Among(headings, free);
        throw headings
            .At(headings.FirstColumn)
            .Refuse(
                "no column is left for the jobs' names.",
                new Answer(
                    "the first column holds them",
                    Setting.NamesOf(Side.Jobs, headings.Pointer(headings.FirstColumn))
                ),
                new Answer("the rows have no names", Setting.NamesOf(Side.Jobs, "none"))
            );
    }

    private void Rank(ListColumns columns, bool namesAreKnown)
    {
        List<int> candidates = [.. columns.Free.Union(headings.FilledColumns.Where(columns.IsFree)).Order()];

        // The names stand before the choices, and numbered jobs could pass for numbered machines.
        if (!namesAreKnown && candidates is [var first, ..] && !Hints.HeadsAChoice(headings.Name(first)))
            candidates.RemoveAt(0);
        var found = machines is null ? SharingWords(candidates) : candidates.FindAll(NamesMachines);
        if (found.Count <= 1)
            found = FindListCell([.. found.Union(candidates)]) ?? found;
        var kept = candidates.Where(column => stated.Keeps(headings.Name(column), headings.Sheet, column: column));
        Ranked = InOrderOfRank([.. WithLookAlikes(found, candidates).Union(kept).Order()]);
        if (Ranked.Count > 0)
            return;
        throw headings
            .At(headings.FirstColumn)
            .Refuse(
                machines is null ? "nothing tells the choices from the other columns."
                    : machines.Count == 0 ? $"{machines.Sheet.Source} lists no machines."
                    : $"no column names the machines of {machines.Sheet.Source}, such as {Excerpt.QuotedList(machines.Names.Take(2))}.",
                candidates
                    .OrderBy(column => !headings.HasRepeats(column))
                    .Take(6)
                    .Select(column => new Answer(
                        $"{Excerpt.Quoted(headings.Name(column))} is a choice",
                        Setting.Keep(headings.Pointer(column))
                    ))
            );
    }

    private bool IsMachine(string text) => machines!.Index.Find(stated.Respelled(text)) != NameIndex.Missing;

    private bool NamesMachines(int column) =>
        AreMachines(headings.TextsOf(column).FindAll(text => !stated.Values.Lists(text)));

    private bool AreMachines(List<string> cells) => cells.Count > 0 && cells.Count(IsMachine) * 2 >= cells.Count;

    /// <summary>Of the groups of columns that share their words, the one that looks most like choices.</summary>
    private List<int> SharingWords(List<int> candidates)
    {
        var groups = new List<(List<int> Columns, HashSet<string> Words)>();
        foreach (int column in candidates.Where(column => headings.TextsOf(column).Count > 0))
        {
            var group = (
                Columns: new List<int> { column },
                Words: headings.TextsOf(column).ToHashSet(StringComparer.OrdinalIgnoreCase)
            );
            foreach (var other in groups.FindAll(other => Overlap(other.Words, group.Words)))
            {
                group.Columns.AddRange(other.Columns);
                group.Words.UnionWith(other.Words);
                groups.Remove(other);
            }
            groups.Add(group);
        }

        var ranked = groups
            .OrderByDescending(group => group.Columns.Count(column => Hints.HeadsAChoice(headings.Name(column))))
            .ThenByDescending(group => (group.Columns.Count - 1) * group.Words.Count)
            .Select(group => group.Columns)
            .ToList();
        bool standsOut =
            ranked is [var best, ..]
            && (best.Count > 1 || ranked.Count == 1 || Hints.HeadsAChoice(headings.Name(best[0])));
        return standsOut ? ranked[0] : [];

        static bool Overlap(HashSet<string> one, HashSet<string> other) =>
            one.Count(other.Contains) * 3 >= Math.Min(one.Count, other.Count);
    }

    /// <summary>Some forms export a ranking as one cell: "Pottery;Chess;Drama;".</summary>
    private List<int>? FindListCell(List<int> candidates)
    {
        foreach (int column in candidates)
        {
            ListSeparator = ListSeparators
                .Where(separator => HoldsLists(column, separator))
                .Cast<char?>()
                .FirstOrDefault();
            if (ListSeparator is not null)
                return [column];
        }
        return null;
    }

    private bool HoldsLists(int column, char separator)
    {
        var cells = headings.TextsOf(column).ConvertAll(cell => WholeNames.Split(cell, separator));
        var lists = cells.FindAll(cell => cell.Length > 1);
        List<string> parts = [.. lists.SelectMany(list => list)];
        if (machines is not null)
            return AreMachines(parts);

        // Where most people tick one box, the few lists are made of what the others wrote.
        var alone = cells.Where(cell => cell.Length == 1).Select(cell => cell[0]).ToHashSet();
        bool partsRepeat = parts.Distinct().Count() * 3 <= parts.Count * 2;
        int known = parts.Count(alone.Contains) * 2;
        bool partsAreKnown = known > parts.Count || (known > 0 && known == parts.Count && separator != ',');
        return (lists.Count * 2 > cells.Count && partsRepeat) || partsAreKnown;
    }

    /// <summary>Adds the columns that are headed like the choices, and the unheaded ones that follow them.</summary>
    private List<int> WithLookAlikes(List<int> found, List<int> candidates)
    {
        if (found.Count == 0 || ListSeparator is not null)
            return found;
        var all = new SortedSet<int>(found);
        foreach (int column in candidates.Except(found))
        {
            bool isEmpty = headings.TextsOf(column).Count == 0;
            bool followsAChoice = all.Contains(column - 1);
            bool isNextToAChoice = followsAChoice || all.Contains(column + 1);
            bool isNumbered = Hints.NumberIn(headings.Name(column)) is not null;
            bool isHeadedAlike =
                AreAlike(column, found) && (isEmpty || isNumbered || Hints.HeadsAChoice(headings.Name(column)));

            // "Why this choice?" is headed alike too, so where the machines are known the cells must fit.
            bool mayHoldMachines = machines is null
                ? (isNumbered && !RepeatsARank(column, found)) || isEmpty
                : isEmpty || headings.TextsOf(column).Exists(IsMachine);
            if (
                (isHeadedAlike && isNextToAChoice && mayHoldMachines) || (headings.Name(column) == "" && followsAChoice)
            )
                all.Add(column);
        }
        return [.. all];
    }

    /// <summary>As "Reason for first choice" does beside "First choice".</summary>
    private bool RepeatsARank(int column, List<int> found) =>
        found.Exists(other => Hints.NumberIn(headings.Name(other)) == Hints.NumberIn(headings.Name(column)));

    /// <summary>Left to right, unless the headings are numbered otherwise.</summary>
    private List<int> InOrderOfRank(List<int> found)
    {
        var numbers = found.ConvertAll(column => Hints.NumberIn(headings.Name(column)));
        bool areNumbered =
            numbers.TrueForAll(number => number is not null) && numbers.Distinct().Count() == numbers.Count;
        return areNumbered ? [.. found.OrderBy(column => numbers[found.IndexOf(column)])] : found;
    }
}
