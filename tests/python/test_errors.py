"""Bad input names its row, bad options name their keyword, and notices are warnings."""

import os
import pickle
import unittest
import unittest.mock
import warnings

import igraph
import networkx
import numpy as np
import pandas
import scipy.sparse
from support import EDGES, TRIPLES, Case, lexcore

NAN = float("nan")


def frame(sources, targets, **more):
    return pandas.DataFrame({"source": sources, "target": targets, **more})


class BadInput(Case):
    def test_shapes(self):
        self.refuses(r"row 0: .*\(m, 2\).*not \(5,\)", np.arange(5))
        self.refuses(r"not \(2, 9\).*array\.T", np.ones((2, 9)))
        self.refuses(r"not \(4, 4\).*csr_matrix", np.ones((4, 4)))
        self.refuses(r"not \(2, 2, 2\)", np.ones((2, 2, 2)))
        self.refuses(r"not \(\)", np.array(3))
        self.refuses(r"row 3: .*not \(1, 4\)", [np.ones((3, 2)), np.ones((1, 4))])
        self.refuses(r"row 3: expected a chunk", [np.ones((3, 2)), None])
        self.refuses(r"row 1: expected 2 values, not \(3,\)", [(1, 2), (3,)])
        self.refuses(r"row 1: expected 2 values, not 'ab'", [(1, 2), "ab"])
        self.refuses(r"row 0: expected \(source, target", [1, 2])
        self.refuses(r"row 2: .*lengths \[2, 3\]", (np.arange(2), np.arange(3)))
        self.refuses("two columns", pandas.DataFrame({"a": [1]}))
        self.refuses(r"shape \(2, 3\)", scipy.sparse.csr_matrix((2, 3)))
        self.refuses("cannot make a graph .* NoneType", None, error=TypeError)
        self.refuses("columns=", {1: [2, 3], 2: [1, 3]}, error=lexcore.UsageError)

    def test_vertices(self):
        for pattern, edges in [
            ("row 1: .*NaN", np.array([[1, 2], [3, NAN]])),
            ("row 1: the vertex inf", np.array([[1, 2], [np.inf, 1]])),
            ("row 1: the vertex 2.5", np.array([[1, 2], [2.5, 1]])),
            ("row 0: .*float32", np.array([[2**24 + 1, 2]], np.float32)),
            ("row 1: .*missing", np.ma.array([[1, 2], [3, 4]], mask=[[0, 0], [0, 1]])),
            ("row 1: .*missing", frame(["a", "b"], ["c", None])),
            ("row 1: .*missing", frame(["a", ""], ["c", "d"])),
            ("row 1: .*missing", frame(pandas.array([1, None]), [2, 3])),
            ("row 1: .*missing", frame(pandas.Categorical(["a", None]), ["b", "c"])),
            ("row 1: .*missing", frame(pandas.to_datetime(["2020-01-01", None]), ["b", "c"])),
            ("row 1: .*of type list", [(1, 2), (3, [4])]),
            ("row 4: .*NaN", iter([np.ones((3, 2)), np.array([[1, 2], [NAN, 1]])])),
            ("node 1 is a missing", networkx.Graph([(1, NAN)])),
        ]:
            self.refuses(pattern, edges)
        self.refuses("row 2 of vertices=: 'a' is there twice", [("a", "b")], vertices=list("aba"))
        self.refuses("row 2 of vertices=: 1 is there twice", [(1, 2)], vertices=[1, 2, 1])

    def test_weights(self):
        for weight, cause in [(-1, "negative"), (NAN, "NaN"), (np.inf, "finite")]:
            rows = [(0, 1, 1), (1, 2, weight)]
            nodes = networkx.Graph()
            nodes.add_weighted_edges_from(rows)
            matrix = scipy.sparse.coo_matrix(([1, weight], ([0, 1], [1, 2])), (3, 3))
            for place, graph in [
                ("row 1", rows),
                ("row 1", np.array(rows)),
                ("row 1", pandas.DataFrame(rows)),
                ("row 1", [rows[:1], rows[1:]]),
                (r"edge \(1, 2\)", nodes),
                ("edge 1", igraph.Graph.TupleList(rows, weights=True)),
                ("row 1, column 2", matrix),
                ("row 1, column 2", matrix.tocsc()),
            ]:
                self.refuses(f"{place}: .*{cause}", graph, weighted=True)
            self.refuses(f"row 1, column 2: .*{cause}", matrix)
        self.refuses("row 1: the weight 'x' is not", [(0, 1, 1), (1, 2, "x")], weighted=True)
        self.refuses("row 1: the weight is missing", [(0, 1, 1), (1, 2, None)], weighted=True)
        self.refuses("no weight.*weighted=True", EDGES, weighted=True)
        self.refuses("no weight.*min_weight=", networkx.Graph(EDGES), min_weight=1)
        self.refuses("complex", scipy.sparse.eye(2, dtype=complex))

    def test_a_damaged_matrix(self):
        matrix = scipy.sparse.csr_matrix(np.ones((3, 3)))
        matrix.indices[4] = 10**9
        self.refuses("entry 4: the index 1000000000", matrix)
        matrix.indptr[1] = 8
        self.refuses("indptr", matrix)
        matrix = scipy.sparse.coo_matrix(np.ones((3, 3)))
        matrix.row[2] = -(10**9)
        self.refuses("entry 2", matrix)

    def test_files(self):
        self.refuses("absent", "absent", error=FileNotFoundError)
        self.refuses("bad:3: ", self.write("bad", "1 2\n2 3\n4\n5 6\n"))
        self.refuses(r"\\xff:3: ", self.write("\udcff", "1 2\n2 3\n4\n5 6\n"))
        self.refuses("absent", "absent/tree", call=lexcore.cluster(EDGES).save)
        self.refuses("absent", EDGES, temp_dir="absent", error=lexcore.Error)

    def test_only_a_large_graph_needs_the_default_scratch_folder(self):
        with unittest.mock.patch.dict(os.environ, TMPDIR="absent"):
            for method in (lexcore.detect, lexcore.communities):
                self.assertEqual(len(method(EDGES, quiet=True).labels), len(set(np.ravel(EDGES))))
            self.refuses("absent", np.arange(200_000).reshape(-1, 2), error=lexcore.Error)

    def test_an_iterators_own_error_passes_through(self):
        def chunks():
            yield np.array(EDGES)
            raise KeyError("the database went away")

        self.refuses("went away", chunks(), error=KeyError)


