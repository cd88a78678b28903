using System.Text.Json;
using CaBp.Commands;
using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Files;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Rules;

namespace CaBp.Page;

/// <summary>
/// The page's one door to the library: an <see cref="Order"/> in and a <see cref="Reply"/> out, both as JSON. It keeps
/// the last plan, so that a handout or a "why not?" is about the very plan that is shown.
/// </summary>
internal sealed class Bridge
{
    // Beyond these an interpreter takes minutes, and the script has too much to show.
    private const int MostJobs = 50_000;
    private const long MostPairs = 2_000_000;

    private readonly SearchClock clock = new();
    private (Allocation Best, Plan? Plan)? last;

    private (Allocation Best, Plan? Plan) Shown => last ?? throw new ArgumentException("There is no plan yet.");

    /// <summary>Gives the library what .NET lacks in a browser: a Unicode normal form, and a timer.</summary>
    public void AdaptToBrowser(Func<string, string> toFormKC) =>
        (NameIndex.ToFormKC, SolveOptions.HostCancellation) = (toFormKC, clock.Poll);

    public string Call(string json)
    {
        var order = JsonSerializer.Deserialize(json, PageJson.Default.Order)!;
        return JsonSerializer.Serialize(Guarded(order), PageJson.Default.Reply);
    }

    private static Reply Describe(Reading reading) =>
        new()
        {
            Questions = reading.Questions.Select(PageQuestion.Of),
            Asides = reading.Asides.Select(PageQuestion.Of),
            Statements = reading.Statements.Select(PageStatement.Of),
            Sheets = reading.Sketches,
            Jobs = reading.Instance.JobNames,
            Machines = reading.Instance.MachineNames,
        };

    private static bool IsTooLarge(Instance instance) =>
        instance.JobCount > MostJobs
        || (long)instance.JobCount * instance.MachineCount - instance.ForbiddenPairCount > MostPairs;

    /// <summary>Only a search has a plan to show before it ends. Any other solve would merely start again.</summary>
    private static bool IsASearch(Reading reading) => reading.Stated.MayClose || reading.Model.Teams.Count > 0;

    private Reply Guarded(Order order)
    {
        try
        {
            foreach (var (name, bytes) in order.Files)
                File.WriteAllBytes(name, bytes);
            return order.Verb switch
            {
                Verb.Solve => Solve(order),
                Verb.WhyNot => new() { Sentences = WhyNot(order) },
                Verb.Save => new() { File = Save(order.Path) },
                _ => new() { Views = PaperViews.Of(order.Path) },
            };
        }
        catch (InvalidDataException refusal) when (Interview.QuestionsOf(refusal) is [_, ..] questions)
        {
            return new() { Questions = questions.Select(PageQuestion.Of) };
        }
        catch (OperationCanceledException)
        {
            return new() { IsUnfinished = true };
        }
        catch (Exception failure)
            when (failure is OutOfMemoryException || failure.InnerException is OutOfMemoryException)
        {
            return new() { IsTooLarge = true };
        }
        catch (Exception failure) when (TableCommand.IsTheUsersFault(failure))
        {
            return new() { Refusal = failure.Message };
        }
    }

    private Reply Solve(Order order)
    {
        last = null;
        var options = new LoadOptions().With(order.Stated());
        var read = InstanceFile.ReadQuietly(order.Path, options);
        if (IsTooLarge(read.Instance))
            return new() { IsTooLarge = true, Recipe = Recipe.Of(order, null) };

        // A handout lists the open questions, and here it does so without their flags.
        var doubts = read.Questions.Select(question => $"{question.Place}: {question.Text}");
        var reading = FixedPairs.Apply(order.Fixed, read.WithDoubts([.. doubts]));
        var reply = Describe(reading) with { Recipe = Recipe.Of(order, reading) };
        var request = order.Request();
        try
        {
            var earlier = request.ReadEarlier(reading, options.Encoding);
            last = clock.Within(IsASearch(reading) ? order.Seconds : null, timed =>
                request.Allocate(reading, earlier, timed)
            );
            return reply with { Plan = new(Shown.Best), IsUnfinished = Shown.Best.Gap > 0 };
        }
        catch (InfeasibleException failure)
        {
            var question = PageQuestion.Of(Interview.AskAbout(failure.Infeasibility, reading));
            return reply with
            {
                IsInfeasible = true,
                Refusal = failure.Message,
                Questions = reply.Questions.Append(question),
            };
        }
        catch (OperationCanceledException)
        {
            return reply with { IsUnfinished = true };
        }
    }

    private List<string> WhyNot(Order order)
    {
        var (best, plan) = Shown;
        var question = new WhyNotQuestion(best.Reading!, order.Job, order.Machine);
        return clock.Within(order.Seconds, timed => question.Answer(best, plan, timed).ToList());
    }

    private byte[] Save(string path)
    {
        Handout.Save(Shown.Best, path);
        byte[] bytes = File.ReadAllBytes(path);
        File.Delete(path);
        return bytes;
    }
}
