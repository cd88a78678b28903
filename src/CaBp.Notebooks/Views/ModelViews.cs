using CaBp.Notebooks.Answers;

namespace CaBp.Notebooks.Views;

/// <summary>The views of instances, solutions, certificates and witnesses.</summary>
internal static class ModelViews
{
    private const int RowsOfALargeSolution = 12;

    public static View Of(Instance instance) =>
        new Page()
            .Title(instance.ToString())
            .Costs(instance)
            .Note(instance.ForbiddenPairCount > 0 ? "– marks a forbidden pair." : null)
            .ToView();

    public static View Of(Allocation allocation)
    {
        var page = new Page().Headline(allocation);

        // In a corner of a large table hardly any entry is chosen, so the first jobs are listed instead.
        if (!CostGrid.ShowsAll(allocation.Instance))
            return page.Breakdown(allocation, RowsOfALargeSolution).Plan(allocation, RowsOfALargeSolution).ToView();
        return page.Costs(allocation.Instance, allocation, model: allocation.Model)
            .Note("The framed entries are the ones paid.")
            .Breakdown(allocation)
            .ToView();
    }

    public static View Of(Certificate certificate)
    {
        bool hasPrices = double.IsFinite(certificate.Gap);
        var page = new Page()
            .Title($"{Tick(certificate.IsOptimal)} {certificate}")
            .Table([
                [Cell.Name("condition"), Cell.Name("verdict")],
                [
                    Sentence("Loads within bounds, no forbidden pair, no must-run job rejected"),
                    Verdict(certificate.IsFeasible),
                ],
                [
                    Sentence("Each job at its least cost + price, each price agreeing with its load"),
                    hasPrices ? Verdict(certificate.IsOptimal) : Cell.Name("not checked"),
                ],
            ]);
        foreach (string violation in certificate.Violations)
            page.Note(violation);
        if (hasPrices && certificate.Gap > 0)
            page.Note($"At these prices another scheme could save at most {Words.Rounded(certificate.Gap)}.");
        return page.ToView();
    }

    public static View Of(Infeasibility witness)
    {
        string advice =
            witness.Kind == InfeasibilityKind.TooFewJobs
                ? "Lower these lower bounds, or allow these machines more jobs."
                : "Raise these upper bounds, allow these jobs more machines, or give them a penalty.";
        return new Page()
            .Title($"{Tick(false)} No scheme exists")
            .Note(witness.ToString())
            .Costs(witness.Instance, ofMachines: witness.Machines, ofJobs: witness.Jobs)
            .Note(advice)
            .ToView();
    }

    public static string Tick(bool holds) => holds ? "✓" : "✗";

    private static Cell Sentence(string text) => new(text, IsName: true);

    private static Cell Verdict(bool holds) => Cell.Name($"{Tick(holds)} {(holds ? "holds" : "fails")}");
}
