using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about two names that may be one.</summary>
internal static class Spellings
{
    public static IEnumerable<Question> Ask(Draft draft) =>
        (draft.Choices?.KeptApart ?? draft.Pairs?.KeptApart ?? []).Select(variant => new Question(
            variant.Place,
            variant.Name,
            $"{Excerpt.Quoted(variant.Name)} and {Excerpt.Quoted(variant.Earlier)} were read as two.",
            new Answer("they are two", Setting.Keep(variant.Name))
        ));
}
