#!/usr/bin/env bash
# Builds and runs one benchmark suite, or all of them and then their summary:
# bench.sh DATA [SUITE [ONLY]]. The tables of whole suites are kept in build/bench.
set -euo pipefail
cd "$(dirname "$0")/.."

data=$1
suites=("${@:2:1}")
if ((${#suites[@]} == 0)); then
  for folder in tests/bench/*/main.cpp; do
    suites+=("$(basename "$(dirname "$folder")")")
  done
fi

cmake --build --preset release --target "${suites[@]/#/bench_}" >&2
mkdir -p build/bench
for suite in "${suites[@]}"; do
  [[ ! -f tests/bench/$suite/prepare.sh ]] || "tests/bench/$suite/prepare.sh" >&2
  if (($# > 2)); then
    "build/release/bin/bench_$suite" "$data" "$3"
  else
    "build/release/bin/bench_$suite" "$data" | tee "build/bench/$suite.md"
  fi
done
# Debian's own Python is the one that has its Matplotlib.
(($# > 1)) || /usr/bin/python3 -B tests/bench/summary/summarise.py build/bench
