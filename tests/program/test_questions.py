"""describe and compare: their tables, and the files that they take."""

import csv
import gzip
import io

from harness import TRIANGLES, Case, main, random_edges, rows_of, table

HALVES = table(zip("abcdef", "xxxyyy"), "\t")


class Describe(Case):
    def setUp(self):
        super().setUp()
        self.write("g", table((u, v, 4 if u == "c" else 1) for u, v in TRIANGLES))
        self.write("p", HALVES)

    def test_the_three_tables(self):
        self.assertEqual(
            rows_of(self.out("describe", "g", "p", "--weighted"))[:2],
            [
                ["cluster", "size", "inside", "outside", "conductance", "leaders", "nearest"],
                ["x", "3", "3", "4", "0.4", "a,b,c", "y"],
            ],
        )
        rows = rows_of(self.out("describe", "g", "p", "--vertices", "--weighted"))
        self.assertEqual(rows[0], "vertex cluster degree share second second_share".split())
        self.assertEqual(rows[1], ["a", "x", "2", "1", "", "0"])
        self.assertEqual(rows[3], ["c", "x", "3", str(1 / 3), "y", str(2 / 3)])
        links, messages = self.call("describe", "g", "p", "--links")
        self.assertEqual(links, "source\ttarget\tweight\nx\ty\t1\n")
        self.assertIn("--weighted", messages)
        self.assertIn(
            "only one", self.error("describe", "g", "p", "--links", "--vertices", status=2)
        )

    def test_unsorted_vertices_are_no_community(self):
        self.write("p", "a x\nb x\nc x\nd -1\n")
        (row,) = self.facts("describe", "g", "p")
        self.assertEqual((row["outside"], row["nearest"]), (1, None))
        row = self.facts("describe", "g", "p", "--vertices")[3]
        self.assertEqual((row["cluster"], row["share"], row["second"]), ("-1", 0, "x"))
        self.assertEqual(self.facts("describe", "g", "p", "--links"), [])

    def test_odd_names_survive_both_forms(self):
        names = ["a,b", 'say "c"', "d\\e", "f\tg"]
        quoted = ['"' + name.replace('"', '""') + '"' for name in names]
        self.write("g", "source,target\n" + table(zip(quoted, quoted[1:]), ","))
        self.write("p", table(((name, "all") for name in quoted), "\t"))
        (row,) = self.facts("describe", "g", "p")
        self.assertEqual((sorted(row["leaders"]), row["conductance"]), (sorted(names), None))
        (cells,) = csv.DictReader(io.StringIO(self.out("describe", "g", "p")), delimiter="\t")
        self.assertEqual(next(csv.reader([cells["leaders"]])), row["leaders"])

    def test_many_links_are_a_graph_that_lexcore_reads(self):
        edges = random_edges(30000, 70000, seed=1)
        self.write("g", table(edges))
        self.write("p", table((v, v) for v in {v for edge in edges for v in edge}))
        links = self.out("describe", "g", "p", "--links")
        self.assertEqual(self.facts("info", "--weighted", feed=links)["edges"], len(edges))
        rows = self.facts("describe", "g", "p", "--links", "-j", 1)
        self.assertEqual([(int(row["source"]), int(row["target"])) for row in rows], edges)

    def test_the_first_bad_row_is_the_one_reported(self):
        self.write("p", "a x\nz x\nb x\nc\n")
        self.assertIn("p:2: the graph has no vertex 'z'", self.error("describe", "g", "p"))

    def test_a_dendrogram_is_no_partition(self):
        self.write("tree", self.out("cluster", "g"))
        self.assertIn("tree:1: this is a dendrogram", self.error("describe", "g", "tree"))
        self.assertIn("tree:1: this is a dendrogram", self.error("compare", "p", "tree"))

    def test_weights_that_overflow_are_refused(self):
        self.write("g", table((u, v, 1e308) for u, v in TRIANGLES))
        for flags in ([], ["--vertices"]):
            self.assertIn("too large", self.error("describe", "g", "p", "--weighted", *flags))


