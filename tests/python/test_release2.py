"""The package's promise to older scripts."""

import sys
import unittest

from support import PACKAGES, Case, harness


class Release2(Case):
    def test_a_script_runs_unchanged(self):
        folder = harness.ROOT / "tests/release2"
        printed, _ = self.shell(f"PYTHONPATH={PACKAGES} {sys.executable} -B {folder}/program.py")
        self.assertEqual(printed, (folder / "expected-python.txt").read_text())


if __name__ == "__main__":
    unittest.main()
