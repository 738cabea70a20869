#include "tessellation/sites.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "core/limits.hpp"
#include "spatial/splitters/celltree.hpp"

namespace kith::impl {
namespace {

template <size_t Dim>
class SiteFinder {
 public:
  SiteFinder(Job& job, const Rows<double>& positions, const Tree& tree)
      : job_(job),
        positions_(positions),
        tree_(tree),
        nodes_(job.array<uint32_t>(tree.nodes.size(), "the sites")),
        sites_{job.array<Point>(positions.count, "the sites"),
               job.array<int32_t>(positions.count, "the sites"),
               job.array<int32_t>(positions.count, "the sites"),
               job.array<Part>(tree.nodes.size(), "the sites")} {}

  Sites<Dim> find() {
    if (positions_.count == 0) return std::move(sites_);
    add_parts(0);
    sites_.parts.resize(part_count_);
    job_.for_ranges(positions_.count, size_t{1} << 18, [&](size_t begin, size_t end) {
      int32_t* rows = sites_.lowest_rows.data();
      std::iota(rows + begin, rows + end, static_cast<int32_t>(begin));
    });
    job_.for_ranges(part_count_, 512, 0.3, [&](size_t begin, size_t end) {
      for (size_t part = begin; part < end; ++part) {
        if (sites_.parts[part].is_block()) fill_block(sites_.parts[part], nodes_[part]);
      }
    });
    if (has_repeats_) close_gaps();
    return std::move(sites_);
  }

 private:
  using Point = std::array<double, Dim>;

  // A node whose children touch, as they do among equal points, is not split.
  void add_parts(uint32_t number) {
    const Node& node = tree_.nodes[number];
    nodes_[part_count_] = number;
    Part& part = sites_.parts[part_count_++];
    part = {node.begin, node.end, 0, 0, 0};
    for (uint32_t axis = 0; axis < Dim && !node.is_leaf(); ++axis) {
      const double low_end = tree_.box(node.children)[Dim + axis];
      if (low_end >= tree_.box(node.children + 1)[axis]) continue;
      add_parts(node.children);
      part = {node.begin, node.end, part_count_, axis, low_end};
      add_parts(node.children + 1);
      return;
    }
  }

  void fill_block(Part& block, uint32_t number) {
    const double* box = tree_.box(number);
    const auto width = [&](size_t axis) { return box[Dim + axis] - box[axis]; };
    for (uint32_t axis = 1; axis < Dim; ++axis) {
      if (width(axis) > width(block.axis)) block.axis = axis;
    }
    const Node& node = tree_.nodes[number];
    if (node.is_leaf() && sort_distinct_leaf(block, tree_.points(node))) return;

    const std::span<int32_t> rows(&sites_.rows[block.begin], block.count());
    std::copy_n(&tree_.rows[block.begin], rows.size(), rows.begin());
    if (width(block.axis) == 0) {
      std::iter_swap(rows.begin(), std::ranges::min_element(rows));
    } else {
      size_t comparisons = 0;
      std::ranges::sort(rows, [&](int32_t a, int32_t b) {
        if (++comparisons % 65536 == 0) job_.check_cancelled();
        return point_at(a) == point_at(b) ? a < b
                                          : precedes_along(block.axis, point_at(a), point_at(b));
      });
    }
    block.end = block.begin;
    for (const int32_t row : rows) {
      if (block.end != block.begin && point_at(row) == sites_.points[block.end - 1]) {
        sites_.lowest_rows[row] = sites_.rows[block.end - 1];
      } else {
        sites_.points[block.end] = point_at(row);
        sites_.rows[block.end++] = row;
      }
    }
    if (block.count() != rows.size() && !has_repeats_) has_repeats_ = true;
  }

