#!/usr/bin/env bash
# Prepares what one language's own tool needs from the built libkith: build.sh java | dotnet | go.
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "$0")/common.sh"

build_wrapper() {
  [[ -f $library ]] || fail "There is no $library: run ./run build first"
  [[ -f $work/build.ninja ]] ||
    cmake -S bindings -B "$work" -G Ninja "-DKITH_LIBRARY=$library" >/dev/null
  cmake --build "$work" --target "$1"
}

# bundle WRAPPER FOLDER: fills the folder with the wrapper, libkith, TBB and Highway.
bundle() {
  local wrapper=$work/lib$1.so folder=$2
  [[ $folder/lib$1.so -nt $wrapper ]] && return
  rm -rf "$folder"
  carry_dependencies "$wrapper" "$folder"
  carry "$wrapper" "$folder/lib$1.so"
}

case ${1:-} in
  java)
    scripts/bindings/generate.sh java
    build_wrapper kith_jni
    natives=$work/jar/META-INF/native/linux-$machine
    bundle kith_jni "$natives"
    [[ -f $natives/index ]] || (cd "$natives" && printf '%s\n' lib* >index)
    copy_licences "$work/jar/META-INF/licences"
    ;;
  dotnet)
    require_dotnet
    scripts/bindings/generate.sh dotnet
    build_wrapper kith_dotnet
    runtime=linux-${machine/x86_64/x64}
    bundle kith_dotnet "$work/nuget/runtimes/${runtime/aarch64/arm64}/native"
    copy_licences "$work/nuget/licences"
    ;;
  go)
    mkdir -p "$work/pkgconfig"
    cat >"$work/pkgconfig/kith.pc" <<EOF
Name: Kith
Description: The library in build/release
Version: $version
Libs: -L${library%/*} -Wl,-rpath,${library%/*} -lkith
Cflags: -I$root/include
EOF
    ;;
  *) fail "Usage: $0 java | dotnet | go" ;;
esac
