using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using CaBp.Analysis;
using CaBp.Flows;
using CaBp.Notebooks.Charts;
using CaBp.Notebooks.Frames;
using CaBp.Notebooks.Tables;
using CaBp.Notebooks.Views;
using CaBp.Rules;
using Microsoft.Data.Analysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;

namespace CaBp.Notebooks.Kernel;

/// <summary>The bridge to .NET Interactive. Nothing else in the library needs a kernel.</summary>
public static class Notebook
{
    /// <summary>
    /// Makes a cell's result display as its view, table or chart, and the stop button cancel any solve. Calling it
    /// again does no harm.
    /// </summary>
    public static void Register()
    {
        AssemblyLoadContext.Default.Resolving -= LoadedFSharpCore;
        AssemblyLoadContext.Default.Resolving += LoadedFSharpCore;
        RegisterFormatters();
        StopButton.Connect();
        Files.Asking.IsInNotebook = () => KernelInvocationContext.Current is { IsComplete: false };
        ShowPlotly();
    }

    /// <summary>Options that show a progress bar under the running cell.</summary>
    /// <param name="label">The words beside the bar.</param>
    public static SolveOptions Progress(string label = "Solving") =>
        KernelInvocationContext.Current is { } cell
            ? new() { Progress = new ProgressBar(cell, label), CancellationToken = StopButton.Token }
            : new();

    // Plotly.NET asks for a later FSharp.Core than the kernel ships, and works with the kernel's.
    private static Assembly? LoadedFSharpCore(AssemblyLoadContext context, AssemblyName wanted) =>
        wanted.Name == "FSharp.Core"
            ? context.Assemblies.FirstOrDefault(assembly => assembly.GetName().Name == wanted.Name)
            : null;

    // Compiling this loads Plotly.NET, so it must not be inlined ahead of the handler.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RegisterFormatters()
    {
        Show<View>(view => view);
        Show<Reading>(View.Of);
        Show<Instance>(View.Of);
        Show<Solution>(View.Of);
        Show<Model>(View.Of);
        Show<Plan>(View.Of);
        Show<Alternative>(View.Of);
        Show<Certificate>(View.Of);
        Show<Infeasibility>(View.Of);
        Show<Network>(network => View.Of(network));
        Show<Flow>(View.Of);
        Show<Route>(View.Of);
        Show<TraceStep>(View.Of);
        Show<FlowTrace>(View.Of);
        Show<DataFrame>(View.Of);
        Show<Sweep>(sweep => Titled(sweep, sweep.ToDataFrame()));
        Show<GridSweep>(grid => Titled(grid, grid.ToDataFrame()));
        Show<PenaltyCurve>(curve => Titled(curve, curve.ToDataFrame()));
        Show<TradeOff>(tradeOff => Titled(tradeOff, tradeOff.ToDataFrame()));
        Show<Thresholds>(thresholds => View.Of(thresholds.ToDataFrame()));
        Formatter.Register<IEnumerable<MachineSummary>>(
            (machines, writer) => writer.Write(View.Of(machines.ToDataFrame()).Html),
            HtmlFormatter.MimeType
        );
        Formatter.Register<GenericChart>(
            (chart, writer) => writer.Write(PlotlyScript.Chart(chart)),
            HtmlFormatter.MimeType
        );
    }

    // Charts find plotly.js on the page, so only this cell has to hold it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ShowPlotly() =>
        KernelInvocationContext.Current?.DisplayAs($"{PlotlyScript.Library()}", HtmlFormatter.MimeType);

    private static void Show<T>(Func<T, View> view)
    {
        Formatter.Register<T>((value, writer) => writer.Write(view(value).Html), HtmlFormatter.MimeType);
        Formatter.Register<T>((value, writer) => writer.Write(view(value).Text), PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
    }

    private static View Titled(object result, DataFrame frame)
    {
        var table = View.Of(frame);
        return new Page().Title($"{result}").Add(table.Body, table.Text).ToView();
    }
}
