// Cuts a cell by the walls of the box that it reaches.
#include "core/limits.hpp"
#include "tessellation/polytope.hpp"

namespace kith::impl {

// False if nothing is left.
bool Polytope::clip_to_box() {
  std::array<double, walls> reaches;
  reaches.fill(-infinity);
  for (const Quad& position : std::span(positions_.data(), position_count_)) {
    for (size_t axis = 0; axis < 3; ++axis) {
      // Where infinities cancel, the position is on the far side, and the NaN is passed over.
      reaches[axis] = std::max(reaches[axis], position[3] - position[axis]);
      reaches[3 + axis] = std::max(reaches[3 + axis], position[3] + position[axis]);
    }
  }
  for (uint32_t wall = 0; wall < walls; ++wall) {
    const double step = mesh_.walls[wall] - half_spaces_.points[half_spaces_.site][wall % 3];
    planes_[wall][3] = wall < 3 ? -step : step;
    if (planes_[wall][3] <= reaches[wall] && !clip(wall)) return false;
  }
  largest_ = 0;
  for (size_t place = 0; place < vertex_count_; ++place) {
    const double size = max_norm(positions_[sources_[place]]);
    largest_ = std::max(largest_, sides_[place] < 0 ? size : 0);
  }
  return true;
}

// Removes the vertices on the wall too, so that a face that lies along it becomes the wall's.
bool Polytope::clip(uint32_t wall) {
  const size_t axis = wall % 3;
  const double outwards = planes_[wall][axis];
  const double offset = planes_[wall][3];
  const Quad* const positions = positions_.data();
  const uint32_t* const sources = sources_.data();
  int8_t* const sides = sides_.data();
  uint32_t* const lost = queue_.data();
  size_t inside = 0;
  size_t outside = 0;
  for (uint32_t place = 0, count = static_cast<uint32_t>(vertex_count_); place < count; ++place) {
    if (sides[place] >= 0) continue;
    const Quad& position = positions[sources[place]];
    const double height = outwards * position[axis] - offset;
    int side = height > 0 ? 1 : -1;
    if (!(std::abs(height) > position[3])) [[unlikely]] {
      job_.check_cancelled();
      side = half_spaces_.side_of(bounds_of(left_planes_[place]), static_cast<int32_t>(wall));
    }
    sides[place] = static_cast<int8_t>(side);
    lost[outside] = place;
    inside += side < 0 ? 1 : 0;
    outside += side < 0 ? 0 : 1;
  }
  if (inside != 0 && outside != 0) close_cut(wall, outside);
  return inside != 0;
}

// A crossing's point has a vertex already if the lost end is on the wall, or if an earlier crossing
// lay along the same true edge, as the two sides of a face with no area do.
uint32_t Polytope::identity_of_crossing(uint32_t kept, uint32_t lost) {
  has_ties_ |= sides_[lost] == 0;
  const uint32_t lost_identity = identities_[sources_[lost]];
  const uint64_t ends = uint64_t{identities_[sources_[kept]]} << 32 | lost_identity;
  const size_t earlier =
      has_ties_ ? std::ranges::find(pairs_, ends) - pairs_.begin() : pairs_.size();
  pairs_.push_back(ends);
  return sides_[lost] == 0 ? lost_identity : static_cast<uint32_t>(position_count_ + earlier);
}

// Puts a new vertex on each edge that leads from a kept vertex to one of the lost in `queue_`, and
// joins the new ones in a ring: each old plane is on the left of one such edge and on the right of
// another.
void Polytope::close_cut(uint32_t wall, size_t lost_count) {
  size_t count = 0;
  for (const uint32_t lost : std::span(queue_.data(), lost_count)) {
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; ++i) {
      work_[count] = next_edges_[lost][i];
      count += sides_[next_edges_[lost][i] / 4] < 0 ? 1 : 0;
    }
  }
  make_room(vertex_count_ + count);
  pairs_.clear();
  const auto first_new = static_cast<uint32_t>(vertex_count_);
  for (uint32_t i = 0; i < count; ++i) {
    if (i % 256 == 255) job_.check_cancelled();
    const uint32_t onward = work_[i];
    const uint32_t kept = clockwise(clockwise(onward));
    const uint32_t place = first_new + i;
    const uint32_t right = at(left_planes_, onward);
    const uint32_t left = at(left_planes_, kept);
    const uint32_t twice[] = {right, wall, left, right, wall};
    const uint32_t* turned = twice + place_of_least(bounds_[right], bounds_[wall], bounds_[left]);
    left_planes_[place] = {right, wall, left, 0};
    trios_[i] = {turned[0], turned[1], turned[2], 0};
    sides_[place] = -1;
    sources_[place] = static_cast<uint32_t>(position_count_ + i);
    identities_[position_count_ + i] = identity_of_crossing(kept / 4, at(next_edges_, kept) / 4);
    next_edges_[place][0] = onward;
    starts_[left] = at(next_edges_, kept) = 4 * place + 2;
  }
  vertex_count_ += count;
  for (uint32_t place = first_new; place < vertex_count_; ++place) {
    const auto partner = static_cast<uint32_t>(starts_[left_planes_[place][0]]);
    next_edges_[place][1] = partner - 1;
    at(next_edges_, partner) = 4 * place;
  }
  add_positions(trios_.data(), count);
}

}  // namespace kith::impl
