using System.Xml;
using System.Xml.Linq;
using static CaBp.Notebooks.Sheets.OdsBook;

namespace CaBp.Notebooks.Sheets;

/// <summary>Which styles of an ods file strike text through, and which say that it is not.</summary>
internal sealed class OdsStrikes
{
    private readonly Dictionary<string, bool> styles = [];

    public bool HasAny { get; private set; }

    public void NoteTextProperties(string? style, XmlReader xml)
    {
        if (style is null || xml.GetAttribute("text-line-through-style", Style.NamespaceName) is not { } line)
            return;
        styles[style] = line != "none";
        HasAny |= styles[style];
    }

    /// <summary>A span's style comes before the cell's, and that before the row's and the column's.</summary>
    public bool IsStruck(XElement cell, string? columnStyle)
    {
        string? rowStyle = (string?)cell.Parent!.Attribute(Table + "default-cell-style-name");
        bool ofCell = Of((string?)cell.Attribute(Table + "style-name") ?? rowStyle ?? columnStyle) ?? false;
        var texts = cell.Elements(Text + "p").DescendantNodes().OfType<XText>();
        return texts
            .Where(text => !string.IsNullOrWhiteSpace(text.Value))
            .Select(text => Of((string?)text.Parent!.Attribute(Text + "style-name")) ?? ofCell)
            .DefaultIfEmpty(ofCell)
            .All(isStruck => isStruck);
    }

    private bool? Of(string? style) => style is not null && styles.TryGetValue(style, out bool isOn) ? isOn : null;
}
