"""Reads the Markdown tables that the suites print."""

import math
from collections import defaultdict
from pathlib import Path

Cells = dict[tuple[str, str], float]


def read_tables(folder: Path) -> dict[tuple[str, str], Cells]:
    """By suite and title, the number in each row and column. Tables of one title are merged."""
    tables: dict[tuple[str, str], Cells] = defaultdict(dict)
    for path in folder.glob("*.md"):
        title = ""
        columns: list[str] = []
        for line in path.read_text().splitlines():
            if not line.startswith("|"):
                title = line or title
                continue
            row, *cells = (cell.strip() for cell in line.split("|")[1:-1])
            if not row:
                columns = cells
            elif row not in ("---", "geometric mean"):
                for column, cell in zip(columns, cells):
                    if cell != "–":
                        tables[path.stem, title].setdefault((row, column), float(cell))
    return tables


def geometric_mean(values: list[float]) -> float:
    return math.prod(values) ** (1 / len(values))
