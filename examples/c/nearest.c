/* Finds each city's nearest city by great-circle distance. */
#include <kith/kith.h>
#include <stdio.h>

enum { CITIES = 4 };

int main(void) {
  const char* names[CITIES] = {"Lisbon", "Madrid", "Paris", "London"};
  const double places[2 * CITIES] = {38.72, -9.14, 40.42, -3.70, 48.86, 2.35, 51.51, -0.13};
  int32_t nearest[CITIES];
  double kilometres[CITIES];

  kith_metric* earth = NULL;
  kith_points* points = NULL;
  kith_error* error = kith_metric_great_circle(6371.0088, &earth);
  if (!error) error = kith_points_from_f64(places, 2 * CITIES, 2, earth, &points);
  if (!error) error = kith_all_nearest(points, 1, NULL, nearest, CITIES, kilometres, CITIES);
  kith_points_free(points);
  kith_metric_free(earth);
  if (error) {
    fprintf(stderr, "%s\n", kith_error_message(error));
    kith_error_free(error);
    return 1;
  }

  for (int city = 0; city < CITIES; ++city) {
    printf("%s: %s, %.0f km\n", names[city], names[nearest[city]], kilometres[city]);
  }
  return 0;
}
