using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about an answer in a form, such as "No preference", that was read as a machine.</summary>
internal static class OddAnswers
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Choices is not { MachinesHaveATable: false })
            return [];
        return draft
            .Machines.Names.Where(Hints.NamesNoMachine)
            .Select(name => new Question(
                Place.Of(draft.Input.Main),
                name,
                $"{Excerpt.Quoted(name)} was read as something that can be chosen.",
                new("it is no choice", Setting.Ignore(name)),
                Answer.IsMember(name)
            ));
    }
}