class BadOptions(Case):
    def test_errors_name_keywords(self):
        for pattern, options in [
            ('resolution= needs objective="modularity"', dict(resolution=2)),
            ("clusters= and objective=", dict(clusters=2, objective="map")),
            ("clusters= takes an integer", dict(clusters=2.5)),
            ("clusters=", dict(clusters=500)),
            ("objective= takes one of 'auto'", dict(objective="best")),
            ("seed= takes", dict(seed=-1)),
            ("runs= takes", dict(runs=0)),
            ("threads= takes", dict(threads=2**40)),
            ("memory= takes", dict(memory="lots")),
            ("min_weight= takes", dict(min_weight=NAN)),
            ("weighted= takes True or False", dict(weighted="weight")),
            ("work_dir= takes a path", dict(work_dir="a\0b")),
            ("header= is for files", dict(header=True)),
            ("columns= needs named columns", dict(columns=(1, 2))),
        ]:
            self.refuses(pattern, EDGES, error=(lexcore.UsageError, lexcore.DataError), **options)
        self.refuses("did you mean min_weight=", EDGES, error=TypeError, min_weights=1)
        usage = dict(error=lexcore.UsageError)
        self.refuses("columns= names 'c'", frame([1], [2]), columns=("source", "c"), **usage)
        self.refuses("min_weight= acts as", lexcore.Graph(EDGES), min_weight=1, **usage)
        self.refuses("kept no weights", lexcore.Graph(EDGES), weighted=True, **usage)
        self.refuses("clusters=.*min_score=", call=lexcore.cluster(EDGES).cut, **usage)

    def test_a_small_budget_names_one_that_does(self):
        with self.assertRaisesRegex(lexcore.BudgetError, r'memory="\d+M"') as caught:
            lexcore.detect(EDGES, memory="1M")
        needed = pickle.loads(pickle.dumps(caught.exception)).needed
        self.assertEqual(lexcore.detect(EDGES, memory=needed, quiet=True), lexcore.detect(EDGES))

    def test_a_missing_library_is_named_by_its_package(self):
        error = ImportError("libhwy_contrib.so.1: cannot open shared object file: No such file")
        self.assertIn("install libhwy-dev", str(lexcore._errors.explain_import_error(error)))


class Notices(Case):
    def test_unused_weights(self):
        lexcore.Graph(TRIPLES, weighted=True).save("g.lexg")
        matrix = scipy.sparse.csr_matrix([[0, 2, 0], [0, 0, 3], [0, 0, 0]])
        graphs = [TRIPLES, np.array(TRIPLES), networkx.karate_club_graph(), matrix, "g.lexg"]
        for graph in graphs + [igraph.Graph.TupleList(TRIPLES, weights=True)]:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                found = lexcore.detect(graph)
            (notice,) = caught
            self.assertIn("weighted=True", str(notice.message))
            self.assertEqual((notice.category, notice.filename), (lexcore.Notice, __file__))
            self.assertEqual(found, lexcore.detect(graph, weighted=False))
            self.assertEqual(found, lexcore.detect(graph, quiet=True))
        with self.assertWarnsRegex(lexcore.Notice, 'linkage="average"'):
            lexcore.cluster(TRIPLES, weighted=True)

    def test_columns_that_were_a_guess(self):
        calls = pandas.DataFrame([(9, 1, 2)], columns=["when", "who", "whom"])
        with self.assertWarnsRegex(lexcore.Notice, "'when' and 'who' are the ends; columns="):
            lexcore.Graph(calls)
        self.assertEqual(lexcore.Graph(calls, columns=("who", "whom")).names.tolist(), [1, 2])

    def test_a_plain_header_is_no_warning(self):
        self.assertEqual(lexcore.Graph(self.write("g.csv", "source,target\na,b\nb,c\n")).edges, 2)

    def test_a_notice_is_a_value(self):
        with self.assertWarns(lexcore.Notice) as caught:
            lexcore.Graph(self.write("a: b.txt", "3 2\n1 2\n3 2\n"))
        notice = pickle.loads(pickle.dumps(caught.warning))
        self.assertEqual(
            (notice.kind, notice.weight, notice.file, notice.line),
            ("reading", "doubt", "a: b.txt", 1),
        )
        self.assertEqual(str(notice), f"a: b.txt:1: {notice.text}")

    def test_the_librarys_notices(self):
        with self.assertWarnsRegex(lexcore.Notice, "'NA' is read as a name"):
            lexcore.detect([("NA", "b")])


if __name__ == "__main__":
    unittest.main()
