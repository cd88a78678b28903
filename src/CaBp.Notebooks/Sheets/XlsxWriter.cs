using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace CaBp.Notebooks.Sheets;

/// <summary>Writes workbooks with bold, frozen headings and columns as wide as their cells.</summary>
internal static partial class XlsxWriter
{
    private const int RowsToMeasure = 1000;
    private const int NarrowestColumn = 8;
    private const int WidestColumn = 60;
    private const int LinesOfAHeading = 4;
    private const int PointsOfALine = 15;
    private const int HighestRow = 409;

    public static void Save(string path, params SheetToWrite[] sheets) =>
        AtomicFile.Replace(path, stream => Write(path, stream, sheets));

    /// <summary>Changes one part of a workbook in place.</summary>
    public static void Rewrite(Stream workbook, string partName, Func<string, string> change)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Update, leaveOpen: true);
        using var part = zip.GetEntry(partName)!.Open();
        using var reader = new StreamReader(part, leaveOpen: true);
        string changed = change(reader.ReadToEnd());
        part.SetLength(0);
        using var writer = new StreamWriter(part, leaveOpen: true);
        writer.Write(changed);
    }

    private static void Write(string path, Stream stream, SheetToWrite[] sheets)
    {
        // Writing to memory never waits. A browser has only one thread, which could not wait for a file.
        using var packed = new MemoryStream();
        WriteAsync(path, packed, sheets).GetAwaiter().GetResult();
        packed.WriteTo(stream);

        // The library cannot write the mark that Excel keeps for a typed apostrophe. It is added to the text format.
        Rewrite(stream, "xl/styles.xml", styles => TextFormat().Replace(styles, "$0 quotePrefix=\"1\""));

        // Nor does it ask for the spaces around a text to be kept, which only marked text can have.
        foreach (var (index, sheet) in sheets.Index())
        {
            if (sheet.Rows.Any(row => row.Any(IsPadded)))
                Rewrite(stream, $"xl/worksheets/sheet{index + 1}.xml", KeepSpaces);
        }
        if (Array.TrueForAll(sheets, sheet => sheet.IsForPrint))
            XlsxPages.SetUp(stream, sheets, sheet => Widths(sheet).Sum(column => column.Value));
    }

    private static bool IsPadded(object? cell) => cell is MarkedText { Text: [' ', ..] or [.., ' '] };

    private static string KeepSpaces(string xml) =>
        xml.Replace("<t>", "<t xml:space=\"preserve\">", StringComparison.Ordinal);

    private static async Task WriteAsync(string path, Stream stream, SheetToWrite[] sheets)
    {
        await using var book = await Spreadsheet.CreateNewAsync(stream);
        var styles = new Dictionary<Look, StyleId>();
        foreach (var sheet in sheets)
        {
            var widths = Widths(sheet);
            await book.StartWorksheetAsync(sheet.Name, Layout(widths));
            var numeric = FirstCells(sheet)
                .Where(cell => cell.Item is int or long or double)
                .Select(cell => cell.Index)
                .ToHashSet();
            foreach (var (row, cells) in sheet.Rows.Index())
            {
                if (row >= Limits.SheetRows || cells.Length > Limits.SheetColumns)
                    throw new NotSupportedException($"{path}: the table is larger than a sheet. Save it as .csv.");
                var styled = cells.Select((cell, column) => new Cell(Data(path, cell), StyleOf(cell, row, column)));
                await book.AddRowAsync(styled.ToArray(), sheet.IsForPrint ? Height(cells, widths) : null);
            }

            StyleId? StyleOf(object? cell, int row, int column)
            {
                bool isTitle = row == 0 || sheet.Titles.Contains(row);
                bool isOverNumbers = row == 0 && cell is not MarkedText && numeric.Contains(column);
                var look = new Look(isTitle, cell is MarkedText, isOverNumbers, sheet.IsForPrint);
                if (look == default)
                    return null;
                return styles.TryGetValue(look, out var known) ? known : styles[look] = book.AddStyle(look.ToStyle());
            }
        }
        await book.FinishAsync();
    }

    /// <summary>Each with its column.</summary>
    private static IEnumerable<(int Index, object? Item)> FirstCells(SheetToWrite sheet) =>
        sheet.Rows.Take(RowsToMeasure).SelectMany(row => row.Take(Limits.SheetColumns).Index());

    private static WorksheetOptions Layout(Dictionary<int, double> widths)
    {
        var options = new WorksheetOptions { FrozenRows = 1 };
        foreach (var (column, width) in widths)
            options.Column(column + 1).Width = width;
        return options;
    }

    /// <summary>On paper a heading wraps at its spaces, and leaves the room to the cells.</summary>
    private static Dictionary<int, double> Widths(SheetToWrite sheet)
    {
        int headings = sheet.IsForPrint ? sheet.Rows.First().Length : 0;
        return FirstCells(sheet)
            .Select((cell, at) => (cell.Index, Width: at < headings ? Wrapped(cell.Item) : Width(cell.Item)))
            .AggregateBy(cell => cell.Index, 0, (most, cell) => Math.Max(most, cell.Width))
            .ToDictionary(most => most.Key, most => Math.Clamp(1.1 * most.Value + 2, NarrowestColumn, WidestColumn));

        static int Wrapped(object? heading) =>
            Math.Max(TextOf(heading).Split(' ').Max(Width) + 1, Width(heading) / LinesOfAHeading);
    }

    /// <summary>LibreOffice does not make a row higher for text that wraps.</summary>
    private static RowOptions? Height(object?[] cells, Dictionary<int, double> widths)
    {
        double lines = cells
            .Select(
                (cell, column) =>
                    TextOf(cell).Split('\n').Sum(line => Math.Ceiling(1.15 * Width(line) / widths[column]))
            )
            .Max();
        return lines > 1 ? new() { Height = Math.Min(HighestRow, PointsOfALine * lines) } : null;
    }

    private static string TextOf(object? cell) =>
        (cell as MarkedText)?.Text ?? Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";

    // East Asian letters are twice as wide.
    private static int Width(object? cell)
    {
        string text = TextOf(cell);
        return text.Length + text.Count(letter => letter >= '\u2E80');
    }

    private static DataCell Data(string path, object? cell) =>
        cell switch
        {
            MarkedText marked => Data(path, marked.Text),
            string { Length: > Limits.CellLetters } text => throw new NotSupportedException(
                $"{path}: {Excerpt.Quoted(text)} is longer than a cell can be. Save it as .csv."
            ),

            // A cell of type text is never run as a formula. The format spells what XML cannot hold as _xHHHH_.
            string text => new(NeedsXmlEscape().Replace(text, letter => $"_x{(int)letter.Value[0]:X4}_")),
            int count => new(count),
            long or ulong or decimal => new(Convert.ToDecimal(cell, CultureInfo.InvariantCulture)),
            bool truth => new(truth),
            double number when double.IsFinite(number) => new(number),
            _ => new((string?)null),
        };

    [GeneratedRegex(@"[\x00-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex NeedsXmlEscape();

    [GeneratedRegex("<xf numFmtId=\"49\"")]
    private static partial Regex TextFormat();

    private readonly record struct Look(bool IsTitle, bool IsMarked, bool IsOverNumbers, bool IsForPrint)
    {
        public Style ToStyle() =>
            new()
            {
                Font = { Bold = IsTitle },
                Fill = { Color = IsTitle && IsForPrint ? System.Drawing.Color.Gainsboro : null },
                Format = IsMarked ? NumberFormat.Standard(StandardNumberFormat.Text) : null,
                Alignment =
                {
                    Horizontal =
                        IsForPrint ? HorizontalAlignment.Left
                        : IsOverNumbers ? HorizontalAlignment.Right
                        : default,
                    Vertical = IsForPrint ? VerticalAlignment.Top : default,
                    WrapText = IsForPrint,
                },
            };
    }
}
