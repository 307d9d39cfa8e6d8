"""Published graphs: their counts, and the quality that lexcore must reach on them."""

import csv
import gzip
import json
import subprocess
import sys

from harness import DATA, PROGRAM, ROOT, Case, main, rows_of, table

sys.path.insert(0, str(ROOT / "bench"))
import datasets  # noqa: E402
import peers  # noqa: E402

FLOORS = {"facebook": (0.32, 0.45), "ca-AstroPh": (0.175, 0.26), "email-Enron": (0.135, 0.23)}


class PublicData(Case):
    def need(self, name):
        if not (DATA / name).exists():
            self.skipTest(f"{DATA / name} is absent")
        return DATA / name

    def quality(self, graph, *words):
        self.call("communities", graph, *words, "-o", "p.tsv")
        return self.facts("eval", graph, "p.tsv", "--exact")

    def test_every_graph_has_its_stated_counts(self):
        with open(self.need("MANIFEST.tsv")) as manifest:
            entries = list(csv.DictReader(manifest, delimiter="\t", quoting=csv.QUOTE_NONE))
        for entry in entries:
            if entry["vertices"] != "-":
                header = self.out("cluster", DATA / entry["file"], "--runs", 1).split("\n", 1)[0]
                self.assertIn(f" vertices={entry['vertices']} edges={entry['edges']} ", header)

    def test_files_from_the_wild_give_their_counts_or_an_allowed_refusal(self):
        with open(self.need("wild/CASES.tsv")) as listing:
            cases = list(csv.DictReader(listing, delimiter="\t", quoting=csv.QUOTE_NONE))
        for case in cases:
            path = DATA / "wild" / case["file"]
            words = [PROGRAM, "info", "--json", path.name, *case["arguments"].split()]
            done = subprocess.run(words, cwd=path.parent, capture_output=True, text=True)
            if done.returncode == 1 and case["refusal_will_do"] == "yes":
                continue
            self.assertEqual(done.returncode, 0, done.stderr)
            counts = [str(json.loads(done.stdout)[key]) for key in ("vertices", "edges")]
            self.assertEqual(counts, [case["vertices"], case["edges"]], path.name)

    def test_published_partitions(self):
        for name, compactness, modularity in (
            ("karate", 22.666667, 0.371466),
            ("football", 273.5, 0.587745),
            ("eu-core", 255.333333, 0.288013),
        ):
            facts = self.facts(
                "eval", self.need(f"truth/{name}.edges"), self.need(f"truth/{name}.clusters")
            )
            self.assertAlmostEqual(facts["compactness"], compactness, places=6)
            self.assertAlmostEqual(facts["modularity"], modularity, places=6)

    def test_compactness_on_the_papers_graphs(self):
        for name, (plain, refined) in FLOORS.items():
            graph = self.need(datasets.FILES[name])
            default, exact, best = (
                self.quality(graph, *words)["compactness_normalized"]
                for words in ([], ["--exact"], ["--refine"])
            )
            self.assertGreaterEqual(default, max(plain, 0.99 * exact))
            self.assertGreaterEqual(best, refined)

    def check_merges_and_modularity(self, name, merges, floor):
        self.call("cluster", self.need(name), "-o", "tree.tsv")
        self.assertIn(f" merges={merges} ".encode(), self.read("tree.tsv")[:100])
        words = ["--objective", "modularity", "--refine", "--dendrogram", "tree.tsv"]
        self.assertGreaterEqual(self.quality(DATA / name, *words)["modularity"], floor)

    def test_modularity_and_merges_against_igraph(self):
        for key in datasets.PAPER_GRAPHS:
            graph = peers.load(PROGRAM, self.need(datasets.FILES[key]))
            merges = graph.vcount() - len(graph.connected_components())
            leiden = graph.modularity(peers.partition(graph, "Leiden"))
            self.check_merges_and_modularity(datasets.FILES[key], merges, 0.98 * leiden)

    def test_a_quick_search_of_email_enron_reaches_igraphs_modularity(self):
        """igraph's Leiden has 0.622 to 0.628."""
        graph = self.need(datasets.FILES["email-Enron"])
        for seed in (1, 2):
            words = ["--effort", "quick", "--objective", "modularity", "--seed", seed]
            self.call("detect", graph, *words, "-o", "found")
            self.assertGreaterEqual(self.facts("eval", graph, "found")["modularity"], 0.622)

    def test_modularity_and_merges_of_com_dblp(self):
        """It is connected. The floor is release 1's modularity, and above igraph's 0.832."""
        self.check_merges_and_modularity(datasets.FILES["com-dblp"], 317079, 0.83593)

    def test_small_groups_of_com_dblp_are_found(self):
        found = dict(rows_of(self.out("communities", self.need(datasets.FILES["com-dblp"]))))
        with gzip.open(self.need(datasets.DBLP_TRUTH), "rt") as truth:
            self.assertGreaterEqual(datasets.best_match_f1(found, truth), 0.66)

    def test_the_finest_level_of_com_dblp_has_its_small_groups(self):
        rows = rows_of(self.out("detect", self.need(datasets.FILES["com-dblp"]), "--levels"))
        with gzip.open(self.need(datasets.DBLP_TRUTH), "rt") as truth:
            self.assertGreaterEqual(
                datasets.best_match_f1({r[0]: r[-1] for r in rows}, truth), 0.70
            )

    def test_cores_that_refining_would_spoil_stay_as_they_are(self):
        graph = self.need(datasets.FILES["facebook"])
        rows = rows_of(self.out("detect", graph, "--levels", "--objective", "map"))[1:]
        self.write("cores", table((row[0], row[-1]) for row in rows))
        self.assertGreater(self.facts("eval", graph, "cores")["compactness_normalized"], 0.27)

    def test_known_groups_are_recovered(self):
        for name in datasets.WITH_KNOWN_GROUPS:
            self.need(f"truth/{name}.edges")
        scores = []
        for graph in datasets.known_groups(DATA):

            def score(key, command, *words):
                self.call(command, graph.edges, *graph.flags, *words, "-o", "result")
                return self.facts("eval", graph.edges, "result", "--truth", graph.truth)[key]

            scores.append(
                (
                    score("ari", "detect"),
                    score("ari", "detect", "--clusters", graph.count),
                    score("purity", "cluster", "--linkage", "average"),
                )
            )
            if graph.name.startswith("lfr"):
                self.assertGreaterEqual(scores[-1][0], 0.98)
        for column, floor in zip(zip(*scores), (0.68, 0.79, 0.83)):
            self.assertGreaterEqual(sum(column) / len(column), floor)

    def test_a_giant_community_gets_a_notice(self):
        self.assertIn("detect", self.call("communities", self.need("truth/eu-core.edges"))[1])


if __name__ == "__main__":
    main(None if DATA.is_dir() else f"{DATA} is absent")
