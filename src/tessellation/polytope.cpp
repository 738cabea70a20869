#include "tessellation/polytope.hpp"

#include <numeric>

#include "core/error.hpp"
#include "core/sort.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "a cell";
constexpr uint32_t no_edge_left = UINT32_MAX;

}  // namespace

Polytope::Polytope(const Job& job, const CellMesh<3>& mesh, const Stars& stars)
    : job_(job),
      mesh_(mesh),
      stars_(stars),
      kernels_(CellKernels::of(job)),
      half_spaces_{mesh.sites.points, mesh.sites.radii, mesh.walls.data(), 0},
      numbers_(job),
      table_(job.array<uint16_t>(size_t{most_tabled} * most_tabled, what)),
      pairs_(job.array<uint64_t>(0, what)) {
  grow(64);
  for (uint32_t wall = 0; wall < walls; ++wall) {
    bounds_[wall] = -1 - static_cast<int32_t>(wall);
    planes_[wall] = {};
    planes_[wall][wall % 3] = wall < 3 ? -1 : 1;
  }
}

// A cell of v vertices has v / 2 + 2 faces and 3 v corners, and its fans 2 v - 4 triangles.
void Polytope::grow(size_t vertices) {
  if (vertices > UINT32_MAX / 16) fail(ErrorCode::unsupported, "a cell has too many vertices");
  const size_t room = vertices + vertices / 2 + 2 * CellKernels::padding;
  const auto enlarge = [&]<class... T>(size_t size, Array<T>&... arrays) {
    const auto one = [&]<class Item>(Array<Item>& array) {
      auto larger = job_.array<Item>(size, what);
      std::ranges::copy(array, larger.begin());
      array = std::move(larger);
    };
    (one(arrays), ...);
  };
  enlarge(room, sites_, left_planes_, next_edges_, sources_, sides_, positions_, identities_,
          trios_, queue_, vertices_);
  enlarge(room / 2 + walls + CellKernels::padding, bounds_, planes_, neighbours_, keys_, ranks_,
          starts_, sums_, areas_, faces_);
  enlarge(2 * room, triangles_);
  enlarge(4 * room, work_, corners_);
  numbers_.make_room(4 * room);
}

// Makes a vertex of each tetrahedron. Where the site is corner c, corners c ^ 1, c ^ 2 and c ^ 3
// go counter-clockwise, and edge i crosses the facet opposite the site on the left of edge i + 1.
template <bool HasTies>
void Polytope::list_sites(std::span<const uint32_t> star) {
  static constexpr uint32_t turns[] = {1, 2, 3, 1, 2, 3};
  const auto* const all_corners = mesh_.simplices.corners.data();
  const uint8_t* const marks = stars_.facet_marks();
  for (uint32_t place = 0; place < star.size(); ++place) {
    const uint32_t own = star[place];
    const auto corner = [&](uint32_t turn) { return all_corners[own / 4][(own % 4) ^ turn]; };
    const uint32_t* turn = turns + place_of_least(corner(1), corner(2), corner(3));
    uint32_t tied_edges = 0;
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; ++i) {
      const uint32_t site = sites_[place][i] = corner(turn[i]);
      numbers_.offer(site, 4 * place + i);
      if constexpr (HasTies) tied_edges |= (marks[own ^ turn[i + 1]] & uint32_t{Stars::tied}) << i;
    }
    if constexpr (HasTies) sites_[place][3] = tied_edges;
  }
}

// The guards come last, so there is a next site.
[[gnu::always_inline]] inline void Polytope::prefetch_after(uint32_t site) const noexcept {
  for (const uint32_t facet : stars_[site + 1]) {
    __builtin_prefetch(&mesh_.simplices.corners[facet / 4]);
    __builtin_prefetch(stars_.facet_marks() + facet);
  }
}

// Lets one edge stand for each neighbour, and lists those edges in `queue_`. Returns their number.
size_t Polytope::find_neighbours(uint32_t site) {
  const std::span<const uint32_t> star = stars_[site];
  prefetch_after(site);
  make_room(star.size());
  vertex_count_ = star.size();
  has_ties_ = (stars_.marks_at(site) & Stars::tied) != 0;
  has_ties_ ? list_sites<true>(star) : list_sites<false>(star);
  size_t count = 0;
  uint32_t all_edges = 0;
  for (uint32_t place = 0; place < star.size(); ++place) {
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; ++i) {
      const uint32_t edge = left_planes_[place][i] = numbers_[sites_[place][i]];
      all_edges |= edge;
      queue_[count] = edge;
      count += edge == 4 * place + i ? 1 : 0;
    }
  }
  return all_edges < numbers_.room() ? count : number_displaced(count);
}

