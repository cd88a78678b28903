using System.Runtime.InteropServices.JavaScript;
using System.Runtime.Versioning;

namespace CaBp.Page.Wasm;

/// <summary>All that the worker's script can call.</summary>
[SupportedOSPlatform("browser")]
internal static partial class Exports
{
    private static readonly Bridge Bridge = new();

    [JSExport]
    internal static string Call(string json) => Bridge.Call(json);

    [JSImport("toFormKC", "worker")]
    private static partial string ToFormKC(string text);

    private static void Main()
    {
        // The folder is in the worker's memory. Messages then name each file as the user does.
        Directory.SetCurrentDirectory(Directory.CreateDirectory("/tables").FullName);
        Bridge.AdaptToBrowser(ToFormKC);
    }
}
