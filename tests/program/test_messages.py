"""What the program makes of a command line, and what it shows on a terminal."""

import os
import pty
import re
import subprocess

from harness import PROGRAM, ROOT, TRIANGLES, Case, main, table


class Messages(Case):
    def terminal(self, columns=80):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run(["stty", "cols", str(columns)], stdin=theirs, check=True)
        return ours, theirs

    def test_names_in_brackets(self):
        for name in ("[a,b]", "[c]", "[]", "[[d]]"):
            self.write(name, table(TRIANGLES))
            self.call("cluster", name, "-o", "[x,y]")
            self.assertEqual(self.read("[x,y]").decode(), self.out("cluster", "--", name))

    def test_a_mistyped_word_gets_a_guess(self):
        for line, meant in (
            ("clsuter", "cluster"),
            ("comunities", "communities"),
            ("evaluate", "eval"),
            ("cluster --run 3", "--runs"),
            ("cluster --thread=2", "--threads"),
            ("generate --verticies 9 --edges 9", "--vertices"),
            ("export --to newik", "newick"),
        ):
            self.assertIn(f"did you mean {meant}?", self.error(*line.split(), status=2))
        for line in ("frobnicate", "cluster --zebra", "cluster -x"):
            message = self.error(*line.split(), status=2)
            self.assertIn(f"'{line.split()[-1]}' is not", message)
            self.assertNotIn("did you mean", message)

    def test_help_lists_each_group_with_its_options(self):
        text = self.out("export", "--help")
        self.assertIn("Usage: lexcore export [DENDROGRAM] --to linkage|newick [OPTION]...", text)
        self.assertRegex(text, r"(?s)\nOptions:.*--labels FILE +Write.*\nCommon options:.*--help")

    def test_one_of_a_thing_is_singular(self):
        self.assertIn("2 vertices, 1 edge, ", self.call("info", feed="a b\n")[1])
        self.assertIn("1 vertex, 0 edges, dropped 1 self-loop ", self.call("info", feed="a a\n")[1])
        tree = self.out("cluster", feed="a b\n")
        self.assertIn("1 merge, 1 cluster, ", self.call("cut", "--clusters", 1, feed=tree)[1])

    def test_control_characters_do_not_reach_the_terminal(self):
        self.write("g", table(TRIANGLES))
        for name, shown in (
            ("é\x9b31m".encode(), r"é\xc2\x9b31m"),
            (b"x\x9b31m", r"x\x9b31m"),
            (("x" + "é" * 40).encode(), "x" + "é" * 30 + "..."),
        ):
            self.assertIn(f"'{shown}'", self.error("eval", "g", "-", feed=b"a\t0\n%s\t0\n" % name))
        self.assertIn(r"no\x1b[2J\xc2\x85file", self.error("info", "no\x1b[2J\x85file"))

    def test_progress_fits_a_narrow_terminal(self):
        self.generate(2000, 20000)
        ours, theirs = self.terminal(32)
        words = [PROGRAM, "cluster", "edges.txt", "--runs", "1000000"]
        with subprocess.Popen(words, stderr=theirs, cwd=self.folder) as process:
            shown = b""
            while not re.search(rb"traverse: .*%.*\r", shown):
                shown += os.read(ours, 1 << 16)
            process.kill()
        self.assertLess(max(map(len, shown.split(b"\r\x1b[K"))), 32)

    def test_a_report_is_not_printed_to_a_terminal(self):
        _, theirs = self.terminal()
        self.assertIn("-o report.html", self.error("report", feed="a b\n", stdout=theirs, status=2))

    def test_no_source_relies_on_fmt_core(self):
        """From fmt 12.2 on, that header does not declare fmt::format."""
        folders = ("src", "include", "tools", "tests", "bench", "examples")
        sources = [path for folder in folders for path in (ROOT / folder).rglob("*.[ch]pp")]
        self.assertGreater(len(sources), 100)
        self.assertEqual([path for path in sources if b"<fmt/core.h>" in path.read_bytes()], [])


if __name__ == "__main__":
    main()
