// A result as a table whose cells are computed on demand, and its writers.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "cli/output/output_file.hpp"

namespace kith::cli {

/// A cell for each line of a report. Several threads may ask at once.
template <class T>
using Cells = std::function<T(size_t line)>;

/// Every `stride`th of `values`, from `first`. They must outlive the result.
template <class Values>
auto each(const Values& values, size_t stride = 1, size_t first = 0) {
  return [data = values.data(), stride, first](size_t line) { return data[line * stride + first]; };
}

inline int64_t line_number(size_t line) { return static_cast<int64_t>(line); }

struct Report {
  /// One of `integers` and `reals` is set.
  struct Numbers {
    std::string name;
    Cells<int64_t> integers;
    Cells<double> reals;
  };
  struct Texts {
    std::string name;
    Cells<std::string_view> cells;
  };

  explicit Report(size_t line_count) : lines(line_count) {}
  Report& integers(std::string name, Cells<int64_t> cells);
  Report& reals(std::string name, Cells<double> cells);
  Report& texts(std::string name, Cells<std::string_view> cells);

  size_t lines;
  std::vector<Numbers> number_columns;
  /// These come last, so that adding them moves no number.
  std::vector<Texts> text_columns;
};

/// CSV with a header. Text is quoted, and gets a leading apostrophe if a spreadsheet would take it
/// for a formula.
void write_csv(const Report& report, size_t threads, OutputFile& file, std::atomic<double>& done);

/// The numbers as a vector of NumPy records, or as a plain matrix if all are real.
void write_npy(const Report& report, size_t threads, OutputFile& file, std::atomic<double>& done);

}  // namespace kith::cli
