using CaBp.Notebooks.Tests.Support;
using static CaBp.Notebooks.Tests.Support.Handmade;

namespace CaBp.Notebooks.Tests;

public class StruckRowTests : WithScratchFolder
{
    private const string StruckRun = "<r><rPr><strike/></rPr><t>Ann</t></r>";
    private const string PlainRun = "<r><rPr><strike val='false'/></rPr><t>Bo</t></r>";
    private const string RunInTheCellsFont = "<r><t>Cy</t></r>";

    private const string XlsxStyles = """
        <fonts><font><strike val="0"/></font><font><strike/></font></fonts>
        <cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs>
        """;

    private const string OdsStyles = """
        <style:style style:name="on"><style:text-properties style:text-line-through-style="solid"/></style:style>
        <style:style style:name="off"><style:text-properties style:text-line-through-style="none"/></style:style>
        """;

    [Theory]
    [InlineData("~~Ann~~ | 1 | 2", "Ann,1,2", true)]
    [InlineData("2026-09-01 08:02 | **~~Ann~~** | Chess", "2026-09-01 08:02,Ann,Chess", true)]
    [InlineData("~~*Ann*~~ | 1 | 2", "Ann,1,2", true)]
    [InlineData("Ann | ~~1~~ | ~~2~~", "Ann,1,2", true)]
    [InlineData("Ann | ~~1~~ | 2", "Ann,1,2", false)]
    [InlineData("~~Ann~~ Bo | 1 | 2", "~~Ann~~ Bo,1,2", false)]
    public void A_row_is_struck_by_its_name_or_by_most_of_its_cells(string row, string cells, bool isStruck)
    {
        string path = Write("table.md", $"a | b | c\n--|--|--\n{row}\n");
        Assert.Equal([("a,b,c", false), (cells, isStruck)], EachRow(path, sheet => (Cells(sheet), sheet.IsRowStruck)));
    }

    [Theory]
    [InlineData(0, "<t>Ann</t>", false)]
    [InlineData(1, "<t>Ann</t>", true)]
    [InlineData(0, StruckRun + "<r><t xml:space='preserve'> </t></r>" + StruckRun, true)]
    [InlineData(0, StruckRun + PlainRun, false)]
    [InlineData(0, RunInTheCellsFont + StruckRun, false)]
    [InlineData(1, RunInTheCellsFont + StruckRun, true)]
    [InlineData(1, RunInTheCellsFont + PlainRun, false)]
    public void In_xlsx_the_whole_text_must_be_struck(int style, string text, bool isStruck)
    {
        string[] cells = [$"<c s='{style}' t='s'><v>1</v></c>", $"<c s='{style}' t='inlineStr'><is>{text}</is></c>"];
        string rows = string.Concat(cells.Select(cell => $"<row>{cell}<c><v>1</v></c><c><v>2</v></c></row>"));
        Xlsx(PathOf("book"), $"<sheetData>{rows}</sheetData>", styles: XlsxStyles, strings: $"<si/><si>{text}</si>");
        Assert.Equal([isStruck, isStruck], EachRow(PathOf("book"), sheet => sheet.IsRowStruck));
    }

    [Theory]
    [InlineData("off", "", "Ann", false)]
    [InlineData("on", "", "Ann", true)]
    [InlineData("on", "table:style-name='Default'", "Ann", false)]
    [InlineData("off", "table:style-name='on'", "Ann", true)]
    [InlineData("off", "", "<text:span text:style-name='on'>Ann</text:span>", true)]
    [InlineData("off", "", "<text:span text:style-name='on'>Ann</text:span> Bo", false)]
    [InlineData("on", "", "Ann <text:span text:style-name='off'>Bo</text:span>", false)]
    public void In_ods_the_nearest_style_decides(string ofColumn, string ofCell, string text, bool isStruck)
    {
        string table = $"""
            <table:table-column table:default-cell-style-name="{ofColumn}"/>
            <table:table-row><table:table-cell {ofCell}><text:p>{text}</text:p></table:table-cell></table:table-row>
            """;
        Assert.Equal([isStruck], EachRow(Ods(PathOf("book"), table, OdsStyles), sheet => sheet.IsRowStruck));
    }
}
