using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tables.Profiles;

/// <summary>A table's headings, and what the first rows hold below each of them.</summary>
internal sealed class Headings
{
    private const int RowsToSample = 1000;
    private const int CellsToSample = 50_000;
    private const int LongestPointer = 60;

    // The last row before the table's own. Without headings it need not be Row, which a range may hide.
    private readonly long? rowBefore;

    /// <param name="sheet">The table.</param>
    /// <param name="sample">Its first rows.</param>
    /// <param name="index">Which of them holds the headings; −1 for none.</param>
    /// <param name="count">How many rows the headings take, down to that one.</param>
    public Headings(Sheet sheet, List<SampleRow> sample, int index, int count = 1)
    {
        Sheet = sheet;
        Titles = sample[..Math.Max(0, index - count + 1)];
        Body = [.. sample.Skip(index + 1).Where(row => row.Filled > 1 || index < 0)];
        IsAbsent = index < 0;
        var next = sample.ElementAtOrDefault(index + 1);
        bool namesTheRows = !IsAbsent && next is { Filled: 1 } && Profiles.Labels.Read(next[next.First]).IsKeyWord;
        RowsNoun = namesTheRows ? next![next.First] : null;
        Row = IsAbsent ? sample[0].Row - 1 : sample[index].Row;
        FirstColumn = Body.Concat(sample.Skip(Titles.Count).Take(count)).Min(row => row.First);
        for (sheet.Restart(); sheet.NextRow() && sheet.Row <= Row; )
            rowBefore = sheet.Row;
        sheet.GoTo(IsAbsent ? sample[0].Row : Row);
        int width = Math.Max(FirstColumn + 1, sheet.Width);
        Labels = [.. Enumerable.Range(0, width).Select(LabelOf)];

        Label LabelOf(int column) =>
            IsAbsent ? new(column < FirstColumn ? "" : Sheet.Letters(column))
            : count > 1 ? Profiles.Labels.Read(SampleRow.Joined(sample[(index - count + 1)..(index + 1)], column))
            : sheet.Label(column);
    }

    public Sheet Sheet { get; }

    /// <summary>The heading row's number. The table's own rows come after it.</summary>
    public long Row { get; }

    public bool IsAbsent { get; }

    /// <summary>pandas prints what the rows are, such as "job", alone on the line below the headings.</summary>
    public string? RowsNoun { get; }

    public int FirstColumn { get; }

    /// <summary>Every heading, by column. Blank ones have an empty name. With no headings, a column goes by its letter.</summary>
    public Label[] Labels { get; private set; }

    public List<SampleRow> Titles { get; }

    /// <summary>The first rows below the headings.</summary>
    public List<SampleRow> Body { get; }

    /// <summary>The columns that have a heading.</summary>
    public IEnumerable<int> Headed => Enumerable.Range(0, Labels.Length).Where(column => Labels[column].Name != "");

    /// <summary>The columns that hold something in the first rows, with or without a heading.</summary>
    public IEnumerable<int> FilledColumns =>
        LongSample
            .SelectMany(row => row.Index())
            .Where(cell => !NumberText.MeansEmpty(cell.Item))
            .Select(cell => cell.Index)
            .Distinct();

    private List<string[]> LongSample => field ??= ReadLongSample();

    /// <summary>Puts the sheet before the table's first row.</summary>
    public void Rewind()
    {
        if (rowBefore is { } row)
            Sheet.GoTo(row);
        else
            Sheet.Restart();
    }

    public string Name(int column) => column < Labels.Length ? Labels[column].Name : "";

    public string Quoted(int[] columns) =>
        columns.Length == 0 ? "no column" : string.Join(" + ", columns.Select(column => Excerpt.Quoted(Name(column))));

    /// <summary>The columns that the user means by a heading, or else by an address.</summary>
    public List<int> Matches(string name)
    {
        var headed = NameIndex.Matches(name, [.. Labels.Select(label => label.Name)]);
        return headed.Count == 0 && Sheet.Addressed(name) is { IsColumns: true } area
            ? [.. Enumerable.Range(0, Labels.Length).Where(area.HasColumn)]
            : headed;
    }

    /// <summary>The one column that the user means, if there is any.</summary>
    public int? Column(string name) =>
        Matches(name) switch
        {
            [] => null,
            [var only] => only,
            [var first, var second, ..] => throw At(second)
                .Refuse(
                    $"two columns are headed {Excerpt.Quoted(name)}. Name one by its address, such as {Sheet.ColumnAddress(first)}."
                ),
        };

    /// <summary>The columns that make up a name, as in "First + Last". Null if some are not there.</summary>
    public int[]? Columns(string names)
    {
        int?[] columns = Column(names) is { } whole
            ? [whole]
            : [.. names.Split('+').Select(name => Column(name.Trim()))];
        return columns.Contains(null) ? null : [.. columns.OfType<int>()];
    }

