using CaBp.Notebooks.Tests.Support;

namespace CaBp.Notebooks.Tests;

/// <summary>--even, --near and --why-not.</summary>
public class ChangeCommandTests : WithScratchFolder
{
    private const string Form = "form.csv --choices --upper 1";

    public ChangeCommandTests()
    {
        Write("ties.csv", "Name,Clay,Judo\nAnn,1,1\nBo,1,1\nCy,1,3\nDee,1,1\nupper,4,4\n");
        Write(
            "form.csv",
            "Name,First choice,Second choice,Third choice\nAnn,Clay,Judo,\nBo,Clay,Chess,Judo\nCy,Chess,,\n"
        );
    }

    [Fact]
    public void An_even_plan_spreads_the_loads() =>
        Assert.Matches(@"\nClay +2 .*\nJudo +2 ", Run("ties.csv --even").Output);

    [Fact]
    public void A_near_plan_says_who_moves_who_is_new_and_what_is_gone()
    {
        Write("old.csv", "job,machine\nAnn,Judo\nBo,Yoga\nCy,Judo\nZed,Clay\n");
        var run = Run("ties.csv --near old.csv --handout all.html --output report.html");
        Assert.Equal(("", 0), (run.Errors, run.ExitCode));
        Assert.All([run.Output, File.ReadAllText(PathOf("all.html")), File.ReadAllText(PathOf("report.html"))], text =>
            Assert.All(
                [
                    "2 changed, 1 new, 1 as before. Passed over 2 names",
                    "Bo moves from Yoga to",
                    "Cy moves from Judo to Clay.",
                    "Dee is new",
                ],
                part => Assert.Contains(part, text)
            )
        );
        Run("ties.csv --near old.csv --move-cost 2").IsRight(6);
        Assert.DoesNotContain("is optimal", Run("ties.csv --near old.csv --move-cost 2 --output new.csv").Output);
        Assert.DoesNotContain("optim", Run("ties.csv --near old.csv --move-cost 2 --check new.csv").Output);
    }

    [Theory]
    [InlineData("--even --fairest", "Give only one")]
    [InlineData("--near old.csv --lottery 1", "Give only one")]
    [InlineData("--move-cost 1", "needs --near")]
    [InlineData("--near old.csv --move-cost=-1", "from 0 up")]
    [InlineData("--near old.csv", "none of its names")]
    [InlineData("--near old.csv --output old.csv", "replace its own input")]
    [InlineData("--why-not Ann", "as in Ann=Clay")]
    [InlineData("--why-not Ann=Claay", "but it has \"Clay\"")]
    [InlineData("--why-not Zed=Clay", "\"Zed\" is not among")]
    public void A_bad_request_is_refused(string flags, string message)
    {
        Write("old.csv", "job,machine\nZed,Clay\n");
        var run = Run($"ties.csv {flags}");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(message, run.Errors);
    }

    [Theory]
    [InlineData("ann=clay", "Clay is full: it takes 1.")]
    [InlineData("Ann=Clay", "Bo moves from Clay (1st choice) to Judo (3rd choice).")]
    [InlineData("Ann=Clay", "would rise from 4 to 5.")]
    [InlineData("Ann=Judo", "Ann has Judo (2nd choice) already.")]
    [InlineData("Ann=Chess", "it is not among the choices of Ann")]
    [InlineData("Bo=Chess", "however the others are moved")]
    [InlineData("Bo=Chess --penalty 9", "Cy loses Chess (1st choice)")]
    [InlineData("Ann=Clay --maximize --rank-costs 5,3,1", "the total score would fall from 13 to 11.")]
    public void Why_not_answers_in_the_tables_own_words(string flags, string sentence)
    {
        var run = Run($"{Form} --why-not {flags}");
        Assert.Equal(("", 0), (run.Errors, run.ExitCode));
        Assert.Contains(sentence, run.Output);
        Assert.DoesNotMatch("job|machine|penalt", run.Output.Split("\nWrote")[0]);
    }

    [Fact]
    public void Why_not_takes_names_with_an_equals_sign()
    {
        Write("signs.csv", "Name,E=mc2,Judo\na=b,2,1\nupper,1,1\n");
        Assert.Contains("a=b moves from Judo (cost 1) to E=mc2 (cost 2).", Run("signs.csv --why-not a=b=E=mc2").Output);
    }

    private Solve Run(string commandLine) => Solve.In(Folder, commandLine);
}
