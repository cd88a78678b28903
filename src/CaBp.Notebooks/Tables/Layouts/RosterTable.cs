using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>A list of the machines, the jobs or the groups, with a name and some figures in each row.</summary>
internal sealed class RosterTable
{
    /// <param name="columns">The list's columns.</param>
    /// <param name="names">The column of names.</param>
    /// <param name="side">What it lists.</param>
    /// <param name="conventions">How the input writes its numbers.</param>
    public RosterTable(ListColumns columns, int names, Side side, NumberConventions conventions)
    {
        var (headings, sheet) = (columns.Headings, columns.Headings.Sheet);
        Rows = new(columns, side.Noun, names);
        Roster = new(side, sheet);
        var figures = new FigureColumns(columns, Roster, conventions);

        // Beside a form's choices it has fewer rows than its sheet.
        bool sharesItsSheet = columns.Side is null;
        int lastHeaded = headings.Headed.DefaultIfEmpty().Max();
        for (headings.Rewind(); Rows.Next(sharesItsSheet ? -1 : lastHeaded); )
        {
            if (!sharesItsSheet)
                Rows.CheckNothingIsBeyond(lastHeaded);
            if ((sharesItsSheet && sheet.IsBlank(names)) || Rows.Ignores(sheet.Text(names)))
                continue;
            string name = Roster.NewName(sheet, names, columns.Stated);
            if (Roster.Index.Find(name, exactly: true) >= 0)
                throw sheet.Fault(names, $"two {side.Noun}s are named {Excerpt.Quoted(name)}.");
            figures.Read(Roster.Index.Add(name));
        }
    }

    public ListRows Rows { get; }

    public Roster Roster { get; }
}
