#include "support/calls/entries.hpp"

#include <cmath>

#define KITH_ENTRY(dim, function, variant, ...)                                                   \
  Entry {                                                                                         \
    #function, variant, []([[maybe_unused]] Scene& s) { return attempt(function, __VA_ARGS__); }, \
        dim                                                                                       \
  }
#define CALL(function, ...) KITH_ENTRY(0, function, "", __VA_ARGS__)
#define VARIANT(function, ...) KITH_ENTRY(0, function, __VA_ARGS__)
#define PLANAR(function, ...) KITH_ENTRY(2, function, "", __VA_ARGS__)
#define MAKES(type) Makes(kith_##type##_free)

namespace kith::test {
namespace {

using namespace argument;
using Rows = Fills<int32_t>;
using Longs = Fills<int64_t>;
using Reals = Fills<double>;
using Flags = Fills<uint8_t>;
using ChosenMethod = Writes<int32_t, true>;

constexpr CallersOptions how;
constexpr size_t k = 10;
constexpr size_t one = 1;
constexpr size_t no_cap = 0;
constexpr size_t cones = 8;
constexpr size_t permutations = 3;
constexpr int64_t seed = 1;
constexpr int32_t pareto = KITH_DOMINANCE_PARETO;
constexpr std::span<const int32_t> no_senses;
constexpr std::span<const int64_t> no_ids;
constexpr double periods[] = {1, 2};

// So few that a change is made point by point, where a larger one packs the tree again.
size_t few(const Scene& s) { return s.count() / 16; }
Scene::Numbers few_places(const Scene& s) { return s.queries().first(few(s) * s.dim()); }
Changes<PointIndex> changed(const Scene& s) { return {s.new_index()}; }
Changes<Options> options() { return {}; }

}  // namespace

const std::vector<Entry>& all_entries() {
  static const std::vector<Entry> entries{
      CALL(kith_options_create, MAKES(options)),
      CALL(kith_options_set_threads, options(), one),
      CALL(kith_options_set_method, options(), int32_t{KITH_METHOD_CELLS}),
      CALL(kith_options_set_memory_limit, options(), size_t{1} << 30),
      CALL(kith_options_set_progress, options(), Changes<Progress>()),
      CALL(kith_options_set_instruction_set, options(), int32_t{KITH_INSTRUCTION_SET_PORTABLE}),
      CALL(kith_progress_create, MAKES(progress)),
      CALL(kith_metric_minkowski, 3.0, MAKES(metric)),
      CALL(kith_metric_periodic, 2.0, std::span(periods), MAKES(metric)),
      CALL(kith_metric_great_circle, 1.0, MAKES(metric)),
      CALL(kith_points_from_f64, s.coords(), s.dim(), s.metric(), MAKES(points)),
      CALL(kith_points_from_f32, s.floats(), s.dim(), s.metric(), MAKES(points)),
      CALL(kith_points_borrow_f64, s.coords(), s.dim(), s.dim(), s.metric(), MAKES(points)),
      CALL(kith_points_borrow_f32, s.floats(), s.dim(), s.dim(), s.metric(), MAKES(points)),

      CALL(kith_all_nearest, s.points(), k, how, Rows(s.count() * k), Reals(s.count() * k)),
      CALL(kith_all_nearest_ties, s.points(), how, MAKES(row_lists)),
      CALL(kith_nearest_graph, s.points(), k, int32_t{KITH_SYMMETRY_UNION}, how, MAKES(edges)),
      CALL(kith_pairs_within, s.points(), s.radius(), how, MAKES(edges)),
      CALL(kith_count_pairs_within, s.points(), s.radius(), how, Writes<int64_t>()),
      CALL(kith_closest_pairs, s.points(), one, how, MAKES(edges)),
      VARIANT(kith_closest_pairs, "one a point", s.points(), s.count(), how, MAKES(edges)),
      CALL(kith_closest_triple, s.points(), int32_t{KITH_TRIPLE_PERIMETER}, how, Rows(3),
           Writes<double>()),
      CALL(kith_farthest_pair, s.points(), how, MAKES(edges)),
      CALL(kith_method_for_all_nearest, s.points(), k, how, ChosenMethod()),
      CALL(kith_method_for_pairs_within, s.points(), s.radius(), how, ChosenMethod()),
      CALL(kith_method_for_closest_pairs, s.points(), one, how, ChosenMethod()),
      CALL(kith_nearest_foreign, s.points(), s.labels(), how, Rows(s.count()), Reals(s.count())),
      CALL(kith_closest_foreign_pair, s.points(), s.labels(), how, MAKES(edges)),
      CALL(kith_closest_pair_between, s.points(), s.others(), how, MAKES(edges)),
      CALL(kith_pairs_between, s.points(), s.others(), s.radius(), how, MAKES(edges)),

      CALL(kith_spanning_tree, s.points(), how, MAKES(edges)),
      CALL(kith_reachability_tree, s.points(), k, how, MAKES(edges)),
      PLANAR(kith_yao_graph, s.points(), cones, how, Rows(s.count() * cones),
             Reals(s.count() * cones)),
      CALL(kith_single_linkage, s.points(), how, Reals(4 * (s.count() - 1))),
      CALL(kith_linkage_cut_by_count, s.linkage(), k, how, Rows(s.count())),
      CALL(kith_linkage_cut_by_distance, s.linkage(), s.radius() / 2, how, Rows(s.count())),
      CALL(kith_dbscan, s.points(), s.radius(), k / 2, how, Rows(s.count()), Flags(s.count())),
      CALL(kith_hdbscan, s.points(), k, k, how, MAKES(condensed_tree)),

      CALL(kith_index_create, s.dim(), s.metric(), MAKES(index)),
      CALL(kith_index_build, s.points(), no_ids, how, MAKES(index)),
      VARIANT(kith_index_build, "with ids", s.points(), s.ids(), how, MAKES(index)),
      CALL(kith_index_insert, changed(s), s.queries(), s.new_ids(), how),
      VARIANT(kith_index_insert, "a few", changed(s), few_places(s), s.new_ids().first(few(s)),
              how),
      CALL(kith_index_remove, changed(s), s.ids().first(s.count() / 2), how),
      VARIANT(kith_index_remove, "a few", changed(s), s.ids().first(few(s)), how),
      CALL(kith_index_move, changed(s), s.queries(), s.ids(), how),
      VARIANT(kith_index_move, "a few", changed(s), few_places(s), s.ids().first(few(s)), how),
      CALL(kith_index_contains, s.index(), s.ids(), Flags(s.count())),
      CALL(kith_index_coords, s.index(), s.ids(), Reals(s.coords().size())),
      CALL(kith_index_metric, s.index(), MAKES(metric)),
      CALL(kith_id_filter_only, s.ids(), MAKES(id_filter)),
      CALL(kith_id_filter_except, s.ids(), MAKES(id_filter)),
      CALL(kith_index_nearest, s.index(), s.queries(), k, how, Longs(s.count() * k),
           Reals(s.count() * k)),
      VARIANT(kith_index_nearest, "all from one query", s.index(), s.queries().first(s.dim()),
              s.count(), how, Longs(s.count()), Reals(s.count())),
      CALL(kith_index_nearest_where, s.index(), s.queries(), k, 2 * s.radius(), s.filter(), 0.0,
           how, Longs(s.count() * k), Reals(s.count() * k)),
      CALL(kith_index_within, s.index(), s.queries(), s.radii(), no_cap, how, MAKES(id_lists)),
      CALL(kith_index_count_within, s.index(), s.queries(), s.radii(), how, Longs(s.count())),
      CALL(kith_index_in_box, s.index(), s.lows(), s.highs(), how, MAKES(id_lists)),
      VARIANT(kith_index_in_box, "all in one box", s.index(), s.floor(), s.ceiling(), how,
              MAKES(id_lists)),
      CALL(kith_index_count_in_box, s.index(), s.lows(), s.highs(), how, Longs(s.count())),
      CALL(kith_index_save, s.index(), Replaces{s.path_to_replace()}),
      CALL(kith_index_load, s.saved_path(), how, MAKES(index)),
      CALL(kith_index_to_bytes, s.index(), how, MAKES(bytes)),
      CALL(kith_index_from_bytes, s.saved_bytes(), how, MAKES(index)),

      CALL(kith_region_index_from_balls, s.points(), s.radii(), s.ids(), how, MAKES(region_index)),
      CALL(kith_region_index_from_boxes, s.lows(), s.highs(), s.dim(), no_ids, how,
           MAKES(region_index)),
      CALL(kith_region_index_from_nearest, s.points(), k, no_ids, how, MAKES(region_index)),
      CALL(kith_region_index_holding, s.regions(), s.queries(), how, MAKES(id_lists)),
      CALL(kith_region_index_count_holding, s.regions(), s.queries(), how, Longs(s.count())),

      CALL(kith_ranks, s.points(), pareto, no_senses, how, Rows(s.count())),
      CALL(kith_ranks_against, s.points(), s.others(), pareto, no_senses, how, Rows(s.count())),
      CALL(kith_weighted_ranks, s.points(), s.weights(), pareto, no_senses, how, Reals(s.count())),
      CALL(kith_weighted_ranks_against, s.points(), s.others(), s.weights(), pareto, no_senses, how,
           Reals(s.count())),
      CALL(kith_maxima, s.points(), pareto, no_senses, how, Flags(s.count())),
      CALL(kith_fronts, s.points(), pareto, no_senses, how, Rows(s.count())),
      CALL(kith_kolmogorov_smirnov, s.points(), s.others(), no_senses, permutations, seed, how,
           Writes<double>(), Writes<double>()),
      CALL(kith_cramer_von_mises, s.points(), s.others(), no_senses, permutations, seed, how,
           Writes<double>(), Writes<double>()),
      CALL(kith_dominance_index_build, s.points(), s.ids(), no_senses, how, MAKES(dominance_index)),
      CALL(kith_dominance_index_ranks, s.dominance(), s.queries(), pareto, how, Longs(s.count())),
      CALL(kith_dominance_index_dominators, s.dominance(), s.queries(), pareto, how,
           Longs(s.count())),
      CALL(kith_dominance_index_in_box, s.dominance(), s.lows(), s.highs(), how, MAKES(id_lists)),
      CALL(kith_dominance_index_count_in_box, s.dominance(), s.lows(), s.highs(), how,
           Longs(s.count())),

      PLANAR(kith_delaunay, s.points(), how, MAKES(triangulation)),
      PLANAR(kith_triangulation_edges, s.triangulation(), how, MAKES(edges)),
      PLANAR(kith_triangulation_site_neighbours, s.triangulation(), how, MAKES(row_lists)),
      PLANAR(kith_triangulation_locate, s.triangulation(), s.queries(), how, Rows(s.count())),
      PLANAR(kith_voronoi, s.points(), how, MAKES(voronoi_diagram)),
      PLANAR(kith_voronoi_cells, s.points(), s.floor(), s.ceiling(), how, MAKES(polygons)),
      KITH_ENTRY(3, kith_voronoi_cells_3d, "", s.points(), s.floor(), s.ceiling(), how,
                 MAKES(polyhedra)),
  };
  return entries;
}

}  // namespace kith::test
