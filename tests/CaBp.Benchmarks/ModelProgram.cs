using CaBp.Rules;
using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace CaBp.Benchmarks;

/// <summary>A model with needs, limits and teams, as an integer program for one of OR-Tools' solvers.</summary>
/// <remarks>A team has one variable for each machine, and not one for each member, which is the peers' best form.</remarks>
internal sealed class ModelProgram : IDisposable
{
    public const string Highs = "HIGHS";

    private readonly LinearSolver solver;
    private readonly Dictionary<(int Machine, int Job), Variable> pairs = [];

    public ModelProgram(Model model, string solverName)
    {
        solver = LinearSolver.CreateSolver(solverName);
        solver.SuppressOutput();
        if (solverName == ClosingProgram.CpSat)
            solver.SetNumThreads(8);
        var instance = model.Instance;
        var machinesOf = instance.Pairs.ToLookup(pair => pair.Job, pair => pair.Machine);
        var alone = Enumerable.Range(0, instance.JobCount).Except(model.Teams.SelectMany(team => team));
        foreach (var team in model.Teams.Concat(alone.Select(job => new[] { job })))
            AddTeam(model, team, machinesOf[team[0]]);

        foreach (var load in pairs.Keys.GroupBy(pair => pair.Machine))
            AddBounds(load, instance.Lower[load.Key], instance.Upper[load.Key]);
        foreach (var limit in model.JobLimits)
            AddBounds(limit.Members.Select(machine => (machine, limit.Owner)), limit.Lower, limit.Upper);
        foreach (var limit in model.MachineLimits)
            AddBounds(limit.Members.Select(job => (limit.Owner, job)), limit.Lower, limit.Upper);
        solver.Objective().SetMinimization();
    }

    /// <summary>The optimum, or null if it is not proved in time.</summary>
    public double? Solve(double limitSeconds) => ClosingProgram.Optimum(solver, limitSeconds);

    public void Dispose() => solver.Dispose();

    private void AddTeam(Model model, IReadOnlyList<int> team, IEnumerable<int> machines)
    {
        int needs = model.NeedsOf(team[0]);
        var places = solver.MakeConstraint(needs, needs);
        AddOption(team.Sum(job => model.Instance.Penalties[job]), needs);
        foreach (int machine in machines)
        {
            if (AddOption(team.Sum(job => model.Instance.Cost(machine, job)), most: 1) is not { } isOn)
                continue;
            foreach (int job in team)
                pairs[(machine, job)] = isOn;
        }

        Variable? AddOption(double cost, int most)
        {
            if (double.IsInfinity(cost))
                return null;
            var taken = solver.MakeIntVar(0, most, "");
            places.SetCoefficient(taken, 1);
            solver.Objective().SetCoefficient(taken, cost);
            return taken;
        }
    }

    private void AddBounds(IEnumerable<(int Machine, int Job)> counted, int lower, int upper)
    {
        var row = solver.MakeConstraint(lower, upper == int.MaxValue ? double.PositiveInfinity : upper);
        foreach (var variable in counted.Select(pairs.GetValueOrDefault).OfType<Variable>())
            row.SetCoefficient(variable, row.GetCoefficient(variable) + 1);
    }
}
