"""The HTML report, as a browser sees it."""

import html.parser
import os
import subprocess

from harness import TRIANGLES, Case, main, table

SECTIONS = {
    "summary",
    "hierarchy",
    "sizes",
    "compactness",
    "conductance",
    "dendrogram",
    "matrix",
    "leaders",
}


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.texts.append(data)

    def values(self, *names):
        return {value for name, value in self.attributes if name in names}


class Report(Case):
    def browse(self, name):
        words = (
            "chromium --headless --disable-gpu --no-first-run --disable-background-networking "
            "--disable-component-update --disable-sync --disable-quic --user-data-dir=profile"
        ).split() + ["--no-sandbox"] * (os.geteuid() == 0)
        url = (self.folder / name).as_uri()
        done = subprocess.run(
            [*words, "--dump-dom", url],
            cwd=self.folder,
            capture_output=True,
            text=True,
            timeout=120,
        )
        return Page(done.stdout)

    def test_names_stay_text_and_nothing_is_fetched(self):
        odd = ["</script>", "<img src=x>", "<script>1</script>", "&amp;", "</svg>", "'=1+1"]
        names = dict(zip("abcdef", odd))
        self.call(
            "report",
            "--refine",
            "-o",
            "r.html",
            feed=table(((names[a], names[b]) for a, b in TRIANGLES), "\t"),
        )
        page = self.browse("r.html")
        self.assertEqual(page.values("id"), SECTIONS)
        self.assertLessEqual(set(odd), set(page.texts))
        self.assertEqual([page.tags.count(tag) for tag in ("script", "img", "svg")], [0, 1, 5])
        self.assertTrue(all(url.startswith("data:") for url in page.values("src", "href")))

    def test_it_shows_the_cut_that_communities_chooses(self):
        self.generate(20000, 200000)
        self.call("communities", "edges.txt", "-o", "p")
        value = self.facts("eval", "edges.txt", "p")["compactness_normalized"]
        text = self.out("report", "edges.txt")
        self.assertIn(f"chosen cut: compactness {value:.4f}", Page(text).texts)
        self.assertLess(len(text), 2_000_000)

    def test_degenerate_graphs_and_long_names(self):
        long_names = table((f"{v}{'<' * 60000}", f"{v // 8 * 8}{'<' * 60000}") for v in range(200))
        for feed in ("", "a a\n", "a b\n", long_names):
            text = self.out("report", feed=feed)
            self.assertEqual(Page(text).values("id"), SECTIONS)
            self.assertNotRegex(
                " ".join(Page(text).values("points", "x", "y", "cx", "cy")), "nan|inf"
            )
            self.assertLess(len(text), 2_000_000)


if __name__ == "__main__":
    main()
