using CaBp.Notebooks.Files;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tests;

/// <summary>What a heading or an option's value is taken to mean. The labels are part of the file format.</summary>
public class LabelTests
{
    [Theory]
    [InlineData("Upper bound", "Upper", "Exact")]
    [InlineData("lowerbound", "Lower", "Synonym")]
    [InlineData("Penalty (10 EUR)", "Penalty", "Exact")]
    [InlineData("Rejection cost", "Penalty", "Synonym")]
    [InlineData("Capacity", "Upper", "Synonym")]
    [InlineData("max jobs per machine", "Upper", "Synonym")]
    [InlineData("Upper limit", "Upper", "Exact")]
    [InlineData("Limit", "Upper", "CouldBeAName")]
    [InlineData("Min", "Lower", "CouldBeAName")]
    [InlineData("'Min", "Member", "Marked")]
    [InlineData("'Ann", "Member", "Synonym")]
    public void A_label_gives_its_role_more_or_less_surely(string text, string role, string certainty)
    {
        var label = Labels.Read(text);
        Assert.Equal((role, certainty), ($"{label.Role}", $"{label.Certainty}"));
    }

    [Theory]
    [InlineData("Subtotal")]
    [InlineData("Gesamtkosten")]
    [InlineData("All")]
    [InlineData("Summe Nord")]
    [InlineData("Row sum")]
    [InlineData("Sum 2024")]
    [InlineData("Max cost")]
    [InlineData("Min time")]
    public void A_summary_is_known_by_its_words(string text) => Assert.Equal(Role.Total, Labels.Read(text).Role);

    [Fact]
    public void A_numbered_name_or_a_long_text_is_no_label()
    {
        Assert.Equal(new Label("Max2"), Labels.Read("Max2"));
        Assert.Equal(new Label("2nd max", Resembles: Role.Upper), Labels.Read("2nd max"));
        Assert.True(Labels.Read("Job (2024)").IsKeyWord);
        Assert.False(Labels.Read("Job fair").IsKeyWord);
        Assert.False(Labels.Read("?").IsKeyWord);

        string longest = "upper".PadRight(80, '.');
        Assert.Equal(Role.Upper, Labels.Read(longest).Role);
        Assert.Equal(Role.Member, Labels.Read($"{longest}.").Role);
        Assert.Equal([$"{longest}."], Labels.WordsOf($"{longest}."));
    }

    [Theory]
    [InlineData("=A1", true)]
    [InlineData("+1", true)]
    [InlineData("-x", true)]
    [InlineData("@x", true)]
    [InlineData(" Ann", true)]
    [InlineData("Ann ", true)]
    [InlineData("'upper", true)]
    [InlineData("late penalty", true)]
    [InlineData("job", true)]
    [InlineData("Ann", false)]
    [InlineData("'", false)]
    public void Only_a_name_that_would_be_misread_is_marked(string name, bool isMarked) =>
        Assert.Equal(isMarked, Labels.ToCell(name) is not string);

    [Fact]
    public void A_heading_means_the_side_of_its_first_noun_unless_it_heads_costs()
    {
        Assert.True(Labels.Means(Side.Jobs, "Task on server"));
        Assert.False(Labels.Means(Side.Machines, "Task on server"));
        Assert.False(Labels.Means(Side.Jobs, "Task cost"));
        Assert.True(Labels.MeansCost("Task cost"));
        Assert.False(Labels.MeansCost("Rejection cost"));
    }

    [Theory]
    [InlineData("", true, true)]
    [InlineData("ID", true, true)]
    [InlineData("index", true, true)]
    [InlineData("Row", true, true)]
    [InlineData("No.", true, true)]
    [InlineData("Nr", true, true)]
    [InlineData("Unnamed: 0", false, true)]
    [InlineData("First name", true, false)]
    [InlineData("Harbour", false, false)]
    public void A_heading_may_stand_over_names_or_row_numbers(string heading, bool overNames, bool overNumbers) =>
        Assert.Equal((overNames, overNumbers), (Labels.HeadsNames(heading), Labels.HeadsRowNumbers(heading)));

    [Theory]
    [InlineData("1,500", ',', 1.5)]
    [InlineData("1,500", '.', 1500)]
    [InlineData("1.500", ',', 1500)]
    [InlineData("1.500", null, 1.5)]
    [InlineData("1,5", '.', 1.5)]
    [InlineData(" None", null, double.PositiveInfinity)]
    [InlineData("INF", null, double.PositiveInfinity)]
    [InlineData("∞", null, double.PositiveInfinity)]
    public void A_stated_figure_follows_the_stated_decimal_mark(string text, char? decimalMark, double figure)
    {
        var statement = OptionParser.Figure(Role.Penalty, text, decimalMark);
        Assert.Equal((null, figure), (statement.Heading, statement.Figure));
    }

    [Fact]
    public void A_stated_figure_that_is_ambiguous_or_no_bound_is_refused()
    {
        Assert.Throws<ArgumentException>(() => OptionParser.Figure(Role.Penalty, "1,500", decimalMark: null));
        Assert.Throws<ArgumentException>(() => OptionParser.Figure(Role.Upper, "1.5", decimalMark: null));
    }

    [Fact]
    public void A_word_for_a_cost_has_one_value_and_that_is_a_number()
    {
        Assert.Throws<ArgumentException>(() => new CostWords([new("no", double.NaN)]));
        Assert.Throws<ArgumentException>(() => new CostWords([new("no", double.NegativeInfinity)]));
        Assert.Throws<ArgumentException>(() => new CostWords([new("no", 1), new(" NO", 2)]));

        var words = new CostWords([new("no", 1), new(" NO", 1)]);
        Assert.True(words.Lists("No "));
        Assert.False(words.Lists("yes"));
    }

    [Fact]
    public void Each_side_has_its_own_stated_column_of_names()
    {
        var statements = new Stated { JobColumn = "who", MachineColumn = "where" };
        Assert.Equal(("who", "where"), (statements.NameColumn(Side.Jobs), statements.NameColumn(Side.Machines)));
    }

    [Fact]
    public void Maximising_negates_scores_and_leaves_a_forbidden_pair_forbidden()
    {
        var statements = new Stated { Maximize = true };
        Assert.Equal(-3, statements.Cost(3));
        Assert.Equal(double.PositiveInfinity, statements.Cost(double.PositiveInfinity));
    }
}
