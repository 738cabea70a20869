#!/usr/bin/env bash
# Fails if a language's API has lost or changed anything that is recorded: check.sh LANGUAGE. Then
# it alters a copy of the API in several ways, to show that the check would have noticed.
# shellcheck source=tests/abi/api.sh
source "$(dirname "$0")/api.sh"

language=${1:-}
prepare_api "$language"
compare_api "$language" || fail "The $language API may only grow"
sed 's/^/Not yet recorded by tests\/abi\/record.sh: /' "$scratch/added"
echo "All $(wc -l <"$scratch/recorded") recorded declarations are unchanged"

# altered FILE SUBSTITUTION: compares the API with one file altered, and reports in $scratch/report.
altered() {
  local status=0
  perl -0777 -pi.kept -e "$2" "$api/$1"
  ! cmp -s "$api/$1" "$api/$1.kept" || fail "$2 alters nothing in $1"
  mv "$api/$1.kept" "$scratch/kept"
  compare_api "$language" >"$scratch/report" 2>&1 || status=$?
  mv "$scratch/kept" "$api/$1"
  return $status
}

# refuses FILE SUBSTITUTION PATTERN...: the alteration fails, with each pattern in the report.
refuses() {
  local pattern
  if altered "$1" "$2"; then fail "The check passed after $2 in $1"; fi
  for pattern in "${@:3}"; do
    grep -q -- "$pattern" "$scratch/report" || fail "$2 gave no '$pattern': $(<"$scratch/report")"
  done
}

# accepts FILE SUBSTITUTION NAME: the alteration passes, as the addition of the name.
accepts() {
  altered "$1" "$2" || fail "The check failed after $2 in $1: $(<"$scratch/report")"
  grep -q "$3" "$scratch/added" || fail "$3 was not seen as an addition"
}

# The substitutions are Perl.
# shellcheck disable=SC2016
case $language in
  c)
    refuses kith/proximity.h 's/double radius/float radius/' 'abidiff refuses' "'float'"
    refuses kith/edges.h 's/kith_edges_count/kith_edges_size/' 'abidiff refuses' 'Removed function'
    refuses kith/regions.h 's/\b(low|high)s\b/$1 eq "low" ? "highs" : "lows"/ge' 'changed: .*_boxes'
    refuses kith/error.h 's/IO = 8/IO = 12/' 'changed: KITH_ERROR_IO = 8'
    refuses kith/error.h 's/IO = 8/IO/' 'KITH_ERROR_IO has no explicit value'
    refuses kith/edges.h 's/Frees a result\.//' 'kith_edges_free.* has no contract'
    refuses kith/edges.h 's/\@since 0\.1//' 'struct kith_edges .* has no @since'
    accepts kith/edges.h 's{(?=KITH_END)}{/** New. \@since 0.2 */\nKITH_API void kith_new(void);\n}' \
      kith_new
    ;;
  cpp)
    refuses kith/cpp/proximity.hpp 's/double radius/float radius/' 'changed: kith::pairs_within'
    refuses kith/cpp/index.hpp 's/  void save/ private:\n$&/' 'changed: kith::PointIndex::save'
    accepts kith/cpp/index.hpp 's/  void save/  void fresh() {}\n$&/' PointIndex::fresh
    ;;
  # Compiled code is altered by putting one name or type in the place of another as long.
  java)
    refuses kith/Proximity.class 's/closestPairs/closestPears/; s/Points;D\)J/Points;F)J/' \
      'changed: .*closestPairs' 'changed: .*countPairsWithin'
    ;;
  dotnet)
    refuses Kith.dll 's/\0Hdbscan\0/\0Hdbscam\0/; s/\0minSamples\0/\0minSampled\0/' \
      'changed: .* Hdbscan(' 'changed: .* ReachabilityTree('
    ;;
  go)
    refuses proximity.go 's/radius float64/radius float32/' 'changed: .* PairsWithin('
    refuses results.go 's/First, Second/first, Second/' 'changed: type Edges struct, First'
    accepts results.go 's/First, Second/$&, Third/' 'Edges struct, Third'
    ;;
esac
echo "Each alteration was noticed"
