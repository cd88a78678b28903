using System.Diagnostics;
using CaBp;
using CaBp.Benchmarks;

var workload = Families.Generate("edge", 100, 100_000, seed: 1);
var instance = workload.Builder()();
using var peer = new OrTools(workload);
var watch = Stopwatch.StartNew();
double ours = instance.Solve().TotalCost, oursTook = watch.Elapsed.TotalSeconds;
watch.Restart();
long? theirs = peer.Solve();
Console.WriteLine($"edge 100 × 100,000: {ours} in {oursTook:F3} s; OR-Tools {theirs} in {watch.Elapsed.TotalSeconds:F3} s; {watch.Elapsed.TotalSeconds / oursTook:F0}×");
return ours == theirs ? 0 : 1;
