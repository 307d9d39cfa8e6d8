"""Files that version 1 of each format stored must open in every version."""

import shutil

from harness import ROOT, Case, main

STORED = ROOT / "tests/stored/v1"


class Stored(Case):
    def setUp(self):
        super().setUp()
        self.tree = (STORED / "tree.tsv").read_text()

    def test_graph_files(self):
        self.assertEqual(self.out("cluster", STORED / "work/graph.lexg", "--runs", 2), self.tree)
        self.write("p", "5 0\n4000000000 0\n")
        self.assertEqual(
            self.facts("eval", STORED / "weighted.lexg", "p", "--weighted")["compactness"], 2.5**2
        )

    def test_a_dendrogram(self):
        self.assertEqual(
            len(self.out("cut", STORED / "tree.tsv", "--clusters", 3, "--to", "mcl").splitlines()),
            3,
        )

    def test_a_work_folder(self):
        shutil.copytree(STORED / "work", self.folder / "work")
        words = ["cluster", STORED / "edges.csv", "--work-dir", "work", "--runs"]
        output, messages = self.call(*words, 2)
        self.assertEqual(output, self.tree)
        self.assertRegex(messages, r"(?s)found the converted graph.*found the scores")
        self.assertIn("found 2 of 3 runs", self.call(*words, 3)[1])


if __name__ == "__main__":
    main()
