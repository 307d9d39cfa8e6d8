"""eval and profile against igraph, and the partition files that eval reads."""

import gzip
import random

import igraph
from harness import TRIANGLES, Case, main, random_edges, rows_of, table

HALVES = [(v, i // 3) for i, v in enumerate("abcdef")]


class Eval(Case):
    def test_measures_agree_with_igraph(self):
        for seed in range(8):
            rng = random.Random(seed)
            n = rng.choice([30, 120, 700])
            weighted = seed % 2 == 1
            edges = [(a - 1, b - 1) for a, b in random_edges(n, 4 * n, seed)]
            weights = [rng.randint(1, 16) / 4 if weighted else 1 for _ in edges]
            graph = igraph.Graph(n, edges, edge_attrs={"w": weights, "l": [1 / w for w in weights]})
            width = rng.choice([10, 20, n // 2])
            labels = [v // width if rng.random() < 0.98 else 0 for v in range(n)]
            truth = [rng.randrange(3) + v // 40 for v in range(n)]
            self.write(
                "g",
                table([(*e, w) for e, w in zip(edges, weights)] + [(v, v, 1) for v in range(n)]),
            )
            self.write("p", table(enumerate(labels)))
            self.write("t", table(enumerate(truth)))
            words = ["eval", "g", "p", "--truth", "t", "--per-cluster"] + ["--weighted"] * weighted
            facts = self.facts(*words)
            by_mean = self.facts(*words, "--paths", "eccentricity")["compactness"]
            compactness, conductances = [0, 0], []
            for row, members in zip(facts["per_cluster"], igraph.Clustering(labels)):
                part = graph.induced_subgraph(members)
                farthest = [max(distances) for distances in part.distances(weights="l")]
                inside, volume = sum(part.es["w"]), sum(graph.strength(members, weights="w"))
                self.assertEqual((row["size"], row["edges"]), (part.vcount(), part.ecount()))
                self.assertAlmostEqual(row["diameter"] or float("inf"), max(farthest))
                compactness[0] += inside / max(farthest)
                compactness[1] += inside * len(farthest) / sum(farthest)
                conductances.append((volume - 2 * inside) / min(volume, 2 * sum(weights) - volume))
            for found, expected in (
                (facts["compactness"], compactness[0]),
                (by_mean, compactness[1]),
                (facts["modularity"], graph.modularity(labels, weights="w")),
                (facts["conductance"]["min"], min(conductances)),
                (facts["conductance"]["mean"], sum(conductances) / len(conductances)),
                (facts["conductance"]["max"], max(conductances)),
                (facts["nmi"], igraph.compare_communities(labels, truth, "nmi")),
                (facts["ari"], igraph.compare_communities(labels, truth, "adjusted_rand")),
            ):
                self.assertAlmostEqual(found, expected)

    def test_partition_files_in_every_dialect(self):
        self.write("g", table(TRIANGLES))
        expected = self.facts("eval", "g", "-", feed=table(HALVES, "\t"))
        self.assertEqual((expected["compactness"], expected["clusters"]), (6, 2))
        for text in (
            table(HALVES, ",", "\r"),
            table(HALVES, "\t", "\n  \n"),
            table(HALVES, ";").encode("utf-16"),
            gzip.compress(table(HALVES + HALVES[:1]).encode()),
            "# a comment\n\n" + table(HALVES, " ", " 0.25\n"),
            "Results\nvertex,cluster\n" + table(HALVES, ","),
            "All my results\nwho where\n" + table(HALVES),
            "sep=;\nnode;community\n" + table(HALVES, ";", "\r\n"),
            "cluster\tnode\n" + table((row[::-1] for row in HALVES), "\t"),
            ",name,group\n" + table(((i, *row) for i, row in enumerate(HALVES)), ","),
            '"","x"\n' + table(HALVES, ","),
            ",0\n" + table(HALVES, ","),
            "Id,Label,timeset,modularity_class\n" + table(((v, v, "", c) for v, c in HALVES), ","),
            table(((v, ["the left", "the right"][c]) for v, c in HALVES), "\t"),
            "a\tb\tc\nd\te\tf\n",
        ):
            self.assertEqual(self.facts("eval", "g", "-", feed=text), expected, text)

    def test_left_out_vertices_are_alone(self):
        self.write("g", table(TRIANGLES))
        facts = self.facts("eval", "g", "-", feed="a x\nb x\nc -1\nd -1\n")
        self.assertEqual((facts["clusters"], facts["singletons"], facts["compactness"]), (5, 4, 1))

    def test_bad_partitions_name_their_line(self):
        self.write("g", table(TRIANGLES))
        for text, line in (
            ("a 0\nq 0\n", 2), ("q 0\na 0\n", 1), ("q red\na red\n", 1), ("a 0\nb\n", 2),
            ("a 0\nb 0\na 1\n", 3), ("a 0 1\nb 0 1\n", 1),
        ):  # fmt: skip
            self.assertIn(f"<stdin>:{line}: ", self.error("eval", "g", "-", feed=text))

    def test_each_form_of_output_is_read_back(self):
        names = dict(zip("abcdef", ["#a", '" b"', '"c\td"', '"""e"', "=1+1", '"x,\ny"']))
        self.write("g", table(((names[a], names[b]) for a, b in TRIANGLES), ","))
        for form in ("tsv", "mcl", "gephi"):
            self.call("communities", "g", "--no-comments", "--refine", "--to", form, "-o", "p")
            self.assertEqual(self.facts("eval", "g", "p", "--no-comments")["compactness"], 6, form)

    def test_profile_matches_eval_of_the_cuts(self):
        self.write("g", table(random_edges(200, 700, 1)))
        self.call("cluster", "g", "-o", "tree")
        header, *rows = rows_of(self.out("profile", "g", "--points", 7))
        self.assertEqual(len(rows), 7)
        for row in (dict(zip(header, map(float, row))) for row in rows):
            facts = self.facts(
                "eval", "g", "-", feed=self.out("cut", "tree", "--clusters", int(row["clusters"]))
            )
            for key in ("compactness", "compactness_normalized", "modularity", "coverage"):
                self.assertAlmostEqual(row[key], facts[key])
        self.assertEqual(self.out("profile", "g"), self.out("profile", "g", "--dendrogram", "tree"))

    def test_profile_measures_another_algorithms_merges(self):
        self.write("g", table(TRIANGLES))
        self.write("tree", "# lexcore dendrogram v1 vertices=6 merges=2\na\td\t1\t2\nc\td\t2\t3\n")
        rows = rows_of(self.out("profile", "g", "--dendrogram", "tree", "--per-cluster"))
        self.assertEqual(
            [row[1:6] for row in rows[1:]],
            [["2", "0", "inf", "1", "0"], ["3", "2", "2", str(4 / 6), "1"]],
        )
        self.assertIn("tree:3: ", self.error("communities", "g", "--dendrogram", "tree"))


if __name__ == "__main__":
    main()
