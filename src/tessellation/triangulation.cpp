#include "tessellation/triangulation.hpp"

#include <algorithm>
#include <atomic>

#include "core/csr.hpp"
#include "core/scatter.hpp"
#include "core/serial_loop.hpp"
#include "core/sort.hpp"
#include "tessellation/mesh.hpp"

namespace kith::impl {
namespace {

constexpr size_t sites_a_task = 4096;
constexpr size_t prefetch_distance = 24;  // results are scattered in row order

Array<int32_t> hull_of(const Job& job, const Mesh& mesh) {
  const size_t count = mesh.sites.count();
  const bool is_line = mesh.triangle_count == 0;
  auto hull = job.array<int32_t>(is_line ? count : 2 * count - 2 - mesh.triangle_count, "the hull");
  if (count < 2) {
    std::ranges::copy(mesh.sites.rows, hull.begin());
    return hull;
  }
  uint32_t edge = mesh.hull_edge;
  for (size_t i = 0; i < hull.size(); ++i, edge = mesh.next_on_hull(edge)) {
    if (i % 65536 == 0) job.check_cancelled();
    hull[i] = mesh.sites.rows[mesh.origins[edge]];
  }
  if (!is_line) {
    std::ranges::rotate(hull, std::ranges::min_element(hull));
  } else if (hull.back() < hull.front()) {
    std::ranges::reverse(hull);
  }
  return hull;
}

// A triangle's *lead* is its edge that leaves its lowest row. Sorting triangles is then a matter of
// counting each row's leads, and ordering those few by the rows they reach.
class Numbering {
 public:
  Numbering(Job& job, Mesh& mesh)
      : job_(job),
        mesh_(mesh),
        leads_(job.array<uint32_t>(mesh.triangle_count, "the triangles")),
        runs_(job.array<std::span<const uint32_t>>((mesh.sites.count() - 1) / sites_a_task + 1,
                                                   "the triangles")) {}

  void write(Triangulation& result) {
    offsets_ = filled_array<uint32_t>(job_, mesh_.sites.lowest_rows.size() + 1, 0, "the triangles");
    job_.for_ranges(mesh_.sites.count(), sites_a_task, 0.3,
                    [&](size_t begin, size_t end) { find_leads(begin, end); });
    lengths_to_offsets(job_, offsets_);
    result.triangles = array_for_scatter<int32_t>(job_, 3 * mesh_.triangle_count, "the triangles");
    job_.for_ranges(runs_.size(), 1, 0.3, [&](size_t run, size_t) {
      write_triangles(runs_[run], result.triangles.data());
    });
    release(mesh_.origins);
    release(offsets_);
    result.neighbours =
        array_for_scatter<int32_t>(job_, 3 * mesh_.triangle_count, "the triangles' neighbours");
    job_.for_ranges(leads_.size(), 4 * sites_a_task, 0.3, [&](size_t begin, size_t end) {
      write_neighbours({leads_.data() + begin, end - begin}, result.neighbours.data());
    });
  }

 private:
  void find_leads(size_t begin, size_t end) {
    const int32_t* rows = mesh_.sites.rows.data();
    auto keys = job_.array<uint64_t>(3 * sites_a_task, "the triangles");
    size_t count = 0;
    for (size_t site = begin; site < end; ++site) {
      __builtin_prefetch(&offsets_[rows[std::min(site + prefetch_distance, end - 1)]], 1);
      mesh_.prefetch_beyond(site);
      const size_t first = count;
      const int32_t row = rows[site];
      const uint32_t start = mesh_.edge_of[site];
      uint32_t edge = start;
      int32_t second = rows[mesh_.target(edge)];
      do {
        const uint32_t next = mesh_.nexts[edge];
        const int32_t third = rows[mesh_.target(next)];
        if (count == keys.size()) keys.resize(2 * count);
        keys[count] = static_cast<uint64_t>(second) << 32 | edge;
        count += static_cast<size_t>(row < std::min(second, third)) &
                 static_cast<size_t>(mesh_.faces[edge] != outer_face);
        edge = next;
        second = third;
      } while (edge != start);
      offsets_[row] = static_cast<uint32_t>(count - first);
      sort_keys(job_, {keys.data() + first, count - first});
    }
    uint32_t* run = leads_.data() + lead_count_.fetch_add(count);
    for (size_t i = 0; i < count; ++i) run[i] = static_cast<uint32_t>(keys[i]);
    runs_[begin / sites_a_task] = {run, count};
  }

