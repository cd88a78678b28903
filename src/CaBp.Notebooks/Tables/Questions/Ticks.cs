using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks whether a table marks what is possible, where it was read as costs or as a ranking.</summary>
internal static class Ticks
{
    private const string Zeros = "zeros";

    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.Choices is { } form)
            return Boxes(form, draft.Stated);
        return draft.Grid is { IsAsSaved: true } ? [] : [.. Crosses(draft), .. ZerosForNever(draft)];
    }

    /// <summary>The cost cells of the first rows, as they are written.</summary>
    private static List<List<string>> CostColumns(Draft draft)
    {
        if (draft.Grid is not { } grid)
            return draft.Pairs!.At.Cost is { } cost ? [draft.Headings.CellsOf(cost)] : [];
        var rows = grid.Rows.Members.Take(draft.Headings.Body.Count).Select(row => grid.Rows.Lines[row].At).ToHashSet();
        var body = draft.Headings.Body.FindAll(row => rows.Contains(row.Row));
        return
        [
            .. grid
                .Columns.Members.Take(LineProfile.MostSampled)
                .Select(column => body.ConvertAll(row => row[(int)grid.Columns.Lines[column].At])),
        ];
    }

    /// <summary>An x forbids its pair, which cannot be meant where there are next to no numbers.</summary>
    private static IEnumerable<Question> Crosses(Draft draft)
    {
        var (cells, stated) = (CostColumns(draft).SelectMany(column => column).ToList(), draft.Stated);
        var crosses = cells.FindAll(text => text is "x" or "X" or "×" && !stated.Values.Lists(text));
        int numbers = cells.Count(text => NumberText.Parse(text) is not null);
        bool mayMeanNo = stated.Values.GivesCosts && !cells.Contains("") && !cells.Contains("-");
        if (crosses.Count <= numbers || mayMeanNo || stated.Unlisted is not null)
            yield break;
        List<string> marks = [.. crosses.Distinct(StringComparer.OrdinalIgnoreCase)];
        yield return new(
            Place.Of(draft.Input.Main),
            marks[0],
            $"{Excerpt.Quoted(marks[0])} was read as \"not possible\", as an empty cell is, and the table has hardly a number.",
            new("it marks what is possible", [.. marks.Select(mark => Setting.ValueOf(mark, stated.Maximize ? 1 : 0))]),
            new("it counts as another number", Setting.AnyValueOf(marks[0])),
            new("it marks what is not, and an empty cell is possible", Setting.Unlisted(0)),
            new("both are not possible", Setting.Keep(marks[0]))
        );
    }

    /// <summary>A cost of 0 is the best there is. Beside only ones, or far below all else, it may mean "never".</summary>
    private static IEnumerable<Question> ZerosForNever(Draft draft)
    {
        var texts = CostColumns(draft).SelectMany(column => column);
        List<double> costs =
        [
            .. texts
                .Where(text => !draft.Stated.Values.Lists(text))
                .Select(text => NumberText.Parse(text)?.Value)
                .OfType<double>(),
        ];
        var others = costs.FindAll(cost => cost != 0);
        int zeros = costs.Count - others.Count;
        if (zeros < 2 || others.Count < 4 || draft.Stated.Maximize || draft.Stated.Values.Lists("0"))
            yield break;
        bool hasTwoValues = others.Distinct().Count() == 1;
        bool mayBeDistances =
            zeros <= Math.Min(draft.Jobs.Count, draft.Machines.Count)
            && draft.Jobs.Names.Any(name => draft.Machines.Index.Find(name) >= 0);
        bool standApart = others.Count >= 10 && others.Min() >= Math.Max(5, others.Max() / 10) && !mayBeDistances;
        if (!hasTwoValues && !standApart)
            yield break;
        yield return new(
            Place.Of(draft.Input.Main),
            Zeros,
            $"0 was read as the best of all costs, though {(hasTwoValues ? "the table has only two values" : "the others are far above it")}.",
            [
                new("0 means \"not possible\"", Setting.ValueOf("0", double.PositiveInfinity)),
                .. new Answer("0 is possible, and higher is better", new Setting(OptionName.Maximize)).If(hasTwoValues),
                Answer.Confirm(Zeros),
            ]
        );
    }

    /// <summary>A form lists ticked boxes in its own order, so no two lists disagree.</summary>
    private static IEnumerable<Question> Boxes(ChoiceTable form, Stated stated)
    {
        if (form.Columns.ListSeparator is null || stated.RankCosts is not null)
            yield break;
        var (headings, column) = (form.Rows.Columns.Headings, form.Columns.Ranked[0]);
        var lists = headings.TextsOf(column).Select(form.Columns.Split).Where(list => list.Length > 1).ToList();
        var inOrder = lists
            .SelectMany(list =>
                list.SelectMany((first, at) => list.Skip(at + 1).Take(20).Select(later => (first, later)))
            )
            .ToHashSet();
        if (lists.Count == 0 || inOrder.Any(pair => inOrder.Contains((pair.later, pair.first))))
            yield break;
        yield return headings.Ask(
            column,
            "was read as a ranking, but all its lists are in the same order, as ticked boxes are.",
            new Answer("all that someone lists are equally good", new Setting(OptionName.RankCosts, "1")),
            new Answer("the first is the best", Setting.Keep(headings.Pointer(column)))
        );
    }
}
