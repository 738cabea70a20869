#include "tessellation/voronoi_diagram.hpp"

#include <algorithm>

#include "core/csr.hpp"
#include "core/scatter.hpp"
#include "tessellation/circumcentre.hpp"

namespace kith::impl {
namespace {

constexpr size_t items_a_task = 4096;
constexpr const char* what = "the Voronoi diagram";

// Triangles on one circle are a fan, whose members share their first row. For each triangle this
// gives the next one clockwise in its fan, or itself if it is the last.
Array<int32_t> link_fans(Job& job, const Triangulation& mesh) {
  auto links = job.array<int32_t>(mesh.count(), what);
  job.for_ranges(mesh.count(), items_a_task, 0.1, [&](size_t begin, size_t end) {
    for (size_t triangle = begin; triangle < end; ++triangle) {
      const size_t own = 3 * triangle;
      const int32_t across = mesh.neighbours[own + 2];
      const size_t other = 3 * static_cast<size_t>(across);
      const bool shares = across >= 0 && mesh.triangles[other] == mesh.triangles[own] &&
                          circle_side(mesh.point_at(own), mesh.point_at(own + 1),
                                      mesh.point_at(own + 2), mesh.point_at(other + 1)) == 0;
      links[triangle] = shares ? across : static_cast<int32_t>(triangle);
    }
  });
  return links;
}

// Returns each triangle's vertex.
Array<int32_t> find_vertices(Job& job, const Triangulation& mesh, Array<double>& vertices) {
  const Array<int32_t> links = link_fans(job, mesh);
  auto vertex_of = filled_array<int32_t>(job, mesh.count(), -1, what);
  auto first_triangles = job.array<int32_t>(mesh.count(), what);
  int32_t count = 0;
  for (int32_t triangle = 0; static_cast<size_t>(triangle) < mesh.count(); ++triangle) {
    if (triangle % items_a_task == 0) job.check_cancelled();
    int32_t known = triangle;
    while (vertex_of[known] < 0 && links[known] != known) known = links[known];
    if (vertex_of[known] < 0) {
      first_triangles[count] = triangle;
      vertex_of[known] = count++;
    }
    for (int32_t member = triangle; member != known; member = links[member]) {
      vertex_of[member] = vertex_of[known];
    }
  }
  vertices = job.array<double>(2 * static_cast<size_t>(count), what);
  job.for_ranges(count, items_a_task, 0.1, [&](size_t begin, size_t end) {
    for (size_t vertex = begin; vertex < end; ++vertex) {
      const size_t corner = 3 * static_cast<size_t>(first_triangles[vertex]);
      std::ranges::copy(
          circumcentre(mesh.point_at(corner), mesh.point_at(corner + 1), mesh.point_at(corner + 2)),
          &vertices[2 * vertex]);
    }
  });
  return vertex_of;
}

struct Dual {
  int32_t second_site;
  int32_t start;
  int32_t end;
};

// Calls `visit(first_site, dual)` for each edge. With the lower site on its left, an edge runs from
// the triangle right of the step from that site to the other, to the triangle left of it.
template <class Visit>
void for_each_edge(const Job& job, const Triangulation& mesh, const Array<int32_t>& vertex_of,
                   const Visit& visit) {
  for (size_t i = 1; i < mesh.hull.size() && mesh.count() == 0; ++i) {
    const auto [first, second] = std::minmax(mesh.hull[i - 1], mesh.hull[i]);
    visit(first, Dual{second, -1, -1});
  }
  for (size_t corner = 0; corner < mesh.triangles.size(); ++corner) {
    if (corner % items_a_task == 0) job.check_cancelled();
    const int32_t from = mesh.triangles[next_corner(corner)];
    const int32_t to = mesh.triangles[previous_corner(corner)];
    const int32_t across = mesh.neighbours[corner];
    const int32_t left = vertex_of[corner / 3];
    if (across < 0 && to < from) {
      visit(to, Dual{from, left, -1});
    } else if (from < to) {
      const int32_t right = across < 0 ? -1 : vertex_of[across];
      if (right != left) visit(from, Dual{to, right, left});
    }
  }
}

void find_edges(Job& job, const Triangulation& mesh, const Array<int32_t>& vertex_of,
                VoronoiDiagram& diagram) {
  auto offsets = filled_array<uint32_t>(job, mesh.points.size() + 1, 0, what);
  for_each_edge(job, mesh, vertex_of, [&](int32_t site, const Dual&) { ++offsets[site]; });
  auto duals = array_for_scatter<Dual>(job, lengths_to_offsets(job, offsets), what);
  for_each_edge(job, mesh, vertex_of,
                [&](int32_t site, const Dual& dual) { duals[offsets[site]++] = dual; });
  job.advance(0.2);

  diagram.edge_sites = job.array<int32_t>(2 * duals.size(), what);
  diagram.edge_vertices = job.array<int32_t>(2 * duals.size(), what);
  diagram.edge_directions = job.array<double>(2 * duals.size(), what);
  diagram.edge_midpoints = job.array<double>(2 * duals.size(), what);
  job.for_ranges(mesh.points.size(), items_a_task, 0.15, [&](size_t begin, size_t end) {
    for (size_t site = begin; site < end; ++site) {
      const size_t first = site == 0 ? 0 : offsets[site - 1];
      std::ranges::sort(duals.data() + first, duals.data() + offsets[site], {}, &Dual::second_site);
      for (size_t edge = first; edge < offsets[site]; ++edge) {
        const Dual& dual = duals[edge];
        const Point2& a = mesh.points[site];
        const Point2& b = mesh.points[dual.second_site];
        const auto put = [&](auto& array, auto x, auto y) {
          array[2 * edge] = x;
          array[2 * edge + 1] = y;
        };
        put(diagram.edge_sites, static_cast<int32_t>(site), dual.second_site);
        put(diagram.edge_vertices, dual.start, dual.end);
        put(diagram.edge_directions, a[1] - b[1] + 0.0, b[0] - a[0] + 0.0);
        put(diagram.edge_midpoints, midpoint(a[0], b[0]), midpoint(a[1], b[1]));
      }
    }
  });
}

}  // namespace

VoronoiDiagram voronoi_diagram(Job& job, const PointSet& points) {
  Triangulation mesh;
  {
    const Stage stage(job, 0.45);
    mesh = triangulate(job, points, "Voronoi diagrams");
  }
  VoronoiDiagram diagram;
  const Array<int32_t> vertex_of = find_vertices(job, mesh, diagram.vertices);
  find_edges(job, mesh, vertex_of, diagram);
  return diagram;
}

}  // namespace kith::impl
