#!/usr/bin/env bash
# Adds new public names to the frozen record, under the current version: record.sh [LANGUAGE]...
# It refuses to record a removal or a change.
# shellcheck source=tests/abi/api.sh
source "$(dirname "$0")/api.sh"

(($# > 0)) || set -- c cpp java dotnet go
heading="# Since ${version%.*}"
for language in "$@"; do
  prepare_api "$language"
  compare_api "$language" || fail "The $language API may only grow"
  echo "$language: $(wc -l <"$scratch/added") added"
  [[ -s $scratch/added ]] || continue
  grep -qxF "$heading" "$frozen/$language.txt" || echo "$heading" >>"$frozen/$language.txt"
  cat "$scratch/added" >>"$frozen/$language.txt"
  if [[ $language == c ]]; then cp "$scratch/c.abi" "$frozen"; fi
done
