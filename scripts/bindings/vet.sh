#!/usr/bin/env bash
# Runs go vet on all Go code but SWIG's. It needs Kith's headers, but no built library.
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "$0")/common.sh"

scripts/bindings/build.sh go
mapfile -t folders < <(git ls-files --cached --others --exclude-standard '*.go' |
  grep -v ^bindings/ | xargs -r dirname | sort -u)
cd bindings/go
with_built_library go vet .
for folder in "${folders[@]}"; do
  with_built_library go vet "$root/$folder"/*.go
done
