// What options promise of every call: the same answer, a memory limit, progress and cancellation.
#include <boost/test/unit_test.hpp>
#include <future>
#include <thread>

#include "spanning/oracles.hpp"

using namespace kith;
using namespace kith::test;
using namespace kith::test::spanning;

namespace {

using Labels = std::vector<int32_t>;

Labels alternating_labels(size_t count) {
  Labels labels(count);
  for (size_t row = 1; row < count; row += 2) labels[row] = 1;
  return labels;
}

using Call = std::function<void(const kith_options*)>;

std::vector<Call> every_call(const Points& points, const Labels& labels) {
  return {[&](auto* options) { spanning_tree(points, options); },
          [&](auto* options) { yao_graph(points, 4, options); },
          [&](auto* options) { nearest_foreign(points, labels, options); },
          [&](auto* options) { closest_pair_between(points, points, options); },
          [&](auto* options) { pairs_between(points, points, 1e-3, options); },
          [&](auto* options) { single_linkage(points, options); },
          [&](auto* options) { dbscan(points, 3e-3, 5, options); },
          [&](auto* options) { hdbscan(points, 5, 5, options); }};
}

auto every_answer(const Cloud& cloud, int32_t method) {
  Options options;
  options.method(method);
  const Points points(cloud.coords, cloud.dim);
  const Points others(uniform_cloud(700, cloud.dim, 9).coords, cloud.dim);
  Labels sides(cloud.count());
  for (size_t row = 0; row < sides.size(); ++row) sides[row] = cloud[row][0] < 0.5 ? 1 : 0;
  const EdgeList tree = list_of(spanning_tree(points, options));
  const double radius = tree[tree.size() * 9 / 10].distance;
  return std::tuple(tree, nearest_foreign(points, sides, options),
                    list_of(closest_pair_between(others, points, options)),
                    list_of(pairs_between(others, points, 2 * radius, options)),
                    dbscan(points, radius, 4, options),
                    hierarchy_of(hdbscan(points, 6, 9, options)),
                    cloud.dim == 2 ? yao_graph(points, 5, options) : Neighbours());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(options)

// Enough points for long spirals and many spheres; with 6 axes, brute force screens its pairs.
BOOST_AUTO_TEST_CASE(every_method_gives_the_same_bits) {
  for (const size_t dim : {2, 6}) {
    for (const Cloud& cloud : {uniform_cloud(4000, dim, 1), clustered_cloud(4000, dim, 2, 20)}) {
      const auto expected = every_answer(cloud, KITH_METHOD_BRUTE_FORCE);
      for (const int32_t method : {KITH_METHOD_AUTO, KITH_METHOD_CELLTREE, KITH_METHOD_CUT_PLANES,
                                   KITH_METHOD_CELLS, KITH_METHOD_SPHERES}) {
        BOOST_CHECK_MESSAGE(every_answer(cloud, method) == expected,
                            cloud.name << ", method " << method);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(every_call_obeys_its_memory_limit_and_progress_handle) {
  const Points points(uniform_cloud(30'000, 2, 5).coords, 2);
  const Labels labels = alternating_labels(points.count());
  for (const Call& call : every_call(points, labels)) {
    // The limit rises until the call fits, so it fails at many different places on the way.
    size_t refusals = 0;
    for (size_t limit = 500'000;
         throws([&] { call(Options().memory_limit(limit)); }, KITH_ERROR_MEMORY_LIMIT, "limit");
         limit += limit / 4) {
      ++refusals;
    }
    BOOST_TEST((refusals > 0 && refusals < 14));
    Progress progress;
    call(Options().progress(progress));
    BOOST_TEST(progress.fraction() == 1);
  }
}

BOOST_AUTO_TEST_CASE(a_running_call_can_be_cancelled) {
  const Points points(uniform_cloud(200'000, 2, 6).coords, 2);
  const Labels labels = alternating_labels(points.count());
  for (const Call& call : every_call(points, labels)) {
    Progress progress;
    // Brute force takes many seconds, so the call is still running when it is cancelled.
    auto outcome = std::async(std::launch::async, [&] {
      call(Options().method(KITH_METHOD_BRUTE_FORCE).progress(progress));
    });
    while (progress.fraction() == 0) std::this_thread::yield();
    progress.cancel();
    BOOST_TEST(throws([&] { outcome.get(); }, KITH_ERROR_CANCELLED, "cancelled"));
  }
}

BOOST_AUTO_TEST_SUITE_END()
