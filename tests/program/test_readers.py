"""The formats that other tools write: names, weights, lone vertices, and damage."""

import random

import igraph
from graph_case import GraphCase, lines
from harness import main, random_edges, table, thinned

NAMED = "a_b-c c-d e"
GRAPHML = """<?xml version="1.0"?><!-- <gexf> -->
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="edge" attr.name="weight"><default>3</default></key>
<key id="k" for="edge" attr.name="km"/>
<graph>{}</graph></graphml>
"""
GEXF = '<gexf xmlns="http://gexf.net/1.3"><graph><nodes>{}</nodes><edges>{}</edges></graph></gexf>'
MCL = "(mclheader\nmcltype matrix\ndimensions {}\n)\n{}\n(mclmatrix\nbegin\n{}\n)\n"
SAMPLES = {
    "g.graphml": GRAPHML.format(
        '<edge source="a b" target="c"/><node id="a b"/><node id="c"><graph><node id="d"/></graph>'
        '</node><node id="e"/><edge source="d" target="c"><data key="w">2</data></edge>'
    ),
    "g.gexf": GEXF.format(
        "".join(f'<node id="{i}" label="{x}"/>' for i, x in enumerate(["a b", "c", "d", "e"])),
        '<edge source="0" target="1" weight="2"/><edge source="2" target="1"/>',
    ),
    "g.gml": 'Creator "me"\ngraph[ # note\n edge [ source 5 target 6 ] node [ id 5 label "a&#32;b"'
    ' graphics [ id 9 text "]" ] ]\nnode [ id 6 label "c" ] node [ id 7 label "d" ]'
    ' node [ id 8 label "e" ] edge [ source 7 target 6 ] ]',
    "g.sif": "a b\tbinds to\tc\nd\tpp\tc\tc\ne\n",
    "g.tgf": lines("1 a b / 2 c / 3 d / 4 e / # / 1 2 x / 3 2"),
    "g.net": lines('# x / *vertices / 0 "a b" / 1 c / 5 d / 9 e / *links / 0 1 / # y / 5 1 2'),
    "g.paj": lines(
        '*Vector v / *Vertices 4 / 1 / 2 / 3 / 4 / *Network n / *Vertices 4 / 1 "a b" / 2 c / 3 d'
        " / 4 e / *Matrix / 0 1 0 0 / 0 0 1 0 / 0 0 0 0 / 0 0 0 0 / *Partition p / *Vertices 4 / 1"
    ),
    "labels.csv": lines(",a b,c,d,e / a b,0,2,0,0 / c,2,0,.5, / d,0,.5,0,0 / e,0,0,0,NA"),
    "r.txt": lines('"a.b" "c" "d" "e" / "a b" 0 1 0 0 / "c" 0 0 1 0 / "d" 0 0 0 0 / "e" 0 0 0 0'),
    "header.csv": lines("sep=; / a b;c;d;e / 0;1;0;0 / 1;0;1;0 / 0;1;0;0 / 0;0;0;0"),
}
NUMBERED = {
    "g.mci": MCL.format("4x4", "(mcldoms\n1 2 3 4 $\n)", "1 2:0.5 $ # x\n2 1\n 3 $"),
    "g.lgl": lines("# 1 / 2 / # 2 / 3 0.5 / # 4"),
    "multi.txt": lines("1 1 / 2 {} / 2 1 / 3 {'weight': 2} / 3 0 / 4 0"),
    "bare.txt": lines("0 1.0 0 0 / 1.0 0 2.5 0 / 0 2.5 0 0 / 0 0 0 0"),
    "array.mtx": lines("%%MatrixMarket matrix array real symmetric / 4 4")
    + table("0100010000", end="\n"),
    "size.mtx": lines("%%MatrixMarket matrix coordinate integer general / %4 4 2 / 1 2 7 / 2 3 1"),
    "layers.net": lines("*Vertices 4 / *Multilayer / 1 1 2 2 1 / *Intra / 2 2 3 / *Inter / 1 4 2"),
    "out.d": lines("% sym dynamic / 4 1 -1 9 / 1 4 +1 5 / 1 2 1 1 / 3 2 -1 1 / 2 3 1 2"),
}


