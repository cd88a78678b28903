using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables.Layouts;

/// <summary>A list of the machines, the jobs or the groups, with a name and some figures in each row.</summary>
internal sealed class RosterTable
{
    /// <param name="columns">The list's columns.</param>
    /// <param name="names">The columns of the names.</param>
    /// <param name="side">What it lists.</param>
    /// <param name="conventions">How the input writes its numbers.</param>
    public RosterTable(ListColumns columns, int[] names, Side side, NumberConventions conventions)
    {
        var (headings, sheet) = (columns.Headings, columns.Headings.Sheet);
        Rows = new(columns, side.Noun, names);
        Roster = new(side, sheet) { Heading = headings.IsAbsent ? "" : headings.Name(names[0]) };
        var figures = new FigureColumns(columns, Roster, conventions);

        // Beside a form's choices it has fewer rows than its sheet.
        bool sharesItsSheet = columns.Side is null;
        int lastHeaded = headings.Headed.DefaultIfEmpty().Max();
        for (headings.Rewind(); Rows.Next(sharesItsSheet ? -1 : lastHeaded); )
        {
            if (!sharesItsSheet)
                Rows.CheckNothingIsBeyond(lastHeaded);
            if ((sharesItsSheet && sheet.IsBlank(names[0])) || Rows.Ignores(names))
                continue;
            string name = Roster.NewName(sheet, names, columns.Stated);
            if (IsTaken(name))
                name =
                    columns.Stated.Repeats == RepeatRule.Keep
                        ? RepeatedName.Numbered(name, IsTaken)
                        : throw Rows.Repeats(name, side);
            figures.Read(Roster.Index.Add(name));
        }
    }

    public ListRows Rows { get; }

    public Roster Roster { get; }

    private bool IsTaken(string name) => Roster.Index.Find(name, exactly: true) >= 0;
}
