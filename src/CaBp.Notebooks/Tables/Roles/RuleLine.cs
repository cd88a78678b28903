using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>A row or column whose cells are names: each job's locked machine, or each machine's group.</summary>
/// <param name="Role">Locked or Group.</param>
/// <param name="Heading">What the user says that it is headed.</param>
internal sealed record RuleLine(Role Role, string Heading)
{
    /// <summary>Whom it speaks of.</summary>
    public Side Side => Role == Role.Locked ? Side.Jobs : Side.Machines;

    public Setting Setting => Setting.For(Role, Heading);
}

/// <summary>A filled cell of a <see cref="RuleLine"/>.</summary>
/// <param name="Member">The job or machine that it speaks of.</param>
/// <param name="Text">What it says.</param>
/// <param name="Place">Its file, row and column.</param>
internal readonly record struct RuleCell(int Member, string Text, string Place)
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
            cells.Add(new(member, text, $"{sheet.Source}, {sheet.Place(sheet.Row, column)}"));
    }

    public InvalidDataException Fault(string cause) => new($"{Place}: {cause}");
}
