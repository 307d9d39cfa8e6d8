"""What detect says about chance, and its scales, as a user meets them."""

import itertools
import random
import re

from harness import TRIANGLES, Case, main, rows_of, table, thinned


def noise(vertices, edges):
    rng = random.Random(1)
    pairs = [(rng.randrange(vertices), rng.randrange(vertices)) for _ in range(edges)]
    return table(pairs + [(v - 1, v) for v in range(1, vertices)])


def nested():
    """Three families of four groups of twenty."""
    rng = random.Random(1)

    def rate(a, b):
        return 0.6 if a // 20 == b // 20 else 0.03 if a // 80 == b // 80 else 0.001

    pairs = itertools.combinations(range(240), 2)
    return table((a, b) for a, b in pairs if rng.random() < rate(a, b))


def count_of(rows, column=1):
    return len({row[column] for row in rows})


class Chance(Case):
    def test_noise_is_one_community_with_a_way_out(self):
        self.write("g", noise(500, 2000))
        for _ in range(2):  # The second time, the work folder has to remember the doubt.
            output, messages = self.call("detect", "g", "--work-dir", "work")
            self.assertEqual(count_of(rows_of(output)), 1)
            self.assertRegex(messages, "no better than chance.*--objective modularity")
        self.assertEqual(rows_of(self.out("detect", "g", "--scales"))[0], ["vertex", "scale1"])

    def test_a_result_that_was_asked_for_stays_and_is_doubted(self):
        self.write("noise", noise(500, 2000))
        self.write("groups", nested())
        for words in thinned(["--objective modularity", "--clusters 5", "--objective cpm"]):
            output, messages = self.call("detect", "noise", *words.split())
            self.assertGreater(count_of(rows_of(output)), 4)
            self.assertIn("no better than chance", messages)
            self.assertNotIn("chance", self.call("detect", "groups", *words.split())[1])

    def test_eval_puts_the_test_to_a_graph(self):
        def tested(edges):
            self.call("detect", self.write("g", edges), "--objective", "modularity", "-o", "p")
            return self.facts("eval", "g", "p", "--chance")["chance"]

        bad, good = tested(noise(500, 2000)), tested(nested())
        self.assertEqual(bad["verdict"], "no better than chance")
        self.assertLess(abs(bad["held_out_modularity"]), 0.3 * bad["modularity"])
        self.assertEqual(good["verdict"], "better than chance")
        self.assertGreater(good["held_out_modularity"], 0.8 * good["modularity"])
        self.assertEqual(tested(table(TRIANGLES))["verdict"], "too small to test")
        self.assertNotIn("chance", self.facts("eval", "g", "p"))


class Scales(Case):
    def setUp(self):
        super().setUp()
        self.write("g", nested())

    def test_both_scales_of_a_nested_graph(self):
        output, messages = self.call("detect", "g", "--scales")
        header, *rows = rows_of(output)
        self.assertEqual(header, ["vertex", "scale1", "scale2"])
        self.assertEqual([count_of(rows, 1), count_of(rows, 2)], [3, 12])
        self.assertRegex(messages, r"scale1: 3 communities, the largest of 80, stability 1.00\n")
        self.assertRegex(messages, r"scale2: 12 .* \(the default\)")
        for scale in (1, 2):
            column = [[row[0], row[scale]] for row in rows]
            self.assertEqual(rows_of(self.out("detect", "g", "--scale", scale)), column)
        self.assertIn("has 2 scales", self.error("detect", "g", "--scale", 3))
        as_csv = self.out("detect", "g", "--scales", "--to", "csv")
        self.assertIn("vertex,scale1,scale2", as_csv)

    def test_the_closing_line_points_on_only_where_there_is_more(self):
        closing = self.call("detect", "g")[1].splitlines()[-1]
        self.assertRegex(closing, "12 communities.*a coarser scale of 3 .*--scales")
        self.generate(2000, 16000, "flat")
        self.assertNotIn("--scales", self.call("detect", "flat")[1])

    def test_a_column_for_each_resolution(self):
        words = ["detect", "g", "--objective", "modularity", "--resolution"]
        header, *rows = rows_of(self.out(*words, "2,0.05"))
        self.assertEqual(header, ["vertex", "2", "0.05"])
        for column, resolution in enumerate(header[1:], 1):
            expected = rows_of(self.out(*words, resolution))
            self.assertEqual([[row[0], row[column]] for row in rows], expected)

    def test_options_that_contradict_each_other(self):
        for words in thinned(
            [
                "--scales --scale 1",
                "--scales --levels",
                "--scales --to mcl",
                "--scale 13",
                "--resolution 1,2",
                "--objective cpm --resolution 1,2 --scales",
                "--objective cpm --resolution 1,0",
            ]
        ):
            self.error("detect", "g", *words.split(), status=2)

    def test_each_effort_has_its_own_place_in_a_work_folder(self):
        for effort in ("quick", "usual", "thorough"):
            output, messages = self.call("detect", "g", "--effort", effort, "--work-dir", "work")
            self.assertEqual(count_of(rows_of(output)), 12)
            self.assertIsNone(re.search("found communities", messages))


if __name__ == "__main__":
    main()
