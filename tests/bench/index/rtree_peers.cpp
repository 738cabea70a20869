// Boost 1.74 steps outside some of its own enumerations, which Clang refuses by default.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wenum-constexpr-conversion"
#endif

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/comparable_distance.hpp>
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/equals.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

#include "bench/index/peers.hpp"

namespace kith::bench {
namespace {

namespace geometry = boost::geometry;
namespace rtree = geometry::index;

template <size_t Dim, class Setting>
class RTree {
 public:
  /// Packs the cloud's first `count` points.
  RTree(const Cloud& cloud, size_t count) {
    std::vector<Value> values(count);
    for (size_t row = 0; row < count; ++row) values[row] = value_of(cloud[row], row);
    tree_ = Tree(values);
  }

  void report(const double* low, const double* high, std::vector<int64_t>& ids) const {
    ids.clear();
    visit(in_box(low, high), [&](const Value& value) { ids.push_back(value.second); });
  }

  size_t count(const double* low, const double* high) const {
    return visit(in_box(low, high), [](const Value&) {});
  }

  double run(const Churn& churn, size_t begin, size_t end) {
    double sum = 0;
    for (size_t step = begin; step < end; ++step) {
      tree_.insert(value_of(churn.point(churn.inserted(step)), churn.inserted(step)));
      tree_.remove(value_of(churn.point(churn.removed(step)), churn.removed(step)));
      const Point query = point_of(churn.query(step));
      double worst = 0;
      visit(rtree::nearest(query, Churn::k(step)), [&](const Value& value) {
        worst = std::max<double>(worst, geometry::comparable_distance(query, value.first));
      });
      sum += std::sqrt(worst);
    }
    return sum;
  }

 private:
  using Point = geometry::model::point<double, Dim, geometry::cs::cartesian>;
  using Value = std::pair<Point, int64_t>;
  // By id alone: Boost compares coordinates with a tolerance, which is slower.
  struct SameId {
    template <class... Strategy>
    bool operator()(const Value& a, const Value& b, const Strategy&...) const {
      return a.second == b.second;
    }
  };
  using Tree = rtree::rtree<Value, Setting, rtree::indexable<Value>, SameId>;

  static Point point_of(const double* coords) {
    if constexpr (Dim == 2) {
      return {coords[0], coords[1]};
    } else {
      return {coords[0], coords[1], coords[2]};
    }
  }
  static Value value_of(const double* coords, size_t id) {
    return {point_of(coords), static_cast<int64_t>(id)};
  }
  static auto in_box(const double* low, const double* high) {
    return rtree::intersects(geometry::model::box<Point>(point_of(low), point_of(high)));
  }
  template <class Predicate, class Visit>
  size_t visit(const Predicate& predicate, const Visit& each) const {
    return tree_.query(predicate, boost::make_function_output_iterator(each));
  }

  Tree tree_;
};

template <class Tree>
BoxPeer box_peer(const Cloud& cloud) {
  const auto tree = std::make_shared<Tree>(cloud, cloud.count());
  return {std::bind_front(&Tree::report, tree), std::bind_front(&Tree::count, tree)};
}

template <class Tree>
ChurnPeer churn_peer(const Churn& churn) {
  return std::bind_front(&Tree::run, std::make_shared<Tree>(churn.cloud, churn.half()), churn);
}

template <size_t Dim>
using Narrow = RTree<Dim, rtree::quadratic<16>>;
template <size_t Dim>
using Wide = RTree<Dim, rtree::linear<32>>;

}  // namespace

std::vector<BoxPeer> packed_rtrees(const Cloud& cloud) {
  if (cloud.dim == 2) return {box_peer<Narrow<2>>(cloud), box_peer<Wide<2>>(cloud)};
  return {box_peer<Narrow<3>>(cloud), box_peer<Wide<3>>(cloud)};
}

std::vector<ChurnPeer> rtree_churns(const Churn& churn) {
  if (churn.cloud.dim == 2) return {churn_peer<Narrow<2>>(churn), churn_peer<Wide<2>>(churn)};
  return {churn_peer<Narrow<3>>(churn), churn_peer<Wide<3>>(churn)};
}

}  // namespace kith::bench
