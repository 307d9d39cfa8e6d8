"""Delimited text as people have it: read right, or refused with the cause."""

import csv
import io
import itertools

from harness import TRIANGLES, Case, main, rows_of, table, thinned


def lines(text):
    return text.replace(" / ", "\n") + "\n"


class Dialects(Case):
    def names(self, text, *words):
        output = self.out("order", "--runs", 1, *words, feed=text)
        return sorted(row[1] for row in csv.reader(io.StringIO(output), delimiter="\t"))

    def test_names_stay_as_spelled(self):
        for text in (
            "5 4000000000",
            "1 4294967297 / 9007199254740992 9007199254740993",
            f"{2**64 - 1} {2**64}",
            "01 001 / 1 2",
            "-2 1 / 4294967294 3",
            "x#1 x#2 / x#2 x#3",
            "1e+05 7 / 100000 8",
            "1.0 2.0 / 1 3",
        ):
            self.assertEqual(self.names(lines(text)), sorted(set(lines(text).split())))
        late = table((i, i + 1) for i in range(100000)) + "01 1\n"
        self.assertEqual(self.facts("info", feed=late)["vertices"], 100002)

    def test_names_hold_blanks_delimiters_and_quotes(self):
        for separator in ",\t":
            self.assertEqual(self.names(f"Mary Ann{separator}Jo Lee\n"), ["Jo Lee", "Mary Ann"])
        self.assertEqual(self.names('"Lee, Jo","x ""y"""\n'), ["Lee, Jo", 'x "y"'])
        self.assertEqual(self.names('"a\tb","""c\nd"\n'), ['"c\nd', "a\tb"])

    def test_doubtful_readings_get_a_notice(self):
        for text, notice in (
            ("1e+05 7 / 100000 8", "two ways"),
            ("1.0 2.0 / 1 3", "two ways"),
            ("dogs #walks / #walks #parks", ":2:.*--no-comments"),
            ("source,target / a,b", "header"),
            ("1 2 0.25 1300000000", "unused"),
            ("sep=; / from;to / a;b", "skipped"),
            ("# nothing here", "no edges"),
            ("1,2 / NA,3", "missing value"),
            ("#N/A,2 / 2,3", ":1:.*comment"),
        ):
            self.assertRegex(self.call("cluster", feed=lines(text))[1], notice)
        self.assertEqual(len(self.names(lines("dogs #walks / #walks #parks"), "--no-comments")), 3)

    def test_every_way_of_saving_gives_one_dendrogram(self):
        numbers = [(ord(a), ord(b)) for a, b in TRIANGLES]
        accents = [("é" + a, "é" + b) for a, b in TRIANGLES]
        for edges in (TRIANGLES, numbers, accents):
            expected = self.out("cluster", feed=table(edges))
            texts = []
            for separator, end in itertools.product(
                ["\t", "   ", ",", ";", "|"], ["\n", "\r\n", "\r"]
            ):
                body = table(edges, separator, end)
                header = table([("Source", "Target")], separator, end)
                texts += [body, "My network" + end + header + body.rstrip()]
            texts += [table(edges, end=" \n\n"), table(edges + [e[::-1] for e in edges])]
            texts += [table([(f'"{a}"', f'"{b}"') for a, b in edges], ",")]
            for header in ("from to", "node_1,node_2", "protein1 protein2"):
                texts += [header + "\n" + table(edges, "," if "," in header else " ")]
            indexed = [(i, *edge) for i, edge in enumerate(edges)]
            texts += [
                '"","from","to"\n' + table(indexed, ","),
                ",source,target\n" + table(indexed, ","),
            ]
            texts += ["Id,Source,Target,Weight\n" + table(indexed, ",", ",1.5\n")]
            texts += [table(edges, end=" {}\n"), table(edges, end=" {'weight': 4, 'x': 1}\n")]
            texts += [table(edges).encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-be")]
            for text in thinned(texts):
                self.assertEqual(self.out("cluster", feed=text), expected, text)

    def test_flags_override_detection(self):
        self.assertEqual(self.names("left right\n1 2\n"), ["1", "2"])
        self.assertEqual(len(self.names("left right\n1 2\n", "--no-header")), 4)
        self.assertEqual(self.names("p q\na b\n", "--header"), ["a", "b"])
        self.assertEqual(self.names("a,b:c\n", "--delimiter", ":"), ["a,b", "c"])
        for columns in ("3,1", "z,x"):
            self.assertEqual(self.names("x,y,z\n1,2,3\n", "--columns", columns), ["1", "3"])
        info = self.facts("info", feed="id;from;to\n1;a;b\n")
        detected = [
            info[key] for key in ("format", "compression", "delimiter", "header", "columns")
        ]
        self.assertEqual(detected, ["edges", "none", ";", True, [2, 3]])

    def test_a_legacy_encoding_is_named(self):
        text = "Zoë René\n".encode("cp1252")
        self.assertRegex(self.error("cluster", feed=text), "1252.*|--encoding")
        self.assertEqual(self.names(text, "--encoding", "windows-1252"), ["René", "Zoë"])

    def test_bad_rows_name_their_line_and_leave_no_file(self):
        for text, cause in (
            ("1 2 / 3", "<stdin>:2: "),
            ("a,b / c,", "<stdin>:2: "),
            ('a,b / c,"d', "<stdin>:2: "),
            ("1 2 3 4 / 2 5 / 3 6 7", "adjlist"),
            ("5 1 2 / 1 6 3 / 2 3 7", "matrix"),
            ("1 2\n" * 200000 + "7", "<stdin>:200001: "),
        ):
            self.assertIn(cause, self.error("cluster", "-o", "out", feed=lines(text)))
        self.assertEqual(self.files(), [])

    def test_weights(self):
        self.write("p", "a 0\nb 0\n")

        def weight(text, *words):
            # One edge of weight w has compactness w * w.
            facts = self.facts("eval", "-", "p", "--weighted", *words, feed=lines(text))
            return round(facts["compactness"] ** 0.5, 9)

        self.assertEqual(weight("a;b;0,5"), 0.5)
        self.assertEqual(weight("a b 1 / b a 3"), 3)
        self.assertEqual(weight("a b 1 / b a 3", "--duplicates", "sum"), 4)
        for bad in ("nan", "inf", "-1", "1e999", ""):
            self.assertIn(":2: ", self.error("info", "--weighted", feed=f"a,b,1\nb,c,{bad}\n"))
        info = self.facts("info", "--weighted", feed=lines("a b 1 / b c 0"))
        self.assertEqual((info["vertices"], info["edges"]), (3, 1))
        links = lines("protein1 protein2 fusion combined_score / a b 900 400 / b c 0 700")
        scores = self.out("scores", "--min-weight", 700, feed=links)
        self.assertEqual([row[:2] for row in rows_of(scores)], [["b", "c"]])

    def test_no_edges_is_an_empty_dendrogram(self):
        header = "# lexcore dendrogram v1 vertices=0 edges=0 merges=0 runs=20 seed=1\n"
        self.assertEqual(self.out("cluster"), header)
        for command in ("communities", "order", "scores"):
            self.assertEqual(self.out(command), "")


if __name__ == "__main__":
    main()
