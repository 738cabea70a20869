#!/usr/bin/env bash
# A C user installs the tarball and the .deb.
# shellcheck source=tests/bindings/user.sh
source "$(dirname "$0")/user.sh"
fetch_packages c

mkdir kith
tar -xf dist/kith-0.1.0-linux-*.tar.gz -C kith --strip-components=1
export PKG_CONFIG_PATH=$PWD/kith/lib/pkgconfig
read -ra flags < <(pkg-config --cflags --libs kith)
cc same_bits/same_bits.c "${flags[@]}" -Wl,-rpath,"$PWD/kith/lib" -o from_tarball
expect_same_bits ./from_tarball
expect_self_contained
expect_output "$version" kith/bin/kith --version
expect_files "$(find kith)" licences/Apache-2.0.txt licences/NOTICE.txt include/kith/kith.hpp

cmake -S cmake_user -B found -G Ninja "-DCMAKE_PREFIX_PATH=$PWD/kith" >/dev/null
cmake --build found
expect_same_bits found/user
expect_self_contained

# The .deb is unpacked here, to leave the system as it is; apt says whether it would install.
deb=(dist/kith_"$version"_*.deb)
expect_output "kith" apt-get install --simulate "./${deb[0]}"
expect_output libtbb12 dpkg-deb --field "${deb[0]}" Depends
dpkg-deb --extract "${deb[0]}" system
cc same_bits/same_bits.c -Isystem/usr/include -Lsystem/usr/lib -lkith \
  -Wl,-rpath,"$PWD/system/usr/lib" -o from_deb
expect_same_bits ./from_deb
expect_output "$version" system/usr/bin/kith --version
