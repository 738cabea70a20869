# shellcheck shell=bash
# Lists a language's public API and compares it with its record in tests/abi/frozen. The languages
# are c, cpp, java, dotnet and go. Each API is read from a copy in $api, which a test may alter.
# shellcheck source=scripts/bindings/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/bindings/common.sh"

export LC_ALL=C
shopt -s extglob
frozen=tests/abi/frozen
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
api=$scratch/api
quick_jvm=(-J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC)

# require_since PATTERN FILES: each file that has a public type says which version brought it.
require_since() {
  local undated
  undated=$(grep -l '^public ' "${@:2}" | xargs grep -L "$1 [0-9]" || true)
  [[ -z $undated ]] || fail "No '$1' in $undated"
}

# prepare_api LANGUAGE: fills $api with its headers, sources or compiled code.
prepare_api() {
  rm -rf "$api"
  mkdir "$api"
  case $1 in
    c | cpp) cp -r include/kith "$api" ;;
    java)
      require_since @since bindings/java/src/main/java/kith/*.java
      scripts/bindings/generate.sh java
      javac "${quick_jvm[@]}" -encoding UTF-8 -d "$api" bindings/java/src/main/java/kith/*.java
      ;;
    dotnet)
      require_since Since bindings/dotnet/Kith/+([^.]).cs
      require_dotnet
      scripts/bindings/generate.sh dotnet
      dotnet build tests/abi/dotnet --configuration Release --verbosity quiet \
        --output "$scratch/lister"
      cp "$scratch/lister/Kith.dll" "$api"
      ;;
    go)
      go build -o "$scratch/list_go" tests/abi/go/list.go
      cp bindings/go/*.go bindings/go/go.mod "$api"
      ;;
    *) fail "There is no language '$1': the choices are c, cpp, java, dotnet and go" ;;
  esac
}

list_c() { python3 -B tests/abi/list_c.py "$api"; }

# Of kith::detail, only what classes inherit from Handle is public.
list_cpp() {
  ctags-universal --quiet --options=NONE -f - --language-force=c++ --kinds-c++=-n --excmd=number \
    --fields=aiKSstZ --fields-c++='+{properties}' -R "$api"/kith/{kith.hpp,cpp} | perl -F'\t' -lane '
      my ($name, $kind) = @F[0, 3];
      my %tag = map { split /:/, $_, 2 } @F[4 .. $#F];
      my $scope = $tag{scope} =~ s/^\w+://r;
      next if $tag{access} eq "private" || $scope =~ /^kith::detail(?!::Handle$)/;
      my @words = ($kind, $tag{properties} =~ /static|explicit/g, $tag{typeref} =~ /:(.*)/);
      print "${scope}::$name$tag{signature}: @words", $tag{inherits} && " is $tag{inherits}"'
}

list_java() {
  javap "${quick_jvm[@]}" -protected -constants "$api"/kith/*.class | perl -lne '
    if (/^(public )?(.*?(?:class|interface)) ([\w.\$]+)(.*) \{$/) {
      ($type, my $kind, my $parents) = ($1 && $3, $2, $4);
      next unless $type;
      print "$type: $kind";
      print "$type: is $_" for grep { !/^(extends|implements|)$/ } split /[ ,]+/, $parents;
    } elsif ($type && s/^  (public )?(.*);$/$2/) {
      print "$type: $_";
    }'
}

list_dotnet() { dotnet "$scratch/lister/List.dll" "$api/Kith.dll"; }

list_go() {
  grep '^module ' "$api/go.mod"
  "$scratch/list_go" "$api"
}

# Describes the C ABI in $scratch/c.abi, from $scratch/listed. libkith has no debug information, so
# the types come from a stand-in that has an empty body for each declaration, and to which every
# handle is opaque. The compiler holds libkith to the same headers, and exports.sh to their symbols.
describe_abi() (
  cd "$scratch" || exit
  sed -n 's/) @since .*/) { __builtin_trap(); }/p' listed >stand_in.c
  cc -shared -fPIC -g -I api -include kith/kith.h -Wl,-soname,libkith.so.1 stand_in.c -o stand_in.so
  abidw --no-architecture --no-corpus-path --no-comp-dir-path --no-show-locs --no-elf-needed \
    --no-parameter-names --drop-undefined-syms --type-id-style hash --out-file c.abi stand_in.so
)

# compare_api LANGUAGE: prints each removal or change, and fails if there is one. It leaves the
# additions in $scratch/added. Callers test its status, which turns off set -e.
compare_api() {
  local status=0
  "list_$1" | sort -u >"$scratch/listed" || return
  sed '/^# /d' "$frozen/$1.txt" | sort >"$scratch/recorded" || return
  comm -13 "$scratch/recorded" "$scratch/listed" >"$scratch/added"
  if comm -23 "$scratch/recorded" "$scratch/listed" | sed 's/^/Removed or changed: /' | grep .; then
    status=1
  fi
  if [[ $1 == c ]]; then
    describe_abi || return
    abidiff --no-default-suppression --no-added-syms "$frozen/c.abi" "$scratch/c.abi" ||
      { echo "abidiff refuses this" && status=1; }
  fi
  return $status
}
