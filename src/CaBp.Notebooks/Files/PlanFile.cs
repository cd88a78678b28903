using System.Text.Json;
using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;
using CaBp.Rules;

namespace CaBp.Notebooks.Files;

/// <summary>One line of a saved or hand-edited plan.</summary>
/// <param name="Job">The job.</param>
/// <param name="Machine">Null where it is rejected.</param>
/// <param name="Place">Where the line stands, for messages.</param>
internal readonly record struct PlanLine(int Job, int? Machine, string Place)
{
    /// <summary>On a sheet, the cell that puts the job there.</summary>
    public (long Row, int Column) Cell { get; init; }
}

/// <summary>Reads a plan back. It needs only the columns job and machine, and a rejected job has no machine.</summary>
internal sealed class PlanFile(Model model)
{
    private readonly NameIndex jobs = new(model.Instance.JobNames);
    private readonly NameIndex machines = new(model.Instance.MachineNames);

    // Whether a job may have several machines, in one cell or in a list in JSON.
    private readonly bool allowsSeveral = model.HasNeeds();

    public List<PlanLine> Read(string path, string? encoding = null)
    {
        using var book = new Book(path, encoding);
        var lines = book.Json is { } json ? ReadJson(json) : ReadBook(book);
        CheckNoJobRepeats(lines);
        return lines;
    }

    private static int ColumnOf(Headings headings, Side side) =>
        headings.Column(side.Noun)
        ?? (
            headings.Headed.Where(column => Labels.Means(side, headings.Name(column))).ToList() is [var only]
                ? only
                : throw headings.Sheet.Fault(
                    headings.Row,
                    headings.FirstColumn,
                    "a plan needs the columns \"job\" and \"machine\"."
                )
        );

    private List<PlanLine> ReadBook(Book book)
    {
        // A sheet that was hidden or cleared counts as deleted.
        var byMachine =
            book.Find(SolutionTables.ByMachineSheet) is { } found && book.Shown.Contains(found) ? found : null;

        // The breakdown is a table too, but no rival to the lists by machine.
        var breakdown = byMachine is null ? null : book.Find(SolutionTables.BreakdownSheet);
        var sheet = book.Find(SolutionTables.JobsSheet)
            ?? SheetChoice.OnlyTable(
                book,
                book.Shown.FindAll(shown => shown != breakdown),
                "Name the plan's sheet \"jobs\".",
                holdsWords: true
            );
        var lines = ReadSheet(sheet, isByMachine: sheet == byMachine);
        if (byMachine is null || byMachine == sheet)
            return lines;

        var again = ReadSheet(byMachine, isByMachine: true);
        new PlanSheet(byMachine, again).CheckAgreesWith(new(sheet, lines), model.Instance);
        CheckNoJobRepeats(again);
        return lines;
    }

    private List<PlanLine> ReadSheet(Sheet sheet, bool isByMachine)
    {
        var headings = HeadingRow.Find(sheet, "job", "machine");
        var (job, machine, kind) = (
            ColumnOf(headings, Side.Jobs),
            ColumnOf(headings, Side.Machines),
            headings.Column("kind")
        );
        var lines = new List<PlanLine>();
        for (headings.Rewind(); sheet.NextRow(); )
        {
            // The rows of the breakdown have another kind, and no job.
            bool isOfBreakdown =
                kind is { } column && sheet.IsBlank(job) && !NameIndex.AreAlike(sheet.Text(column), "job");
            bool isOfIdleMachine = isByMachine && NamesNoJob(sheet.Label(job).Name);
            if (isOfBreakdown || isOfIdleMachine || (sheet.IsBlank(job) && sheet.IsBlank(machine)))
                continue;
            string place = $"{sheet.Source}, {sheet.RowPlace(sheet.Row)}";
            string cell = sheet.Label(machine).Name;
            string[] names = allowsSeveral ? machines.NamesIn(cell) : [cell];
            lines.AddRange(
                names.Select(name => Line(sheet.Label(job).Name, name, place) with { Cell = (sheet.Row, machine) })
            );
        }
        return lines;
    }

    private bool NamesNoJob(string cell) =>
        cell is "" or SolutionTables.NoJobs or SolutionTables.Closed && jobs.Find(cell) < 0;

    private List<PlanLine> ReadJson(TextFile file)
    {
        try
        {
            using var text = file.OpenText();
            using var document = JsonDocument.Parse(text.ReadToEnd(), new() { AllowTrailingCommas = true });
            var root = document.RootElement;
            if (root.TryGetProperty("version", out var version))
                CheckVersion(version, file.Path);
            return [.. root.GetProperty("jobs").EnumerateArray().SelectMany(ToLines)];
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InvalidDataException(
                $"{file.Path}: a plan in JSON has a list \"jobs\", each with a \"name\" and a \"machine\". "
                    + failure.Message,
                failure
            );
        }

        IEnumerable<PlanLine> ToLines(JsonElement entry, int index)
        {
            var name = entry.TryGetProperty("job", out var job) ? job : entry.GetProperty("name");
            var names =
                allowsSeveral && entry.TryGetProperty("machines", out var list)
                    ? list.EnumerateArray().Select(machine => machine.ToString()).DefaultIfEmpty("")
                    : [entry.GetProperty("machine").ToString()];
            return names.Select(machine => Line(name.ToString(), machine, $"{file.Path}, at $.jobs[{index}]"));
        }
    }

    private void CheckNoJobRepeats(List<PlanLine> lines)
    {
        var singles = lines.Where(line => model.NeedsOf(line.Job) == 1).GroupBy(line => line.Job);
        foreach (var repeat in singles.SelectMany(job => job.Skip(1)))
        {
            string advice = allowsSeveral ? "" : " If a job has several machines, say --needs.";
            throw new InvalidDataException(
                $"{repeat.Place}: {Excerpt.Quoted(jobs.Names[repeat.Job])} is listed twice.{advice}"
            );
        }
    }

    private void CheckVersion(JsonElement version, string path)
    {
        bool hasNeeds = version.GetDouble() == JsonAllocation.VersionWithNeeds;
        if (version.GetDouble() == JsonAllocation.Version || (hasNeeds && allowsSeveral))
            return;
        string cause = hasNeeds
            ? "in which a job may have several machines. Say --needs, as when it was saved"
            : $"and this library reads versions {JsonAllocation.Version} and {JsonAllocation.VersionWithNeeds}";
        throw new InvalidDataException($"{path}: it has format version {version}, {cause}.");
    }

    private PlanLine Line(string job, string machine, string place)
    {
        bool saysRejected =
            NumberText.MeansEmpty(machine)
            || machine.Trim('(', ')').ToUpperInvariant() is "REJECTED" or "NONE" or "UNFILLED";
        bool isRejected = saysRejected && machines.Find(machine) < 0;
        return new(Find(jobs, job, "job"), isRejected ? null : Find(machines, machine, "machine"), place);

        int Find(NameIndex names, string name, string noun) =>
            names.Find(name) is >= 0 and var index
                ? index
                : throw new InvalidDataException($"{place}: the table has no {noun} named {Excerpt.Quoted(name)}.");
    }
}
