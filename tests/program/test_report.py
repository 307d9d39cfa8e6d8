"""What the report says, against plain counts. test_report_browser.py drives the page."""

import collections
import itertools
import random
import re

from harness import SANITIZED, TRIANGLES, Case, main, random_edges, rows_of, table
from report_page import Page

CHARTS = {"sizes", "compactness", "conductance", "dendrogram", "matrix", "hierarchy"}
LIMIT = 2_000_000


def clusters_of(rows, column):
    clusters = collections.defaultdict(set)
    for row in rows:
        clusters[row[column]].add(row[0])
    return clusters


def cliques(sizes):
    """A chain of cliques. Clique c has the vertices c.0, c.1, ..."""
    for c, size in enumerate(sizes):
        yield from itertools.combinations((f"{c}.{v}" for v in range(size)), 2)
        if c > 0:
            yield f"{c - 1}.0", f"{c}.1"


def by_clique(edges):
    return table((v, v.split(".")[0]) for v in sorted({v for edge in edges for v in edge}))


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
        lists = zip(names, page.data["drawnEdges"], page.data["drawnWeights"])
        drawn = [({a, names[b]}, w) for a, later, weights in lists for b, w in zip(later, weights)]
        self.assertCountEqual(drawn, [({a, b}, w) for a, b, w in edges])

        for name, (total, own, *others) in zip(names, page.data["ties"]):
            ties = collections.Counter()
            for a, b, w in (edge for edge in edges if name in edge[:2]):
                ties[int(community[b if a == name else a])] += w
            self.assertEqual([total, own], [sum(ties.values()), ties.pop(int(community[name]), 0)])
            heaviest = sorted(ties.items(), key=lambda tie: (-tie[1], tie[0]))[:3]
            self.assertEqual(others, [number for tie in heaviest for number in tie])

        self.write("p", table(community.items()))
        modularity = self.facts("eval", "g", "p", "--weighted")["modularity"]
        self.assertEqual(page.card("Weighted modularity"), f"{modularity:.4f}")

    def test_scales_and_their_flows_match_the_table_of_scales(self):
        self.write("edges.txt", table(cliques([5] * 40)))
        for words in (["--scales"], ["--objective=modularity", "--resolution=0.5,9,3"]):
            header, *rows = rows_of(self.out("detect", "edges.txt", *words, "--report", "r.html"))
            page = Page(self.read("r.html").decode())
            scales, held = page.data["scales"], page.members_by_scale()
            self.assertGreater(len(scales), 2)
            self.assertEqual([scale["name"] for scale in scales], header[1:])
            for s, scale in enumerate(scales):
                clusters = clusters_of(rows, s + 1)
                self.assertEqual(scale["count"], sum(len(c) > 1 for c in clusters.values()))
                self.assertEqual(held[s], [clusters[str(c)] for c in range(scale["count"])])
            for s, scale in list(enumerate(scales))[1:]:
                pairs = {(row[s], row[s + 1]) for row in rows}
                self.assertEqual(scale["isNested"], len(pairs) == len(dict(map(reversed, pairs))))
                self.assertTrue(scale["flows"])
                for a, b, shared in scale["flows"]:
                    self.assertEqual(shared, len(held[s - 1][a] & held[s][b]))

    def test_what_detect_finds_has_its_scales_unasked(self):
        self.write("edges.txt", table(cliques([5] * 40)))
        self.call("detect", "edges.txt", "--scales", "--report", "asked.html")
        self.call("detect", "edges.txt", "-o", "p", "--report", "unasked.html")
        asked, unasked = (Page(self.read(f).decode()).data for f in ("asked.html", "unasked.html"))
        self.assertGreater(len(asked["scales"]), 2)
        self.assertEqual(asked["scales"], unasked["scales"])
        self.assertEqual(asked["scales"], self.page("edges.txt", "--partition=p").data["scales"])
        self.write("p", table((v, v[-1]) for v, _ in rows_of(self.read("p").decode())))
        self.assertEqual(len(self.page("edges.txt", "--partition=p").data["scales"]), 1)

    def test_regions_are_even_despite_a_loosely_tied_fringe(self):
        rng = random.Random(1)
        edges = list(cliques([4] * 240))
        edges += [(f"{c}.2", f"{rng.randrange(240)}.3") for c in range(240) for _ in range(3)]
        for c in range(240, 280):
            edges += itertools.combinations((f"{c}.{v}" for v in range(5)), 2)
            edges.append((f"{c}.0", "0.0"))
        self.write("g", table(edges))
        self.write("p", by_clique(edges))
        data = self.page("g", "--partition=p", "--runs=1").data
        (regions,) = data["regions"]
        (gathering,) = (scale["gathering"] for scale in data["scales"] if scale["isMain"])
        sizes = collections.Counter()
        for region, disc in zip(gathering["holders"], data["discs"]):
            sizes[region] += disc[1]
        self.assertEqual(sizes, {r: disc[1] for r, disc in enumerate(regions["discs"])})
        self.assertEqual(
            collections.Counter(gathering["holders"]), dict(enumerate(gathering["counts"]))
        )
        self.assertLess(max(sizes.values()), data["vertices"] / 3)

    def test_unlinked_communities_have_no_regions(self):
        pairs = table((v, v + 1) for v in range(0, 600, 2))
        self.assertEqual(self.page(feed=pairs).data["regions"], [])

    def test_noise_is_called_chance(self):
        rng = random.Random(1)
        self.write("noise", table(rng.sample(range(600), 2) for _ in range(3000)))
        self.generate(600, 3000)
        for graph in ("noise", "edges.txt"):
            self.call("detect", graph, "--objective=modularity", "-o", "p", "--report", "r.html")
            pages = [self.page(graph, "--partition=p"), self.page(graph)]
            for page in [Page(self.read("r.html").decode()), *pages]:
                self.assertEqual("chance" in page.values("id"), graph == "noise")
            self.assertEqual("matrix" in pages[0].values("id"), graph != "noise")

    def test_charts_that_would_say_nothing_are_left_out(self):
        for sizes, charts in [
            ([5] * 2, {"matrix"}),
            (range(3, 9), {"matrix", "dendrogram"}),
            ([4] * 80, {"dendrogram"}),
            ([*range(3, 23)] * 3, CHARTS - {"matrix", "hierarchy"}),
        ]:
            edges = list(cliques(sizes))
            self.write("g", table(edges))
            self.write("p", by_clique(edges))
            page = self.page("g", "--partition=p", "--runs=1")
            self.assertEqual(page.values("id") & CHARTS, charts)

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
            ("", "789", {"#7 (3)", "#8 (3)"}),
            ("", ("west", "east", "north"), {"west (3)", "east (3)"}),
            ("v", "789", {"v0 (3)", "v3 (3)"}),
        ):
            edges = [(0, 1), (0, 2), (0, 3), (3, 4), (3, 5), (5, 6), (6, 7), (6, 8)]
            self.write("g", table((f"{prefix}{u}", f"{prefix}{v}") for u, v in edges))
            self.write("p", table((f"{prefix}{v}", names[v // 3]) for v in range(9)))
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

    def test_degenerate_graphs_get_no_blank_axes(self):
        for feed in ("", "a a\n", "a b\n"):
            ids = self.page(feed=feed).values("id")
            self.assertEqual(ids & {"map", "summary", *CHARTS}, {"map", "summary"})

    def test_counts_on_axes_are_whole(self):
        for copies in (9, 60):
            edges = list(cliques([3, 4, 8] * copies))
            self.write("g", table(edges))
            self.write("p", by_clique(edges))
            text = self.out("report", "g", "--partition=p", "--runs=1")
            (sizes,) = re.findall('(?s)id="sizes".*?</section>', text)
            ticks = re.findall(r'class="tick"[^>]*>([^<]*)', sizes)
            self.assertTrue(ticks)
            self.assertNotIn(".", "".join(ticks))

    def test_the_page_is_small_whatever_the_graph(self):
        def named(edges, length):
            return table(((f"{v}".ljust(length, "<") for v in edge) for edge in edges), "\t")

        self.page(feed=named(((v, v // 8 * 8) for v in range(40)), 65535))
        if SANITIZED:
            return
        blocks = (itertools.combinations(range(v, v + 40), 2) for v in range(0, 2000, 40))
        dense = self.page("--runs", 1, feed=named(itertools.chain(*blocks), 60)).data
        self.assertEqual(len(dense["members"]), 2000)
        self.assertEqual(sum(map(len, dense["drawnEdges"])), 30000)

        self.write("g", named(random_edges(40000, 130000, 2), 40))
        self.write("p", named(((v, (v - 1) // 35) for v in range(1, 40001)), 40))
        self.write("g", self.read("g") + named(((v, v) for v in range(1, 40001)), 40).encode())
        wide = self.page("g", "--partition", "p", "--runs", 1).data
        self.assertEqual(len(wide["communities"]), 1000)
        self.assertGreater(len(wide["discs"]), 4000)


if __name__ == "__main__":
    main()