  void write_triangles(std::span<const uint32_t> leads, int32_t* triangles) noexcept {
    const int32_t* rows = mesh_.sites.rows.data();
    const auto offset_ahead = [&](size_t place) -> uint32_t& {
      return offsets_[rows[mesh_.origins[leads[std::min(place, leads.size() - 1)]]]];
    };
    for (size_t i = 0; i < leads.size(); ++i) {
      __builtin_prefetch(&offset_ahead(i + 2 * prefetch_distance), 1);
      __builtin_prefetch(triangles + size_t{3} * offset_ahead(i + prefetch_distance), 1);
      mesh_.prefetch_beyond(leads[i] / 6);
      const uint32_t triangle = offset_ahead(i)++;
      const uint32_t last = mesh_.before(leads[i]);
      int32_t* corner = triangles + size_t{3} * triangle;
      for (const uint32_t edge : {leads[i], mesh_.before(last), last}) {
        *corner++ = rows[mesh_.origins[edge]];
        mesh_.faces[edge] = triangle;
      }
    }
  }

  void write_neighbours(std::span<const uint32_t> leads, int32_t* neighbours) const noexcept {
    const auto corners_of = [&](size_t place) {
      return neighbours + size_t{3} * mesh_.faces[leads[std::min(place, leads.size() - 1)]];
    };
    for (size_t i = 0; i < leads.size(); ++i) {
      __builtin_prefetch(corners_of(i + 2 * prefetch_distance), 1);
      const uint32_t last = mesh_.before(leads[i]);
      int32_t* corner = corners_of(i);
      for (const uint32_t edge : {mesh_.before(last), last, leads[i]}) {
        *corner++ = static_cast<int32_t>(mesh_.faces[twin(edge)]);
      }
    }
  }

  Job& job_;
  Mesh& mesh_;
  Array<uint32_t> leads_;
  Array<std::span<const uint32_t>> runs_;  // each task's leads, site by site
  Array<uint32_t> offsets_;                // by row: its next triangle's number
  std::atomic<size_t> lead_count_{0};
};

Array<int32_t> starts_of(Job& job, const Mesh& mesh) {
  const Array<Part>& parts = mesh.sites.parts;
  auto starts = job.array<int32_t>(parts.size(), "the triangulation's index");
  job.for_ranges(parts.size(), sites_a_task, [&](size_t begin, size_t end) {
    for (size_t number = begin; number < end; ++number) {
      starts[number] = -1;
      if (!parts[number].is_block()) continue;
      const uint32_t edge = mesh.edge_of[parts[number].begin + parts[number].count() / 2];
      starts[number] = static_cast<int32_t>(std::min(mesh.faces[edge], mesh.faces[twin(edge)]));
    }
  });
  return starts;
}

// `numbers` is negative for the triangles to leave out.
Region region_of(Job& job, const Triangulation& whole, Array<int32_t> numbers) {
  int32_t count = 0;
  for_each_in_order(job, numbers.size(), 0,
                    [&](size_t i) { numbers[i] = numbers[i] < 0 ? -1 : count++; });
  Region region{std::move(numbers), job.array<int32_t>(size_t{3} * count, "the triangles"),
                job.array<int32_t>(size_t{3} * count, "the triangles' neighbours")};
  job.for_ranges(whole.triangles.size(), 16 * sites_a_task, [&](size_t begin, size_t end) {
    for (size_t corner = begin; corner < end; ++corner) {
      if (region.numbers[corner / 3] < 0) continue;
      const size_t place = size_t{3} * region.numbers[corner / 3] + corner % 3;
      const int32_t across = whole.neighbours[corner];
      region.triangles[place] = whole.triangles[corner];
      region.neighbours[place] = across < 0 ? -1 : region.numbers[across];
    }
  });
  return region;
}

Triangulation describe_mesh(Job& job, const PointSet& points, const char* problem,
                            const Constraints& constraints) {
  constraints.check(points.count());
  Mesh mesh;
  {
    const Stage stage(job, 0.75);
    mesh = build_mesh(job, points, problem);
  }
  const Array<uint8_t> borders = constrain(job, mesh, constraints);
  const Stage stage(job, 0.23);
  release(mesh.sites.points);
  Triangulation result;
  result.hull = hull_of(job, mesh);
  if (mesh.triangle_count != 0) {
    Numbering(job, mesh).write(result);
    result.starts = starts_of(job, mesh);
    result.parts = std::move(mesh.sites.parts);
  }
  if (constraints.has_rings())
    result.region = region_of(job, result, find_inside(job, mesh, borders));
  result.lowest_rows = std::move(mesh.sites.lowest_rows);
  return result;
}

}  // namespace

Triangulation triangulate(Job& job, const PointSet& points, const char* problem,
                          const Constraints& constraints) {
  Triangulation result = describe_mesh(job, points, problem, constraints);
  result.points = job.array<Point2>(points.count(), "the triangulation's points");
  job.for_ranges(points.count(), size_t{1} << 17, [&](size_t begin, size_t end) {
    const Rows<double> positions = points.positions();
    for (size_t row = begin; row < end; ++row) {
      result.points[row] = {positions[row][0], positions[row][1]};
    }
  });
  return result;
}

}  // namespace kith::impl
