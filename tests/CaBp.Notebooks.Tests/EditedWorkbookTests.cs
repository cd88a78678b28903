using CaBp.Notebooks.Tests.Support;
using ClosedXML.Excel;

namespace CaBp.Notebooks.Tests;

/// <summary>--check on a saved workbook whose sheets "jobs" and "by machine" were edited by hand.</summary>
public class EditedWorkbookTests : WithScratchFolder
{
    // By job: Amara in Pottery, Bruno in Drama, Chen rejected. By machine, Chess has no jobs in row 4.
    private const string Clubs = "clubs.csv --upper 1";

    // By job: P in A and B, Q in B and unfilled. By machine: A has P, B has P and Q, C is closed.
    private const string Reviews = "bids.csv --needs 2 --may-close";

    public EditedWorkbookTests()
    {
        Write("clubs.csv", "job,Pottery,Drama,Chess,penalty\nAmara,1,2,7,5\nBruno,3,1,8,5\nChen,4,4,9,2\n");
        Write("bids.csv", "job,A,B,C,penalty\nP,1,2,9,5\nQ,7,3,8,5\nlower,1,1,2,\nupper,2,2,2,\n");
    }

    [Theory]
    [InlineData(
        Clubs,
        "A2=Drama",
        "'by machine', row 2, column A: 'Amara' is in 'Drama' here, but in 'Pottery' on the sheet 'jobs', row 2, column B."
    )]
    [InlineData(
        Clubs,
        "B2=Bruno",
        "'by machine', row 2, column A: 'Bruno' is in 'Pottery' here, but only in 'Drama' on the sheet 'jobs', row 3, column B."
    )]
    [InlineData(
        Clubs,
        "B4=Chen",
        "'by machine', row 4, column A: 'Chen' is in 'Chess' here, but unplaced on the sheet 'jobs', row 4, column B."
    )]
    [InlineData(
        Clubs,
        "A6=Chess;B6=Amara",
        "'by machine', row 6, column A: 'Amara' is in 'Chess' here, but only in 'Pottery' on the sheet 'jobs', row 2, column B."
    )]
    [InlineData(
        Clubs,
        "A2=(rejected)",
        "'jobs', row 2, column B: 'Amara' is in 'Pottery' here, but unplaced on the sheet 'by machine', row 2, column A."
    )]
    [InlineData(
        Clubs,
        "-3",
        "'jobs', row 3, column B: 'Bruno' is in 'Drama' here, but missing from the sheet 'by machine'."
    )]
    [InlineData(
        Clubs,
        "B3=",
        "'jobs', row 3, column B: 'Bruno' is in 'Drama' here, but missing from the sheet 'by machine'."
    )]
    [InlineData(
        Reviews,
        "A3=C",
        "'by machine', row 3, column A: 'P' is in 'C' here, but in 'B' on the sheet 'jobs', row 3, column B."
    )]
    [InlineData(
        Reviews,
        "A6=A",
        "'by machine', row 6, column A: 'Q' is in 'A' here, but unplaced on the sheet 'jobs', row 5, column B."
    )]
    [InlineData(
        Reviews,
        "B5=P",
        "'by machine', row 5, column A: 'P' is in 'C' here, but only in 'A' and 'B' on the sheet 'jobs', row 2, column B."
    )]
    [InlineData(
        Reviews,
        "-2",
        "'jobs', row 2, column B: 'P' is in 'A' here, but only in 'B' on the sheet 'by machine', row 2, column A."
    )]
    public void Sheets_that_disagree_are_refused_by_cell(string table, string edits, string message) =>
        AssertRefused(
            Check(table, byMachine: edits),
            $"plan.xlsx, sheet {message} Make the sheets agree, or delete one."
        );

    [Theory]
    [InlineData("B2=Chess", "", "'Amara' is in 'Pottery' here, but in 'Chess' on the sheet 'jobs', row 2, column B.")]
    [InlineData("-2", "", "'Amara' is in 'Pottery' here, but missing from the sheet 'jobs'.")]
    [InlineData("", "B2=Amira", "'by machine', row 2: the table has no job named 'Amira'.")]
    [InlineData("", "A6=(rejected);B6=Amara", "'by machine', row 6: 'Amara' is listed twice.")]
    public void Any_other_edit_of_one_sheet_is_refused(string jobs, string byMachine, string message) =>
        AssertRefused(Check(Clubs, jobs, byMachine), message);

    [Theory]
    [InlineData(Clubs, "", "", 4)]
    [InlineData(Clubs, "", "-5;-4;A2=pottery", 4)]
    [InlineData(Clubs, "B2=Chess", "A2=Chess", 10)]
    [InlineData(Clubs, "B2=Chess", "B2=;B4=Amara", 10)]
    [InlineData(Clubs, "B2=Chess", "delete", 10)]
    [InlineData(Clubs, "delete", "A2=Chess", 10)]
    [InlineData(Reviews, "", "", 11)]
    [InlineData(Reviews, "B2=A, B;-3", "-6", 11)]
    [InlineData(Reviews, "delete", "A6=A", 13)]
    public void Sheets_that_agree_or_stand_alone_are_priced(string table, string jobs, string byMachine, int total)
    {
        var run = Check(table, jobs, byMachine);
        Assert.Equal((0, ""), (run.ExitCode, run.Errors));
        Assert.Contains($"plan.xlsx costs {total},", run.Output);
    }

    [Fact]
    public void A_renamed_sheet_of_jobs_is_not_passed_over() =>
        AssertRefused(Check(Clubs, jobs: "B2=Chess;rename"), "could be in sheet 'final' or sheet 'by machine'");

    private static void AssertRefused(Solve run, string message)
    {
        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(message.Replace('\'', '"'), run.Errors);
    }

    /// <summary>"A2=x" sets a cell, and "-2" deletes a row.</summary>
    private static void Edit(IXLWorksheet sheet, string edits)
    {
        foreach (string edit in edits.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            if (edit.Split('=') is [var cell, var text])
                sheet.Cell(cell).Value = text;
            else if (edit is ['-', .. var row])
                sheet.Row(int.Parse(row, null)).Delete();
            else if (edit == "rename")
                sheet.Name = "final";
            else
                sheet.Delete();
        }
    }

    private Solve Check(string table, string jobs = "", string byMachine = "")
    {
        Assert.Equal(0, Solve.In(Folder, $"{table} --output saved.xlsx").ExitCode);
        using var book = new XLWorkbook(PathOf("saved.xlsx"));
        Edit(book.Worksheet("jobs"), jobs);
        Edit(book.Worksheet("by machine"), byMachine);
        book.SaveAs(PathOf("plan.xlsx"));
        return Solve.In(Folder, $"{table} --check plan.xlsx");
    }
}