    /// <summary>The columns that a stated option names. "none" names none.</summary>
    public int[] RequiredColumns(Setting stated)
    {
        if (Setting.MeansNone(stated.Value) && !Labels.Any(label => label.Name == stated.Value))
            return [];
        string cause = $"names no column. The headings are {Excerpt.QuotedList(Headed.Select(Name))}.";
        return Columns(stated.Value) ?? throw stated.Refuse(Place.Of(Sheet), cause);
    }

    /// <summary>How an option can name a column: by its heading if that is short and its own, or else by its address.</summary>
    public string Pointer(int column)
    {
        string name = Name(column);
        bool isHandy = !IsAbsent && name.Length is > 0 and <= LongestPointer && !name.Any(char.IsControl);
        return isHandy && Matches(name).Count == 1 ? name : Sheet.ColumnAddress(column);
    }

    /// <summary>Gives a column that has no heading its address for one, if the user has named it so.</summary>
    public void HeadByAddress(string text)
    {
        if (Sheet.Addressed(text) is not { IsColumns: true } area || area.Left != area.Right || Name(area.Left) != "")
            return;
        Labels = [.. Labels, .. Enumerable.Repeat(new Label(""), Math.Max(0, area.Left + 1 - Labels.Length))];
        Labels[area.Left] = new(text, Certainty: Certainty.Marked);
    }

    /// <summary>A column's cells in the first rows that are not blank. The first call moves the sheet.</summary>
    public List<string> CellsOf(int column) => LongSample.ConvertAll(row => row.ElementAtOrDefault(column) ?? "");

    /// <summary>The same without those that are empty.</summary>
    public List<string> TextsOf(int column) => CellsOf(column).FindAll(text => !NumberText.MeansEmpty(text));

    public bool HoldsOnlyWords(int column) => Body.Count > 0 && Body.TrueForAll(row => row.IsWord(column));

    /// <summary>Whether a column could name the rows, though a few of its cells are empty or stand twice.</summary>
    public bool HoldsMostlyNames(int column) =>
        !HoldsTimestamps(column)
        && Body.Where(row => row.IsWord(column)).DistinctBy(row => row[column]).Count() * 5 >= Body.Count * 3;

    /// <summary>Whether a column numbers the rows.</summary>
    public bool CountsUp(int column) =>
        Body.Select(row => row.Number(column)?.Value).OfType<double>().ToList() is { Count: >= 3 } numbers
        && SampleRow.Counts(numbers);

    public bool HoldsTimestamps(int column) => Body.Count(row => Hints.IsDate(row[column])) * 2 > Body.Count;

    /// <summary>Whether a third of the different texts of one column, or more, stand in another too.</summary>
    public bool ShareWords(int one, int other)
    {
        var (own, others) = (WordsOf(one), WordsOf(other));
        return own.Count(others.Contains) is > 0 and var shared && shared * 3 >= Math.Min(own.Count, others.Count);
    }

    public HashSet<string> WordsOf(int column) => TextsOf(column).ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>How many of the first rows repeat an earlier one in all of some columns.</summary>
    public int RepeatsIn(params int[] columns)
    {
        var keys = LongSample
            .Select(row => string.Join('\n', columns.Select(row.ElementAtOrDefault)))
            .Where(key => key.Trim() != "")
            .ToList();
        return keys.Count - keys.Distinct(StringComparer.OrdinalIgnoreCase).Count();
    }

    public bool IsEmpty(int column) => Body.TrueForAll(row => row[column] == "");

    public bool HoldsNumbers(int column) => Body.Exists(row => row.Number(column) is not null);

    /// <summary>Whether a column is one of remarks, which many rows leave empty.</summary>
    public bool HoldsRemarks(int column) => !HoldsNumbers(column) && Body.Exists(row => row.IsWord(column));

    public bool HasRepeats(int column) =>
        Body.Select(row => row[column]).Where(text => text != "").CountBy(text => text).Any(text => text.Value > 1);

    /// <summary>The cell of a heading.</summary>
    public Place At(int column) => Place.OfCell(Sheet, IsAbsent ? Row + 1 : Row, column);

    /// <summary>A question about a column. Its text follows the heading.</summary>
    public Question Ask(int column, string text, params IEnumerable<Answer> answers) =>
        new(Place.OfColumn(Sheet, column), Name(column), $"{Excerpt.Quoted(Name(column))} {text}", [.. answers]);

    private List<string[]> ReadLongSample()
    {
        var rows = new List<string[]>();
        int most = Math.Clamp(CellsToSample / Labels.Length, Body.Count, RowsToSample);
        for (Rewind(); rows.Count < most && Sheet.NextRow(); )
        {
            if (!Sheet.IsRowBlank())
                rows.Add([.. Enumerable.Range(0, Sheet.Width).Select(column => $"{Sheet.Text(column).Trim()}")]);
        }
        return rows;
    }
}
