using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about a column that was passed over, and seems to fix or to forbid some pairs, or to name partners.</summary>
internal static class MachineColumns
{
    private const int MostMarks = 3;

    public static IEnumerable<Question> Ask(Draft draft)
    {
        var lists = draft.Lists.Where(list => list.Columns.Side != Side.Machines && list.Columns.Side != Side.Groups);
        var unused = lists.SelectMany(list =>
            list.Columns.Free.Select(column => (list.Columns.Headings, Column: column))
        );
        if (draft.Grid is { JobLines.IsRows: true, Columns: var columns })
            unused = unused.Concat(TextLines.Of(columns).Select(line => (draft.Headings, (int)columns.Lines[line].At)));
        foreach (var (headings, column) in unused.ToList())
        {
            bool isOfPairs = draft.Pairs is not null && headings == draft.Headings;
            if (
                (
                    NamingMachines(headings, column, draft)
                    ?? (isOfPairs ? MarkingPairs(draft.Pairs!, column) : NamingPartners(headings, column, draft))
                ) is
                { } question
            )
                yield return question;
        }
    }

    /// <summary>What a column of machines may be instead of a choice, the likeliest first.</summary>
    public static IEnumerable<Answer> Meanings(Headings headings, int column, Draft draft)
    {
        string pointer = headings.Pointer(column);
        bool isSparse = headings.TextsOf(column).Count * 2 <= headings.CellsOf(column).Count;
        var likeliest = Hints.InsteadOfAWish(headings.Name(column)) ?? (isSparse ? Role.Locked : Role.LeftOut);
        var forbid = Setting.For(Role.Forbid, pointer);

        // In a form whatever is not chosen is not possible anyway, so a refusal says that the rest are.
        bool opensTheRest = draft is { Choices: not null, Stated: { Unlisted: null, Maximize: false } };
        var rest = Setting.Unlisted(
            opensTheRest ? draft.Instance.Pairs.Select(pair => pair.Cost).DefaultIfEmpty().Max() + 1 : 0
        );
        (Role Role, Answer[] Answers)[] meanings =
        [
            (Role.LeftOut, [Answer.LeaveOut(pointer)]),
            (Role.Locked, [new("it names where someone must go", Setting.For(Role.Locked, pointer))]),
            (
                Role.Forbid,
                [
                    .. new Answer("it names where someone must not go, and anything else will do", forbid, rest).If(
                        opensTheRest
                    ),
                    new("it names where someone must not go", forbid),
                ]
            ),
        ];
        return meanings.OrderBy(meaning => meaning.Role != likeliest).SelectMany(meaning => meaning.Answers);
    }

    private static Question? NamingMachines(Headings headings, int column, Draft draft)
    {
        var (texts, machines) = (headings.TextsOf(column), draft.Machines.Index);
        var naming = texts.FindAll(text =>
            NumberText.Parse(text) is null && machines.NamesIn(text).All(name => machines.Find(name) >= 0)
        );

        // A column that names one for everybody is mostly a fact about them, such as their home depot.
        bool isTelling =
            texts.Count < headings.CellsOf(column).Count
            || Hints.InsteadOfAWish(headings.Name(column)) is Role.Locked or Role.Forbid;
        return naming.Count * 2 > texts.Count && isTelling
            ? headings.Ask(
                column,
                $"was passed over, though it names {Excerpt.Quoted(naming[0])}.",
                Meanings(headings, column, draft)
            )
            : null;
    }

    /// <summary>A column that names other rows asks for company. A second column of the rows' own names does not.</summary>
    private static Question? NamingPartners(Headings headings, int column, Draft draft)
    {
        var (texts, jobs) = (headings.TextsOf(column), draft.Jobs.Index);
        var naming = texts.FindAll(text =>
            NumberText.Parse(text) is null && jobs.NamesIn(text).All(name => jobs.Find(name) >= 0)
        );
        bool repeatsTheNames = headings.Body.Exists(row =>
            row[column] != "" && row.Texts.Count(text => NameIndex.AreAlike(text, row[column])) > 1
        );
        if (draft.Stated is not { Together: null, Periods: null } || naming.Count * 2 <= texts.Count || repeatsTheNames)
            return null;
        string pointer = headings.Pointer(column);
        return headings.Ask(
            column,
            $"was passed over, though it names others, such as {Excerpt.Quoted(naming[0])}.",
            new Answer("it says who stays together", new Setting(OptionName.Together, pointer)),
            Answer.LeaveOut(pointer)
        );
    }

    /// <summary>A mark belongs to the pair if it differs within some job's rows, and within some machine's.</summary>
    private static Question? MarkingPairs(PairTable pairs, int column)
    {
        var headings = pairs.Rows.Columns.Headings;
        var marks = headings
            .CellsOf(column)
            .CountBy(text => text, StringComparer.OrdinalIgnoreCase)
            .OrderBy(mark => mark.Value)
            .Select(mark => mark.Key)
            .ToList();
        bool isHeadedSo = Hints.InsteadOfAWish(headings.Name(column)) == Role.Forbid;
        bool isOfThePair =
            marks.Count is > 1 and <= MostMarks && DiffersWithin(pairs.At.Job) && DiffersWithin(pairs.At.Machine);
        if (!isHeadedSo && !isOfThePair)
            return null;
        string pointer = headings.Pointer(column);
        var byAny = new Answer("it marks the pairs that are not possible", Setting.For(Role.Forbid, pointer));
        var byOne = marks
            .Take(MostMarks)
            .Where(mark => mark != "")
            .Select(mark => new Answer(
                $"{Excerpt.Quoted(mark)} marks the pairs that are not possible",
                Setting.For(Role.Forbid, $"{pointer}={mark}")
            ));
        bool isSparse = marks.Contains("") && marks.Count == 2;
        Answer[] forbidding = [.. isHeadedSo || isSparse ? [byAny] : byOne];
        bool isRemark =
            headings.Labels[column].Role == Role.Notes
            || (!isHeadedSo && !isSparse && !marks.Exists(RatingWords.IsRating));
        return headings.Ask(
            column,
            "was passed over, though it says something of single pairs.",
            isRemark ? [Answer.LeaveOut(pointer), .. forbidding] : [.. forbidding, Answer.LeaveOut(pointer)]
        );

        bool DiffersWithin(int[] names) => headings.RepeatsIn([.. names, column]) < headings.RepeatsIn(names);
    }
}
