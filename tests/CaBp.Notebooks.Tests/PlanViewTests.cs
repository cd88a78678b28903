using AngleSharp.Html.Parser;
using CaBp.Notebooks.Files;
using CaBp.Notebooks.Frames;
using CaBp.Notebooks.Tests.Support;
using CaBp.Notebooks.Views;
using CaBp.Rules;
using CaBp.Tests.Support;
using XLWorkbook = ClosedXML.Excel.XLWorkbook;

namespace CaBp.Notebooks.Tests;

/// <summary>Models, plans and alternatives as views, frames and files.</summary>
public class PlanViewTests : WithScratchFolder
{
    private const string Lab = "=<b>Lab</b>";

    private static readonly Instance Courses = Instance.FromFunction(
        (machine, job) => 1 + machine + (machine * job % 3),
        [20, 20, 20],
        [0, 0, 3],
        [2, 2, 3],
        ["Clay", "Judo", "Chess"],
        ["Ann", "Bo", "<i>Cy</i>"]
    );

    private static readonly Model Rules = new Model(Courses)
        .WithNeeds(0, 2)
        .WithLock(1, 1)
        .WithGroup(Lab, [0, 1], upper: 4)
        .WithLoadCost(0, load => 0.5 * load)
        .WithClosing(2, openingCost: 30);

    [Fact]
    public void A_model_shows_its_rules() =>
        Assert.Matches(
            @"(?s)locked 3.*needs +2 +1 +1.*May close: Chess.*Lab</b> +0 +4 +Clay and Judo",
            View.Of(Rules).Text
        );

    [Fact]
    public void A_plan_shows_load_costs_closed_machines_and_groups()
    {
        string text = View.Of(Rules.Solve()).Text;
        Assert.StartsWith("Total 8 = processing 7 + penalties 0 + load costs 1\n", text);
        Assert.Matches(@"(?s)Chess +0 +3 +3 +closed.*load costs +1\n.*Lab</b> +4 +0 +4 +Clay and Judo", text);
        Assert.DoesNotContain("Not proved", text);
    }

    [Fact]
    public void An_alternative_shows_its_moves_or_its_reason()
    {
        var plan = Rules.Solve();
        Assert.Matches("(?s)^Extra cost .*moves from Clay to Judo", View.Of(plan.WhyNot(2, 1)).Text);
        Assert.Matches("(?s)Not possible.*locked to Judo", View.Of(plan.WhyNot(1, 0)).Text);
    }

    [Fact]
    public void Names_stay_text()
    {
        var plan = Rules.Solve();
        Assert.All([View.Of(Rules), View.Of(plan), View.Of(plan.WhyNot(2, 1))], view =>
        {
            var page = new HtmlParser().ParseDocument(view.Html);
            Assert.Empty(page.QuerySelectorAll("b, i"));
            Assert.Contains("<i>Cy</i>", page.QuerySelector(".cabp")!.TextContent);
        });
    }

    [Theory]
    [InlineData("plan.csv", "Not proved optimal")]
    [InlineData("plan.html", "Not proved optimal")]
    [InlineData("plan.html", "Loads against bounds (not proved optimal)")]
    [InlineData("plan.json", "\"proved\":false")]
    [InlineData("plan.csv", $",'{Lab},")]
    public void A_file_says_that_its_plan_is_not_proved(string file, string words)
    {
        SolutionFile.Save(Unproved(), PathOf(file));
        Assert.True(File.ReadAllText(PathOf(file)).Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public void So_do_views_frames_and_the_first_sheet_of_a_workbook()
    {
        var plan = Unproved();
        Assert.All([View.Of(plan), View.Breakdown(plan)], view => Assert.Contains("Not proved optimal", view.Text));
        Assert.All([plan.ToDataFrame(), plan.LoadsToDataFrame()], frame => Assert.Equal(plan.Gap, frame["gap"][0]));
        SolutionFile.Save(plan, PathOf("plan.xlsx"));
        using var book = new XLWorkbook(PathOf("plan.xlsx"));
        Assert.StartsWith("Not proved optimal", book.Worksheet(1).Cell("A2").GetText());
    }

    [Fact]
    public void Frames_have_a_row_for_each_place_and_for_each_load()
    {
        var plan = Rules.Solve();
        Assert.Equal(["Clay", "Judo", "Judo", "Clay"], plan.ToDataFrame()["machine"].Cast<string>());
        var loads = plan.LoadsToDataFrame();
        Assert.Equal(["Clay", "Judo", "Chess", Lab], loads["name"].Cast<string>());
        Assert.Equal([2, 2, 0, 4], loads["load"].Cast<int>());
        Assert.Equal([false, false, true, false], loads["closed"].Cast<bool>());
    }

    [Fact]
    public void Scores_keep_their_sign_in_the_view_and_the_report()
    {
        LoadOptions options = new()
        {
            Maximize = true,
            Needs = "2",
            Upper = "1",
        };
        var reading = InstanceFile.Read(Write("scores.csv", "job,A,B,C\nP,5,1,7\n"), options);
        var plan = reading.Model.Solve();
        Assert.Contains("Total score 12 = scores 12", View.Of(plan, reading).Text);
        SolutionFile.Save(plan, PathOf("report.html"), reading);
        var page = new HtmlParser().ParseDocument(File.ReadAllText(PathOf("report.html")));
        string text = string.Concat(page.QuerySelectorAll(".cabp p, .cabp td").Select(part => $"{part.TextContent} "));
        Assert.Contains("no plan scores more than 12", text);
        Assert.DoesNotContain("-12", text);
    }

    [Fact]
    public void Any_plan_is_shown_with_what_it_breaks_and_reads_back_from_every_file() =>
        Assert.All(Enumerable.Range(0, 80), seed =>
        {
            var random = new RandomModel(seed);
            if (random.WithShortfall.Length == 0)
                return;
            var plan = random.Model.SolveClosest();
            string text = View.Of(plan).Text;
            Assert.All(plan.Verify().Violations, violation => Assert.Contains(violation, text));

            string path = PathOf($"plan.{new[] { "csv", "xlsx", "json" }[seed % 3]}");
            SolutionFile.Save(plan, path);
            var lines = new PlanFile(random.Model).Read(path);
            var saved = lines.Where(line => line.Machine is not null).ToLookup(line => line.Job, line => line.Machine);
            Assert.All(Enumerable.Range(0, random.Instance.JobCount), job =>
                Assert.Equal(plan.MachinesOf(job), saved[job].OfType<int>())
            );
        });

    private static Plan Unproved() => Rules.Plans().First(plan => plan.Gap > 0);
}
