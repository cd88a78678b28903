using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Proposes the layout of the main table, where the user has not stated it.</summary>
internal static class LayoutProposal
{
    public static Layout For(Headings headings, Roster? machines, Stated stated, bool expectsPairs)
    {
        List<int> columns = [.. headings.Headed.Where(column => !stated.HeadsARule(headings.Name(column)))];
        var labels = columns.ConvertAll(column => headings.Labels[column]);

        // A column that repeats the machines' names, beside one of words and one of numbers.
        bool repeatsMachines =
            PairColumns.NamingMembersOf(machines, headings, columns) is { } column
            && headings.HasRepeats(column)
            && columns.Count(headings.HoldsOnlyWords) == 2
            && columns.Exists(headings.HoldsNumbers);
        return PairColumns.AreIn(labels, expectsPairs) || repeatsMachines ? Layout.Pairs : Layout.Grid;
    }
}
