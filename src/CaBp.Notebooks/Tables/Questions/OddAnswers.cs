using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about texts in a form that were read as jobs or machines, and may be none.</summary>
internal static class OddAnswers
{
    public static IEnumerable<Question> Ask(Draft draft) =>
        draft.Choices is not { } form ? []
        : form.MachinesHaveATable ? Strays(form.Rows)
        : [.. Strays(form.Rows), .. NoChoices(form), .. CutNames(form, draft.Stated)];

    /// <summary>Lone words below a gap, such as a greeting, were read as people who chose nothing.</summary>
    private static IEnumerable<Question> Strays(ListRows list) =>
        list
            .Strays.Take(1)
            .Select(first => new Question(
                Place.OfRow(list.Sheet, first.At),
                first.Label.Name,
                $"{first.Label.Quoted} stands apart below the table, but was read as one to be placed.",
                new("the table ends above it", Setting.Ignore($"{Area.OfRows(first.At, list.Strays[^1].At)}")),
                Answer.IsMember(first.Label.Name)
            ));

    /// <summary>Nobody chooses one thing twice, but "No preference" fills every column that is left.</summary>
    private static IEnumerable<Question> NoChoices(ChoiceTable form)
    {
        var cells = form.Columns.Ranked.ConvertAll(form.Rows.Columns.Headings.CellsOf);
        var rows = Enumerable
            .Range(0, cells[0].Count)
            .Select(row => cells.Select(column => column[row]).Where(text => text != "").ToList())
            .ToList();
        var repeated = rows.Where(row => row is [.., var before, var last] && before == last)
            .CountBy(row => row[^1])
            .Where(word => word.Value >= 2);
        var fillers = repeated
            .Select(word => word.Key)
            .Where(word => !rows.Exists(row => row.Contains(word) && row[^1] != word))
            .ToHashSet();
        return form
            .Machines.Names.Where(name => Hints.NamesNoMachine(name) || fillers.Contains(name))
            .Select(name => new Question(
                Place.Of(form.Rows.Sheet),
                name,
                $"{Excerpt.Quoted(name)} was read as something that can be chosen.",
                [.. form.IsNoChoice(name), Answer.IsMember(name)]
            ));
    }

    /// <summary>Two parts of a list that are never apart may be one name with a comma in it.</summary>
    private static IEnumerable<Question> CutNames(ChoiceTable form, Stated stated)
    {
        if (form.Columns.ListSeparator is not ',')
            yield break;
        var (headings, column) = (form.Rows.Columns.Headings, form.Columns.Ranked[0]);
        var cells = headings.TextsOf(column);
        var lists = cells.ConvertAll(form.Columns.Split);
        var counts = lists.SelectMany(list => list).CountBy(part => part).ToDictionary();
        foreach (var ((first, second), count) in lists.SelectMany(list => list.Zip(list.Skip(1))).CountBy(pair => pair))
        {
            bool areNeverApart =
                counts[first] == count
                && counts[second] == count
                && (count > 1 || char.IsLower(second[0]) != char.IsLower(first[0]));
            if (!areNeverApart || stated.Keeps(second))
                continue;
            string whole = cells.Exists(cell => cell.Contains($"{first}, {second}", StringComparison.Ordinal))
                ? $"{first}, {second}"
                : $"{first},{second}";
            yield return new(
                Place.OfColumn(headings.Sheet, column),
                second,
                $"{Excerpt.Quoted(first)} and {Excerpt.Quoted(second)} were read as two choices, but they always stand together.",
                new("they are one name", Setting.Keep(whole)),
                new("they are two", Setting.Keep(second))
            );
        }
    }
}
