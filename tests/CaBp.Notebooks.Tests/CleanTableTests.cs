using CaBp.Notebooks.Files;
using CaBp.Notebooks.Tests.Support;
using Xunit.Abstractions;

namespace CaBp.Notebooks.Tests;

/// <summary>Tidy tables of every layout, with usual names, labels and numbers, are read rightly and raise no question.</summary>
public class CleanTableTests(ITestOutputHelper output) : WithScratchFolder
{
    private const int Count = 400;

    private static readonly string[] People =
        "Ada Ben Cleo Dev Eli Fay Gus Hana Ivo Jo Kai Lea Mo Nia Oli Pia Quin Rosa Sam Tara Uma Vic Wen Xia Yuri Zoe Anna Anne Marc Mark".Split(
            ' '
        );
    private static readonly string[] Surnames = "Roy Ito Adler Shah Novak Diaz Okafor Berg".Split(' ');
    private static readonly string[] Places =
        "Harbour,Mill,Park,North,South,Old Town,Chess,Drama,Pottery,Early shift,Late shift,Kitchen".Split(',');

    [Fact]
    public void At_most_one_in_a_hundred_raises_a_question()
    {
        int first = int.Parse(Environment.GetEnvironmentVariable("CABP_FIRST_TABLE") ?? "0", null);
        List<string> alarms = [.. Enumerable.Range(first, Count).Select(Alarm).OfType<string>()];
        output.WriteLine($"{alarms.Count} of {Count} raised a question.\n{string.Join('\n', alarms)}");
        Assert.True(alarms.Count <= Count / 100, string.Join('\n', alarms));
    }

    private string? Alarm(int seed)
    {
        var table = new Generated(new Random(seed));
        var (text, options) = (seed % 4) switch
        {
            0 => table.Grid(isTurned: false),
            1 => table.Grid(isTurned: true),
            2 => table.Pairs(),
            _ => table.Choices(),
        };
        string? machines = options.Machines is null ? null : Write("machines.csv", options.Machines);
        try
        {
            var reading = InstanceFile.Read(Write("table.csv", text), options with { Machines = machines });
            if (reading.Doubts is [var doubt, ..])
                return $"{seed}: {doubt}";
            var read = reading.Instance;
            Assert.Equal(
                table.Allowed.Order(),
                read.Pairs.Select(pair => (read.JobNames[pair.Job], read.MachineNames[pair.Machine], pair.Cost)).Order()
            );
            Assert.Equal(table.Upper, table.Machines.Select(name => read.Upper[read.MachineIndex(name)]));
            return null;
        }
        catch (InvalidDataException refusal)
        {
            return $"{seed}: {refusal.Message}";
        }
    }

    private sealed class Generated
    {
        private readonly Random random;
        private readonly string[] jobs;

        public Generated(Random random)
        {
            this.random = random;
            int machines = random.Next(2, 9);
            int count = random.Next(machines + 1, People.Length);
            jobs = random.Next(4) switch
            {
                0 => Some(People, count),
                1 => [.. Some(People, count).Select(name => $"{name} {One(Surnames)}")],
                _ => Numbered(One("T", "Order ", "J", "Case-10"), count),
            };
            Machines = random.Next(3) == 0 ? Numbered(One("M", "Van ", "Room 10"), machines) : Some(Places, machines);
            Upper = [.. Machines.Select(_ => count / machines + random.Next(1, 3))];
        }

        public string[] Machines { get; }

        public int[] Upper { get; }

        public List<(string Job, string Machine, double Cost)> Allowed { get; } = [];

