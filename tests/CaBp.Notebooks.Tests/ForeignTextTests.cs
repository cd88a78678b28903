using CaBp.Notebooks.Files;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tests.Support;
using static CaBp.Notebooks.Tests.Support.Handmade;

namespace CaBp.Notebooks.Tests;

/// <summary>Markdown, and the tables that R writes.</summary>
public class ForeignTextTests : WithScratchFolder
{
    private const string Costs = "| job | A | B |\n| - | - | - |\n| Ann | 1 | 5 |\n| Bo | 2 | 9 |\n";
    private const string Rooms = "| machine | upper |\n|---|---|\n| A | 1 |\n| B | 1 |\n";

    [Theory]
    [InlineData("| - | - |")]
    [InlineData("- | -")]
    [InlineData("| — | — |")]
    public void One_dash_is_a_rule_only_under_the_headings(string rule) =>
        Assert.Equal(["a,b", "1,2", "-,-"], Rows($"| a | b |\n{rule}\n| 1 | 2 |\n| - | - |\n"));

    [Theory]
    [InlineData("a|b\n1|2\n-|-\n")]
    [InlineData("# Rooms\n\n" + Rooms + "\n| C | 2 |\n\nNotes\n---\n")]
    [InlineData("+---+---+\n| a | b |\n+===+===+\n| 1 | 2 |\n+---+---+\n| 3 | 4 |\n+---+---+\n")]
    public void One_table_is_no_workbook(string text)
    {
        using var book = new Book(Write("one.md", text));
        Assert.False(book.IsWorkbook);
        Assert.Equal(book.Path, Assert.Single(book.Shown).Source);
    }

    [Theory]
    [InlineData("# Week 12\n## Costs\n", "\n## **Rooms** ##\n\nAs booked.\n", "Costs", "Rooms")]
    [InlineData("Costs\n=====\n\n", "\nRooms\n---\n", "Costs", "Rooms")]
    [InlineData("", "\nAnd the rooms:\n", "table 1", "table 2")]
    [InlineData("# Plan\n", "\n", "Plan", "table 2")]
    [InlineData("# Plan\n", "\n# plan\n", "Plan", "table 2")]
    public void Several_tables_are_the_sheets_of_a_workbook(string above, string between, string first, string second)
    {
        string path = Write("two.md", above + Costs + between + Rooms);
        using var book = new Book(path);
        Assert.Equal([first, second], book.Shown.Select(sheet => sheet.Name));
        Assert.Equal(File.ReadAllLines(path).Length, EachRow(book.Find(second)!, sheet => sheet.Row)[^1]);
        Assert.Equal(7, InstanceFile.Load(path, new() { Machines = second, Strict = true }).Solve().TotalCost);
    }

    [Theory]
    [InlineData(" ", "\"")]
    [InlineData(" ", "")]
    [InlineData("\t", "\"")]
    [InlineData("\t", "")]
    [InlineData(",", "\"")]
    [InlineData(",", "")]
    [InlineData(";", "\"")]
    public void R_leaves_out_the_corner(string separator, string quote)
    {
        const string Table = "'A' 'B'\n'Ann' 1 5\n'Bo' 2 NA\n'upper' 1 1\n\n";
        string path = Write("r.txt", Table.Replace(" ", separator).Replace("'", quote));
        var instance = InstanceFile.Load(path, new() { Strict = true });
        Assert.Equal(["A", "B"], instance.MachineNames);
        Assert.Equal(7, instance.Solve().TotalCost);
    }

    [Theory]
    [InlineData("Name,First\n1,Ann,Chess\n2,Bo,Drama\n", ",Name,First")]
    [InlineData("\"x\",\"y\",\"z\"\n\"Ann\",\"a\",\"b\",\"c\"\n\"Bo\",\"b\",\"a\",\"c\"\n", ",x,y,z")]
    [InlineData("job,A\nAnn,1,\nBo,2,\n", "job,A")]
    [InlineData("job,A\nAnn,1,late\nBo,2,new\n", "job,A")]
    [InlineData("job,A\nAnn,1,5\nBo,2\n", "job,A")]
    [InlineData("job,machine\nAnn,A,1\nAnn,B,2\n", "job,machine")]
    [InlineData("Exported:,today\njob,A,B\nAnn,1,2\n", "Exported:,today")]
    [InlineData("3,1\n1,2,3\n2,5,6\n", "3,1")]
    public void Only_headings_over_row_names_are_moved(string text, string first) => Assert.Equal(first, Rows(text)[0]);

    private List<string> Rows(string text) => EachRow(Write("table.txt", text), Cells);
}
