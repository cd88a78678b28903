using System.Globalization;
using CaBp.Notebooks.Files;
using CaBp.Notebooks.Tests.Support;
using static CaBp.Tests.Examples;

namespace CaBp.Notebooks.Tests;

/// <summary>The two promises. Each folder of <c>Released</c> holds what one release saved and its public API.</summary>
public class ReleaseTests
{
    private static readonly Instance AwkwardNames = new(
        Matrix(
            [3, 1.25, Inf, 2, 7, 0.1, 4, 5],
            [1, 2, 1, 3, 6, 0.2, 4, 9],
            [4, 3.25, 1, 5, 13, 0.3, 8, 14],
            [2, 1e32, 2, -1, 5, 1 / 3.0, 1, 1]
        ),
        penalties: [3, 2, Inf, 1, 9, 4, 1234.5, 6],
        lower: [1, 0, 0, 2],
        upper: [3, 2, int.MaxValue, 2],
        machineNames: ["cloud", "Max", "Score", "1"],
        jobNames: ["seats", "u", "合计", "=1+1", "a", "A", " Zoë, \"Z\" ", "NaN"]
    );

    private static readonly Instance NoBounds = new(
        Matrix([1, 2, 3], [3, 1, 4]),
        [Inf, Inf, Inf],
        [0, 0],
        [int.MaxValue, int.MaxValue]
    );

    private static readonly Instance AJobIsTheSum = new(
        Matrix([3, 4, 5, 12], [1, 7, 2, 10], [6, 2, 9, 17]),
        penalties: [8, 9, 7, 24],
        lower: [0, 1, 0],
        upper: [2, 2, 1],
        machineNames: ["Van", "Bike", "Barge"],
        jobNames: ["Bakery", "Florist", "Tailor", "Market"]
    );

    private static readonly Dictionary<string, double> TotalsOfPlans = new()
    {
        ["awkward-names"] = 12.35,
        ["needs"] = 51,
        ["closing"] = 19,
        ["closest"] = 7,
    };

    public static TheoryData<string> Formats => ["csv", "tsv", "xlsx", "json"];

    /// <summary>Each saved plan, the arguments with which it is checked, and the exit code.</summary>
    public static IEnumerable<object[]> Plans =>
        File.ReadLines(Released("plans.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Select(cells => new object[] { cells[0], cells[1], int.Parse(cells[2], CultureInfo.InvariantCulture) });

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_released_instance_opens_whole(string format)
    {
        Same.Instance(AwkwardNames, Open($"a590f0d/awkward-names.{format}"));
        Same.Instance(NoBounds, Open($"a590f0d/no-bounds.{format}"));
        Same.Instance(AwkwardNames, Open($"b3783d5/awkward-names.{format}"));
        Same.Instance(AJobIsTheSum, Open($"b3783d5/a-job-is-the-sum.{format}"));
    }

    [Theory]
    [MemberData(nameof(Plans))]
    public void A_released_plan_is_checked_as_it_was(string plan, string arguments, int exitCode)
    {
        double total = TotalsOfPlans[Path.GetFileName(plan).Split('.')[0]];
        var run = Solve.In(Released(""), $"{arguments} --check {plan}");
        Assert.Equal((exitCode, total), (run.ExitCode, run.Total));

        // A plan that leaves out a job that must run has no total of its own.
        if (exitCode == 0)
            Assert.Contains(FormattableString.Invariant($"{plan} costs {total},"), run.Output.Replace('\\', '/'));
    }

    [Fact]
    public void A_released_sparse_instance_opens_whole()
    {
        var pairs = Enumerable.Range(0, 1500).Select(job => (7 * job % 1000, job, (double)(job % 11)));
        var expected = Instance.FromPairs(
            pairs,
            Enumerable.Repeat(8.0, 1500),
            new int[1000],
            Enumerable.Repeat(1, 1000)
        );
        Same.Instance(expected, Open("a590f0d/sparse.json"));
    }

    [Theory]
    [InlineData("CaBp")]
    [InlineData("CaBp.Notebooks")]
    public void No_line_has_left_the_shipped_API(string project)
    {
        string[] shipped = File.ReadAllLines(Repository.PathOf($"src/{project}/PublicAPI.Shipped.txt"));
        string[] released = Directory.GetFiles(Released(""), $"{project}.api.txt", SearchOption.AllDirectories);
        Assert.NotEmpty(released);
        Assert.Empty(released.SelectMany(File.ReadLines).Except(shipped));

        // The analyzer accepts a removal that is announced in this way.
        string unshipped = File.ReadAllText(Repository.PathOf($"src/{project}/PublicAPI.Unshipped.txt"));
        Assert.DoesNotContain("*REMOVED*", unshipped, StringComparison.Ordinal);
    }

    internal static string Released(string file) => Repository.PathOf($"tests/CaBp.Notebooks.Tests/Released/{file}");

    private static Instance Open(string file) => InstanceFile.Load(Released(file), new() { Strict = true });
}