        public (string, LoadOptions) Grid(bool isTurned)
        {
            bool hasPenalties = random.Next(2) == 0;
            var costs = Costs();
            List<string[]> rows =
            [
                [
                    isTurned ? One("machine", "Server", "") : One("job", "Task", "Order", "Name", ""),
                    .. Machines,
                    .. Also(One("penalty", "Penalty", "Rejection cost")),
                ],
            ];
            rows.AddRange(jobs.Select((job, at) => (string[])[job, .. costs[at], .. Also($"{random.Next(50, 99)}")]));
            var (lower, upper) = One(
                ("lower", "upper"),
                ("Min", "Max"),
                ("Minimum", "Capacity"),
                ("At least", "At most")
            );
            if (random.Next(2) == 0)
                rows.Add([lower, .. Machines.Select(_ => $"{random.Next(2)}"), .. Also("")]);
            rows.Add([upper, .. Upper.Select(bound => $"{bound}"), .. Also("")]);
            return (Text(isTurned ? rows[0].Select((_, column) => rows.Select(row => row[column])) : rows), new());

            string[] Also(string cell) => hasPenalties ? [cell] : [];
        }

        public (string, LoadOptions) Pairs()
        {
            Costs();
            string[] headings =
            [
                One("job", "Task", "Order"),
                One("machine", "Server", "Site"),
                One("cost", "Distance", "Price"),
            ];
            var rows = Allowed.Select(pair => new[] { pair.Job, pair.Machine, Spelled(pair.Cost) });
            return (Text(rows.Prepend(headings)), new() { Machines = MachineTable() });
        }

        public (string, LoadOptions) Choices()
        {
            int ranks = Math.Min(Machines.Length, random.Next(2, 4));
            string[] headings = One<string[]>(
                ["First choice", "Second choice", "Third choice"],
                ["Choice 1", "Choice 2", "Choice 3"],
                ["1. Wunsch", "2. Wunsch", "3. Wunsch"]
            );
            List<string[]> rows =
            [
                ["Timestamp", One("Name", "Your name", "Pupil"), "Class", .. headings[..ranks]],
            ];
            foreach (var (at, job) in jobs.Index())
            {
                string[] chosen = Some(Machines, ranks);
                Allowed.AddRange(chosen.Select((machine, rank) => (job, machine, rank + 1.0)));
                rows.Add([$"2026-09-01 08:{at:00}", job, One("7a", "7b", "7c"), .. chosen]);
            }
            return (Text(rows), new() { Choices = true, Machines = MachineTable() });
        }

        private static string[] Numbered(string start, int count) =>
            [.. Enumerable.Range(1, count).Select(number => $"{start}{number}")];

        private static string Spelled(double cost) => cost.ToString(System.Globalization.CultureInfo.InvariantCulture);

        /// <summary>Ranks, small or large whole numbers, or cents. A few pairs may be forbidden.</summary>
        private string[][] Costs()
        {
            var (kind, forbidden) = (random.Next(5), One(0, 0, 0.15));
            return [.. jobs.Select(Row)];

            string[] Row(string job)
            {
                int[] ranks = Some([.. Enumerable.Range(1, Machines.Length)], Machines.Length);
                return
                [
                    .. Machines.Select(
                        (machine, at) =>
                            at > 0 && random.NextDouble() < forbidden ? "" : Allow(machine, Draw(ranks[at]))
                    ),
                ];

                string Allow(string machine, double cost)
                {
                    Allowed.Add((job, machine, cost));
                    return Spelled(cost);
                }
            }

            double Draw(int rank) =>
                new[]
                {
                    rank,
                    random.Next(1, 10),
                    random.Next(100),
                    random.Next(200, 900),
                    random.Next(500, 9000) / 100.0,
                }[kind];
        }

        private string MachineTable() =>
            Text(
                Machines
                    .Select((name, at) => new[] { name, $"{Upper[at]}" })
                    .Prepend([One("machine", "Club", "Name"), One("upper", "Capacity", "Max")])
            );

        private string Text(IEnumerable<IEnumerable<string>> rows)
        {
            char separator = One(',', ',', ';', '\t');
            return string.Concat(rows.Select(row => $"{string.Join(separator, row)}\n"));
        }

        private T One<T>(params T[] items) => items[random.Next(items.Length)];

        private T[] Some<T>(T[] items, int count)
        {
            T[] shuffled = [.. items];
            random.Shuffle(shuffled);
            return shuffled[..count];
        }
    }
}
