using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a form that holds the choices for two separate sittings, such as morning and afternoon.</summary>
internal static class Sittings
{
    private const string Subject = "sittings";
    private const int FewestRows = 6;

    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Choices is not { } form)
            yield break;
        var headings = draft.Headings;
        var further = form
            .Rows.Columns.Free.Where(column =>
                column > form.Columns.Ranked.Min()
                && Hints.HeadsAChoice(headings.Name(column))
                && headings.HasRepeats(column)
            )
            .ToList();
        List<int> columns =
        [
            .. form.Columns.Ranked.Union(further.Where(column => further.Count > 1 || IsRanked(column))).Order(),
        ];
        var sittings = ByRank(headings, columns) ?? (form.Rows.Count >= FewestRows ? ByWords(headings, columns) : []);
        if (sittings.Count < 2)
            yield break;
        yield return new(
            headings.At(sittings[1][0]),
            Subject,
            $"{headings.Quoted([sittings[0][0]])} and {headings.Quoted([sittings[1][0]])} seem to begin the choices for separate "
                + "sittings. A plan gives each one a single place, so make a plan for each sitting.",
            [.. sittings.Select(Only), new("they are all one ranking", Setting.Keep(Subject))]
        );

        bool IsRanked(int column) =>
            form.Columns.Ranked.Count == 1
            && headings.TextsOf(column).TrueForAll(text => text.Count(char.IsWhiteSpace) < 2);

        Answer Only(List<int> sitting) =>
            new(
                $"this plan is for {Excerpt.QuotedList(sitting.Select(headings.Name))}",
                [.. columns.Except(sitting).Select(headings.Pointer).Select(Setting.Ignore)]
            );
    }

    /// <summary>Each sitting counts its choices from the first. Null if the headings have no such numbers.</summary>
    private static List<List<int>>? ByRank(Headings headings, List<int> columns)
    {
        var ranks = columns.ConvertAll(column => Hints.NumberIn(headings.Name(column)));
        if (ranks.Contains(null))
            return null;
        var sittings = columns
            .Index()
            .GroupBy(
                column => ranks.Take(column.Index).Count(rank => rank == ranks[column.Index]),
                column => column.Item
            );
        return [.. sittings.Select(sitting => sitting.ToList())];
    }

    /// <summary>Each sitting offers its own machines.</summary>
    private static List<List<int>> ByWords(Headings headings, List<int> columns)
    {
        List<List<int>> sittings = [];
        foreach (int column in columns.Where(column => headings.WordsOf(column).Count > 1))
        {
            if (
                sittings.Find(sitting =>
                    sitting.Exists(other => headings.WordsOf(other).Overlaps(headings.WordsOf(column)))
                ) is
                { } same
            )
                same.Add(column);
            else
                sittings.Add([column]);
        }
        return sittings;
    }
}
