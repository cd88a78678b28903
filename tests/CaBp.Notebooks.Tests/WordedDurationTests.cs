using CaBp.Notebooks.Files;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tests.Support;

namespace CaBp.Notebooks.Tests;

public class WordedDurationTests : WithScratchFolder
{
    [Theory]
    [InlineData("1 hour 43 mins", 103)]
    [InlineData("1 h 43 min", 103)]
    [InlineData("1\u00A0h\u00A043\u00A0min", 103)]
    [InlineData("1h43", 103)]
    [InlineData("1h 43m", 103)]
    [InlineData("1 Std. 43 Min.", 103)]
    [InlineData("1 heure et 43 minutes", 103)]
    [InlineData("1 ч. 43 мин.", 103)]
    [InlineData("１時間４３分", 103)]
    [InlineData("1 hr 5 min", 65)]
    [InlineData("2 Hours", 120)]
    [InlineData("1,5 Stunden", 90)]
    [InlineData("45 mins", 45)]
    [InlineData("1 day, 2 hours", 1560)]
    [InlineData("2 min 30 s", 2.5)]
    public void It_counts_in_minutes(string text, double minutes)
    {
        var number = NumberText.Parse(text).GetValueOrDefault();
        Assert.Equal((minutes, "min", Spelling.Amount), (number.Value, number.Unit, number.Spelling));
    }

    [Fact]
    public void Other_texts_are_read_as_ever()
    {
        Assert.True(NumberText.Parse("2 h") is { Value: 2, Unit: "h" });
        Assert.True(NumberText.Parse("1:30") is { Value: 90, Spelling: Spelling.Duration });
        string[] words = ["5 m", "2d", "2H", "1h75", "43 min 1 h", "1,500 hours", "2 hours late", "15*", "Day 2"];
        Assert.All(words, word => Assert.Null(NumberText.Parse(word)));
    }

    [Fact]
    public void One_table_may_mix_them_but_not_with_bare_hours()
    {
        const string Table = "job,A,B\nAnn,45 mins,2 hours\nBo,45 min,1 hour 43 mins\nupper,1,1\n";
        Assert.Equal(148, InstanceFile.Load(Write("a.csv", Table), new() { Strict = true }).Solve().TotalCost);
        Assert.Throws<InvalidDataException>(() => InstanceFile.Load(Write("b.csv", Table.Replace("2 hours", "2 h"))));
    }

    [Theory]
    [InlineData("job,9h30,10h15\nAnn,1,2\nBo,4,3\nupper,1,1\n")]
    [InlineData("Week 3,draft\n\njob,9h30,10h15\nAnn,1,2\nBo,4,3\nupper,1,1\n")]
    [InlineData("machine,Ann,Bo,upper\n9h30,1,4,1\n10h15,2,3,1\n")]
    [InlineData(",Ann,Bo,upper\n9h30,1,4,1\n10h15,2,3,1\n")]
    public void They_may_be_names(string table) =>
        Assert.Equal(["9h30", "10h15"], InstanceFile.Load(Write("a.csv", table), new() { Strict = true }).MachineNames);

    [Fact]
    public void A_saved_frame_holds_them_as_text()
    {
        var frame = FrameFile.Load(Write("frame.csv", "stay,wait\n2 hours,'2 hours\n1h43,'45 mins\n"));
        Assert.Equal(["2 hours", "1h43"], frame["stay"].Cast<object>());
        Assert.Equal(["'2 hours", "45 mins"], frame["wait"].Cast<object>());
    }
}
