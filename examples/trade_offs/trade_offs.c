/* Picks the trade-offs from a table of made-up flights, and says what beats each of the others. */
#include <kith/kith.h>
#include <stdio.h>

enum { FLIGHTS = 7, COLUMNS = 3, CELLS = FLIGHTS * COLUMNS };

int main(void) {
  const char names[] = "ABCDEFG";
  /* The price, the hours and the kilograms of luggage: cheap, quick and generous is best. */
  const int32_t senses[COLUMNS] = {-1, -1, +1};
  const double table[CELLS] = {
      420, 11.5, 23, /* A */
      310, 17.0, 10, /* B */
      450, 12.0, 23, /* C */
      690, 8.5,  32, /* D */
      455, 16.0, 20, /* E */
      420, 11.5, 23, /* F */
      700, 9.0,  23, /* G */
  };
  const int32_t rule = KITH_DOMINANCE_PARETO;
  int32_t fronts[FLIGHTS];
  int64_t rivals[FLIGHTS];

  kith_points* points = NULL;
  kith_dominance_index* index = NULL;
  kith_error* error = kith_points_from_f64(table, CELLS, COLUMNS, NULL, &points);
  if (!error) error = kith_fronts(points, rule, senses, COLUMNS, NULL, fronts, FLIGHTS);
  if (!error) error = kith_dominance_index_build(points, NULL, 0, senses, COLUMNS, NULL, &index);
  if (!error) {
    error = kith_dominance_index_dominators(index, table, CELLS, rule, NULL, rivals, FLIGHTS);
  }
  kith_dominance_index_free(index);
  kith_points_free(points);
  if (error) {
    fprintf(stderr, "%s\n", kith_error_message(error));
    kith_error_free(error);
    return 1;
  }

  for (int row = 0; row < FLIGHTS; ++row) {
    if (fronts[row] == 0) {
      printf("%c: worth a look\n", names[row]);
    } else {
      printf("%c: front %d, beaten by %c\n", names[row], (int)fronts[row], names[rivals[row]]);
    }
  }
  return 0;
}
