#!/usr/bin/env bash
# A compiler launcher for install_cmake.sh: reuse_object.sh OBJECTS COMPILER ARGUMENTS...
#
# The library's sources all get the same flags, so compiling a few shows that a parent project can
# compile them. The others take minutes, and are copied from OBJECTS, a build of the same sources.
set -euo pipefail
objects=$1
shift
output=$(printf '%s\n' "$@" | grep -x -A 1 -- -o | tail -n 1)
name=${output#*/kith_objects.dir/}
case $name in
  capi/points.cpp.o | core/sort.cpp.o | storage/* | "$output") exec "$@" ;;
  *) cp "$objects/$name" "$output" ;;
esac
