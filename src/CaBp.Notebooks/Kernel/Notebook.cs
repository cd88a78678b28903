using CaBp.Flows;
using CaBp.Notebooks.Views;
using Microsoft.DotNet.Interactive.Formatting;

namespace CaBp.Notebooks.Kernel;

/// <summary>The bridge to .NET Interactive. Nothing else in the library needs a kernel.</summary>
public static class Notebook
{
    /// <summary>Makes a cell's result display as its <see cref="View"/>. Calling it again does no harm.</summary>
    public static void Register()
    {
        Show<View>(view => view);
        Show<Instance>(View.Of);
        Show<Solution>(View.Of);
        Show<Certificate>(View.Of);
        Show<Infeasibility>(View.Of);
        Show<Network>(network => View.Of(network));
        Show<Flow>(View.Of);
        Show<Route>(View.Of);
        Show<TraceStep>(View.Of);
        Show<FlowTrace>(View.Of);
    }

    private static void Show<T>(Func<T, View> view)
    {
        Formatter.Register<T>((value, writer) => writer.Write(view(value).Html), HtmlFormatter.MimeType);
        Formatter.Register<T>((value, writer) => writer.Write(view(value).Text), PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
    }
}
