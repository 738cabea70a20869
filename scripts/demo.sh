#!/usr/bin/env bash
# Finds every large city's nearest cities, and draws them: demo.sh KITH [PICTURE].
set -euo pipefail

kith=$1
picture=${2:-$(dirname "$(dirname "$kith")")/demo.svg}
cities=$(dirname "$0")/../examples/data/large-cities.csv

# Each line is row,neighbour,distance,"city","its neighbour", nearest first.
"$kith" nearest "$cities" --metric great-circle -k 3 --label name --quiet \
  --svg "$picture" --title "Every large city's three nearest" |
  awk -F '"' '
    function show(row) { printf "  %s: %s\n", city[row], near[row] }
    NR > 1 {
      split($1, numbers, ",")
      row = numbers[1]
      if (!(row in city)) {
        cities++
        city[row] = $2
        row_of[$2] = row
        gap[row] = numbers[3] + 0
      }
      near[row] = near[row] (near[row] == "" ? "" : ", ") sprintf("%s %.0f km", $4, numbers[3])
    }
    END {
      if (cities == 0) exit 1
      printf "Found the 3 nearest of each of %d cities, by great-circle distance.\n\n", cities
      count = split("Lisbon,Nairobi,Tokyo,Chicago,Buenos Aires", chosen, ",")
      for (i = 1; i <= count; i++) show(row_of[chosen[i]])
      print "\nThe most remote:\n"
      for (i = 1; i <= 3; i++) {
        farthest = 0
        for (row in gap) if (gap[row] > gap[farthest]) farthest = row
        show(farthest)
        gap[farthest] = 0
      }
    }'

cat <<END

Picture: $picture
Data: cities of 50,000 people or more, from GeoNames (CC BY 4.0).
Try your own file: $kith nearest FILE --columns x,y -k 2
END
