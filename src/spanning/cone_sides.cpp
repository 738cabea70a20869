#include "spanning/cone_sides.hpp"

#include <array>
#include <numbers>

#include "core/argsort.hpp"
#include "core/serial_loop.hpp"
#include "metric/elementary/trigonometry.hpp"
#include "platform/arithmetic.hpp"
#include "spatial/node_summary.hpp"

namespace kith::impl {
namespace {

// Whole quarter turns, then a slope from -1 to 1.
struct Direction {
  Direction(size_t step, size_t steps) : quarters((8 * step + steps) / (2 * steps)) {
    const double eighths =
        (8 * static_cast<double>(step) - static_cast<double>(2 * quarters * steps)) /
        static_cast<double>(steps);
    slope = eighths == -1 ? -1 : elementary::tangent(eighths * (std::numbers::pi / 4));
  }

  size_t quarters;
  double slope;
};

// How far left of the direction a point is, as three terms whose sum is exact (Boldo and Muller
// 2011). Each is the rounding of what the ones before leave, so they compare in turn.
using Offset = std::array<double, 3>;

Offset offset_of(double x, double y, Direction direction) noexcept {
  for (size_t turn = 0; turn < direction.quarters; ++turn) x = std::exchange(y, -x);
  const double rounded = platform::fused_multiply_add(-direction.slope, x, y);
  const double product = -direction.slope * x;
  const auto [partial, least] =
      exact_sum(y, platform::fused_multiply_add(-direction.slope, x, -product));
  const auto [sum, lost] = exact_sum(product, partial);
  const auto [second, third] = exact_sum((sum - rounded) + lost, least);
  return {rounded, second, third};
}

}  // namespace

SideRanks rank_sides(Job& job, const Tree& tree, size_t step, size_t steps) {
  const Direction direction(step, steps);
  auto offsets = job.array<Offset>(tree.count(), "the cones");
  for_each_leaf(job, tree, 0, [&](uint32_t, const Node& leaf) {
    const LeafPoints points = tree.points(leaf);
    for (size_t i = 0; i < points.count; ++i) {
      offsets[leaf.begin + i] = offset_of(points.axis(0)[i], points.axis(1)[i], direction);
    }
  });
  const Array<int32_t> order = argsort(job, tree.count(), 3, [&](size_t slot, size_t place) {
    return ordered_bits(offsets[slot][place]);
  });
  SideRanks ranks;
  ranks.by_slot = slot_array<int32_t>(job, tree, "the cones");
  int32_t rank = 0;
  for_each_in_order(job, order.size(), 0, [&](size_t i) {
    constexpr size_t lookahead = 32;
    __builtin_prefetch(&offsets[order[std::min(i + lookahead, order.size() - 1)]]);
    rank += i != 0 && offsets[order[i]] != offsets[order[i - 1]] ? 1 : 0;
    ranks.by_slot[order[i]] = rank;
  });
  const auto rank_at = [&](size_t slot) { return ranks.by_slot[slot]; };
  ranks.node_lowest =
      summarise(job, tree, rank_at, [](int32_t a, int32_t b) { return std::min(a, b); });
  ranks.node_highest =
      summarise(job, tree, rank_at, [](int32_t a, int32_t b) { return std::max(a, b); });
  return ranks;
}

}  // namespace kith::impl
