using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Questions;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables;

/// <summary>The way from cells to a reading, for every layout and every kind of sheet.</summary>
internal static class TableReader
{
    public static Reading Read(Input input, Stated stated)
    {
        using var draft = new Draft(input, stated);
        var questions = Checks.Ask(draft);
        return new(draft.Instance, input.Main.Source, Summarise(draft))
        {
            Questions = questions,
            ModelWithRules = stated.HasRules ? draft.Rules.Model : null,
            HasScores = stated.Maximize,
            Sketches = Sketch.AllOf(draft, questions),
            Ranks = draft.Choices?.Ranks,
        };
    }

    private static string Summarise(Draft draft)
    {
        string size = $"{Words.Count(draft.Jobs.Count, "job")} and {Words.Count(draft.Machines.Count, "machine")}";
        var origins = new[] { draft.Jobs, draft.Machines }.SelectMany(roster =>
            roster.Side.Roles.Select(role => Origin(roster, role))
        );
        string figures = string.Join(", ", origins);
        List<string> unused = [.. draft.PassedOver.Distinct()];
        string passedOver = unused.Count == 0 ? "" : $" Passed over: {Excerpt.List(unused)}.";
        string remarks = string.Concat(draft.Main.Remarks.Select(remark => $" {remark}"));
        return $"Read {draft.Input.Main.Source} as {draft.Main.Description}: {size}.\n"
            + $"{char.ToUpperInvariant(figures[0])}{figures[1..]}.{passedOver}{remarks}{draft.Rules.Summary}";
    }

    private static string Origin(Roster roster, Role role)
    {
        if (roster.Figures.GetValueOrDefault(role) is not { Origin: not "none" } figures)
            return role == Role.Penalty ? "no penalties (every job must run)" : $"no {role.Plural()}";
        return $"{role.Plural()} {figures.Origin}";
    }
}
