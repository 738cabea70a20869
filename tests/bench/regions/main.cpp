// Jobs: balls, boxes.
#include <kith/kith.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>

#include "bench/regions/rtree_peer.hpp"
#include "bench/support/measure.hpp"
#include "support/random.hpp"

using namespace kith;
using namespace kith::bench;

namespace {

constexpr size_t batch_size = 200'000;
constexpr size_t single_calls = 50'000;

// From half to one and a half times the distance to the tenth nearest point.
std::vector<double> sizes_for(const Cloud& cloud) {
  const Neighbours nearest = all_nearest(Points(cloud.coords, cloud.dim), 10);
  test::Random random(1);
  std::vector<double> sizes(cloud.count());
  for (size_t row = 0; row < sizes.size(); ++row) {
    sizes[row] = nearest.distances[10 * row + 9] * random.uniform(0.5, 1.5);
  }
  return sizes;
}

// Beside random points of the set, in no order.
Cloud queries_for(const Cloud& cloud, const std::vector<double>& sizes) {
  test::Random random(2);
  Cloud queries{"queries", cloud.dim, {}};
  for (size_t query = 0; query < batch_size; ++query) {
    const size_t row = random.below(cloud.count());
    for (size_t axis = 0; axis < cloud.dim; ++axis) {
      queries.coords.push_back(cloud[row][axis] + sizes[row] * random.uniform(-0.5, 0.5));
    }
  }
  return queries;
}

RegionIndex index_for(const Cloud& cloud, const std::vector<double>& sizes, bool as_balls) {
  if (as_balls) return RegionIndex::from_balls(Points(cloud.coords, cloud.dim), sizes);
  std::vector<double> lows = cloud.coords;
  std::vector<double> highs = cloud.coords;
  for (size_t i = 0; i < lows.size(); ++i) {
    lows[i] -= sizes[i / cloud.dim];
    highs[i] += sizes[i / cloud.dim];
  }
  return RegionIndex::from_boxes(lows, highs, cloud.dim);
}

// Each contender records the hits that it found. Returns how many times faster Kith is.
double ratio_of(const std::function<size_t()>& kith, const std::function<size_t()>& peer,
                double* kith_time = nullptr) {
  size_t hits[2] = {};
  const auto times = median_times({[&] { hits[0] = kith(); }, [&] { hits[1] = peer(); }});
  // The peer rounds a ball's centre and radius, so a hit on a border may differ.
  require_agreement(std::max(hits[0], hits[1]) - std::min(hits[0], hits[1]) <= hits[0] / 10'000,
                    "the number of hits");
  if (kith_time != nullptr) *kith_time = times[0];
  return times[1] / times[0];
}

class Comparison {
 public:
  Comparison(const Cloud& cloud, bool as_balls)
      : sizes_(sizes_for(cloud)),
        queries_(queries_for(cloud, sizes_)),
        index_(index_for(cloud, sizes_, as_balls)),
        peer_(RtreePeer::build(cloud, sizes_, as_balls)) {
    options_.threads(threads);
  }

  std::vector<double> row() const {
    double time = 0;
    const double batch =
        ratio_of([&] { return kith_lists(); }, [&] { return peer_lists(); }, &time);
    return {static_cast<double>(kith_lists()) / batch_size,
            time,
            batch,
            ratio_of([&] { return kith_counts(); }, [&] { return peer_counts(); }),
            single_lists(),
            single_counts()};
  }

 private:
  size_t kith_lists() const { return index_.holding(queries_.coords, options_).ids().size(); }

  size_t peer_lists() const {
    std::atomic<size_t> hits = 0;
    std::vector<std::vector<int64_t>> rows_of_run(batch_size);
    std::vector<size_t> ends(batch_size);
    parallel_ranges(batch_size, [&](size_t begin, size_t end) {
      std::vector<int64_t>& rows = rows_of_run[begin];
      for (size_t query = begin; query < end; ++query) {
        peer_->holding(queries_[query], rows);
        ends[query] = rows.size();
      }
      hits += rows.size();
    });
    return hits;
  }

  size_t kith_counts() const {
    size_t hits = 0;
    for (const int64_t count : index_.count_holding(queries_.coords, options_)) hits += count;
    return hits;
  }

  size_t peer_counts() const {
    std::atomic<size_t> hits = 0;
    parallel_ranges(batch_size, [&](size_t begin, size_t end) {
      size_t own = 0;
      for (size_t query = begin; query < end; ++query) own += peer_->count_holding(queries_[query]);
      hits += own;
    });
    return hits;
  }

  template <class Query>
  std::function<size_t()> one_by_one(Query query) const {
    return [this, query]() mutable {
      size_t hits = 0;
      for (size_t i = 0; i < single_calls; ++i) hits += query(std::span(queries_[i], queries_.dim));
      return hits;
    };
  }

  double single_lists() const {
    return ratio_of(one_by_one([&](auto query) { return index_.holding(query).ids().size(); }),
                    one_by_one([&, rows = std::vector<int64_t>()](auto query) mutable {
                      rows.clear();
                      peer_->holding(query.data(), rows);
                      return rows.size();
                    }));
  }

  double single_counts() const {
    return ratio_of(one_by_one([&](auto query) {
                      int64_t count = 0;
                      check(kith_region_index_count_holding(index_, query.data(), query.size(),
                                                            nullptr, &count, 1));
                      return count;
                    }),
                    one_by_one([&](auto query) { return peer_->count_holding(query.data()); }));
  }

  std::vector<double> sizes_;
  Cloud queries_;
  RegionIndex index_;
  std::unique_ptr<RtreePeer> peer_;
  Options options_;
};

}  // namespace

int main(int argc, char** argv) {
  return run_suite(argc, argv, [](const Suite& suite) {
    for (const std::string shape : {"balls", "boxes"}) {
      if (!suite.wants(shape)) continue;
      Table table("The " + shape + " that hold a point, against a packed R-tree",
                  {"hits a query", "batch of lists, ms", "× batch of lists", "× batch of counts",
                   "× one list", "× one count"});
      suite.for_sets(seven_sets, [&](const Cloud& cloud) {
        table.add_row(cloud.name, Comparison(cloud, shape == "balls").row());
      });
    }
  });
}
