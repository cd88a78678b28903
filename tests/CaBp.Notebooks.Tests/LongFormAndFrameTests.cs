using CaBp.Notebooks.Files;
using CaBp.Notebooks.Frames;
using CaBp.Notebooks.Tests.Support;
using Microsoft.Data.Analysis;
using static CaBp.Tests.Examples;

namespace CaBp.Notebooks.Tests;

public class LongFormAndFrameTests : WithScratchFolder
{
    private const string Pairs = "Cost,Job,Machine\n0.1,b,y\n2,a,x\n";
    private const string Machines = "machine,min,capacity,town\nx,1,2,Ulm\ny,0,,Pau\nz,0,0,Aix\n";
    private const string Jobs = "name,penalty\na,\nb,0.7\n";

    private static readonly Instance Joined = Instance.FromPairs(
        [(1, 1, 0.1), (0, 0, 2)],
        [Inf, 0.7],
        [1, 0, 0],
        [2, int.MaxValue, 0],
        ["x", "y", "z"],
        ["a", "b"]
    );

    [Fact]
    public void A_wide_frame_reads_as_its_file_does() => Same.Instance(E, Frame(TextTableTests.Clean).ToInstance());

    [Fact]
    public void Any_numeric_column_type_gives_the_number_that_it_shows()
    {
        var frame = new DataFrame(
            new Int32DataFrameColumn("job", [7]),
            new SingleDataFrameColumn("a", [0.1f]),
            new DecimalDataFrameColumn("b", [0.3m]),
            new ByteDataFrameColumn("c", new byte[] { 3 }),
            new Int64DataFrameColumn("d", [5_000_000_000]),
            new DoubleDataFrameColumn("e", new double?[] { null }),
            new StringDataFrameColumn("f", ["2,5"])
        );
        Assert.Equal([0.1, 0.3, 3, 5e9, 2.5], frame.ToInstance().Pairs.Select(pair => pair.Cost));
        Assert.Equal(["7"], frame.ToInstance().JobNames);
    }

    [Fact]
    public void NaN_in_a_frame_is_doubted_by_row_and_column()
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("job", ["a", "b"]),
            new DoubleDataFrameColumn("M1", [1, double.NaN])
        );
        string doubt = Assert.Single(frame.ToReading(new() { Upper = "1" }).Doubts);
        Assert.StartsWith(
            "the frame, row 1, column \"M1\": NaN was read as an empty cell",
            doubt,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_long_form_is_joined_by_name_from_frames_and_from_files()
    {
        Same.Instance(Joined, Frame(Pairs).ToInstance(Frame(Machines), Frame(Jobs)));
        Same.Instance(Joined, Load(Pairs, Machines, Jobs));
        Assert.Equal(
            "2 machines, 2 jobs, 2 forbidden pairs, 2 must-run jobs",
            InstanceFile.LoadPairs(PathOf("pairs.csv"), null, null).ToString()
        );
    }

    [Fact]
    public void The_long_form_stays_sparse()
    {
        var names = Enumerable.Range(0, 60_000).Select(index => $"n{index}").ToList();
        var pairs = new DataFrame(
            new StringDataFrameColumn("job", names),
            new StringDataFrameColumn("machine", names),
            new Int32DataFrameColumn("cost", names.Select(_ => 1))
        );
        Assert.Equal(60_000, pairs.ToInstance(null, null).Solve().TotalCost);
    }

    [Theory]
    [InlineData(Pairs + "1,a,w\n", Machines, Jobs, "pairs.csv, row 4, column C: the machine \"w\" is not in")]
    [InlineData(Pairs + "1,a,x\n", Machines, Jobs, "row 4, column B: \"a\" on \"x\" is given twice, first in row 3")]
    [InlineData("job,machine,fee,setup time\na,x,30,4\n", Machines, Jobs, "say --cost-column fee")]
    [InlineData("a,b,c\n1,2,3\n", Machines, Jobs, "needs one column headed \"job\"")]
    [InlineData(Pairs, "machine,lowr,uper\nx,1,2\n", Jobs, "machines.csv, row 1, column B: \"lowr\" is not understood")]
    [InlineData(Pairs, Machines + "w,3,2,Rome\n", Jobs, "machines.csv, row 5, column B: the lower bound 3")]
    [InlineData(Pairs, Machines, Jobs + "a,1\n", "two jobs are named \"a\"")]
    [InlineData(Pairs, Machines, Jobs + "Total,0.7\n", "looks like a summary")]
    public void A_fault_in_the_long_form_is_named(string pairs, string machines, string jobs, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InvalidDataException>(() => Load(pairs, machines, jobs)).Message,
            StringComparison.Ordinal
        );

    private Instance Load(string pairs, string machines, string jobs) =>
        InstanceFile.LoadPairs(Write("pairs.csv", pairs), Write("machines.csv", machines), Write("jobs.csv", jobs));

    private DataFrame Frame(string csv) => FrameFile.Load(Write("frame.csv", csv));
}
