"""WebGraph's BV format, against a plain encoder."""

import gzip
import random
import shutil

from bv_writer import encode, random_lists
from harness import Case, main, table, thinned

SETTINGS = [
    {},
    {"window": 0, "interval": 0, "k": 1},
    {"window": 70, "interval": 2, "k": 5},
    {"flags": ["OUTDEGREES_DELTA", "REFERENCES_GAMMA", "RESIDUALS_NIBBLE", "OFFSETS_DELTA"]},
    {"flags": ["BLOCKS_DELTA", "BLOCK_COUNT_UNARY", "RESIDUALS_GAMMA"]},
    {"flags": ["BLOCKS_DELTA"]},
    {"flags": ["BLOCKS_DELTA"], "rust": True},
    {"flags": ["BLOCKS_UNARY", "INTERVALS_DELTA"], "rust": True},
]


class Bv(Case):
    def store(self, nodes, **settings):
        """Writes g.graph and g.properties, and returns the graph's dendrogram."""
        rng = random.Random(nodes)
        lists = random_lists(nodes, rng)
        data, properties = encode(lists, rng, **settings)
        self.write("g.graph", data)
        self.write("g.properties", properties)
        plain = table((u, v) for u, row in enumerate(lists) for v in [u, *row])
        return self.out("cluster", "--runs", 2, feed=plain)

    def test_every_code_gives_the_graph(self):
        for nodes, settings in thinned([(20000, {})] + [(200, each) for each in SETTINGS]):
            expected = self.store(nodes, **settings)
            self.assertEqual(self.out("cluster", "--runs", 2, "g.graph"), expected, settings)

    def test_every_way_of_naming_it(self):
        expected = self.store(50)
        (self.folder / "d").mkdir()
        shutil.copy(self.folder / "g.properties", self.folder / "d")
        self.write("d/g.graph.gz", gzip.compress(self.read("g.graph")))
        shutil.make_archive(self.folder / "a", "gztar", self.folder / "d")
        for names in ("g", "g.properties", "g.graph g.properties", "d/g.graph.gz", "d", "a.tar.gz"):
            self.assertEqual(self.out("cluster", "--runs", 2, *names.split()), expected, names)

    def test_a_cut_off_or_lengthened_graph_is_an_error(self):
        self.store(200)
        data = self.read("g.graph")
        for damaged in thinned([data[:n] for n in (0, 1, 99, -9, -2, -1)] + [data + b"\1"]):
            self.assertRegex(self.error("info", self.write("g.graph", damaged)), "cut off|damaged")

    def test_what_cannot_be_decoded_is_refused_by_name(self):
        self.store(50)
        properties = self.read("g.properties").decode()
        for old, new, cause in (
            ("flags=", "flags=RESIDUALS_GOLOMB", "RESIDUALS_GOLOMB"),
            ("BVGraph", "EFGraph", "EFGraph"),
            ("zetak", "endianness=little\nzetak", "little"),
            ("nodes=50", "nodes=40", "damaged"),
        ):
            self.write("g.properties", properties.replace(old, new))
            self.assertIn(cause, self.error("info", "g.graph"))
        (self.folder / "g.properties").unlink()
        self.assertIn(".properties", self.error("info", "g.graph"))


if __name__ == "__main__":
    main()
