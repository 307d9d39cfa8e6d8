"""Which columns are the ends: by evidence, else a refusal whose advice works."""

import random
import re

from graph_case import GraphCase, graph, lines
from harness import main, random_edges, table, thinned

PATH = "7-8 8-9 9-4"
NAMES = "ann-bo bo-cy cy-ann"


class Ends(GraphCase):
    def test_header_words_and_cells_find_the_ends(self):
        for text in thinned(
            (
                "day;buyer;seller / 3.5.2021;7;8 / 4.5.2021;8;9 / 5.5.2021;9;4",
                "p,rec_id_l,rec_id_r / 0.5,7,8 / 0.25,8,9 / 0.75,9,4",
                "Year,Player 1,Player 2 / 1999,7,8 / 2003,8,9 / 2001,9,4",
                "start,end,i,j / 2020-01-01,2020-02-01,7,8 / 2020-01-02,2020-02-02,8,9"
                " / 2020-01-03,2020-02-03,9,4",
                "person1,person2,from,to / 7,8,1990,1995 / 8,9,1991,2001 / 9,4,2000,2004",
                "#Link ID\tGene Partner A\tGene Partner B / 90\t7\t8 / 31\t8\t9 / 55\t9\t4",
                "carrier,carrier_id,source_stop,dest_stop / x,1,7,8 / x,1,8,9 / y,2,9,4",
                ":START_ID,since:int,:END_ID,:TYPE / 7,1,8,K / 8,2,9,K / 9,3,4,K",
                "1600000000 7 8 / 1600000020 8 9 / 1600000040 9 4",
                "12:00:01,true,7,8 / 12:00:02,false,8,9 / 12:00:09,true,9,4",
                "7 0.5 8 / 8 1.5 9 / 9 2 4",
                "7\x018\x01x,y / 8\x019\x01x,z / 9\x014\x01y,z",
                "(7, 8) / (8, 9) / (9, 4)",
                "Row(a=7, b=8) / Row(a=8, b=9) / Row(a=9, b=4)",
            )
        ):
            self.check(PATH, lines(text))
        for text in thinned(
            (
                ",who,whom / 5,ann,bo / 9,bo,cy / 12,cy,ann",
                "1,ann,bo / 2,bo,cy / 3,cy,ann",
                "ann 3 bo / bo 1 cy / cy 2 ann",
                "ann likes bo / bo likes cy / cy hates ann",
                "user,friend / ann,bo / bo,cy / cy,ann",
                "home_team,away_team / ann,bo / bo,cy / cy,ann",
                "one,relation,other / ann,x,bo / bo,y,cy / cy,z,ann --header",
                "SUID,shared name / 1,ann (pp) bo / 2,bo (pd) cy / 3,cy (pp) ann",
                "('ann', 'bo') / ('bo', 'cy') / (u'cy', u'ann')",
            )
        ):
            text, *flag = text.split(" --")
            self.check(NAMES, lines(text), *("--" + word for word in flag))

    def test_the_first_two_columns_stand_without_evidence_against_them(self):
        for expected, text in thinned(
            (
                ("u-x u-y v-x", "user,item,rating / u,x,5 / u,y,3 / v,x,4"),
                ("1-31 2-32 3-31", "1 31 5 964982703 / 2 32 3 964981247 / 3 31 1 964982224"),
                ("1-2 2-3 3-4 4-5", "1 2 3 / 2 3 4 / 3 4 5 / 4 5 3"),
                ("2-1 3-1 4-2", "id,parent,weight / 2,1,5 / 3,1,4 / 4,2,1"),
                ("1.5-2.5 2.5-3.5", "1.5 2.5 7 / 2.5 3.5 8"),
                ("1500000001-7 1500000002-95", "1500000001 7 5 / 1500000002 95 4"),
                ("1500000001-1600000002", "from,to,n,k / 1500000001,1600000002,1,2"),
                ("a-x b-y c-z", "p,q,land1,land2,n / a,x,fr,de,1 / b,y,de,fr,2 / c,z,fr,fr,1"),
                ("BRCA1-BRCA2 BRCA2-TP53", "BRCA1 BRCA2 / BRCA2 TP53"),
                ("user_a-user_b user_c-user_d", "user a,user b / user c,user d"),
            )
        ):
            self.check(expected, lines(text))

    def test_random_attributes_never_move_the_ends(self):
        rng = random.Random(5)
        for vertices, count in thinned([(8, 12), (30, 100), (100, 1500), (3000, 3000)] * 3):
            edges = random_edges(vertices, count, rng.random())
            most = rng.choice([2, 5, vertices, 10**6])
            rows = [(*edge, rng.randrange(most), rng.randrange(most)) for edge in edges]
            for width in (3, 4):
                facts = self.facts("info", feed=table(row[:width] for row in rows))
                self.assertEqual((facts["columns"], facts["edges"]), ([1, 2], count))

    def test_a_conflict_shows_the_row_and_the_columns_that_settle_it(self):
        numbers = random_edges(40, 200, 1)
        random.Random(1).shuffle(numbers)
        for edges, rows in (
            (numbers, [(i, *edge) for i, edge in enumerate(numbers)]),
            (numbers, [(500 + i // 3 * 20, *edge) for i, edge in enumerate(numbers)]),
            (["ab", "bc"], ["axb", "byc"]),
        ):
            message = self.error("info", self.write("g", table(rows)))
            self.assertIn(table(rows[:1]).strip(), message)
            found = self.graph("g", "--columns", re.search(r"--columns (\d,\d)", message)[1])
            self.assertEqual(found[1], {frozenset(map(str, edge)) for edge in edges})

    def test_adjacency_lists_are_advised_only_for_adjacency_lists(self):
        for text in ("San Jose Reno / Reno Elko", "1 2 / 3", "1 2 5 / 1 3", "a b {} / c d e {}"):
            self.assertNotIn("adjlist", self.error("info", feed=lines(text)))
        self.refused("--format adjlist", lines("1 2 3 / 2 4"))
        self.check("1-2 1-3 2-4", lines("v next other / 1 2 3 / 2 4"), "--format", "adjlist")
        self.check("a-b a-c", lines("v w / a: b c / b:"), "--format", "adjlist", "--header")

    def test_two_id_spaces_are_two_sets(self):
        text = lines(":END_ID(Pet),:START_ID(Kid) / 1,1 / 1,2")
        self.check("Kid:1-Pet:1 Kid:2-Pet:1", text)
        other = self.write("h", lines(":START_ID(Kid),:END_ID(Kid) / 1,2"))
        self.assertIn("id spaces", self.error("info", "g", other))

    def test_the_weight_is_found_wherever_it_stands(self):
        self.check_weight(2.5, lines("match_weight,p,id_l,id_r / 2.5,0.1,7,8"))
        self.check_weight(4, lines(":START_ID,weight:int,:END_ID / 7,4,8"))
        self.check_weight(0.5, lines("a 0.5 b"))

    def test_results_that_cannot_be_meant_are_doubted(self):
        tags = table((f"#t{i}", f"u{i}") for i in range(9000))
        users = table((f"v{i}", f"u{i}") for i in range(500))
        for text, doubt in (
            (tags[: tags.index("#t1000")] + users, "1000 of 1500 lines"),
            (tags + users, "9000 of 9500 lines"),
            (lines("f(a b) / f(c d)"), "unbalanced"),
            (table((i % 2, i // 2 % 2, f"x{i}") for i in range(3000)), "only 2 vertices"),
        ):
            self.assertRegex(self.notices(text), "doubtful result: .*" + doubt)
        self.assertNotIn("doubtful", self.notices("# A licence\n" * 40 + users))
        text = lines("from,to / #a,#b / c,#a")
        self.refused(":2: .*--no-comments", text)
        self.assertEqual(self.graph("g", "--no-comments"), graph("#a-#b c-#a"))


if __name__ == "__main__":
    main()
