"""describe and compare give the program's tables as frames, and results keep what they hold."""

import pickle
import unittest

import igraph
import networkx
import numpy as np
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score
from support import EDGES, TRIPLES, Case, harness, lexcore


def as_json(frame):
    """The rows as the program's JSON has them, with names as text."""
    named = {"vertex", "cluster", "nearest", "second", "source", "target", "old", "new"}

    def cell(key, value):
        if key == "leaders":
            return list(map(str, value))
        return str(value) if key in named and value is not None else value

    rows = frame.astype(object).where(frame.notna(), None).to_dict("records")
    return [{key: cell(key, value) for key, value in row.items()} for row in rows]


def weighted_network():
    network = networkx.Graph()
    network.add_weighted_edges_from(reversed(TRIPLES), weight="strength")
    return network


class Questions(Case):
    def test_describe_gives_the_programs_tables(self):
        network = weighted_network()
        self.edge_file(TRIPLES, "g")
        for name_of in (lambda v: 30 - v // 7, lambda v: f"c{v // 7}"):
            labels = {v: -1 if v % 13 == 0 else name_of(v) for v in network}
            self.edge_file(labels.items(), "p")
            for table in ({}, {"vertices": True}, {"links": True}):
                flags = [f"--{key}" for key in table]
                expected = self.facts("describe", "g", "p", "--weighted", *flags)
                frame = lexcore.describe(network, labels, weight="strength", **table)
                self.assertCountEqual(as_json(frame), expected)
                frame = lexcore.describe("g", "p", weighted=True, **table)
                self.assertEqual(as_json(frame), expected)
        frame = lexcore.describe(network, labels, vertices=True)
        self.assertEqual(frame["vertex"].tolist(), list(network))
        self.assertEqual(frame["cluster"].tolist(), list(labels.values()))

    def test_empty_tables_and_bad_options(self):
        self.assertEqual(len(lexcore.describe(EDGES, [-1] * 120)), 0)
        self.assertEqual(len(lexcore.describe(EDGES, [0] * 120, links=True)), 0)
        usage = dict(call=lexcore.describe, error=lexcore.UsageError)
        self.refuses("vertices=.*links=", EDGES, [0] * 120, vertices=True, links=True, **usage)
        self.refuses("'a' twice", [{"a"}, {"a"}], [{"a"}], call=lexcore.compare)

    def test_compare_takes_every_form(self):
        old = lexcore.detect(EDGES, objective="modularity")
        new = {v: f"c{v // 25}" for v in range(130, 5, -1)}
        old.save("old")
        expected = self.facts("compare", "old", self.edge_file(new.items(), "new"), "--clusters")
        for before in (old, old.to_series(), old.to_dict(), old.to_sets(), "old"):
            for after in (new, "new"):
                found = lexcore.compare(before, after, clusters=True)
                self.assertEqual({**found, "clusters": as_json(found["clusters"])}, expected)

    def test_compare_agrees_with_scikit_learn(self):
        a, b = np.random.default_rng(1).integers(0, 5, (2, 60))
        found = lexcore.compare(a, b.tolist())
        self.assertAlmostEqual(found["ari"], adjusted_rand_score(a, b))
        self.assertAlmostEqual(found["nmi"], normalized_mutual_info_score(a, b))


class Lookup(Case):
    def test_by_name(self):
        for graph in (weighted_network(), [((1, 2), "b"), ("b", "c")]):
            found = lexcore.detect(graph)
            for name, label in found.to_dict().items():
                self.assertIn(name, found)
                self.assertEqual(found[name], label)
            for stranger in (0, -1, 1.5, 121, 2**70, "1", None, float("nan")):
                self.assertNotIn(stranger, found)
                self.assertRaises(KeyError, found.__getitem__, stranger)
            self.assertRaises(TypeError, iter, found)
            self.assertEqual(pickle.dumps(found), pickle.dumps(lexcore.detect(graph)))


class NothingIsDropped(Case):
    def test_naming_a_weight_uses_it(self):
        network = weighted_network()
        weighted = lexcore.detect(network, weight="strength", weighted=True)
        unweighted = lexcore.detect(network, weight="strength", weighted=False)
        self.assertNotEqual(weighted, unweighted)
        self.assertEqual(lexcore.detect(network, weight="strength"), weighted)
        self.assertEqual(lexcore.detect(lexcore.Graph(network, weight="strength")), weighted)
        self.assertFalse(lexcore.Graph(network, weight="strength", min_weight=2).weighted)

    def test_to_igraph_has_the_same_modularity(self):
        graph = igraph.Graph.TupleList(TRIPLES, edge_attrs="strength")
        for weighted in (False, True):
            found = lexcore.detect(graph, weight="strength", weighted=weighted)
            self.assertAlmostEqual(found.to_igraph(graph).modularity, found.modularity)
        with self.assertWarnsRegex(lexcore.Notice, "no edge attribute 'strength'"):
            found.to_igraph(igraph.Graph.TupleList(EDGES))

    def test_save_keeps_the_levels(self):
        found = lexcore.detect(EDGES, levels=True, min_size=2)
        found.save("levels")
        expected = self.out("detect", self.edge_file(EDGES), "--levels", "--min-size", 2)
        self.assertEqual(self.read("levels").decode(), expected)
        found.save("levels.csv", to="csv")
        self.assertEqual(self.read("levels.csv").decode(), expected.replace("\t", ","))
        found.save("g.graphml", to="graphml", graph=EDGES)
        cores = networkx.read_graphml("g.graphml", int).nodes(data="core")
        self.assertEqual(dict(cores), found.levels[2].to_dict())
        with self.assertWarnsRegex(lexcore.Notice, "only the communities"):
            found.save("lines", to="mcl")

    def test_pandas_gets_the_levels(self):
        found = lexcore.detect(EDGES, levels=True)
        with self.assertWarnsRegex(lexcore.Notice, "to_frame"):
            self.assertEqual(found.to_series().to_dict(), found.to_dict())
        for heading, level in zip(("community", "group", "core"), found.levels):
            self.assertEqual(found.to_frame()[heading].to_dict(), level.to_dict())
            self.assertEqual(found.to_series(heading).to_dict(), level.to_dict())


class Saving(Case):
    def test_the_new_forms_have_the_programs_bytes(self):
        network = weighted_network()
        found = lexcore.detect(network, weight="strength")
        for form, options in (("csv", {}), ("graphml", {"graph": network})):
            found.save("out", to=form, **options)
            expected = self.out("detect", self.edge_file(TRIPLES), "--weighted", "--to", form)
            self.assertEqual(self.read("out").decode(), expected)
        self.refuses("graph=", "out", to="graphml", call=found.save, error=lexcore.UsageError)
        with self.assertWarnsRegex(lexcore.Notice, 'to="csv"'):
            found.save("out.csv")

    def test_three_readers_get_the_graphml_back(self):
        names = ["007", "7", "=1+1", "a&b", '<"c">', "d\te\r\nf", " g ", "é", "n0"]
        rows = [(u, v, 0.1 * (i + 1)) for i, (u, v) in enumerate(zip(names, names[1:-1]))]
        graph = lexcore.Graph(rows, vertices=names, weighted=True, quiet=True)
        found = lexcore.detect(graph)
        found.save("g.graphml", to="graphml", graph=graph)
        weights = {frozenset((u, v)): weight for u, v, weight in rows}

        network = networkx.read_graphml("g.graphml")
        self.assertEqual(dict(network.nodes(data="community")), found.to_dict())
        self.assertEqual({frozenset(e[:2]): e[2] for e in network.edges(data="weight")}, weights)
        other = igraph.Graph.Read_GraphML("g.graphml")
        self.assertEqual(dict(zip(other.vs["name"], other.vs["community"])), found.to_dict())
        self.assertEqual(
            {frozenset(other.vs[e.tuple]["name"]): e["weight"] for e in other.es}, weights
        )
        graph.save("first.lexg")
        lexcore.Graph("g.graphml", weighted=True, quiet=True).save("second.lexg")
        self.assertEqual(self.read("first.lexg"), self.read("second.lexg"))

    def test_graphml_says_what_it_cannot_hold(self):
        messages = self.call("communities", self.edge_file(TRIPLES), "--to", "graphml")[1]
        self.assertIn("lacks the input's weights", messages)
        self.write("odd", harness.table([("a", "b\uffff"), ("a", "c")]))
        self.assertIn("XML forbids", self.error("detect", "odd", "--to", "graphml"))


if __name__ == "__main__":
    unittest.main()
