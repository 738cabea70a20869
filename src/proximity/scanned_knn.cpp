#include "proximity/scanned_knn.hpp"

#include <atomic>
#include <bit>

#include "spatial/method_choice.hpp"
#include "spatial/shortlist.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "proximity/scanned_knn.cpp"
#include <hwy/foreach_target.h>

#include "spatial/integer_filter-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace kith::impl::HWY_NAMESPACE {
namespace {

constexpr const char* what = "the rounded points";
constexpr size_t panel_size = 32;  // rows whose words lie side by side
constexpr size_t tile_rows = word_lanes == 16 ? 8 : 4;

class PairScan {
 public:
  PairScan(Job& job, const PointSet& points, const KnnTable& table)
      : job_(job),
        positions_(points.positions()),
        metric_(points.metric()),
        table_(table),
        filter_(IntegerFilter::of_all(job, positions_)),
        panels_((positions_.count + panel_size - 1) / panel_size),
        words_(job.array<int32_t>(panels_ * panel_size * filter_.words(), what)),
        squares_(job.array<int32_t>(panels_ * panel_size, what)),
        limits_(job.array<int32_t>(squares_.size(), what)),
        entries_(job.array<Entry>(positions_.count * List::room_for(table.k), what)),
        lists_(job.array<List>(positions_.count, what)),
        // Measuring a pair costs about as much as filtering 128.
        most_measured_(positions_.count * (6 * table.k + 48 + positions_.count / 256)) {}

  bool run() {
    job_.for_ranges(panels_, 8, 0.02, [&](size_t begin, size_t end) HWY_ATTR {
      for (size_t panel = begin; panel < end; ++panel) prepare(panel);
    });
    // Two blocks stay in the second-level cache, and a round has tasks enough for every thread.
    const size_t in_cache = std::max<size_t>(1, 2048 / filter_.words());
    const size_t size = std::clamp<size_t>(panels_ / (16 * job_.threads()), 1, in_cache);
    const size_t blocks = (panels_ + size - 1) / size;
    for (size_t round = 0; round < blocks && !has_given_up(); ++round) {
      job_.for_ranges(blocks, 1, 0.88 / static_cast<double>(blocks),
                      [&](size_t block, size_t) HWY_ATTR {
                        const size_t other = (round + blocks - block) % blocks;
                        if (other < block) return;
                        can_fuse() ? multiply_blocks<true>(block * size, other * size, size)
                                   : multiply_blocks<false>(block * size, other * size, size);
                      });
    }
    if (has_given_up()) return false;
    job_.for_ranges(positions_.count, 64, 0.1, [&](size_t begin, size_t end) HWY_ATTR {
      for (size_t row = begin; row < end; ++row) {
        measure(row, lists_[row].take(limits_[row]));
        metric_.to_distances({table_.values + row * table_.k, table_.k});
      }
    });
    return true;
  }

 private:
  using List = Shortlist<int32_t>;
  using Entry = List::Entry;

  bool has_given_up() const { return measured_.load(std::memory_order_relaxed) > most_measured_; }
  int32_t* words_of(size_t row) {
    return &words_[row / panel_size * panel_size * filter_.words() + row % panel_size];
  }

  void prepare(size_t panel) {
    const size_t first = panel * panel_size;
    const size_t k = table_.k;
    if (first + panel_size > positions_.count) {
      std::fill_n(words_of(first), panel_size * filter_.words(), 0);
      std::fill_n(&squares_[first], panel_size, 0);
      std::fill_n(&limits_[first], panel_size, -1);
    }
    for (size_t row = first; row < std::min(first + panel_size, positions_.count); ++row) {
      filter_.round(job_.instruction_set(), positions_[row], 1, 1, words_of(row), panel_size,
                    &squares_[row]);
      limits_[row] = filter_.limit_for(infinity);
      lists_[row] =
          List(filter_, k, squares_[row], {&entries_[row * List::room_for(k)], List::room_for(k)});
      std::fill_n(table_.rows + row * k, k, INT32_MAX);
      std::fill_n(table_.values + row * k, k, infinity);
    }
  }

  // The blocks begin at these panels.
  template <bool Fused>
  void multiply_blocks(size_t first, size_t second, size_t size) {
    for (size_t panel = first; panel < std::min(first + size, panels_); ++panel) {
      for (size_t other = std::max(second, panel); other < std::min(second + size, panels_);
           ++other) {
        if (has_given_up()) return;
        job_.check_cancelled();
        for (size_t i = 0; i < panel_size; i += tile_rows) {
          for (size_t j = 0; j < panel_size; j += 2 * word_lanes) {
            multiply_tile<Fused>(panel * panel_size + i, other * panel_size + j);
          }
        }
      }
    }
  }

