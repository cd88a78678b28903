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
    public static (ListColumns Columns, int[] Names) Find(Sheet sheet, Side side, Sheet main, Stated stated)
    {
        var mainTexts = new NameIndex(
            SampleRow.Take(main).SelectMany(row => row.Texts).Select(text => Hints.InBrackets(text) ?? text).Distinct()
        );
        var headings = HeadingRow.Find(sheet, stated, areAbsent: false);
        if (RunsAcross(headings, side, stated) || HeadsMainTexts(headings, mainTexts))
            headings = HeadingRow.Find(TransposedSheet.From(sheet, headings.Row));
        else if (StartsWithData(headings, stated))
            headings = HeadingRow.Find(sheet, stated, areAbsent: true);
        // "Club" may head last term's clubs in a form, and is then ignored there, but still names the clubs here.
        bool sharesItsFirstHeading =
            mainTexts.Find(headings.Name(headings.FirstColumn)) >= 0
            && headings.FirstColumn is var first
            && headings.HoldsOnlyWords(first)
            && !headings.HasRepeats(first)
            && headings.TextsOf(first).Exists(text => mainTexts.Find(text) >= 0);
        var columns = new ListColumns(headings, stated, sharesItsFirstHeading ? headings.FirstColumn : null)
        {
            Side = side,
        };
        columns.FindRules(side);
        columns.FindRoles(side);
        columns.InferRoles(side);
        int[] names = StatedNames(headings, side, stated) ?? [FindNames(columns, side, mainTexts)];
        Array.ForEach(names, column => columns.Take(column, Role.Names, $"{side.Noun}s"));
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

    /// <summary>Whether the headings are names from the main table, above a few rows of numbers with other labels.</summary>
    private static bool HeadsMainTexts(Headings headings, NameIndex mainTexts)
    {
        List<int> named =
        [
            .. headings.Headed.Where(column =>
                column > headings.FirstColumn
                && mainTexts.Find(headings.Name(column)) >= 0
                && NumberText.Parse(headings.Name(column)) is null
            ),
        ];
        return named.Count >= 2
            && named.Count * 4 >= (headings.Headed.Count() - 1) * 3
            && named.TrueForAll(headings.HoldsNumbers)
            && headings.Body.Count <= 3
            && headings.Body.TrueForAll(row =>
                row.IsWord(headings.FirstColumn) && mainTexts.Find(row[headings.FirstColumn]) < 0
            );
    }

    private static bool StartsWithData(Headings headings, Stated stated) =>
        !headings.Labels.Any(label => label.GivesFigures || stated.Pointers.Contains(label.Name))
        && headings
            .Headed.Skip(1)
            .Any(column => NumberText.Parse(headings.Name(column)) is not null && headings.HoldsNumbers(column));

    private static int[]? StatedNames(Headings headings, Side side, Stated stated) =>
        stated.NameColumn(side) is { } name && !headings.IsAbsent ? headings.Columns(name) : null;

    private static int FindNames(ListColumns columns, Side side, NameIndex mainTexts)
    {
        var headings = columns.Headings;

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

    /// <summary>Text is passed over. Numbers may be the very column that is wanted, under an unknown heading.</summary>
    private static void CheckSomeColumnIsUnderstood(ListColumns columns, Side side)
    {
        bool hasRules = columns.ByRule.Count > 0 || columns.ByRole.ContainsKey(Role.Needs);
        if (
            hasRules
            || !side.Roles.All(columns.IsOpen)
            || columns.Free.Where(columns.IsUnexplained).OrderBy(Unlikeliness).ToList() is not [var column, ..]
        )
            return;
        var headings = columns.Headings;
        string cause = headings.IsAbsent
            ? "the first row should hold the headings, so nothing says what these numbers are."
            : $"{headings.Labels[column].Quoted} is not understood, and no other column has a role.";
        string pointer = headings.Pointer(column);
        throw (headings.IsAbsent ? Place.OfColumn(headings.Sheet, column) : headings.At(column)).Refuse(
            cause,
            [.. Answer.Holds(columns.LikelyRoles(column, side.PossibleRoles), pointer), Answer.LeaveOut(pointer)]
        );

        (bool, bool) Unlikeliness(int at) =>
            (
                Side.Of(Hints.RoleOf(columns.Headings.Labels[at])) != side,
                !columns.CouldHoldCounts(at) || columns.Headings.WordsOf(at).Count == 1
            );
    }
}
