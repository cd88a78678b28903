using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about the values by which limits count and teams are formed, and what a limit keeps open.</summary>
internal static class OddKinds
{
    // Each value is compared with every other.
    private const int MostCompared = 500;

    public static IEnumerable<Question> Ask(Draft draft)
    {
        var columns = draft.Rules.Limits.Select(limit => limit.Kinds).Append(draft.Rules.Teams?.Kinds).OfType<Kinds>();
        return columns
            .SelectMany(kinds => Slips(kinds, draft).Concat(Commas(kinds)))
            .Concat(draft.Rules.Limits.SelectMany(limit => Compounds(limit.Kinds)))
            .Concat(KeptOpen(draft));
    }

    private static IEnumerable<Question> Slips(Kinds kinds, Draft draft)
    {
        List<string> values = [.. kinds.Values.Names.Take(MostCompared)];
        foreach (var (at, value) in values.Index().Where(entry => kinds.Cells[entry.Index].Count == 1))
        {
            // Of two values that each stand once, the later is asked about.
            var rivals = values.Where((_, other) => other < at || kinds.Cells[other].Count > 1);
            if (rivals.FirstOrDefault(rival => IsASlip(value, rival)) is not { } meant || draft.Stated.Keeps(meant))
                continue;
            string text =
                $"{Excerpt.Quoted(value)} stands only here, and was counted apart from {Excerpt.Quoted(meant)}.";
            yield return new(kinds.Cells[at][0].Place, value, text, Answer.IsSame(value, meant), Answer.Confirm(value));
        }
    }

    /// <summary>Two slips would turn Tuesday into Thursday.</summary>
    private static bool IsASlip(string one, string other) =>
        Likeness.AreNear(one, other) && Likeness.EditDistance(one.ToUpperInvariant(), other.ToUpperInvariant()) <= 1;

    /// <summary>However "cook/driver" is joined, it holds values that stand alone elsewhere.</summary>
    private static IEnumerable<Question> Compounds(Kinds kinds)
    {
        List<string> values = [.. kinds.Values.Names.Take(MostCompared)];
        var words = values.ConvertAll(Labels.WordsOf);
        foreach (var (at, value) in values.Index())
        {
            List<string> parts = [.. values.Where((_, other) => IsPartOf(words[other], words[at]))];
            if (parts.Count == 0)
                continue;
            string text = $"{Excerpt.Quoted(value)} was counted apart from {Excerpt.QuotedList(parts)}.";
            var several = new Answer(
                $"it counts as {Excerpt.QuotedList(parts)}",
                Answer.IsSame(value, string.Join("; ", parts)).Settings
            );
            yield return new(
                kinds.Cells[at][0].Place,
                value,
                text,
                parts.Count > 1 ? [several, Answer.Confirm(value)] : [Answer.Confirm(value), several]
            );
        }

        // "Mon 9" is no part of "Mon 9:30".
        static bool IsPartOf(string[] part, string[] whole) =>
            part.Length > 0
            && whole.AsSpan().IndexOf(part) >= 0
            && whole.Except(part).Any(word => word.Any(char.IsLetter));
    }

    private static IEnumerable<Question> Commas(Kinds kinds) =>
        from entry in kinds.Values.Names.Index().Where(entry => entry.Item.Contains(',')).Take(1)
        select new Question(
            kinds.Cells[entry.Index][0].Place,
            entry.Item,
            $"{Excerpt.Quoted(entry.Item)} was read as one value. If it is several, put semicolons between them.",
            Answer.Confirm(entry.Item)
        );

    private static IEnumerable<Question> KeptOpen(Draft draft)
    {
        const string Subject = "kept open";
        var model = draft.Rules.Model;
        var limits = model.MachineLimits.Where(limit => limit.Lower > 0 && model.MayClose(limit.Owner)).ToList();
        if (limits is not [var first, ..])
            yield break;
        var names = limits.Select(limit => draft.Instance.MachineNames[limit.Owner]).Distinct();
        yield return new(
            Place.Of(draft.Machines.Sheet),
            Subject,
            $"{Excerpt.QuotedList(names)} cannot stay empty, because a limit such as {Excerpt.Quoted(first.Name)} asks for at least {first.Lower} there.",
            Answer.Confirm(Subject)
        );
    }
}
