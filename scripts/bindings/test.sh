#!/usr/bin/env bash
# Builds one binding and runs its tests: test.sh java | dotnet | go [FILTER]. The filter names test
# classes, or in Go test functions.
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "$0")/common.sh"

language=${1:-}
filter=${2:-}
scripts/bindings/build.sh "$language"
# An arena for each of the soak's threads would still be filling when its three seconds end.
export MALLOC_ARENA_MAX=2

test_java() {
  # The JVM only prints what -Xcheck:jni finds, and past Surefire, so it is sent to a file.
  local log=$work/check-jni.log
  rm -f "$log"
  mvn -f bindings/java test ${filter:+"-Dtest=$filter"} "-Dtest.jvmOptions=-Xcheck:jni \
    -XX:+UnlockDiagnosticVMOptions -XX:-DisplayVMOutput -XX:+LogVMOutput -XX:LogFile=$log"
  grep -q Xcheck:jni "$log" || fail "The tests did not run under -Xcheck:jni"
  if grep -E 'WARNING|Warning|FATAL' "$log"; then fail "-Xcheck:jni found the faults above"; fi
  [[ -n $filter ]] || soak_java 3
}

case $language in
  java) test_java ;;
  dotnet) test_dotnet ${filter:+--filter "$filter"} ;;
  go)
    cd bindings/go
    with_built_library go test -race -count=1 ${filter:+-run "$filter"} .
    ;;
esac
