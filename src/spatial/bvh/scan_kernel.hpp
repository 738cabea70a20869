// The inner loops of scan_search.hpp, and the data that they share with it.
#pragma once

#include "spatial/shortlist.hpp"
#include "spatial/top_k/heap.hpp"

namespace kith::impl {

inline constexpr size_t panel_size = 32;
inline constexpr size_t queries_a_block = 12;

struct LeafOfPoints {
  const double* columns;
  size_t count;
};

/// Points from a few leaves, which fill the lanes together.
struct alignas(64) Panel {
  int32_t squares[panel_size];
  StoredPoint points[panel_size];
  size_t count;
  size_t skipped;  // the points of the first leaf that the panel before has
};

struct Chunk {
  /// Copying a panel's last words may write a vector past them.
  static size_t panel_words(const IntegerFilter& filter) noexcept {
    return (filter.words() + 1) * panel_size;
  }

  Array<int32_t> words;  // panel by panel, then word by word
  Array<Panel> panels;
  size_t size = 0;  // the panels in use
};

/// The arrays are by query, and the numbers are padded to whole blocks.
struct Scan {
  using List = Shortlist<StoredPoint>;

  /// Offers a query's heap these points, with their exact keys.
  void measure(size_t query, std::span<const List::Entry> entries);

  const BvhView& bvh;
  const NearestRequest& request;
  Rows<double> positions;
  const IntegerFilter& filter;
  Array<int32_t> query_words;  // block by block, then word by word
  Array<int32_t> query_squares;
  Array<int32_t> limits;  // on half keys
  Array<List> shortlists;
  Array<HeapTopK> heaps;
};

struct ScanKernels {
  /// Gives the panels [begin, end) their rounded points: the leaves' own, if the filter is theirs.
  void (*fill)(const Scan& scan, Chunk& chunk, size_t begin, size_t end);
  /// Offers a block of queries the chunk's points that pass the filter.
  void (*multiply)(Scan& scan, const Chunk& chunk, size_t block);
};

ScanKernels scan_kernels(InstructionSet set) noexcept;

}  // namespace kith::impl
