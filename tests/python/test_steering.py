"""Steering detect from Python."""

import unittest

import pandas
from support import Case, lexcore

TRIANGLES = [tuple(pair) for pair in "ab bc ac de ef df cd".split()]


class Steering(Case):
    def test_a_start_in_each_form(self):
        grown = TRIANGLES + [("x", "y")]
        old = {"a": 50, "b": 50, "d": 3, "e": 3, "gone": 70}
        for start in (old, pandas.Series(old)):
            found = lexcore.detect(grown, start=start)
            self.assertEqual(found.labels.tolist(), [50] * 3 + [3] * 3 + [71] * 2)
        self.assertEqual((found.clusters, found.sizes.tolist()), (3, [3, 3, 2]))
        self.assertEqual(found.to_sets()[0], set("def"))
        self.assertEqual(lexcore.detect(grown, start=found), found)
        self.assertEqual(lexcore.detect(grown, start=found.labels), found)

    def test_fixed_names_keep_their_types(self):
        found = lexcore.detect(TRIANGLES, fixed={"a": "left"})
        self.assertEqual(found.labels.tolist(), ["left"] * 3 + [0] * 3)
        self.assertEqual(found.to_sets(), [set("abc"), set("def")])
        self.assertIn("2 clusters", repr(found))
        self.assertIn("left", found._repr_html_())
        self.assertEqual(lexcore.compare(found, lexcore.detect(TRIANGLES))["ari"], 1)

    def test_within_and_limits(self):
        found = lexcore.detect(TRIANGLES, within=[set("abc")])
        self.assertEqual(found.labels.tolist(), [0, 0, 0, -1, -1, -1])
        self.assertEqual(lexcore.detect(TRIANGLES, max_size=2).sizes.max(), 2)
        self.assertEqual(lexcore.detect(TRIANGLES, merge_below=4).clusters, 1)
        with self.assertRaisesRegex(lexcore.UsageError, "max_size="):
            lexcore.detect(TRIANGLES, max_size=2, merge_below=3)


if __name__ == "__main__":
    unittest.main()
