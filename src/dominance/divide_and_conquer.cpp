#include "dominance/divide_and_conquer.hpp"

#include <algorithm>

namespace kith::impl::dominance {
namespace {

constexpr size_t fewest_forked = 2048;
// Comparing a point with this many vectors of others costs about as much as cutting further.
constexpr size_t vectors_a_point = 16;

// Sweeps that feed the same targets wait for one another, so many threads need shorter ones.
size_t most_swept(const Job& job) { return Fold::most_swept / (job.threads() >= 16 ? 2 : 1); }

}  // namespace

struct DivideAndConquer::Cut {
  int32_t pivot;
  size_t low_sources;
  size_t low_targets;
};

void DivideAndConquer::within(Columns list, double share, int32_t first) const {
  job_.check_cancelled();
  if (list.width == 1 && !is_brute_force()) {
    fold_.scan_within(job_, list);
  } else if (list.width == 2 && list.count <= most_swept(job_) && !is_brute_force()) {
    fold_.sweep_within(job_, list, first);
  } else if (list.count <= vectors_a_point * fold_.lanes()) {
    fold_.compare_within(list);
  } else {
    const size_t half = list.count / 2;
    const int32_t middle = first + static_cast<int32_t>(half);
    Halves halves = split(job_, list, list[0], middle, half);
    const auto solve_low = [&] { within(halves.low.columns(), 0.4 * share, first); };
    const auto solve_high = [&] { within(halves.high.columns(), 0.4 * share, middle); };
    const auto join = [&] {
      Columns low = halves.low.columns();
      Columns high = halves.high.columns();
      // With a single axis, a stride of 0 makes the numbers serve as column 1 too.
      if (list.width == 1) low.width = high.width = 2, low.stride = high.stride = 0;
      across(low, high, 0.2 * share);
    };
    if (fold_.is_chained()) {
      solve_low();
      join();
      solve_high();
    } else {
      both(list.count, solve_low, solve_high);
      drop_settled(halves.low);
      drop_settled(halves.high);
      join();
    }
    return;
  }
  job_.advance(share);
}

// The problem in a dimension less is the next turn of the loop, so only halving deepens the stack.
void DivideAndConquer::across(Columns sources, Columns targets, double share) const {
  Table kept_sources;
  Table kept_targets;
  while (!solve_directly(sources, targets, share)) {
    const size_t axis = sources.width - 1;
    const auto [least_source, greatest_source] = bounds_of(job_, sources[axis], sources.count);
    const auto [least_target, greatest_target] = bounds_of(job_, targets[axis], targets.count);
    if (least_source >= greatest_target) return job_.advance(share);
    if (greatest_source >= least_target) {
      const Cut cut = balanced_cut(sources, targets, std::min(least_source, least_target),
                                   std::max(greatest_source, greatest_target));
      Halves from;
      Halves to;
      both((sources.count + targets.count) / 16,
           [&] { from = split(job_, sources, sources[axis], cut.pivot, cut.low_sources); },
           [&] { to = split(job_, targets, targets[axis], cut.pivot, cut.low_targets); });
      kept_sources = std::move(from.low);
      kept_targets = std::move(to.high);
      both(
          sources.count + targets.count,
          [&] { across(kept_sources.columns(), to.low.columns(), 0.4 * share); },
          [&] { across(from.high.columns(), kept_targets.columns(), 0.4 * share); });
      share *= 0.2;
      drop_settled(kept_targets);
      sources = kept_sources.columns();
      targets = kept_targets.columns();
    }
    sources = sources.without_last();
    targets = targets.without_last();
  }
}

bool DivideAndConquer::solve_directly(Columns sources, Columns targets, double share) const {
  job_.check_cancelled();
  const size_t axes = sources.width - 1;
  const size_t points = sources.count + targets.count;
  const size_t pairs = sources.count * targets.count;
  // A cut copies every column, while a comparison seldom reads more than a few.
  const size_t pairs_a_point = std::max(vectors_a_point * fold_.lanes(), axes);
  if (pairs == 0) {
    // Nothing to fold.
  } else if (is_brute_force() || (axes > 1 && pairs <= pairs_a_point * points)) {
    compare_all(sources, targets, share);
    return true;
  } else if (axes == 1) {
    fold_.scan_across(job_, sources, targets);
  } else if (axes == 2 && points <= most_swept(job_)) {
    fold_.sweep_across(job_, sources, targets);
  } else {
    return false;
  }
  job_.advance(share);
  return true;
}

void DivideAndConquer::compare_all(Columns sources, Columns targets, double share) const {
  constexpr size_t tile = Fold::most_compared;
  job_.for_ranges(targets.count, tile, share, [&](size_t begin, size_t end) {
    for (size_t from = 0; from < sources.count && sources[1][from] < targets[1][end - 1];
         from += tile) {
      job_.check_cancelled();
      fold_.compare_across(sources.slice(from, std::min(sources.count, from + tile)),
                           targets.slice(begin, end));
    }
  });
}

// Bisects the ranks from `low` to `high` until neither side has more than 5/8 of the points. No
// rank occurs more than twice, so such a pivot exists.
DivideAndConquer::Cut DivideAndConquer::balanced_cut(Columns sources, Columns targets, int32_t low,
                                                     int32_t high) const {
  const size_t axis = sources.width - 1;
  const size_t points = sources.count + targets.count;
  while (true) {
    job_.check_cancelled();
    const int32_t pivot = low + (high - low + 1) / 2;
    const Cut cut{pivot, count_below(job_, sources[axis], sources.count, pivot),
                  count_below(job_, targets[axis], targets.count, pivot)};
    const size_t below = cut.low_sources + cut.low_targets;
    if (8 * below < 3 * points) {
      low = pivot;
    } else if (8 * below > 5 * points) {
      high = pivot - 1;
    } else {
      return cut;
    }
  }
}

// A scan is no dearer than finding out what it could skip.
void DivideAndConquer::drop_settled(Table& table) const {
  if (still_matters_ != nullptr && table.columns().width > 2) {
    table = select(job_, table.columns(), *still_matters_);
  }
}

void DivideAndConquer::both(size_t points, FunctionRef<void()> first,
                            FunctionRef<void()> second) const {
  if (points >= fewest_forked) return job_.fork(first, second);
  first();
  second();
}

}  // namespace kith::impl::dominance