// Adds the neighbours that shared another's entry.
size_t Polytope::number_displaced(size_t neighbours) {
  pairs_.clear();
  for (uint32_t place = 0; place < vertex_count_; ++place) {
    for (uint32_t i = 0; i < 3; ++i) {
      if (left_planes_[place][i] >= numbers_.room())
        pairs_.push_back(uint64_t{sites_[place][i]} << 32 | (4 * place + i));
    }
  }
  sort_keys(pairs_);
  for (size_t i = 0; i < pairs_.size(); ++i) {
    const auto edge = static_cast<uint32_t>(pairs_[i]);
    if (i == 0 || pairs_[i] >> 32 != pairs_[i - 1] >> 32) queue_[neighbours++] = edge;
    at(left_planes_, edge) = queue_[neighbours - 1];
  }
  return neighbours;
}

// A plane has a face if three or more of its edges have any length. Euler's formula gives the rest.
CellView::Sizes Polytope::sizes_of(uint32_t site) {
  const std::span<const uint32_t> star = stars_[site];
  const size_t count = star.size();
  if (count == 0) return {};
  if (stars_.marks_at(site) == 0) return {count, count / 2 + 2, 3 * count};
  prefetch_after(site);
  make_room(count);
  const auto* const all_corners = mesh_.simplices.corners.data();
  for (uint32_t place = 0; place < count; ++place) {
    const uint32_t own = star[place];
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; ++i) {
      const uint32_t other = sites_[place][i] = all_corners[own / 4][(own % 4) ^ (i + 1)];
      numbers_.offer(other, 4 * place + i);
    }
  }
  vertex_count_ = count;
  uint32_t all_edges = 0;
  for (size_t place = 0; place < count; ++place) {
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; ++i) all_edges |= left_planes_[place][i] = numbers_[sites_[place][i]];
  }
  if (all_edges >= numbers_.room()) number_displaced(0);
  uint32_t* const lengths = work_.data();  // by the edge that stands for a plane
  std::fill_n(lengths, 4 * count, 0);
  const uint8_t* const marks = stars_.facet_marks();
  for (size_t place = 0; place < count; ++place) {
    const uint32_t own = star[place];
    const auto [a, b, c, unused] = left_planes_[place];
    lengths[a] += Stars::tied - marks[own ^ 2];
    lengths[b] += Stars::tied - marks[own ^ 3];
    lengths[c] += Stars::tied - marks[own ^ 1];
  }
  uint32_t faces = 0;
  uint32_t corners = 0;
  for (const uint32_t length : std::span(lengths, 4 * count)) {
    faces += length >= 3 ? 1 : 0;
    corners += length >= 3 ? length : 0;
  }
  return {2 + corners / 2 - faces, faces, corners};
}

inline void Polytope::rank_planes(size_t neighbours) {
  for (size_t i = 0; i < neighbours; ++i)
    neighbours_[i] = static_cast<int32_t>(at(sites_, queue_[i]));
  if (!kernels_.rank_sites(half_spaces_, neighbours_.data(), neighbours, keys_.data(),
                           ranks_.data())) {
    const std::span order(work_.data(), neighbours);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](uint32_t i) { return std::pair(keys_[i], neighbours_[i]); });
    for (uint32_t rank = 0; rank < neighbours; ++rank) ranks_[order[rank]] = rank;
  }
  for (size_t i = 0; i < neighbours; ++i) {
    const auto plane = static_cast<uint32_t>(walls + ranks_[i]);
    bounds_[plane] = neighbours_[i];
    work_[queue_[i]] = plane;
  }
  for (size_t place = 0; place < vertex_count_; ++place) {
#pragma GCC unroll 3
    for (size_t i = 0; i < 3; ++i) left_planes_[place][i] = work_[left_planes_[place][i]];
  }
  plane_count_ = walls + neighbours;
  steps_ = kernels_.describe_planes(half_spaces_, &bounds_[walls], neighbours, &planes_[walls]);
}

// An edge that has plane a on its left and b on its right is followed by the one that has a on its
// left, and b on the left of the next edge of its vertex.
inline void Polytope::link_by_table() noexcept {
  const auto edge_at = [&](size_t a, size_t b) -> uint16_t& { return table_[a * most_tabled + b]; };
  for (size_t place = 0; place < vertex_count_; ++place) {
    const auto [a, b, c, unused] = left_planes_[place];
    edge_at(a, b) = static_cast<uint16_t>(4 * place);
    edge_at(b, c) = static_cast<uint16_t>(4 * place + 1);
    edge_at(c, a) = static_cast<uint16_t>(4 * place + 2);
  }
  for (size_t place = 0; place < vertex_count_; ++place) {
    const auto [a, b, c, unused] = left_planes_[place];
    next_edges_[place][0] = edge_at(a, c);
    next_edges_[place][1] = edge_at(b, a);
    next_edges_[place][2] = edge_at(c, b);
  }
}

