using CaBp.Notebooks.Files;
using CaBp.Notebooks.Frames;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tests.Support;
using static CaBp.Notebooks.Tests.Support.Tutors;

namespace CaBp.Notebooks.Tests;

/// <summary>Lists of pairs, ranked choices, and the second tables that any layout may have.</summary>
public class ListReadingTests : WithScratchFolder
{
    private const string Answers = """
        3/9/2026 9:01,Ana,ana@example.org,Clay,Judo,Film,yes
        3/9/2026 9:01,Bo,bo@example.org,Clay,clay ,Judo,no
        3/9/2026 9:05,Cy,cy@example.org,Clay,,Film,yes
        4/9/2026 8:00,Di,di@example.org,,,,no
        4/9/2026 8:12,Ed,ed@example.org,Film,Clay,-,no

        """;

    private const string Form = "Timestamp,Name,Email,First choice,Second choice,Third choice,Lunch\n" + Answers;

    private static readonly string[] Ranked =
    [
        "Ana Clay 1",
        "Ana Film 3",
        "Ana Judo 2",
        "Bo Clay 1",
        "Bo Judo 3",
        "Cy Clay 1",
        "Cy Film 3",
        "Ed Clay 2",
        "Ed Film 1",
    ];

    public ListReadingTests()
    {
        Write("machines.csv", Machines);
        Write("jobs.csv", Jobs);
        Write("clubs.csv", "Club,Teacher,Capacity\nClay,Ms Roy,1\nFilm,Ms Roy,1\nJudo,Mr Ito,1\n");
    }

    public static TheoryData<string, string> Joins =>
        new()
        {
            {
                "job,machine,cost\n" + Pairs((job, machine, cost) => $"{job.ToUpperInvariant()}, {machine} ,{cost}"),
                ""
            },
            { "Exported:,2026-01-05\n\nOrt,Kind,Weg\n" + Pairs((job, machine, cost) => $"{machine},{job},{cost}"), "" },
            { "Ort,Kind,Jahr,Weg\n" + Pairs((job, machine, cost) => $"{machine},{job},9,{cost}"), "--cost-column weg" },
            {
                "```\njob,machine,cost\n,,(km)\n"
                    + Pairs((job, machine, cost) => $"{job},{machine.Replace("M", "Ｍ")},{cost}")
                    + "```\n",
                ""
            },
            { "Pupil,Harbour,Mill,Park\n" + Costs, "" },
            { Transposed("Pupil,Harbour,Mill,Park\n" + Costs).Replace("Mill", "MILL"), "" },
            { Clean.Replace("upper,1,2,3", "upper,9,9,9"), "" },
        };

    public static TheoryData<string, string> Forms =>
        new()
        {
            { Form, "" },
            { Form, "--machines clubs.csv" },
            { "Clubs, autumn\n\n" + Form.Replace(',', ';') + "\nSource: the school office\n", "--machines clubs.csv" },
            { "Aikaleima,Nimi,Sposti,Toive A,Toive B,Toive C,Lounas\n" + Answers, "" },
            { "时间,姓名,邮箱,第一志愿,第二志愿,第三志愿,午餐\n" + Answers, "--machines clubs.csv" },
            {
                "Name,Wish 3,Wish 1,Wish 2\nAna,Film,Clay,Judo\nBo,Judo,Clay,Clay\nCy,Film,Clay\nDi\nEd,,Film,Clay\n",
                ""
            },
        };

    [Theory]
    [MemberData(nameof(Joins))]
    public void Any_layout_takes_second_tables(string table, string options) =>
        Run(table, $"--machines machines.csv --jobs jobs.csv {options}").IsRight(Total);

    [Theory]
    [InlineData(",Harbour,Mill,Park\nmin,0,1,2\nmax,1,2,3\n", "")]
    [InlineData("Nr;Raum;von;bis\n1;Park;2;3\n2;Harbour;0;1\n3;Mill;1;2\n", "--lower von --upper bis")]
    public void A_second_table_may_be_turned_or_have_its_own_headings(string machines, string options)
    {
        Write("machines.csv", machines);
        Run(HeadingRow + WithPenalties, $"--machines machines.csv {options}").IsRight(Total);
    }

