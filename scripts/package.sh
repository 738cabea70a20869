#!/usr/bin/env bash
# Puts packages of the library in build/release into dist: package.sh [c | java | dotnet]...
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "$0")/bindings/common.sh"

dist=$root/dist
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
umask 022

install_c() {
  cmake --install build/release --strip --prefix "$1" >/dev/null
  copy_licences "$1/share/doc/kith/licences"
}

# TBB and Highway go in a folder of their own, so that unpacking replaces nobody else's.
package_tarball() {
  local name=kith-$version-linux-$machine installed
  install_c "$stage/$name"
  installed=$(find "$stage/$name" -type f -name 'libkith.so*')
  carry_dependencies "$library" "${installed%/*}/kith"
  patchelf --set-rpath "\$ORIGIN/kith" "$installed"
  tar -C "$stage" --owner=0 --group=0 --sort=name -czf "$dist/$name.tar.gz" "$name"
}

package_deb() {
  local tree=$stage/debian/kith architecture depends
  architecture=$(dpkg --print-architecture)
  install_c "$tree/usr"
  install -m 644 LICENSE "$tree/usr/share/doc/kith/copyright"
  mkdir "$tree/DEBIAN"
  echo "libkith 1 kith (>= $version)" >"$tree/DEBIAN/shlibs"
  echo "activate-noawait ldconfig" >"$tree/DEBIAN/triggers"
  printf 'Source: kith\n\nPackage: kith\nArchitecture: any\n' >"$stage/debian/control"
  depends=$(cd "$stage" && find debian/kith/usr -type f \( -name 'libkith.so*' -o -name kith \) \
    -exec dpkg-shlibdeps -O -xkith --warnings=0 {} +)
  cat >"$tree/DEBIAN/control" <<EOF
Package: kith
Version: $version
Architecture: $architecture
Maintainer: The Kith authors
Installed-Size: $(du -sk "$tree/usr" | cut -f 1)
Depends: ${depends#*=}
Section: science
Priority: optional
Description: exact closest-point and dominance problems in any dimension
 The C library with its C and C++ headers, and the kith command.
EOF
  dpkg-deb --root-owner-group -Zgzip --build "$tree" "$dist/kith_${version}_$architecture.deb" >/dev/null
}

package_java() {
  local sources=bindings/java/src/main/java name=kith-$version
  scripts/bindings/build.sh java
  mvn --quiet -f bindings/java -Dmaven.test.skip package
  cp "bindings/java/target/$name.jar" "$dist"
  cp bindings/java/pom.xml "$dist/$name.pom"
  jar --create --file "$dist/$name-sources.jar" -C "$sources" .
  javadoc -quiet -Xdoclint:all,-missing -Werror -encoding UTF-8 -notimestamp -d "$stage/javadoc" \
    --source-path "$sources" --module kith
  jar --create --file "$dist/$name-javadoc.jar" -C "$stage/javadoc" .
}

package_dotnet() {
  scripts/bindings/build.sh dotnet
  dotnet pack bindings/dotnet/Kith --configuration Release --verbosity quiet --output "$stage"
  cp "$stage/Kith.$version.nupkg" "$dist"
}

mkdir -p "$dist"
(($# > 0)) || set -- c java dotnet
for kind in "$@"; do
  case $kind in
    c)
      package_tarball
      if command -v dpkg-deb >/dev/null; then package_deb; fi
      ;;
    java) package_java ;;
    dotnet) package_dotnet ;;
    *) fail "There is no package '$kind': the choices are c, java and dotnet" ;;
  esac
done
ls -1sh "$dist" >&2
