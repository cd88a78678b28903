using System.Text.Json.Nodes;
using CaBp.Notebooks.Tests.Support;

namespace CaBp.Notebooks.Tests;

/// <summary>
/// Every released flag of solve.cs, on a table where it changes the outcome. A case may be added, but never changed.
/// </summary>
public class ReleasedFlagTests : WithScratchFolder
{
    private static readonly (string Command, int ExitCode, double? Total)[] Runs =
    [
        ("grid.csv --upper 2", 0, 9),
        ("grid.csv --upper 3 --lower 1", 0, 9),
        ("grid.csv --upper 3 --penalty 2", 0, 5),
        ("grid.csv --upper 2 --maximize", 0, -17),
        ("grid.csv --upper 2 --algorithm cycle-canceling", 0, 9),
        ("grid.csv --upper 2 --algorithm 7", 1, null),
        ("grid.csv --upper 3 --ignore Van", 0, 20),
        ("grid.csv --machines machines.csv", 0, 14),
        ("grid.csv --upper 3 --jobs jobs.csv", 0, 4),
        ("grid.csv --upper 3 --needs 2", 0, 26),
        ("grid.csv --upper 3 --lower 2", 2, null),
        ("grid.csv --upper 3 --lower 2 --may-close", 0, 6),
        ("grid.csv --upper 1 --closest", 0, 6),
        ("grid.csv --upper 2 --lottery 7", 0, 9),
        ("grid.csv --upper 2 --lottery 7 --fairest", 1, null),
        ("grid.csv --upper 2 --check plan.csv", 0, 9),
        ("grid.csv --upper 1 --penalty 10 --check plan.csv", 2, 16),
        ("grid.csv --upper 2 --output plan.doc", 1, null),
        ("grid.csv", 0, 6),
        ("grid.csv --strict", 1, null),
        ("uneven.csv --upper 1", 0, 8),
        ("uneven.csv --upper 1 --fairest", 0, 9),
        ("locked.csv --upper 2 --locked fixed", 0, 8),
        ("grid.csv --machines depots.csv --group depot --groups limits.csv", 0, 14),
        ("corner.csv --rows jobs", 0, 1),
        ("corner.csv --rows machines", 0, 3),
        ("bare.csv --no-headings --upper 1", 0, 8),
        ("grid.csv --pairs --upper 2", 1, null),
        ("pairs.csv --pairs --upper 2", 0, 5),
        ("trips.csv --job-column Customer --machine-column Depot --cost-column km --upper 1", 0, 8),
        ("form.csv --choices --upper 1", 0, 3),
        ("form.csv --choices --upper 1 --rank-costs 1,5", 0, 6),
        ("words.csv --upper 1 --value yes=0 --value maybe=2 --value no=x", 0, 2),
        ("total.csv --upper 3 --strict", 1, null),
        ("total.csv --upper 3 --strict --keep Total", 0, 6),
        ("book.xlsx --sheet instance", 0, 5),
        ("book.xlsx --sheet other", 1, null),
        ("mark.csv --decimal ,", 0, 1234),
        ("mark.csv --decimal .", 0, 1.234),
        ("polish.csv --encoding windows-1250 --check polish-plan.json", 0, 1),
    ];

    public ReleasedFlagTests()
    {
        Write("grid.csv", "job,Van,Bike\na,1,4\nb,2,7\nc,3,9\n");
        Write("machines.csv", "machine,upper\nVan,1\nBike,2\n");
        Write("jobs.csv", "job,penalty\na,5\nb,5\nc,1\n");
        Write("plan.csv", "job,machine\na,Van\nb,Van\nc,Bike\n");
        Write("uneven.csv", "job,Van,Bike\na,1,5\nb,4,7\n");
        Write("locked.csv", "job,Van,Bike,fixed\na,1,4,\nb,2,7,Bike\n");
        Write("depots.csv", "machine,upper,depot\nVan,3,North\nBike,3,South\n");
        Write("limits.csv", "depot,upper\nNorth,1\nSouth,3\n");
        Write("corner.csv", ",a,b\nc,1,2\n");
        Write("bare.csv", "1,5\n4,7\n");
        Write("pairs.csv", "job,machine,cost\na,Van,2\nb,Van,3\n");
        Write("trips.csv", "Depot,minutes,Customer,km\nN,9,a,1\nS,2,a,5\nN,3,b,4\nS,8,b,7\n");
        Write("form.csv", "Name,First choice,Second choice\nAmara,Pottery,Drama\nBruno,Pottery,Drama\n");
        Write("words.csv", "job,Ann,Bo\na,yes,maybe\nb,yes,no\n");
        Write("total.csv", "job,Van,Bike,Total\na,1,4,7\nb,2,7,3\nc,3,9,5\n");
        Write("mark.csv", "job;M1\nJ1;1.234\n");
        Write("polish-plan.json", """{"jobs":[{"name":"J1","machine":"\u0141\u00f3d\u017a"}]}""");
        File.WriteAllBytes(PathOf("polish.csv"), [.. "job,"u8, 0xA3, 0xF3, 0x64, 0x9F, .. "\nJ1,1\n"u8]);
        File.Copy(ReleaseTests.Released("a590f0d/no-bounds.xlsx"), PathOf("book.xlsx"));
    }

    public static IEnumerable<object?[]> Cases =>
        Runs.Select(run => new object?[] { run.Command, run.ExitCode, run.Total });

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_released_command_keeps_its_exit_code_and_total(string command, int exitCode, double? total)
    {
        var run = Solve.In(Folder, command);
        Assert.True((exitCode, total) == (run.ExitCode, run.Total), run.ToString());
    }

    [Fact]
    public void A_lottery_saves_its_seed()
    {
        Assert.Equal(0, Solve.In(Folder, "grid.csv --upper 2 --lottery 7 --output drawn.json").ExitCode);
        Assert.Equal(7, (int?)JsonNode.Parse(File.ReadAllText(PathOf("drawn.json")))!["seed"]);
    }

    [Fact]
    public void Every_released_flag_has_a_case()
    {
        string[] lists = Directory.GetFiles(ReleaseTests.Released(""), "flags.txt", SearchOption.AllDirectories);
        Assert.NotEmpty(lists);
        Assert.Empty(lists.SelectMany(File.ReadLines).Except(Runs.SelectMany(run => run.Command.Split(' '))));
    }
}
