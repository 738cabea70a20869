#include "tessellation/polyhedra.hpp"

#include <cstring>

#include "core/csr.hpp"
#include "core/error.hpp"
#include "core/scatter.hpp"
#include "tessellation/polytope.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the Voronoi cells";

// The cells that one task has had to build early, one after another.
struct CellRecords {
  Array<Point3> vertices;
  Array<CellView::Face> faces;
  Array<int32_t> corners;
};

// Cells are built in spatial order, straight into their rows' places, so all sizes must be known
// first. Only a cell that a wall may cut has to be built to learn them, and is held meanwhile.
class Assembly {
 public:
  Assembly(Job& job, CellMesh<3>& mesh)
      : job_(job),
        mesh_(mesh),
        stars_(job, mesh),
        rows_(mesh.names.rows),
        sites_a_task_(std::clamp<size_t>(rows_.size() / (16 * job.threads()), 64, size_t{1} << 12)),
        records_(job.array<CellRecords>(rows_.size() / sites_a_task_ + 1, what)) {}

  Polyhedra assemble() {
    const size_t count = mesh_.names.row_count;
    cells_.vertex_offsets = filled_array<int64_t>(job_, count + 1, 0, what);
    cells_.face_offsets = filled_array<int64_t>(job_, count + 1, 0, what);
    first_corners_ = filled_array<int64_t>(job_, count + 1, 0, what);
    cells_.volumes = filled_array<double>(job_, count, 0, what);
    cells_.centroids = array_for_scatter<double>(job_, 3 * count, what);
    job_.for_ranges(rows_.size(), sites_a_task_, 0.18,
                    [&](size_t begin, size_t end) { find_sizes(begin, end); });

    const size_t faces = lengths_to_offsets(job_, cells_.face_offsets);
    cells_.vertices =
        array_for_scatter<double>(job_, 3 * lengths_to_offsets(job_, cells_.vertex_offsets), what);
    cells_.neighbours = array_for_scatter<int32_t>(job_, faces, what);
    cells_.shifts =
        array_for_scatter<int32_t>(job_, mesh_.names.images != nullptr ? 3 * faces : 0, what);
    cells_.areas = array_for_scatter<double>(job_, faces, what);
    cells_.corners =
        array_for_scatter<int32_t>(job_, lengths_to_offsets(job_, first_corners_), what);
    cells_.corner_offsets = array_for_scatter<int64_t>(job_, faces + 1, what);
    cells_.corner_offsets.back() = first_corners_.back();
    job_.for_ranges(rows_.size(), sites_a_task_, 0.7,
                    [&](size_t begin, size_t end) { write_cells(begin, end); });
    return std::move(cells_);
  }

 private:
  bool is_exposed(size_t site) const noexcept {
    return (stars_.marks_at(site) & Stars::exposed) != 0;
  }

  void prefetch_offsets(size_t site) const noexcept {
    const int32_t row = rows_[std::min(site, rows_.size() - 1)];
    for (const Array<int64_t>* offsets :
         {&cells_.vertex_offsets, &cells_.face_offsets, &first_corners_}) {
      __builtin_prefetch(offsets->data() + row);
    }
  }

  CellView build(Polytope& polytope, uint32_t site, size_t faces = SIZE_MAX) {
    const size_t row = rows_[site];
    __builtin_prefetch(&cells_.volumes[row], 1);
    __builtin_prefetch(&cells_.centroids[3 * row], 1);
    const Polytope::Cell cell = polytope.build(site, faces);
    cells_.volumes[row] = cell.volume;
    std::ranges::copy(cell.centroid, &cells_.centroids[3 * row]);
    return cell.view;
  }

  void find_sizes(size_t begin, size_t end) {
    // A cut seldom adds more vertices than it removes.
    size_t room = 0;
    for (size_t site = begin; site < end; ++site)
      room += is_exposed(site) && !mesh_.names.is_image(site) ? stars_[site].size() + 4 : 0;
    CellRecords records{job_.array<Point3>(room, what),
                        job_.array<CellView::Face>(2 * room / 3, what),
                        job_.array<int32_t>(3 * room, what)};
    CellView::Sizes held;
    const auto append = [](auto& array, size_t& used, const auto* items, size_t count) {
      if (used + count > array.size()) array.resize(used + count);
      std::copy_n(items, count, array.data() + used);
      used += count;
    };
    Polytope polytope(job_, mesh_, stars_);
    for (auto site = static_cast<uint32_t>(begin); site < end; ++site) {
      job_.check_cancelled();
      prefetch_offsets(size_t{site} + 8);
      if (mesh_.names.is_image(site)) continue;
      CellView cell;
      if (is_exposed(site)) {
        cell = build(polytope, site);
        append(records.vertices, held.vertices, cell.vertices, cell.sizes.vertices);
        append(records.faces, held.faces, cell.faces, cell.sizes.faces);
        append(records.corners, held.corners, cell.corners, cell.sizes.corners);
      } else {
        cell.sizes = polytope.sizes_of(site);
      }
      const size_t row = rows_[site];
      cells_.vertex_offsets[row] = static_cast<int64_t>(cell.sizes.vertices);
      cells_.face_offsets[row] = static_cast<int64_t>(cell.sizes.faces);
      first_corners_[row] = static_cast<int64_t>(cell.sizes.corners);
    }
    records_[begin / sites_a_task_] = std::move(records);
  }

