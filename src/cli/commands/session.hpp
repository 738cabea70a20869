// One run of a subcommand: its inputs, its outputs and its summary.
#pragma once

#include "cli/commands/flags.hpp"
#include "cli/output/report.hpp"
#include "cli/picture/picture.hpp"
#include "cli/terminal/progress_bar.hpp"

namespace kith::cli {

/// A file's rows, as a table and as points that read it in place.
struct Input {
  std::string name;
  Table table;
  Points points;
  /// Whether the last text column is --label.
  bool has_labels = false;
  /// Whether the last two further numbers are --svg-columns.
  bool has_plotted = false;

  size_t count() const { return table.rows; }
  std::string_view label(size_t row) const { return table.texts.back()[row]; }
  /// Adds a column of this input's rows, as numbered in the file, and one of their labels. A
  /// negative row is written as it is.
  void add_rows(Report& report, const std::string& column, const Cells<int64_t>& rows) const;
};

class Session {
 public:
  /// Opens the outputs, so that a bad path fails before the work.
  explicit Session(Arguments given);

  /// The request that the flags make, for a subcommand to add to.
  TableRequest request() const;
  /// Reads the file that the flag or positional argument names.
  Input load(const std::string& flag = "FILE") { return load(flag, request()); }
  Input load(const std::string& flag, TableRequest request);
  /// The same for a second file, whose columns are matched by name to those of `first`.
  Input load_beside(const Input& first, const std::string& flag, TableRequest request);
  Table read(const std::string& flag, TableRequest request);

  /// The options for a library call, which the progress bar then follows.
  const kith_options* begin(const std::string& stage);
  /// Fails unless there is memory for a result of `rows` times `places` neighbours.
  void require_room(size_t rows, size_t places) const;

  /// Adds a line to the summary.
  void say(const std::string& line) { summary_ += line + '\n'; }
  std::string distance(double value) const;
  bool writes_npy() const;
  void write(const Report& report);
  void write_bytes(std::string_view bytes) { output_.write(bytes); }
  bool wants_picture() const { return svg_.has_value(); }
  void write(const Picture& picture);
  /// Puts the files in place and prints the summary.
  void finish();

  const Arguments arguments;
  MetricChoice metric;

 private:
  void begin_own(const std::string& stage);

  Progress progress_;
  Options options_;
  OutputFile output_;
  std::optional<OutputFile> svg_;
  std::string summary_;
  std::atomic<double> done_ = 0;
  ProgressBar bar_;
};

}  // namespace kith::cli
