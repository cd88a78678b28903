using CaBp.Notebooks.Sheets;

namespace CaBp.Notebooks.Files;

/// <summary>
/// The plan that one sheet gives. A workbook may give it twice, by job and by machine, and people edit either.
/// </summary>
internal sealed class PlanSheet(Sheet sheet, List<PlanLine> lines)
{
    private readonly ILookup<int, PlanLine> byJob = lines.ToLookup(line => line.Job);

    /// <summary>
    /// Refuses a pair of job and machine that only one of the sheets has. Neither the order of the lines counts, nor
    /// whether a job with no machine is listed.
    /// </summary>
    public void CheckAgreesWith(PlanSheet other, Instance instance)
    {
        CheckIsWithin(other, instance);
        other.CheckIsWithin(this, instance);
    }

    private void CheckIsWithin(PlanSheet other, Instance instance)
    {
        int stray = lines.FindIndex(line => line.Machine is not null && !other.Has(line));
        if (stray < 0)
            return;
        var line = lines[stray];
        string job = Excerpt.Quoted(instance.JobNames[line.Job]);
        throw sheet.Fault(
            line.Cell.Row,
            line.Cell.Column,
            $"{job} is in {Excerpt.Quoted(instance.MachineNames[line.Machine!.Value])}{line.When} here, but "
                + $"{other.Whereabouts(line.Job, this, instance)}. Make the sheets agree, or delete one."
        );
    }

    private bool Has(PlanLine pair) =>
        byJob[pair.Job]
            .Any(line => line.Machine == pair.Machine && (line.Period ?? pair.Period) == (pair.Period ?? line.Period));

    /// <summary>What this sheet says of a job, at the cell that differs from the other sheet if there is one.</summary>
    private string Whereabouts(int job, PlanSheet other, Instance instance)
    {
        List<PlanLine> placed = [.. byJob[job].Where(line => line.Machine is not null)];
        if (placed.FindAll(line => !other.Has(line)) is [var moved, ..])
            return $"in {Machines([moved])}{moved.When} {At(moved)}";
        if (byJob[job].Except(placed).ToList() is [var unplaced, ..])
            return $"unplaced {At(unplaced)}";
        return placed.Count > 0
            ? $"only in {Machines(placed)} {At(placed[0])}"
            : $"missing from the sheet \"{sheet.Name}\"";

        string At(PlanLine line) => $"on the sheet \"{sheet.Name}\", {sheet.Place(line.Cell.Row, line.Cell.Column)}";

        string Machines(List<PlanLine> some) =>
            Excerpt.QuotedList(some.Select(line => instance.MachineNames[line.Machine!.Value]));
    }
}
