#include <kith/cpp/proximity.hpp>

#include <algorithm>

#include "cli/commands/commands.hpp"
#include "cli/commands/drawing.hpp"
#include "cli/commands/results.hpp"

namespace kith::cli {
namespace {

using enum Flag::Kind;

void run_triple(Session& session) {
  const std::string measure = session.arguments.text("--measure", "perimeter");
  const Input input = session.load();
  const Triple triple = closest_triple(
      input.points, measure == "diameter" ? KITH_TRIPLE_DIAMETER : KITH_TRIPLE_PERIMETER,
      session.begin("finding the closest"));
  const bool exists = triple.rows[0] >= 0;
  const std::string outcome =
      exists ? measure + " " + session.distance(triple.size) : "there are fewer than three rows";
  session.say("the closest triple by " + session.metric.description() + ": " + outcome);
  Report report(exists ? 1 : 0);
  input.add_rows(report, "first", each(triple.rows, 3, 0));
  input.add_rows(report, "second", each(triple.rows, 3, 1));
  input.add_rows(report, "third", each(triple.rows, 3, 2));
  session.write(report.reals(measure, [&](size_t) { return triple.size; }));
  if (!session.wants_picture()) return;

  Drawing drawing(session, input, "The closest triple");
  drawing.remark(outcome);
  drawing.remark(session.metric.description());
  const auto next = [&](size_t corner) { return triple.rows[(corner + 1) % 3]; };
  drawing.lines(3, each(triple.rows), input, next, colour::red).weight = 2;
  drawing.highlight("in the triple", [&](size_t row) {
    return std::ranges::count(triple.rows, line_number(row)) > 0;
  });
  drawing.finish();
}

void run_farthest(Session& session) {
  const Input input = session.load();
  deliver_edges(session, input, input,
                farthest_pair(input.points, session.begin("finding the farthest")), "pair",
                "The farthest pair");
}

}  // namespace

std::vector<Command> extreme_commands() {
  return {{"triple",
           "The three rows that lie closest together",
           flags({{"--measure", choice, "perimeter|diameter",
                   "The sum of their distances (default), or the largest"}}),
           "first, second, third, and perimeter or diameter.",
           {"kith triple points.csv --measure diameter --svg triple.svg"},
           run_triple},
          {"farthest",
           "The farthest pair of rows: the set's diameter",
           flags({}),
           "first, second, distance.",
           {"kith farthest cities.csv --metric great-circle --label name"},
           run_farthest}};
}

}  // namespace kith::cli
