using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>A row or column whose cells are names: each job's locked or forbidden machines, or each machine's group.</summary>
/// <param name="Role">Locked, Forbid or Group.</param>
/// <param name="Heading">What the user says that it is headed.</param>
internal sealed record RuleLine(Role Role, string Heading)
{
    /// <summary>Whom it speaks of.</summary>
    public Side Side => Role == Role.Group ? Side.Machines : Side.Jobs;

    public Setting Setting => Setting.For(Role, Heading);
}

/// <summary>A filled cell of a <see cref="RuleLine"/>.</summary>
/// <param name="Member">The job or machine that it speaks of.</param>
/// <param name="Text">What it says.</param>
/// <param name="Place">Its file, row and column.</param>
internal readonly record struct RuleCell(int Member, string Text, Place Place)
{
    /// <summary>A dash says that there is no rule. An x may be meant as a mark, so it does not.</summary>
    public bool IsPlaceholder => NumberText.MeansEmpty(Text) && Text is not ("x" or "X");

    /// <summary>Adds a cell of the sheet's current row, unless it is blank.</summary>
    public static void Collect(List<RuleCell> cells, int member, Sheet sheet, int column)
    {
        if (sheet.IsBlank(column))
            return;

        // A list of pairs repeats it in each of the member's rows.
        string text = sheet.Label(column).Name;
        if (cells is not [.., var last] || last.Member != member || last.Text != text)
            cells.Add(new(member, text, Place.OfCell(sheet, column)));
    }

    /// <summary>The machines that it names, but for those that the user left out or calls no choice.</summary>
    public IEnumerable<int> MachinesIn(Roster machines, Stated stated, Func<string, string> cause)
    {
        bool isEmpty = IsPlaceholder && machines.Index.Find(Text) < 0;
        foreach (string name in isEmpty ? [] : machines.Index.NamesIn(Text))
        {
            if (machines.Index.Find(stated.Respelled(name)) is >= 0 and var machine)
            {
                yield return machine;
            }
            else if (!stated.Ignores(name) && stated.Values.ValueOf(name) is null)
            {
                var question = machines.AskAbout(
                    name,
                    Place,
                    new Answer("it names nothing", Setting.ValueOf(name, double.PositiveInfinity))
                );
                throw Question.Refuse(question with { Text = cause(name) });
            }
        }
    }

    public InvalidDataException Fault(string cause) => Place.Refuse(cause);
}
