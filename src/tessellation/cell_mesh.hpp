// The triangulation that clipped, periodic and power cells are read from.
//
// Far-off *guard* sites enclose the others. No point of the box is theirs, but they make every cell
// bounded, and leave no special case for sites that are few or flat.
//
// On a wrapping axis the sites near each side are copied a period along, as *images*. Cells made
// with too few images contain the true ones. So an image can matter only if its cell, so made,
// reaches those of the sites. If one that does was left out, a second attempt with all such is
// right.
#pragma once

#include <optional>

#include "tessellation/simplex_mesh.hpp"
#include "tessellation/sites.hpp"

namespace kith::impl {

struct CellRequest {
  std::span<const double> lows;
  std::span<const double> highs;
  std::optional<std::span<const double>> radii;  // by row, for power cells
};

/// What the sites of a triangulation are called in a result. Guards have no name.
struct SiteNames {
  bool is_image(size_t site) const noexcept { return images != nullptr && images[site] != 0; }
  /// Writes how many periods along each axis a site is from its row's. A wall, which is negative,
  /// gets zeros.
  void write_shift(int32_t site, size_t dim, int32_t* shift) const noexcept {
    for (size_t axis = 0; axis < dim; ++axis)
      shift[axis] = site < 0 ? 0 : step_of(images[site], axis);
  }
  /// An image's code has two bits an axis.
  static constexpr int32_t step_of(unsigned code, size_t axis) noexcept {
    return static_cast<int32_t>(code >> 2 * axis & 1) -
           static_cast<int32_t>(code >> (2 * axis + 1) & 1);
  }

  std::span<const int32_t> rows;    // by site
  const uint8_t* images = nullptr;  // by site: its code; null if no axis wraps
  size_t row_count = 0;
};

template <size_t Dim>
struct CellMesh {
  SiteSpan<Dim> sites;  // the guards are last
  SiteNames names;
  std::array<double, 2 * Dim> walls;  // out of reach on a wrapping axis
  SimplexMesh<Dim> simplices;
};

/// The vertices of finished cells, by row.
struct CellVertices {
  std::span<const int64_t> offsets;
  std::span<const double> coords;
};

/// Checks the request for `problem`, and calls `read` once or twice; the last call's cells are
/// right. Returns, for each row, the row that has the cell of its point. For 2 and 3 axes.
template <size_t Dim>
Array<int32_t> read_cells(Job& job, const PointSet& points, const CellRequest& request,
                          const char* problem, FunctionRef<CellVertices(CellMesh<Dim>&)> read);

}  // namespace kith::impl
