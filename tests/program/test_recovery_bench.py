"""The benchmark of known groups scores rightly, and runs on a small data folder."""

import shutil
import sys
import unittest

from harness import BUILD, ROOT, SANITIZED, Case, main, table

sys.path.insert(0, str(ROOT / "bench"))
import agreement  # noqa: E402


class Recovery(Case):
    def test_ari_takes_only_known_vertices_and_leaves_missing_ones_alone(self):
        groups = [set("ab"), set("cd")]
        self.assertEqual(agreement.ari(dict(a=0, b=0, c=1, d=1, z=1), groups), 1)
        self.assertAlmostEqual(agreement.ari(dict(a=0, b=0), groups), 4 / 7)

    def test_f1_matches_both_ways_and_skips_pairs(self):
        groups = [set("abc"), set("cde"), set("xy")]
        clusters = dict(a=0, b=0, c=0, d=1, e=1, x=2, y=2, p=3, q=3, r=3)
        of_groups = (1 + 1 / 3 + 0) / 3
        self.assertAlmostEqual(agreement.two_way_f1(clusters, groups), (of_groups + 1) / 2)

    @unittest.skipUnless(shutil.which("mcl"), "mcl is not installed")
    @unittest.skipIf(BUILD != ROOT / "build" or SANITIZED, "the benchmarks run build/lexcore")
    def test_every_method_finds_separate_cliques(self):
        (self.folder / "jobs").mkdir()
        cliques = [(u, v, 2) for u in range(60) for v in range(u // 10 * 10, u)]
        self.write("jobs/cliques.edges", table(cliques))
        self.write("jobs/cliques.clusters", table((v, v // 10) for v in range(60)))
        listed = [
            ("file", "job", "measure"),
            ("jobs/cliques.edges", "classes", "ARI"),
            ("jobs/cliques.edges", "small groups", "match F1"),
            ("jobs/absent.edges", "signed", "ARI"),
        ]
        self.write("jobs/JOBS.tsv", table(listed, "\t"))
        script = f"python3 -B {ROOT}/bench/recovery.py --scratch . --data . --parts jobs"
        printed = self.shell(script)[0]
        self.assertIn("| All 2 |" + " 1.000 |" * 6, printed)
        self.assertIn("| Another seed |" + " 1.000 |" * 4, printed)


if __name__ == "__main__":
    main()
