using CaBp.Notebooks.Answers;
using CaBp.Rules;
using Plotly.NET;

namespace CaBp.Notebooks.Charts;

/// <summary>The charts of a plan. A title says so if the plan is not proved or falls short.</summary>
public static class PlanCharts
{
    /// <summary>The processing and load costs of each machine, and the penalties.</summary>
    public static GenericChart CostChart(this Plan plan) => new Allocation(plan).CostChart();

    /// <summary>The load of each machine, and then of each group, within the band of its bounds.</summary>
    public static GenericChart LoadChart(this Plan plan) => new Allocation(plan).LoadChart();
}
