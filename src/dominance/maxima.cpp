#include "dominance/maxima.hpp"

#include <algorithm>

#include "dominance/divide_and_conquer.hpp"
#include "dominance/gathered_rows.hpp"
#include "dominance/random.hpp"
#include "dominance/rank_space.hpp"
#include "dominance/ranks.hpp"
#include "dominance/sieve.hpp"

namespace kith::impl::dominance {
namespace {

constexpr size_t most_pivots = 256;

// One thread works through a sample while the others wait. In few axes a small one sieves well.
size_t sample_size_for(const Job& job, size_t dim) {
  return dim <= 3 && job.threads() >= 16 ? 256 : 1024;
}

// With the best first, a dominated point has another below it on every axis.
RankSpace best_first(Job& job, const Rows<double>& points, Rule rule, const Senses& senses) {
  const Stage stage(job, 0.4);
  return rank_space_of(job, {points}, rule, reversed(senses));
}

// The last axis travels as the offer, which saves a dimension: a point is dominated if the best
// offer from those below it on the other axes beats its own.
void maxima_by_recursion(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                         std::span<uint8_t> is_maximal) {
  const RankSpace space = best_first(job, points, rule, senses);
  const Columns list = space.table.columns();
  auto offers = job.array<int32_t>(list.count, "the maxima");
  auto best = job.array<int32_t>(list.count, "the maxima");
  // A list must keep the column that it is sorted on, so a plane gives up axis 0 instead.
  const int32_t* last_axis = list[list.width > 2 ? list.width - 1 : 0];
  for_points(job, space, [&](size_t place) {
    offers[list[0][place]] = static_cast<int32_t>(list.count) - last_axis[place];
    best[place] = 0;
  });
  const auto is_unbeaten = [&](int32_t point) { return best[point] < offers[point]; };
  const DivideAndConquer::Filter filter = is_unbeaten;
  const auto fold = greatest_fold(job, offers.data(), best.data());
  if (job.method() == Method::brute_force) {
    DivideAndConquer(job, *fold).within(list, 0.6);
  } else if (list.width > 2) {
    DivideAndConquer(job, *fold, &filter).within(list.without_last(), 0.6);
  } else {
    fold->scan_within(job, list);
  }
  for_points(job, space, [&](size_t point) {
    const uint8_t answer = is_unbeaten(static_cast<int32_t>(point)) ? 1 : 0;
    for (const int32_t row : space.rows_of(point)) is_maximal[row] = answer;
  });
}

// The maxima of a sample, those that dominate most of it first; none if they would sieve out
// little.
std::vector<int32_t> choose_pivots(Job& job, const Rows<double>& points, RowSubset candidates,
                                   Rule rule, const Senses& senses) {
  const Stage stage(job, 0);
  const size_t sample_size = sample_size_for(job, points.dim);
  Random random(candidates.count, 0);
  std::vector<int32_t> rows(sample_size);
  const size_t step = candidates.count / sample_size;
  for (size_t i = 0; i < sample_size; ++i) rows[i] = candidates[i * step + random.below(step)];
  const GatheredRows sample(job, points, rows);

  std::vector<uint8_t> is_maximal(sample_size);
  maxima_by_recursion(job, sample.rows(), rule, senses, is_maximal);
  std::vector<int32_t> pivots;
  for (size_t i = 0; i < sample_size; ++i) {
    if (is_maximal[i] != 0) pivots.push_back(static_cast<int32_t>(i));
  }
  if (4 * pivots.size() > 3 * sample_size) return {};
  std::erase_if(pivots, [&](int32_t i) { return !can_be_pivot(sample.rows()[i], senses); });

  std::vector<int32_t> ranks(sample_size);
  find_ranks(job, sample.rows(), nullptr, rule, senses, ranks);
  std::ranges::sort(pivots, [&](int32_t a, int32_t b) { return ranks[a] > ranks[b]; });
  pivots.resize(std::min(pivots.size(), most_pivots));
  for (int32_t& pivot : pivots) pivot = rows[pivot];
  return pivots;
}

}  // namespace

void find_maxima(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                 std::span<uint8_t> is_maximal) {
  require_all_points_method(job, "maxima");
  Array<int32_t> survivors;
  RowSubset candidates{nullptr, points.count};
  double share_left = 1;
  const size_t fewest_sieved = 8 * sample_size_for(job, points.dim);
  // Another round follows only one that dropped a fifth of its rows, so all of them take O(n).
  while (job.method() == Method::automatic && candidates.count >= fewest_sieved) {
    const std::vector<int32_t> pivots = choose_pivots(job, points, candidates, rule, senses);
    if (pivots.empty()) break;
    const Stage stage(job, share_left / 4);
    share_left *= 0.75;
    const size_t before = candidates.count;
    survivors = sieve(job, points, candidates, pivots, rule, senses);
    candidates = {survivors.data(), survivors.size()};
    if (5 * candidates.count > 4 * before) break;
  }

  const Stage stage(job, share_left);
  if (candidates.count == points.count) {
    return maxima_by_recursion(job, points, rule, senses, is_maximal);
  }
  auto answers = job.array<uint8_t>(survivors.size(), "the maxima");
  maxima_by_recursion(job, GatheredRows(job, points, survivors).rows(), rule, senses, answers);
  job.for_ranges(is_maximal.size(), 16 * items_a_task, [&](size_t begin, size_t end) {
    std::fill_n(&is_maximal[begin], end - begin, 0);
  });
  for (size_t i = 0; i < survivors.size(); ++i) is_maximal[survivors[i]] = answers[i];
}

void find_fronts(Job& job, const Rows<double>& points, Rule rule, const Senses& senses,
                 std::span<int32_t> fronts) {
  require_all_points_method(job, "fronts");
  const RankSpace space = best_first(job, points, rule, senses);
  auto depths = job.array<int32_t>(space.count(), "the fronts");
  std::ranges::fill(depths, 0);
  DivideAndConquer(job, *chain_fold(job, depths.data())).within(space.table.columns(), 0.6);
  for_points(job, space, [&](size_t point) {
    for (const int32_t row : space.rows_of(point)) fronts[row] = depths[point];
  });
}

}  // namespace kith::impl::dominance
