"""The report, as a user drives it in a browser."""

import collections
import itertools
import json
import math
from contextlib import ExitStack

from browser import chromium, set_window
from harness import SANITIZED, TRIANGLES, Case, main, random_edges, rows_of, table
from selenium.webdriver import ActionChains, Keys

ODD_NAMES = ["</script>", "<img src=x>", "<!--<script>", '&amp;\\"', "</svg>", "'=1+1"]


def ring_of_cliques(count, size):
    """Clique c has the vertices c.0, c.1, ..., and an edge to the next clique."""
    for c in range(count):
        yield from itertools.combinations((f"v{c}.{v}" for v in range(size)), 2)
        yield f"v{c}.0", f"v{(c + 1) % count}.1"


class Browser(Case):
    @classmethod
    def setUpClass(cls):
        stack = ExitStack()
        cls.addClassCleanup(stack.close)
        cls.driver = stack.enter_context(chromium())

    def tearDown(self):
        self.assertEqual(self.driver.get_log("browser"), [])
        events = [json.loads(e["message"])["message"] for e in self.driver.get_log("performance")]
        page = (self.folder / "r.html").as_uri()
        requested = {
            event["params"]["request"]["url"]
            for event in events
            if event["method"] == "Network.requestWillBeSent"
            and event["params"]["documentURL"] == page
        }
        self.assertEqual({url for url in requested if not url.startswith("data:")}, {page})

    def show(self, edges, *words, width=1280):
        self.write("g", table(edges, "\t"))
        self.call(*(words or ["detect", "g", "--runs", 2, "--report", "r.html"]))
        set_window(self.driver, width, 800)
        self.driver.get((self.folder / "r.html").as_uri())

    def show_ring(self, **options):
        """Six communities of four cliques each."""
        self.write("p", table((f"v{c}.{v}", f"part{c // 4}") for c in range(24) for v in range(6)))
        self.show(ring_of_cliques(24, 6), "report", "g", "--partition=p", "-or.html", **options)

    def one(self, selector):
        return self.driver.find_element("css selector", selector)

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def each(self, selector, expression):
        script = f"return [...document.querySelectorAll(arguments[0])].map(it => {expression})"
        return self.driver.execute_script(script, selector)

    def texts(self, selector):
        return self.each(selector, "it.textContent")

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def test_the_panel_and_the_table_name_the_same_leaders(self):
        self.show(random_edges(80, 160, 1), "report", "g", "-or.html")
        in_table = self.each("#leaders td:nth-child(2)", "it.textContent.trim().split(' ')")
        self.assertGreater(len(in_table), 10)
        for row, leaders in zip(self.texts("#panel li"), in_table):
            self.assertIn(", ".join(leaders[:3]), row)

    def test_neighbours_on_the_map_differ_in_colour(self):
        self.show(ring_of_cliques(12, 8))
        self.one("#show-discs").click()
        place = "[it.getAttribute('class'), it.getBoundingClientRect().toJSON()]"
        discs = self.each(".disc", place)
        self.assertEqual([len(discs), len({colour for colour, _ in discs})], [12, 9])
        for (colour, a), (other, b) in itertools.combinations(discs, 2):
            if colour == other:
                self.assertGreater(math.hypot(a["x"] - b["x"], a["y"] - b["y"]), 2 * a["width"])

    def test_a_community_opens_to_its_groups_and_their_members(self):
        self.show_ring()
        self.assertEqual([len(self.all(kind)) for kind in (".hull", ".vertex")], [6, 144])
        self.one("#show-discs").click()
        self.assertEqual([len(self.all(kind)) for kind in (".disc", ".link")], [6, 6])
        ActionChains(self.driver).move_to_element(self.one(".disc")).perform()
        self.assertIn("Vertices: 24\nEdges inside: 63\nEdges out: 2", self.one("#tip").text)

        self.one(".disc").click()
        self.assertEqual(self.texts("#trail button"), ["All communities", "Community part0"])
        groups = self.all("#shapes g:last-child .disc")
        self.assertEqual(len(groups), 4)
        self.assertEqual(len(self.texts("#labels text")), 24)
        self.all("#panel .row")[-4].click()
        self.assertEqual(self.texts("#panel h2"), ["Group part0.1"])
        self.assertEqual(len(self.all(".vertex")), 6)
        self.assertEqual(len({name.split(".")[0] for name in self.texts("#labels text")}), 1)
        self.press(Keys.ESCAPE, Keys.ESCAPE)
        self.assertEqual(self.texts("#trail button"), ["All communities"])

    def test_an_open_community_labels_every_member_and_fills_the_view(self):
        self.show(itertools.chain(*(itertools.combinations(range(v, v + 12), 2) for v in (0, 12))))
        self.one("#panel .row").click()
        for view in ("#show-vertices", "#show-discs"):
            self.one(view).click()
            self.assertCountEqual(self.texts("#labels text"), map(str, range(12)))
            heights = self.each("#labels text", "it.y.baseVal[0].value")
            self.assertGreater(max(heights) - min(heights), self.one("#picture").size["height"] / 2)

    def test_a_vertex_shows_its_weight_in_each_community(self):
        # Most of x's neighbours are on the right, and most of its weight on the left.
        edges = [(a, b, 9) for a, b in TRIANGLES] + [("x", "a", 7), *(("x", v, 1) for v in "def")]
        self.write("p", table(zip("xabcdef", ["left"] * 4 + ["right"] * 3)))
        self.show(edges, "report", "g", "--weighted", "--partition=p", "-or.html")
        self.one("#search").send_keys("x", Keys.ENTER)
        self.assertEqual(self.texts("#ties bdi"), ["Its own, left", "right"])
        self.assertEqual(self.texts("#ties small"), ["7 · 70%", "3 · 30%"])
        self.all("#ties button")[1].click()
        self.assertEqual(self.texts("#panel h2"), ["Community right"])

    def test_the_map_steps_through_the_scales(self):
        self.show(ring_of_cliques(16, 6), "detect", "g", "--scales", "-op", "--report=r.html")
        _, *rows = rows_of(self.read("p").decode())
        columns = list(zip(*rows))[1:]
        counts = [len(set(column)) for column in columns]
        self.assertGreater(len(counts), 1)
        self.assertEqual(len(self.all("#divisions .share")), sum(counts))

        self.one("#scale-list button").click()
        self.one("#search").send_keys("v5.3", Keys.ENTER)
        (row,) = (row for row in rows if row[0] == "v5.3")
        for s, count in enumerate(counts, 1):
            self.assertEqual(self.texts("#scale-name b"), [f"Scale {s}"])
            self.assertEqual(len(self.all(".hull")), count)
            self.assertRegex(self.texts("#panel h2")[1], rf"^Community {row[s]}\b")
            self.one("#finer").click()

        self.one("#show-discs").click()
        self.one("#divisions .share").click()
        self.assertEqual(self.texts("#trail button")[1:], ["Community 0 of scale 1"])
        sizes = collections.Counter(row[2] for row in rows if row[1] == "0").values()
        drawn = self.each("#shapes g:last-child .disc", "it.__data__.size")
        self.assertCountEqual(drawn, sizes)

    def test_a_crowd_of_communities_starts_as_regions(self):
        self.write("p", table((f"v{c}.{v}", c) for c in range(600) for v in range(4)))
        self.show(ring_of_cliques(600, 4), "report", "g", "--partition=p", "--runs=1", "-or.html")
        self.assertIn(len(self.all(".disc")), range(8, 32))
        self.assertIn("600 communities", self.one("#legend").text)
        self.one("#search").send_keys("v77.2", Keys.ENTER)
        self.assertRegex(" ".join(self.texts("#trail button")), r"Region \d+ Community 77$")

    def test_linked_communities_lie_together_and_always_in_the_same_place(self):
        self.show_ring()
        layouts = []
        for _ in range(2):
            vertices = self.each(".vertex", "it.outerHTML")
            self.one("#show-discs").click()
            discs = self.each(".disc", "[it.cx, it.cy, it.r].map(v => v.baseVal.value)")
            layouts.append((vertices, discs))
            self.driver.refresh()
        self.assertEqual(layouts[0], layouts[1])

        distances = {step: [] for step in (1, 2, 3)}
        for (i, a), (j, b) in itertools.combinations(enumerate(discs), 2):
            distance = abs(complex(*a[:2]) - complex(*b[:2]))
            self.assertGreater(distance, a[2] + b[2])
            distances[min(j - i, 6 - j + i)].append(distance)
        self.assertLess(max(distances[1]), min(distances[3]))

    def test_one_palette_runs_through_the_page(self):
        self.show_ring()
        colours = self.each(".hull", "getComputedStyle(it).fill")
        self.assertEqual(len(set(colours)), 6)
        self.assertEqual(self.each("#matrix rect", "getComputedStyle(it).stroke"), colours)
        self.assertEqual(self.each("#leaders i", "getComputedStyle(it).backgroundColor"), colours)
        self.assertCountEqual(self.each(".branch", "getComputedStyle(it).stroke"), colours)

    def test_the_keyboard_alone_finds_a_vertex_and_opens_a_community(self):
        self.show_ring()
        self.one("#search").send_keys("V13.")
        self.assertEqual(self.texts("#matches p"), ["6 matches."])
        self.press("4", Keys.ARROW_DOWN, Keys.ENTER)
        self.assertEqual(self.texts("#panel h2"), ["v13.4", "Community part3"])
        self.assertEqual(self.each(".found", "it.__data__.name"), ["v13.4"])
        self.press(Keys.ESCAPE, Keys.TAB, Keys.TAB, Keys.ENTER)
        self.assertEqual(self.texts("#panel h2"), ["Community part1"])

        before = self.one("#shapes").get_attribute("transform")
        self.one("#picture").send_keys("+")
        self.assertNotEqual(self.one("#shapes").get_attribute("transform"), before)

    def test_search_says_when_it_holds_only_the_leading_names(self):
        stars = [(f"hub{v % 3}", f"leaf{v}") for v in range(21000)]
        self.show(stars)
        self.assertFalse(self.one("#views").is_displayed())
        self.one("#search").send_keys("hub2")
        self.assertRegex(self.one("#matches").text, "only the [0-9,]+ leading names of 21,003")
        self.press(Keys.ENTER)
        self.assertEqual(self.texts("#panel h2")[0], "hub2")

    def test_names_stay_text(self):
        names = dict(zip("abcdef", ODD_NAMES))
        self.write("p", table(((names[v], ODD_NAMES[v > "c"]) for v in names), "\t"))
        edges = [(names[a], names[b]) for a, b in TRIANGLES]
        for words in (["--partition", "p"], ["--refine"]):
            self.show(edges, "report", "g", *words, "-o", "r.html")
            self.assertCountEqual(self.texts("#leaders td bdi"), ODD_NAMES)
            for name in ODD_NAMES:
                self.one("#search").clear()
                self.one("#search").send_keys(name, Keys.ENTER)
                self.assertEqual(self.texts("#panel h2")[0], name)
                self.assertIn(name, self.texts("#labels text"))
            self.assertEqual([len(self.all(tag)) for tag in ("script", "img")], [2, 1])

    def test_the_policy_stops_any_request(self):
        self.show(TRIANGLES)
        script = """const done = arguments[0];
            document.addEventListener("securitypolicyviolation", (e) => done(e.violatedDirective));
            fetch("data:,").then(() => done("fetched"), () => {});"""
        self.assertEqual(self.driver.execute_async_script(script), "connect-src")
        self.assertIn("default-src 'none'", self.driver.get_log("browser")[0]["message"])

    def test_a_phone_shows_the_members_and_scrolls_only_downward(self):
        url = "https://example.org/a/rather/long/path/to/the/page/of/{}".format
        self.show(((url(a), url(b)) for a, b in ring_of_cliques(5, 6)), width=360)
        self.assertLessEqual(self.each("html", "it.scrollWidth")[0], 360)
        edges = self.each("#leaders td bdi, #search, .row", "it.getBoundingClientRect().right")
        self.assertGreater(len(edges), 25)
        self.assertLessEqual(max(edges), 360)
        self.all("#leaders button")[2].click()
        self.assertEqual(self.texts("#panel h2"), ["Community 2"])

    def test_graphs_without_edges(self):
        self.show([])
        self.assertEqual(self.one("#map").text, "The graph is empty.")
        self.show(["aa", "bb"])
        self.assertEqual(len(self.all(".vertex")), 2)
        self.one("#show-discs").click()
        self.assertIn("every vertex is alone", self.one("#legend").text)


if __name__ == "__main__":
    main("the page is the same under a sanitizer" if SANITIZED else None)
