using System.Globalization;
using CaBp.Notebooks.Sheets;
using CaBp.Notebooks.Tables.Layouts;
using CaBp.Notebooks.Tables.Profiles;
using CaBp.Notebooks.Tables.Roles;

namespace CaBp.Notebooks.Tables;

/// <summary>Copies the user's own rows about the jobs or the machines, while a draft's sheets are open.</summary>
internal sealed class TableCopier(Draft draft, Side side)
{
    private readonly Roster roster = draft.Of(side);

    public OwnTable Copy()
    {
        var none = OwnTable.Empty(roster.Heading);
        var second = draft.SecondTables.Find(table => table.Roster.Side == side)?.Rows;
        var main =
            draft.Grid is { } grid ? OfGrid(grid)
            : draft.Choices is { } choices ? OfChoices(choices) ?? none
            : side == Side.Jobs ? OfList(draft.Pairs!.Rows, draft.Pairs.At.Job, _ => true, draft.Pairs.At.Machine)
            : none;
        return main.Completed(roster.Names, second is null ? none : OfList(second, second.NameColumns, _ => true, []));
    }

    private static int[] ColumnsOf(Headings headings) => [.. headings.Headed.Union(headings.FilledColumns).Order()];

    private static object? CellOf(Sheet sheet, int column, bool isName)
    {
        if (sheet.IsBlank(column))
            return null;
        string text = $"{sheet.Text(column).Trim()}";
        if (isName || text[0] == '\'' || sheet.State(column) == CellState.Literal)
            return sheet.State(column) == CellState.Faulty ? text : sheet.Label(column).Name;

        // Text becomes a number only if it will look the same and mean the same. 007 and 1.500 may not.
        bool isPlainNumber =
            double.TryParse(text, CultureInfo.InvariantCulture, out double number)
            && Words.Number(number) == text
            && text is not [.., '.', _, _, _];
        double? value = sheet.Number(column) ?? (isPlainNumber ? number : null);
        return value is { } figure && double.IsFinite(figure) ? figure : text;
    }

    /// <summary>Columns go by their place among those that were copied. Numbered rows get a first one for their names.</summary>
    private static OwnTable Table(
        string[] headings,
        int[] columns,
        int[] names,
        IEnumerable<int> spare,
        List<OwnRow> rows
    )
    {
        if (names is [])
            return Table(
                ["#", .. headings],
                [-1, .. columns],
                [-1],
                spare,
                rows.ConvertAll(row => row with { Cells = [null, .. row.Cells] })
            );
        return new(
            headings,
            [.. names.Select(at => columns.IndexOf(at))],
            [.. spare.Intersect(columns).Select(at => columns.IndexOf(at))],
            rows
        );
    }

    /// <summary>The machines may be listed beside the choices, and are then a table of their own.</summary>
    private OwnTable? OfChoices(ChoiceTable choices)
    {
        var (list, names) = (choices.Rows, choices.Columns.Names);
        var beside = list.Columns.All.FirstOrDefault(column => column.Role == Role.Names && !names.Contains(column.At));
        if (side == Side.Jobs)
            return OfList(list, names, column => !IsBeside(column), []);
        return beside is null ? null : OfList(new(list.Columns, side.Noun, [beside.At]), [beside.At], IsBeside, []);

        bool IsBeside(int column) =>
            column >= beside?.At && !names.Concat(choices.Columns.Ranked).Any(own => beside.At < own && own <= column);
    }

