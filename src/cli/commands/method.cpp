#include <kith/cpp/proximity.hpp>

#include "cli/commands/commands.hpp"
#include "cli/commands/results.hpp"

namespace kith::cli {
namespace {

using enum Flag::Kind;

int32_t chosen_method(Session& session, const Input& input) {
  const Arguments& arguments = session.arguments;
  const kith_options* options = session.begin("choosing a method");
  if (arguments.has("--radius")) {
    return method_for_pairs_within(input.points, arguments.number("--radius"), options);
  }
  if (arguments.has("--closest")) {
    return method_for_closest_pairs(input.points, arguments.count("--closest"), options);
  }
  return method_for_all_nearest(input.points, neighbour_count(arguments), options);
}

void run_method(Session& session) {
  session.arguments.allow_one_of({"-k", "--radius", "--closest"});
  const int32_t method = chosen_method(session, session.load());
  const std::string name = method_name(method);
  session.write(
      Report(1).integers("code", [&](size_t) { return method; }).texts("method", [&](size_t) {
        return std::string_view(name);
      }));
}

}  // namespace

std::vector<Command> method_commands() {
  return {{"method",
           "Which method nearest, graph, pairs or closest would use",
           flags({{"-k", count, "K", "For the K nearest neighbours, the default; default: 1"},
                  {"-r,--radius", distance, "R", "For the pairs within this radius"},
                  {"--closest", count, "N", "For the N closest pairs"}},
                 with_all & ~(with_label | with_picture)),
           "code, method: its KITH_METHOD_ value and its name for --method.",
           {"kith method points.csv -k 10", "kith method points.csv --radius 2.5"},
           run_method}};
}

}  // namespace kith::cli
