using System.Collections.Frozen;
using System.Text.RegularExpressions;

namespace CaBp.Notebooks.Tables;

/// <summary>What a heading or a row's first cell stands for.</summary>
internal enum Role
{
    Name,
    Penalty,
    Lower,
    Upper,
    Total,
    Notes,
}

/// <summary>A heading or a row's first cell, read.</summary>
/// <param name="Name">Its text, without padding or escape.</param>
/// <param name="Role">What it stands for.</param>
/// <param name="CouldBeAName">Whether the word is also a common name, as Max is.</param>
internal readonly record struct Label(string Name, Role Role, bool CouldBeAName = false);

/// <summary>The words that people use for the parts of a table, and the escape for a name that looks like one of them.</summary>
internal static partial class Labels
{
    private const int LongestLabel = 40;

    private static readonly FrozenDictionary<string, Role> Roles = new (Role Role, string Words)[]
    {
        (Role.Penalty, "penalty penalties reject rejection rejected pj"),
        (Role.Lower, "lower min minimum mincapacity minimumcapacity lb li least"),
        (Role.Upper, "upper max maximum capacity capacities maxcapacity maximumcapacity cap ub ui most limit"),
        (Role.Notes, "note notes comment comments remark remarks description"),
    }.SelectMany(entry => entry.Words.Split(' ').Select(word => (word, entry.Role))).ToFrozenDictionary(entry => entry.word, entry => entry.Role);

    private static readonly FrozenSet<string> AlsoNames = FrozenSet.Create("min", "max", "li", "cap", "lb", "ub", "ui", "pj", "most", "least");
    private static readonly FrozenSet<string> Fillers = FrozenSet.Create("bound", "bounds", "load", "loads", "job", "jobs", "task", "tasks", "cost", "costs", "at", "of", "number");
    private static readonly FrozenSet<string> Totals = FrozenSet.Create(
        "total", "totals", "subtotal", "sum", "summe", "gesamt", "somme", "suma", "totale", "totaal", "σ", "average", "avg", "mean");
    private static readonly FrozenSet<string> JobWords = FrozenSet.Create("job", "jobs", "task", "tasks", "order", "orders");
    private static readonly FrozenSet<string> MachineWords = FrozenSet.Create("machine", "machines", "server", "servers", "worker", "workers", "site", "sites");
    private static readonly FrozenSet<string> CostWords = FrozenSet.Create("cost", "costs", "time", "latency", "distance");
    private static readonly FrozenSet<string> NameWords = FrozenSet.Create("name", "names", "id", "no", "nr", "number", "index", "code", "key");

    public static Label Read(ReadOnlySpan<char> cell)
    {
        if (cell is ['\'', .. var rest] && NeedsEscape(rest, formulas: true)) return new(rest.ToString(), Role.Name);
        string name = cell.Trim().ToString();

        // Most names end in a digit, and no label does.
        if (name.Length is 0 or > LongestLabel || (char.IsAsciiDigit(name[^1]) && !name.Contains(' ', StringComparison.Ordinal))) return new(name, Role.Name);
        string[] words = WordsOf(name);
        if (words.Length > 0 && (Totals.Contains(words[0]) || Totals.Contains(words[^1]))) return new(name, Role.Total);
        string key = string.Concat(words.Where(word => !Fillers.Contains(word) && (word != "limit" || words.Length == 1)));
        return new(name, Roles.GetValueOrDefault(key.EndsWith("bound", StringComparison.Ordinal) ? key[..^5] : key), words.Length == 1 && AlsoNames.Contains(key));
    }

    /// <summary>A name as it must be written to be read back. A leading apostrophe marks text, as it does in a spreadsheet.</summary>
    /// <param name="name">The name.</param>
    /// <param name="formulas">Whether a spreadsheet would run the cell if it began like a formula.</param>
    public static string Escape(string name, bool formulas) => NeedsEscape(name, formulas) ? $"'{name}" : name;

    public static bool MeansJob(string heading) => FirstOf(heading, JobWords, MachineWords) && !MeansCost(heading);

    public static bool MeansMachine(string heading) => FirstOf(heading, MachineWords, JobWords) && !MeansCost(heading);

    public static bool MeansCost(string heading) => WordsOf(heading) is [.., var last] && CostWords.Contains(last) && Read(heading).Role == Role.Name;

    /// <summary>Whether a heading says that names stand below it.</summary>
    public static bool HeadsNames(string heading) => WordsOf(heading) is var words && (words.Length == 0 || words.Any(word => JobWords.Contains(word) || MachineWords.Contains(word) || NameWords.Contains(word)));

    public static bool HeadsRowNumbers(string heading) => WordsOf(heading) is [] or ["id" or "index" or "row" or "no" or "nr"] or ["unnamed", _];

    private static bool FirstOf(string heading, FrozenSet<string> wanted, FrozenSet<string> rival) =>
        WordsOf(heading).FirstOrDefault(word => wanted.Contains(word) || rival.Contains(word)) is { } first && wanted.Contains(first);

    private static bool NeedsEscape(ReadOnlySpan<char> name, bool formulas)
    {
        var bare = name.TrimStart('\'');
        if (bare.IsEmpty) return false;
        return ((formulas || bare.Length < name.Length) && bare[0] is '=' or '+' or '-' or '@')
            || char.IsWhiteSpace(bare[0]) || char.IsWhiteSpace(bare[^1]) || Read(bare).Role != Role.Name;
    }

    // Units in brackets, punctuation and letter case do not count, and maxLoad is two words.
    private static string[] WordsOf(string text) => text.Length > LongestLabel ? [text]
        : [.. Word().Matches(Unit().Replace(text, "")).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\([^()]*\)|\[[^\[\]]*\]")]
    private static partial Regex Unit();

    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|[\p{Ll}\p{Lo}\p{M}]+|\d+")]
    private static partial Regex Word();
}