  // A few rows from `row` on, by two vectors of rows from `other` on.
  template <bool Fused>
  HWY_INLINE void multiply_tile(size_t row, size_t other) {
    WordVec products[tile_rows][2];
    for (auto& product : products) product[0] = product[1] = hn::Zero(words);
    add_dot_products<Fused>(products, words_of(row), panel_size, words_of(other), panel_size,
                            filter_.words());
    HWY_ALIGN int32_t half_keys[tile_rows][2 * word_lanes];
    uint32_t passed[tile_rows] = {};
    unsigned passing = 0;
    HWY_UNROLL(8)
    for (size_t i = 0; i < tile_rows; ++i) {
      for (size_t half = 0; half < 2; ++half) {
        const size_t from = other + half * word_lanes;
        const WordVec halves = hn::Add(hn::ShiftRight<1>(hn::Load(words, &squares_[from])),
                                       hn::Set(words, squares_[row + i] >> 1));
        const WordVec half_key = hn::Sub(halves, products[i][half]);
        const WordVec limit =
            hn::Max(hn::Load(words, &limits_[from]), hn::Set(words, limits_[row + i]));
        hn::Store(half_key, words, half_keys[i] + half * word_lanes);
        passed[i] |= (lanes_above(half_key, limit) ^ ((1U << word_lanes) - 1)) << half * word_lanes;
      }
      passing |= (passed[i] != 0 ? 1U : 0U) << i;
    }
    for (; passing != 0; passing &= passing - 1) {
      const size_t i = std::countr_zero(passing);
      offer_pairs(row + i, other, passed[i], half_keys[i]);
    }
  }

  HWY_NOINLINE void offer_pairs(size_t row, size_t first_other, uint32_t passed,
                                const int32_t* half_keys) {
    for (; passed != 0; passed &= passed - 1) {
      const size_t lane = std::countr_zero(passed);
      const size_t other = first_other + lane;
      if (other <= row || other >= positions_.count) continue;
      offer(row, other, half_keys[lane]);
      offer(other, row, half_keys[lane]);
    }
  }

  HWY_INLINE void offer(size_t row, size_t other, int32_t half_key) {
    if (half_key > limits_[row]) return;
    lists_[row].offer({half_key, static_cast<int32_t>(other)}, squares_[other], limits_[row],
                      [&](std::span<const Entry> entries) HWY_ATTR {
                        measure(row, entries);
                        measured_.fetch_add(entries.size(), std::memory_order_relaxed);
                      });
  }

  // The row's places in the table hold the best that were measured, in order.
  HWY_NOINLINE void measure(size_t row, std::span<const Entry> entries) {
    int32_t* rows = table_.rows + row * table_.k;
    double* keys = table_.values + row * table_.k;
    for_exact_keys(
        positions_.dim, entries.size(),
        [&](size_t i) { return QueryAndPoint{positions_[row], {positions_[entries[i].point], 1}}; },
        [&](size_t i, double key) {
          const int32_t other = entries[i].point;
          const auto beats = [&](size_t place) {
            return key < keys[place] || (key == keys[place] && other < rows[place]);
          };
          size_t place = table_.k - 1;
          if (!beats(place)) return;
          for (; place != 0 && beats(place - 1); --place) {
            keys[place] = keys[place - 1];
            rows[place] = rows[place - 1];
          }
          keys[place] = key;
          rows[place] = other;
        });
    limits_[row] = std::min(limits_[row], filter_.limit_for(keys[table_.k - 1]));
  }

  Job& job_;
  Rows<double> positions_;
  const Metric& metric_;
  const KnnTable& table_;
  IntegerFilter filter_;
  size_t panels_;
  Array<int32_t> words_;  // panel by panel, then word by word
  Array<int32_t> squares_;
  Array<int32_t> limits_;  // on half keys
  Array<Entry> entries_;
  Array<List> lists_;
  size_t most_measured_;
  alignas(64) std::atomic<size_t> measured_{0};  // before the end, for want of a bound
};

}  // namespace

bool scan_all_pairs(Job& job, const PointSet& points, const KnnTable& table) {
  return PairScan(job, points, table).run();
}

}  // namespace kith::impl::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace kith::impl {

bool scan_serves_knn(const Job& job, const PointSet& points, size_t k) noexcept {
  return job.method() == Method::automatic && RoundedLeaves::serves(points) && k != 0 &&
         k < points.count() / 8 && Shortlist<int32_t>::room_for(k) != 0;
}

std::optional<SearchStructure> tree_that_beats_scan(Job& job, const PointSet& points, size_t k) {
  const size_t dim = points.positions().dim;
  // Here the scan costs no more than building a tree and searching it at its best.
  if (dim >= 64 && points.count() <= 16'000) return std::nullopt;
  return tree_that_scans_under(job, points, Need::nearest(k), 0.05 + 1 / static_cast<double>(dim));
}

bool scan_for_knn(Job& job, const PointSet& points, const KnnTable& table) {
  using List = Shortlist<int32_t>;
  const size_t bytes_a_point = 2 * points.positions().dim + 16 + sizeof(List) +
                               List::room_for(table.k) * sizeof(List::Entry);
  if (!job.budget()->fits(points.count() * bytes_a_point)) return false;
  return KITH_KERNEL(job.instruction_set(), scan_all_pairs)(job, points, table);
}

}  // namespace kith::impl
#endif
