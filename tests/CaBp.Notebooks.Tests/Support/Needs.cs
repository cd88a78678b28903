namespace CaBp.Notebooks.Tests.Support;

/// <summary>
/// What a test needs beyond the SDK. It is skipped, visibly, without it; CI sets CABP_NO_SKIPS so that it fails
/// instead.
/// </summary>
internal static class Needs
{
    public static string SharedCases => Repository.PathOf("../shared/cases");

    public static string SharedTables => Repository.PathOf("../shared/tables");

    public static string SharedForms => Repository.PathOf("../shared/forms");

    public static string? Chromium => Repository.Program("chromium", "chromium-browser", "google-chrome", "chrome");

    public static string? SkipUnless(bool present, string reason) =>
        present || Environment.GetEnvironmentVariable("CABP_NO_SKIPS") is not null ? null : reason;
}

/// <summary>Needs the outside cases, which are not part of the repository, so even CI may lack them.</summary>
internal sealed class SharedCasesFactAttribute : FactAttribute
{
    public SharedCasesFactAttribute() =>
        Skip = Directory.Exists(Needs.SharedCases) ? null : "../shared/cases is not beside the checkout.";
}

internal sealed class KernelFactAttribute : FactAttribute
{
    private static readonly Lazy<bool> Restored = new(() =>
        Repository.Run("dotnet", "repl", "--version").ExitCode == 0
    );

    public KernelFactAttribute() => Skip = Needs.SkipUnless(Restored.Value, "Run `dotnet tool restore` first.");
}

internal sealed class GlpsolFactAttribute : FactAttribute
{
    public GlpsolFactAttribute() =>
        Skip = Needs.SkipUnless(Repository.Program("glpsol") is not null, "glpsol is not on the PATH.");
}

internal sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() =>
        Skip = Needs.SkipUnless(Needs.Chromium is not null, "Chromium is not on the PATH.");
}

internal sealed class SiteFactAttribute : FactAttribute
{
    public SiteFactAttribute()
    {
        bool isBuilt = Directory.GetFiles(Repository.PathOf("notebooks"), "*.ipynb").All(HasAPage);
        Skip = new ChromiumFactAttribute().Skip
            ?? Needs.SkipUnless(isBuilt, "Run `dotnet run notebooks/run.cs` first.");
    }

    private static bool HasAPage(string notebook) =>
        File.Exists(Repository.PathOf($"artifacts/site/{Path.GetFileNameWithoutExtension(notebook)}.html"));
}

/// <summary>Needs the outside tables, which are not part of the repository either.</summary>
internal sealed class SharedTablesFactAttribute : FactAttribute
{
    public SharedTablesFactAttribute() =>
        Skip = Directory.Exists(Needs.SharedTables) ? null : "../shared/tables is not beside the checkout.";
}

internal sealed class SharedFormsFactAttribute : FactAttribute
{
    public SharedFormsFactAttribute() =>
        Skip = Directory.Exists(Needs.SharedForms) ? null : "../shared/forms is not beside the checkout.";
}

/// <summary>The page takes minutes to build, so only .ci/page, which builds it first, asks for these tests.</summary>
internal sealed class PageFactAttribute : FactAttribute
{
    public PageFactAttribute() =>
        Skip = Environment.GetEnvironmentVariable("CABP_PAGE") is null ? "Run `bash .ci/page`." : null;
}
