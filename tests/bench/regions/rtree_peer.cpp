#include "bench/regions/rtree_peer.hpp"

// Boost 1.74 steps outside some of its own enumerations, which Clang refuses by default.
#ifdef __clang__
#pragma clang diagnostic ignored "-Wenum-constexpr-conversion"
#endif

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>

namespace kith::bench {
namespace {

namespace geometry = boost::geometry;

// An output iterator that hands each value to a function.
template <class Visit>
struct Visitor {
  Visitor& operator*() { return *this; }
  Visitor& operator++() { return *this; }
  template <class Value>
  Visitor& operator=(const Value& value) {
    (*visit)(value);
    return *this;
  }
  const Visit* visit;
};

template <size_t Dim, bool AsBalls>
class PackedRtree : public RtreePeer {
 public:
  PackedRtree(const Cloud& centres, const std::vector<double>& sizes) {
    std::vector<Value> values(sizes.size());
    for (size_t row = 0; row < sizes.size(); ++row) {
      values[row] = {{point_at(centres[row], -sizes[row]), point_at(centres[row], sizes[row])},
                     static_cast<uint32_t>(row)};
    }
    tree_ = Tree(values.begin(), values.end());
  }

  void holding(const double* query, std::vector<int64_t>& rows) const override {
    search(query, [&](uint32_t row) { rows.push_back(row); });
  }
  size_t count_holding(const double* query) const override {
    size_t count = 0;
    search(query, [&](uint32_t) { ++count; });
    return count;
  }

 private:
  using Point = geometry::model::point<double, Dim, geometry::cs::cartesian>;
  using Value = std::pair<geometry::model::box<Point>, uint32_t>;
  using Tree = geometry::index::rtree<Value, geometry::index::rstar<16>>;

  static Point point_at(const double* coords, double shift) {
    if constexpr (Dim == 2) {
      return {coords[0] + shift, coords[1] + shift};
    } else {
      return {coords[0] + shift, coords[1] + shift, coords[2] + shift};
    }
  }

  // A ball is recovered from its box, which spares the peer a look-up.
  static bool ball_holds(const Value& value, const Point& point) {
    Point centre;
    geometry::centroid(value.first, centre);
    const double radius = geometry::get<0>(value.first.max_corner()) - geometry::get<0>(centre);
    return geometry::comparable_distance(centre, point) <= radius * radius;
  }

  template <class Found>
  void search(const double* query, const Found& found) const {
    const Point point = point_at(query, 0);
    const auto visit = [&](const Value& value) {
      if (!AsBalls || ball_holds(value, point)) found(value.second);
    };
    tree_.query(geometry::index::intersects(point), Visitor<decltype(visit)>{&visit});
  }

  Tree tree_;
};

template <size_t Dim>
std::unique_ptr<RtreePeer> build_in(const Cloud& centres, const std::vector<double>& sizes,
                                    bool as_balls) {
  if (as_balls) return std::make_unique<PackedRtree<Dim, true>>(centres, sizes);
  return std::make_unique<PackedRtree<Dim, false>>(centres, sizes);
}

}  // namespace

std::unique_ptr<RtreePeer> RtreePeer::build(const Cloud& centres, const std::vector<double>& sizes,
                                            bool as_balls) {
  return centres.dim == 2 ? build_in<2>(centres, sizes, as_balls)
                          : build_in<3>(centres, sizes, as_balls);
}

}  // namespace kith::bench
