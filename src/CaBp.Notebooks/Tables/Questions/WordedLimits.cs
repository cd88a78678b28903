using System.Globalization;
using System.Text.RegularExpressions;
using CaBp.Notebooks.Tables.Layouts;

namespace CaBp.Notebooks.Tables.Questions;

/// <summary>Asks about limits that are written in words, such as "4-6" or "up to 5", and were passed over.</summary>
internal static partial class WordedLimits
{
    private const int MostMachines = 60;

    public static IEnumerable<Question> Ask(Draft draft)
    {
        if (draft.IsGiven(Role.Upper) || draft.Machines.Count > MostMachines)
            yield break;
        if (draft.Grid is { JobLines: var lines })
        {
            foreach (int line in TextLines.Of(lines))
            {
                if (From(draft.Machines.Names.Zip(lines.TextsOf(line)), draft) is { } answer)
                    yield return lines.Ask(
                        line,
                        "was passed over, though it seems to give limits.",
                        answer,
                        Answer.LeaveOut(lines.Pointer(line))
                    );
            }
        }
        foreach (var list in draft.Lists.Where(list => list.Columns.Side == Side.Machines))
        {
            var headings = list.Columns.Headings;
            foreach (
                int column in list.Columns.Free.Where(column =>
                    !headings.Body.TrueForAll(row => row.Number(column) is not null || row[column] == "")
                )
            )
            {
                var cells = headings
                    .CellsOf(list.NameColumns[0])
                    .Zip(headings.CellsOf(column))
                    .Where(row => draft.Machines.Index.Find(row.First) >= 0);
                if (From(cells, draft) is { } answer)
                    yield return headings.Ask(
                        column,
                        "was passed over, though it seems to give limits.",
                        answer,
                        Answer.LeaveOut(headings.Pointer(column))
                    );
            }
        }
    }

    /// <summary>The answer that reads the limits off names such as "Apex (max 3)", if most are like that.</summary>
    public static Answer[] InNames(Draft draft) =>
        draft.Machines.Count <= MostMachines
        && From(draft.Machines.Names.Select(name => (name, Bracketed().Match(name).Groups[1].Value)), draft)
            is { } answer
            ? [answer]
            : [];

    private static Answer? From(IEnumerable<(string Name, string Text)> cells, Draft draft)
    {
        var all = cells.Select(cell => (cell.Name, Limit: Limit().Match(cell.Text))).ToList();
        var limited = all.FindAll(cell =>
            cell.Limit.Success && IsPlausible(cell.Limit) && !cell.Name.Contains('=', StringComparison.Ordinal)
        );
        if (limited.Count * 2 <= all.Count)
            return null;
        Setting?[] settings = [Stated(Role.Lower, "least"), Stated(Role.Upper, "most")];
        return new("these are the limits", [.. settings.OfType<Setting>()]);

        // Neither a telephone number nor the hours of a night shift are limits.
        bool IsPlausible(Match limit) =>
            Part(limit, "most") <= 2 * draft.Jobs.Count && Part(limit, "least") <= Part(limit, "most");

        static double Part(Match limit, string part) =>
            limit.Groups[part].Success ? double.Parse(limit.Groups[part].Value, CultureInfo.InvariantCulture) : 0;

        Setting? Stated(Role role, string part) =>
            limited.FindAll(cell => cell.Limit.Groups[part].Success) is [_, ..] some
                ? Setting.ByName(role, some.Select(cell => (cell.Name, Part(cell.Limit, part))))
                : null;
    }

    [GeneratedRegex(@"\(([^()]*)\)\s*$")]
    private static partial Regex Bracketed();

    // "Room 4" and "Year 7" are no limits, so only a word in lower case may stand before the number.
    [GeneratedRegex(
        @"^(?:\p{Ll}[\p{L}. :]*|(?i:max|up to)\D*|≤ ?)?(?:(?<least>[0-9]{1,4}) ?(?:[-–]|to|bis|à|a) ?)?(?<most>[0-9]{1,4})(?: \p{L}{4,}\D*)?$"
    )]
    private static partial Regex Limit();
}
