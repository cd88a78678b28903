using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Files;

/// <summary>Opens the files of one input, and picks the sheet for each of its tables.</summary>
internal sealed class InputFiles(LoadOptions options) : IDisposable
{
    private readonly Dictionary<string, Book> books = [];

    public Book Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string key = Path.GetFullPath(path);
        if (!books.TryGetValue(key, out var book))
            books[key] = book = new(path, options.Encoding, options.Separator);
        return book;
    }

    public Input InputOf(Book book)
    {
        var machines = SecondTable(options.Machines, "machines", book);
        var jobs = SecondTable(options.Jobs, "jobs", book);
        var groups = SecondTable(options.Groups, "groups", book);
        var others = book.Shown.FindAll(sheet => sheet != machines && sheet != jobs && sheet != groups);
        var main = MainSheet(book, others.Count > 0 ? others : book.Shown);
        return new(main, machines, jobs) { Groups = groups, Others = others.FindAll(sheet => sheet != main) };
    }

    /// <param name="table">A file, or a sheet of the main workbook.</param>
    /// <param name="usualName">The sheet to take in a workbook of several.</param>
    /// <param name="main">The main file, if there is one.</param>
    public Sheet? SecondTable(string? table, string usualName, Book? main)
    {
        if (table is null)
            return null;
        if (main is { IsWorkbook: true } && !File.Exists(table))
        {
            return main.Find(table)
                ?? throw new FileNotFoundException(
                    $"{table}: there is no such file, and {main.Path} has only the sheets {main.SheetNames()}.",
                    table
                );
        }

        var book = Open(table);
        if (book.Json is not null)
            throw new InvalidDataException(
                $"{table}: JSON holds a whole instance, and cannot be a table of {usualName}."
            );
        var stated = options.Sheet is null || book == main ? null : book.Find(options.Sheet);
        return stated ?? book.Find(usualName) ?? OnlyTable(book, book.Shown, $"Name one \"{usualName}\".");
    }

    public void Dispose()
    {
        foreach (var book in books.Values)
            book.Dispose();
    }

    /// <summary>Of several sheets, the table may be the one that is more than notes.</summary>
    public static Sheet OnlyTable(Book book, List<Sheet> sheets, string advice, bool holdsWords = false)
    {
        if (sheets.Count == 0)
            throw new InvalidDataException($"{book.Path}: it is empty.");
        var tables = sheets.Count == 1 ? sheets : sheets.FindAll(sheet => HoldsATable(sheet, holdsWords));
        if (tables is [var only])
            return only;
        var names = (tables.Count > 0 ? tables : sheets).Take(10).Select(sheet => $"sheet \"{sheet.Name}\"");
        throw new InvalidDataException($"{book.Path}: the table could be in {string.Join(" or ", names)}. {advice}");
    }

    private static bool HoldsATable(Sheet sheet, bool holdsWords)
    {
        int rows = 0;
        for (sheet.Restart(); rows < 2 && sheet.NextRow(); )
            rows += sheet.Filled().Skip(1).Any(column => holdsWords || NumberText.Parse(sheet.Text(column)) is not null)
                ? 1
                : 0;
        return rows == 2;
    }

    private Sheet MainSheet(Book book, List<Sheet> candidates)
    {
        if (book.IsWorkbook && options.Sheet is { } name)
            return book.Find(name)
                ?? throw new InvalidDataException(
                    $"{book.Path}: it has no sheet \"{name}\", only {book.SheetNames()}."
                );

        bool hasSeveralTables = options.Pairs || options.Machines is not null || options.Jobs is not null;
        var usual = hasSeveralTables && !options.Choices ? candidates.Find(IsNamedForCosts) : null;
        var wanted = candidates.FindAll(sheet =>
            !options.Ignore.Any(ignored => NameIndex.AreAlike(ignored, sheet.Name))
        );
        bool holdsWords = options.Choices || options.Values is { Count: > 0 };
        return usual
            ?? OnlyTable(book, wanted.Count > 0 ? wanted : candidates, "Set the Sheet option (--sheet).", holdsWords);

        static bool IsNamedForCosts(Sheet sheet) => sheet.Name.ToUpperInvariant() is "PAIRS" or "COSTS";
    }
}
