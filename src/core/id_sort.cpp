// A few thousand ids that fit in 32 bits go through Batcher's bitonic network, which has no branch
// to mispredict and at that size is several times faster than a vector quicksort.
//
// It works on tiles of a few vectors, which fit the registers. A tile's order runs down one lane of
// all its vectors and then down the next. The network compares near places far more often than
// distant ones, so most steps compare whole vectors, and move nothing between lanes.
#include "core/id_sort.hpp"

#include <algorithm>
#include <utility>

#include "core/sort.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/id_sort.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Words = hn::ScalableTag<uint32_t>;
using Vec = hn::Vec<Words>;
constexpr Words words;
constexpr uint32_t lanes = hn::MaxLanes(words);
constexpr size_t capacity = 4096;

// Lane i takes the value of lane i ^ Flip.
template <uint32_t Flip>
HWY_INLINE Vec partners(Vec values) {
  const Vec from = hn::Xor(hn::Iota(words, 0), hn::Set(words, Flip));
  return hn::TableLookupLanes(values, hn::IndicesFromVec(words, from));
}

HWY_INLINE void order(Vec& low, Vec& high) {
  const Vec least = hn::Min(low, high);
  high = hn::Max(low, high);
  low = least;
}

// The greater value in the lanes whose number has `Bit` set, and the lesser in the others.
template <uint32_t Bit>
HWY_INLINE Vec by_lane(Vec values, Vec others) {
  return hn::IfThenElse(hn::TestBit(hn::Iota(words, 0), hn::Set(words, Bit)),
                        hn::Max(values, others), hn::Min(values, others));
}

template <uint32_t Height>
struct Tile {
  static constexpr uint32_t size = Height * lanes;

  // Declared, so that GCC compiles it for NEON as it does the vectors' own.
  HWY_INLINE Tile() = default;

  template <class Step>
  static HWY_INLINE void for_rows(const Step& step) {
    [&]<uint32_t... row>(std::integer_sequence<uint32_t, row...>)
        HWY_ATTR { (step(row), ...); }(std::make_integer_sequence<uint32_t, Height>());
  }

  static HWY_INLINE Tile load(const uint32_t* from) {
    Tile tile;
    for_rows([&](uint32_t row) HWY_ATTR { tile.rows[row] = hn::Load(words, from + row * lanes); });
    return tile;
  }
  HWY_INLINE void store(uint32_t* to) const {
    for_rows([&](uint32_t row) HWY_ATTR { hn::Store(rows[row], words, to + row * lanes); });
  }

  // Each round interleaves the first half of the rows with the second.
  HWY_INLINE void store_in_order(uint32_t* to) const {
    store(to);
    for (uint32_t round = 1; round < Height; round *= 2) {
      const Tile tile = load(to);
      for (uint32_t row = 0; row < Height / 2; ++row) {
        hn::StoreInterleaved2(tile.rows[row], tile.rows[Height / 2 + row], words,
                              to + size_t{2} * row * lanes);
      }
    }
  }

  // Sorts each bitonic run of `Run` places.
  template <uint32_t Run>
  HWY_INLINE void clean() {
    if constexpr (Run > 1) {
      constexpr uint32_t step = Run / 2;
      for_rows([&](uint32_t row) HWY_ATTR {
        if constexpr (step >= Height) {
          rows[row] = by_lane<step / Height>(rows[row], partners<step / Height>(rows[row]));
        } else if ((row & step) == 0) {
          order(rows[row], rows[row | step]);
        }
      });
      clean<step>();
    }
  }

  // Sorts each run of `Run` places. Comparing mirrored places makes its sorted halves bitonic.
  template <uint32_t Run>
  HWY_INLINE void sort() {
    if constexpr (Run > 1) {
      sort<Run / 2>();
      const Tile old = *this;
      for_rows([&](uint32_t row) HWY_ATTR {
        if constexpr (Run > Height) {
          const Vec mirrored = partners<Run / Height - 1>(old.rows[Height - 1 - row]);
          rows[row] = by_lane<Run / Height / 2>(rows[row], mirrored);
        } else if ((row & Run / 2) == 0) {
          order(rows[row], rows[row ^ (Run - 1)]);
        }
      });
      clean<Run / 2>();
    }
  }