class Readers(GraphCase):
    def test_names_edges_and_lone_vertices(self):
        for expected, samples in ((NAMED, SAMPLES), ("1-2 2-3 4", NUMBERED)):
            for name, text in thinned(samples.items()):
                self.check(expected, text, name=name)
                self.check(expected, text.replace("\n", "\r\n").encode("utf-16"), name=name)

    def test_what_igraph_writes(self):
        names = [f'v "{i}" & é' for i in range(30)]
        edges = [(a - 1, b - 1) for a, b in random_edges(29, 60, 2)]
        written = igraph.Graph(30, edges, edge_attrs={"weight": [1, 3] * 30})
        written.vs["name"] = names
        written.write_graphml(str(self.folder / "g"))
        heavy = {frozenset((names[a], names[b])) for a, b in edges[1::2]}
        self.assertEqual(self.graph("g", "--min-weight", 2), (set(names), heavy))
        for write in (written.write_gml, written.write_pajek):
            written.vs["name"] = written.vs["id"] = [f"v{i}" for i in range(30)]
            if write == written.write_gml:
                del written.vs["id"]
            write(str(self.folder / "g"))
            heavy = {frozenset((f"v{a}", f"v{b}")) for a, b in edges[1::2]}
            self.assertEqual(self.graph("g", "--min-weight", 2), (set(written.vs["name"]), heavy))

    def test_weights(self):
        edge = '<edge source="a" target="b">{}</edge>'
        data = '<data key="k">8</data><data key="w"> 2.5\n</data>'
        self.check_weight(2.5, GRAPHML.format(edge.format(data)))
        self.check_weight(8, GRAPHML.format(edge.format(data)), "--columns", "source,target,km")
        self.check_weight(3, GRAPHML.format(edge.format("")))
        self.check_weight(4, GEXF.format("", '<edge source="a" target="b" weight="4"/>'))
        self.check_weight(5, "graph [ edge [ source 1 target 2 value 5 ] ]")
        self.check_weight(0.25, MCL.format("2x2", "", "0 1:0.25 $"))
        self.check_weight(6, lines(",a,b / a,0,6 / b,6,0"))
        self.check_weight(7, lines("*Vertices 2 / *Matrix / 0 7 / 0 0"))
        self.refused("no edge has a weight", "graph [ edge [ source 1 target 2 ] ]", "--weighted")

    def test_many_edges_wait_for_their_labels(self):
        edges = random_edges(9000, 40000, 4)
        text = "".join(f"edge [ source {a} target {b} ]\n" for a, b in edges)
        text += "".join(f'node [ id {v} label "v{v}" ]\n' for v in {v for e in edges for v in e})
        plain = table((f"v{a}", f"v{b}") for a, b in edges)
        self.assertEqual(*(self.out("cluster", feed=t) for t in (f"graph [ {text} ]", plain)))

    def test_pajek_dialects(self):
        self.check('x"_y-C:\\', lines('*Vertices 2 / 1 "x\\" y" / 2 "C:\\" 0 0 / *Edges / 1 2'))
        self.check("1-3 2", lines("*Vertices 3 2 / *Matrix / 1 / 0"))
        self.check("1-2", lines("*Vertices 2 / 1 x / 2 x / *Arcs :1 / 1 2"))
        project = lines("*Network a / *Vertices 2 / *Network b c / *Vertices 3 / *Edges / 1 3")
        self.refused("second network.*--member", project)
        self.check("1-3 2", project, "--member", "b c")
        self.refused("outside", lines("*Vertices 2 / 3 x / *Edges"))

    def test_matrices_of_any_shape(self):
        rng = random.Random(3)
        shapes = [(5, 5), (12, 4), (4, 30), (300, 300), (1500, 9)]
        for rows, columns in thinned(shapes):
            body = [[int(rng.random() < 0.4) for _ in range(columns)] for _ in range(rows)]
            expected = (rows if rows == columns else rows + columns, sum(map(sum, body)))
            if rows == columns:
                pairs = [(i, j) for i in range(rows) for j in range(i)]
                expected = (rows, sum(body[i][j] or body[j][i] for i, j in pairs))
            numbered = [[i, *row] for i, row in enumerate(body)]
            for text in (body, [range(columns), *body], [["", *range(columns)], *numbered]):
                facts = self.facts("info", feed=table(text, ","))
                self.assertEqual((facts["vertices"], facts["edges"]), expected)
        self.check("Lx-Rp Ly-Rp Ly-Rq", lines(",p,q / x,1,0 / y,1,1"))
        square = lines(",A,B,C / a,0,1,0 / b,1,0,1 / c,0,1,0")
        self.check("a-b b-c", square)
        self.refused(":3: .*not a number", square.replace("b,1", "b,one"))
        self.assertIn("doubtful", self.notices(square + "Total,1,2,1\n"))
        self.refused("--format matrix", lines("1 2 3 / 2 3 4 / 3 4 5"))
        self.refused("--format transposed", lines("0 1 2 3 / 1 2 3 0"))
        self.check("0-1 1-2", lines("0.0e+00 1 / 1 2"), "--format", "transposed")

    def test_a_cut_off_file_is_an_error(self):
        for name in ("g.graphml", "g.gexf", "g.gml", "g.mci", "labels.csv", "array.mtx"):
            text = {**SAMPLES, **NUMBERED}[name]
            self.refused("cut off", text[:-12], name=name)
        self.refused("cut off", lines("*Vertices 2 / *Matrix / 0 1"))

    def test_xml_stays_within_its_file_and_its_limits(self):
        def declared(entities, body):
            return f"<!DOCTYPE graphml [{entities}]><graphml><graph>{body}</graph></graphml>"

        self.check("a", declared('<!ENTITY x "a">', '<node id="&x;"/>'))
        self.write("other", '<node id="b"/>')
        self.refused("external entity", declared('<!ENTITY x SYSTEM "other">', "&x;"))
        growing = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
        self.refused("limit", declared('<!ENTITY e0 "text">' + growing, "&e9;"))
        self.refused("limit", GRAPHML.format("<a>" * 1000))
        self.refused("hyperedge", GRAPHML.format("<hyperedge/>"))
        self.refused("second graph", GRAPHML.format("</graph><graph>"))
        legacy = GRAPHML.replace("?>", ' encoding="windows-1252"?>').format('<node id="€"/>')
        self.check("€", legacy.encode("cp1252"))


if __name__ == "__main__":
    main()