// The same with one row of that table at a time.
void Polytope::link_by_lists() {
  job_.check_cancelled();
  std::fill_n(starts_.begin(), plane_count_, no_edge_left);
  for (uint32_t place = 0; place < vertex_count_; ++place) {
    for (uint32_t i = 0; i < 3; ++i) {
      work_[4 * place + i] =
          static_cast<uint32_t>(std::exchange(starts_[left_planes_[place][i]], 4 * place + i));
    }
  }
  for (size_t plane = walls; plane < plane_count_; ++plane) {
    const auto first = static_cast<uint32_t>(starts_[plane]);
    for (uint32_t edge = first; edge != no_edge_left; edge = work_[edge])
      queue_[at(left_planes_, clockwise(clockwise(edge)))] = edge;
    for (uint32_t edge = first; edge != no_edge_left; edge = work_[edge])
      at(next_edges_, edge) = queue_[at(left_planes_, clockwise(edge))];
  }
}

// Appends the positions where these planes meet.
void Polytope::add_positions(const Trio* trios, size_t count) {
  Quad* const positions = &positions_[position_count_];
  position_count_ += count;
  const auto placed = kernels_.place_vertices(planes_.data(), steps_, trios, count, positions);
  largest_ = placed.largest;
  if (!placed.has_doubts) return;
  largest_ = 0;
  for (size_t i = 0; i < count; ++i) {
    if (positions[i][3] < 0) {
      job_.check_cancelled();
      positions[i] = with_slack(half_spaces_.offset_of(bounds_of(trios[i])));
    }
    largest_ = std::max(largest_, max_norm(positions[i]));
  }
}

// Vertices that tied edges join get one position, which is that of the least by its bounds.
void Polytope::place_tied() {
  const auto count = static_cast<uint32_t>(vertex_count_);
  uint32_t* const parents = queue_.data();
  size_t tied_count = 0;
  for (uint32_t place = 0; place < count; ++place) {
    parents[place] = place;
    const uint32_t tied_edges = sites_[place][3];
#pragma GCC unroll 3
    for (uint32_t i = 0; i < 3; ++i) {
      work_[tied_count] = 4 * place + i;
      tied_count += tied_edges >> i & static_cast<uint32_t>(next_edges_[place][i] < 4 * place);
    }
  }
  const auto root_of = [&](uint32_t place) {
    place = parents[parents[place]];
    while (parents[place] != place) place = parents[place] = parents[parents[place]];
    return place;
  };
  const auto key_of = [&](uint32_t place) {
    return uint64_t{sites_[place][0]} << 32 | sites_[place][1];
  };
  for (const uint32_t edge : std::span(work_.data(), tied_count)) {
    const uint32_t a = root_of(edge / 4);
    const uint32_t b = root_of(at(next_edges_, edge) / 4);
    // Sites are under 2^31, so the difference has the sign of the comparison, and needs no branch.
    const auto takes_b = static_cast<uint32_t>(0 - ((key_of(b) - key_of(a)) >> 63));
    parents[a] = parents[b] = a ^ ((a ^ b) & takes_b);
  }
  uint32_t roots = 0;
  for (uint32_t place = 0; place < count; ++place) {
    identities_[roots] = sources_[place] = roots;
    trios_[roots] = left_planes_[place];
    roots += parents[place] == place ? 1 : 0;
  }
  for (uint32_t place = 0; place < count; ++place) sources_[place] = sources_[root_of(place)];
  add_positions(trios_.data(), roots);
}

Polytope::Cell Polytope::build(uint32_t site, size_t faces) {
  if (stars_[site].empty()) return {};
  half_spaces_.site = site;
  rank_planes(find_neighbours(site));
  plane_count_ <= most_tabled ? link_by_table() : link_by_lists();
  position_count_ = 0;
  if (has_ties_) {
    place_tied();
  } else {
    add_positions(left_planes_.data(), vertex_count_);
    if (stars_.marks_at(site) == 0) return write<true>(faces);
    std::iota(sources_.data(), sources_.data() + vertex_count_, 0);
    std::iota(identities_.data(), identities_.data() + vertex_count_, 0);
  }
  std::fill_n(sides_.begin(), vertex_count_, -1);
  if ((stars_.marks_at(site) & Stars::exposed) != 0 && !clip_to_box()) return {};
  return write<false>(faces);
}

}  // namespace kith::impl
