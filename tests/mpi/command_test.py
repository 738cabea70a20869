"""kith-mpi writes the bytes that kith does, and fails as a whole."""

import os
import re
import resource
import shlex
import signal
import subprocess
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any

import numpy as np

BIN = Path(os.environ["KITH_BIN"])
ROOT = Path(__file__).resolve().parents[2]
CITIES = shlex.quote(str(ROOT / "examples/data/large-cities.csv"))


def command(ranks: int, line: str) -> list[str]:
    """No ranks stands for kith."""
    if ranks == 0:
        return [str(BIN / "kith"), *shlex.split(line)]
    launch = ROOT / "tests/mpi/launch.sh"
    return [str(launch), str(ranks), str(BIN / "kith-mpi"), *shlex.split(line)]


class CommandTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        # Whole numbers tie often.
        self.points = np.random.default_rng(1).integers(1, 30, (500, 3)).astype(float)
        np.save(self.folder / "points.npy", self.points)

    def call(self, ranks: int, line: str, code: int = 0, **extra: Any) -> tuple[bytes, str]:
        extra.setdefault("input", b"")
        done = subprocess.run(
            command(ranks, line), cwd=self.folder, capture_output=True, timeout=200, **extra
        )
        self.assertEqual(done.returncode, code, f"{line}: {done.stderr!r}")
        return done.stdout, done.stderr.decode()

    def agrees(self, ranks: int, line: str, **extra: Any) -> str:
        """Returns what kith-mpi says on standard error."""
        results = []
        for count in (0, ranks):
            printed, said = self.call(count, line, **extra)
            if output := re.search(r"--output (\S+)", line):
                self.assertEqual(printed, b"")
                printed = (self.folder / output[1]).read_bytes()
                (self.folder / output[1]).write_text("an older and longer file" * 9999)
            results.append(printed)
        self.assertTrue(results[0] and results[0] == results[1], f"{ranks} ranks: {line}")
        self.assertEqual(list(self.folder.glob(".*")), [])
        return said

    def refuses(self, ranks: int, line: str, code: int, words: str, **extra: Any) -> None:
        (self.folder / "old.csv").write_text("old")
        before = sorted(self.folder.iterdir())
        printed, said = self.call(ranks, line + " --output old.csv", code, **extra)
        self.assertEqual((printed, said.count("kith: "), said.count(words)), (b"", 1, 1), said)
        self.assertEqual((self.folder / "old.csv").read_text(), "old")
        self.assertEqual(sorted(self.folder.iterdir()), before)

    def test_each_job_and_format(self) -> None:
        self.agrees(1, "nearest points.npy -k 3 --output out.csv")
        self.agrees(7, "nearest points.npy -k 80 --periods 30 --output out.npy")
        self.agrees(3, "pairs points.npy --radius 3 --metric manhattan --output out.json")
        self.agrees(2, "pairs points.npy --radius 3 --count")
        self.agrees(3, "tree points.npy --columns 3,1 --output out.geojson")
        self.agrees(2, "cluster points.npy --radius 3 --output out.tsv")
        self.agrees(3, "cluster points.npy --cut 2 --format jsonl")
        self.agrees(2, "maxima points.npy --minimise 2 --rule strict")

    def test_cosine(self) -> None:
        self.agrees(3, "nearest points.npy -k 4 --metric cosine --output out.npy")
        self.agrees(2, "pairs points.npy --radius 0.002 --metric cosine")
        self.points[400] = 0
        np.save(self.folder / "zero.npy", self.points)
        self.refuses(2, "tree zero.npy --metric cosine", 1, "rank 1: zero.npy: coords: row 400 is")

    def test_a_slanted_cell(self) -> None:
        cell = "--cell 20,0,0,7,22,0,-5,6,25"
        self.agrees(3, f"nearest points.npy -k 4 {cell} --output out.npy")
        self.agrees(2, f"pairs points.npy --radius 3 {cell}")
        self.agrees(3, f"cluster points.npy --cut 2 {cell}")
        self.agrees(2, "tree points.npy --columns 1,2 --cell 30,0,9,28 --output out.geojson")

    def test_infinite_objectives(self) -> None:
        self.points[[7, 260, 261], 0] = np.inf
        self.points[[30, 261, 499], 1] = -np.inf
        np.save(self.folder / "far.npy", self.points)
        np.savetxt(self.folder / "far.csv", self.points, delimiter=",")
        self.agrees(3, "maxima far.npy --minimise 2 --output out.npy")
        self.agrees(2, "maxima far.csv --rule strict")
        self.refuses(2, "tree far.npy", 1, "far.npy: row 7, column 1")

    def test_the_line_in_the_readme(self) -> None:
        lines = re.findall(r"^mpirun -n (\d) kith-mpi (.*)", (ROOT / "README.md").read_text(), re.M)
        self.assertEqual(len(lines), 1)
        self.agrees(int(lines[0][0]), lines[0][1])

    def test_other_formats_and_labels_go_through_one_rank(self) -> None:
        self.agrees(3, f"tree {CITIES} --metric great-circle --label name --output out.geojson")
        self.agrees(2, f"nearest {CITIES} --metric great-circle --label name -k 9")
        self.agrees(3, "nearest - --skip-bad-rows", input=b"x,y\n1,2\n3,\n4,4\n9,9\n0,1\n")

    def test_fewer_rows_than_ranks(self) -> None:
        np.save(self.folder / "two.npy", np.asfortranarray(self.points[:2].astype(">f4")))
        self.agrees(7, "nearest two.npy -k 3 --label 3 --output out.json")
        self.agrees(3, "pairs two.npy --radius 0 --output out.npy")

    def test_bad_rows(self) -> None:
        self.points[[200, 201, 499], 1] = np.nan
        np.save(self.folder / "bad.npy", self.points)
        self.refuses(3, "tree bad.npy", 1, "rank 1: bad.npy: row 200, column 2")
        said = self.agrees(3, "tree bad.npy --skip-bad-rows --quiet")
        self.assertIn("left out 3 bad rows in all", said)
        self.assertIn("row 499", said)

    def test_refusals(self) -> None:
        self.refuses(2, "tree absent.npy", 1, "absent.npy: cannot be read")
        self.refuses(2, "tree points.npy --svg tree.svg", 2, "--svg needs one process")
        self.refuses(2, "cluster points.npy", 2, "--radius")
        self.refuses(3, "tree points.npy --memory-limit 1k", 3, "memory limit")
        printed, _ = self.call(3, "nearest --help")
        self.assertEqual((printed.count(b"Usage"), printed.count(b"--ties")), (1, 0))

    def test_a_write_that_fails_on_the_last_rank(self) -> None:
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (9 << 20, 9 << 20))

        line = "nearest points.npy -k 1000 --format npy"
        self.refuses(2, line, 3, "rank 1: old.csv: cannot be written", preexec_fn=limit)

    def test_a_killed_rank_leaves_the_older_file_whole(self) -> None:
        (self.folder / "old.csv").write_text("old")
        endless = command(2, "nearest points.npy -k 1000000000 --output old.csv")
        with subprocess.Popen(endless, cwd=self.folder, stderr=subprocess.DEVNULL) as job:
            try:
                while job.poll() is None and not list(self.folder.glob(".kith-*")):
                    time.sleep(0.01)
                lists = Path(f"/proc/{job.pid}/task").glob("*/children")
                ranks = " ".join(path.read_text() for path in lists).split()
                os.kill(int(ranks[-1]), signal.SIGKILL)
                self.assertNotEqual(job.wait(100), 0)
            finally:
                job.terminate()
        self.assertEqual((self.folder / "old.csv").read_text(), "old")
