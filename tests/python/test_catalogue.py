"""Signatures, docstrings and stubs agree with the library's catalogue of options."""

import ast
import inspect
import re
import typing
import unittest
from pathlib import Path

from support import EDGES, Case, lexcore

_core, _options = lexcore._core, lexcore._options

# Each function, the groups that it takes whole, and the keywords that it takes from others.
FUNCTIONS = [
    (lexcore.detect, ["detect", "method"], {"min_size": "partition"}),
    (lexcore.cluster, ["cluster", "method"], {}),
    (lexcore.communities, ["communities", "method"], {"min_size": "partition"}),
    (lexcore.evaluate, ["eval"], {}),
    (lexcore.describe, ["describe"], {"from_": "eval"}),
    (lexcore.compare, ["compare"], {"from_": "eval", "encoding": "reading"}),
    (lexcore.report, ["method"], {}),
    (lexcore.Dendrogram.cut, ["cut"], {"min_size": "partition"}),
]
# These take objects, which no flag can.
OWN_ARGUMENTS = {"self", "graph", "options", "partition", "dendrogram", "truth", "title"}
OWN_ARGUMENTS |= {"start", "fixed", "within"}
OWN_ARGUMENTS |= {"old", "new"}
OWN_GRAPH_KEYWORDS = {"weight", "vertices", "progress", "quiet"}
TYPE_NAMES = {"flag": "bool", "count": "int", "real": "float", "path": "Path", "size": "int"}


def options_of(groups, borrowed):
    options = {key: _options.catalogue(group)[key] for key, group in borrowed.items()}
    for group in groups:
        options.update(_options.catalogue(group))
    return options


def default_of(option):
    read = {"flag": lambda word: word == "true", "count": int, "real": float}
    words = option.default_words()
    return read.get(option.type.name, str)(words[0]) if words else None


class Catalogue(Case):
    def check_annotation(self, option, annotation):
        if option.type == _core.Type.choice and option.keyword() != "format":
            self.assertEqual(re.findall(r"""["'](.*?)["']""", annotation), option.choices)
        else:
            self.assertIn(TYPE_NAMES.get(option.type.name, "str"), annotation)

    def test_functions_have_its_keywords_defaults_and_choices(self):
        for function, groups, borrowed in FUNCTIONS:
            options = options_of(groups, borrowed)
            parameters = inspect.signature(function).parameters
            self.assertEqual(set(parameters) - OWN_ARGUMENTS, set(options) - OWN_ARGUMENTS)
            for keyword, option in options.items():
                with self.subTest(function=function.__name__, keyword=keyword):
                    self.assertEqual(parameters[keyword].default, default_of(option))
                    self.check_annotation(option, parameters[keyword].annotation)
                    self.assertRegex(function.__doc__, rf"\n +{keyword}: ")

    def test_a_graph_has_those_of_reading_and_of_limits(self):
        options = options_of(["reading", "limits"], {})
        annotations = _options.GraphOptions.__annotations__
        self.assertEqual(set(annotations) - OWN_GRAPH_KEYWORDS, set(options) - OWN_GRAPH_KEYWORDS)
        for keyword, option in options.items():
            with self.subTest(keyword):
                self.assertIsInstance(annotations[keyword], typing.ForwardRef)
                self.check_annotation(option, annotations[keyword].__forward_arg__)
                self.assertRegex(lexcore.Graph.__doc__, rf"\n +(\w+, )*{keyword}(, \w+)*: ")

    def test_other_signatures_have_its_choices(self):
        for function, group, keyword in [
            (lexcore.Partition.save, "partition", "to"),
            (lexcore.CommunityClustering.__init__, "detect", "objective"),
        ]:
            annotation = inspect.signature(function).parameters[keyword].annotation
            self.check_annotation(_options.catalogue(group)[keyword], annotation)

    def test_the_stub_names_what_the_module_has(self):
        def declared(body):
            names = (getattr(node, "name", None) or target(node) for node in body)
            return {name for name in names if name and not name.startswith("_")}

        def target(node):
            if isinstance(node, (ast.Assign, ast.AnnAssign)):
                return getattr(node, "targets", [getattr(node, "target", None)])[0].id

        def public(thing):
            return {name for name in getattr(thing, "__members__", vars(thing)) if name[0] != "_"}

        stub = ast.parse(Path(lexcore.__file__).with_name("_core.pyi").read_text())
        self.assertEqual(declared(stub.body), public(_core))
        for node in stub.body:
            if isinstance(node, ast.ClassDef):
                self.assertEqual(declared(node.body), public(getattr(_core, node.name)), node.name)

    def test_its_bounds_are_checked(self):
        usage = dict(error=lexcore.UsageError)
        self.refuses("resolution=.*above 0", EDGES, objective="cpm", resolution=0, **usage)
        self.refuses("runs= takes an integer from 1 to 1000000", EDGES, runs=None, **usage)
        self.refuses("delimiter=.*one character", self.edge_file(EDGES), delimiter="ab", **usage)

    def test_the_reports_line_of_origin(self):
        page = lexcore.report([(u, v, 2) for u, v in EDGES], weighted=True, min_weight=1, runs=2)
        self.assertRegex(page.html, r"detect --runs 2, with seed 1\..* --weighted --min-weight 1\.")


if __name__ == "__main__":
    unittest.main()
