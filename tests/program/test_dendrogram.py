"""cut and export, which work from the stream alone."""

import collections
import io

import dendropy
import numpy
from harness import TRIANGLES, Case, main, random_edges, rows_of, table, thinned
from scipy.cluster import hierarchy


def groups(pairs):
    clusters = collections.defaultdict(set)
    for vertex, cluster in pairs:
        clusters[cluster].add(vertex)
    return {frozenset(members) for members in clusters.values()}


class Dendrogram(Case):
    def setUp(self):
        super().setUp()
        edges = random_edges(120, 500, 1) + [("x", "y"), ("z", "z")]
        self.call("cluster", "--runs", 2, "-o", "tree", feed=table(edges))
        self.merges = rows_of(self.read("tree").decode())[1:-1]

    def cut(self, *words):
        return rows_of(self.out("cut", "tree", *words))

    def test_scipy_accepts_the_linkage_and_cuts_it_alike(self):
        linkage = numpy.loadtxt(
            io.StringIO(self.out("export", "tree", "--to", "linkage", "--labels", "names"))
        )
        names = self.read("names").decode().split()
        self.assertEqual(len(linkage), len(names) - 1)
        self.assertTrue(hierarchy.is_valid_linkage(linkage) and hierarchy.is_monotonic(linkage))
        for count in (3, 4, 17, 60, 100, 120):
            flat = hierarchy.fcluster(linkage, count, "maxclust")
            self.assertEqual(groups(self.cut("--clusters", count)), groups(zip(names, flat)))
            self.assertEqual(len(set(flat)), count)
        for score in (row[2] for row in self.merges[::25]):
            flat = hierarchy.fcluster(linkage, 1 - float(score), "distance")
            self.assertEqual(groups(self.cut("--min-score", score)), groups(zip(names, flat)))

    def test_max_size_takes_the_largest_subtrees(self):
        clusters = {v: frozenset([v]) for v, _ in self.cut("--clusters", 3)}
        allowed = dict(clusters)
        for u, v, _, _ in self.merges:
            merged = clusters[u] | clusters[v]
            clusters.update(dict.fromkeys(merged, merged))
            allowed.update(dict.fromkeys(merged, merged) if len(merged) <= 9 else {})
        self.assertEqual(groups(self.cut("--max-size", 9)), set(allowed.values()))

    def test_clusters_are_numbered_by_size_and_small_ones_are_unsorted(self):
        rows = self.cut("--clusters", 30)
        sizes = collections.Counter(int(cluster) for _, cluster in rows)
        self.assertEqual([sizes[c] for c in range(30)], sorted(sizes.values(), reverse=True))
        expected = [[v, c if sizes[int(c)] >= 3 else "-1"] for v, c in rows]
        self.assertEqual(self.cut("--clusters", 30, "--min-size", 3), expected)
        self.assertEqual(
            set(map(frozenset, self.cut("--clusters", 30, "--to", "mcl"))), groups(rows)
        )

    def test_impossible_counts_are_explained(self):
        self.assertIn("3 connected components", self.error("cut", "tree", "--clusters", 2))
        self.assertIn("123 vertices", self.error("cut", "tree", "--clusters", 124))

    def test_newick_keeps_odd_names(self):
        odd = ["a:b (c)", "it's", "x_y", "</script>", "[1];", "#é,"]
        names = dict(zip("abcdef", odd))
        feed = table([(names[a], names[b]) for a, b in TRIANGLES] + ["zz"], "\t")
        newick = self.out(
            "export", "--to", "newick", feed=self.out("cluster", "--no-comments", feed=feed)
        )
        tree = dendropy.Tree.get(data=newick, schema="newick")
        self.assertEqual(
            sorted(leaf.taxon.label for leaf in tree.leaf_nodes()), sorted(odd + ["z"])
        )
        for leaf in tree.leaf_nodes():
            self.assertAlmostEqual(leaf.distance_from_root(), 2)

    def test_a_million_deep(self):
        n = 10**6
        rows = "".join(f"{v - 1}\t{v}\t0.5\t{v + 1}\n" for v in range(1, n))
        self.write("deep", f"# lexcore dendrogram v1 vertices={n} merges={n - 1}\n" + rows)
        self.assertEqual(self.out("export", "deep", "--to", "newick").count("("), n - 1)
        self.assertEqual(self.out("export", "deep", "--to", "linkage").count("\n"), n - 1)

    def test_a_stream_cut_at_any_byte_is_an_error(self):
        whole = self.out("cluster", feed=table(TRIANGLES + ["zz"]))
        for end in thinned(range(len(whole) - 1)):
            self.assertRegex(self.error("cut", "--max-size", 2, feed=whole[:end]), r"<stdin>:\d+: ")

    def test_inconsistent_rows_name_their_line(self):
        header = "# lexcore dendrogram v1 vertices=3 merges=2\na\tb\t0.5\t2\n"
        for row in ("b a 0.4 2", "b c 0.4 2", "b c 0.6 3", "b c nan 3", "c c 0 1", "c d 0.4 2"):
            feed = header + row.replace(" ", "\t") + "\n"
            self.assertIn("<stdin>:3: ", self.error("export", "--to", "newick", feed=feed))
        self.assertIn(
            "version", self.error("cut", "--max-size", 2, feed=header.replace("v1", "v9"))
        )
        self.assertIn("tree:1: ", self.error("communities", "--dendrogram", "tree", feed="a b\n"))


if __name__ == "__main__":
    main()
