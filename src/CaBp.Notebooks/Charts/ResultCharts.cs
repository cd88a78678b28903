using CaBp.Analysis;
using CaBp.Notebooks.Answers;
using CaBp.Notebooks.Views;
using Plotly.NET;
using static CaBp.Notebooks.Charts.Plot;

namespace CaBp.Notebooks.Charts;

/// <summary>
/// One-call Plotly.NET charts. Each returns a <see cref="GenericChart"/> to restyle or save, and needs no kernel.
/// </summary>
public static class ResultCharts
{
    private const string Scale = "penalty scale";

    // The line shapes of plotly.js: a step at each point, or halfway between points.
    private const string StepAtPoints = "hv";
    private const string StepBetweenPoints = "hvh";

    private const int MostLargeDiamonds = 40;
    private const int MostLabelledTilesASide = 12;

    /// <summary>The optimum against the penalty scale, with its breakpoints marked.</summary>
    public static GenericChart CostChart(this PenaltyCurve curve)
    {
        double[] scales = Ends(curve);
        return Chart(
            WithError("Optimum against the penalty scale", curve.MaxError),
            Axis(Scale),
            Axis("total cost"),
            Line("optimum", scales, scales.Select(curve.TotalCostAt), Palette.Processing),
            Diamonds("breakpoints", curve.Breakpoints, curve.Breakpoints.Select(curve.TotalCostAt))
        );
    }

    /// <summary>The number of rejected jobs against the penalty scale, as steps.</summary>
    public static GenericChart RejectedChart(this PenaltyCurve curve)
    {
        // The last piece gives the count at both of its ends.
        var counts = curve.Pieces.Append(curve.Pieces[^1]).Select(piece => (int?)piece.RejectedCount);
        return Rejections(Scale, Ends(curve), [.. counts], StepAtPoints);
    }

    /// <summary>Processing and penalty cost, stacked, at each point. Infeasible points are marked.</summary>
    public static GenericChart CostChart(this Sweep sweep) => SweepBars(sweep, inScores: false);

    /// <summary>The number of rejected jobs at each point, as steps.</summary>
    public static GenericChart RejectedChart(this Sweep sweep)
    {
        var points = Plottable(sweep);
        double[] values = [.. points.Select(point => point.Value)];
        int?[] counts = [.. points.Select(point => point.RejectedCount)];
        return Rejections(sweep.Parameter, values, counts, StepBetweenPoints);
    }

    /// <summary>The optimum over both parameters, as a heat map. Infeasible points are blank.</summary>
    public static GenericChart CostChart(this GridSweep grid) =>
        HeatMap(grid, "Total cost", point => point.TotalCost, Palette.Processing);

    /// <summary>The number of rejected jobs over both parameters, as a heat map. Infeasible points are blank.</summary>
    public static GenericChart RejectedChart(this GridSweep grid) =>
        HeatMap(grid, "Rejected jobs", point => point.RejectedCount, Palette.Penalty);

    /// <summary>The least processing cost against the number of rejected jobs, with its corners marked.</summary>
    public static GenericChart CostChart(this TradeOff tradeOff)
    {
        var corners = tradeOff.Points.Where(point => point.IsCorner).ToList();
        var counts = corners.ConvertAll(point => point.RejectedCount);
        var costs = corners.ConvertAll(point => point.ProcessingCost);
        return Chart(
            WithError("What each rejection saves", tradeOff.MaxError),
            CountAxis("rejected jobs", counts[^1]),
            Axis("least processing cost"),
            Line("least cost", counts, costs, Palette.Processing),
            Diamonds("corners", counts, costs)
        );
    }

    /// <summary>The processing cost of each machine, and the penalties.</summary>
    public static GenericChart CostChart(this Solution solution) => new Allocation(solution).CostChart();

    /// <summary>Each machine's load within the band of its bounds.</summary>
    public static GenericChart LoadChart(this Solution solution) => new Allocation(solution).LoadChart();

