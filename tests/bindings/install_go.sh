#!/usr/bin/env bash
# A Go user installs the C library from the tarball, and the module from a git URL.
# shellcheck source=tests/bindings/user.sh
source "$(dirname "$0")/user.sh"
fetch_packages c
publish_repository
export GOMODCACHE=$home/modules

mkdir kith
tar -xf dist/kith-0.1.0-linux-*.tar.gz -C kith --strip-components=1
export PKG_CONFIG_PATH=$PWD/kith/lib/pkgconfig
export CGO_LDFLAGS=-Wl,-rpath,$PWD/kith/lib

mkdir examples/go/same_bits
cp same_bits/same_bits.go examples/go/same_bits
cd examples/go || exit
# Go wants a host's name in a module's source, so git is told what a reserved one stands for.
export GOPRIVATE=kith.invalid GIT_CONFIG_COUNT=2
export GIT_CONFIG_KEY_0=url.$repository.insteadOf GIT_CONFIG_VALUE_0=https://kith.invalid/kith
export GIT_CONFIG_KEY_1=url.$repository.insteadOf GIT_CONFIG_VALUE_1=git://kith.invalid/kith
source=kith.invalid/kith.git
go mod edit -require kith@v0.1.0 -replace "kith=$source/bindings/go@v0.1.0"
go mod tidy
expect_output "$GOMODCACHE" go list -m -f '{{.Dir}}' kith

go build -o "$home/bin/" ./...
expect_same_bits "$home/bin/same_bits"
expect_self_contained
expect_output "[1 2 1] [5 1 1]" "$home/bin/start"
go test -count=1 ./places
CGO_ENABLED=0 expect_failure kithSupportsOnlyLinux go build kith
