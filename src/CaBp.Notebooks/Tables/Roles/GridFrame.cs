using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Which columns of a grid hold its names and its numbers, as far as its first rows show.</summary>
internal sealed class GridFrame
{
    private readonly Stated stated;
    private readonly Dictionary<int, string> shortNames;

    public GridFrame(Headings headings, IEnumerable<RuleLine> rules, Stated stated)
    {
        (Headings, this.stated) = (headings, stated);
        shortNames = SavedForm.HasItsHeadings(headings) ? [] : WithoutSharedText(headings);
        foreach (var rule in rules)
        {
            if (headings.Column(rule.Heading) is { } column)
                RuleColumns[column] = rule;
        }
        var all = Enumerable.Range(headings.FirstColumn, headings.Labels.Length - headings.FirstColumn).ToList();
        all.RemoveAll(RuleColumns.ContainsKey);
        var ignored = all.FindAll(IsIgnored);
        var needs = all.FindAll(column => stated.HeadsARule(headings.Name(column)));
        var notes = all.Except(needs).Where(column => column != headings.FirstColumn && HoldsNotes(column)).ToList();
        List<int> candidates = [.. all.Except(ignored).Except(notes).Except(needs)];

        NamesAreStated = stated.NamedColumns.Any();
        Names = NamesAreStated ? StatedNames() : ProposedNames(candidates);
        var counters = candidates.Except(Names).Where(column => column < NameColumn && IdentifiesRows(column));
        Asides = [.. ignored.Union(notes).Union(counters).Except(Names)];
        Columns = [.. all.Except(Asides).Except(Names).Where(column => headings.Name(column) != "")];
        if (Columns.Length > 0)
            return;
        throw headings
            .At(headings.FirstColumn)
            .Refuse(
                "this looks like the heading row, but it has only one column. "
                    + "A table has a name, then a cost for each machine."
            );
    }

    public Headings Headings { get; }

    /// <summary>The columns of locks and groups. They hold names, so they stay out of the numbers.</summary>
    public Dictionary<int, RuleLine> RuleColumns { get; } = [];

    /// <summary>The columns that make up the rows' names; none when the rows have no names.</summary>
    public int[] Names { get; }

    public int? NameColumn => Names is [var first, ..] ? first : null;

    /// <summary>The column in which a row's label would stand.</summary>
    public int NamesAt => NameColumn ?? Headings.FirstColumn;

    public bool NamesAreStated { get; }

    /// <summary>The columns that are read as numbers.</summary>
    public int[] Columns { get; }

    /// <summary>The columns that are not read at all: notes, row numbers, and those that the user left out.</summary>
    public int[] Asides { get; }

    public string Corner =>
        Headings.RowsNoun ?? (Headings.IsAbsent ? "" : string.Join(" + ", Names.Select(Headings.Name)));

    public Label LabelOf(int column) =>
        shortNames.TryGetValue(column, out string? name)
            ? new(name, Certainty: Certainty.Marked)
            : Headings.Labels[column];

    /// <summary>A form heads its columns "Rank these [Chess]" or "Which would you like? - Chess".</summary>
    private static Dictionary<int, string> WithoutSharedText(Headings headings)
    {
        var split = headings.Headed.Select(column => (Column: column, Parts: Split(headings.Name(column))));
        var questions = split
            .Where(heading => heading.Parts is not null)
            .GroupBy(heading => heading.Parts!.Value.Shared);
        if (questions.Where(question => question.Count() > 1).ToList() is not [var only])
            return [];

        // "Ann [day]" and "Ann [night]" share a name, and no question.
        bool hasOthers = headings
            .Headed.Except(only.Select(heading => heading.Column))
            .Any(column => headings.Labels[column].Role == Role.Member && headings.HoldsNumbers(column));
        int words = Labels.WordsOf(only.Key).Length;
        bool isAQuestion =
            only.Key.AsSpan().ContainsAny('?', ':')
            || headings.HoldsTimestamps(headings.FirstColumn)
            || (words > 1 && !hasOthers)
            || (words > 3 && !only.Key.Any(char.IsDigit));
        return isAQuestion ? only.ToDictionary(heading => heading.Column, heading => heading.Parts!.Value.Own) : [];

        static (string Shared, string Own)? Split(string heading) =>
            Hints.InBrackets(heading) is { } own ? (heading[..heading.IndexOf('[', StringComparison.Ordinal)], own)
            : heading.Split(" - ", 2) is [var shared, var rest] && shared.Count(char.IsWhiteSpace) >= 3 ? (shared, rest)
            : null;
    }

    private bool IsIgnored(int column) =>
        stated.Ignores(Headings.Name(column), exactly: true)
        || stated.Ignored.Any(name =>
            Headings.Sheet.Addressed(name) is not null && Headings.Matches(name).Contains(column)
        );

    private bool HoldsNotes(int column)
    {
        var label = LabelOf(column);
        bool isOfNotes =
            label.Role == Role.Notes
            && !Headings.HoldsNumbers(column)
            && !Headings.Body.Exists(row => stated.Values.Lists(row[column]));
        return isOfNotes
            || (label.IsKeyWord && Headings.IsEmpty(column))
            || (IsLoneDuration(column) && !stated.Keeps(label.Name));
    }

    /// <summary>"1 hour 30 mins" is a remark, unless the other numbers are times too.</summary>
    private bool IsLoneDuration(int column) =>
        Headings.Body.Count(row => row.Number(column) is { IsInWords: true }) * 2 > Headings.Body.Count
        && !Headings.Body.Exists(row =>
            row.Columns.Any(other => other != column && row.Number(other) is { Unit: "min" })
        )
        && Headings.Body[0].Columns.Any(other => other != Headings.FirstColumn && Headings.Body[0].IsBareNumber(other));

    private int[] StatedNames()
    {
        var side = stated.JobColumn is null ? Side.Machines : Side.Jobs;
        return Headings.RequiredColumns(Setting.NamesOf(side, stated.NameColumn(side)!));
    }

    private int[] ProposedNames(List<int> candidates)
    {
        if (candidates is not [var first, ..])
            return [];
        if (Headings.IsAbsent)
            return Headings.HoldsOnlyWords(first) ? [first] : [];
        return [Roles.NameColumn.Among(Headings, candidates)];
    }

    /// <summary>Row numbers or identifiers, before the names.</summary>
    private bool IdentifiesRows(int column)
    {
        var label = Headings.Labels[column];
        if (label.IsKeyWord || Labels.HeadsRowNumbers(label.Name))
            return true;
        return label.Role == Role.Member
            && Headings.CountsUp(column)
            && Headings.Body.Min(row => row.Number(column)?.Value) <= 1;
    }
}
