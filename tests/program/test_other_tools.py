"""Numbers and partitions as other tools write them, and names as other tools will read them."""

import csv
import io
import json

from harness import TRIANGLES, Case, main, table


def renamed(names):
    new = dict(zip("abcdef", names))
    return table([(new[a], new[b]) for a, b in TRIANGLES], "\t")


class OtherTools(Case):
    def test_fortran_exponents_and_tiny_numbers(self):
        self.write("p", "a 0\nb 0\nc 1\nd 1\n")
        self.write("g", "a b 3.0D+00\nb c 1d+0\nc d 0.4d1\nd a 1e-400\n")
        self.assertEqual(self.facts("eval", "g", "p", "--weighted")["coverage"], 7 / 8)
        for weight in ("1e400", "1.0D+400", "1.0D", "1D2", "1.0D+0D+0"):
            feed = f"a b 1\nb c {weight}\n"
            self.assertIn("not a finite", self.error("info", "--weighted", feed=feed))

    def test_minus_one_as_a_float_is_no_cluster(self):
        self.write("g", table(TRIANGLES))
        for name, clusters in (
            ("-1.0", 4),
            ("-1,0", 4),
            ("-1.000e+00", 4),
            ("-1.5", 2),
            ("-10", 2),
        ):
            feed = table(zip("abcdef", ["0.0"] * 3 + [name] * 3), "\t")
            self.assertEqual(self.facts("eval", "g", "-", feed=feed)["clusters"], clusters, name)

    def test_names_survive_gephi_and_a_spreadsheet(self):
        names = ["C:\\dir\\", 'a\\"b', "=1+1", "@home", "-x", "-5"]
        self.write("g", renamed(names))
        text, messages = self.call("communities", "g", "--to", "gephi")
        self.assertIn("escaped 5 names", messages)
        # Gephi's reader has a backslash for its escape, and trims each field.
        _, *rows = csv.reader(io.StringIO(text), escapechar="\\")
        for column in (0, 1):
            self.assertCountEqual([row[column].strip() for row in rows], names)
            self.assertEqual([row[column] for row in rows if row[column][0] in "=+-@"], ["-5"])
        expected = self.facts("eval", "g", "-", feed=self.out("communities", "g"))
        self.assertEqual(self.facts("eval", "g", "-", feed=text), expected)

    def test_a_node_table_without_escapes_is_read_too(self):
        self.write("g", renamed(["\\\\host\\a", "=b", "c", "d", "e", "f"]))
        feed = 'Id,Label,Cluster\n"\\\\host\\a","",0\n"=b","",0\n'
        self.assertEqual(self.facts("eval", "g", "-", feed=feed)["clusters"], 5)

    def test_newick_labels_hold_no_line_break(self):
        tree = self.out("cluster", feed='from,to\n"a\nb","c\rd"\n')
        newick = self.out("export", "--to", "newick", feed=tree)
        self.assertRegex(newick, r"\A\('a\\nb':[\d.]+,'c\\rd':[\d.]+\);\n\Z")

    def test_a_truth_may_name_vertices_that_the_graph_lacks(self):
        self.write("g", table(TRIANGLES))
        self.write("p", table(zip("abcdef", "000111")))
        for truth in (table(zip("yabcdefz", "20001111")), "y a b c\nd e f z\n"):
            self.write("t", truth)
            output, messages = self.call("eval", "g", "p", "--truth", "t", "--json")
            self.assertEqual(json.loads(output)["ari"], 1)
            self.assertIn("skipped 2 vertices that the graph lacks", messages)
        self.write("t", table(zip("abcy", "0001")))
        self.assertIn("no vertex 'y'", self.error("eval", "g", "t"))
        self.write("t", "1 0\n2 0\n")
        self.assertIn("nor any other", self.error("eval", "g", "p", "--truth", "t"))


if __name__ == "__main__":
    main()
