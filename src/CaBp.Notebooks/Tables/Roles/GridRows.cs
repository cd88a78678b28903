using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Profiles;

namespace CaBp.Notebooks.Tables.Roles;

/// <summary>
/// Walks the rows of a grid. It passes over blank rows, units and notes, and refuses rows that have slipped.
/// </summary>
internal sealed class GridRows
{
    private readonly GridFrame frame;
    private readonly Stated stated;
    private readonly List<RuleLine> rules;
    private readonly Sheet sheet;
    private readonly int[] unheaded;

    // A lone cell is a note if it stands apart below the table. Anywhere else it may be a job left unfilled.
    private InvalidDataException? bareName;
    private bool bareNamesAreNotes = true;
    private bool afterGap;
    private bool afterClosingLabels;
    private int count;
    private int memberCount;

    public GridRows(GridFrame frame, List<RuleLine> rules, Stated stated)
    {
        (this.frame, this.rules, this.stated) = (frame, rules, stated);
        sheet = frame.Headings.Sheet;
        int[] headed = [frame.NamesAt, .. frame.Columns, .. frame.Asides, .. frame.RuleColumns.Keys];
        unheaded = [.. Enumerable.Range(0, frame.Headings.Labels.Length).Except(headed)];
    }

    /// <summary>The rows that play no part, in words.</summary>
    public List<string> PassedOver { get; } = [];

    /// <summary>The names of those that the user left out.</summary>
    public List<string> Ignored { get; } = [];

    /// <summary>The texts of the lone cells.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The rows of locks and groups, by their number.</summary>
    public Dictionary<long, RuleLine> RuleRows { get; } = [];

    /// <summary>Moves the sheet to each row of the grid in turn, and gives its label.</summary>
    public IEnumerable<Label> Walk()
    {
        frame.Headings.Rewind();
        for (long previous = sheet.Row; sheet.NextRow(); previous = sheet.Row)
        {
            afterGap |= sheet.Row != previous + 1;
            var label = frame.NameColumn is null ? new("") : sheet.Label(frame.NamesAt);
            if (IsPassedOver(label))
                continue;
            CheckRow(label);
            bool isMember = label.Role == Role.Member;
            afterClosingLabels = label.Role == Role.Total ? afterClosingLabels : !isMember && memberCount > 0;
            afterGap = false;
            memberCount += isMember ? 1 : 0;
            count++;
            yield return frame.NameColumn is null ? new($"{count}") : label;
        }
        if (bareName is not null && !bareNamesAreNotes)
            throw bareName;
        if (count == 0)
            throw frame.Headings.At(frame.Headings.FirstColumn).Refuse("there are no rows below these headings.");
    }

    private Place NameCell => Place.OfCell(sheet, frame.NamesAt);

    private bool IsPassedOver(Label label)
    {
        if (label.Name != "" && stated.Ignores(label.Name, exactly: true))
        {
            Ignored.Add(label.Name);
            PassedOver.Add(label.Quoted);
            return true;
        }
        if (rules.Count > 0 && TakesRule(label))
            return true;
        CheckNothingIsUnheaded();
        bool mayBeEmpty = label.GivesFigures || !sheet.IsBlank(frame.Columns[0]);
        if (!mayBeEmpty && Array.TrueForAll(frame.Columns, sheet.IsBlank))
        {
            NoteBareName(label);
            return true;
        }

        bool isNameless = label.Name == "" && frame.NameColumn is not null;
        if ((!isNameless && label.Role != Role.Notes) || !Array.TrueForAll(frame.Columns, HoldsNoValue))
            return false;
        PassedOver.Add(isNameless ? $"the text in {sheet.RowPlace(sheet.Row)}" : label.Quoted);
        return true;
    }

    private bool TakesRule(Label label)
    {
        if (rules.Find(rule => NameIndex.AreAlike(rule.Heading, label.Name)) is not { } rule)
            return false;
        if (frame.RuleColumns.ContainsValue(rule) || RuleRows.ContainsValue(rule))
            throw rule.Setting.Refuse(Place.Of(sheet), "fits more than one row or column. Rename one.");
        RuleRows[sheet.Row] = rule;
        return true;
    }

    private void NoteBareName(Label label)
    {
        afterGap |= label.Name == "";
        if (label.Name == "")
            return;
        Notes.Add(label.Name);
        if (stated.Ignores(label.Name))
            Ignored.Add(label.Name);
        bool isKnownToBeNoJob =
            label.Role == Role.Notes
            || Labels.IsComment(label.Name)
            || stated.Ignores(label.Name)
            || (count == 0 && label.Name == frame.Headings.RowsNoun);
        if (isKnownToBeNoJob)
            return;
        bareName ??= NameCell.Refuse(
            $"{label.Quoted} has no values beside it. Fill the row in, or write - for an empty cell.",
            Answer.LeaveOut(label.Name)
        );
        bool isSentence = label.Name.Count(letter => letter is ' ' or ':') > 1;
        bareNamesAreNotes &= afterGap || (afterClosingLabels && isSentence);
        PassedOver.Add($"the note {label.Quoted}");
    }

    private void CheckRow(Label label)
    {
        if (bareName is not null)
            throw bareName;
        if (label.Name == "" && frame.NameColumn is not null)
            throw NameCell.Refuse("this row has values but no name.");
        if (label.Role == Role.Member && afterClosingLabels && afterGap && !IsSpokenFor(label.Name))
        {
            throw NameCell.Refuse(
                $"{label.Quoted} stands apart below the table.",
                Answer.LeaveOut(label.Name),
                Answer.Holds(Role.Upper, label.Name),
                Answer.IsMember(label.Name)
            );
        }
        if (sheet.Width <= frame.Columns[^1])
            CheckShortRow(label);
    }

    private bool IsSpokenFor(string name) => stated.Keeps(name) || stated.Ignores(name) || IsStated(name);

    private bool IsStated(string name) =>
        stated.Roles.Values.Any(figure => figure.Heading is { } heading && NameIndex.AreAlike(heading, name));

    private bool HoldsNoValue(int column) =>
        sheet.IsBlank(column)
        || (NumberText.Parse(sheet.Text(column)) is null && !stated.Values.Lists(sheet.Text(column)));

    private void CheckNothingIsUnheaded()
    {
        foreach (int column in unheaded)
            Check(column);
        for (int column = frame.Headings.Labels.Length; column < sheet.Width; column++)
            Check(column);

        void Check(int column)
        {
            if (HoldsNoValue(column))
                return;
            string where = frame.Headings.IsAbsent
                ? "beyond the first row's end"
                : $"in a column with no heading in row {frame.Headings.Row}";
            bool mayLackHeadings = count == 0 && !frame.Headings.IsAbsent;
            throw Place
                .OfCell(sheet, column)
                .Refuse(
                    $"{Excerpt.Quoted(sheet.Text(column))} is {where}.",
                    mayLackHeadings ? [GridNames.NoHeadings] : []
                );
        }
    }

    // A row that stops early may be cut off, or have slipped a cell. Only cells that must be empty can be left out.
    private void CheckShortRow(Label label)
    {
        bool isLabelled = label.Role != Role.Member || IsStated(label.Name);
        foreach (int column in frame.Columns.Where(column => column >= sheet.Width))
        {
            var heading = frame.LabelOf(column);
            bool mustBeEmpty = isLabelled && (heading.Role != Role.Member || IsStated(heading.Name));
            if (!mustBeEmpty && !frame.Headings.HoldsRemarks(column))
                throw sheet.Fault(
                    column,
                    $"the row ends before {heading.Quoted}. An empty cell still needs its separator."
                );
        }
    }
}