    internal static GenericChart SweepBars(Sweep sweep, bool inScores)
    {
        var points = Plottable(sweep);
        double[] values = [.. points.Select(point => point.Value)];
        double[] infeasible = [.. points.Where(IsInfeasible).Select(point => point.Value)];
        int sign = inScores ? -1 : 1;
        var processing = points.Select(point => sign * point.ProcessingCost);
        var penalties = points.Select(point => sign * point.PenaltyCost);
        List<Trace2D> traces =
        [
            Bars(inScores ? "scores" : "processing", values, processing, Palette.Processing),
            Bars("penalties", values, penalties, Palette.Penalty),
        ];
        if (infeasible.Length > 0)
            traces.Add(Points("infeasible", infeasible, infeasible.Select(_ => 0), Palette.Accent, "x", size: 11));
        return Chart(
            $"{(inScores ? "Score" : "Cost")} against {sweep.Parameter}",
            Axis(sweep.Parameter),
            Axis(inScores ? "score" : "cost"),
            new Layout().With(("barmode", "relative")),
            [.. traces]
        );
    }

    private static string WithError(string title, double maxError) =>
        maxError == 0 ? title : $"{title}, at most {Words.Rounded(maxError)} too high";

    private static Trace2D Diamonds<TX>(string name, IReadOnlyList<TX> x, IEnumerable<double> y) =>
        Points(name, x, y, Palette.Accent, "diamond", size: x.Count > MostLargeDiamonds ? 4 : 10);

    private static bool IsInfeasible(SweepPoint point) => point.Infeasibility is not null;

    // JSON has no infinity, and neither has an axis.
    private static List<SweepPoint> Plottable(Sweep sweep)
    {
        var finite = sweep.Points.Where(point => double.IsFinite(point.Value));
        return [.. finite.OrderBy(point => point.Value).DistinctBy(point => point.Value)];
    }

    /// <summary>The ends of the pieces. An endless last piece is drawn a quarter as long as the rest.</summary>
    private static double[] Ends(PenaltyCurve curve)
    {
        var last = curve.Pieces[^1];
        double lengthOfTheRest = last.From - curve.Pieces[0].From;
        double endlessLength = lengthOfTheRest > 0 ? lengthOfTheRest / 4 : 1;
        double end = double.IsFinite(last.To) ? last.To : last.From + endlessLength;
        return [.. curve.Pieces.Select(piece => piece.From), end];
    }

    private static GenericChart Rejections(string parameter, double[] values, int?[] counts, string shape)
    {
        string mode = shape == StepAtPoints ? "lines" : "lines+markers";
        return Chart(
            $"Rejected jobs against {parameter}",
            Axis(parameter),
            CountAxis("rejected jobs", counts.Max()).FromZero(),
            Line("rejected", values, counts, Palette.Penalty, shape).With(("mode", mode))
        );
    }

    private static GenericChart HeatMap(GridSweep grid, string what, Func<SweepPoint, double?> figure, string colour)
    {
        var rows = grid
            .Rows.Zip(grid.Values, (row, value) => (Points: Plottable(row), Value: value))
            .Where(row => double.IsFinite(row.Value))
            .OrderBy(row => row.Value)
            .ToList();
        var xs = rows.Count == 0 ? [] : rows[0].Points.Select(point => point.Value);
        var ys = rows.Select(row => row.Value);
        bool hasRoomForLabels =
            rows.Count <= MostLabelledTilesASide && rows.All(row => row.Points.Count <= MostLabelledTilesASide);
        var map = Trace("heatmap", what, xs, ys)
            .With(
                ("z", rows.Select(row => row.Points.Select(figure).ToArray()).ToArray()),
                ("colorscale", new object[][] { [0, "#eceff3"], [1, colour] }),
                ("hoverongaps", false),
                ("xgap", 1),
                ("ygap", 1),
                ("texttemplate", hasRoomForLabels ? "%{z:.6~r}" : "")
            );

        string across = grid.Rows.Count > 0 ? grid.Rows[0].Parameter : "";
        string note = rows.Any(row => row.Points.Any(IsInfeasible)) ? " (blank: infeasible)" : "";
        return Chart(
            $"{what} by {across} and {grid.Parameter}{note}",
            Axis(across).WithoutGrid(),
            Axis(grid.Parameter).WithoutGrid(),
            map
        );
    }
}
