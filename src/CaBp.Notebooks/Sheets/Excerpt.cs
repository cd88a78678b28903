namespace CaBp.Notebooks.Sheets;

/// <summary>A user's text as messages and views show it: on one line, and cut so that it cannot bloat them.</summary>
internal static class Excerpt
{
    private const int LongestName = 40;
    private const int MostListed = 6;

    public static string Short(string text, int longest = LongestName)
    {
        int kept = text.Length;
        if (kept > longest)
            kept = char.IsHighSurrogate(text[longest - 2]) ? longest - 2 : longest - 1;
        string line = string.Concat(text[..kept].Select(letter => char.IsControl(letter) ? ' ' : letter));
        return kept < text.Length ? $"{line}…" : line;
    }

    public static string Quoted(ReadOnlySpan<char> text) => $"\"{Short(text.Trim().ToString())}\"";

    /// <summary>The first few texts, quoted, and a count of the rest.</summary>
    public static string QuotedList(IEnumerable<string> texts) => List(texts.Select(text => Quoted(text)));

    /// <summary>The first few texts as they stand, such as "(Amara, Bruno, …)".</summary>
    public static string Examples(IEnumerable<string> texts)
    {
        List<string> first = [.. texts.Take(4).Select(text => Short(text.Trim()))];
        return $"({string.Join(", ", first.Count > 3 ? first.Take(2).Append("…") : first)})";
    }

    public static string List(IEnumerable<string> items)
    {
        List<string> all = [.. items];
        return Words.List(all.Take(MostListed), all.Count);
    }
}
