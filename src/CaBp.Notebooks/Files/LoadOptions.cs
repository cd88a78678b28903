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

/// <summary>What becomes of a name that stands in two rows.</summary>
public enum Repeats
{
    /// <summary>The earlier row counts.</summary>
    First,

    /// <summary>The later row counts.</summary>
    Last,

    /// <summary>They are two who share a name. The second is named as in "Bram (2)".</summary>
    Keep,
}

/// <summary>
/// What you state about a table. It wins over labels and inference, which settle whatever is not set.
/// </summary>
/// <remarks>Wherever a heading is taken, so is the address of a column or a row, such as "C:C" or "8:8".</remarks>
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

    /// <summary>Where the table is on its sheet, such as "B3:F20".</summary>
    public string? Range { get; init; }

    /// <summary>Which way round a grid is.</summary>
    public Orientation? Orientation { get; init; }

    /// <summary>
    /// The heading or row label that holds the penalties; or a number for all jobs; or a number for each, as in
    /// "Ann=5, Bo=8"; or "none". Add "or 10" for the jobs that get no other. Put an apostrophe before a heading that is
    /// a number.
    /// </summary>
    public string? Penalty { get; init; }

    /// <summary>The same for the lower bounds.</summary>
    public string? Lower { get; init; }

    /// <summary>The same for the upper bounds.</summary>
    public string? Upper { get; init; }

    /// <summary>
    /// The heading of the jobs' names, or several as in "First + Last"; "none" numbers the rows. In a grid it makes the
    /// rows jobs.
    /// </summary>
    public string? JobColumn { get; init; }

    /// <summary>The same for the machines.</summary>
    public string? MachineColumn { get; init; }

    /// <summary>The heading of the costs in a list of pairs; "none" if all its pairs cost 0.</summary>
    public string? CostColumn { get; init; }

    /// <summary>Rows, columns, jobs, machines or sheets to leave out.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>
    /// Rows or columns that are jobs or machines whatever they are called, and any other reading to confirm.
    /// </summary>
    public IReadOnlyList<string> Keep { get; init; } = [];

    /// <summary>What the text of a cell stands for: a number, or +∞ for a forbidden pair or no choice.</summary>
    public IReadOnlyDictionary<string, double>? Values { get; init; }

    /// <summary>For each other spelling of a name, the name that it stands for.</summary>
    public IReadOnlyDictionary<string, string>? Same { get; init; }

    /// <summary>What becomes of a name that stands in two rows. Without it, that is a question.</summary>
    public Repeats? Repeats { get; init; }

    /// <summary>The cost of a pair that is empty or not listed. A pair that is marked as forbidden stays so.</summary>
    public double? Unlisted { get; init; }

    /// <summary>
    /// Pairs that may not be: the column that marks them in a list of pairs, the jobs' column that names them, or a
    /// table of pairs.
    /// </summary>
    public string? Forbid { get; init; }

    /// <summary>The cells are scores, and become negative costs. A penalty still counts against.</summary>
    public bool Maximize { get; init; }

    /// <summary>
    /// The table has no headings. The rows of a grid are then jobs, and a list of pairs has job, machine and cost.
    /// </summary>
    public bool NoHeadings { get; init; }

    /// <summary>The table is a list of pairs, whatever its headings.</summary>
    public bool Pairs { get; init; }

    /// <summary>Each row is a job and the machines that it wants, best first. Others are forbidden.</summary>
    public bool Choices { get; init; }

    /// <summary>For choices, the cost of each rank; 1, 2, 3… by default. The last holds for all later ranks.</summary>
    public IReadOnlyList<double>? RankCosts { get; init; }

    /// <summary>A table of the machines and their bounds: a file, a sheet or a range.</summary>
    public string? Machines { get; init; }

    /// <summary>A table of the jobs and their penalties: a file, a sheet or a range.</summary>
    public string? Jobs { get; init; }

    /// <summary>How many different machines a job needs: a heading or row label, or a number for all.</summary>
    /// <remarks>An empty cell is 1. This and the other rules are in <see cref="Reading.Model"/>.</remarks>
    public string? Needs { get; init; }

    /// <summary>The jobs' column or row that names a fixed machine, where it is filled.</summary>
    public string? Locked { get; init; }

    /// <summary>The machines' columns or rows that name their groups: one for each level of nesting.</summary>
    public IReadOnlyList<string> Group { get; init; } = [];

    /// <summary>A table of the groups and their bounds: a file, a sheet or a range.</summary>
    public string? Groups { get; init; }

    /// <summary>Any machine may stay empty despite its lower bound.</summary>
    public bool MayClose { get; init; }

    /// <summary>
    /// How many machines of each kind a job gets. "time:..1" holds for each value in the machines' column "time", and
    /// "rank=senior:1.." for one value. A bound is a number, or a heading of the jobs.
    /// </summary>
    public IReadOnlyList<string> EachJob { get; init; } = [];

    /// <summary>The same for how many jobs of each kind a machine gets, as in "class:..3".</summary>
    public IReadOnlyList<string> EachMachine { get; init; } = [];

    /// <summary>The jobs' column or row in which the members of a team have one value, or name each other.</summary>
    public string? Together { get; init; }

    /// <summary>Each job gets a different machine in each of so many periods, and the bounds hold in each.</summary>
    /// <remarks>
    /// <see cref="Reading.Model"/> then has the bounds of all periods together. Its plan's
    /// <see cref="Rules.Plan.InPeriods(int)"/> gives the timetable.
    /// </remarks>
    public int? Periods { get; init; }

    /// <summary>An open question is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Takes each open question. Without it, the calls that return only an instance write them to standard error.
    /// </summary>
    public Action<string>? OnDoubt { get; init; }
}
