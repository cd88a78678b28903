using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The columns of the table of the groups' names and bounds.</summary>
internal static class GroupColumns
{
    /// <summary>No option names these columns alone, so the advice is a heading.</summary>
    public const string HowToHead = "Head the groups' bounds \"lower\" and \"upper\".";

    public static (ListColumns Columns, int[] Names) Find(Sheet sheet, Stated stated)
    {
        var headings = HeadingRow.Find(sheet, stated, areAbsent: false);

        // A bound for all speaks of the machines. A stated heading holds here too, if there is such a column.
        var headed = stated.Roles.Where(entry =>
            entry.Value.Heading is { } heading && headings.Column(heading) is not null
        );
        var columns = new ListColumns(headings, stated with { Roles = headed.ToDictionary() }) { Side = Side.Groups };
        columns.FindRoles(Side.Groups);
        int names = columns.Take(FindNames(columns), Role.Names, "groups");
        InferBounds(columns);
        return columns.ByRole.Count > 0
            ? (columns, [names])
            : throw headings.At(headings.FirstColumn).Refuse($"no column gives bounds. {HowToHead}");
    }

    private static int FindNames(ListColumns columns)
    {
        var (headings, free) = (columns.Headings, columns.FreeForNames);
        if (free.Count == 0)
            throw headings.At(headings.FirstColumn).Refuse("a table of groups needs a column of their names.");
        var usual = columns.Stated.RuleLines.Where(line => line.Role == Role.Group).Select(line => line.Heading);
        var headedSo = usual.Append("group").Select(headings.Column).OfType<int>().Where(columns.IsFree);
        return headedSo.Where(column => !headings.HasRepeats(column)).FirstOrDefault(NameColumn.Among(headings, free));
    }

    private static void InferBounds(ListColumns columns)
    {
        var headings = columns.Headings;
        var unknown = columns.Free.FindAll(columns.IsUnexplained);
        bool isOnlyFigure = unknown.Count == 1 && columns.ByRole.Count == 0;
        foreach (int column in unknown)
        {
            if (NumberText.Parse(headings.Name(column)) is not null)
                throw headings
                    .At(column)
                    .Refuse("this row should hold the headings. Add one such as group,lower,upper.");
            var hinted = Hints.RoleOf(headings.Labels[column]);
            var role = isOnlyFigure && hinted != Role.Lower ? Role.Upper : hinted;
            if (Side.Groups.Roles.Contains(role) && columns.IsOpen(role))
                columns.Infer(column, role);
        }
    }
}
