#include "tessellation/cell_mesh.hpp"

#include "core/serial_loop.hpp"
#include "spatial/splitters/morton.hpp"
#include "tessellation/periodic_box.hpp"

namespace kith::impl {
namespace {

constexpr const char* what = "the Voronoi cells";
constexpr size_t items_a_task = size_t{1} << 14;

template <size_t Dim>
Rows<double> as_rows(const Array<std::array<double, Dim>>& points) noexcept {
  return {reinterpret_cast<const double*>(points.data()), points.size(), Dim, Dim};
}

void require_radii(std::span<const double> radii, size_t count) {
  require(radii.size() == count, "radii has length ", radii.size(), ", but needs ", count);
  for (size_t row = 0; row < count; ++row) {
    require(radii[row] >= 0 && is_valid_coordinate(radii[row]), "radii[", row, "] is ", radii[row],
            ", but must be from 0 to 1e150");
  }
}

// Of equal points, the first with the largest radius has the cell.
template <size_t Dim>
void prefer_large_radii(Job& job, std::span<const double> radii, Sites<Dim>& sites) {
  Array<int32_t>& owners = sites.lowest_rows;
  if (sites.count() == owners.size()) return;
  auto winners = job.array<int32_t>(owners.size(), what);  // by lowest row
  for_each_in_order(job, owners.size(), 0, [&](size_t row) {
    int32_t& winner = winners[owners[row]];
    if (std::cmp_equal(owners[row], row) || radii[row] > radii[winner])
      winner = static_cast<int32_t>(row);
  });
  for (Array<int32_t>* rows : {&owners, &sites.rows}) {
    for_each_in_order(job, rows->size(), 0, [&](size_t i) { (*rows)[i] = winners[(*rows)[i]]; });
  }
}

// The corners of a simplex round the cube that holds the sites and the walls. Each is farther from
// every point of that cube than its diagonal is long. They are round numbers, so that exact tests
// on a lattice stay short.
template <size_t Dim>
void write_guards(Bounds<Dim> bounds, const std::array<double, 2 * Dim>& walls,
                  std::array<double, Dim>* guards) {
  constexpr double directions[2][4][3] = {{{-1, -1}, {1, -1}, {0, 2}},
                                          {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}}};
  bounds.add(&walls[0], &walls[Dim]);
  double side = 0x1p-1060;
  for (size_t axis = 0; axis < Dim; ++axis) {
    const double size = std::max(-bounds.lows[axis], bounds.highs[axis]);
    side = std::max({side, bounds.highs[axis] - bounds.lows[axis], 0x1p-40 * size});
  }
  const double distance = std::ldexp(1.0, std::ilogb(side) + 2);
  const double unit = distance / 64;
  for (size_t axis = 0; axis < Dim; ++axis) {
    const double centre = std::round((bounds.lows[axis] + bounds.highs[axis]) / 2 / unit) * unit;
    for (size_t i = 0; i <= Dim; ++i)
      guards[i][axis] = centre + directions[Dim - 2][i][axis] * distance;
  }
}

template <size_t Dim>
class CellReader {
 public:
  using Point = std::array<double, Dim>;
  using Read = FunctionRef<CellVertices(CellMesh<Dim>&)>;

  CellReader(Job& job, const CellRequest& request, const PeriodicBox<Dim>& box, Read read)
      : job_(job), request_(request), box_(box), read_(read) {}

  // `sites` are in spatial order.
  CellVertices read(std::span<const Point> sites, const SiteNames& names) {
    const size_t count = sites.size() + Dim + 1;
    if (count > most_rows)
      fail(ErrorCode::unsupported, "there are too many sites for cells: ", count);
    auto points = job_.array<Point>(count, what);
    auto ranks = job_.array<int32_t>(count, what);
    auto radii = job_.array<double>(request_.radii ? count : 0, what);
    Bounds<Dim> bounds;
    for_each_in_order(job_, count, 0.01, [&](size_t site) {
      const bool is_guard = site >= sites.size();
      ranks[site] = static_cast<int32_t>(site);
      if (request_.radii) radii[site] = is_guard ? 0 : (*request_.radii)[names.rows[site]];
      if (is_guard) return;
      points[site] = sites[site];
      bounds.add(sites[site].data(), sites[site].data());
    });
    CellMesh<Dim> mesh{
        {points.data(), ranks.data(), request_.radii ? radii.data() : nullptr, count},
        names,
        box_.walls(),
        {}};
    write_guards(bounds, mesh.walls, &points[sites.size()]);
    {
      const Stage stage(job_, 0.35);
      mesh.simplices = build_simplex_mesh(job_, mesh.sites, true);
    }
    const Stage stage(job_, 0.64);
    return read_(mesh);
  }

