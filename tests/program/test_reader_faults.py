"""Files that release 1 misread, or refused though they are sound."""

import bz2
import gzip
import lzma
import subprocess
import unittest

from graph_case import GraphCase, lines
from harness import SANITIZED, main

BANNER = "%%MatrixMarket matrix coordinate real general\n"
ROWS = b"1 2\n2 3\n"


class ReaderFaults(GraphCase):
    def test_columns_do_not_cancel_a_banner(self):
        self.check("L1-R3 L2 R1 R2", BANNER + lines("2 3 1 / 1 3 0.5"), "--columns", "1,2,3")
        self.check("L1-R1", lines("% bip unweighted / 1 1"), "--columns", "1,2")

    def test_the_last_letter_is_not_held_back(self):
        for encoding, name in (("windows-1255", "שלום"), ("windows-1258", "lan")):
            self.check(f"x-{name}", f"x {name}".encode(encoding), "--encoding", encoding)

    def test_names_that_look_the_same_get_a_notice(self):
        for twin, cause in (("San\u00a0Jose", "no-break space"), ("San Jo\u200bse", "zero-width")):
            rows = f"from,to\n{twin},Lima\n"
            self.assertNotIn("look like", self.notices(rows))
            self.assertRegex(self.notices(rows + "San Jose,Quito\n"), f"like 'San Jose'.*{cause}")

    def test_konect_removes_edges(self):
        self.check("1-2 3", lines("% asym dynamic / 1 2 +1 1 / 2 3 +1 2 / 2 3 -1 3"))

    def test_a_konect_row_without_a_weight_weighs_one(self):
        self.check_weight(1, lines("% sym unweighted / 1 2"))

    def test_a_dimacs_flow_weighs_its_capacity(self):
        self.check_weight(9, lines("p min 2 1 / n 1 3 / a 1 2 1 9 4"))

    def test_a_formula_is_no_graph(self):
        self.refused("formula", lines("p cnf 2 1 / 1 2 0"))
        self.refused("formula", lines("p wcnf 2 1 9 / 3 1 2 0"))

    def test_half_the_arcs_are_too_few(self):
        self.refused("cut off", lines("p sp 3 2 / a 1 2 5"))

    def test_weights_of_zero_get_a_notice(self):
        for text in (BANNER + lines("3 3 2 / 1 2 0.0 / 2 3 1"), lines("a b 1 / b c 0")):
            self.assertRegex(self.notices(text), "weight of zero: 1.*count as edges")
            self.assertRegex(self.notices(text, "--weighted"), "weight of zero: 1.*no edges")

    def test_a_matrix_cut_inside_its_last_entry(self):
        text = BANNER + "3 3 3\n1 2 1.250000e+00\n1 3 2.500000e+00\n2 3 3.750000e+00"
        self.check("1-2 1-3 2-3", text)
        for lost in (1, 3, 8, 12, 13):
            self.refused(":5: .*cut off", text[:-lost])

    def test_what_the_compressors_own_tools_read(self):
        packed = gzip.compress(ROWS)
        blocked = subprocess.run(["bgzip"], input=ROWS[:4], capture_output=True).stdout
        wide = [{"id": lzma.FILTER_LZMA2, "dict_size": 128 << 20, "mf": lzma.MF_HC3}]
        for data in (
            lzma.compress(ROWS, filters=wide),
            packed + bytes(700),
            packed[:3] + b"\4" + packed[4:10] + b"\0\0" + packed[10:],
            bz2.compress(ROWS) + b"\nend\n",
            blocked + gzip.compress(ROWS[4:]),
        ):
            self.check("1-2 2-3", data)
        self.refused("corrupt", packed + b"more")
        self.refused("corrupt", bz2.compress(ROWS) + b"X" + bz2.compress(ROWS)[1:])

    @unittest.skipIf(SANITIZED, "sanitizers need more address space")
    def test_a_lack_of_memory_is_not_corruption(self):
        script = "echo 1 2 | zstd --long=31 >g; ulimit -v 1000000; lexcore info g -j 1 -S 64M"
        message = self.shell(script, status=1)[1]
        self.assertIn("not enough memory", message)
        self.assertNotIn("corrupt", message)

    def test_a_named_delimiter_never_reaches_the_terminal_raw(self):
        text = "sep=\x1b\na\x1bb\n"
        printed = self.out("info", feed=text) + self.error("info", feed=text + "c\n")
        self.assertNotIn("\x1b", printed)

    def test_trimming_a_name_gets_a_notice_and_quotes_prevent_it(self):
        for padding in (" ", "\xa0"):
            self.assertIn("end of names", self.notices(f"a{padding},b\na,c\n"))
            self.assertEqual(self.facts("info", "g")["vertices"], 3)
            self.assertEqual(self.facts("info", feed=f'"a{padding}",b\na,c\n')["vertices"], 4)


if __name__ == "__main__":
    main()
