#!/usr/bin/env bash
# A CMake project fetches Kith from a git URL.
# shellcheck source=tests/bindings/user.sh
source "$(dirname "$0")/user.sh"
publish_repository

launcher="$root/tests/bindings/reuse_object.sh;$root/build/release/src/CMakeFiles/kith_objects.dir"
cmake -S cmake_user -B fetched -G Ninja "-DKITH_URL=$repository" \
  "-DCMAKE_CXX_COMPILER_LAUNCHER=$launcher"
cmake --build fetched | tail -n 20
expect_same_bits fetched/user
expect_output "$home/fetched/" ldd fetched/user
