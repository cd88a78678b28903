using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace CaBp.Notebooks.Sheets;

/// <summary>An OpenDocument spreadsheet, streamed a row at a time from its content.xml.</summary>
internal static partial class OdsBook
{
    private const string Content = "content.xml";

    public static readonly XNamespace Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    public static readonly XNamespace Text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    public static readonly XNamespace Style = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";

    private static readonly XNamespace Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static readonly XNamespace Calc = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static bool IsOne(string path)
    {
        using var zip = Book.OpenZip(path);
        return zip.GetEntry(Content) is not null;
    }

    public static List<BookSheet> Sheets(string path) =>
        [.. Outlines(path).Select((outline, index) => OpenSheet(path, index, outline))];

    private static BookSheet OpenSheet(string path, int index, Outline outline)
    {
        var rows = Guarded(path, Rows(path, index, outline));
        var sheet = new ListedSheet(Book.SourceOf(path, outline.Name), rows, outline.Name)
        {
            HidesColumn = outline.HiddenColumns.Contains,
        };
        return new(sheet, IsShown: !outline.IsHidden && outline.Width > 0);
    }

    /// <summary>One pass over the whole file, which also enforces the limits.</summary>
    private static List<Outline> Outlines(string path)
    {
        var outlines = new List<Outline>();
        var hiddenStyles = new HashSet<string?>();
        var strikes = new OdsStrikes();
        string? style = null;
        int column = 0;
        int declared = 0;
        foreach (var xml in Elements(path))
        {
            Limits.Check(path, xml.Depth, Limits.Nesting, "or more levels of nesting");
            switch (xml.LocalName)
            {
                case "style":
                    style = xml.GetAttribute("name", Style.NamespaceName);
                    break;
                case "table-properties" when Attribute(xml, "display") == "false":
                    hiddenStyles.Add(style);
                    break;
                case "text-properties":
                    strikes.NoteTextProperties(style, xml);
                    break;
                case "table":
                    bool isHidden = hiddenStyles.Contains(Attribute(xml, "style-name"));
                    outlines.Add(new(Attribute(xml, "name") ?? "", isHidden, strikes));
                    declared = 0;
                    break;
                case "table-column":
                    int count = Repeats(Attribute(xml, "number-columns-repeated"), Limits.SheetColumns - declared);
                    if (IsHidden(Attribute(xml, "visibility")))
                        outlines[^1].HiddenColumns.UnionWith(Enumerable.Range(declared, count));
                    if (strikes.HasAny)
                        outlines[^1]
                            .CellStyles.AddRange(Enumerable.Repeat(Attribute(xml, "default-cell-style-name"), count));
                    declared += count;
                    break;
                case "table-row":
                    column = 0;
                    break;
                case "table-cell" or "covered-table-cell":
                    column += Repeats(Attribute(xml, "number-columns-repeated"), Limits.SheetColumns - column);
                    bool hasValue = xml.GetAttribute("value-type", Office.NamespaceName) is not null;
                    if (hasValue || !xml.IsEmptyElement || Attribute(xml, "formula") is not null)
                        outlines[^1].Width = Math.Max(outlines[^1].Width, column);
                    break;
            }
        }
        return outlines;
    }

    private static IEnumerable<SheetRow> Rows(string path, int index, Outline outline)
    {
        int table = -1;
        long number = 1;
        foreach (var xml in Elements(path))
        {
            if (xml.LocalName == "table" && ++table > index)
                yield break;
            if (xml.LocalName != "table-row" || table != index)
                continue;
            using var subtree = xml.ReadSubtree();
            var row = XElement.Load(subtree, LoadOptions.PreserveWhitespace);
            int repeats = Repeats((string?)row.Attribute(Table + "number-rows-repeated"), int.MaxValue);
            bool isHidden = IsHidden((string?)row.Attribute(Table + "visibility"));
            SheetCell[] cells = [.. Cells(row, outline).Take(outline.Width)];
            Array.Resize(ref cells, outline.Width);

            // A sheet ends with a million blank rows. One stands for all.
            int listed = cells.All(cell => cell.IsEmpty) ? 1 : repeats;
            for (int k = 0; k < listed; k++)
                yield return new(number + k, cells, isHidden);
            number += repeats;
        }
    }

    private static IEnumerable<SheetCell> Cells(XElement row, Outline outline)
    {
        int column = 0;
        foreach (var element in row.Elements())
        {
            var cell = element.Name.LocalName == "table-cell" ? Read(element) : default;
            int end =
                column + Repeats((string?)element.Attribute(Table + "number-columns-repeated"), Limits.SheetColumns);
            for (; column < end; column++)
                yield return cell with
                {
                    IsStruck = outline.IsStruck(element, column),
                };
        }
    }

