// The way in to the readers. They take linear time and throw Failure on anything they cannot read.
#pragma once

#include "cli/failure.hpp"
#include "cli/input/table.hpp"

namespace kith::cli {

/// Reads a .npy, PLY or text table, told apart by its first bytes.
Table read_table(std::string_view bytes, const TableRequest& request);

/// The same from a file, or from standard input for "-". Messages start with the file's name.
Table read_table_file(const std::string& path, const TableRequest& request);

/// What messages call the file at `path`.
std::string input_name(const std::string& path);

}  // namespace kith::cli
