using System.IO.Compression;

namespace CaBp.Notebooks.Sheets;

/// <summary>A sheet of a book, and whether a person who opens the book sees anything on it.</summary>
internal readonly record struct BookSheet(Sheet Sheet, bool IsShown);

/// <summary>An opened file: JSON, or one or more sheets. Its first bytes decide which, since extensions lie.</summary>
internal sealed class Book : IDisposable
{
    private readonly List<BookSheet> sheets = [];
    private readonly ExcelBook? excel;

    public Book(string path, string? encoding = null, char? separator = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        Path = path;
        if (!File.Exists(path))
        {
            string cause = Directory.Exists(path) ? "it is a folder" : "there is no such file";
            throw new FileNotFoundException($"{path}: {cause}.", path);
        }
        Limits.Check(path, new FileInfo(path).Length, Limits.FileBytes, "bytes");

        byte[] start = TextFile.Start(path, 4);
        bool isZip = start is [(byte)'P', (byte)'K', 3, 4];
        bool isCompoundFile = start is [0xD0, 0xCF, 0x11, 0xE0];

        // Before Excel 5 an xls file had no container, and began with the record that opens a sheet.
        bool isBareXls = start is [9, 0, 4, 0] or [9, 2 or 4, 6, 0] or [9, 8, _, 0];
        IsWorkbook = isZip || isCompoundFile || isBareXls;
        if (isZip && Guarded(path, () => OdsBook.IsOne(path)))
        {
            sheets = Guarded(path, () => OdsBook.Sheets(path));
        }
        else if (IsWorkbook)
        {
            excel = Guarded(path, () => new ExcelBook(path, isZip));
            sheets = excel.Sheets;
        }
        else
        {
            var text = new TextFile(path, encoding);
            if (AtomicFile.Extension(path) == ".json" || StartsWithBrace(text))
                Json = text;
            else
                sheets = TextLayout.Open(text, separator).ConvertAll(sheet => new BookSheet(sheet, IsShown: true));
            IsWorkbook = sheets.Count > 1;
        }
    }

    public string Path { get; }

    /// <summary>Whether its sheets have names, as the tables of a Markdown file do if there are several.</summary>
    public bool IsWorkbook { get; }

    public TextFile? Json { get; }

    /// <summary>The sheets that are visible and have cells.</summary>
    public List<Sheet> Shown => [.. sheets.Where(entry => entry.IsShown).Select(entry => entry.Sheet)];

    public static string SourceOf(string path, string sheetName) => $"{path}, sheet \"{sheetName}\"";

    public static ZipArchive OpenZip(string path)
    {
        var file = TextFile.Open(path);
        try
        {
            return new(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>A damaged workbook makes the libraries throw all kinds of exception. They become one of ours.</summary>
    public static T Guarded<T>(string path, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException && !IsOurs(failure))
        {
            throw new InvalidDataException($"{path}: it is not a readable workbook. {failure.Message}", failure);
        }

        bool IsOurs(Exception failure) => failure.Message.StartsWith(path, StringComparison.Ordinal);
    }

    /// <summary>A workbook's sheet by name, hidden or not.</summary>
    public Sheet? Find(string name)
    {
        return IsWorkbook ? sheets.Select(entry => entry.Sheet).FirstOrDefault(HasTheName) : null;

        bool HasTheName(Sheet sheet) => sheet.Name.Trim().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    public string SheetNames() => Excerpt.QuotedList(sheets.Select(entry => entry.Sheet.Name));

    public void Dispose()
    {
        foreach (var entry in sheets)
            (entry.Sheet as IDisposable)?.Dispose();
        excel?.Dispose();
    }

    private static bool StartsWithBrace(TextFile file)
    {
        using var text = file.OpenText();
        while (char.IsWhiteSpace((char)text.Peek()))
            text.Read();
        return text.Peek() == '{';
    }
}
