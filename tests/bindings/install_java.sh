#!/usr/bin/env bash
# A Java user installs the JAR with Maven, and runs it on the class path and as a module.
# shellcheck source=tests/bindings/user.sh
source "$(dirname "$0")/user.sh"
fetch_packages java
maven_repository=$home/maven
mkdir tmp
export JAVA_TOOL_OPTIONS="-Djava.io.tmpdir=$home/tmp -XX:-UsePerfData"

expect_files "$(jar tf "dist/kith-$version.jar")" licences/{Kith,Apache-2.0,NOTICE}.txt
expect_files "$(jar tf "dist/kith-$version-sources.jar")" kith/Points.java
expect_files "$(jar tf "dist/kith-$version-javadoc.jar")" kith/Points.html

expect_same_bits java --module-path dist/kith-0.1.0.jar --add-modules kith same_bits/SameBits.java
expect_self_contained
[[ -z $(ls tmp) ]] || fail "Loading left files behind: $(ls tmp)"

cd examples/java || exit
mvn install:install-file -Dfile=../../dist/kith-0.1.0.jar -DpomFile=../../dist/kith-0.1.0.pom
mvn compile
outliers() {
  java -cp target/classes:../../dist/kith-0.1.0.jar example.Outliers ../data/large-cities.csv
}
start=(-cp "target/classes:$maven_repository/kith/kith/$version/kith-$version.jar" example.Start)
expect_output $'0 -> 1 at 5.0\n1 -> 2 at 1.0\n2 -> 1 at 1.0' java "${start[@]}"
# scikit-learn's LocalOutlierFactor gives the same scores.
expect_output $'123.1  Honolulu, US\n 55.9  Anchorage, US' outliers
expect_failure "Kith does not support linux-sparc" java -Dos.arch=sparc "${start[@]}"
