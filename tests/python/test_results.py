"""Options reach the library, and results convert, save and display."""

import gc
import html
import os
import pickle
import re
import unittest

import igraph
import networkx
import numpy as np
import pandas
from scipy.cluster import hierarchy
from support import EDGES, TRIPLES, Case, harness, lexcore, spelled


def flags_of(options):
    flags = []
    for keyword, value in options.items():
        flags += ["--" + keyword.replace("_", "-")] + ([] if value is True else [value])
    return flags


def backwards():
    """Its own order of vertices is not the library's."""
    graph = networkx.Graph()
    graph.add_nodes_from(sorted(range(1, 121), key=lambda v: v * 53 % 127))
    graph.add_edges_from(EDGES)
    return graph


class Options(Case):
    def test_each_option_does_what_its_flag_does(self):
        cases = {
            "detect": [
                dict(clusters=3),
                dict(objective="modularity", resolution=0.4),
                dict(objective="map", weighted=True),
                dict(objective="cpm", resolution=0.5, seed=7, min_size=3),
            ],
            "communities": [
                dict(runs=3, seed=2**64 - 1, min_size=2),
                dict(objective="modularity", resolution=2, cut="level"),
                dict(refine=True, max_diameter=2, exact=True),
            ],
        }
        for command, all_options in cases.items():
            for options in all_options:
                with self.subTest(command=command, **options):
                    found = getattr(lexcore, command)(TRIPLES, quiet=True, **options)
                    expected = self.expected(TRIPLES, *flags_of(options), command=command)
                    self.assertEqual(spelled(found), expected)

    def test_levels(self):
        table = harness.rows_of(self.out("detect", self.edge_file(EDGES), "--levels"))[1:]
        found = lexcore.detect(backwards(), levels=True)
        self.assertEqual(found, found.levels[0])
        for column, level in enumerate(found.levels, 1):
            self.assertEqual(spelled(level), {row[0]: int(row[column]) for row in table})

    def test_a_graph_keeps_its_weights_until_a_call_says_otherwise(self):
        graph = lexcore.Graph(TRIPLES, weighted=True)
        self.assertEqual(lexcore.detect(graph), lexcore.detect(TRIPLES, weighted=True))
        self.assertEqual(lexcore.detect(graph, weighted=False), lexcore.detect(EDGES))
        lexcore.cluster(graph, linkage="average").save("tree")
        flags = "--linkage average --weighted".split()
        self.assertEqual(
            self.read("tree").decode(), self.out("cluster", self.edge_file(TRIPLES), *flags)
        )

    def test_a_work_folder_is_reused_and_not_kept_locked(self):
        first = lexcore.cluster(self.edge_file(EDGES), work_dir="work")
        with self.assertWarnsRegex(lexcore.Notice, "in the work folder"):
            second = lexcore.cluster("edges.tsv", work_dir="work")
        np.testing.assert_array_equal(first.linkage(), second.linkage())


