"""--to csv, and the outputs whose names promise a form that they do not get."""

import csv
import io

from harness import TRIANGLES, Case, main, table

CHANGED = "=1+1 +1 -a @b 007 1e5 1.10 3/4 2020-01-02 12:30 SEPT2 MARCH1 1-Mar TRUE #N/A 'q".split()
CHANGED += ["123456789012", "5 pm", "50%", " =1", "\t=1"]
UNCHANGED = ["7", "-7", "0", "e1", "TP53", "may", "#tag", "a,b", "a;=1", 'a"b', "a\nb", "O'Neil"]


class Csv(Case):
    def write_path(self, names):
        text = io.StringIO()
        rows = [("source", "target"), *zip(names, names[1:])]
        csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
        return self.write("g.csv", text.getvalue())

    def test_names_stay_text_and_come_back(self):
        graph = self.write_path(CHANGED + UNCHANGED)
        flags = ["--no-comments", "--min-size", 2]
        text, messages = self.call("detect", graph, "--to", "csv", *flags)
        header, *rows = csv.reader(io.StringIO(text))
        self.assertEqual(header, ["vertex", "cluster"])
        self.assertCountEqual([row[0] for row in rows], ["'" + n for n in CHANGED] + UNCHANGED)
        self.assertIn('"a;=1"', text)
        self.assertIn(f"before {len(CHANGED)} names", messages)

        self.write("p.csv", text)
        self.call("detect", graph, "-o", "p.tsv", *flags)
        measured = [self.out("eval", graph, name, flags[0]) for name in ("p.csv", "p.tsv")]
        self.assertEqual(*measured)
        self.call("detect", graph, "--to", "gephi", "-o", "nodes.csv", *flags)
        facts = self.facts("compare", "p.csv", "nodes.csv")
        self.assertEqual(list(facts.values()), [1, 1, len(rows), 0, 0, 0])

    def test_a_byte_order_mark_comes_only_where_it_is_needed(self):
        for name, start in (("é", "\ufeffvertex"), ("e", "vertex")):
            text = self.out("detect", self.write_path(["a", name]), "--to", "csv")
            self.assertTrue(text.startswith(start), text)
            self.assertEqual(self.facts("eval", "g.csv", "-", feed=text)["clusters"], 1)


class Endings(Case):
    def setUp(self):
        super().setUp()
        self.write("g", table(TRIANGLES))

    def test_the_bytes_stay_and_a_notice_names_the_flag(self):
        for command, name, flag in [
            ("detect", "x.csv", "--to csv"),
            ("communities", "x.GraphML", "--to graphml"),
            ("convert", "x.graphml", "detect --to graphml"),
        ]:
            self.assertIn(flag, self.call(command, "g", "-o", name)[1])
            self.assertNotIn("--to", self.call(command, "g", "-o", "plain")[1])
            self.assertEqual(self.read(name), self.read("plain"))
        self.assertIn("--to csv", self.call("detect", "g", "-o", "x.csv.gz")[1])

    def test_a_form_that_fits_draws_none(self):
        for form, name in (("csv", "x.csv"), ("gephi", "x.csv"), ("graphml", "x.graphml.zst")):
            self.assertNotIn("ending", self.call("detect", "g", "--to", form, "-o", name)[1])

    def test_cut_has_no_graph_to_write(self):
        words = ["cut", self.write("tree", self.out("cluster", "g")), "--clusters", 2, "--to"]
        self.assertIn("needs the graph", self.error(*words, "graphml", status=2))
        self.assertTrue(self.out(*words, "csv").startswith("vertex,cluster\na,"))


if __name__ == "__main__":
    main()
