// The number of pairs within a radius. Each part counts its own, and of any two parts one counts
// those between them.
#include <algorithm>

#include "mpi/borders/answers.hpp"
#include "mpi/problems/problems.hpp"
#include "proximity/balls.hpp"

namespace kith::impl::mpi {
namespace {

constexpr const char* what = "the pairs";

void add_pairs(int64_t& total, int64_t count, int64_t times = 1) {
  if (__builtin_mul_overflow(count, times, &count) ||
      __builtin_add_overflow(total, count, &total)) {
    fail(ErrorCode::unsupported, "there are more than 2^63 - 1 pairs");
  }
}

}  // namespace

// A run of equal points sends one ball, tagged with how many they are.
int64_t count_pairs_within(Team& team, const Share& share, double radius) {
  const double limit = share.points.metric().key_limit(radius);
  const Region region(team, share, Need::count_within(limit));
  const Stage stage(team.job(), 0.7);
  auto own = static_cast<int64_t>(
      count_pairs(team.job(), region.structure(), region.metric(), Balls::of_one_size(limit)));
  const Array<uint8_t> repeats = region.find_repeats();
  const auto run_length = [&](size_t slot) {
    const auto first = repeats.begin() + static_cast<ptrdiff_t>(slot);
    return int64_t{std::find(first + 1, repeats.end(), 0) - first};
  };
  region.send(
      {region.tree().leaves, [&](size_t slot) { return repeats[slot] != 0 ? no_ball : limit; },
       run_length, region.atlas().open(Toward::half)},
      [&](const VisitingBalls& balls) {
        const Array<int32_t> counts = count_inside(region, balls, limit, SIZE_MAX);
        for (size_t slot = 0; slot < counts.size(); ++slot) {
          add_pairs(own, counts[slot], balls.visitors.tag(balls.tree.rows[slot]));
        }
      });
  int64_t total = 0;
  for (const int64_t count : team.gather<int64_t>({&own, 1}, 1, what)) add_pairs(total, count);
  return total;
}

}  // namespace kith::impl::mpi
