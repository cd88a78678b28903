#:project ../../src/CaBp.Notebooks/CaBp.Notebooks.csproj
#:property PublishAot=false

// Draws the README's pictures of views again, with Chromium: dotnet run notebooks/scripts/make-pictures.cs [-- FOLDER]
using System.Diagnostics;
using CaBp;
using CaBp.Analysis;
using CaBp.Flows;
using CaBp.Notebooks.Charts;
using CaBp.Notebooks.Files;
using CaBp.Notebooks.Views;

string scripts = (string)AppContext.GetData("EntryPointFileDirectoryPath")!;
string root = Path.GetFullPath(Path.Combine(scripts, "..", ".."));
string destination = args is [var given] ? given : Path.Combine(root, "docs", "pictures");
string folder = Directory.CreateDirectory(destination).FullName;
var scratch = Directory.CreateTempSubdirectory("cabp-pictures");
string page = Path.Combine(scratch.FullName, "page.html");
Environment.CurrentDirectory = Path.Combine(root, "data");

var e = InstanceFile.Load("example-e.csv");
Show("flow", View.Of(Flow.FromScheme(e, e.Solve().Scheme)), width: 720, height: 470);
Show("explorer", View.Explorer(e), width: 1010, height: 286);
ChartFile.Save(e.SweepPenaltyScale(Sweep.Steps(0, 3, 13)).CostChart(), page);
Photograph("sweep", width: 820, height: 440);
scratch.Delete(recursive: true);

void Show(string name, View view, int width, int height)
{
    File.WriteAllText(page, $"<!doctype html><meta charset='utf-8'><body>{view.ToHtml()}");
    Photograph(name, width, height);
}

void Photograph(string name, int width, int height)
{
    string picture = Path.Combine(folder, $"{name}.png");
    string[] flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-background-networking",
        "--hide-scrollbars",
        "--virtual-time-budget=3000",
        $"--window-size={width},{height}",
        $"--screenshot={picture}",
        // It will not start as root otherwise.
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        new Uri(page).AbsoluteUri,
    ];
    string browser = Environment.GetEnvironmentVariable("CHROMIUM") ?? "chromium";
    using var process = Process.Start(new ProcessStartInfo(browser, flags) { RedirectStandardError = true })!;
    string errors = process.StandardError.ReadToEnd();
    process.WaitForExit();
    if (process.ExitCode != 0)
        throw new InvalidOperationException(errors);
    Console.WriteLine($"Wrote {picture}");
}
