using System.IO.Compression;
using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Tests.Support;

/// <summary>Workbooks written tag by tag, as programs other than our test library write them.</summary>
internal static class Handmade
{
    public const string Usual = "http://schemas.openxmlformats.org/{0}/2006/";
    public const string Strict = "http://purl.oclc.org/ooxml/{0}/";

    public static string Xlsx(
        string path,
        string sheet,
        string settings = "",
        string styles = "",
        string strings = "",
        string namespaces = Usual
    )
    {
        string main = $"xmlns='{namespaces.Replace("{0}", "spreadsheetml")}main'";
        string links = $"xmlns:r='{namespaces.Replace("{0}", "officeDocument")}relationships'";
        const string Sheets = "<sheets><sheet name='plan' sheetId='1' r:id='a'/></sheets>";
        const string Targets = """
            <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
            <Relationship Id="a" Target="worksheets/sheet1.xml"/></Relationships>
            """;
        return Zip(
            path,
            ("xl/workbook.xml", $"<workbook {main} {links}>{Sheets}{settings}</workbook>"),
            ("xl/_rels/workbook.xml.rels", Targets),
            ("xl/styles.xml", $"<styleSheet {main}>{styles}</styleSheet>"),
            ("xl/sharedStrings.xml", $"<sst {main}>{strings}</sst>"),
            ("xl/worksheets/sheet1.xml", $"<worksheet {main}>{sheet}</worksheet>")
        );
    }

    public static string Ods(string path, string table, string styles = "")
    {
        string[] prefixes = ["office", "table", "text", "style"];
        var namespaces = prefixes.Select(name => $" xmlns:{name}='urn:oasis:names:tc:opendocument:xmlns:{name}:1.0'");
        string content = $"""
            <office:document-content{string.Concat(namespaces)}>
            <office:automatic-styles>{styles}</office:automatic-styles>
            <office:body><office:spreadsheet><table:table table:name="plan">{table}</table:table>
            </office:spreadsheet></office:body></office:document-content>
            """;
        return Zip(path, ("content.xml", content));
    }

    /// <summary>Something of each row of a file's only sheet.</summary>
    public static List<T> EachRow<T>(string path, Func<Sheet, T> fact)
    {
        using var book = new Book(path);
        return EachRow(Assert.Single(book.Shown), fact);
    }

    public static List<T> EachRow<T>(Sheet sheet, Func<Sheet, T> fact)
    {
        var facts = new List<T>();
        for (sheet.Restart(); sheet.NextRow(); )
            facts.Add(fact(sheet));
        return facts;
    }

    /// <summary>The current row, with commas between its cells.</summary>
    public static string Cells(Sheet sheet) =>
        string.Join(',', Enumerable.Range(0, sheet.Width).Select(column => sheet.Text(column).ToString()));

    private static string Zip(string path, params (string Name, string Xml)[] parts)
    {
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        foreach (var (name, xml) in parts)
        {
            using var writer = new StreamWriter(zip.CreateEntry(name).Open());
            writer.Write(xml);
        }
        return path;
    }
}
