#include "mpi/command/shared_input.hpp"

#include <algorithm>
#include <numeric>

#include "cli/input/formats/formats.hpp"
#include "cli/input/read_table.hpp"
#include "cli/text.hpp"
#include "mpi/command/fetch_rows.hpp"

namespace kith::cli {
namespace {

constexpr size_t most_warnings = 10;

// What every rank needs to know of a table that only rank 0 has read.
struct Shape {
  size_t dim = 0;
  std::optional<Place> place;
  bool is_on_globe = false;
};

// A file that cannot be read is left to the reader, which says why.
bool is_npy_file(const std::string& path) {
  try {
    if (path == "-" || platform::kind_of(path) != platform::FileKind::regular) return false;
    char start[8] = {};
    return is_npy({start, platform::File::open_regular(path).read_at(0, start, sizeof start)});
  } catch (const platform::FileError&) {
    return false;
  }
}

// Rank 0 has printed its own, and prints those that it did not have.
void pass_on_warnings(World& world, Session& session, const Input& own) {
  std::vector<std::string> outgoing(world.size());
  for (const std::string& warning : own.table.warnings) (outgoing[0] += warning) += '\0';
  std::vector<std::string> printed = own.table.warnings;
  for (const std::string& joined : world.exchange(outgoing)) {
    for (const std::string& warning : split(joined, '\0')) {
      if (warning.empty() || std::ranges::count(printed, warning) != 0) continue;
      if (printed.size() == most_warnings) return;
      session.warn(warning, own.name);
      printed.push_back(warning);
    }
  }
}

void report_bad_rows(World& world, Session& session, const Input& own) {
  const int64_t rejected = world.sum(own.table.rejected);
  if (rejected == 0) return;
  if (world.sum(own.count()) == 0) bad_data(own.name + ": no row is left, since all are bad");
  if (world.agree(static_cast<int64_t>(own.table.rejected)) != rejected && world.is_first()) {
    session.warn("left out " + counted(rejected, "bad row") + " in all", own.name);
  }
}

Input empty_input(const Arguments& arguments) {
  return {input_name(arguments.text("FILE")), {}, Points(nullptr), arguments.has("--label")};
}

Input read_own_part(World& world, Session& session, TableRequest request) {
  request.share = world.rank();
  request.shares = world.size();
  Input own = empty_input(session.arguments);
  if (world.is_first()) {
    own = session.load("FILE", request);
  } else {
    if (own.has_labels) request.texts.push_back(session.arguments.text("--label"));
    own.table = read_table_file(session.arguments.text("FILE"), request);
  }
  const auto first_row = static_cast<int64_t>(own.table.first_row);
  if (first_row != world.starts(own.count() + own.table.rejected)[world.rank()]) {
    bad_data(own.name + ": it is not the same file as on the other ranks");
  }
  if (world.any(!own.table.place)) own.table.place.reset();
  pass_on_warnings(world, session, own);
  report_bad_rows(world, session, own);
  return own;
}

Input deal_out(World& world, Session& session, const TableRequest& request) {
  Input whole = world.is_first() ? session.load("FILE", request) : empty_input(session.arguments);
  Table& table = whole.table;
  std::vector<Shape> shape{{table.dim(), table.place, table.is_on_globe}};
  world.broadcast(shape);
  table.axes.resize(shape[0].dim);
  table.place = shape[0].place;
  table.is_on_globe = shape[0].is_on_globe;

  const std::vector<int64_t> starts = world.starts(whole.count());
  const int64_t begin = starts.back() * world.rank() / world.size();
  std::vector<int64_t> rows(starts.back() * (world.rank() + 1) / world.size() - begin);
  std::iota(rows.begin(), rows.end(), begin);
  return fetch_rows(world, whole, starts, rows, true);
}

Input read_shared(World& world, Session& session, const TableRequest& request) {
  const bool is_npy = world.any(world.is_first() && is_npy_file(session.arguments.text("FILE")));
  Input own = is_npy ? read_own_part(world, session, request) : deal_out(world, session, request);
  own.points = Points(nullptr);
  return own;
}

// The metric may refuse a row, as the cosine does one of zeros. The library numbers it within one
// rank's array, and that rank numbers it again, as kith does.
void report_refused_row(World& world, const Input& own, int64_t first_row,
                        const std::string& said) {
  const std::string start = "rank " + std::to_string(world.rank()) + ": coords: row ";
  if (said.starts_with(start)) {
    size_t digits = 0;
    const int64_t row = first_row + std::stoll(said.substr(start.size()), &digits);
    bad_data(own.name + ": coords: row " + std::to_string(row) +
             said.substr(start.size() + digits));
  }
  world.agree();
}

}  // namespace

SharedInput::SharedInput(World& world, Session& session, const TableRequest& request)
    : world_(world),
      own_(read_shared(world, session, request)),
      starts_(world.starts(count())),
      needs_coords_(world.any(world.is_first() && session.format().holds_outlines)),
      named_(empty_input(session.arguments)) {
  const bool is_renumbered =
      count() != 0 && line_number(table().file_row(count() - 1)) != starts_[world.rank() + 1] - 1;
  needs_rows_ = world.any(is_renumbered) || own_.has_labels || needs_coords_;
  session.say(counted(total(), "row") + " on " + counted(world.size(), "rank"));

  const std::vector<double>& coords = table().coords;
  const size_t dim = table().dim();
  const Metric metric = session.metric.make(dim);
  kith_mpi_points* made = nullptr;
  world.agree();
  try {
    check(request.are_objectives ? kith_mpi_points_from_objectives(MPI_COMM_WORLD, coords.data(),
                                                                   coords.size(), dim, &made)
                                 : kith_mpi_points_borrow_f64(MPI_COMM_WORLD, coords.data(),
                                                              coords.size(), dim, metric, &made));
  } catch (const Error& error) {
    report_refused_row(world, own_, first_row(), error.what());
    throw;
  }
  points_ = SharedPoints(made);
}

Report SharedInput::report(size_t lines, const std::vector<RowColumn>& columns) {
  Report report(lines);
  if (!needs_rows_) {
    for (const RowColumn& column : columns) report.integers(column.name, column.rows);
    return report;
  }
  named_rows_.clear();
  for (const RowColumn& column : columns) {
    for (size_t line = 0; line < lines; ++line) {
      const int64_t row = column.rows(line);
      if (row >= 0 && (named_rows_.empty() || named_rows_.back() != row))
        named_rows_.push_back(row);
    }
  }
  std::ranges::sort(named_rows_);
  named_rows_.erase(std::ranges::unique(named_rows_).begin(), named_rows_.end());
  named_ = fetch_rows(world_, own_, starts_, named_rows_, needs_coords_);
  for (const RowColumn& column : columns) {
    named_.add_rows(report, column.name, [this, rows = column.rows](size_t line) -> int64_t {
      const int64_t row = rows(line);
      return row < 0 ? row : std::ranges::lower_bound(named_rows_, row) - named_rows_.begin();
    });
  }
  return report;
}

}  // namespace kith::cli
