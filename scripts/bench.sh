#!/usr/bin/env bash
# Builds and runs one benchmark suite, or all of them: bench.sh DATA [SUITE [ONLY]].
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
for suite in "${suites[@]}"; do
  [[ ! -f tests/bench/$suite/prepare.sh ]] || "tests/bench/$suite/prepare.sh" >&2
  "build/release/bin/bench_$suite" "$data" "${@:3}"
done
