/* Prints the exact results of a run of calls on seeded points, one number a line and doubles as
 * their bits. The programs beside this one must print the same in Java, C# and Go. */
#include <inttypes.h>
#include <kith/kith.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 2000, DIM = 3, VALUES = COUNT * DIM, K = 4, PLACES = COUNT * K };

static double coords[VALUES];
static float narrow[VALUES];
static int32_t rows[PLACES];
static int64_t ids[PLACES];
static double distances[PLACES];

static void check(kith_error* error) {
  if (error == NULL) return;
  fprintf(stderr, "%s\n", kith_error_message(error));
  exit(1);
}

static void print_ints(const char* name, const int32_t* values, size_t count) {
  for (size_t i = 0; i < count; ++i) printf("%s %" PRId32 "\n", name, values[i]);
}

static void print_bits(const char* name, const void* values, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    int64_t bits = 0;
    memcpy(&bits, (const char*)values + i * sizeof bits, sizeof bits);
    printf("%s %" PRId64 "\n", name, bits);
  }
}

static void print_edges(const char* name, kith_edges* edges) {
  print_ints(name, kith_edges_first(edges), kith_edges_count(edges));
  print_ints(name, kith_edges_second(edges), kith_edges_count(edges));
  print_bits(name, kith_edges_distances(edges), kith_edges_count(edges));
  kith_edges_free(edges);
}

static void print_nearest(const char* name, const kith_points* points) {
  check(kith_all_nearest(points, K, NULL, rows, PLACES, distances, PLACES));
  print_ints(name, rows, PLACES);
  print_bits(name, distances, PLACES);
}

/* Knuth's linear congruence. The second half lies on a lattice, for the sake of ties. */
static void generate(void) {
  uint64_t state = 1;
  for (size_t i = 0; i < VALUES; ++i) {
    state = state * 6364136223846793005U + 1442695040888963407U;
    coords[i] = i < VALUES / 2 ? (double)(state >> 11) * 0x1p-53 : (double)(state >> 60) / 16;
    narrow[i] = (float)coords[i];
  }
}

static void print_metrics(void) {
  const double periods[DIM] = {1, 1, 1};
  kith_metric* metrics[2] = {NULL, NULL};
  check(kith_metric_periodic(1, periods, DIM, &metrics[0]));
  check(kith_metric_great_circle(1, &metrics[1]));
  kith_points* points[2] = {NULL, NULL};
  check(kith_points_from_f32(narrow, VALUES, DIM, metrics[0], &points[0]));
  check(kith_points_from_f64(coords, 2 * COUNT, 2, metrics[1], &points[1]));
  for (size_t i = 0; i < 2; ++i) {
    print_nearest(i == 0 ? "periodic-floats" : "sphere", points[i]);
    kith_points_free(points[i]);
    kith_metric_free(metrics[i]);
  }
}

static void print_index(const kith_points* points) {
  kith_index* index = NULL;
  check(kith_index_build(points, NULL, 0, NULL, &index));
  check(kith_index_nearest(index, coords, VALUES, K, NULL, ids, PLACES, distances, PLACES));
  print_bits("index", ids, PLACES);
  print_bits("index", distances, PLACES);
  kith_index_free(index);
}

static void print_clusters(const kith_points* points) {
  kith_edges* edges = NULL;
  check(kith_spanning_tree(points, NULL, &edges));
  print_edges("tree", edges);
  kith_condensed_tree* clusters = NULL;
  check(kith_hdbscan(points, 3, 5, NULL, &clusters));
  print_ints("hdbscan", kith_condensed_tree_labels(clusters), COUNT);
  print_bits("hdbscan", kith_condensed_tree_probabilities(clusters), COUNT);
  kith_condensed_tree_free(clusters);
}

static void print_dominance(const kith_points* points) {
  const int32_t senses[DIM] = {1, -1, 1};
  check(kith_fronts(points, KITH_DOMINANCE_PARETO, senses, DIM, NULL, rows, COUNT));
  print_ints("fronts", rows, COUNT);
  check(kith_weighted_ranks(points, coords, COUNT, KITH_DOMINANCE_WEAK, senses, DIM, NULL,
                            distances, COUNT));
  print_bits("weighted-ranks", distances, COUNT);
}

static void print_planar(void) {
  const double origin[] = {0, 0}, corner[] = {1, 1};
  kith_points* plane = NULL;
  kith_triangulation* mesh = NULL;
  kith_polygons* cells = NULL;
  check(kith_points_from_f64(coords, 2 * COUNT, 2, NULL, &plane));
  check(kith_delaunay(plane, NULL, &mesh));
  check(kith_voronoi_cells(plane, origin, 2, corner, 2, NULL, &cells));
  print_ints("delaunay", kith_triangulation_triangles(mesh), 3 * kith_triangulation_count(mesh));
  print_bits("voronoi", kith_polygons_vertices(cells), 2 * kith_polygons_vertex_count(cells));
  kith_polygons_free(cells);
  kith_triangulation_free(mesh);
  kith_points_free(plane);
}

int main(void) {
  generate();
  kith_points* points = NULL;
  kith_edges* edges = NULL;
  check(kith_points_from_f64(coords, VALUES, DIM, NULL, &points));
  print_nearest("nearest", points);
  print_metrics();
  check(kith_pairs_within(points, 0.0625, NULL, &edges));
  print_edges("pairs", edges);
  check(kith_closest_pairs(points, 300, NULL, &edges));
  print_edges("closest", edges);
  print_index(points);
  print_clusters(points);
  print_dominance(points);
  print_planar();
  kith_points_free(points);
  return 0;
}
