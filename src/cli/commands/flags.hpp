// The flags that subcommands share, and what they mean.
#pragma once

#include <kith/cpp/options.hpp>
#include <kith/cpp/points.hpp>

#include "cli/arguments/arguments.hpp"
#include "cli/input/table.hpp"

namespace kith::cli {

/// The shared groups that a subcommand may take.
enum Shared : unsigned {
  with_file = 1,
  with_reading = 2,
  with_metric = 4,
  with_output = 8,
  with_label = 16,
  with_picture = 32,
  with_all = 63
};

/// A subcommand's own flags, then the shared ones.
std::vector<FlagGroup> flags(std::vector<Flag> own, unsigned shared = with_all);

/// The metric that the flags ask for.
struct MetricChoice {
  explicit MetricChoice(const Arguments& arguments);

  /// One period stands for every axis.
  double period(size_t axis) const;
  Metric make(size_t dim) const;
  /// Such as "Euclidean distance".
  std::string description() const;
  /// " km" where that is known.
  std::string unit() const;

  bool is_great_circle = false;
  double p = 2;
  double sphere_radius;
  std::vector<double> periods;
};

TableRequest table_request(const Arguments& arguments);
/// --memory-limit in bytes, or 0.
size_t memory_limit(const Arguments& arguments);
Options options_from(const Arguments& arguments);
/// What --method calls a KITH_METHOD_ value.
std::string method_name(int32_t method);

}  // namespace kith::cli
