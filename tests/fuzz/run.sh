#!/usr/bin/env bash
# Runs one fuzzer from its seeds: run.sh PROGRAM SECONDS [CORPUS]. With a folder for the corpus it
# explores at random and keeps what it learns; without one it always takes the same path.
set -euo pipefail
program=$1
name=${program##*/fuzz_}
here=$(dirname "$0")
flags=("-max_total_time=$2" -max_len=2048 -timeout=60 -verbosity=0 -print_final_stats=1
  "-artifact_prefix=$program-")

if (($# > 2)); then
  corpus=$3
  mkdir -p "$corpus"
else
  corpus=$(mktemp -d)
  trap 'rm -rf "$corpus"' EXIT
  flags+=(-seed=1)
fi
folders=("$corpus")
if [[ -d $here/seeds/$name ]]; then
  folders+=("$here/seeds/$name")
  flags+=("-dict=$here/tables.dict")
else
  # These inputs are lists of choices, and short ones make only tiny sets.
  flags+=(-len_control=0)
fi
"$program" "${flags[@]}" "${folders[@]}"
