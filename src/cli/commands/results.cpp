#include "cli/commands/results.hpp"

#include <algorithm>
#include <unordered_map>

#include "cli/commands/drawing.hpp"
#include "cli/failure.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

// Few edges among many points would be lost in the picture, so their ends are marked.
void mark_ends(Drawing& drawing, const Input& input, const Edges& edges, const std::string& noun) {
  std::vector<bool> is_end(input.count());
  for (const int32_t row : edges.first()) is_end[row] = true;
  for (const int32_t row : edges.second()) is_end[row] = true;
  drawing.highlight("in a " + noun, [is_end](size_t row) { return is_end[row]; });
}

}  // namespace

void write_edges(Session& session, const Input& input, const Input& other, const Edges& edges) {
  Report report(edges.count());
  input.add_rows(report, "first", each(edges.first()));
  other.add_rows(report, "second", each(edges.second()));
  session.write(report.reals("distance", each(edges.distances())));
}

void deliver_edges(Session& session, const Input& input, const Input& other, const Edges& edges,
                   const std::string& noun, const std::string& title) {
  session.say(counted(edges.count(), noun) + " by " + session.metric.description() +
              describe_distances(edges.distances()));
  write_edges(session, input, other, edges);
  if (!session.wants_picture()) return;

  Drawing drawing(session, input, title);
  drawing.remark(counted(edges.count(), noun));
  drawing.remark(session.metric.description());
  const bool are_few = &other == &input && edges.count() * 4 < input.count();
  drawing
      .lines(edges.count(), each(edges.first()), other, each(edges.second()),
             are_few ? colour::red : colour::blue)
      .weight = are_few ? 2 : 1;
  if (are_few) {
    mark_ends(drawing, input, edges, noun);
  } else if (&other == &input) {
    drawing.dots(input, colour::ink);
  } else {
    drawing.dots(input, colour::ink, printable(input.name));
    drawing.dots(other, colour::red, printable(other.name));
  }
  drawing.finish();
}

void write_row_lists(Session& session, const Input& input, const RowLists& lists) {
  Report report(lists.total());
  input.add_rows(report, "row", list_of_entry(lists.offsets()));
  input.add_rows(report, "neighbour", each(lists.rows()));
  session.write(report.reals("distance", each(lists.distances())));
}

std::string describe_distances(std::span<const double> distances) {
  double least = INFINITY;
  double most = 0;
  double sum = 0;
  double count = 0;
  for (const double distance : distances) {
    if (std::isinf(distance)) continue;
    least = std::min(least, distance);
    most = std::max(most, distance);
    sum += distance;
    ++count;
  }
  if (count == 0) return "";
  if (least == most) return ": " + rounded(least);
  return ": from " + rounded(least) + " to " + rounded(most) + ", mean " + rounded(sum / count);
}

Cells<int64_t> list_of_entry(std::span<const int64_t> offsets) {
  return [offsets](size_t entry) {
    return std::ranges::upper_bound(offsets, static_cast<int64_t>(entry)) - offsets.begin() - 1;
  };
}

void note_repeats(Session& session, std::span<const int32_t> sites) {
  size_t repeats = 0;
  for (size_t row = 0; row < sites.size(); ++row) repeats += sites[row] != line_number(row) ? 1 : 0;
  if (repeats == 0) return;
  session.say(counted(repeats, "repeated row") + "; the first of equal points stands for them all");
}

size_t neighbour_count(const Arguments& arguments) {
  const size_t k = arguments.count("-k", 1);
  if (k > INT32_MAX) bad_usage("-k is at most " + grouped(INT32_MAX));
  return k;
}

Groups::Groups(const TextColumn& column, size_t rows) {
  std::unordered_map<std::string_view, int32_t> numbers;
  for (size_t row = 0; row < rows; ++row) {
    const auto [entry, is_new] =
        numbers.try_emplace(column[row], static_cast<int32_t>(names.size()));
    if (is_new) names.push_back(entry->first);
    labels.push_back(entry->second);
  }
}

}  // namespace kith::cli
