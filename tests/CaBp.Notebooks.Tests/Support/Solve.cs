using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CaBp.Commands;
using CaBp.Notebooks.Tables;

namespace CaBp.Notebooks.Tests.Support;

/// <summary>A run of solve.cs, within this process.</summary>
/// <param name="ExitCode">How it ended.</param>
/// <param name="Output">Standard output.</param>
/// <param name="Errors">Standard error.</param>
/// <param name="Total">The totalCost that it saved as JSON, if it did.</param>
internal sealed partial record Solve(int ExitCode, string Output, string Errors, double? Total)
{
    /// <param name="folder">Words that look like file names are looked for here.</param>
    /// <param name="commandLine">Words, with single quotes around those that hold spaces.</param>
    public static Solve In(string folder, string commandLine)
    {
        var words = Words(folder, commandLine);
        string saved = Path.Combine(Path.GetTempPath(), $"cabp-{Guid.NewGuid():N}.json");
        if (!words.Contains("--output"))
            words.AddRange(["--output", saved]);
        using var output = new StringWriter();
        using var errors = new StringWriter();
        int exitCode = new SolveCommand(output, errors).Run(words);
        double? total = File.Exists(saved) ? (double?)JsonNode.Parse(File.ReadAllText(saved))!["totalCost"] : null;
        File.Delete(saved);
        return new(exitCode, output.ToString().ReplaceLineEndings("\n"), errors.ToString(), total);
    }

    /// <summary>How solve.cs reads its input.</summary>
    public static Reading Reading(string folder, string commandLine)
    {
        var command = new Reader();
        command.Run(Words(folder, commandLine));
        return command.Read!;
    }

    /// <summary>The arguments of the command that it printed, with the likeliest answers. Null if it printed none.</summary>
    public string? Likeliest =>
        Regex.Match(Errors, @"(?m)^  solve\.cs (.*?)\r?$") is { Success: true } command
            ? Regex.Replace(command.Groups[1].Value, @" --output \S+", "")
            : null;

    /// <summary>It gave this total, and asked nothing.</summary>
    public void IsRight(double total) => Assert.Equal(("", 0, total), (Errors, ExitCode, Total));

    private static List<string> Words(string folder, string commandLine) =>
        [
            .. Word()
                .Matches(commandLine)
                .Select(word => word.Groups[1].Value)
                .Select(word => FileName().IsMatch(word) ? Path.Combine(folder, word) : word),
        ];

    [GeneratedRegex("""'(?<1>[^']*)'|"(?<1>[^"]*)"|(?<1>\S+)""")]
    private static partial Regex Word();

    [GeneratedRegex(@"\.(csv|tsv|txt|md|xlsx?|ods|json|html)$")]
    private static partial Regex FileName();

    private sealed class Reader() : SolveCommand(TextWriter.Null, TextWriter.Null)
    {
        public Reading? Read { get; private set; }

        protected override int Execute(Reading reading, System.CommandLine.ParseResult given)
        {
            Read = reading;
            return Success;
        }
    }
}
