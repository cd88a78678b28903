namespace CaBp.Notebooks.Tests.Support;

internal static class SignUps
{
    /// <summary>A form on which each pupil ranks some clubs. The clubs with low numbers are the popular ones.</summary>
    public static string Form(int pupils, int clubs, int choices)
    {
        var random = new Random(1);
        var headings = Enumerable.Range(1, choices).Select(rank => $"Choice {rank}");
        var rows = Enumerable.Range(1, pupils).Select(pupil => $"Pupil {pupil},{string.Join(',', Ranking())}");
        return $"Name,{string.Join(',', headings)}\n{string.Join('\n', rows)}\n";

        IEnumerable<string> Ranking() =>
            Enumerable
                .Range(1, clubs)
                .OrderBy(club => random.NextDouble() * (clubs + club))
                .Take(choices)
                .Select(club => $"Club {club}");
    }
}
