using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tables.Profiles;

/// <summary>A table's headings, and what the first rows hold below each of them.</summary>
internal sealed class Headings
{
    private const int RowsToSample = 1000;
    private const int CellsToSample = 50_000;

    /// <param name="sheet">The table.</param>
    /// <param name="sample">Its first rows.</param>
    /// <param name="index">Which of them holds the headings; −1 for none.</param>
    public Headings(Sheet sheet, List<SampleRow> sample, int index)
    {
        Sheet = sheet;
        Titles = sample[..Math.Max(0, index)];
        Body = [.. sample.Skip(index + 1).Where(row => row.Filled > 1 || index < 0)];
        IsAbsent = index < 0;
        var next = sample.ElementAtOrDefault(index + 1);
        bool namesTheRows = !IsAbsent && next is { Filled: 1 } && Profiles.Labels.Read(next[next.First]).IsKeyWord;
        RowsNoun = namesTheRows ? next![next.First] : null;
        Row = IsAbsent ? sample[0].Row - 1 : sample[index].Row;
        FirstColumn = Body.Append(sample[Math.Max(0, index)]).Min(row => row.First);
        sheet.GoTo(IsAbsent ? sample[0].Row : Row);
        int width = Math.Max(FirstColumn + 1, sheet.Width);
        Labels = [.. Enumerable.Range(0, width).Select(column => IsAbsent ? new("") : sheet.Label(column))];
    }

    public Sheet Sheet { get; }

    /// <summary>The heading row's number. The table's own rows come after it.</summary>
    public long Row { get; }

    public bool IsAbsent { get; }

    /// <summary>pandas prints what the rows are, such as "job", alone on the line below the headings.</summary>
    public string? RowsNoun { get; }

    public int FirstColumn { get; }

    /// <summary>Every heading, by column. Blank ones have an empty name.</summary>
    public Label[] Labels { get; }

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
        if (Row == 0 && !Sheet.StartsWithHeadings)
            Sheet.Restart();
        else
            Sheet.GoTo(Row);
    }

    public string Name(int column) => column < Labels.Length ? Labels[column].Name : "";

    /// <summary>The column with a heading that the user named, if there is one.</summary>
    public int? Column(string name) =>
        NameIndex.Matches(name, [.. Labels.Select(label => label.Name)]) switch
        {
            [] => null,
            [var only] => only,
            [_, var second, ..] => throw At(second)
                .Refuse($"two columns are headed {Excerpt.Quoted(name)}. Rename one."),
        };

    /// <summary>The column that a stated option names.</summary>
    public int RequiredColumn(Setting stated)
    {
        if (Column(stated.Value) is { } column)
            return column;
        string cause = $"names no column. The headings are {Excerpt.QuotedList(Headed.Select(Name))}.";
        throw stated.Refuse(Place.Of(Sheet), cause);
    }

    /// <summary>A column's cells in the first rows that are not blank. The first call moves the sheet.</summary>
    public List<string> CellsOf(int column) => LongSample.ConvertAll(row => row.ElementAtOrDefault(column) ?? "");

    /// <summary>The same without those that are empty.</summary>
    public List<string> TextsOf(int column) => CellsOf(column).FindAll(text => !NumberText.MeansEmpty(text));

    public bool HoldsOnlyWords(int column) => Body.Count > 0 && Body.TrueForAll(row => row.IsWord(column));

    public bool IsEmpty(int column) => Body.TrueForAll(row => row[column] == "");

    public bool HoldsNumbers(int column) => Body.Exists(row => row.Number(column) is not null);

    /// <summary>Whether a column is one of remarks, which many rows leave empty.</summary>
    public bool HoldsRemarks(int column) => !HoldsNumbers(column) && Body.Exists(row => row.IsWord(column));

    public bool HasRepeats(int column) =>
        Body.Select(row => row[column]).Where(text => text != "").CountBy(text => text).Any(text => text.Value > 1);

    /// <summary>The cell of a heading.</summary>
    public Place At(int column) => Place.OfCell(Sheet, Row, column);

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