class Partitions(Case):
    def test_conversions(self):
        graph = backwards()
        found = lexcore.detect(graph)
        self.assertEqual(found.names.tolist(), list(graph))
        self.assertEqual(found.to_series().to_dict(), found.to_dict())
        self.assertEqual(list(map(len, found.to_sets())), found.sizes.tolist())
        self.assertAlmostEqual(
            networkx.community.modularity(graph, found.to_sets()), found.modularity
        )
        other = igraph.Graph.TupleList(EDGES).simplify()
        self.assertAlmostEqual(found.to_igraph(other).modularity, found.modularity)
        self.assertEqual(pickle.loads(pickle.dumps(found)), found)
        self.assertEqual(np.asarray(found).tolist(), found.labels.tolist())
        self.refuses("lacks the vertex 0", igraph.Graph(2), call=found.to_igraph)

    def test_vertices_in_no_cluster(self):
        graph = igraph.Graph(5, [(1, 2), (2, 3)])
        found = lexcore.detect(graph, min_size=2)
        self.assertEqual(found.labels.tolist(), [-1, 0, 0, 0, -1])
        self.assertEqual((found.clusters, found.to_sets()), (1, [{1, 2, 3}]))
        self.assertEqual(found.to_igraph(graph).membership, [1, 0, 0, 0, 2])

    def test_saving_gives_the_programs_bytes(self):
        for rows in (EDGES, [(f"v{u}", f"v{v}") for u, v in EDGES]):
            for form in ("tsv", "mcl", "gephi"):
                found = lexcore.communities(networkx.Graph(rows), min_size=3, quiet=True)
                found.save("out", to=form)
                flags = ["--no-header", "--min-size", 3, "--to", form]
                expected = self.out("communities", self.edge_file(rows), *flags)
                self.assertEqual(self.read("out").decode(), expected)

    def test_partitions_hold_no_files(self):
        gc.collect()
        before = len(os.listdir("/proc/self/fd"))
        kept = [lexcore.detect(EDGES, seed=seed) for seed in range(5)]
        self.assertEqual((len(kept), len(os.listdir("/proc/self/fd"))), (5, before))

    def test_summaries_are_short_and_escaped(self):
        star = [("<b>" * 99, v) for v in range(500)] + [(v, -v) for v in range(1000, 1500)]
        found = lexcore.detect(star, quiet=True)
        self.assertIn("1,501 vertices", found._repr_html_())
        self.assertLess(len(repr(found) + found._repr_html_()), 1000)
        self.assertIn("&lt;i&gt;", lexcore.detect([("<i>", "b")])._repr_html_())
        self.assertIn("119 merges", lexcore.cluster(EDGES)._repr_html_())


class Dendrograms(Case):
    def test_cuts_are_the_programs(self):
        tree = lexcore.cluster(backwards(), quiet=True)
        tree.save("tree.gz")
        loaded = lexcore.Dendrogram.load("tree.gz", quiet=True)
        for rule in (
            dict(clusters=9),
            dict(min_score=tree.scores[60]),
            dict(max_size=8, min_size=3),
        ):
            rows = harness.rows_of(self.out("cut", "tree.gz", *flags_of(rule)))
            self.assertEqual(spelled(tree.cut(**rule)), {name: int(label) for name, label in rows})
            self.assertEqual(loaded.cut(**rule), tree.cut(**rule))
        for given in (tree, loaded, "tree.gz"):
            found = lexcore.communities(EDGES, dendrogram=given, seed=5, quiet=True)
            self.assertEqual(found, lexcore.communities(EDGES, quiet=True))
        tree.save("newick", to="newick")
        self.assertEqual(
            self.read("newick").decode(), self.out("export", "tree.gz", "--to", "newick")
        )

    def test_linkage_and_merges_are_in_the_callers_order(self):
        graph = backwards()
        tree = lexcore.cluster(graph)
        self.assertTrue(hierarchy.is_valid_linkage(tree.linkage()))
        members = [{name} for name in graph]
        for (first, second, _, size), ends in zip(tree.linkage(), tree.names[tree.merges]):
            self.assertTrue(graph.has_edge(*ends))
            self.assertEqual(len(members[int(first)] & set(ends)), 1)
            self.assertEqual(len(members[int(second)] & set(ends)), 1)
            members.append(members[int(first)] | members[int(second)])
            self.assertEqual(len(members[-1]), size)

    def test_arrays_outlive_their_dendrogram(self):
        expected = lexcore.cluster(EDGES).scores.tolist()
        scores = lexcore.cluster(EDGES).scores
        gc.collect()
        lexcore.cluster(EDGES, seed=2)
        self.assertEqual(scores.tolist(), expected)


