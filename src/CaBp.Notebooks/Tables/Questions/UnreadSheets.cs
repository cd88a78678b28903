using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a sheet that was not read, and may hold bounds, penalties or forbidden pairs.</summary>
internal static class UnreadSheets
{
    public static IEnumerable<Question> Ask(Draft draft)
    {
        List<Side> open = [.. new[] { Side.Machines, Side.Jobs }.Where(side => !side.Roles.All(draft.IsGiven))];
        foreach (var sheet in draft.Input.Others.Where(sheet => !draft.Stated.Ignores(sheet.Name)))
        {
            var sample = SampleRow.Take(sheet);
            var leaveOut = Answer.LeaveOut(sheet.Name);
            if (!draft.UnreadSheets.Contains(sheet))
            {
                if (sample.Count(ListsAPair) * 2 >= Math.Max(1, sample.Count) && draft.Input.Forbidden is null)
                    yield return new(
                        Place.Of(sheet),
                        sheet.Name,
                        "this sheet lists pairs, but was not read.",
                        new("they are not possible", new Setting(OptionName.Forbid, sheet.Name)),
                        leaveOut
                    );
            }
            else if (open.Count > 0 && !IsTwinOf(draft.Input.Main, sheet))
            {
                var named = open.FindAll(side => sample.Sum(row => CountNames(row, side)) >= 2);
                Answer[] answers = [.. named.Select(Lists), leaveOut, .. open.Except(named).Select(Lists)];
                yield return new(Place.Of(sheet), sheet.Name, "this sheet has numbers, but was not read.", answers);
            }

            Answer Lists(Side side) =>
                new(
                    $"it holds figures for {Excerpt.Examples(draft.Of(side).Names)}",
                    Setting.TableOf(side, sheet.Name)
                );
        }

        int CountNames(SampleRow row, Side side) => row.Texts.Count(text => draft.Of(side).Index.Find(text) >= 0);
        bool ListsAPair(SampleRow row) => CountNames(row, Side.Jobs) == 1 && CountNames(row, Side.Machines) == 1;
    }

    /// <summary>Another week's table has the same headings and about as many rows. A row of capacities has not.</summary>
    private static bool IsTwinOf(Sheet main, Sheet other)
    {
        var (own, sample) = (SampleRow.Take(main), SampleRow.Take(other));
        return sample.Count * 2 > own.Count
            && sample.Exists(row => row.Filled > 2 && own.Take(5).Any(first => first.Texts.SequenceEqual(row.Texts)));
    }
}
