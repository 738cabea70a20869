#!/usr/bin/env bash
# Runs 32 threads that query, change, cancel and close under collector pressure, and fails on a
# wrong answer or on memory that grows: soak.sh [java | dotnet | go | all] [SECONDS].
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "$0")/common.sh"

languages=("${1:-all}")
seconds=${2:-300}
[[ ${languages[0]} =~ ^(java|dotnet|go|all)$ && $seconds =~ ^[1-9][0-9]*$ ]] ||
  fail "Usage: $0 [java | dotnet | go | all] [SECONDS]"
[[ ${languages[0]} != all ]] || languages=(java dotnet go)

for language in "${languages[@]}"; do
  scripts/bindings/build.sh "$language"
  case $language in
    java)
      mvn --quiet -f bindings/java test-compile
      soak_java "$seconds"
      ;;
    dotnet)
      KITH_SOAK_SECONDS=$seconds test_dotnet --filter SoakTests --logger 'console;verbosity=detailed'
      ;;
    go)
      # Not under the race detector, as the short form is, so that the memory is Kith's and Go's.
      with_built_library env -C bindings/go \
        go test -v -count=1 -timeout "$((seconds + 180))s" -run TestSoak . -soak "$seconds"
      ;;
  esac
done
