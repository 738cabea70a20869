#!/usr/bin/env bash
# A C# user installs the NuGet package.
# shellcheck source=tests/bindings/user.sh
source "$(dirname "$0")/user.sh"
fetch_packages dotnet
export NUGET_PACKAGES=$home/packages

dotnet new console --output user --no-restore --no-update-check
cd user || exit
dotnet add package Kith --version 0.1.0 --source ../dist
cd ..
cp same_bits/SameBits.cs user/Program.cs
expect_files "$(find packages/kith)" lib/net8.0/Kith.xml licences/{Kith,Apache-2.0,NOTICE}.txt
dotnet build user --no-restore --verbosity quiet --output bin/user
expect_same_bits dotnet bin/user/user.dll
expect_self_contained

dotnet build examples/dotnet/Start --verbosity quiet --output bin/Start
expect_output $'0 -> 1 at 5\n1 -> 2 at 1\n2 -> 1 at 1' dotnet bin/Start/Start.dll

dotnet build examples/dotnet/ClosePairs --verbosity quiet --output bin/ClosePairs
printf '%s\n' {1..30}\ {1..30}\ {1..30} "99 99 99" >cloud.xyz
dotnet bin/ClosePairs/ClosePairs.dll cloud.xyz 1
close_pairs() {
  dotnet bin/ClosePairs/ClosePairs.dll cloud.xyz "$@"
}
# The lattice has 3 x 29 x 900 unit edges.
expect_output $'100%\n27001 points, 78300 pairs within 1, 1 alone' close_pairs 1
expect_failure Cancelled close_pairs 8 0.001
expect_failure radius close_pairs -1

rm -r bin/Start/runtimes
expect_failure "Kith does not support linux-" dotnet bin/Start/Start.dll
