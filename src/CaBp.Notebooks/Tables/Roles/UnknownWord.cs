using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>The question about a word where a number belongs, in any layout.</summary>
internal static class UnknownWord
{
    /// <summary>For a cell of the sheet's current row.</summary>
    public static Question At(Sheet sheet, int column, string heading)
    {
        string word = $"{sheet.Text(column).Trim()}";
        return new(
            Place.OfCell(sheet, column),
            word,
            NumberReader.NotANumber(word),
            new("it stands for a number", Setting.AnyValueOf(word)),
            new("it means \"not possible\"", Setting.ValueOf(word, double.PositiveInfinity)),
            new("its column is to be left out", Setting.Ignore(heading))
        );
    }
}