  void read_periodic(const Sites<Dim>& sites) {
    Array<uint64_t> possible;
    {
      const Stage stage(job_, 0.9);
      const Array<uint64_t> likely = box_.likely_images(job_, sites);
      possible = box_.possible_images(job_, sites, read_with_images(sites, likely));
      const auto has_all = [](uint64_t has, uint64_t needs) { return (needs & ~has) == 0; };
      if (std::ranges::equal(likely, possible, has_all)) return;
    }
    const Stage stage(job_, 0.1);
    read_with_images(sites, possible);
  }

 private:
  CellVertices read_with_images(const Sites<Dim>& sites, std::span<const uint64_t> codes) {
    size_t count = 0;
    for (const uint64_t set : codes) count += std::popcount(set);
    if (count > most_rows)
      fail(ErrorCode::unsupported, "there are too many images for cells: ", count);
    auto sources = job_.array<std::pair<int32_t, uint8_t>>(count, what);  // a row and a code
    Sites<Dim> all;
    {
      const Stage stage(job_, 0.03);
      auto points = job_.array<Point>(count, what);
      size_t place = 0;
      for_each_in_order(job_, sites.count(), 0, [&](size_t site) {
        for (uint64_t rest = codes[site]; rest != 0; rest &= rest - 1, ++place) {
          const auto code = static_cast<uint8_t>(std::countr_zero(rest));
          points[place] = box_.image(sites.points[site], code);
          sources[place] = {sites.rows[site], code};
        }
      });
      all = find_sites<Dim>(job_, as_rows(points));
    }
    auto images = job_.array<uint8_t>(count, what);
    job_.for_ranges(count, items_a_task, [&](size_t begin, size_t end) {
      for (size_t site = begin; site < end; ++site) {
        const auto [row, code] = sources[all.rows[site]];
        all.rows[site] = row;
        images[site] = code;
      }
    });
    return read(all.points, {all.rows, images.data(), sites.lowest_rows.size()});
  }

  Job& job_;
  const CellRequest& request_;
  const PeriodicBox<Dim>& box_;
  Read read_;
};

}  // namespace

template <size_t Dim>
Array<int32_t> read_cells(Job& job, const PointSet& points, const CellRequest& request,
                          const char* problem, FunctionRef<CellVertices(CellMesh<Dim>&)> read) {
  require_axes(points, Dim, problem);
  const std::span<const double> periods = points.metric().periods();
  if (periods.empty() || points.metric() != Metric::periodic(2, periods)) {
    points.metric().require_euclidean(problem);
  }
  job.require_method(problem, {Method::celltree});
  const PeriodicBox<Dim> box(clipping_box<Dim>(request.lows, request.highs), periods);
  if (request.radii) require_radii(*request.radii, points.count());

  Sites<Dim> sites;
  {
    const Stage stage(job, 0.03);
    auto wrapped = job.array<std::array<double, Dim>>(periods.empty() ? 0 : points.count(), what);
    job.for_ranges(wrapped.size(), items_a_task, [&](size_t begin, size_t end) {
      for (size_t row = begin; row < end; ++row) wrapped[row] = box.wrapped(points.coords()[row]);
    });
    sites = find_sites<Dim>(job, periods.empty() ? points.coords() : as_rows(wrapped));
    if (request.radii) prefer_large_radii(job, *request.radii, sites);
  }
  const Stage stage(job, 0.97);
  CellReader<Dim> reader(job, request, box, read);
  if (sites.count() != 0 &&
      std::ranges::any_of(periods, [](double period) { return period != infinity; })) {
    reader.read_periodic(sites);
  } else {
    reader.read(sites.points, {sites.rows, nullptr, points.count()});
  }
  return std::move(sites.lowest_rows);
}

template Array<int32_t> read_cells<2>(Job&, const PointSet&, const CellRequest&, const char*,
                                      FunctionRef<CellVertices(CellMesh<2>&)>);
template Array<int32_t> read_cells<3>(Job&, const PointSet&, const CellRequest&, const char*,
                                      FunctionRef<CellVertices(CellMesh<3>&)>);

}  // namespace kith::impl