  void write_cells(size_t begin, size_t end) {
    const CellRecords records = std::move(records_[begin / sites_a_task_]);
    CellView held{{}, records.vertices.data(), records.faces.data(), records.corners.data()};
    Polytope polytope(job_, mesh_, stars_);
    for (auto site = static_cast<uint32_t>(begin); site < end; ++site) {
      job_.check_cancelled();
      prefetch_offsets(size_t{site} + 4);
      const size_t row = rows_[site];
      const auto size = [&](const Array<int64_t>& offsets) {
        return static_cast<size_t>(offsets[row + 1] - offsets[row]);
      };
      const CellView::Sizes sizes = {size(cells_.vertex_offsets), size(cells_.face_offsets),
                                     size(first_corners_)};
      if (sizes.vertices == 0 || mesh_.names.is_image(site)) continue;
      if (is_exposed(site)) {
        held.sizes = sizes;
        write_cell(held, row);
        held = {{},
                held.vertices + sizes.vertices,
                held.faces + sizes.faces,
                held.corners + sizes.corners};
        continue;
      }
      prefetch_cell(row);
      const CellView cell = build(polytope, site, sizes.faces);
      if (cell.sizes != sizes) fail(ErrorCode::internal, "the cell of row ", row, " changed size");
      write_cell(cell, row);
    }
  }

  // Fetches about as much as a cell among random sites fills, while it is being built.
  [[gnu::always_inline]] void prefetch_cell(size_t row) const noexcept {
    const auto fetch = [](const auto& array, int64_t first, size_t lines)
                           __attribute__((always_inline)) {
                             constexpr size_t items_a_line = 64 / sizeof(array[0]);
                             if (first + lines * items_a_line > array.size()) return;
                             for (size_t line = 0; line < lines; ++line)
                               __builtin_prefetch(&array[first + line * items_a_line], 1);
                           };
    const int64_t face = cells_.face_offsets[row];
    fetch(cells_.vertices, 3 * cells_.vertex_offsets[row], 11);
    fetch(cells_.corners, first_corners_[row], 6);
    fetch(cells_.neighbours, face, 2);
    fetch(cells_.areas, face, 3);
    fetch(cells_.corner_offsets, face, 3);
    fetch(cells_.shifts, 3 * face, 4);
  }

  void write_cell(const CellView& cell, size_t row) noexcept {
    std::memcpy(&cells_.vertices[3 * cells_.vertex_offsets[row]], cell.vertices,
                cell.sizes.vertices * sizeof(Point3));
    const int64_t first_corner = first_corners_[row];
    std::copy_n(cell.corners, cell.sizes.corners, &cells_.corners[first_corner]);
    size_t i = cells_.face_offsets[row];
    for (const CellView::Face& face : std::span(cell.faces, cell.sizes.faces)) {
      cells_.neighbours[i] = face.bound < 0 ? face.bound : rows_[face.bound];
      cells_.areas[i] = face.area;
      cells_.corner_offsets[i] = first_corner + face.first_corner;
      if (!cells_.shifts.empty()) mesh_.names.write_shift(face.bound, 3, &cells_.shifts[3 * i]);
      ++i;
    }
  }

  Job& job_;
  const CellMesh<3>& mesh_;
  Stars stars_;
  std::span<const int32_t> rows_;  // by site
  size_t sites_a_task_;
  Array<CellRecords> records_;    // by task
  Array<int64_t> first_corners_;  // by row
  Polyhedra cells_;
};

}  // namespace

Polyhedra voronoi_polyhedra(Job& job, const PointSet& points, const CellRequest& request) {
  Polyhedra cells;
  Array<int32_t> owners =
      read_cells<3>(job, points, request, "3-D Voronoi cells", [&](CellMesh<3>& mesh) {
        cells = {};
        cells = Assembly(job, mesh).assemble();
        return CellVertices{cells.vertex_offsets, cells.vertices};
      });
  cells.lowest_rows = std::move(owners);
  job.for_ranges(points.count(), size_t{1} << 16, [&](size_t begin, size_t end) {
    for (size_t row = begin; row < end; ++row) {
      const bool is_empty = cells.face_offsets[row] == cells.face_offsets[row + 1];
      if (is_empty) std::copy_n(points.coords()[row], 3, &cells.centroids[3 * row]);
    }
  });
  return cells;
}

}  // namespace kith::impl
