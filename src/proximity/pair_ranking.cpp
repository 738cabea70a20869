#include "proximity/pair_ranking.hpp"

#include <algorithm>
#include <span>

namespace kith::impl {
namespace {

// A comparison that notices cancellation, since sorting many pairs is one long library call.
auto cancellable_order(const Job& job, uint32_t& comparisons) {
  return [&](const KeyedPair& a, const KeyedPair& b) {
    if (++comparisons % (1 << 16) == 0) job.check_cancelled();
    return a < b;
  };
}

// Medians split the pairs into parts that the threads sort.
void sort_pairs(Job& job, std::span<KeyedPair> pairs, size_t parts) {
  uint32_t comparisons = 0;
  if (parts <= 1 || pairs.size() < 16384) {
    std::sort(pairs.begin(), pairs.end(), cancellable_order(job, comparisons));
    return;
  }
  const auto first_half = pairs.first(pairs.size() / 2);
  std::nth_element(pairs.begin(), first_half.end(), pairs.end(),
                   cancellable_order(job, comparisons));
  job.fork([&] { sort_pairs(job, first_half, (parts + 1) / 2); },
           [&] { sort_pairs(job, pairs.subspan(first_half.size()), (parts + 1) / 2); });
}

}  // namespace

PairRanking::PairRanking(Job& job, size_t count) : job_(job), count_(count) {
  constexpr size_t bytes_each = 2 * sizeof(KeyedPair) + Edges::bytes_each;
  job.budget()->require_room(saturating_product(count, bytes_each), "the closest pairs");
  kept_ = job.array<KeyedPair>(2 * count, "the closest pairs");
  kept_.clear();
}

// Cutting back only when twice the count has gathered costs O(1) a pair.
void PairRanking::admit(Entrant& entrant) {
  const std::lock_guard lock(lock_);
  for (const KeyedPair& pair : std::span(entrant.batch_, std::exchange(entrant.size_, 0))) {
    if (pair < limit_) kept_.push_back(pair);
    if (kept_.size() >= 2 * count_) cut_back();
  }
  entrant.limit_ = limit_;
  entrant.version_ = version_;
}

void PairRanking::cut_back() {
  uint32_t comparisons = 0;
  std::nth_element(kept_.data(), &kept_[count_ - 1], kept_.data() + kept_.size(),
                   cancellable_order(job_, comparisons));
  kept_.resize(count_);
  limit_ = kept_.back();
  ++version_;
}

Edges PairRanking::finish(const Metric& metric) {
  cut_back();
  sort_pairs(job_, kept_, job_.threads());
  Edges edges = Edges::allocate(job_, count_, "the closest pairs");
  job_.for_ranges(count_, size_t{1} << 16, [&](size_t begin, size_t end) {
    for (size_t i = begin; i < end; ++i) {
      edges.first[i] = first_of(kept_[i].pair);
      edges.second[i] = second_of(kept_[i].pair);
      edges.distances[i] = metric.distance(std::abs(kept_[i].key));
    }
  });
  return edges;
}

}  // namespace kith::impl
