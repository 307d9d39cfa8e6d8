"""What the report says, against plain counts. test_report_browser.py drives the page."""

import collections
import itertools
import random
import re

from harness import SANITIZED, TRIANGLES, Case, main, random_edges, rows_of, table
from report_page import Page

SECTIONS = {"map", "summary", "sizes", "compactness", "conductance", "dendrogram", "matrix"}
LIMIT = 2_000_000


def clusters_of(rows, column):
    clusters = collections.defaultdict(set)
    for row in rows:
        clusters[row[column]].add(row[0])
    return clusters


class Report(Case):
    def page(self, *words, **options):
        text = self.out("report", *words, **options)
        self.assertLess(len(text.encode()), LIMIT)
        return Page(text)

    def test_discs_links_and_members_match_plain_counts(self):
        rng = random.Random(5)
        edges = [(str(a), str(b), rng.randint(1, 9)) for a, b in random_edges(300, 1200, 3)]
        self.write("g", table(edges))
        words = ["detect", "g", "--weighted", "--clusters", 4, "--levels"]
        levels = rows_of(self.out(*words, "--report", "r.html"))[1:]
        page = Page(self.read("r.html").decode())
        held = page.members_by_disc()

        expected = [c for k in (1, 2, 3) for c in clusters_of(levels, k).values() if len(c) > 1]
        self.assertCountEqual(held, expected)
        for inside, (_, size, _, within, out, _) in zip(held, page.data["discs"]):
            ends = collections.Counter((a in inside) + (b in inside) for a, b, _ in edges)
            self.assertEqual([size, within, out], [len(inside), ends[2], ends[1]])
        self.assertTrue(page.data["links"] and page.data["innerLinks"])
        for x, y, weight in page.data["links"] + page.data["innerLinks"]:
            between = [w for a, b, w in edges if {a, b} & held[x] and {a, b} & held[y]]
            self.assertAlmostEqual(weight / sum(between), 1, places=6)

        community = {row[0]: row[1] for row in levels}
        for name, degree, inside, *_ in page.data["members"]:
            others = [b if a == name else a for a, b, _ in edges if name in (a, b)]
            self.assertEqual(degree, len(others))
            self.assertEqual(inside, sum(community[v] == community[name] for v in others))
        names = [member[0] for member in page.data["members"]]
        drawn = [{a, names[b]} for a, later in zip(names, page.data["drawnEdges"]) for b in later]
        self.assertCountEqual(map(sorted, drawn), [sorted(edge[:2]) for edge in edges])

        self.write("p", table(community.items()))
        modularity = self.facts("eval", "g", "p", "--weighted")["modularity"]
        self.assertEqual(page.card("Weighted modularity"), f"{modularity:.4f}")

    def test_it_shows_the_cut_that_communities_chooses(self):
        self.generate(4000, 30000)
        self.call("communities", "edges.txt", "-o", "p")
        value = self.facts("eval", "edges.txt", "p")["compactness_normalized"]
        page = self.page("edges.txt")
        self.assertIn(f"chosen cut: compactness {value:.4f}", page.texts)
        chosen = clusters_of(rows_of(self.read("p").decode()), 1)
        for (name, *_), members in zip(page.data["communities"], page.members_by_disc()):
            self.assertEqual(members, chosen[name])

    def test_any_tools_partition(self):
        self.write("g", table(TRIANGLES + ["fg", "gh", "hi", "ij"]))
        labels = zip("abcdefghi", ["x y"] * 3 + ["<far>", "-1", "<far>", "-1", "<far>", "<far>"])
        self.write("p", table(labels, "\t"))
        page = self.page("g", "--partition", "p")
        self.assertEqual(
            [(name, diameter) for name, _, diameter, *_ in page.data["communities"]],
            [("<far>", "not connected"), ("x y", "1")],
        )
        self.assertEqual(page.members_by_disc()[:2], [set("dfhi"), set("abc")])
        self.assertEqual(page.card("Vertices left alone"), "3")
        # 6 of the 10 edge ends of one lead out, and 1 of the other's 7. Lone vertices do not count.
        self.assertEqual(page.card("Size-weighted conductance"), f"{(4 * .6 + 3 / 7) / 7:.3f}")
        self.assertIn("p: 1 of 10 vertices is left out, and counts as alone", page.texts)
        self.assertEqual(page.tags.count("rect"), 2)

    def test_bad_usage_is_refused_before_the_work(self):
        self.write("g", table(TRIANGLES))
        self.write("p", "a 0\nb 0\nz 1\n")
        self.assertIn("leave out", self.error("report", "g", "--partition=p", "--refine", status=2))
        self.assertIn("needs --partition", self.error("report", "g", "--from", "mcl", status=2))
        self.assertIn("p:3", self.error("report", "g", "--partition", "p", "-o", "r.html"))
        self.error("report", "g", "--partition", "p", "-o", "p", status=2)
        for words in (["g"], ["x", "-o", "x"], ["-"]):
            self.error("detect", "g", "--report", *words, status=2)
        self.assertIn("no/r.html", self.error("detect", "--report", "no/r.html", feed="a\n"))
        self.assertEqual(self.files(), ["g", "p"])

    def test_detect_writes_the_same_partition_and_always_the_same_page(self):
        self.write("g", table(random_edges(2500, 9000, 4)))
        for words in ([], ["--clusters", 7], ["--objective", "modularity", "--to", "mcl"]):
            with_page = self.out("detect", "g", *words, "--runs", 2, "--report", "r.html")
            self.assertTrue(with_page == self.out("detect", "g", *words), words)
        pages = set()
        for words in (["-j", 1, "-q"], ["-j", 5, "--work-dir=w"], ["-S", "40M", "--work-dir=w"]):
            self.call("detect", "g", *words, "--runs", 2, "--report", "r.html")
            pages.add(self.read("r.html"))
        self.assertEqual(len(pages), 1)

    def test_it_names_its_input_and_its_notices(self):
        (self.folder / "in").mkdir()
        self.write("in/a&b.txt", table((a, b, 2) for a, b in TRIANGLES))
        page = self.page("in/a&b.txt", "-q")
        self.assertIn("a&b.txt", page.texts)
        (notice,) = (text for text in page.texts if "further columns are unused" in text)
        self.assertTrue(notice.startswith("a&b.txt:"), notice)

    def test_a_folder_with_a_blank_in_its_name_stays_out(self):
        (self.folder / "client acme/secret").mkdir(parents=True)
        name = self.write("client acme/secret/g.txt", table((a, b, 2) for a, b in TRIANGLES))
        text = self.out("report", name)
        self.assertIn("<li>g.txt: columns 1 and 2", text)
        self.assertFalse("acme" in text or "secret" in text)

    def test_the_line_of_origin_has_every_option_that_shapes_the_result(self):
        self.write("g", table((a, b, 2) for a, b in TRIANGLES))
        self.write("p", table((v, "x") for v in "abc"))
        shared = ["--weighted", "--min-weight 1.5", "--duplicates sum", "--no-header"]
        for command, own in [
            ("detect --report", ["--objective cpm", "--resolution 0.5", "--runs 3"]),
            ("report --objective modularity -o", ["--resolution 0.5", "--exact", "--refine"]),
            ("report --partition p -o", ["--seed 4", "--from tsv"]),
        ]:
            flags = " ".join(own + shared)
            self.call(*f"{command} r.html g {flags} -j 3 -T .".split())
            (header,) = re.findall(r"(?s)<header>.*?</header>", self.read("r.html").decode())
            for flag in own + shared:
                self.assertIn(flag, header)
            self.assertNotRegex(header, "threads|temp-dir|r.html")

    def test_a_community_is_labelled_by_its_name_or_else_by_its_leader(self):
        self.write("g", table([*TRIANGLES, "12", "23", "13"]))
        self.write("p", table(zip("abcdef123", ["left"] * 3 + [7] * 3 + [8] * 3)))
        rows = self.page("g", "--partition", "p").data["communities"]
        self.assertEqual({row[0]: row[-1] for row in rows}, {"left": "left", "7": "d", "8": "#8"})

    def test_only_doubts_get_the_banner(self):
        def lists(rows):
            text = self.out("report", "--objective", "modularity", feed=table(rows, ","))
            return dict(re.findall(r'<ul id="(notices|notes)"[^>]*>(.*?)</ul>', text))

        self.assertEqual(lists([("source", "target"), *TRIANGLES]), {})
        shown = lists([(a, b, "x") for a, b in [*TRIANGLES, ("NA", "z")]])
        self.assertIn("is read as a name", shown["notices"])
        self.assertNotIn("further columns", shown["notices"])
        self.assertIn("further columns are unused", shown["notes"])

    def test_it_is_the_same_wherever_its_inputs_lie(self):
        pages = set()
        for folder in (self.folder / "here", self.folder / "over there"):
            folder.mkdir()
            (folder / "g").write_text(table((a, b, 2) for a, b in TRIANGLES))
            (folder / "p").write_text(table((v, "x") for v in TRIANGLES[0]))
            pages.add(self.out("report", folder / "g", "--partition", folder / "p"))
        self.assertEqual(len(pages), 1)
        self.assertIn("<li>p: ", pages.pop())

    def test_a_community_has_one_label_in_the_map_and_the_dendrogram(self):
        for prefix, names, labels in (
            ("", "78", {"#7 (3)", "#8 (3)"}),
            ("", ("west", "east"), {"west (3)", "east (3)"}),
            ("v", "78", {"v0 (3)", "v3 (3)"}),
        ):
            edges = [(0, 1), (0, 2), (0, 3), (3, 4), (3, 5)]
            self.write("g", table((f"{prefix}{u}", f"{prefix}{v}") for u, v in edges))
            self.write("p", table((f"{prefix}{v}", names[v // 3]) for v in range(6)))
            self.assertLessEqual(labels, set(self.page("g", "--partition", "p").texts))

    def test_a_branch_is_named_after_its_best_connected_vertex(self):
        # The star's branch joins the longer branch of the path, which so holds the hub too.
        star = [("hub", f"leaf{v}") for v in range(9)]
        for seed in range(3):
            edges = star + [("leaf0", 1)] + random_edges(60, 100, seed)
            merges = rows_of(self.out("cluster", feed=table(edges)))[1:]
            largest = max(int(row[3]) for row in merges)
            self.assertIn(f"hub ({largest})", self.page(feed=table(edges)).texts)

    def test_long_names_keep_what_tells_them_apart(self):
        for pattern in (
            "https://example.org/wiki/pages/{}/index.html",
            "é" * 900 + "{}" + "x" * 900,
        ):
            feed = table(
                (pattern.format(a), pattern.format(b)) for a, b in random_edges(90, 300, 1)
            )
            members = self.page(feed=feed).data["members"]
            self.assertEqual(len({member[0] for member in members}), 90)
            self.assertEqual(len({member[4] for member in members}), 90)
            self.assertLessEqual(max(len(member[4]) for member in members), 26)

    def test_degenerate_graphs_get_words_and_not_blank_axes(self):
        for feed, charts in (("", 0), ("a a\n", 0), ("a b\n", 5)):
            page = self.page(feed=feed)
            self.assertLessEqual(SECTIONS, page.values("id"))
            self.assertEqual(page.tags.count("svg"), 1 + charts)
            self.assertNotRegex(" ".join(page.values("points", "x", "y", "cx", "d")), "nan|inf")

    def test_counts_on_axes_are_whole(self):
        for feed in ("a b\n", table((v, v + 1) for v in range(0, 400, 2))):
            sizes = re.search('id="sizes".*?</section>', self.out("report", feed=feed), re.DOTALL)[
                0
            ]
            ticks = re.findall(r'class="tick"[^>]*>([^<]*)', sizes)
            self.assertIn("1", ticks)
            self.assertNotIn(".", "".join(ticks))

    def test_the_page_is_small_whatever_the_graph(self):
        def named(edges, length):
            return table(((f"{v}".ljust(length, "<") for v in edge) for edge in edges), "\t")

        self.page(feed=named(((v, v // 8 * 8) for v in range(40)), 65535))
        if SANITIZED:
            return
        cliques = (itertools.combinations(range(v, v + 40), 2) for v in range(0, 2000, 40))
        dense = self.page("--runs", 1, feed=named(itertools.chain(*cliques), 60)).data
        self.assertEqual(len(dense["members"]), 2000)
        self.assertEqual(sum(map(len, dense["drawnEdges"])), 30000)

        self.write("g", named(random_edges(40000, 130000, 2), 40))
        self.write("p", named(((v, (v - 1) // 70) for v in range(1, 40001)), 40))
        self.write("g", self.read("g") + named(((v, v) for v in range(1, 40001)), 40).encode())
        wide = self.page("g", "--partition", "p", "--runs", 1).data
        self.assertEqual(len(wide["communities"]), 500)
        self.assertGreater(len(wide["discs"]), 4000)


if __name__ == "__main__":
    main()
