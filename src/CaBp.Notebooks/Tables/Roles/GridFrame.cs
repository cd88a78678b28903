using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Which columns of a grid hold its names and its numbers, as far as its first rows show.</summary>
internal sealed class GridFrame
{
    public GridFrame(Headings headings, IEnumerable<RuleLine> rules, Stated stated)
    {
        Headings = headings;
        foreach (var rule in rules)
        {
            if (headings.Column(rule.Heading) is { } column)
                RuleColumns[column] = rule;
        }
        var all = Enumerable.Range(headings.FirstColumn, headings.Labels.Length - headings.FirstColumn).ToList();
        all.RemoveAll(RuleColumns.ContainsKey);
        var ignored = all.FindAll(column => stated.Ignores(LabelOf(column).Name, exactly: true));
        var needs = all.FindAll(column => stated.HeadsARule(headings.Name(column)));
        var notes = all.Except(needs).Where(column => column != headings.FirstColumn && HoldsNotes(column, stated));
        List<int> candidates = [.. all.Except(ignored).Except(notes).Except(needs)];

        NamesAreStated = stated.NamedColumns.Any();
        NameColumn = NamesAreStated ? StatedNames(stated) : ProposedNames(candidates);
        var counters = candidates.FindAll(column => column < NameColumn && IdentifiesRows(column));
        Asides = [.. ignored, .. notes, .. counters];
        Columns = [.. all.Except(Asides).Where(column => column != NameColumn && LabelOf(column).Name != "")];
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

    /// <summary>Null when the rows have no names.</summary>
    public int? NameColumn { get; }

    /// <summary>The column in which a row's label would stand.</summary>
    public int NamesAt => NameColumn ?? Headings.FirstColumn;

    public bool NamesAreStated { get; }

    /// <summary>The columns that are read as numbers.</summary>
    public int[] Columns { get; }

    /// <summary>The columns that are not read at all: notes, row numbers, and those that the user left out.</summary>
    public int[] Asides { get; }

    public string Corner => Headings.RowsNoun ?? (NameColumn is { } column ? Headings.Name(column) : "");

    /// <summary>With no headings, a column goes by its letter.</summary>
    public Label LabelOf(int column) => Headings.IsAbsent ? new(Sheet.Letters(column)) : Headings.Labels[column];

    private bool HoldsNotes(int column, Stated stated) =>
        (Headings.Labels[column].Role == Role.Notes && !Headings.HoldsNumbers(column) && stated.Values.IsEmpty)
        || (Headings.Labels[column].IsKeyWord && Headings.IsEmpty(column));

    private int? StatedNames(Stated stated)
    {
        var side = stated.JobColumn is null ? Side.Machines : Side.Jobs;
        string heading = stated.NameColumn(side)!;
        return Setting.MeansNone(heading) ? null : Headings.RequiredColumn(Setting.NamesOf(side, heading));
    }

    private int? ProposedNames(List<int> candidates)
    {
        if (candidates is not [var first, ..])
            return null;
        if (Headings.IsAbsent)
            return Headings.HoldsOnlyWords(first) ? first : null;
        return Roles.NameColumn.Among(Headings, candidates);
    }

    /// <summary>Row numbers or identifiers, before the names.</summary>
    private bool IdentifiesRows(int column)
    {
        var label = Headings.Labels[column];
        if (label.IsKeyWord || Labels.HeadsRowNumbers(label.Name))
            return true;
        List<double> numbers = [.. Headings.Body.Select(row => row.Number(column)?.Value).OfType<double>()];
        return label.Role == Role.Member && numbers.Count >= 3 && numbers[0] <= 1 && SampleRow.Counts(numbers);
    }
}
