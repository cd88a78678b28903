using System.Text.RegularExpressions;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a row or column of a grid that was passed over as text, but may have been meant to count.</summary>
internal static partial class TextLines
{
    public static IEnumerable<Question> Ask(Draft draft) =>
        draft.Grid is { } grid ? [.. LikeNumbers(grid.Columns), .. DroppedRows(grid.Rows, draft.Stated)] : [];

    private static IEnumerable<int> TextLinesOf(Axis axis) =>
        axis.LeftOut.Where(line => axis.Caption(line) == GridText.Reason);

    /// <summary>Cells such as "12 Std.", "2-3" or "#REF!" were meant as numbers.</summary>
    private static IEnumerable<Question> LikeNumbers(Axis columns) =>
        from column in TextLinesOf(columns)
        let texts = columns.Frame.Headings.TextsOf((int)columns.Lines[column].At)
        where texts.Count(text => NumberLike().IsMatch(text) || text == Sheet.Uncalculated) * 2 > texts.Count
        select columns.Ask(
            column,
            $"was passed over as text, though {Excerpt.Quoted(texts[0])} looks like a number.",
            Answer.LeaveOut(columns.Name(column)),
            Answer.IsMember(columns.Name(column))
        );

    private static IEnumerable<Question> DroppedRows(Axis rows, Stated stated) =>
        from row in TextLinesOf(rows)
        where (rows.Side == Side.Jobs || !stated.Values.IsEmpty) && !HoldsUnits(rows, row, stated)
        select rows.Ask(row, "has only words, so it was passed over.", Answer.LeaveOut(rows.Name(row)));

    private static bool HoldsUnits(Axis rows, int row, Stated stated)
    {
        var sample = rows.Frame.Headings.Body.Find(candidate => candidate.Row == rows.Lines[row].At);
        bool isInBrackets = sample?.Texts.Skip(1).All(text => text[0] is '(' or '[') ?? false;
        bool hasShortWords = sample?.Texts.Skip(1).All(text => text.Length <= 7) ?? false;
        return row == 0 && (isInBrackets || (hasShortWords && stated.Values.IsEmpty));
    }

    [GeneratedRegex(
        @"^#[A-Z]|^Err:|^\d{1,3}\s?[-–]\s?\d{1,3}$|^[<>~≈]\s?\d|^\W{0,2}\d[\d.,]*\s\D{1,8}$|^\W{0,2}\d+[.,]\d+\D{1,8}$"
    )]
    private static partial Regex NumberLike();
}
