using CaBp.Rules;

namespace CaBp.Notebooks.Answers;

/// <summary>Which kinds of rule a model has.</summary>
internal static class ModelFacts
{
    public static bool HasNeeds(this Model model) => model.Jobs().Any(job => model.NeedsOf(job) != 1);

    public static bool HasLocks(this Model model) => model.Jobs().Any(job => model.LocksOf(job).Count > 0);

    public static IEnumerable<int> Jobs(this Model model) => Enumerable.Range(0, model.Instance.JobCount);
}
