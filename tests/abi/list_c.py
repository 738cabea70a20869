"""Lists the declarations of the C headers, one a line: list_c.py INCLUDE_DIR.

It fails on one that has no contract or no @since, and on anything that it cannot read.
"""

import re
import sys
from pathlib import Path
from typing import Iterator

COMMENT = r"/\*(?:(?!\*/).)*\*/"
# Each piece of a header, with the documentation comment that stands right before it.
PIECE = re.compile(
    rf"""\s*(?:(?P<doc>(?=/\*\*){COMMENT})\n)?
    (?: (?P<macros>(?:\#define\ \w+[ (][^\n]*\n)+)
      | enum\ \{{(?P<constants>.*?)\}};
      | (?P<declaration>(?:KITH_API|typedef\ struct)\ [^;{{]*);
      | {COMMENT} | \#[^\n]* | KITH_BEGIN_DECLS | KITH_END_DECLS )""",
    re.DOTALL | re.VERBOSE,
)


def constants_in(body: str) -> Iterator[str]:
    """An enumeration's constants, which must have explicit values."""
    for constant in re.sub(COMMENT, "", body, flags=re.DOTALL).split(","):
        if not re.fullmatch(r"\s*KITH_\w+ = -?\d+\s*", constant):
            sys.exit(f"{constant.strip()} has no explicit value")
        yield constant.strip()


def names_in(piece: re.Match[str]) -> list[str]:
    if piece["constants"]:
        return list(constants_in(piece["constants"]))
    if piece["macros"]:
        # The version's macros are the only ones whose values may change.
        return re.sub(r"(KITH_VERSION_\w+) .*", r"\1", piece["macros"]).splitlines()
    if piece["declaration"]:
        return [" ".join(piece["declaration"].split()).replace("( ", "(").removeprefix("KITH_API ")]
    return []


def declarations_in(header: Path) -> Iterator[str]:
    text = header.read_text().rstrip()
    position = 0
    while position < len(text):
        piece = PIECE.match(text, position)
        if not piece:
            sys.exit(f"{header.name}: cannot read {text[position:].strip().splitlines()[0]}")
        position = piece.end()
        contract, _, since = (piece["doc"] or "").partition("@since ")
        for name in names_in(piece):
            if not re.search(r"\w", contract):
                sys.exit(f"{header.name}: {name} has no contract")
            version = re.match(r"\d+\.\d+", since)
            if not version:
                sys.exit(f"{header.name}: {name} has no @since")
            yield f"{name} @since {version[0]}"


def main() -> None:
    for header in sorted(Path(sys.argv[1]).glob("kith/*.h")):
        if header.name != "export.h":
            print(*declarations_in(header), sep="\n")


if __name__ == "__main__":
    main()
