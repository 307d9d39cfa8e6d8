"""What the tests of the Python package share. Importing it puts the built package on the path."""

import os
import sys
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "program"))
import harness  # noqa: E402

PACKAGES = str(harness.BUILD / "python")
sys.path.insert(0, PACKAGES)
import lexcore  # noqa: E402

# The groups are blurred, so that a vertex under a wrong name changes the result.
EDGES = sorted(
    {*harness.random_edges(120, 330, seed=3), *((v, v * 37 % 120 + 1) for v in range(1, 121))}
)
WEIGHTS = [(u * 7 + v * 13) % 9 + 1 for u, v in EDGES]
TRIPLES = [(u, v, w) for (u, v), w in zip(EDGES, WEIGHTS)]


def spelled(partition):
    return {str(name): label for name, label in partition.to_dict().items()}


class Case(harness.Case):
    """Runs in its own folder, and takes a notice that it does not expect for an error."""

    def setUp(self):
        super().setUp()
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(self.folder)
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error", lexcore.Notice)

    def edge_file(self, rows, name="edges.tsv"):
        return self.write(name, harness.table(rows, "\t"))

    def expected(self, rows, *flags, command="detect"):
        """What the program gives for a file of these rows."""
        text = self.out(command, self.edge_file(rows), "--no-header", "--delimiter", "tab", *flags)
        return {name: int(label) for name, label in harness.rows_of(text)}

    def refuses(self, pattern, *arguments, error=lexcore.DataError, call=lexcore.detect, **options):
        with self.subTest(pattern), self.assertRaisesRegex(error, pattern):
            call(*arguments, **options)
