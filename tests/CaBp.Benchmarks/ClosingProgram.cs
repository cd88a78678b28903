using Google.OrTools.LinearSolver;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace CaBp.Benchmarks;

/// <summary>A workload whose machines may close, as an integer program for one of OR-Tools' solvers.</summary>
/// <remarks>
/// x says that a job is on a machine, and y that a machine is open. Each job takes one x or pays its penalty, and
/// lower · y ≤ Σx ≤ upper · y. The rows x ≤ y tighten the relaxation, and make both solvers faster.
/// </remarks>
internal sealed class ClosingProgram : IDisposable
{
    public const string Scip = "SCIP";
    public const string CpSat = "CP_SAT";

    /// <summary>A solver of linear programs, which gives the relaxation.</summary>
    public const string Glop = "GLOP";

    private readonly LinearSolver solver;

    public ClosingProgram(Workload workload, string solverName)
    {
        solver = LinearSolver.CreateSolver(solverName);

        // CP-SAT runs a different strategy on each thread, and is tuned for eight or more.
        if (solverName == CpSat)
            solver.SetNumThreads(8);
        var objective = solver.Objective();
        var open = solver.MakeBoolVarArray(workload.M);
        var atLeast = new Constraint[workload.M];
        var atMost = new Constraint[workload.M];
        for (int machine = 0; machine < workload.M; machine++)
        {
            atLeast[machine] = solver.MakeConstraint(0, double.PositiveInfinity);
            atLeast[machine].SetCoefficient(open[machine], -workload.Lower[machine]);
            atMost[machine] = solver.MakeConstraint(double.NegativeInfinity, 0);
            atMost[machine].SetCoefficient(open[machine], -workload.Upper[machine]);
        }

        for (int job = 0; job < workload.N; job++)
        {
            var once = solver.MakeConstraint(1, 1);
            AddOption(once, workload.Penalties[job]);
            for (int k = 0; k < workload.Width; k++)
            {
                int machine = workload.MachineAt(job, k);
                var placed = AddOption(once, workload.Costs[job * workload.Width + k]);
                atLeast[machine].SetCoefficient(placed, 1);
                atMost[machine].SetCoefficient(placed, 1);
                solver.Add(placed <= open[machine]);
            }
        }
        objective.SetMinimization();

        Variable AddOption(Constraint once, double cost)
        {
            var taken = solver.MakeBoolVar("");
            once.SetCoefficient(taken, 1);
            objective.SetCoefficient(taken, cost);
            return taken;
        }
    }

    /// <summary>The optimum, or null if it is not proved in time.</summary>
    public double? Solve(double limitSeconds) => Optimum(solver, limitSeconds);

    /// <inheritdoc cref="Solve"/>
    public static double? Optimum(LinearSolver solver, double limitSeconds)
    {
        solver.SetTimeLimit((long)Math.Ceiling(1000 * limitSeconds));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        return solver.Solve(parameters) == LinearSolver.ResultStatus.OPTIMAL ? solver.Objective().Value() : null;
    }

    public void Dispose() => solver.Dispose();
}
