"""The manual's checker passes good samples and catches each kind of bad one."""

import os
import tempfile
import unittest
from pathlib import Path

from check_samples import faults_of

EXCERPT = "<!-- from: examples/c/nearest.c -->\n```c\n%s\n```\n"
PROGRAM = '```c\n#include <stdio.h>\nint main(void) { puts("a"); return %s; }\n```\n'


def faults(text: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder) / "page.md"
        page.write_text(text, encoding="utf-8")
        return faults_of(page, Path(os.environ["KITH_BUILD"]))


class CheckerTest(unittest.TestCase):
    def test_good_samples_pass(self) -> None:
        page = "# A heading\n[up](#a-heading)\n"
        page += EXCERPT % "int main(void) {\n/* ... */\nreturn 0;"
        page += PROGRAM % 0 + "\n```text\na\n```\n"
        page += "```console\n$ seq 5\n1\n...\n5\n```\n```sh\n./run test  # all\n```\n"
        self.assertEqual(faults(page), [])

    def test_bad_samples_fail(self) -> None:
        for page in [
            EXCERPT % "int main(void) {\nreturn 0;",
            PROGRAM % 1,
            PROGRAM % "undeclared",
            PROGRAM % 0 + "```text\nb\n```\n",
            "```console\n$ seq 2\n1\n```\n",
            "```console\n$ kith nothing\n```\n",
            "```sh\n./run nothing\n```\n",
            "```java\nint a;\n```\n",
            "```\nbare\n```\n",
            "[gone](gone.md)",
            "[gone](#gone)",
        ]:
            with self.subTest(page):
                self.assertEqual(len(faults(page)), 1)
