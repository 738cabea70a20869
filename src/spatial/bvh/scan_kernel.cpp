#include "spatial/bvh/scan_kernel.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "spatial/bvh/scan_kernel.cpp"
#include <hwy/foreach_target.h>

#include "spatial/integer_filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

// A tile is two vectors of points by this many queries: as many sums as the registers hold.
constexpr size_t tile_queries = word_lanes == 16 ? 12 : 4;
static_assert(queries_a_block % tile_queries == 0 && panel_size % (2 * word_lanes) == 0);

// `half_keys` holds a query's half keys with two vectors of the panel's points from `first`.
HWY_NOINLINE void offer(Scan& scan, size_t query, const Panel& panel, size_t first,
                        const int32_t* half_keys) {
  const IdFilter* allowed = scan.request.filter;
  int32_t& limit = scan.limits[query];
  uint32_t passed = 0;
  for (size_t half = 0; half < 2; ++half) {
    passed |= lanes_above(hn::Set(words, limit + 1), hn::Load(words, half_keys + half * word_lanes))
              << half * word_lanes;
  }
  for (; passed != 0; passed &= passed - 1) {
    const size_t lane = std::countr_zero(passed);
    if (first + lane >= panel.count || half_keys[lane] > limit) continue;
    const StoredPoint point = panel.points[first + lane];
    if (allowed != nullptr &&
        !allowed->allows(id_of(point.first[scan.bvh.format.id_column * point.step]))) {
      continue;
    }
    scan.shortlists[query].offer(
        {half_keys[lane], point}, panel.squares[first + lane], limit,
        [&](std::span<const Scan::List::Entry> entries) { scan.measure(query, entries); });
  }
}

template <bool Fused>
HWY_INLINE void multiply_tile(Scan& scan, const int32_t* query_words, size_t first_query,
                              const Panel& panel, const int32_t* point_words, size_t first) {
  WordVec products[tile_queries][2];
  HWY_UNROLL(12)
  for (auto& product : products) product[0] = product[1] = hn::Zero(words);
  add_dot_products<Fused>(products, query_words, queries_a_block, point_words + first, panel_size,
                          scan.filter.words());
  const WordVec low_halves = hn::ShiftRight<1>(hn::Load(words, panel.squares + first));
  const WordVec high_halves =
      hn::ShiftRight<1>(hn::Load(words, panel.squares + first + word_lanes));
  HWY_ALIGN int32_t stored[tile_queries][2 * word_lanes];
  unsigned passing = 0;
  HWY_UNROLL(12)
  for (size_t i = 0; i < tile_queries; ++i) {
    const WordVec own_half = hn::Set(words, scan.query_squares[first_query + i] >> 1);
    const WordVec low = hn::Sub(low_halves, products[i][0]);
    const WordVec high = hn::Sub(high_halves, products[i][1]);
    const WordVec least = hn::Add(hn::Min(low, high), own_half);
    if (HWY_LIKELY(hn::AllTrue(words, hn::Gt(least, hn::Set(words, scan.limits[first_query + i])))))
      continue;
    hn::Store(hn::Add(low, own_half), words, stored[i]);
    hn::Store(hn::Add(high, own_half), words, stored[i] + word_lanes);
    passing |= 1U << i;
  }
  for (; passing != 0; passing &= passing - 1) {
    const size_t i = std::countr_zero(passing);
    offer(scan, first_query + i, panel, first, stored[i]);
  }
}

template <bool Fused>
HWY_NOINLINE void multiply_panels(Scan& scan, const Chunk& chunk, size_t block) {
  const int32_t* query_words = &scan.query_words[block * queries_a_block * scan.filter.words()];
  for (size_t number = 0; number < chunk.size; ++number) {
    const int32_t* point_words = &chunk.words[number * Chunk::panel_words(scan.filter)];
    for (size_t query = 0; query < queries_a_block; query += tile_queries) {
      for (size_t first = 0; first < panel_size; first += 2 * word_lanes) {
        multiply_tile<Fused>(scan, query_words + query, block * queries_a_block + query,
                             chunk.panels[number], point_words, first);
      }
    }
  }
}

// Calls `visit(first, count, skipped)` for each run of a panel's points that come from one leaf.
template <class Visit>
HWY_INLINE void for_runs(const Panel& panel, const Visit& visit) {
  for (size_t first = 0, skipped = panel.skipped; first < panel.count; skipped = 0) {
    const size_t count = std::min(panel.points[first].step - skipped, panel.count - first);
    visit(first, count, skipped);
    first += count;
  }
}

// Whole vectors are copied, in order, so that each run overwrites the excess of the one before.
HWY_INLINE void copy_rounded(const Scan& scan, Panel& panel, int32_t* rounded) {
  struct Piece {
    const int32_t* from;
    size_t step;
    size_t place;
  };
  Piece pieces[panel_size];
  size_t size = 0;
  for_runs(panel, [&](size_t first, size_t count, size_t skipped) KITH_INLINE_LAMBDA {
    const StoredPoint point = panel.points[first];
    const int32_t* squares = scan.bvh.format.rounded(point.first - skipped, point.step) + skipped;
    std::copy_n(squares, count, panel.squares + first);
    for (size_t i = 0; i < count; i += word_lanes) {
      pieces[size++] = {squares + point.step + i, point.step, first + i};
    }
  });
  const size_t word_count = scan.filter.words();
  for (size_t word = 0; word < word_count; ++word, rounded += panel_size) {
    for (const Piece& piece : std::span(pieces, size)) {
      hn::StoreU(hn::LoadU(words, piece.from + word * piece.step), words, rounded + piece.place);
    }
  }
}

}  // namespace

void fill_panels(const Scan& scan, Chunk& chunk, size_t begin, size_t end) {
  const size_t panel_words = Chunk::panel_words(scan.filter);
  for (size_t number = begin; number < end; ++number) {
    Panel& panel = chunk.panels[number];
    int32_t* rounded = &chunk.words[number * panel_words];
    if (panel.count < panel_size) std::fill_n(rounded, panel_words, 0);
    std::ranges::fill(panel.squares, 0);
    if (&scan.filter == scan.bvh.filter) {
      copy_rounded(scan, panel, rounded);
      continue;
    }
    for_runs(panel, [&](size_t first, size_t count, size_t) KITH_INLINE_LAMBDA {
      scan.filter.round(scan.bvh.instruction_set, panel.points[first].first,
                        panel.points[first].step, count, rounded + first, panel_size,
                        panel.squares + first);
    });
  }
}

void multiply_block(Scan& scan, const Chunk& chunk, size_t block) {
  can_fuse() ? multiply_panels<true>(scan, chunk, block)
             : multiply_panels<false>(scan, chunk, block);
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

ScanKernels scan_kernels(InstructionSet set) noexcept {
  return {KITH_KERNEL(set, fill_panels), KITH_KERNEL(set, multiply_block)};
}

}  // namespace kith::impl
#endif
