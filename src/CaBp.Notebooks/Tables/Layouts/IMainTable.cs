using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>What a layout makes of the main table.</summary>
internal interface IMainTable
{
    /// <summary>The layout in words, for the summary.</summary>
    string Description { get; }

    /// <summary>Further things for the summary to say, each a sentence.</summary>
    IEnumerable<string> Remarks { get; }

    Roster Machines { get; }

    Roster Jobs { get; }

    /// <summary>Makes the instance, once the penalties and bounds are known.</summary>
    Instance Build(IEnumerable<double> penalties, IEnumerable<int> lower, IEnumerable<int> upper);
}
