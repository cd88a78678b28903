using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace CaBp.Notebooks.Sheets;

/// <summary>Text that a spreadsheet, or our reader, would take for something else unless it is marked.</summary>
internal sealed record MarkedText(string Text);

/// <summary>A sheet to write. Its first row is the headings.</summary>
/// <param name="Name">Its name in a workbook.</param>
/// <param name="Rows">A cell is a string, a <see cref="MarkedText"/>, a number, or null or +∞ for empty.</param>
internal sealed record SheetToWrite(string Name, IEnumerable<object?[]> Rows)
{
    /// <summary>Whether it is laid out for paper.</summary>
    public bool IsForPrint { get; init; }

    /// <summary>The rows, from 0, that each begin a list. A list is kept on one page if it fits.</summary>
    public HashSet<int> Titles { get; init; } = [];
}

/// <summary>Writes CSV and TSV in UTF-8, the same in every culture.</summary>
internal static class CsvWriter
{
    /// <param name="path">A .csv or .tsv file.</param>
    /// <param name="texts">All text in the rows. Excel reads any beyond ASCII only after a byte-order mark.</param>
    /// <param name="rows">As for <see cref="SheetToWrite"/>.</param>
    public static void Save(string path, IEnumerable<string> texts, IEnumerable<object?[]> rows) =>
        AtomicFile.Replace(path, stream =>
        {
            char separator = AtomicFile.Extension(path) == ".tsv" ? '\t' : ',';
            bool needsByteOrderMark = !texts.All(text => Ascii.IsValid(text));
            var encoding = new UTF8Encoding(needsByteOrderMark, throwOnInvalidBytes: true);
            using var file = new StreamWriter(stream, encoding, leaveOpen: true);
            using var writer = Sep.New(separator)
                .Writer(options => options with { WriteHeader = false, Escape = true })
                .To(file);
            foreach (var cells in rows)
            {
                using var row = writer.NewRow();
                for (int column = 0; column < cells.Length; column++)
                    row[column].Set(Spell(cells[column], separator));
            }
        });

    private static string Spell(object? cell, char separator)
    {
        if (cell is MarkedText marked)
            return $"'{marked.Text}";
        if (cell is null or double.PositiveInfinity)
            return "";
        string text = Convert.ToString(cell, CultureInfo.InvariantCulture)!;

        // Between tabs 1.234 could be read as a thousand and more, and 1.2340 cannot.
        bool hasThreePlaces = cell is double or decimal && text is [.., '.', _, _, _] && !text.AsSpan().Contains('E');
        return hasThreePlaces && separator != ',' ? $"{text}0" : text;
    }
}
