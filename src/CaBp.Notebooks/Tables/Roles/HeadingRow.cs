using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Finds the heading row of a table, below any titles.</summary>
internal static class HeadingRow
{
    /// <param name="sheet">The sheet.</param>
    /// <param name="known">Headings that the user named. The first row that holds them all is the heading row.</param>
    public static Headings Find(Sheet sheet, params IEnumerable<string> known)
    {
        var sample = Sample(sheet);
        if (sheet.StartsWithHeadings)
            return new(sheet, sample, 0);
        int index = known.Any() ? sample.FindIndex(row => row.Filled > 1 && known.All(name => Holds(row, name))) : -1;
        return new(sheet, sample, index >= 0 ? index : HeadingIndex(sample));

        static bool Holds(SampleRow row, string name) => row.Texts.Any(text => NameIndex.AreAlike(text, name));
    }

    /// <summary>For a table that has no headings. A frame's column names are then not read.</summary>
    public static Headings None(Sheet sheet)
    {
        var sample = Sample(sheet);
        bool IsTitle(SampleRow row) => row.Filled == 1 && row.IsWord(row.First);
        var rows = sample.Skip(sheet.StartsWithHeadings ? 1 : 0).SkipWhile(IsTitle).ToList();
        return rows.Count > 0 ? new(sheet, rows, -1) : throw sheet.Fault("it has no rows of numbers.");
    }

    private static List<SampleRow> Sample(Sheet sheet) =>
        SampleRow.Take(sheet) is { Count: > 0 } sample ? sample : throw sheet.Fault("it is empty.");

    /// <summary>
    /// The headings are the first row that is as full as any, but for its corner. In doubt the earlier row is taken: a
    /// title mistaken for headings ends in an error, while data mistaken for headings would be lost.
    /// </summary>
    private static int HeadingIndex(List<SampleRow> rows)
    {
        int fullest = rows.Max(row => row.Filled);
        int fullEnough = Math.Max(fullest - 1, Math.Min(2, fullest));
        int index = rows.FindIndex(row => row.Filled >= fullEnough);

        var candidate = rows[index];
        bool looksLikeData = candidate is { HasNumbers: true, HasLabel: false, CountsUp: false };
        int earlier = rows.FindIndex(0, index, row => row.HasLabel || (looksLikeData && CouldHead(row, candidate)));
        if (earlier >= 0)
            return earlier;
        while (index + 1 < rows.Count && IsTitleOf(rows[index], rows[index + 1]))
            index++;
        return index;
    }

    private static bool CouldHead(SampleRow row, SampleRow data) => row.Filled > 1 || row.First > data.First;

    private static bool IsTitleOf(SampleRow row, SampleRow next)
    {
        bool nextCouldBeHeadings = (!next.HasNumbers || next.CountsUp) && !next.HasPlaceholders && !next.RepeatsItself;
        if (row.HasLabel || !nextCouldBeHeadings || next.Filled < row.Filled)
            return false;
        if (next is { HasLabel: true, HasNumbers: false })
            return true;

        // Such as "Exported:, 2026-01-05" above three columns.
        bool isCaption = row.Filled <= 2 && row.First <= next.First;
        bool endsInAColon = row[row.First].EndsWith(':');
        bool standsApart = next.FollowsGap && next.Filled > row.Filled;
        bool nextHasKeyWords = next.Texts.Any(text => Labels.Read(text).IsKeyWord);
        bool hasKeyWords = row.Texts.Any(text => Labels.Read(text).IsKeyWord);
        return isCaption && !hasKeyWords && (endsInAColon || standsApart || nextHasKeyWords);
    }
}
