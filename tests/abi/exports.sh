#!/usr/bin/env bash
# Checks the library against its headers: exports.sh LIBRARY INCLUDE_DIR.
set -euo pipefail
library=$1
include=$2

fail() {
  echo "$1" >&2
  exit 1
}

readelf --dynamic "$library" | grep -F 'soname: [libkith.so.1]' || fail "the soname has changed"

declared=$(cc -E -P -I "$include" "$include/kith/kith.h" | grep -oE '\bkith_\w+\(' | tr -d '(' | sort)
exported=$(nm --dynamic --defined-only "$library" | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort)
diff <(echo "$declared") <(echo "$exported") || fail "< is declared only, and > is exported only"

# A guest never prints, exits, or changes what the whole process shares.
forbidden='^(_?exit|(__)?v?f?printf(_chk)?|f?puts|putchar|perror|signal|sigaction|setlocale|fesetenv|fesetround|_ZSt4c(out|err))(@|$)|global_control.*create|create.*global_control'
if nm --dynamic --undefined-only "$library" | awk '{ print $2 }' | grep -E "$forbidden"; then
  fail "the library must not call these"
fi

for header in "$include"/kith/*.h; do
  printf '#include "%s"\nint main(void);\n' "$header" |
    cc -std=c99 -pedantic-errors -Wall -Wextra -Wstrict-prototypes -Werror -I "$include" \
      -fsyntax-only -x c -
  grep -q "kith/${header##*/}" "$include"/kith/*.h || [[ $header == */kith.h ]] ||
    fail "kith.h does not reach $header"
done
