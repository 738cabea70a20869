// Which of a file's columns a request means.
#pragma once

#include "cli/input/table.hpp"

namespace kith::cli {

/// A file's columns.
struct Schema {
  /// Empty strings where the file gives no name.
  std::vector<std::string> names;
  /// Whether each is a coordinate when the request names none.
  std::vector<bool> is_default;

  /// The column's name, or else its number.
  std::string name(size_t column) const;
  /// For messages: column 2 ("y").
  std::string describe(size_t column) const;
};

struct Selection {
  /// The coordinates, then the further numbers.
  std::vector<size_t> numbers;
  size_t dim = 0;
  std::vector<size_t> texts;
  std::vector<std::string> notes;
};

/// Whether a header's cell is the one asked for, letter case and separators aside.
bool is_same_name(std::string_view cell, std::string_view name);

Selection select_columns(const Schema& schema, const TableRequest& request);

}  // namespace kith::cli
