#include "cli/commands/session.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <utility>

#include "cli/failure.hpp"
#include "cli/input/read_table.hpp"
#include "cli/input/selection.hpp"
#include "cli/text.hpp"

namespace kith::cli {
namespace {

const char* const input_flags[] = {"FILE", "OTHER", "INDEX", "QUERIES", "--with", "--locate"};

// Refuses outputs that would overwrite an input or each other, and returns the result's path.
std::string checked_output(const Arguments& arguments) {
  std::vector<std::string> earlier;
  size_t from_standard_input = 0;
  for (const char* flag : input_flags) {
    if (arguments.text(flag) == "-") {
      ++from_standard_input;
    } else if (arguments.has(flag)) {
      earlier.push_back(arguments.text(flag));
    }
  }
  if (from_standard_input > 1) bad_usage("only one file can come from standard input");
  std::string output = arguments.text("--output", "-");
  if (output == "-" && arguments.text("--svg") == "-") {
    bad_usage("--svg - needs --output, so that the picture has standard output to itself");
  }
  for (const std::string flag : {"--output", "--svg"}) {
    const std::string path = arguments.text(flag, "-");
    if (path == "-") continue;
    for (const std::string& other : earlier) {
      if (is_same_file(path, other)) bad_usage(flag + " would overwrite " + input_name(other));
    }
    earlier.push_back(path);
  }
  return output;
}

// The machine's memory, or the container's if that is less.
double host_memory() {
  const double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  double limit = 0;
  return std::ifstream("/sys/fs/cgroup/memory.max") >> limit ? std::min(bytes, limit) : bytes;
}

// Puts the columns in the order of `names`, if they are the same ones.
void match_columns(Table& table, const std::vector<std::string>& names) {
  std::vector<size_t> sources;
  for (const std::string& name : names) {
    const auto found = std::ranges::find_if(
        table.axes, [&](const std::string& axis) { return is_same_name(axis, name); });
    const size_t source = found - table.axes.begin();
    if (found == table.axes.end() || std::ranges::count(sources, source) > 0) return;
    sources.push_back(source);
  }
  if (std::ranges::is_sorted(sources)) return;
  std::vector<double> old(table.dim());
  for (size_t row = 0; row < table.rows; ++row) {
    double* point = &table.coords[row * old.size()];
    std::copy_n(point, old.size(), old.begin());
    for (size_t axis = 0; axis < old.size(); ++axis) point[axis] = old[sources[axis]];
  }
  table.axes = names;
}

}  // namespace

void Input::add_rows(Report& report, const std::string& column, const Cells<int64_t>& rows) const {
  if (table.file_rows.empty()) {
    report.integers(column, rows);
  } else {
    report.integers(column, [this, rows](size_t line) {
      const int64_t row = rows(line);
      return row < 0 ? row : static_cast<int64_t>(table.file_row(row));
    });
  }
  if (!has_labels) return;
  report.texts(column + "_label", [this, rows](size_t line) {
    const int64_t row = rows(line);
    return row < 0 ? std::string_view() : label(row);
  });
}

Session::Session(Arguments given)
    : arguments(std::move(given)),
      metric(arguments),
      options_(options_from(arguments)),
      output_(checked_output(arguments)),
      bar_(!arguments.has("--quiet")) {
  options_.progress(progress_);
  for (const char* flag : {"--svg-columns", "--title", "--stretch"}) {
    arguments.allow_only(flag, arguments.has("--svg"), "with --svg");
  }
  if (arguments.has("--svg-columns") && arguments.list("--svg-columns").size() != 2) {
    bad_usage("--svg-columns takes two columns, such as x,z");
  }
  if (arguments.has("--svg")) svg_.emplace(arguments.text("--svg"));
}

TableRequest Session::request() const {
  TableRequest request = table_request(arguments);
  request.geographic = metric.is_great_circle;
  return request;
}

Table Session::read(const std::string& flag, TableRequest request) {
  const std::string path = arguments.text(flag);
  // The bar waits for the first rows, since they may be being typed.
  bool has_begun = false;
  request.on_progress = [&](double fraction) {
    if (!std::exchange(has_begun, true)) begin_own("reading");
    done_ = fraction;
  };
  Table table = read_table_file(path, request);
  const std::string name = input_name(path);
  say(name + ": " + counted(table.rows, "row") + ", " +
      (table.dim() == 1 ? "column " : "columns ") + listed(table.axes));
  for (const std::string& note : table.notes) say("  " + note);
  for (const std::string& warning : table.warnings) {
    bar_.end();
    std::fprintf(stderr, "kith: %s: warning: %s\n", name.c_str(), warning.c_str());
  }
  return table;
}

Input Session::load(const std::string& flag, TableRequest request) {
  if (arguments.has("--label")) request.texts.push_back(arguments.text("--label"));
  request.plotted = arguments.list("--svg-columns");
  Table table = read(flag, std::move(request));
  Points points = Points::borrow(table.coords, table.dim(), table.dim(), metric.make(table.dim()));
  return {input_name(arguments.text(flag)), std::move(table), std::move(points),
          arguments.has("--label"), arguments.has("--svg-columns")};
}

Input Session::load_beside(const Input& first, const std::string& flag, TableRequest request) {
  Input second = load(flag, std::move(request));
  const size_t dim = first.table.dim();
  if (second.table.dim() != dim) {
    bad_data(first.name + " has the columns " + listed(first.table.axes) + ", but " + second.name +
             " has " + listed(second.table.axes) + "; --columns chooses the same from both");
  }
  if (!arguments.has("--columns") && !metric.is_great_circle) {
    match_columns(second.table, first.table.axes);
    second.points = Points::borrow(second.table.coords, dim, dim, metric.make(dim));
  }
  return second;
}

const kith_options* Session::begin(const std::string& stage) {
  bar_.begin(stage, [this] { return progress_.fraction(); });
  return options_;
}

void Session::begin_own(const std::string& stage) {
  done_ = 0;
  bar_.begin(stage, [this] { return done_.load(); });
}

void Session::require_room(size_t rows, size_t places) const {
  constexpr double bytes_a_place = sizeof(int64_t) + sizeof(double);
  const double needed = bytes_a_place * static_cast<double>(rows) * static_cast<double>(places);
  const auto given = static_cast<double>(memory_limit(arguments));
  const double limit = given != 0 ? given : host_memory();
  if (needed <= limit) return;
  throw Failure(Exit::no_resources, counted(places, "neighbour") + " for each of " +
                                        counted(rows, "row") + " need " + rounded(needed / 0x1p20) +
                                        " MiB, but the memory limit is " + rounded(limit / 0x1p20) +
                                        " MiB");
}

std::string Session::distance(double value) const { return rounded(value) + metric.unit(); }

bool Session::writes_npy() const { return fold_case(arguments.text("--output")).ends_with(".npy"); }

void Session::write(const Report& report) {
  if (output_.is_terminal()) {
    bar_.end();
  } else {
    begin_own("writing");
  }
  const size_t processors = std::max(1U, std::thread::hardware_concurrency());
  const size_t asked = arguments.count("--threads");
  const size_t threads = asked == 0 ? processors : std::min(asked, processors);
  if (writes_npy()) {
    if (!report.text_columns.empty()) say("a .npy file holds the numbers, without the labels");
    write_npy(report, threads, output_, done_);
  } else {
    write_csv(report, threads, output_, done_);
  }
}

void Session::write(const Picture& picture) {
  begin_own("drawing");
  if (svg_) svg_->write(render_svg(picture));
}

void Session::finish() {
  output_.commit();
  if (svg_) svg_->commit();
  bar_.end();
  for (const char* flag : {"--output", "--svg"}) {
    if (arguments.text(flag, "-") != "-") say("wrote " + input_name(arguments.text(flag)));
  }
  if (!arguments.has("--quiet")) std::fputs(summary_.c_str(), stderr);
}

}  // namespace kith::cli