    private OwnTable OfList(ListRows list, int[] names, Predicate<int> belongs, int[] machineNames)
    {
        var (headings, sheet) = (list.Columns.Headings, list.Sheet);
        int[] columns = Array.FindAll(ColumnsOf(headings), belongs);
        var (rows, met) = (new List<OwnRow>(), new HashSet<int>());
        for (headings.Rewind(); list.Next(lastNeeded: -1); )
        {
            bool isUnanswered =
                list == draft.Choices?.Rows
                && sheet.IsBlank(list.NameColumns[0])
                && draft.Choices.Columns.Ranked.TrueForAll(sheet.IsBlank);
            if (isUnanswered || list.Ignores(names))
                continue;
            int member = names is [] ? roster.Index.Find($"J{Words.Number(rows.Count + 1)}") : Find(roster, names);
            if (machineNames is [] && met.Contains(member))
                member = roster.Index.Find(RepeatedName.Numbered(roster.Names[member], IsMet));
            if (member < 0)
                continue;
            met.Add(member);
            object?[] cells = [.. columns.Select(column => CellOf(sheet, column, list.NameColumns.Contains(column)))];
            rows.Add(new(member, cells, machineNames is [] ? NameIndex.Missing : Find(draft.Machines, machineNames)));
        }
        var spare = list.Columns.All.Where(column =>
            column
                is {
                    Role: Role.LeftOut or Role.Group or Role.EachJob or Role.EachMachine or Role.Together,
                    Caption: not ListColumn.Replaced
                }
        );
        var table = Table([.. columns.Select(headings.Name)], columns, names, spare.Select(column => column.At), rows);
        int added = table.Headings.Length - columns.Length;
        return table with { MachineNames = [.. machineNames.Select(column => added + columns.IndexOf(column))] };

        bool IsMet(string name) => met.Contains(roster.Index.Find(name));

        int Find(Roster among, int[] at) => among.Index.Find(draft.Stated.Respelled(sheet.Label(at).Name));
    }

    private OwnTable OfGrid(GridTable grid)
    {
        var (axis, frame, sheet) = (grid.LinesOf(side), grid.Rows.Frame, grid.Sheet);
        int[] columns = ColumnsOf(frame.Headings);
        var memberAt = axis.Members.Index().ToDictionary(member => axis.Lines[member.Item].At, member => member.Index);
        var leftOut = axis
            .LeftOut.Where(line => axis.IsRows || axis.Caption(line) == "repeated")
            .Select(line => axis.Lines[line].At)
            .ToHashSet();
        var rows = new List<(long At, object?[] Cells)>();
        var lines = grid.Rows.Lines.Select(line => line.At).Concat(grid.Rows.RuleRows.Keys).ToHashSet();
        for (frame.Headings.Rewind(); sheet.NextRow(); )
        {
            // A row that was ignored is a member less, or else a detail of each member.
            if (lines.Contains(sheet.Row) || (!axis.IsRows && sheet.Filled().Count() > 1))
                rows.Add(
                    (sheet.Row, [.. columns.Select(column => CellOf(sheet, column, frame.Names.Contains(column)))])
                );
        }

        string[] headings = [.. columns.Select(frame.Headings.Name)];
        foreach (var (member, line) in frame.Headings.IsAbsent ? grid.Columns.Members.Index() : [])
            headings[columns.IndexOf((int)grid.Columns.Lines[line].At)] = draft.Of(grid.Columns.Side).Names[member];
        var used = axis
            .Across.Members.Concat(axis.Across.Holders.Values)
            .Select(line => axis.Across.Lines[line].At)
            .ToHashSet();
        if (axis.IsRows)
            return Table(
                headings,
                columns,
                frame.Names,
                columns.Except(frame.Names).Where(column => !used.Contains(column)),
                Own(rows)
            );

        // The first column heads the turned table, so rows that have no names need one.
        bool isNamed = frame.Names is not [];
        var turned = OwnTable.Transposed([
            [.. headings],
            .. rows.Select(row => row.Cells),
        ]);
        string[] labels = [.. turned[0].Select(cell => isNamed ? FrameSheet.TextOf(cell) : "")];
        int[] spare = [.. Enumerable.Range(1, rows.Count).Where(at => !used.Contains(rows[at - 1].At))];
        var body = columns.Select(column => (long)column).Zip(turned).Skip(isNamed ? 1 : 0);
        return new(labels, [0], spare, Own(body)) { IsTurned = true };

        List<OwnRow> Own(IEnumerable<(long At, object?[] Cells)> all) =>
            [
                .. all.Where(line => !leftOut.Contains(line.At))
                    .Select(line => new OwnRow(memberAt.GetValueOrDefault(line.At, NameIndex.Missing), line.Cells)),
            ];
    }
}
