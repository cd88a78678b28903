// Writes a one-file HTML report that opens offline.
#load "setup.csx"

using CaBp;
using CaBp.Notebooks.Files;

Run(1, "report.csx -- FILE [REPORT.html]", () =>
{
    string report = Args.Count > 1 ? Args[1] : "report.html";
    var solution = InstanceFile.Load(Args[0]).Solve();
    SolutionFile.Save(solution, report);
    Console.WriteLine($"{solution}\nWrote {report}");
});
