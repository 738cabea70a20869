#include "tessellation/polygons.hpp"

#include <atomic>

#include "core/csr.hpp"
#include "core/scatter.hpp"
#include "tessellation/circumcentre.hpp"
#include "tessellation/polygon_builder.hpp"

namespace kith::impl {
namespace {

constexpr size_t sites_a_task = 2048;
constexpr size_t prefetch_distance = 8;  // results are scattered in row order
constexpr const char* what = "the Voronoi cells";

// Numbers the faces, each by way of its lowest edge, and returns their circumcentres.
Array<Point2> find_centres(Job& job, Mesh& mesh) {
  auto centres = job.array<Point2>(mesh.triangle_count, "the Voronoi vertices");
  std::atomic<size_t> numbered{0};
  job.for_ranges(mesh.origins.size(), 6 * sites_a_task, 0.15, [&](size_t begin, size_t end) {
    auto leads = job.array<uint32_t>(end - begin, "the Voronoi vertices");
    size_t count = 0;
    for (auto edge = static_cast<uint32_t>(begin); edge < end; ++edge) {
      const uint32_t last = mesh.before(edge);
      leads[count] = edge;
      count += edge < std::min(last, mesh.before(last)) ? 1 : 0;
    }
    leads.resize(count);
    // Only now, when no other thread can be writing to these edges' faces.
    std::erase_if(leads, [&](uint32_t edge) { return mesh.faces[edge] == outer_face; });
    auto face = static_cast<uint32_t>(numbered.fetch_add(leads.size()));
    const auto point = [&](uint32_t edge) -> const Point2& {
      return mesh.sites.points[mesh.origins[edge]];
    };
    for (const uint32_t edge : leads) {
      const uint32_t last = mesh.before(edge);
      const uint32_t middle = mesh.before(last);
      centres[face] = circumcentre(point(edge), point(middle), point(last));
      mesh.faces[edge] = mesh.faces[middle] = mesh.faces[last] = face++;
    }
  });
  return centres;
}

Point2 power_centre(const SiteSpan<2>& sites, const std::array<uint32_t, 3>& corners) noexcept {
  const auto [a, b, c] = corners;
  if (sites.radii == nullptr)
    return circumcentre(sites.points[a], sites.points[b], sites.points[c]);
  const double radii[] = {sites.radii[a], sites.radii[b], sites.radii[c]};
  return circumcentre(sites.points[a], sites.points[b], sites.points[c], radii);
}

Array<Point2> find_centres(Job& job, const CellMesh<2>& mesh) {
  auto centres = job.array<Point2>(mesh.simplices.corners.size(), "the Voronoi vertices");
  job.for_ranges(centres.size(), sites_a_task / 4, 0.65, [&](size_t begin, size_t end) {
    for (size_t slot = begin; slot < end; ++slot) {
      if (mesh.simplices.is_inner(slot))
        centres[slot] = power_centre(mesh.sites, mesh.simplices.corners[slot]);
    }
  });
  return centres;
}

// By site: a facet opposite it, or no_simplex if it is hidden.
Array<uint32_t> find_stars(Job& job, const CellMesh<2>& mesh) {
  const SimplexMesh<2>& simplices = mesh.simplices;
  auto stars = filled_array<uint32_t>(job, mesh.sites.count, no_simplex, what);
  job.for_ranges(simplices.corners.size(), 8 * sites_a_task, [&](size_t begin, size_t end) {
    for (auto slot = static_cast<uint32_t>(begin); slot < end; ++slot) {
      if (!simplices.is_inner(slot)) continue;
      for (uint32_t i = 0; i < 3; ++i) {
        std::atomic_ref(stars[simplices.corners[slot][i]])
            .store(SimplexMesh<2>::stride * slot + i, std::memory_order_relaxed);
      }
    }
  });
  return stars;
}

// Corner i is `corner(i)`.
template <class Corners>
void write_cell(size_t count, const Corners& corner, const SiteNames& names, int32_t row,
                Polygons& cells) noexcept {
  size_t place = 0;
  double least = corner(0).point[0];
  for (size_t i = 1; i < count; ++i) {
    const double x = corner(i).point[0];
    if (x == least) [[unlikely]] {
      place = corner(i).point[1] < corner(place).point[1] ? i : place;
    }
    place += (i - place) & (0 - static_cast<size_t>(x < least));
    least = std::min(least, x);
  }
  const Point2 first = corner(place).point;
  double* vertices = &cells.vertices[2 * cells.offsets[row]];
  int32_t* neighbours = &cells.neighbours[cells.offsets[row]];
  Point2 last_spoke = {0, 0};
  double twice_area = 0;
  for (size_t i = 0; i < count; ++i) {
    const auto [point, side, centre] = corner(place);
    vertices[2 * i] = point[0];
    vertices[2 * i + 1] = point[1];
    neighbours[i] = side < 0 ? side : names.rows[side];
    if (names.images != nullptr)
      names.write_shift(side, 2, &cells.shifts[2 * (cells.offsets[row] + i)]);
    const Point2 spoke = {point[0] - first[0], point[1] - first[1]};
    twice_area += last_spoke[0] * spoke[1] - last_spoke[1] * spoke[0];
    last_spoke = spoke;
    place = place + 1 == count ? 0 : place + 1;
  }
  cells.areas[row] = std::max(0.0, twice_area / 2);
}

// What is held of a plain cell's corner, from when the cell is sized until it is written. Any other
// cell is built again, and holds only a side of -1.
struct HeldCorner {
  uint32_t centre;
  int32_t side;
};

Polygons write_cells(Job& job, const SiteNames& names, const Point2* centres,
                     FunctionRef<PolygonBuilder()> new_builder) {
  const int32_t* rows = names.rows.data();
  Polygons cells;
  cells.offsets = filled_array<int64_t>(job, names.row_count + 1, 0, what);
  auto all_held = job.array<Array<HeldCorner>>(names.rows.size() / sites_a_task + 1, what);
  job.for_ranges(names.rows.size(), sites_a_task, 0.2, [&](size_t begin, size_t end) {
    PolygonBuilder builder = new_builder();
    auto held = job.array<HeldCorner>(6 * (end - begin) + 256, what);
    size_t used = 0;
    for (auto site = static_cast<uint32_t>(begin); site < end; ++site) {
      __builtin_prefetch(&cells.offsets[rows[std::min(site + prefetch_distance, end - 1)]], 1);
      if (names.is_image(site)) continue;
      const std::span corners = builder.build(site);
      cells.offsets[rows[site]] = static_cast<int64_t>(corners.size());
      if (used + corners.size() > held.size()) held.resize(used + corners.size());
      if (builder.is_plain()) {
        for (const PolygonBuilder::Corner& corner : corners)
          held[used++] = {corner.centre, corner.side};
      } else if (!corners.empty()) {
        held[used++] = {0, -1};
      }
    }
    held.resize(used);
    all_held[begin / sites_a_task] = std::move(held);
  });
  const size_t total = lengths_to_offsets(job, cells.offsets);
  cells.vertices = array_for_scatter<double>(job, 2 * total, what);
  cells.neighbours = array_for_scatter<int32_t>(job, total, what);
  cells.shifts = array_for_scatter<int32_t>(job, names.images != nullptr ? 2 * total : 0, what);
  cells.areas = filled_array<double>(job, names.row_count, 0, what);
  job.for_ranges(names.rows.size(), sites_a_task, 0.15, [&](size_t begin, size_t end) {
    PolygonBuilder builder = new_builder();
    const Array<HeldCorner> held = std::move(all_held[begin / sites_a_task]);
    size_t used = 0;
    for (auto site = static_cast<uint32_t>(begin); site < end; ++site) {
      __builtin_prefetch(&cells.offsets[rows[std::min(site + 2 * prefetch_distance, end - 1)]]);
      const int32_t later = rows[std::min(site + prefetch_distance, end - 1)];
      const double* vertices = cells.vertices.data() + 2 * cells.offsets[later];
      __builtin_prefetch(vertices, 1);
      __builtin_prefetch(vertices + 8, 1);
      __builtin_prefetch(cells.neighbours.data() + cells.offsets[later], 1);
      __builtin_prefetch(&cells.areas[later], 1);
      const int32_t row = rows[site];
      const auto size = static_cast<size_t>(cells.offsets[row + 1] - cells.offsets[row]);
      if (size == 0 || names.is_image(site)) continue;
      if (held[used].side < 0) {
        const std::span corners = builder.build(site);
        write_cell(size, [&](size_t i) { return corners[i]; }, names, row, cells);
        ++used;
        continue;
      }
      for (size_t i = used + 48; i < used + 54; ++i)
        __builtin_prefetch(centres + held[std::min(i, held.size() - 1)].centre);
      const auto corner = [&, first = &held[used]](size_t i) {
        return PolygonBuilder::Corner{centres[first[i].centre], first[i].side};
      };
      write_cell(size, corner, names, row, cells);
      used += size;
    }
  });
  return cells;
}

}  // namespace

Polygons voronoi_polygons(Job& job, const PointSet& points, const CellRequest& request) {
  constexpr const char* problem = "planar Voronoi cells";
  Polygons cells;
  if (request.radii || !points.metric().periods().empty()) {
    Array<int32_t> owners =
        read_cells<2>(job, points, request, problem, [&](const CellMesh<2>& mesh) {
          cells = {};
          const Array<Point2> centres = find_centres(job, mesh);
          const Array<uint32_t> stars = find_stars(job, mesh);
          cells = write_cells(job, mesh.names, centres.data(), [&] {
            return PolygonBuilder(job, mesh, stars.data(), centres.data());
          });
          return CellVertices{cells.offsets, cells.vertices};
        });
    cells.lowest_rows = std::move(owners);
    return cells;
  }

  // Plain cells come from the divide and conquer, which is the quicker.
  require_euclidean(job, points, 2, problem);
  const auto box = clipping_box<2>(request.lows, request.highs);
  Mesh mesh;
  {
    const Stage stage(job, 0.5);
    mesh = build_mesh(job, points, problem);
  }
  const Array<Point2> centres = find_centres(job, mesh);
  cells = write_cells(job, {mesh.sites.rows, nullptr, points.count()}, centres.data(),
                      [&] { return PolygonBuilder(job, mesh, centres.data(), box); });
  cells.lowest_rows = std::move(mesh.sites.lowest_rows);
  return cells;
}

}  // namespace kith::impl
