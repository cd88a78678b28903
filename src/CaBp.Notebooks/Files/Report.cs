using System.Text;
using CaBp.Analysis;
using CaBp.Notebooks.Charts;
using CaBp.Notebooks.Views;
using Plotly.NET;

namespace CaBp.Notebooks.Files;

/// <summary>One HTML file about a solution. It holds plotly.js itself, so it opens offline.</summary>
internal static class Report
{
    private const int MostRows = 2000;

    public static void Write(Solution solution, Stream stream)
    {
        var instance = solution.Instance;
        var thresholds = solution.PenaltyThresholds();
        var savings = new Page()
            .Table(solution.Machines().Take(MostRows).Select(machine => (Cell[])[Cell.Name(machine.Name), machine.SlotSaving, machine.ReleaseSaving])
                .Prepend([Cell.Name("machine"), "saved by one more slot", "saved by one less required job"]))
            .LeftOut((instance.MachineCount - MostRows, "machine"));
        var jobs = new Page()
            .Table(instance.JobNames.Take(MostRows).Select((name, job) => (Cell[])
                [
                    Cell.Name(name), Cell.Name(ModelViews.Place(solution, job)), solution.CostOf(job),
                    double.IsFinite(instance.Penalties[job]) ? instance.Penalties[job] : "must run",
                    double.IsFinite(thresholds[job]) ? thresholds[job] : thresholds[job] > 0 ? "cannot run" : "always runs",
                ])
                .Prepend([Cell.Name("job"), Cell.Name("goes to"), "pays", "penalty", "runs if its penalty is above"]))
            .LeftOut((instance.JobCount - MostRows, "job"));

        using var page = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        using var plotly = new StreamReader(typeof(GenericChart).Assembly.GetManifestResourceStream("Plotly.NET.plotly-2.28.0.min.js")!);
        page.Write($$"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Assignment report</title><link rel="icon" href="data:,">
            <style>:root{color-scheme:light dark}body{max-width:60rem;margin:2rem auto;padding:0 1rem;font:16px/1.5 system-ui,sans-serif}</style>
            <script>{{plotly.ReadToEnd()}}</script></head>
            <body><h1>Assignment report</h1>
            {{(CostGrid.ShowsAll(instance) ? View.Of(solution) : View.Breakdown(solution)).Html}}
            {{Chart("loads", solution.LoadChart())}}
            {{Chart("costs", solution.CostChart())}}
            <h2>Proof</h2>{{View.Of(solution.Verify()).Html}}
            <h2>What the bounds cost</h2>{{savings.ToView().Html}}
            <h2>Jobs</h2>{{jobs.ToView().Html}}
            </body></html>
            """);
    }

    // Labels hold no "<", so nothing in the figure can close the script.
    private static string Chart(string id, GenericChart chart) => $"<div id=\"{id}\"></div><script>Plotly.newPlot(\"{id}\", {GenericChart.toFigureJson(chart)});</script>";
}
