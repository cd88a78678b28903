using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Views;

namespace CaBp.Notebooks.Reports;

/// <summary>A handout to print. The lists come first, on pages of their own, so that they can go on a door.</summary>
internal static class HandoutPage
{
    // How many letters of the table's type fit across A4.
    private const double LettersUpright = 88;
    private const double LettersSideways = 132;
    private const int LongestLine = 30;

    public static void Save(HandoutForm form, string path, bool hasWarnings)
    {
        var table = form.Table();
        double letters = table[0].Select((_, column) => LettersOf(table, column)).Sum();
        bool isWide = letters > LettersUpright * 4 / 3;
        double scale = Math.Clamp((isWide ? LettersSideways : LettersUpright) / letters, 0.01, 1);
        var notes = form.Notes.Select(note => Markup.Of($"<dt>{note.Title}</dt><dd>{note.Text}</dd>"));
        HtmlPage.Save(
            path,
            "Who goes where",
            $"""
            {Markup.If(
                hasWarnings,
                "<p class='warning'>Before you print this, read <a href='#notes'>the notes</a>.</p>"
            )}
            <div class="lists">{form.Lists.Select(list => List(form, list))}</div>
            <div class="own{(isWide ? " wide" : "")}">
            <h1>Who gets what</h1><div class="fitted" style="--scale:{scale}">{Table(table[0], table.Skip(1))}</div>
            <section id="notes"><h1>Notes</h1><dl>{notes}</dl></section></div>
            """,
            $"<style>{Markup.Trusted(Resource.Text("handout.css"))}</style>"
        );
    }

    /// <summary>A heading wraps at its spaces, and so does a long cell.</summary>
    private static int LettersOf(List<object?[]> table, int column)
    {
        var words = table.SelectMany(row => Text(row[column]).Split(' ')).Select(word => word.Length);
        var lines = table.Skip(1).Select(row => Math.Min(LongestLine, Text(row[column]).Length));
        return words.Concat(lines).Max() + 2;
    }

    private static Markup List(HandoutForm form, DoorList list)
    {
        var details = form.MachineHeadings.Zip(list.Title).Skip(1).Where(detail => detail.Second is not null);
        string count = list.IsClosed ? "closed" : $"{list.People.Count} in all";
        string line = string.Join(
            " · ",
            details.Select(detail => $"{detail.First}: {Text(detail.Second)}").Append(count)
        );
        var people = list.People.Count == 0 ? null : Table([.. form.JobHeadings], list.People);
        return $"<section><h2>{Text(list.Title[0])}</h2><p>{line}</p>{people}</section>\n";
    }

    private static Markup Table(object?[] headings, IEnumerable<object?[]> rows) =>
        $"<table><thead>{Row(headings, Markup.Trusted("th"))}</thead>{rows.Select(row => Row(row, Markup.Trusted("td")))}</table>";

    private static Markup Row(object?[] cells, Markup tag) =>
        $"<tr>{cells.Select(cell => Markup.Of($"<{tag}{Markup.If(Text(cell).Length <= LongestLine, " class='short'")}>{Text(cell)}</{tag}>"))}</tr>";

    private static string Text(object? cell) => cell is double number ? Words.Number(number) : FrameSheet.TextOf(cell);
}