  // Ranks each point by counting, which has no branch to mispredict. False if two are equal, or if
  // there are more than two axes and two points agree on the first two.
  bool sort_distinct_leaf(const Part& block, const LeafPoints& leaf) noexcept {
    double ranks[leaf_capacity];
    const auto places_all = [&] {
      uint64_t taken = 0;
      for (size_t i = 0; i < leaf.count; ++i) taken |= uint64_t{1} << static_cast<int>(ranks[i]);
      return taken + 1 == uint64_t{1} << leaf.count;
    };
    const double* major = leaf.axis(block.axis);
    const double* minor = leaf.axis((block.axis + 1) % Dim);
    std::fill_n(ranks, leaf_capacity, 0);
    for (size_t j = 0; j < leaf.count; ++j) {
      for (size_t i = 0; i < leaf.count; ++i) ranks[i] += major[j] < major[i] ? 1.0 : 0.0;
    }
    if (!places_all()) {
      for (size_t j = 0; j < leaf.count; ++j) {
        for (size_t i = 0; i < leaf.count; ++i) {
          const double is_lower = minor[j] < minor[i] ? 1.0 : 0.0;
          ranks[i] += major[j] == major[i] ? is_lower : 0.0;
        }
      }
      if (!places_all()) return false;
    }
    for (size_t i = 0; i < leaf.count; ++i) {
      const size_t site = block.begin + static_cast<int>(ranks[i]);
      for (size_t axis = 0; axis < Dim; ++axis) sites_.points[site][axis] = leaf.axis(axis)[i];
      sites_.rows[site] = leaf.rows[i];
    }
    return true;
  }

  // Blocks that held repeats have shrunk.
  void close_gaps() {
    uint32_t next = 0;
    for (Part& part : sites_.parts) {
      const auto count = static_cast<uint32_t>(part.count());
      if (part.is_block() && part.begin != next) {
        std::copy_n(&sites_.points[part.begin], count, &sites_.points[next]);
        std::copy_n(&sites_.rows[part.begin], count, &sites_.rows[next]);
      }
      part.begin = next;
      if (part.is_block()) part.end = next += count;
    }
    for (size_t number = part_count_; number-- != 0;) {
      Part& part = sites_.parts[number];
      if (!part.is_block()) part.end = sites_.parts[part.second].end;
    }
    sites_.points.resize(next);
    sites_.rows.resize(next);
  }

  Point point_at(int32_t row) const noexcept {
    Point point;
    std::copy_n(positions_[row], Dim, point.begin());
    return point;
  }

  Job& job_;
  Rows<double> positions_;
  const Tree& tree_;
  Array<uint32_t> nodes_;  // by part
  Sites<Dim> sites_;
  uint32_t part_count_ = 0;
  std::atomic<bool> has_repeats_{false};
};

}  // namespace

template <size_t Dim>
Sites<Dim> find_sites(Job& job, const Rows<double>& positions) {
  Tree tree;
  {
    const Stage stage(job, 0.7);
    tree = build_celltree(job, positions);
  }
  return SiteFinder<Dim>(job, positions, tree).find();
}

template Sites<2> find_sites(Job& job, const Rows<double>& positions);
template Sites<3> find_sites(Job& job, const Rows<double>& positions);
template Sites<4> find_sites(Job& job, const Rows<double>& positions);
template Sites<5> find_sites(Job& job, const Rows<double>& positions);
template Sites<6> find_sites(Job& job, const Rows<double>& positions);

void require_axes(const PointSet& points, size_t dim, const char* problem) {
  if (points.coords().dim == dim) return;
  fail(ErrorCode::unsupported, problem, " need points with ", dim, " axes, but these have ",
       points.coords().dim,
       "; triangulations, diagrams and polygons are for 2 axes, polyhedra for 3, simplices for 2 "
       "to 6");
}

void require_euclidean(const Job& job, const PointSet& points, size_t dim, const char* problem) {
  require_axes(points, dim, problem);
  points.metric().require_euclidean(problem);
  job.require_method(problem, {Method::celltree});
}

template <size_t dim>
std::array<double, 2 * dim> clipping_box(std::span<const double> lows,
                                         std::span<const double> highs) {
  std::array<double, 2 * dim> box{};
  const auto take = [](std::span<const double> corner, const char* name, double* sides) {
    require(corner.size() == dim, name, " has length ", corner.size(), ", but needs ", dim);
    for (size_t axis = 0; axis < dim; ++axis) {
      require(is_valid_coordinate(corner[axis]), name, "[", axis, "] is ", corner[axis],
              ", but must be finite and at most 1e150 in size");
      sides[axis] = corner[axis];
    }
  };
  take(lows, "lows", box.data());
  take(highs, "highs", box.data() + dim);
  for (size_t axis = 0; axis < dim; ++axis) {
    require(lows[axis] < highs[axis], "the box runs from ", lows[axis], " to ", highs[axis],
            " on axis ", axis, ", but its low must be under its high");
  }
  return box;
}

template std::array<double, 4> clipping_box<2>(std::span<const double>, std::span<const double>);
template std::array<double, 6> clipping_box<3>(std::span<const double>, std::span<const double>);

}  // namespace kith::impl
