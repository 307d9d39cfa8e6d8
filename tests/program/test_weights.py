"""Every format that holds weights gives the same weighted graph."""

from harness import Case, main

# A path of three vertices, whose edges weigh 3 and 5.
FILES = {
    "edges.csv": "source,target,weight\n1,2,3\n3,2,5\n",
    "out.konect": "% sym posweighted\n% 2 3 3\n1 2 3\n2 3 5\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 3.0\n3 2 5e0\n",
    "metis.graph": "3 2 1\n2 3\n1 3 3 5\n2 5\n",
    "dimacs.gr": "p sp 3 2\na 1 2 3\na 2 3 5\n",
    "g.gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
    "edge [ source 1 target 2 weight 3 ] edge [ source 2 target 3 weight 5 ] ]\n",
    "pajek.net": "*Vertices 3\n*Edges\n1 2 3\n*Arcs\n3 2 5\n",
}


class Weights(Case):
    def test_each_format_keeps_its_weights(self):
        self.write("parts", "1 a\n2 a\n3 b\n")
        for name, text in FILES.items():
            with self.subTest(name):
                self.write(name, text)
                self.assertEqual(self.facts("eval", name, "parts", "--weighted")["coverage"], 3 / 8)
                self.assertEqual(self.facts("eval", name, "parts")["coverage"], 1 / 2)
                self.assertIn("weights are unused", self.call("detect", name)[1])
                self.assertNotIn("unused", self.call("detect", name, "--weighted")[1])
                self.assertEqual(self.facts("info", name, "--min-weight", 4)["edges"], 1)


if __name__ == "__main__":
    main()
