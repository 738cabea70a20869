#include "tessellation/polygon_builder.hpp"

#include <limits>

#include "core/limits.hpp"
#include "tessellation/exact.hpp"

namespace kith::impl {
namespace {

// Closes an unbounded cell, which is then a polygon in the projective plane.
constexpr int32_t side_at_infinity = -5;
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
constexpr Point2 at_infinity = {not_a_number, not_a_number};
constexpr size_t most_corners_added =
    8;  // one by infinity, and one by each wall, with room to spare

constexpr bool is_wall(int32_t side) noexcept { return side < 0 && side != side_at_infinity; }

}  // namespace

// The half-plane a x + b y <= c.
struct PolygonBuilder::Line {
  // The homogeneous x, y and w of the corner where a counter-clockwise border turns onto `next`.
  std::array<Exact, 3> meet(const Line& next) const noexcept {
    return {c * next.b - next.c * b, a * next.c - next.a * c, a * next.b - next.a * b};
  }

  Exact a;
  Exact b;
  Exact c;
};

PolygonBuilder::PolygonBuilder(const Job& job, const Point2* centres, std::span<const double> box)
    : job_(job),
      centres_(centres),
      box_{box[0] + 0.0, box[1] + 0.0, box[2] + 0.0, box[3] + 0.0},
      corners_(job.array<Corner>(4 * most_corners_added, "a cell")),
      clipped_(job.array<Corner>(0, "a cell")),
      signs_(job.array<int>(0, "a cell")) {}

PolygonBuilder::PolygonBuilder(const Job& job, const Mesh& mesh, const Point2* centres,
                               std::span<const double> box)
    : PolygonBuilder(job, centres, box) {
  mesh_ = &mesh;
  points_ = mesh.sites.points.data();
}

PolygonBuilder::PolygonBuilder(const Job& job, const CellMesh<2>& mesh, const uint32_t* stars,
                               const Point2* centres)
    : PolygonBuilder(job, centres, mesh.walls) {
  cell_mesh_ = &mesh;
  stars_ = stars;
  points_ = mesh.sites.points;
  radii_ = mesh.sites.radii;
}

std::span<const PolygonBuilder::Corner> PolygonBuilder::build(uint32_t site) {
  site_ = site;
  is_plain_ = mesh_ != nullptr ? gather_corners() : gather_star();
  if (!is_plain_) {
    // With two neighbours or fewer the cell may be a strip or a half-plane, which has no corner.
    count_ <= 2 ? clip_box_to_cell() : clip_cell_to_box();
  }
  drop_repeats();
  if (!is_convex()) keep_convex_corners();
  return {corners_.data(), count_};
}

// One corner for each edge of the site: the centre of the triangle on its right. Returns whether
// they are all strictly inside the box; rounding is monotone, so the true corners then are too.
inline bool PolygonBuilder::gather_corners() {
  count_ = 0;
  const uint32_t start = mesh_->edge_of[site_];
  if (start == no_edge) return false;
  mesh_->prefetch_beyond(site_);
  const uint32_t later = mesh_->faces[std::min(6 * (size_t{site_} + 48), mesh_->faces.size() - 1)];
  __builtin_prefetch(centres_ + (later == outer_face ? 0 : later));

  bool is_bounded = true;
  Point2 lows = {infinity, infinity};
  Point2 highs = {-infinity, -infinity};
  size_t count = 0;
  uint32_t edge = start;
  do {
    if (count + most_corners_added >= corners_.size()) corners_.resize(2 * corners_.size());
    const uint32_t face = mesh_->faces[twin(edge)];
    const Point2 point = face == outer_face ? at_infinity : centres_[face];
    corners_[count++] = {point, static_cast<int32_t>(mesh_->target(edge)), face};
    is_bounded &= face != outer_face;
    for (size_t axis = 0; axis < 2; ++axis) {
      lows[axis] = std::min(lows[axis], point[axis]);
      highs[axis] = std::max(highs[axis], point[axis]);
    }
    edge = mesh_->nexts[edge];
  } while (edge != start);
  count_ = count;
  return is_bounded && box_[0] < lows[0] && box_[1] < lows[1] && highs[0] < box_[2] &&
         highs[1] < box_[3];
}

// The same where guards bound every cell. A hidden site has no corners.
bool PolygonBuilder::gather_star() {
  count_ = 0;
  const uint32_t start = stars_[site_];
  if (start == no_simplex) return true;
  bool is_inside = true;
  uint32_t facet = start;
  do {
    if (count_ + most_corners_added >= corners_.size()) corners_.resize(2 * corners_.size());
    const Point2& point = centres_[facet / 4];
    const uint32_t neighbour = cell_mesh_->simplices.corners[facet / 4][(facet % 4 + 2) % 3];
    corners_[count_++] = {point, static_cast<int32_t>(neighbour), facet / 4};
    is_inside &=
        box_[0] < point[0] && box_[1] < point[1] && point[0] < box_[2] && point[1] < box_[3];
    const uint32_t link = cell_mesh_->simplices.links[facet / 4][(facet % 4 + 1) % 3];
    facet = link / 4 * 4 + (link % 4 + 1) % 3;
  } while (facet != start);
  return is_inside;
}

// Of a run of equal corners, only the last has a side of any length.
inline void PolygonBuilder::drop_repeats() noexcept {
  Corner* corners = corners_.data();
  corners[count_] = corners[0];
  size_t distinct = 0;
  for (size_t i = 0, count = count_; i < count; ++i) {
    const Corner corner = corners[i];
    const Point2& next = corners[i + 1].point;
    corners[distinct] = corner;
    distinct += static_cast<size_t>(corner.point[0] != next[0]) |
                static_cast<size_t>(corner.point[1] != next[1]);
  }
  count_ = distinct >= 3 ? distinct : 0;
}

void PolygonBuilder::clip_cell_to_box() {
  Corner* end = corners_.data() + count_;
  Corner* open = std::find_if(corners_.data(), end,
                              [](const Corner& corner) { return std::isnan(corner.point[0]); });
  if (open != end) {
    std::copy_backward(open, end, end + 1);
    open->side = side_at_infinity;
    ++count_;
  }
  for (int32_t wall = -1; wall >= -4; --wall) clip(wall);
}

void PolygonBuilder::clip_box_to_cell() {
  int32_t neighbours[2] = {};
  const size_t degree = count_;
  for (size_t i = 0; i < degree; ++i) neighbours[i] = corners_[i].side;
  corners_[0] = {{box_[0], box_[1]}, -2};
  corners_[1] = {{box_[2], box_[1]}, -3};
  corners_[2] = {{box_[2], box_[3]}, -4};
  corners_[3] = {{box_[0], box_[3]}, -1};
  count_ = 4;
  for (size_t i = 0; i < degree; ++i) clip(neighbours[i]);
}

// Sutherland and Hodgman's step, on corners that are known exactly by their two sides.
void PolygonBuilder::clip(int32_t side) {
  signs_.resize(count_);
  size_t inside = 0;
  size_t outside = 0;
  for (size_t i = 0; i < count_; ++i) {
    if (i % 4096 == 4095) job_.check_cancelled();
    const size_t wall = -1 - side;
    const double beyond = is_wall(side) ? corners_[i].point[wall % 2] - box_[wall] : 0;
    if (std::abs(beyond) > 0) {
      signs_[i] = (beyond > 0) == (wall >= 2) ? 1 : -1;
    } else {
      signs_[i] = exact_sign(corners_[(i == 0 ? count_ : i) - 1].side, corners_[i].side, side);
    }
    inside += signs_[i] < 0 ? 1 : 0;
    outside += signs_[i] > 0 ? 1 : 0;
  }
  if (inside == 0) count_ = 0;
  // A bisector that lies along a wall gives way to it: the site beyond has no cell in the box.
  const bool takes_a_side = is_wall(side) && inside + 2 <= count_;
  if (inside == 0 || (outside == 0 && !takes_a_side)) return;

  clipped_.resize(corners_.size());
  size_t kept = 0;
  for (size_t i = 0; i < count_; ++i) {
    const bool is_inside = signs_[i] < 0;
    if (is_inside) clipped_[kept++] = corners_[i];
    if (is_inside == (signs_[i + 1 == count_ ? 0 : i + 1] < 0)) continue;
    clipped_[kept++] =
        is_inside ? corner_between(corners_[i].side, side) : corner_between(side, corners_[i].side);
  }
  corners_.swap(clipped_);
  count_ = kept;
}

// Monotone rounding cannot make the border wind twice, so left turns are enough.
bool PolygonBuilder::is_convex() const noexcept {
  if (count_ == 0) return true;
  const Point2* before = &corners_[count_ - 2].point;
  const Point2* at = &corners_[count_ - 1].point;
  for (size_t i = 0; i < count_; ++i) {
    if (!turns_left(*before, *at, corners_[i].point)) return false;
    before = std::exchange(at, &corners_[i].point);
  }
  return true;
}

// Graham's scan. Where two sides become one, it keeps the longer one's neighbour.
void PolygonBuilder::keep_convex_corners() {
  // Which edge of the site came first may depend on the threads.
  const auto all = std::span(corners_).first(count_);
  std::ranges::rotate(all, std::ranges::min_element(all, {}, &Corner::side));
  const auto drops = [](Corner& before, const Corner& at, const Corner& after) {
    if (turns_left(before.point, at.point, after.point)) return false;
    const auto length = [&](const Corner& to) {
      return std::abs(to.point[0] - at.point[0]) + std::abs(to.point[1] - at.point[1]);
    };
    if (length(after) > length(before)) before.side = at.side;
    return true;
  };
  size_t begin = 0;
  size_t end = 0;
  for (size_t i = 0; i < count_; ++i) {
    while (end >= 2 && drops(corners_[end - 2], corners_[end - 1], corners_[i])) --end;
    corners_[end++] = corners_[i];
  }
  while (end - begin >= 3) {
    if (drops(corners_[end - 2], corners_[end - 1], corners_[begin])) {
      --end;
    } else if (drops(corners_[end - 1], corners_[begin], corners_[begin + 1])) {
      ++begin;
    } else {
      break;
    }
  }
  count_ = end - begin >= 3 ? end - begin : 0;
  if (begin != 0) std::copy_n(&corners_[begin], count_, corners_.begin());
}

PolygonBuilder::Line PolygonBuilder::line_of(int32_t side) const noexcept {
  if (side == side_at_infinity) return {0, 0, 1};
  if (is_wall(side)) {
    const size_t wall = -1 - side;
    const double outwards = wall >= 2 ? 1 : -1;
    return {wall % 2 == 0 ? outwards : 0, wall % 2 == 0 ? 0 : outwards, outwards * box_[wall]};
  }
  const Point2& own = points_[site_];
  const Point2& other = points_[side];
  const Exact x = Exact(other[0]) - own[0];
  const Exact y = Exact(other[1]) - own[1];
  const Exact offset = x * (Exact(other[0]) + own[0]) + y * (Exact(other[1]) + own[1]);
  if (radii_ == nullptr) return {x + x, y + y, offset};
  const Exact radius = radii_[site_];
  return {x + x, y + y, offset + (radius - radii_[side]) * (radius + radii_[side])};
}

int PolygonBuilder::exact_sign(int32_t arriving, int32_t leaving, int32_t side) const noexcept {
  const auto [x, y, w] = line_of(arriving).meet(line_of(leaving));
  const Line line = line_of(side);
  return sign_of(line.a * x + line.b * y - line.c * w);
}

PolygonBuilder::Corner PolygonBuilder::corner_between(int32_t arriving,
                                                      int32_t leaving) const noexcept {
  const std::array<Exact, 3> corner = line_of(arriving).meet(line_of(leaving));
  if (sign_of(corner[2]) == 0) return {at_infinity, leaving};
  const auto coordinate = [&](size_t axis) {
    for (const int32_t side : {arriving, leaving}) {
      const size_t wall = -1 - side;
      if (is_wall(side) && wall % 2 == axis) return box_[wall];
    }
    return rounded_quotient(corner[axis], corner[2]);
  };
  return {{coordinate(0), coordinate(1)}, leaving};
}

}  // namespace kith::impl
