namespace CaBp.Benchmarks;

/// <summary>SciPy's linear_sum_assignment, on a table with a column for each place on a machine.</summary>
internal static class SciPy
{
    private static readonly string[] Pythons = ["python3", "/usr/bin/python3"];

    private static readonly Lazy<string?> Python = new(() =>
        Pythons.FirstOrDefault(python => Child.Succeeds(python, "-c", "import scipy.optimize"))
    );

    public static string[]? Command() =>
        Python.Value is { } python ? [python, Path.Combine(AppContext.BaseDirectory, "scipy_reader.py")] : null;

    /// <summary>A command that only imports the solver.</summary>
    public static string[]? Import() => Python.Value is { } python ? [python, "-c", "import scipy.optimize"] : null;

    public static bool Applies(Workload workload)
    {
        bool isTableSmall = workload.Places <= 2L * workload.N;
        return workload.IsDense && workload.IsAssignment && isTableSmall;
    }
}
