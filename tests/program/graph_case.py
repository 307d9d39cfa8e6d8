"""What the tests of readers share: the graph that the program read, by name."""

import csv
import io

from harness import Case


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def graph(text):
    """The vertices and edges of "a-b b-c d"; an underscore stands for a space."""
    items = [item.replace("_", " ").split("-") for item in text.split()]
    return {name for item in items for name in item}, {frozenset(e) for e in items if len(e) == 2}


class GraphCase(Case):
    def graph(self, *words, **options):
        tree = self.out("cluster", "--runs", 1, *words, **options).split("\n", 1)[1]
        scores = self.out("scores", "--runs", 1, *words, **options)
        merges, edges = (csv.reader(io.StringIO(text), delimiter="\t") for text in (tree, scores))
        return {name for row in merges for name in row[:2]}, {frozenset(row[:2]) for row in edges}

    def check(self, expected, text, *words, name="g"):
        with self.subTest(text=text[:200], words=words):
            self.assertEqual(self.graph(self.write(name, text), *words), graph(expected))

    def check_weight(self, weight, text, *words, name="g"):
        """The graph's only edge has this weight."""
        with self.subTest(text=text[:200], words=words):
            self.write(name, text)
            for least, edges in ((weight, 1), (weight * 1.001, 0)):
                facts = self.facts("info", name, "--weighted", "--min-weight", least, *words)
                self.assertEqual(facts["edges"], edges)

    def refused(self, cause, text, *words, name="g"):
        with self.subTest(text=text[:200], words=words):
            self.assertRegex(self.error("info", self.write(name, text), *words), cause)

    def notices(self, text, *words, name="g"):
        return self.call("info", self.write(name, text), *words)[1]
