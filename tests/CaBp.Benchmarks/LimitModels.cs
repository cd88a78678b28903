using CaBp.Rules;

namespace CaBp.Benchmarks;

/// <summary>Seeded models with limits, teams and periods. Each comes as the work of stating its rules.</summary>
internal static class LimitModels
{
    public const int Periods = 3;

    private const int Students = 1000;
    private const int Courses = 40;
    private const int Unplaced = 20;

    /// <summary>
    /// Each paper needs three reviewers, and one of them from the senior quarter. A third of the papers are long, and
    /// no reviewer takes more than two of those.
    /// </summary>
    public static Func<Model> SeniorReviews(int papers, int seed)
    {
        int reviewers = papers * 4 / 5;
        var instance = new Reviews(reviewers, papers, Reviews.FeasibleSpare, new(seed)).PapersAsJobs();
        var seniors = instance
            .Pairs.Where(pair => pair.Machine % 4 == 0)
            .ToLookup(pair => pair.Job, pair => pair.Machine);
        var longPapers = instance
            .Pairs.Where(pair => pair.Job % 3 == 0)
            .ToLookup(pair => pair.Machine, pair => pair.Job);
        return () =>
        {
            var model = new Model(instance);
            for (int paper = 0; paper < papers; paper++)
                model = model.WithNeeds(paper, Reviews.Needed).WithJobLimit("senior", paper, seniors[paper], lower: 1);
            for (int reviewer = 0; reviewer < reviewers; reviewer++)
                model = model.WithMachineLimit("long", reviewer, longPapers[reviewer], upper: 2);
            return model;
        };
    }

    /// <summary>A third of the students are in teams of two to four. There are 8% more places than students.</summary>
    /// <param name="seed">The seed.</param>
    /// <param name="chooseAlike">
    /// Whether a team hands in one list of five choices. If not, each has its own, and any other course costs 10.
    /// </param>
    public static Func<Model> Teams(int seed, bool chooseAlike)
    {
        var random = new Random(seed);
        var teams = new List<int[]>();
        for (int next = 0; next < Students / 3; next += teams[^1].Length)
            teams.Add([.. Enumerable.Range(next, random.Next(2, 5))]);
        var leaders = teams.SelectMany(team => team.Select(job => (job, team[0]))).ToDictionary();
        var own = RankedChoices(seed, places: 27);
        var instance = Instance.FromFunction(Cost, own.Penalties, own.Lower, own.Upper);
        return () => teams.Aggregate(new Model(instance), (model, team) => model.WithTogether(team));

        double Cost(int course, int student) =>
            chooseAlike
                ? own.Cost(course, leaders.GetValueOrDefault(student, student))
                : Math.Min(10, own.Cost(course, student));
    }

    /// <summary>Each student gets a different one of their five choices in each period.</summary>
    public static Func<Model> ProjectDay(int seed)
    {
        var instance = RankedChoices(seed, places: 30 * Periods);
        return () =>
            Enumerable.Range(0, Students).Aggregate(new Model(instance), (model, job) => model.WithNeeds(job, Periods));
    }

    private static Instance RankedChoices(int seed, int places) =>
        new Shapes(Courses, Students, seed).Choices().With(Unplaced, upper: places, lower: 0).Builder()();
}
