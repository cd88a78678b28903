namespace CaBp.Notebooks.Sheets;

/// <summary>Sets a workbook up for A4, fitted to the page's width and with its headings on each page.</summary>
internal static class XlsxPages
{
    // Beyond so many letters across, an upright page would shrink them to less than three quarters.
    private const int WidestUpright = 125;

    // A few less than fit, since a cell may wrap.
    private const int RowsUpright = 46;
    private const int RowsSideways = 30;

    // Excel allows no more.
    private const int MostBreaks = 1023;

    public static void SetUp(Stream workbook, SheetToWrite[] sheets, Func<SheetToWrite, double> widthOf)
    {
        foreach (var (index, sheet) in sheets.Index())
        {
            XlsxWriter.Rewrite(workbook, $"xl/worksheets/sheet{index + 1}.xml", xml =>
                xml.Insert(
                        xml.IndexOf("<sheetViews", StringComparison.Ordinal),
                        "<sheetPr><pageSetUpPr fitToPage='1'/></sheetPr>"
                    )
                    .Replace(
                        "</worksheet>",
                        $"{Setup(sheet, widthOf(sheet) <= WidestUpright)}</worksheet>",
                        StringComparison.Ordinal
                    )
            );
        }
        var titles = sheets.Select(
            (sheet, index) =>
                $"<definedName name='_xlnm.Print_Titles' localSheetId='{index}'>'{sheet.Name}'!$1:$1</definedName>"
        );
        XlsxWriter.Rewrite(workbook, "xl/workbook.xml", xml =>
            xml.Replace(
                "</sheets>",
                $"</sheets><definedNames>{string.Concat(titles)}</definedNames>",
                StringComparison.Ordinal
            )
        );
    }

    private static string Setup(SheetToWrite sheet, bool isUpright)
    {
        var rows = Breaks(sheet, isUpright ? RowsUpright : RowsSideways).Take(MostBreaks).ToList();
        string breaks = string.Concat(rows.Select(row => $"<brk id='{row}' max='16383' man='1'/>"));
        return "<printOptions gridLines='1'/>"
            + "<pageMargins left='0.6' right='0.6' top='0.6' bottom='0.6' header='0.3' footer='0.3'/>"
            + $"<pageSetup paperSize='9' fitToHeight='0' orientation='{(isUpright ? "portrait" : "landscape")}'/>"
            + (
                rows.Count == 0
                    ? ""
                    : $"<rowBreaks count='{rows.Count}' manualBreakCount='{rows.Count}'>{breaks}</rowBreaks>"
            );
    }

    /// <summary>A list begins a page unless all of it fits on the page at hand.</summary>
    private static IEnumerable<int> Breaks(SheetToWrite sheet, int rowsOnAPage)
    {
        int[] starts = [.. sheet.Titles.Order(), sheet.Rows.Count()];
        int top = starts[0];
        foreach (var (start, end) in starts.Zip(starts.Skip(1)).Skip(1))
        {
            if (end - top > rowsOnAPage)
                yield return top = start;
        }
    }
}
