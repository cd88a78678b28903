using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The columns of a second table: the machines with their bounds, or the jobs with their penalties.</summary>
internal static class RosterColumns
{
    private const int MostTurnedRows = 12;

    /// <param name="sheet">The table.</param>
    /// <param name="side">What it lists.</param>
    /// <param name="main">The main table, whose first cells show what column the names are in.</param>
    /// <param name="stated">What the user states.</param>
    public static (ListColumns Columns, int Names) Find(Sheet sheet, Side side, Sheet main, Stated stated)
    {
        var mainTexts = new NameIndex(SampleRow.Take(main).SelectMany(row => row.Texts).Distinct());
        var headings = HeadingRow.Find(sheet);
        if (RunsAcross(headings, side, stated))
            headings = HeadingRow.Find(TransposedSheet.From(sheet, headings.Row));
        var columns = new ListColumns(headings, stated) { Side = side };
        columns.FindRules(side);
        columns.FindRoles(side);
        columns.InferRoles(side);
        int names = columns.Take(FindNames(columns, side, mainTexts, stated), Role.Names, $"{side.Noun}s");
        if (columns.ByRole.Count == 0)
            CheckHeadingsAreNotData(columns, side);
        CheckSomeColumnIsUnderstood(columns, side);
        return (columns, names);
    }

    /// <summary>Whether the names are the headings, above a row such as "capacity".</summary>
    private static bool RunsAcross(Headings headings, Side side, Stated stated)
    {
        bool hasRoleColumn = headings.Labels.Any(label => IsOfRole(label) && label.Certainty != Certainty.CouldBeAName);
        bool hasRoleRow = headings.Body.Exists(row => IsOfRole(Labels.Read(row[headings.FirstColumn])));
        bool onlyRoleRows = headings.Body.TrueForAll(row => IsOfRole(Labels.Read(row[headings.FirstColumn])));
        bool couldBeRoleColumn = headings.Labels.Any(IsOfRole);
        return headings.Body.Count <= MostTurnedRows
            && hasRoleRow
            && !hasRoleColumn
            && (onlyRoleRows || !couldBeRoleColumn);

        bool IsOfRole(Label label) =>
            stated.HeadsARule(label.Name)
            || side.Roles.Any(role =>
                label.Role == role || (stated.HeadingOf(role) is { } heading && NameIndex.AreAlike(heading, label.Name))
            );
    }

    private static int FindNames(ListColumns columns, Side side, NameIndex mainTexts, Stated stated)
    {
        var headings = columns.Headings;
        if (stated.NameColumn(side) is { } name && headings.Column(name) is { } named)
            return named;
        var free = columns.FreeForNames;
        if (free.Count == 0)
            throw headings.At(headings.FirstColumn).Refuse($"a table of {side.Noun}s needs a column of their names.");

        // "Supervisor name" after "Course" heads names too, but its cells repeat.
        var headedAsNames = free.Where(column =>
            headings.Labels[column] is { Role: Role.Member, Name: not "" } label
            && Labels.HeadsNames(label.Name)
            && !headings.HasRepeats(column)
        );
        int likeliest = headedAsNames.FirstOrDefault(NameColumn.Among(headings, free));
        var usedInMain = free.Prepend(likeliest)
            .Where(column => !headings.HasRepeats(column) && NamesInMain(column) > 0);
        return usedInMain.OrderByDescending(NamesInMain).FirstOrDefault(likeliest);

        int NamesInMain(int column) =>
            headings.Body.Count(row => row.IsWord(column) && mainTexts.Find(row[column]) != NameIndex.Missing);
    }

    private static void CheckHeadingsAreNotData(ListColumns columns, Side side)
    {
        var headings = columns.Headings;
        foreach (int column in columns.Free.Where(column => NumberText.Parse(headings.Name(column)) is not null))
        {
            string wanted = string.Join(',', side.Roles.Select(role => role.Word()));
            throw headings
                .At(column)
                .Refuse($"this row should hold the headings. Add one such as {side.Noun},{wanted}.");
        }
    }

    /// <summary>Text is passed over. Numbers may be the very column that is wanted, under an unknown heading.</summary>
    private static void CheckSomeColumnIsUnderstood(ListColumns columns, Side side)
    {
        bool hasRules = columns.ByRule.Count > 0 || columns.ByRole.ContainsKey(Role.Needs);
        if (
            hasRules
            || !side.Roles.All(columns.IsOpen)
            || columns.Free.FindAll(columns.IsUnexplained) is not [var column, ..]
        )
            return;
        string name = columns.Headings.Name(column);
        throw columns
            .Headings.At(column)
            .Refuse(
                $"{Excerpt.Quoted(name)} is not understood, and no other column has a role.",
                [.. side.Roles.Reverse().Select(role => Answer.Holds(role, name)), Answer.LeaveOut(name)]
            );
    }
}
