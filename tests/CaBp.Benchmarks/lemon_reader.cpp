// Solves a workload from a file with LEMON, for the cases that the outside peer program cannot generate.
// Usage: lemon_reader simplex|scaling FILE. Prints "<algorithm> <optimum> <seconds>"; only the solve is timed.
// The file holds 32-bit integers: m, n, costs a job; m bounds (lower, upper); then for each job its penalty
// (-1 if it must run) and its (machine, cost) pairs.
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Graph = lemon::StaticDigraph;

template <class Solver>
int run(const std::string& algorithm, std::istream& file) {
  auto next = [&] { int32_t value; file.read(reinterpret_cast<char*>(&value), sizeof value); return value; };
  const int machines = next(), jobs = next(), width = next(), sink = jobs + machines;
  std::vector<int> bounds(2 * machines), costs;
  for (int& bound : bounds) bound = next();

  std::vector<std::pair<int, int>> ends;
  for (int job = 0; job < jobs; job++) {
    const int penalty = next();
    for (int k = 0; k < width; k++) { ends.emplace_back(job, jobs + next()); costs.push_back(next()); }
    if (penalty >= 0) { ends.emplace_back(job, sink); costs.push_back(penalty); }
  }
  for (int machine = 0; machine < machines; machine++) ends.emplace_back(jobs + machine, sink);

  Graph graph;
  graph.build(sink + 1, ends.begin(), ends.end());
  Graph::ArcMap<int> least(graph, 0), most(graph, 1);
  Graph::ArcMap<long long> price(graph, 0);
  Graph::NodeMap<int> supply(graph, 0);
  for (size_t arc = 0; arc < costs.size(); arc++) price[graph.arc(arc)] = costs[arc];
  for (int machine = 0; machine < machines; machine++) {
    least[graph.arc(costs.size() + machine)] = bounds[2 * machine];
    most[graph.arc(costs.size() + machine)] = bounds[2 * machine + 1];
  }
  for (int job = 0; job < jobs; job++) supply[graph.node(job)] = 1;
  supply[graph.node(sink)] = -jobs;

  Solver solver(graph);
  solver.lowerMap(least).upperMap(most).costMap(price).supplyMap(supply);
  const auto began = std::chrono::steady_clock::now();
  if (solver.run() != Solver::OPTIMAL) return 1;
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - began;
  std::cout << algorithm << ' ' << solver.totalCost() << ' ' << seconds.count() << '\n';
  return 0;
}

int main(int count, char** words) {
  if (count != 3) return 2;
  std::ifstream file(words[2], std::ios::binary);
  return std::string(words[1]) == "simplex" ? run<lemon::NetworkSimplex<Graph, int, long long>>(words[1], file)
                                            : run<lemon::CostScaling<Graph, int, long long>>(words[1], file);
}
