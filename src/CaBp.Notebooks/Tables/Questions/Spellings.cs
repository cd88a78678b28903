using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about two names of a list that may be one.</summary>
internal static class Spellings
{
    // Every name is compared with every other.
    private const int MostNames = 300;

    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.MainList is not { } list)
            return [];
        bool machinesAreFree = draft.Input.Machines is null && draft.Choices?.Beside is null;
        bool jobsAreFree = draft.Input.Jobs is null && draft.Pairs is not null;
        return
        [
            .. InCase(draft),
            .. machinesAreFree ? Slips(draft, Side.Machines) : [],
            .. jobsAreFree ? Slips(draft, Side.Jobs) : [],
            .. BehindCodes(draft, list),
        ];
    }

    private static IEnumerable<Question> InCase(Draft draft) =>
        from variant in draft.Choices?.KeptApart ?? draft.Pairs!.KeptApart
        select new Question(
            variant.Place,
            variant.Name,
            $"{Excerpt.Quoted(variant.Name)} and {Excerpt.Quoted(variant.Earlier)} were read as two.",
            [.. RepeatedName.WhichCounts, new("they are two", Setting.Keep(variant.Name))]
        );

    /// <summary>A slip is rare, near a commoner name, and never stands beside it for the same job or machine.</summary>
    private static IEnumerable<Question> Slips(Draft draft, Side side)
    {
        var names = draft.Of(side).Names;
        var indices = Enumerable.Range(0, names.Count <= MostNames ? names.Count : 0);
        var near = indices
            .SelectMany(one =>
                indices
                    .Take(one)
                    .Where(other =>
                        Likeness.AreNear(names[one], names[other])
                        || Wraps(names[one], names[other])
                        || Wraps(names[other], names[one])
                    )
                    .Select(other => (one, other))
            )
            .ToList();
        if (near.Count == 0)
            yield break;
        var pairs = draft.Choices?.Ranks ?? draft.Pairs!.Listed;
        var partners = pairs.ToLookup(
            pair => side == Side.Jobs ? pair.Job : pair.Machine,
            pair => side == Side.Jobs ? pair.Machine : pair.Job
        );
        foreach (var (one, other) in near.Where(pair => !partners[pair.one].Intersect(partners[pair.other]).Any()))
        {
            var (rare, common) = partners[one].Count() <= partners[other].Count() ? (one, other) : (other, one);
            if (partners[rare].Count() > Math.Max(1, partners[common].Count() / 2))
                continue;
            yield return new(
                Place.Of(draft.Input.Main),
                names[rare],
                $"{Excerpt.Quoted(names[rare])} and {Excerpt.Quoted(names[common])} were read as two.",
                Answer.IsSame(names[rare], names[common]),
                new("they are two", Setting.Keep(names[rare]))
            );
        }
    }

    /// <summary>Whether one name is another with markup, or a further line, around it.</summary>
    private static bool Wraps(string longer, string name) =>
        longer.Contains(name, StringComparison.Ordinal)
        && longer.Any(letter => char.IsControl(letter) || letter is '<' or '&');

    /// <summary>A form numbers its answers, so one that was sent twice shows only in the column of names.</summary>
    private static IEnumerable<Question> BehindCodes(Draft draft, ListRows list)
    {
        var headings = draft.Headings;
        if (
            draft is not { Choices: not null, Stated.JobColumn: null }
            || !headings.Body.TrueForAll(row => IsCode(row[list.NameColumns[0]]))
        )
            return [];
        return from column in list.Columns.Free
            where
                headings.HoldsMostlyNames(column)
                && headings.RepeatsIn(column) > 0
                && column < draft.Choices.Columns.Ranked.Min()
            let name = headings
                .TextsOf(column)
                .CountBy(text => text, StringComparer.OrdinalIgnoreCase)
                .MaxBy(text => text.Value)
                .Key
            where name.AsSpan().ContainsAny('@', ' ') || Labels.HeadsNames(headings.Name(column))
            let byName = Setting.NamesOf(Side.Jobs, headings.Pointer(column))
            select headings.Ask(
                column,
                $"has {Excerpt.Quoted(name)} twice, and both rows were read.",
                [
                    .. RepeatedName.WhichCounts.Select(answer =>
                        answer with
                        {
                            Settings = [byName, .. answer.Settings],
                        }
                    ),
                    new("they are two", Setting.Keep(headings.Pointer(column))),
                ]
            );

        static bool IsCode(string text) => text.Any(letter => char.IsDigit(letter) || letter == '@');
    }
}