  Vec rows[Height];
};

using TallTile = Tile<8>;

// Merges sorted runs of `half` values. Lesser values always go to the lower place, so tiles past
// the end can simply be left out.
void merge(uint32_t* values, size_t count, size_t half) {
  const auto order_at = [&](size_t lower, size_t upper, const auto& arrange) HWY_ATTR {
    Vec low = hn::Load(words, values + lower);
    Vec high = arrange(hn::Load(words, values + upper));
    order(low, high);
    hn::Store(low, words, values + lower);
    hn::Store(arrange(high), words, values + upper);
  };
  const auto reversed = [](Vec some) HWY_ATTR { return partners<lanes - 1>(some); };
  const auto unchanged = [](Vec some) HWY_ATTR { return some; };
  for (size_t middle = half; middle < count; middle += 2 * half) {
    for (size_t i = 0; i < std::min(half, count - middle); i += lanes) {
      order_at(middle - lanes - i, middle + i, reversed);
    }
  }
  for (size_t step = half / 2; step >= TallTile::size; step /= 2) {
    for (size_t upper = step; upper < count; upper = (upper + TallTile::size) | step) {
      for (size_t i = 0; i < TallTile::size; i += lanes) {
        order_at(upper - step + i, upper + i, unchanged);
      }
    }
  }
  for (size_t start = 0; start < count; start += TallTile::size) {
    TallTile tile = TallTile::load(values + start);
    tile.clean<TallTile::size>();
    tile.store(values + start);
  }
}

// There is room to fill the last tile. Only tall tiles come more than one at a time.
template <class Tile>
void sort_in_tiles(uint32_t* values, size_t count) {
  const size_t padded = (count + Tile::size - 1) / Tile::size * Tile::size;
  for (size_t i = count; i < padded; i += lanes) {
    hn::StoreU(hn::Set(words, UINT32_MAX), words, values + i);
  }
  for (size_t start = 0; start < padded; start += Tile::size) {
    Tile tile = Tile::load(values + start);
    tile.template sort<Tile::size>();
    tile.store(values + start);
  }
  for (size_t half = Tile::size; half < padded; half *= 2) merge(values, padded, half);
  for (size_t start = 0; start < padded; start += Tile::size) {
    Tile::load(values + start).store_in_order(values + start);
  }
}

}  // namespace

// False if there are too many, or no vectors.
bool network_kernel(std::span<const int64_t> ids, int64_t lowest, int64_t* sorted) {
  const size_t count = ids.size();
  if (lanes < 4 || count > capacity) return false;
  HWY_ALIGN uint32_t offsets[capacity + lanes];
  for (size_t i = 0; i < count; ++i) offsets[i] = static_cast<uint32_t>(ids[i] - lowest);
  for (size_t i = 0; i < count; i += 8) __builtin_prefetch(sorted + i, 1);
  const auto sort = count <= Tile<1>::size   ? sort_in_tiles<Tile<1>>
                    : count <= Tile<2>::size ? sort_in_tiles<Tile<2>>
                    : count <= Tile<4>::size ? sort_in_tiles<Tile<4>>
                                             : sort_in_tiles<TallTile>;
  sort(offsets, count);
  for (size_t i = 0; i < count; ++i) sorted[i] = lowest + offsets[i];
  return true;
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

void sort_ids(Job& job, std::span<const int64_t> ids, int64_t lowest, int64_t highest,
              int64_t* sorted) {
  if (ids.size() > 1 && highest - lowest <= UINT32_MAX &&
      KITH_KERNEL(job.instruction_set(), network_kernel)(ids, lowest, sorted)) {
    return;
  }
  if (sorted != ids.data()) std::ranges::copy(ids, sorted);
  sort_keys(job, {reinterpret_cast<uint64_t*>(sorted), ids.size()});
}

}  // namespace kith::impl
#endif
