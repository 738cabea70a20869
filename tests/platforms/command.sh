#!/usr/bin/env bash
# The command writes the same bytes as that of build/release, and each loads the other's index.
# shellcheck source=tests/platforms/foreign.sh
source "$(dirname "$0")/foreign.sh"

export LC_ALL=C.UTF-8
ours() { "$native/kith" "$@"; }
theirs() { "${emulator[@]}" "$build/bin/kith$exe" "$@"; }

cp examples/data/large-cities.csv "städte 都市.csv"
cities=("städte 都市.csv" --columns "lat,lon")
points=(examples/data/points.csv --columns "x,y")

same_output() {
  ours "$@" >expected
  theirs "$@" >actual
  [[ -s expected ]] || fail "kith $* prints nothing"
  cmp expected actual || fail "kith $* differs"
}

same_output nearest "${cities[@]}" -k 3 --label name
same_output nearest "${cities[@]}" --metric great-circle
same_output pairs "${cities[@]}" --radius 0.1
same_output tree "${cities[@]}"
same_output linkage "${cities[@]}"
same_output fronts "${cities[@]}"
same_output delaunay "${cities[@]}"
same_output voronoi "${points[@]}"
theirs tree - --columns x,y <examples/data/points.csv | cmp - <(ours tree "${points[@]}")

# An output replaces an older file, and leaves nothing else.
mkdir ausgäbe
echo older >ausgäbe/木.csv
theirs tree "${cities[@]}" --output ausgäbe/木.csv --svg theirs.svg
ours tree "${cities[@]}" --svg ours.svg | cmp - ausgäbe/木.csv
cmp ours.svg theirs.svg
[[ $(ls -A ausgäbe) == 木.csv ]] || fail "Writing left files behind: $(ls -A ausgäbe)"
expect_failure "fehlt ü.csv" theirs tree "fehlt ü.csv"

# Ctrl-C leaves the older file. The table overfills a pipe, so the command is reading once cat has ended.
mkfifo pipe
env --default-signal=INT "${emulator[@]}" "$build/bin/kith$exe" tree - --columns lat,lon \
  --output ausgäbe/木.csv --svg ausgäbe/木.svg <pipe 2>last_words &
{
  cat "${cities[0]}"
  kill -INT $!
  if wait $!; then fail "Ctrl-C counts as success"; fi
} >pipe
expect_output "kith: cancelled" cat last_words
ours tree "${cities[@]}" | cmp - ausgäbe/木.csv
[[ $(ls -A ausgäbe) == 木.csv ]] || fail "Ctrl-C left files behind: $(ls -A ausgäbe)"

ours index build "${cities[@]}" --output "ours ü.kith"
theirs index build "${cities[@]}" --output "theirs ü.kith"
same_output index nearest "ours ü.kith" "${cities[@]}" -k 2
mv expected from_ours
same_output index nearest "theirs ü.kith" "${cities[@]}" -k 2
cmp expected from_ours
