using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>Finds the column that names a table's rows, where the user has not said.</summary>
internal static class NameColumn
{
    /// <summary>The first of the candidates, unless a later one is plainly a better column of names.</summary>
    public static int Among(Headings headings, IReadOnlyList<int> candidates)
    {
        int first = candidates[0];
        if (headings.Body.Count == 0)
            return first;
        var later = candidates
            .Skip(1)
            .Where(column => headings.Name(column) != "" && !headings.IsEmpty(column))
            .ToList();
        var headedAsNames = later.Where(column => Labels.HeadsNames(headings.Name(column)));
        bool firstIsHeadedAsNames = headings.Name(first) != "" && Labels.HeadsNames(headings.Name(first));
        bool firstNumbersTheRows = Labels.HeadsRowNumbers(headings.Name(first));

        if (headings.Body.Exists(row => row.CouldBeAName(first)))
        {
            if (firstIsHeadedAsNames && !headings.HasRepeats(first))
                return first;
            bool firstIsUnfit = headings.HasRepeats(first) || headings.HoldsTimestamps(first);
            var better = firstIsUnfit ? headedAsNames.Concat(later) : later.Where(IsKeyWord);

            // A name that stands twice is an error to report, and no reason to go by e-mail addresses.
            var plainlyNames = later.Where(column => firstIsUnfit && !firstIsHeadedAsNames && IsKeyWord(column));
            return plainlyNames
                .Where(column => headings.HoldsOnlyWords(column) || headings.HoldsMostlyNames(column))
                .Concat(better.Where(HoldsDistinctWords))
                .Concat(better.Where(column => headings.HoldsTimestamps(first) && headings.HoldsMostlyNames(column)))
                .FirstOrDefault(first);
        }

        // Exports often number their rows before the names.
        var named = headedAsNames.Where(column =>
            headings.Body.TrueForAll(row => row.CouldBeAName(column)) || (IsKeyWord(column) && firstNumbersTheRows)
        );
        bool mayYield = firstNumbersTheRows || !firstIsHeadedAsNames;
        return named.Concat(later.Take(mayYield ? 1 : 0).Where(HoldsDistinctWords)).FirstOrDefault(first);

        bool IsKeyWord(int column) => headings.Labels[column].IsKeyWord;
        bool HoldsDistinctWords(int column) =>
            headings.HoldsOnlyWords(column) && !headings.HasRepeats(column) && !headings.HoldsTimestamps(column);
    }
}