    [Theory]
    [InlineData("machine,lower,uper\nHarbour,0,1\nMill,1,2\nPark,2,3\n", "--upper uper")]
    [InlineData("machine,Min Size,Max Size\nHarbour,0,1\nMill,1,2\nPark,2,3\n", "--upper \"Max Size\"")]
    [InlineData("machine,stoelen\nHarbour,1\nMill,2\nPark,3\n", "--upper stoelen")]
    [InlineData("machine,upper\nHarbour,1\nMill,2\nPrak,3\n", "\"Prak\" is not in")]
    [InlineData("machine,upper\nHarbour,1\nMill,2\n", "\"Park\" is not in")]
    [InlineData("machine,upper\nHarbour,1\nMill,-\nPark,3\n", "a dash")]
    [InlineData("Harbour,1\nMill,2\nPark,3\n", "should hold the headings")]
    public void A_doubtful_second_table_is_named(string machines, string message)
    {
        Write("machines.csv", machines);
        Assert.Contains(
            message,
            Run(HeadingRow + WithPenalties, "--machines machines.csv").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Pairs_may_hold_their_own_bounds_and_penalties()
    {
        var figures = (Machines + Jobs)
            .TrimEnd()
            .Split('\n')
            .Select(line => line.Split(',', 2))
            .ToDictionary(cells => cells[0], cells => cells[1]);
        string table =
            "job,machine,cost,penalty,lower,upper\n"
            + Pairs((job, machine, cost) => $"{job},{machine},{cost},{figures[job]},{figures[machine]}");
        Run(table, "").IsRight(Total);
        Assert.Contains(
            "gives \"Amara\" another penalty, 45",
            Run(table.Replace("47,45", "47,46"), "").Errors,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Pairs_with_their_own_headings_ask_which_column_is_which()
    {
        string table = "Ort,Kind,Weg\n" + Pairs((job, machine, cost) => $"{machine},{job},{cost}");
        Assert.All(["", "--pairs"], option =>
            Assert.Contains("--job-column", Run(table, option).Errors, StringComparison.Ordinal)
        );
        Run(table, "--job-column Kind --machine-column Ort --upper 2").IsRight(Optimum(null, [0, 0, 0], [2, 2, 2]));
    }

    [Fact]
    public void Names_that_differ_in_case_stay_apart_where_they_must()
    {
        Write("jobs.csv", "job,penalty\nab,5\nAB,7\n");
        Run("job,machine,cost\nab,M,1\nAB,m,2\n", "--jobs jobs.csv --upper 1").IsRight(7);
        Assert.Contains(
            "more than one job",
            Run("job,machine,cost\nAb,M,1\n", "--jobs jobs.csv").Errors,
            StringComparison.Ordinal
        );

        var undefined = Run("job,machine,cost\nab,M,1\nAB,M,2\n", "--upper 2");
        Assert.Equal(3, undefined.Total);
        Assert.Contains("--keep AB", undefined.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Packed_pairs_come_back_exactly()
    {
        var random = new Random(1);
        double[] costs = [0, -1, 0.07, 1 / 3.0, -1e300, 9e13 + 0.5, double.PositiveInfinity, double.Epsilon];
        var pairs = Enumerable
            .Range(0, 30_000)
            .Select(k => (random.Next(), random.Next(), costs[k % costs.Length]))
            .ToList();
        var packed = new PairList();
        pairs.ForEach(pair => packed.Add(pair.Item1, pair.Item2, pair.Item3));
        Assert.Equal(pairs, packed);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Choices_are_told_from_a_forms_other_columns(string form, string machines)
    {
        var options = new LoadOptions
        {
            Choices = true,
            Upper = "1",
            Machines = machines == "" ? null : PathOf("clubs.csv"),
        };
        var reading = InstanceFile.Read(Write("form.csv", form), options);
        Assert.Empty(reading.Doubts);
        Assert.Equal(["Ana", "Bo", "Cy", "Di", "Ed"], reading.Instance.JobNames);
        Assert.Equal(Ranked, PairsOf(reading.Instance));
    }

    [Fact]
    public void A_frame_takes_the_same_options()
    {
        var (form, clubs) = (FrameFile.Load(Write("form.csv", Form)), FrameFile.Load(PathOf("clubs.csv")));
        var reading = form.ToReading(
            new()
            {
                Choices = true,
                Penalty = "9",
                Strict = true,
            },
            machines: clubs
        );
        Assert.Equal(Ranked, PairsOf(reading.Instance));
        Assert.Equal([1, 1, 1], reading.Instance.Upper);
    }

    // Clay to Bo or Cy, Judo to Ana and Film to Ed; the other two are rejected.
    [Theory]
    [InlineData("--machines clubs.csv --penalty 10", 1 + 2 + 1 + 20)]
    [InlineData("--upper 1 --penalty 10 --rank-costs 0,5,6", 0 + 5 + 0 + 20)]
    [InlineData("--upper 1 --penalty 10 --rank-costs 0,5", 0 + 5 + 0 + 20)]
    [InlineData("--upper 1 --penalty 1 --rank-costs 9,4,1 --maximize", -9 - 4 - 9 + 2)]
    public void Ranks_become_costs(string options, double total) => Run(Form, $"--choices {options}").IsRight(total);

    [Fact]
    public void A_column_that_is_kept_is_a_choice() =>
        Run(
                "ID,Name,Your name,Preferred,Alternative\n1,,Ana,Early,Late\n2,,Bo,Early,Night\n",
                "--choices --upper 1 --keep Alternative"
            )
            .IsRight(3);

    [Fact]
    public void One_cell_may_list_all_the_choices() =>
        Run(
                "Name,Ranking\nAna,Clay;Judo;Film;\nBo,Clay;Film;Judo;\nCy,Clay;Film;Judo;\n",
                "--choices --machines clubs.csv"
            )
            .IsRight(1 + 2 + 2);

    [Fact]
    public void The_machines_may_stand_beside_the_choices() =>
        Run("Name,1st,2nd,,Club,Capacity\nAna,Clay,Judo,,Clay,1\nBo,Clay,Judo,,Judo,1\n,,,,Film,4\n", "--choices")
            .IsRight(3);

    [Theory]
    [InlineData(Form, "", "--choices")]
    [InlineData(Form + "5/9/2026,Ana,,Judo,,,\n", "--choices", "row 7, column B: two jobs are named \"Ana\"")]
    [InlineData(Form + "5/9/2026,Flo,,Chess,,,\n", "--choices --machines clubs.csv", "the machine \"Chess\" is not in")]
    [InlineData(
        "Name,Last year,Wish 1,Wish 2\nAna,Judo,Clay,Film\nBo,Clay,Film,Judo\n",
        "--choices --upper 1",
        "--ignore \"Last year\""
    )]
    [InlineData("Name,Clay,Judo\nAna,1,2\nBo,2,1\n", "--choices --upper 1", "look like ranks")]
    [InlineData(
        "Name,Preferred,Alternative\nAna,Early,Late\nBo,Early,Night\n",
        "--choices --upper 1",
        "--keep Alternative"
    )]
    [InlineData("Name,1st,2nd\nAna,Clay,None\nBo,Judo,Clay\n", "--choices --upper 1", "--value None=x")]
    [InlineData(
        "Name,Top pick,Avoid\nAna,Clay,Judo\nBo,Judo,Film\n",
        "--choices --machines clubs.csv",
        "--ignore Avoid"
    )]
    public void A_doubtful_form_is_named(string form, string options, string message) =>
        Assert.Contains(message, Run(form, options).Errors, StringComparison.Ordinal);

    private static IEnumerable<string> PairsOf(Instance instance) =>
        instance
            .Pairs.Select(pair => $"{instance.JobNames[pair.Job]} {instance.MachineNames[pair.Machine]} {pair.Cost}")
            .Order(StringComparer.Ordinal);

    private Solve Run(string table, string options)
    {
        Write("table.csv", table);
        return Solve.In(Folder, $"table.csv {options}");
    }
}
