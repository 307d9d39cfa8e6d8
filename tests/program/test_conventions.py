"""What holds for every command: streams, statuses, files, and the same bytes on every run."""

import gzip
import json
import os
import pty
import random
import re
import subprocess

from harness import PROGRAM, TRIANGLES, Case, main, random_edges, rows_of, table, thinned

COMMANDS = (
    "detect cluster communities report eval cut export convert info order scores profile "
    "convergence "
    "generate plan traverse"
).split()


class Conventions(Case):
    def test_results_depend_only_on_the_graph(self):
        edges = random_edges(3000, 15000, 1)
        self.write("a.txt", table(edges))
        mixed = [edge[:: random.Random(i).choice([1, -1])] for i, edge in enumerate(edges)]
        random.Random(2).shuffle(mixed)
        self.write("b.txt", table(mixed + edges[:99]))
        self.call("convert", "b.txt", "-o", "g.lexg")
        for command in thinned(["cluster", "scores", "order", "communities", "profile", "report"]):
            expected = self.out(command, "a.txt", "--runs", 3)
            for words in (["b.txt", "-j", 1], ["g.lexg", "-j", 5], ["b.txt", "-S", "30M"]):
                found = self.out(command, *words, "--runs", 3)
                if command == "report":  # The page names its input.
                    found = found.replace(f">{words[0]}", ">a.txt")
                self.assertTrue(found == expected, command)
            self.assertNotEqual(self.out(command, "a.txt", "--runs", 3, "--seed", 2), expected)
        self.assertEqual(
            self.out("cluster", feed=self.read("g.lexg")), self.out("cluster", "a.txt")
        )

    def test_two_processes_share_a_folder_and_leave_nothing(self):
        self.generate(20000, 200000)
        self.shell(
            "lexcore cluster edges.txt -T . -o a & lexcore cluster edges.txt -T . >b; wait $!"
        )
        self.assertEqual(self.files(), ["a", "b", "edges.txt"])
        self.assertTrue(self.read("a") == self.read("b"))

    def test_standard_error_has_one_closing_line_unless_asked(self):
        feed = table(TRIANGLES + ["ba", "zz"])
        self.assertRegex(
            self.call("cluster", feed=feed)[1],
            r"\Alexcore: 7 vertices, 7 edges, .*1 self-loop and 1 duplicate, .*memory.*\n\Z",
        )
        self.assertEqual(self.call("cluster", "-q", feed=feed)[1], "")
        self.assertIn("traverse:", self.call("cluster", "-v", "--stats", "s.json", feed=feed)[1])
        phases = json.loads(self.read("s.json"))["phases"]
        self.assertEqual(
            " ".join(p["name"] for p in phases), "read group renumber pack traverse score merge"
        )

    def test_endings_compress_the_output(self):
        feed = table(TRIANGLES)
        for name in ("t.gz", "t.zst"):
            self.assertEqual(self.out("cluster", "-o", name, feed=feed), "")
        self.assertEqual(
            gzip.decompress(self.read("t.gz")).decode(), self.out("cluster", feed=feed)
        )
        self.assertEqual(self.shell("zstdcat t.zst")[0], self.out("cluster", feed=feed))

    def test_a_closed_pipe_is_silent(self):
        self.generate(20000, 200000)
        self.assertEqual(self.shell("lexcore scores edges.txt | head -1")[1], "")

    def test_bad_usage_exits_2(self):
        for words in (
            "", "frobnicate", "cluster --runs 0", "cluster --nope", "cluster -S lots", "cut",
            "cut --clusters 2 --max-size 2", "export", "eval g", "communities --resolution 2",
            "generate --vertices 3 --edges 9", "convergence --window -1",
        ):  # fmt: skip
            output, messages = self.call(*words.split(), status=2)
            self.assertEqual((output, messages[:9]), ("", "lexcore: "))

    def test_each_help_has_an_example(self):
        for command in COMMANDS:
            self.assertRegex(self.out(command, "--help"), rf"Example:\s+.*lexcore {command}")
            self.assertIn(command, self.out("--help"))

    def test_a_terminal_gets_usage_for_input_and_progress_for_work(self):
        self.generate(20000, 200000)
        ours, theirs = pty.openpty()
        self.assertEqual(subprocess.call([PROGRAM, "cluster"], stdin=theirs, stderr=theirs), 2)
        self.assertIn(b"Usage", os.read(ours, 1 << 16))
        words = [PROGRAM, "cluster", "edges.txt", "--runs", "100000"]
        with subprocess.Popen(words, stderr=theirs, cwd=self.folder) as process:
            os.close(theirs)
            shown = b""
            while not re.search(rb"\r.*traverse: .*/s, \d+%, .* left", shown):
                shown += os.read(ours, 1 << 16)
            process.kill()
        os.close(ours)

    def test_generate_plants_communities(self):
        words = ["generate", "--vertices", 5000, "--edges", "5e4", "--mixing", 0.3]
        self.call(*words, "--truth", "truth.tsv", "-o", "g.txt")
        self.assertTrue(self.out(*words, "-j", 1).encode() == self.read("g.txt"))
        self.assertEqual(self.read("g.txt").count(b"\n"), 50000)
        quality = self.facts("eval", "g.txt", "truth.tsv")
        self.assertEqual(quality["vertices"], 5000)
        self.assertGreater(quality["edges"], 48000)
        self.assertAlmostEqual(quality["coverage"], 0.7, delta=0.02)
        self.assertGreater(self.facts("info", "g.txt")["max_degree"], 100)
        first = [row[0] for row in rows_of(self.read("truth.tsv").decode()) if row[1] == "0"]
        self.assertGreater(max(map(int, first)) - min(map(int, first)), 2500)


if __name__ == "__main__":
    main()