class Evaluations(Case):
    def setUp(self):
        super().setUp()
        self.labels = {v: f"g{(v - 1) // 10}" for v in range(1, 121)}
        self.truth = {v: (v - 1) // 30 for v in range(1, 121)}
        self.edge_file(TRIPLES)
        self.write("labels", harness.table(self.labels.items(), "\t"))
        self.write("truth", harness.table(self.truth.items(), "\t"))

    def assert_close(self, facts, expected):
        self.assertEqual(facts.keys(), expected.keys())
        for key, value in expected.items():
            if isinstance(value, dict):
                self.assert_close(facts[key], value)
            else:
                self.assertAlmostEqual(facts[key], value, msg=key)

    def test_every_form_of_partition(self):
        graph = backwards()
        expected = self.facts("eval", "edges.tsv", "labels", "--truth", "truth")
        in_order = [self.labels[v] for v in graph]
        sets = [set(range(first, first + 10)) for first in range(1, 121, 10)]
        other = igraph.Graph.TupleList(EDGES)
        clustering = igraph.VertexClustering(other, [(v - 1) // 10 for v in other.vs["name"]])
        forms = ["labels", self.labels, pandas.Series(self.labels), in_order, np.array(in_order)]
        forms += [sets, iter(sets), clustering, {str(v): g for v, g in self.labels.items()}]
        for partition in forms:
            self.assert_close(lexcore.evaluate(graph, partition, truth=self.truth), expected)

    def test_options_and_rows_for_clusters(self):
        options = dict(weighted=True, paths="eccentricity", exact=True, per_cluster=True)
        expected = self.facts("eval", "edges.tsv", "labels", *flags_of(options))
        rows = {row.pop("cluster"): row for row in expected.pop("per_cluster")}
        for partition in ("labels", self.labels):
            facts = lexcore.evaluate(TRIPLES, partition, **options)
            table = pandas.DataFrame(facts.pop("per_cluster")).set_index("cluster")
            self.assert_close(facts, expected)
            self.assert_close(
                table.fillna(np.inf).to_dict("index"),
                {
                    name: {key: np.inf if value is None else value for key, value in row.items()}
                    for name, row in rows.items()
                },
            )

    def test_a_dendrogram_against_a_truth(self):
        tree = lexcore.cluster(backwards())
        tree.save("tree")
        expected = self.facts("eval", "edges.tsv", "tree", "--truth", "truth")
        self.assertEqual(lexcore.evaluate(EDGES, tree, truth=self.truth), expected)
        self.assertEqual(lexcore.evaluate(EDGES, "tree", truth="truth"), expected)
        self.refuses("truth=", EDGES, tree, call=lexcore.evaluate, error=lexcore.UsageError)

    def test_vertices_left_out_or_unknown(self):
        self.assertEqual(lexcore.evaluate(EDGES, {1: 0, 2: 0, 3: -1, 4: -1})["singletons"], 118)
        with self.assertWarnsRegex(lexcore.Notice, "skipped 1 vertex .* 999"):
            facts = lexcore.evaluate(EDGES, self.truth, truth={**self.truth, 999: 0})
        self.assertEqual(facts["ari"], 1)
        for pattern, partition in [
            ("row 1 of partition=: the graph has no vertex 999", {1: 0, 999: 0}),
            ("vertex 2 in two clusters", [{1, 2}, {2, 3}]),
            ("3 labels for 120 vertices", [0, 0, 1]),
            ("row 119 of partition=: a label is missing", np.array([1] * 119 + [np.nan])),
        ]:
            self.refuses(pattern, EDGES, partition, call=lexcore.evaluate)


class Reports(Case):
    def test_the_page_is_shown_whole_in_a_sandboxed_frame(self):
        page = lexcore.report(backwards(), title='"A" & <B>')
        (frame,) = re.findall(
            r'\A<iframe ([^<>]*) srcdoc="([^"]*)"></iframe>\Z', page._repr_html_()
        )
        self.assertIn('sandbox="allow-scripts', frame[0])
        self.assertNotIn("allow-same-origin", frame[0])
        self.assertEqual(html.unescape(frame[1]), page.html)
        title = re.search("<title>([^<]*)</title>", page.html)[1]
        self.assertIn('"A" & <B>', html.unescape(title))
        page.save("page.html")
        self.assertEqual(self.read("page.html").decode(), page.html)

    def test_it_describes_the_partition_that_it_is_given(self):
        halves = {v: v <= 60 for v in range(1, 121)}
        modularity = lexcore.evaluate(EDGES, halves)["modularity"]
        self.assertIn(f"{modularity:.3f}", lexcore.report(EDGES, halves).html)

    def test_what_detect_finds_is_shown_with_its_scales(self):
        names = list(lexcore.detect(EDGES, scales=True).scales)
        self.assertGreater(len(names), 1)
        for page in (lexcore.report(EDGES), lexcore.report(EDGES, lexcore.detect(EDGES))):
            self.assertEqual(re.findall(r'"name":"(scale\d+)"', page.html), names)


if __name__ == "__main__":
    unittest.main()
