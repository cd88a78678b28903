using System.Text;

namespace CaBp.Commands;

/// <summary>
/// The scripts in notebooks/scripts. Each takes its arguments, prints UTF-8, and returns its exit code.
/// </summary>
public static class Scripts
{
    /// <summary>solve.cs.</summary>
    public static int Solve(IEnumerable<string> arguments) =>
        Run((output, errors) => new SolveCommand(output, errors), arguments);

    /// <summary>solve-file.csx.</summary>
    public static int SolveFile(IEnumerable<string> arguments) =>
        Run((output, errors) => new SolveFileCommand(output, errors), arguments);

    /// <summary>report.csx.</summary>
    public static int Report(IEnumerable<string> arguments) =>
        Run((output, errors) => new ReportCommand(output, errors), arguments);

    /// <summary>sweep.csx.</summary>
    public static int Sweep(IEnumerable<string> arguments) =>
        Run((output, errors) => new SweepCommand(output, errors), arguments);

    internal static int Run(Func<TextWriter, TextWriter, TableCommand> make, IEnumerable<string> arguments)
    {
        Console.OutputEncoding = new UTF8Encoding();
        return make(Console.Out, Console.Error).Run(arguments);
    }
}
