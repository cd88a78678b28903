using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The words in a grid. A line of nothing but words is passed over, and any other word is asked about.</summary>
internal static class GridText
{
    /// <summary>Why such a line is left out.</summary>
    public const string Reason = "text";

    /// <summary>Leaves out the columns of text, then the rows of text, unless the words are the table.</summary>
    public static void LeaveOutLines(Axis rows, Stated stated)
    {
        if (!WordCells(rows).Any())
            return;
        var (columns, headings) = (rows.Across, rows.Frame.Headings);
        foreach (int column in columns.Members.Where(column => columns.Name(column) is "..." or "…"))
            throw columns
                .LabelAt(column)
                .Refuse("the table was shortened here when it was printed. Save all of it, as CSV for example.");

        List<int> texts = [.. columns.Members.Where(column => IsTextColumn(columns, column, stated))];
        int numeric = Unlabelled(columns) - texts.Count;
        var ratings = texts.FindAll(column =>
            texts.Exists(other => other != column && headings.ShareWords(At(column), At(other))) || HoldsRatings(column)
        );
        if (numeric == 0 && ratings.Count == 0)
            ratings = texts;
        foreach (int column in ratings.Count > numeric ? texts.Except(ratings) : texts)
            columns.LeaveOut(column, Reason);

        List<int> textRows = [.. rows.Grid.SpelledRows.Where(row => IsText(rows, row) && !rows.IsKept(row, stated))];
        if (textRows.Count * 2 > Unlabelled(rows))
            CheckNoWordIsLeft(rows, stated);
        textRows.ForEach(row => rows.LeaveOut(row, Reason));

        int At(int column) => (int)columns.Lines[column].At;
        static int Unlabelled(Axis axis) => axis.Members.Count(line => !axis.Label(line).GivesFigures);

        bool HoldsRatings(int column) =>
            headings
                .TextsOf(At(column))
                .TrueForAll(text =>
                    RatingWords.IsRating(text)
                    || NameIndex.AreAlike(text, columns.Name(column))
                    || (char.IsDigit(text[0]) && RatingWords.Split(text) is not null)
                );
    }

    public static void CheckNoWordIsLeft(Axis rows, Stated stated)
    {
        var (sheet, columns) = (rows.Sheet, rows.Across);
        var words = new Dictionary<string, WordCell>(StringComparer.OrdinalIgnoreCase);
        long count = 0;
        foreach (var (row, column) in WordCells(rows).TakeWhile(_ => words.Count < UnknownWords.Most))
        {
            if (count++ == 0)
                sheet.GoTo(rows.Lines[row].At);
            while (sheet.Row < rows.Lines[row].At && sheet.NextRow()) { }
            string text = $"{sheet.Text((int)columns.Lines[column].At).Trim()}";
            var role = rows.IsMember(row) ? columns.RoleOf(column) : rows.RoleOf(row);
            words.TryAdd(
                text,
                new(
                    text,
                    rows.PlaceOf(row, column),
                    role,
                    rows.IsMember(row) ? columns.Pointer(column) : rows.Pointer(row)
                )
            );
        }
        if (count == 0)
            return;

        var across = LineProfile.Sample(columns.Members);
        int filledRows = LineProfile
            .Sample(rows.Members)
            .Count(row => across.Any(column => double.IsFinite(rows.EntryAt(row, column).Figure.Value)));
        bool areAmongNumbers = filledRows * 2 > Math.Min(rows.Members.Length, LineProfile.MostSampled);
        var questions = UnknownWords.Ask([.. words.Values], areAmongNumbers, stated);
        bool mayBeChoices = !areAmongNumbers && !words.Keys.Any(RatingWords.IsRating);
        questions[0] = questions[0] with
        {
            Answers = [.. questions[0].Answers, .. LayoutProposal.AsChoices.If(mayBeChoices)],
        };
        throw Question.Refuse(questions);
    }

    private static bool IsText(Axis axis, int line)
    {
        var inUse = Enumerable
            .Range(0, axis.Across.Lines.Count)
            .Where(across => axis.Across.RoleOf(across) != Role.LeftOut);
        return axis.IsMember(line)
            && !axis.Label(line).GivesFigures
            && !inUse.Any(across => double.IsFinite(axis[line, across]))
            && inUse.Any(across => axis.SpellingAt(line, across) == Spelling.Word);
    }

    // One row is too little to go by, and M2 between M1 and M3 is a machine whatever it holds.
    private static bool IsTextColumn(Axis columns, int column, Stated stated) =>
        columns.Across.Lines.Count > 1
        && IsText(columns, column)
        && !columns.IsKept(column, stated)
        && !IsNamedLikeAColumnOfNumbers(columns, column);

    private static bool IsNamedLikeAColumnOfNumbers(Axis columns, int column) =>
        Hints.PatternOf(columns.Name(column)) is { } pattern
        && pattern != "#"
        && columns.Members.Any(other =>
            Hints.PatternOf(columns.Name(other)) == pattern && double.IsFinite(columns[other, 0])
        );

    private static IEnumerable<(int Row, int Column)> WordCells(Axis rows) =>
        from row in rows.Grid.SpelledRows
        where rows.RoleOf(row) != Role.LeftOut
        from column in Enumerable.Range(0, rows.Across.Lines.Count)
        where rows.Across.RoleOf(column) != Role.LeftOut && rows.SpellingAt(row, column) == Spelling.Word
        select (row, column);
}