    private static SheetCell Read(XElement cell)
    {
        string shown = string.Join('\n', cell.Elements(Text + "p").Select(TextOf));
        string? type = Value("value-type");
        bool isFormula = cell.Attribute(Table + "formula") is not null;

        // Only LibreOffice marks an error. Other programs store the number 0, and only the text tells.
        bool showsAnError =
            type is not (null or "string") && Value("value") is null or "0" or "0.0" && Error().IsMatch(shown);
        if (showsAnError || (string?)cell.Attribute(Calc + "value-type") == "error")
            return new(shown, State: CellState.Faulty);
        if (isFormula && type is null && !cell.HasElements)
            return new(Sheet.Uncalculated, State: CellState.Faulty);

        bool isMerged = Spans("number-columns-spanned") || Spans("number-rows-spanned");
        var state = isMerged ? CellState.Merged : CellState.Ordinary;
        return type switch
        {
            "float" or "percentage" or "currency" => new(null, XmlConvert.ToDouble(Value("value")!), state),
            "time" => new(Duration(XmlConvert.ToTimeSpan(Value("time-value")!), shown), null, state),
            "date" => new(Clock.Date(DateTime.Parse(Value("date-value")!, CultureInfo.InvariantCulture))),
            _ => new(shown, null, state),
        };

        string? Value(string name) => (string?)cell.Attribute(Office + name);
        bool Spans(string name) => (int?)cell.Attribute(Table + name) > 1;
    }

    /// <summary>The text shown tells whether 1:30 is hours and minutes, or minutes and seconds.</summary>
    private static string Duration(TimeSpan span, string shown)
    {
        if (shown.AsSpan().Count(':') != 1)
            return Clock.Duration(span, showsHours: true, showsSeconds: true);
        bool showsSeconds = NumberText.Parse(shown) is { } number && Math.Abs(number.Value - span.TotalSeconds) < 1;
        return Clock.Duration(span, !showsSeconds, showsSeconds);
    }

    private static string TextOf(XNode node) =>
        node switch
        {
            XText text => text.Value,
            XElement { Name.LocalName: "s" } spaces => Spaces(spaces),
            XElement { Name.LocalName: "tab" } => "\t",
            XElement { Name.LocalName: "line-break" } => "\n",
            XElement element => string.Concat(element.Nodes().Select(TextOf)),
            _ => "",
        };

    private static string Spaces(XElement run) =>
        new(' ', Repeats((string?)run.Attribute(Text + "c"), Limits.CellLetters));

    private static IEnumerable<XmlReader> Elements(string path)
    {
        using var zip = Book.OpenZip(path);
        Limits.Check(path, Limits.SizeOf(zip.Entries), Limits.UnpackedBytes, "bytes when unpacked");
        using var xml = XmlReader.Create(zip.GetEntry(Content)!.Open(), new() { CloseInput = true });
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
                yield return xml;
        }
    }

    private static IEnumerable<SheetRow> Guarded(string path, IEnumerable<SheetRow> rows)
    {
        using var cursor = rows.GetEnumerator();
        while (Book.Guarded(path, cursor.MoveNext))
            yield return cursor.Current;
    }

    private static string? Attribute(XmlReader xml, string name) => xml.GetAttribute(name, Table.NamespaceName);

    private static int Repeats(string? count, int most) =>
        Math.Clamp(count is null ? 1 : XmlConvert.ToInt32(count), 0, most);

    private static bool IsHidden(string? visibility) => visibility is "collapse" or "filter";

    // Such as #DIV/0!, #¿NOMBRE? and Err:502, in the language of the program. ### is only a narrow column.
    [GeneratedRegex(@"^#[¡¿]?\p{L}|^\p{L}+\W+5[0-9]{2}$")]
    private static partial Regex Error();

    /// <summary>What must be known of a sheet before its rows are read.</summary>
    private sealed record Outline(string Name, bool IsHidden, OdsStrikes Strikes)
    {
        public int Width { get; set; }

        public HashSet<int> HiddenColumns { get; } = [];

        /// <summary>For each column, the style of the cells that name none.</summary>
        public List<string?> CellStyles { get; } = [];

        public bool IsStruck(XElement cell, int column) =>
            Strikes.HasAny && Strikes.IsStruck(cell, CellStyles.ElementAtOrDefault(column));
    }
}
