namespace CaBp.Notebooks.Files;

/// <summary>Which way round a table is.</summary>
public enum Orientation
{
    /// <summary>A row a job, with a penalty column and rows of bounds.</summary>
    JobsInRows,

    /// <summary>A row a machine, with columns of bounds and a penalty row.</summary>
    MachinesInRows,
}

/// <summary>Settles what a table leaves open. Whatever is not set is read from the table itself, or asked for by an error.</summary>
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

    /// <summary>Which way round the table is.</summary>
    public Orientation? Orientation { get; init; }
}
