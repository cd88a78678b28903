using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The words in a grid. A line of nothing but words is passed over, and any other word is asked about.</summary>
internal static class GridText
{
    /// <summary>Why such a line is left out.</summary>
    public const string Reason = "text";

    /// <summary>Leaves out the columns of text, then the rows of text.</summary>
    public static void LeaveOutLines(Axis rows, Stated stated)
    {
        if (FirstWord(rows) is not { } firstWord)
            return;
        var columns = rows.Across;
        foreach (int column in columns.Members.Where(column => IsTextColumn(columns, column, stated)).ToList())
        {
            CheckIsPlainText(columns, column);
            columns.LeaveOut(column, Reason);
        }
        foreach (int row in rows.Grid.SpelledRows.Where(row => IsText(rows, row)).ToList())
            rows.LeaveOut(row, Reason);

        // With no costs left, the words were the table.
        if (!HasCosts(rows) || !HasCosts(columns))
            throw NotANumber(rows, FirstWordOfARepeatingColumn(columns) ?? firstWord, mayBeChoices: true);

        static bool HasCosts(Axis axis) => axis.Members.Any(line => !axis.Label(line).GivesFigures);
    }

    public static void CheckNoWordIsLeft(Axis rows)
    {
        if (FirstWord(rows) is { } word)
            throw NotANumber(rows, word, mayBeChoices: false);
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
        && !stated.Keeps(columns.Name(column))
        && !IsNamedLikeAColumnOfNumbers(columns, column);

    private static bool IsNamedLikeAColumnOfNumbers(Axis columns, int column) =>
        Hints.PatternOf(columns.Name(column)) is { } pattern
        && pattern != "#"
        && columns.Members.Any(other =>
            Hints.PatternOf(columns.Name(other)) == pattern && double.IsFinite(columns[other, 0])
        );

    private static void CheckIsPlainText(Axis columns, int column)
    {
        if (columns.Name(column) is "..." or "…")
            throw columns
                .LabelAt(column)
                .Refuse("the table was shortened here when it was printed. Save all of it, as CSV for example.");

        // A column that names the headings, with numbers to its right and a gap to its left, starts another table.
        var texts = columns.Frame.Headings.TextsOf((int)columns.Lines[column].At);
        var headings = new NameIndex(columns.Members.Take(LineProfile.MostSampled).Select(columns.Name));
        bool followsAGap = column > 0 && columns.Lines[column].At > columns.Lines[column - 1].At + 1;
        bool namesTheHeadings = texts.Count(text => headings.Find(text) >= 0) * 2 > texts.Count;
        if (followsAGap && column + 1 < columns.Lines.Count && namesTheHeadings)
        {
            throw columns
                .LabelAt(column)
                .Refuse(
                    $"{columns.Label(column).Quoted} starts a second table beside the first. "
                        + "Move it to a sheet or file of its own."
                );
        }
    }

    private static (int Row, int Column)? FirstWord(Axis rows)
    {
        foreach (int row in rows.Grid.SpelledRows.Where(row => rows.RoleOf(row) != Role.LeftOut))
        {
            for (int column = 0; column < rows.Across.Lines.Count; column++)
            {
                bool isUsed = rows.Across.RoleOf(column) != Role.LeftOut;
                if (isUsed && rows.SpellingAt(row, column) == Spelling.Word)
                    return (row, column);
            }
        }
        return null;
    }

    // Ratings and choices repeat themselves, and a column of addresses does not.
    private static (int Row, int Column)? FirstWordOfARepeatingColumn(Axis columns)
    {
        var repeating = Enumerable
            .Range(0, columns.Lines.Count)
            .Where(column =>
                columns.SpellingAt(column, 0) == Spelling.Word
                && columns.Frame.Headings.HasRepeats((int)columns.Lines[column].At)
            );
        return repeating.Select(column => ((int, int)?)(0, column)).FirstOrDefault();
    }

    private static InvalidDataException NotANumber(Axis rows, (int Row, int Column) cell, bool mayBeChoices)
    {
        rows.Sheet.GoTo(rows.Lines[cell.Row].At);
        var question = UnknownWord.At(
            rows.Sheet,
            (int)rows.Across.Lines[cell.Column].At,
            rows.Across.Name(cell.Column)
        );
        var asChoices = new Answer("each row lists what one wants, best first", new Setting(OptionName.Choices));
        return Question.Refuse(mayBeChoices ? question with { Answers = [.. question.Answers, asChoices] } : question);
    }
}
