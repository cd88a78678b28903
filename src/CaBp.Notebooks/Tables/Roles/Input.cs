using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The sheets that make up one input.</summary>
/// <param name="Main">The grid, the pairs or the choices.</param>
/// <param name="Machines">A second table of the machines.</param>
/// <param name="Jobs">A second table of the jobs.</param>
internal sealed record Input(Sheet Main, Sheet? Machines = null, Sheet? Jobs = null)
{
    /// <summary>A table of the groups' bounds.</summary>
    public Sheet? Groups { get; init; }

    /// <summary>A table of the pairs that may not be.</summary>
    public Sheet? Forbidden { get; init; }

    /// <summary>Whether the user has said where on its sheet the main table is.</summary>
    public bool HasRange { get; init; }

    /// <summary>The workbook's other sheets.</summary>
    public IReadOnlyList<Sheet> Others { get; init; } = [];

    /// <summary>Whether the call is one that is mostly made for a list of pairs.</summary>
    public bool ExpectsPairs { get; init; } = Machines is not null || Jobs is not null;

    /// <summary>The sheets that are read.</summary>
    public IEnumerable<Sheet> Tables => new[] { Machines, Jobs, Groups, Main }.OfType<Sheet>();
}
