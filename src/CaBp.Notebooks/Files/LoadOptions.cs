using CaBp.Notebooks.Tables;

namespace CaBp.Notebooks.Files;

/// <summary>Which way round a grid is.</summary>
public enum Orientation
{
    /// <summary>A row a job, with a penalty column and rows of bounds.</summary>
    JobsInRows,

    /// <summary>A row a machine, with columns of bounds and a penalty row.</summary>
    MachinesInRows,
}

/// <summary>
/// What you state about a table. It wins over labels and inference, which settle whatever is not set.
/// </summary>
public sealed record LoadOptions
{
    /// <summary>'.' or ','. It decides whether 1,234 is above a thousand or just above one.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The encoding of a text file with no byte-order mark, by name, such as "windows-1250".</summary>
    public string? Encoding { get; init; }

    /// <summary>What separates the cells of a text file.</summary>
    public char? Separator { get; init; }

    /// <summary>The name of the sheet to read in a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>Which way round a grid is.</summary>
    public Orientation? Orientation { get; init; }

    /// <summary>
    /// The heading or row label that holds the penalties; or a number, for all jobs; or "none". Put an apostrophe
    /// before a heading that is a number.
    /// </summary>
    public string? Penalty { get; init; }

    /// <summary>The same for the lower bounds.</summary>
    public string? Lower { get; init; }

    /// <summary>The same for the upper bounds.</summary>
    public string? Upper { get; init; }

    /// <summary>
    /// The heading of the jobs' names. In a grid it makes the rows jobs, and "none" says that they have no names.
    /// </summary>
    public string? JobColumn { get; init; }

    /// <summary>The same for the machines.</summary>
    public string? MachineColumn { get; init; }

    /// <summary>The heading of the costs in a list of pairs.</summary>
    public string? CostColumn { get; init; }

    /// <summary>Rows, columns, jobs, machines or sheets to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>
    /// Rows or columns that are jobs or machines whatever they are called, and any other doubt to confirm.
    /// </summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>What the text of a cost cell stands for: a number, or +∞ for a forbidden pair.</summary>
    public IReadOnlyDictionary<string, double>? Values { get; init; }

    /// <summary>The cells are scores, and become negative costs. A penalty still counts against.</summary>
    public bool Maximize { get; init; }

    /// <summary>
    /// The table is a bare matrix. Its rows are jobs, unless <see cref="Orientation"/> says otherwise.
    /// </summary>
    public bool NoHeadings { get; init; }

    /// <summary>The table is a list of pairs, whatever its headings.</summary>
    public bool Pairs { get; init; }

    /// <summary>Each row is a job and the machines that it wants, best first. Others are forbidden.</summary>
    public bool Choices { get; init; }

    /// <summary>For choices, the cost of each rank; 1, 2, 3… by default.</summary>
    public IReadOnlyList<double>? RankCosts { get; init; }

    /// <summary>A table of the machines and their bounds: a file, or a sheet of the same workbook.</summary>
    public string? Machines { get; init; }

    /// <summary>A table of the jobs and their penalties: a file, or a sheet of the same workbook.</summary>
    public string? Jobs { get; init; }

    /// <summary>How many different machines a job needs: a heading or row label, or a number for all.</summary>
    /// <remarks>An empty cell is 1. This and the other rules are in <see cref="Reading.Model"/>.</remarks>
    public string? Needs { get; init; }

    /// <summary>The jobs' column or row that names a fixed machine, where it is filled.</summary>
    public string? Locked { get; init; }

    /// <summary>The machines' columns or rows that name their groups: one for each level of nesting.</summary>
    public IReadOnlyList<string> Group { get; init; } = [];

    /// <summary>A table of the groups and their bounds: a file, or a sheet of the same workbook.</summary>
    public string? Groups { get; init; }

    /// <summary>Any machine may stay empty despite its lower bound.</summary>
    public bool MayClose { get; init; }

    /// <summary>A doubt is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Takes each doubt. Without it, the calls that return only an instance write doubts to standard error.
    /// </summary>
    public Action<string>? OnDoubt { get; init; }

    /// <summary>Hands a reading's doubts on as these options say.</summary>
    internal Reading Report(Reading reading, Action<string>? byDefault = null)
    {
        if (Strict && reading.Doubts.Count > 0)
            throw new InvalidDataException(string.Join(Environment.NewLine, reading.Doubts));
        foreach (string doubt in reading.Doubts)
            (OnDoubt ?? byDefault)?.Invoke(doubt);
        return reading;
    }

    internal Instance InstanceOf(Reading reading) =>
        reading.HasRules
            ? throw new ArgumentException("An instance cannot hold rules. Call Read or ToReading, and take its Model.")
            : Report(reading, doubt => Console.Error.WriteLine($"Doubt: {doubt}")).Instance;
}
