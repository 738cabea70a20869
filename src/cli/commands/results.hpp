// Shapes of result that several subcommands share.
#pragma once

#include <kith/cpp/results.hpp>

#include "cli/commands/session.hpp"

namespace kith::cli {

/// Writes first, second and distance. The seconds are rows of `other`, which may be `input`.
void write_edges(Session& session, const Input& input, const Input& other, const Edges& edges);
/// The same, with a summary of the `noun`s and a picture.
void deliver_edges(Session& session, const Input& input, const Input& other, const Edges& edges,
                   const std::string& noun, const std::string& title);
/// Writes row, neighbour and distance, a line for each entry.
void write_row_lists(Session& session, const Input& input, const RowLists& lists);

/// ": from 1 to 5, mean 2", of the finite ones; empty if there are none.
std::string describe_distances(std::span<const double> distances);

/// For each entry of consecutive lists, the list that it is in.
Cells<int64_t> list_of_entry(std::span<const int64_t> offsets);

/// Spreads `computed` places a row over `k`, with `padding` in the rest. A k beyond the points
/// that exist then costs no memory.
template <class T, class Values>
Cells<T> padded(const Values& values, size_t computed, size_t k, T padding) {
  if (computed == k) return each(values);
  return [data = values.data(), computed, k, padding](size_t line) {
    return line % k < computed ? T(data[line / k * computed + line % k]) : padding;
  };
}

/// Says how many rows repeat a lower one, given each row's lowest equal.
void note_repeats(Session& session, std::span<const int32_t> sites);

/// -k, which is 1 unless given.
size_t neighbour_count(const Arguments& arguments);

/// Numbers the different texts of a column from 0, in order of appearance.
struct Groups {
  Groups(const TextColumn& column, size_t rows);

  std::vector<int32_t> labels;
  std::vector<std::string_view> names;
};

}  // namespace kith::cli