class Compare(Case):
    def test_every_fate(self):
        old = dict(zip("abcdefghijklm", "KKKSSSSMMMNNL"))
        new = dict(zip("abcdefghijklyz", "00011223333344"))
        self.write("old", table(old.items()))
        self.write("new", table(new.items()))
        header, figures = rows_of(self.out("compare", "old", "new"))
        self.assertEqual(header, ["ari", "nmi", "common", "added", "removed", "moved"])
        self.assertEqual(figures[2:], ["12", "2", "1", "4"])
        self.assertEqual(
            self.out("compare", "old", "new", "--clusters").replace("\t", " "),
            "old new change old_size new_size shared\nK 0 kept 3 3 3\nL  lost 1 0 0\n"
            "M 3 merged 3 5 3\nN 3 merged 2 5 2\nS 1 split 4 2 2\nS 2 split 4 2 2\n 4 born 0 2 0\n",
        )
        facts = self.facts("compare", "old", "new", "--clusters")
        self.assertEqual((facts["moved"], facts["clusters"][-1]["old"]), (4, None))

    def test_it_agrees_with_eval(self):
        self.call("generate", "--vertices", 20000, "--edges", 50000, "--truth", "truth", "-o", "g")
        self.call("detect", "g", "--min-size", 30, "-o", "found")
        compared = self.facts("compare", "-", "truth", feed=self.read("found"))
        measured = self.facts("eval", "g", "found", "--truth", "truth")
        for key in ("ari", "nmi"):
            self.assertAlmostEqual(compared[key], measured[key], places=11)

    def test_the_files_of_other_tools_need_no_graph(self):
        names = ["#a", "b", "007", "d", "e", "f"]
        pairs = list(zip(names, "000111"))
        self.write("own", table(pairs, "\t"))
        for text in [
            "# made by hand\n#twice over now\n" + table(pairs),
            "Node,Community\r\n" + table(pairs, ",", "\r\n"),
            "protein;complex\n" + table(pairs, ";"),
            "who,which\n" + table(pairs, ","),
            ",0\n" + table(pairs, ","),
            "group\tid\n" + table((pair[::-1] for pair in pairs), "\t"),
            table(zip(names, ["old oak"] * 3 + ["elm"] * 3), ","),
            table(pairs + pairs[:1], "\t"),
            table([names[:3], names[3:]], "\t"),
            gzip.compress(table(pairs).encode()),
        ]:
            with self.subTest(text):
                facts = self.facts("compare", "own", self.write("other", text))
                self.assertEqual(list(facts.values()), [1, 1, 6, 0, 0, 0])
        self.write("other", "oak\tred\nelm\t-1\nash\t-1\n")
        self.assertEqual(self.facts("compare", "other", "other")["common"], 3)

    def test_bad_files(self):
        self.write("p", HALVES)
        self.write("twice", HALVES + "a\t-1\n")
        self.assertIn("twice:7: vertex 'a' is in a second", self.error("compare", "p", "twice"))
        self.write("short", HALVES + "g\n")
        self.assertIn("short:7: expected a vertex", self.error("compare", "short", "p"))
        for text in ("1 1\n2 1\n", ""):
            output, messages = self.call("compare", "p", self.write("other", text), "--json")
            self.assertIn('"ari":null', output)
            self.assertIn("no vertex in common", messages)


class EvalOfTwoPartitions(Case):
    def test_it_names_compare(self):
        numbered = table(enumerate("000111"), "\t")
        for first, second, status in [
            (HALVES, HALVES, 0),
            (numbered, numbered, 0),
            (numbered, numbered + "6\t1\n", 1),
        ]:
            self.write("A", first)
            self.write("B", second)
            self.assertIn("lexcore compare A B", self.error("eval", "A", "B", status=status))

    def test_sparse_graphs_draw_no_doubt(self):
        self.write("p", HALVES)
        for edges in ("ab bc cd de ef fa", "ba ca da ea fa", "ab bc ca dc ed fe"):
            self.write("g", table(edges.split()))
            self.assertNotIn("compare", self.call("eval", "g", "p")[1], edges)


if __name__ == "__main__":
    main()
