#include "mpi/command/jobs.hpp"

#include <algorithm>

#include "cli/commands/goals.hpp"
#include "cli/commands/results.hpp"
#include "cli/text.hpp"
#include "mpi/command/shared_input.hpp"
#include "mpi/command/shared_output.hpp"

namespace kith::cli {
namespace {

// As in kith.
constexpr size_t default_min_samples = 5;

using SharedEdges = detail::Handle<kith_mpi_edges, kith_mpi_edges_free>;

// The options for a collective call, which must come next.
const kith_options* begin(World& world, Session& session, const char* stage) {
  const kith_options* options = session.begin(stage);
  world.agree();
  return options;
}

// The rank's own rows, each for `lines` lines.
RowColumn own_rows(const SharedInput& input, size_t lines = 1) {
  return {"row", [first = input.first_row(), lines](size_t line) {
            return first + line_number(line / lines);
          }};
}

void write_edges(World& world, Session& session, SharedInput& input, const SharedEdges& edges,
                 const std::string& noun) {
  const size_t count = kith_mpi_edges_count(edges);
  session.say(counted(world.sum(count), noun) + " by " + session.metric.description());
  Report report =
      input.report(count, {{"first", each(std::span(kith_mpi_edges_first(edges), count))},
                           {"second", each(std::span(kith_mpi_edges_second(edges), count))}});
  report.reals("distance", each(std::span(kith_mpi_edges_distances(edges), count)));
  write_together(world, session, report);
}

void run_nearest(World& world, Session& session) {
  const size_t k = neighbour_count(session.arguments);
  SharedInput input(world, session, session.request());
  const size_t computed = std::min<size_t>(k, std::max<int64_t>(input.total(), 1) - 1);
  session.require_room(input.count(), computed);
  std::vector<int64_t> rows(input.count() * computed);
  std::vector<double> distances(rows.size());
  check(kith_mpi_all_nearest(input.points(), computed, begin(world, session, "finding neighbours"),
                             rows.data(), rows.size(), distances.data(), distances.size()));
  session.say("each row's " + counted(k, "nearest neighbour") + " by " +
              session.metric.description());
  Report report =
      input.report(input.count() * k,
                   {own_rows(input, k), {"neighbour", padded<int64_t>(rows, computed, k, -1)}});
  report.reals("distance", padded<double>(distances, computed, k, INFINITY));
  write_together(world, session, report);
}

void run_pairs(World& world, Session& session) {
  const double radius = session.arguments.number("--radius");
  SharedInput input(world, session, session.request());
  const kith_options* options = begin(world, session, "finding pairs");
  if (!session.arguments.has("--count")) {
    const SharedEdges pairs(
        detail::receive<kith_mpi_edges*>(kith_mpi_pairs_within, input.points(), radius, options));
    return write_edges(world, session, input, pairs, "pair");
  }
  const auto pairs =
      detail::receive<int64_t>(kith_mpi_count_pairs_within, input.points(), radius, options);
  session.say(counted(pairs, "pair") + " by " + session.metric.description());
  Report report(world.is_first() ? 1 : 0);
  write_together(world, session, report.integers("pairs", [pairs](size_t) { return pairs; }));
}

void run_tree(World& world, Session& session) {
  SharedInput input(world, session, session.request());
  const SharedEdges edges(detail::receive<kith_mpi_edges*>(
      kith_mpi_spanning_tree, input.points(), begin(world, session, "growing the tree")));
  write_edges(world, session, input, edges, "edge");
}

void run_cluster(World& world, Session& session) {
  const Arguments& arguments = session.arguments;
  arguments.require_one_of({"--radius", "--cut"});
  arguments.allow_one_of({"--min-samples", "--cut"});
  const bool is_dbscan = arguments.has("--radius");
  const double radius = arguments.number(is_dbscan ? "--radius" : "--cut");
  const size_t samples = arguments.count("--min-samples", default_min_samples);
  SharedInput input(world, session, session.request());
  std::vector<int64_t> labels(input.count());
  std::vector<uint8_t> is_core(is_dbscan ? input.count() : 0);
  const kith_options* options = begin(world, session, "clustering");
  check(is_dbscan ? kith_mpi_dbscan(input.points(), radius, samples, options, labels.data(),
                                    labels.size(), is_core.data(), is_core.size())
                  : kith_mpi_friends_of_friends(input.points(), radius, options, labels.data(),
                                                labels.size()));
  const int64_t clusters = world.agree(labels.empty() ? 0 : std::ranges::max(labels) + 1);
  const int64_t noise = world.sum(std::ranges::count(labels, -1));
  session.say(counted(clusters, "cluster") + " and " + counted(noise, "row") + " of noise, with " +
              session.metric.description());
  Report report = input.report(input.count(), {own_rows(input)});
  report.integers("cluster", each(labels));
  if (is_dbscan) report.integers("is_core", each(is_core));
  write_together(world, session, report);
}

void run_maxima(World& world, Session& session) {
  TableRequest request = session.request();
  request.are_objectives = true;
  request.allows_infinity = true;
  SharedInput input(world, session, request);
  std::vector<int32_t> senses;
  std::string description;
  if (world.is_first()) {
    const Goals goals(session.arguments, input.table());
    senses = goals.senses;
    description = goals.description;
  }
  world.broadcast(senses);
  const int32_t rule = rule_of(session.arguments);
  std::vector<uint8_t> is_maximal(input.count());
  check(kith_mpi_maxima(input.points(), rule, senses.data(), senses.size(),
                        begin(world, session, "finding maxima"), is_maximal.data(),
                        is_maximal.size()));
  std::vector<int64_t> rows;
  for (size_t row = 0; row < input.count(); ++row) {
    if (is_maximal[row] != 0) rows.push_back(input.first_row() + line_number(row));
  }
  session.say(counted(world.sum(rows.size()), "maximum", "maxima") + ", where " + description);
  write_together(world, session, input.report(rows.size(), {{"row", each(rows)}}));
}

}  // namespace

std::vector<SharedJob> shared_jobs() {
  return {{"nearest",
           "Every row's nearest other rows",
           {"-k"},
           "row, neighbour, distance; nearest first. Rows count from 0.",
           "points.npy -k 10 --output neighbours.npy",
           run_nearest},
          {"pairs",
           "Every pair of rows within a radius",
           {"--radius", "--count"},
           "first, second, distance; with --count, pairs.",
           "points.npy --radius 2.5 --periods 100 --count",
           run_pairs},
          {"tree",
           "The minimum spanning tree",
           {},
           "first, second, distance; shortest first.",
           "points.npy --output tree.npy",
           run_tree},
          {"cluster",
           "Clusters by DBSCAN, or friends-of-friends with --cut",
           {"--radius", "--min-samples", "--cut"},
           "row, cluster (-1 for noise), and is_core for DBSCAN.",
           "points.npy --cut 0.2 --periods 100 --output groups.npy",
           run_cluster},
          {"maxima",
           "The rows that no other row dominates",
           {"--minimise", "--rule"},
           "row.",
           "points.npy --minimise all",
           run_maxima}};
}

}  // namespace kith::cli
