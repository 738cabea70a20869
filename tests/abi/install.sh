#!/usr/bin/env bash
# Installs a build, moves it, and builds a program with its CMake package and with its pkg-config
# file: install.sh BUILD_DIR VERSION.
set -euo pipefail
build=$1
version=$2
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

cmake --install "$build" --prefix first >/dev/null
mv first moved

cat >user.c <<'END'
#include <kith/kith.h>
#include <stdio.h>
int main(void) {
  printf("%s %d.%d.%d\n", kith_version(), KITH_VERSION_MAJOR, KITH_VERSION_MINOR, KITH_VERSION_PATCH);
  return 0;
}
END
cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.22)
project(User C)
find_package(Kith $version REQUIRED)
add_executable(user user.c)
target_link_libraries(user PRIVATE Kith::kith)
END
cmake -S . -B by-cmake -G Ninja -DCMAKE_PREFIX_PATH="$scratch/moved" >/dev/null
cmake --build by-cmake >/dev/null
diff <(by-cmake/user) <(echo "$version $version")

PKG_CONFIG_PATH=$(dirname "$(find "$scratch/moved" -name kith.pc)")
export PKG_CONFIG_PATH
read -ra flags <<<"$(pkg-config --cflags --libs "kith = $version")"
cc user.c -o by-pkg-config "${flags[@]}" -Wl,-rpath,"$(pkg-config --variable=libdir kith)"
diff <(./by-pkg-config) <(echo "$version $version")
