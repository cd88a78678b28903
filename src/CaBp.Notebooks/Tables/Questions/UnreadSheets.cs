using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a sheet with numbers that was not read, while bounds or penalties are missing.</summary>
internal static class UnreadSheets
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        List<Side> open = [.. new[] { Side.Machines, Side.Jobs }.Where(side => !side.Roles.All(draft.IsGiven))];
        foreach (var sheet in draft.UnreadSheets.Where(sheet => open.Count > 0 && !draft.Stated.Ignores(sheet.Name)))
        {
            if (IsTwinOf(draft.Input.Main, sheet))
                continue;
            var lists = open.Select(side => new Answer(
                $"it lists the {side.Noun}s",
                Setting.TableOf(side, sheet.Name)
            ));
            yield return new(
                Place.Of(sheet),
                sheet.Name,
                "this sheet has numbers, but was not read.",
                [.. lists, Answer.LeaveOut(sheet.Name)]
            );
        }
    }

    /// <summary>Another week's table has the same headings and about as many rows. A row of capacities has not.</summary>
    private static bool IsTwinOf(Sheet main, Sheet other)
    {
        var (own, sample) = (SampleRow.Take(main), SampleRow.Take(other));
        return sample.Count * 2 > own.Count
            && sample.Exists(row => row.Filled > 2 && own.Take(5).Any(first => first.Texts.SequenceEqual(row.Texts)));
    }
}
