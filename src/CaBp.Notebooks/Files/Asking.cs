using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Views;

namespace CaBp.Notebooks.Files;

/// <summary>Puts the questions of a reading, or of its refusal, into words for the caller.</summary>
internal static class Asking
{
    public static Reading Read(Func<Reading> read)
    {
        var reading = Wording(read);
        return reading.WithDoubts(QuestionText.AsDoubts(reading.Questions));
    }

    /// <summary>Adds the answers to the message of a refusal that an option could settle.</summary>
    public static T Wording<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidDataException refusal) when (QuestionsOf(refusal) is { Count: > 0 } questions)
        {
            throw new InvalidDataException(
                string.Join(Environment.NewLine, QuestionText.AsDoubts(questions)),
                refusal.InnerException
            );
        }
    }

    public static IReadOnlyList<Question> QuestionsOf(InvalidDataException refusal) =>
        refusal.InnerException switch
        {
            OpenQuestionsException open => open.Questions,
            UnclearException unclear => [About(unclear)],
            _ => [],
        };

    private static Question About(UnclearException unclear)
    {
        var option = unclear.What == Unclear.Encoding ? OptionName.Encoding : OptionName.Decimal;
        var answers = unclear.Ways.Select(way => new Answer($"it reads {way.Text}", new Setting(option, way.Value)));
        return new(new(unclear.Place), "", unclear.Cause, [.. answers]);
    }
}
