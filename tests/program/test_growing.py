"""A .lexg file with more edges, or fewer, is the graph that the whole text would give."""

import gzip
import re

from harness import ROOT, Case, main, random_edges, table

EDGES = random_edges(200, 700, seed=5)
OLD, NEW, GONE = EDGES[:600], EDGES[600:], EDGES[::7]
WEIGHTED = "1 2 1\n2 3 4\n3 4 2\n"


class Growing(Case):
    def store(self, name, text, *flags):
        self.call("convert", self.write("text", text), *flags, "-o", name)
        return name

    def names(self, *words):
        return set(self.out("order", *words, "--runs", 1).split()[1::2])

    def test_commands_give_the_bytes_of_the_whole_text(self):
        self.write("whole", table(edge for edge in EDGES if edge not in GONE))
        self.store("old.lexg", table(OLD))
        self.write("new.csv", "from,to\n" + table(NEW, ","))
        self.write("gone.gz", gzip.compress(table((v, u) for u, v in GONE).encode()))
        self.call("detect", "whole", "-o", "parts")
        for command, *rest in [["detect"], ["cluster"], ["scores"], ["eval", "parts"]]:
            grown = self.out(command, "old.lexg", "new.csv", *rest, "--remove", "gone.gz")
            self.assertEqual(grown, self.out(command, "whole", *rest))

    def test_a_file_may_come_anywhere_and_in_any_way(self):
        self.store("old.lexg", table(OLD + [(7, 7), OLD[0]]))
        whole = self.out("convert", "text", self.write("new", table(NEW)))
        self.write("old.gz", gzip.compress(self.read("old.lexg")))
        self.assertEqual(self.out("convert", "new", "old.gz"), whole)
        self.assertEqual(self.out("convert", "-", "new", feed=self.read("old.lexg")), whole)

    def test_the_bytes_do_not_depend_on_threads(self):
        self.write("log", table(EDGES[:20]) * 20000)
        words = ["convert", "log", "--remove", self.write("gone", table(EDGES[:5]))]
        self.assertEqual(self.out(*words, "-j", 1), self.out(*words, "-j", 4))

    def test_a_file_of_release_1_grows(self):
        old = ROOT / "tests/stored/v1/weighted.lexg"
        grown = self.facts("info", old, self.write("new", "new newer 2\n"), "--weighted")
        self.assertEqual(grown["edges"], self.facts("info", old)["edges"] + 1)

    def test_a_table_of_vertices_may_follow(self):
        self.store("old.lexg", "a b\n")
        self.write("nodes.csv", "size,name\n1,a\n2,b\n3,c\n")
        self.assertEqual(self.names("old.lexg", "nodes.csv"), set("abc"))

    def test_it_says_what_it_removed_and_what_was_lacking(self):
        self.write("g", "a b\nb c\nc d\n")
        messages = self.call("info", "g", "--remove", "-", feed="d c\nc d\na c\nx y\n")[1]
        self.assertIn("removed 1 edge and 1 vertex left with none", messages)
        self.assertIn("lacked 2 of the 3 listed edges", messages)
        self.assertIn("0 duplicates", messages)
        self.assertEqual(self.facts("info", "g", "--remove", self.write("none", ""))["edges"], 3)

    def test_declared_and_lone_vertices_stay(self):
        self.write("gone", "1 2\n4 4\n")
        self.write("g.net", "*Vertices 4\n*Edges\n1 2\n2 3\n")
        self.assertEqual(self.names("g.net", "--remove", "gone"), set("1234"))
        self.call("convert", "g.net", "-o", "g.lexg")
        self.assertEqual(self.names("g.lexg", "--remove", "gone"), set("234"))

    def test_loops_in_a_stored_graph(self):
        self.store("g.lexg", "1 2\n2 3\n1 1\n4 4\n5 5\n")
        self.write("gone", "1 2\n4 4\n")
        self.assertEqual(self.names("text", "--remove", "gone"), set("1235"))
        self.assertEqual(self.names("g.lexg", "--remove", "gone"), set("235"))
        self.assertIn("does not record", self.call("info", "g.lexg", "--remove", "gone")[1])

    def test_a_list_of_removals_needs_no_weights_and_may_be_stored(self):
        expected = self.out("convert", "--weighted", feed="1 2 1\n3 4 2\n")
        self.store("gone.lexg", "3 2\n")
        for gone in ("text", "gone.lexg"):
            words = ["--weighted", "--columns", "1,2,3", "--remove", gone]
            self.assertEqual(self.out("convert", *words, feed=WEIGHTED), expected)

    def test_weights_are_never_invented_or_lost_in_silence(self):
        self.store("plain.lexg", WEIGHTED)
        self.store("heavy.lexg", WEIGHTED, "--weighted")
        self.write("new", "4 5 1\n")
        joined = ["info", "heavy.lexg", "plain.lexg"]
        self.assertIn("plain.lexg: the file holds no weights", self.error(*joined, "--weighted"))
        self.assertIn("heavy.lexg: its weights are left out", self.call(*joined)[1])
        self.assertIn("missing", self.error("info", "heavy.lexg", "-", "--weighted", feed="4 5"))
        threshold = ["--min-weight", 2]
        self.assertIn("all its edges stay", self.call("info", "plain.lexg", "new", *threshold)[1])
        self.assertIn("holds no weights", self.error("info", "plain.lexg", *threshold, status=2))
        self.assertEqual(self.facts("info", "heavy.lexg", *threshold)["edges"], 2)

    def test_sums_that_an_earlier_conversion_has_settled(self):
        sums = ["--weighted", "--duplicates", "sum"]
        self.write("new", "1 2 1\n")
        self.store("clean.lexg", WEIGHTED, "--weighted")
        self.assertNotIn("its conversion", self.call("info", "clean.lexg", "new", *sums)[1])
        self.store("merged.lexg", WEIGHTED * 2, "--weighted")
        self.assertIn("same --duplicates", self.call("info", "merged.lexg", "new", *sums)[1])
        self.store("sifted.lexg", WEIGHTED, *sums, "--min-weight", 2)
        self.assertIn("which the sums lack", self.call("info", "sifted.lexg", "new", *sums)[1])

    def test_bad_files_are_named_and_nothing_is_lost(self):
        whole = self.read(self.store("old.lexg", table(OLD)))
        self.write("new", table(NEW))
        for output in ("old.lexg", "new"):
            words = ["convert", "old.lexg", "--remove", "new", "-o", output]
            self.assertIn("same file", self.error(*words, status=2))
        self.assertEqual(self.read("old.lexg"), whole)
        self.assertIn("absent", self.error("info", "old.lexg", "--remove", "absent"))
        self.write("bad", "1 2\n3 4\n5\n")
        self.assertIn("bad:3: ", self.error("info", "old.lexg", "--remove", "bad"))
        middle = len(whole) // 2
        self.write("old.lexg", whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :])
        self.assertIn("old.lexg: the file is damaged", self.error("info", "old.lexg", "new"))

    def test_a_work_folder_keeps_the_join_and_notices_other_removals(self):
        self.store("old.lexg", table(OLD))
        for inputs in (["old.lexg"], ["old.lexg", self.write("new", table(NEW))], ["text"]):
            self.write("gone", table(GONE))
            words = ["cluster", *inputs, "--remove", "gone", "--work-dir", "w" + inputs[-1]]
            first = self.out(*words)
            again, messages = self.call(*words)
            self.assertEqual(again, first)
            self.assertIn("found the converted graph", messages)
            self.write("gone", table(GONE[1:]))
            self.assertIn("another graph", self.error(*words))

    def test_the_manual(self):
        page = (ROOT / "docs/inputs.md").read_text().split("## A graph that grows")[1]
        script, shown = re.search(r"```sh\n(.*?)```\n\n```\n(.*?)```", page, re.DOTALL).groups()
        self.assertIn(shown.splitlines()[0], self.shell(script)[1])


if __name__ == "__main__":
    main()
