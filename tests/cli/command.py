"""Runs the kith command in a scratch folder, as a user would."""

import csv
import io
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np

KITH = os.environ["KITH_COMMAND"]
ROOT = Path(__file__).resolve().parents[2]
CITIES = ROOT / "examples/data/large-cities.csv"


def cloud(rows: int, dim: int, seed: int = 1) -> np.ndarray:
    return np.random.default_rng(seed).uniform(0, 10, (rows, dim))


def distances(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Every Euclidean distance, rounded as the contract says."""
    squares = (first[:, None, :] - second[None, :, :]) ** 2
    return np.sqrt(np.cumsum(squares, axis=2)[:, :, -1])


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, content: str | bytes) -> None:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def save(self, name: str, points: np.ndarray, header: str = "") -> np.ndarray:
        """Writes a .npy file or a CSV file, whose columns are x, y and z unless named."""
        if name.endswith(".npy"):
            np.save(self.folder / name, points)
        else:
            header = header or ",".join("xyz"[: points.shape[1]])
            np.savetxt(self.folder / name, points, "%.17g", ",", header=header, comments="")
        return points

    def files(self) -> list[str]:
        return sorted(os.listdir(self.folder))

    def kith(self, line: str, code: int = 0, **extra: Any) -> subprocess.CompletedProcess:
        extra.setdefault("input", "")
        extra.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run(
            [KITH, *shlex.split(line)],
            cwd=self.folder,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            check=False,
            **extra,
        )
        self.assertEqual(done.returncode, code, f"kith {line}: {done.stderr}")
        return done

    def records(self, line: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.kith(line).stdout)))

    def table(self, line: str, header: str) -> np.ndarray:
        """The numbers that the command prints under this header."""
        names, *rows = self.kith(line).stdout.splitlines()
        self.assertEqual(names, header)
        cells = [[float(cell) for cell in row.split(",")] for row in rows]
        return np.array(cells).reshape(-1, header.count(",") + 1)

    def check(self, line: str, header: str, expected: Any) -> None:
        found = self.table(line, header)
        np.testing.assert_array_equal(found, np.reshape(expected, (-1, found.shape[1])), line)

    def refuses(self, line: str, code: int, *words: str) -> None:
        """The command fails with these words, prints no result and leaves no file."""
        before = self.files()
        done = self.kith(line, code)
        self.assertEqual((done.stdout, self.files()), ("", before), line)
        for word in words:
            self.assertIn(word, done.stderr, line)
