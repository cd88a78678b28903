namespace CaBp.Notebooks.Sheets;

/// <summary>
/// How the sheets of one input write their numbers. They must agree on their unit. Each has its own decimal mark, and
/// borrows another's only where its own numbers, such as 1,234, leave the mark open.
/// </summary>
internal sealed class NumberConventions
{
    private readonly char? statedMark;
    private readonly List<Sheet> sheets;
    private readonly Dictionary<Sheet, NumberReader> readers = [];
    private readonly Dictionary<Spelling, UnitSeen> units = [];

    public NumberConventions(char? statedMark, params IEnumerable<Sheet> sheets)
    {
        if (statedMark is not (null or '.' or ','))
            throw new ArgumentException("The decimal mark must be '.' or ','.");
        (this.statedMark, this.sheets) = (statedMark, [.. sheets]);
    }

    public bool AllowsManyUnits { get; init; }

    /// <param name="sheet">The sheet.</param>
    /// <param name="columns">Columns that will be read as numbers. Only those can show the sheet's mark.</param>
    public NumberReader For(Sheet sheet, IEnumerable<int> columns)
    {
        if (!readers.TryGetValue(sheet, out var reader))
            readers[sheet] = reader = new(this, statedMark is { } mark ? new(mark, "the DecimalMark option") : null);
        reader.Columns.UnionWith(columns);
        return reader;
    }

    /// <summary>The mark that the rest of a sheet shows, or else another sheet. The sheet stays on its row.</summary>
    public DecimalMark? LookAhead(Sheet sheet)
    {
        long row = sheet.Row;
        var others = sheets.Where(other => other.Source != sheet.Source);
        var found = FirstShown(sheet) ?? others.Select(ShownBy).FirstOrDefault(mark => mark is not null);
        sheet.GoTo(row);
        return found;
    }

    /// <summary>Refuses a second currency, and 1:30 beside 1:30:00.</summary>
    public void CheckUnit(NumberText number, Sheet sheet, int column)
    {
        if (number.Unit == "" || AllowsManyUnits)
            return;
        if (!units.TryGetValue(number.Spelling, out var first))
        {
            units[number.Spelling] = new(number.Unit, NumberReader.Evidence(sheet, column));
        }
        else if (first.Unit != number.Unit)
        {
            string fault = number.Spelling == Spelling.Duration ? "has other parts" : "is in another currency or unit";
            throw sheet.Fault(column, $"{Excerpt.Quoted(sheet.Text(column))} {fault} than {first.ShownBy}.");
        }
    }

    /// <summary>A cell that is in another unit than a number from elsewhere; null if there is none.</summary>
    public string? CellAtOddsWith(NumberText number) =>
        number.Unit != "" && units.TryGetValue(number.Spelling, out var first) && first.Unit != number.Unit
            ? first.ShownBy
            : null;

    private DecimalMark? ShownBy(Sheet other)
    {
        if (readers.TryGetValue(other, out var reader))
            return reader.Mark;
        other.Restart();
        return other.NextRow() ? FirstShown(other) : null;
    }

    /// <summary>From the current row on.</summary>
    private DecimalMark? FirstShown(Sheet sheet)
    {
        var columns = readers.GetValueOrDefault(sheet)?.Columns;
        do
        {
            for (int column = 0; column < sheet.Width; column++)
            {
                bool counts = columns?.Contains(column) != false && sheet.Number(column) is null;
                if (counts && MarkOf(sheet.Text(column)) is { } mark)
                    return new(mark, NumberReader.Evidence(sheet, column));
            }
        } while (sheet.NextRow());
        return null;
    }

    private static char? MarkOf(ReadOnlySpan<char> text)
    {
        bool plainlyShowsNone = !text.ContainsAny(".,．，٫") || NumberReader.HasPointOrThousands(text.TrimStart('-'));
        return !plainlyShowsNone && NumberText.Parse(text) is { AsThousands: null } number ? number.DecimalMark : null;
    }

    /// <summary>A unit, and the first cell that had it.</summary>
    private readonly record struct UnitSeen(string Unit, string ShownBy);
}

/// <summary>A decimal mark, and the cell or option that shows it.</summary>
internal sealed record DecimalMark(char Letter, string ShownBy);
