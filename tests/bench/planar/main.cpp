// Jobs: delaunay, cells, cells3d, scale.
#include <kith/kith.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bench/planar/peers.hpp"
#include "bench/support/measure.hpp"
#include "bench/support/suite.hpp"

using namespace kith;
using namespace kith::bench;

namespace {

const std::vector<std::string> planar_sets = {"uniform-2d", "cities", "circuit"};

size_t count_triangles(const Cloud& cloud, size_t thread_count = threads) {
  return delaunay(Points(cloud.coords, 2), Options().threads(thread_count)).count();
}

// The cloud's bounds and a thousandth more, as Voro++ drops points on a high wall.
std::vector<double> box_round(const Cloud& cloud) {
  std::vector<double> box(2 * cloud.dim);
  for (size_t axis = 0; axis < cloud.dim; ++axis) {
    double low = cloud[0][axis];
    double high = low;
    for (size_t row = 0; row < cloud.count(); ++row) {
      low = std::min(low, cloud[row][axis]);
      high = std::max(high, cloud[row][axis]);
    }
    box[axis] = low - (high - low) / 1000;
    box[cloud.dim + axis] = high + (high - low) / 1000;
  }
  return box;
}

void compare_triangulations(const Suite& suite) {
  Table table("Delaunay triangulation, ms",
              {"Kith", "Kith, one thread", "CGAL", "× CGAL", "× CGAL, one thread"});
  suite.for_sets(planar_sets, [&](const Cloud& cloud) {
    size_t counts[3] = {};
    const auto times = median_times({[&] { counts[0] = count_triangles(cloud); },
                                     [&] { counts[1] = count_triangles(cloud, 1); },
                                     [&] { counts[2] = cgal_delaunay(cloud); }});
    // The peer breaks ties its own way, so only the counts can be compared.
    require_agreement(counts[0] == counts[2] && counts[1] == counts[2], cloud.name);
    table.add_row(cloud.name,
                  {times[0], times[1], times[2], times[2] / times[0], times[2] / times[1]});
  });
}

void compare_planar_cells(const Suite& suite) {
  Table table("Clipped planar cells, triangulation included, ms",
              {"cells", "triangulation", "× the triangulation's time"});
  suite.for_sets(planar_sets, [&](const Cloud& cloud) {
    const std::vector<double> box = box_round(cloud);
    const auto cells = [&] {
      return voronoi_cells(Points(cloud.coords, 2), std::span(box).first(2), std::span(box).last(2),
                           Options().threads(threads));
    };
    const auto times = median_times({[&] { cells(); }, [&] { count_triangles(cloud); }});
    const Polygons result = cells();
    const double area = std::reduce(result.areas().begin(), result.areas().end());
    require_agreement(std::abs(area / (box[2] - box[0]) / (box[3] - box[1]) - 1) < 1e-10,
                      cloud.name);
    table.add_row(cloud.name, {times[0], times[1], times[0] / times[1]});
  });
}

void compare_cells_in_3d(const Suite& suite) {
  Table table("3-D cells, ms", {"Kith", "Voro++", "× Voro++"});
  suite.for_sets({"ribosome", "uniform-3d"}, [&](const Cloud& cloud) {
    const std::vector<double> box = box_round(cloud);
    std::vector<double> volumes;
    size_t faces = 0;
    VoroCells peer;
    const auto times =
        median_times({[&] {
                        const Polyhedra cells =
                            voronoi_cells_3d(Points(cloud.coords, 3), std::span(box).first(3),
                                             std::span(box).last(3), Options().threads(threads));
                        volumes.assign(cells.volumes().begin(), cells.volumes().end());
                        faces = cells.face_count();
                      },
                      [&] { peer = voro_cells(cloud, box); }});
    // The peer's tolerance drops some of the smallest faces.
    const auto is_close = [](double a, double b) { return std::abs(a - b) <= 1e-4 * a; };
    require_agreement(std::ranges::equal(volumes, peer.volumes, is_close) &&
                          is_close(static_cast<double>(faces), static_cast<double>(peer.faces)),
                      cloud.name);
    table.add_row(cloud.name, {times[0], times[1], times[1] / times[0]});
  });
}

void measure_scale() {
  const Cloud small = test::uniform_cloud(1'000'000, 2, 1);
  const Cloud large = test::uniform_cloud(10'000'000, 2, 1);
  const double bytes = peak_memory([&] { count_triangles(large); });
  const auto times =
      median_times({[&] { count_triangles(small); }, [&] { count_triangles(large); }});
  Table table("Delaunay triangulation at scale",
              {"1 million, ms", "10 million, ms", "ratio", "bytes a point"});
  table.add_row("uniform-2d", {times[0], times[1], times[1] / times[0],
                               bytes / static_cast<double>(large.count())});
}

}  // namespace

int main(int argc, char** argv) {
  return run_suite(argc, argv, [](const Suite& suite) {
    if (suite.wants("delaunay")) compare_triangulations(suite);
    if (suite.wants("cells")) compare_planar_cells(suite);
    if (suite.wants("cells3d")) compare_cells_in_3d(suite);
    if (suite.wants("scale")) measure_scale();
  });
}
