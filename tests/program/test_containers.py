"""Archives, folders of parts, and files of vertices."""

import gzip
import io
import lzma
import random
import re
import shutil
import struct
import subprocess
import tarfile
import zipfile
import zlib
from typing import NamedTuple

from bv_writer import encode
from graph_case import GraphCase, graph
from harness import main, random_edges, table, thinned

EDGES = "1 2\n2 3\n"
README = "Some words about the graph\n"


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def zipped(files, method=zipfile.ZIP_DEFLATED):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


def seven_zipped(name, content, window_log):
    """One file under LZMA2, with an index that is not packed."""

    def number(value):
        return b"\xff" + struct.pack("<Q", value)

    fast = {"id": lzma.FILTER_LZMA2, "preset": 0}
    packed = lzma.compress(content, lzma.FORMAT_RAW, filters=[fast])
    coder = b"\x21\x21\1" + bytes([2 * (window_log - 12)])
    names = b"\0" + (name + "\0").encode("utf-16le")
    places = b"\6\0\1\x09" + number(len(packed)) + b"\0"
    blocks = b"\7\x0b\1\0\1" + coder + b"\x0c" + number(len(content)) + b"\0\x08\0"
    files = b"\5\1\x11" + number(len(names)) + names + b"\0"
    index = b"\1\4" + places + blocks + b"\0" + files + b"\0"
    start = struct.pack("<QQI", len(packed), len(index), zlib.crc32(index))
    return b"7z\xbc\xaf\x27\x1c\0\4" + struct.pack("<I", zlib.crc32(start)) + start + packed + index


class Link(NamedTuple):
    target: str
    kind: bytes = tarfile.SYMTYPE


def tarred(files, compression=""):
    """`files` is a dictionary, or pairs if names repeat."""
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w:" + compression) as archive:
        for name, content in files.items() if isinstance(files, dict) else files:
            member = tarfile.TarInfo(name)
            if isinstance(content, Link):
                member.linkname, member.type = content
                archive.addfile(member)
            else:
                member.size = len(as_bytes(content))
                archive.addfile(member, io.BytesIO(as_bytes(content)))
    return data.getvalue()


LAYOUTS = [
    {"README.txt": README, "réseau.txt": EDGES, "__MACOSX/._réseau.txt": "\0\5"},
    {"n/README.n": README, "n/out.n_n": "% sym unweighted\n" + EDGES, "n/ent.n.name": "a\nb\n"},
    {
        "m/m_coord.mtx": "%%MatrixMarket matrix array real general\n1 1\n1\n",
        "m/m.mtx": "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n" + EDGES,
    },
    {"x_target.csv": "id,target\n1,0\n", "x_edges.csv.gz": gzip.compress(EDGES.encode())},
    {"k.txt": README, "k.gml": "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"},
    {
        "_SUCCESS": "",
        "part-0": "a,b\n",
        "part-1": "a,b\n1,2\n2,3\n",
        "part-2": "a,b\n",
        "part-3": "",
    },
    {
        "S/S_A.txt": "1, 2\n2, 1\n2, 3\n3, 2\n",
        "S/S_edge_labels.txt": "0\n0\n1\n1\n",
        "S/S_graph_indicator.txt": "1\n1\n1\n",
    },
    {"data_1.csv": "k,from,to\n7,1,2\n", "data_2.csv": "to,from,k\n3,2,8\n"},
    {"day=1/000000_0": "1\x012\n", "day=2/000000_0": "2\x013\n", "day=2/.000000_0.crc": "x"},
    {"part-0": "1600000000 1 2\n1600000009 2 3\n", "part-1": "1600000010 3 2\n"},
]


class Containers(GraphCase):
    def unpack(self, folder, files):
        for name, content in files.items():
            (self.folder / folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(f"{folder}/{name}", content)
        return folder

    def test_the_graph_is_found_among_other_files(self):
        for number, files in thinned(enumerate(LAYOUTS)):
            self.check("1-2 2-3", zipped(files))
            self.check("1-2 2-3", tarred(files, "gz"))
            self.assertEqual(self.graph(self.unpack(f"d{number}", files)), graph("1-2 2-3"))

    def test_every_compression_and_pipes(self):
        packed = [tarred(LAYOUTS[0], kind) for kind in ("", "gz", "bz2", "xz")]
        for words in (["zstd"], ["zstd", "--format=lz4"]):
            packed.append(subprocess.run(words, input=packed[0], capture_output=True).stdout)
        for data in thinned(packed + [zipped(LAYOUTS[0]), gzip.compress(zipped(LAYOUTS[0]))]):
            facts = self.facts("info", feed=data)
            self.assertEqual((facts["edges"], facts["member"]), (2, "réseau.txt"))

    def test_member_settles_a_doubt(self):
        files = {"d/one.txt": "1 2\n", "d/two.txt": "2 3\n", "README": README}
        for data in (zipped(files), tarred(files)):
            self.refused("'d/one.txt', 'd/two.txt'.*--member", data)
            self.check("2-3", data, "--member", "two.txt")
            self.check("1-2", data, "--member", "d/one.txt")
            self.check("1-2 2-3", data, "--member", "*.txt")
            self.refused("names nothing.*README", data, "--member", "three.txt")
        self.refused("--member", tarred({"a/out.a": EDGES, "b/out.b": EDGES}))
        self.refused("no graph", zipped({"README": README}))
        self.refused("inside", zipped({"inner": zipped(files)}))
        self.assertIn("--member", self.error("info", "--member", "x", feed=EDGES, status=2))
        unfinished = self.unpack("job", {"part-0": EDGES, "_temporary/0/part-1": EDGES})
        self.assertIn("not finished", self.error("info", unfinished))

    def test_a_damaged_archive_is_an_error(self):
        rows = table(random_edges(900, 3000, 1))
        parts = {"part-0": rows, "part-1": rows}
        first_end = 512 + len(rows) + -len(rows) % 512
        for data in (tarred(parts)[:first_end], tarred(parts)[:5000], tarred(parts, "gz")[:-4]):
            self.refused("cut off", data)
        data = zipped(parts)
        for damaged in (data[:-30], data[:999] + b"\0\0" + data[1001:]):
            self.assertIn("g", self.error("info", self.write("g", damaged)))

    def test_a_table_of_ids_does_not_win_by_its_name(self):
        ids = "bookId,isbn,shelfId\n1,9001,4\n2,9002,1\n3,9003,7\n"
        files = {"d/links.csv": ids, "d/loans.csv": "reader,book\n1,2\n2,3\n"}
        both = "'d/links.csv', 'd/loans.csv'.*--member"
        self.refused(both, zipped(files))
        self.refused(both, tarred(files, "gz"))
        self.assertRegex(self.error("info", self.unpack("all", files)), both)
        self.check("1-9001 2-9002 3-9003", zipped({"links.csv": ids}))
        for expected, rows in thinned([
            ("1-2 3-4", "source,target\n1,2\n3,4\n"),
            ("1-2 3-4", "1,2\n3,4\n"),
            ("1-2 2-3", "page,cites\n1,2\n2,3\n"),
            ("1-2 1-3", "page,cites\n1,2\n1,3\n"),
            ("1-3 2-3", "page,cites\n1,3\n2,3\n"),
        ]):  # fmt: skip
            self.check(expected, zipped({**files, "d/links.csv": rows}))

    def test_an_archives_window_is_charged(self):
        long_text = EDGES.encode() + (b"# " + b"x" * 997 + b"\n") * 20_000
        usual_window, wide_window = (b"\5\0\x5d" + struct.pack("<I", 1 << log) for log in (23, 26))
        wide_zip = zipped({"g.txt": long_text}, zipfile.ZIP_LZMA).replace(usual_window, wide_window)
        for data in (seven_zipped("g.txt", long_text, 26), wide_zip):
            message = self.error("info", self.write("g", data), "-S", "24M")
            self.assertIn("compression window", message)
            enough = re.search(r"-S (\w+) would do", message)[1]
            self.assertEqual(self.facts("info", "g", "-S", enough)["edges"], 2)
        # Only what can be filled counts.
        self.check("1-2 2-3", seven_zipped("g.txt", long_text, 20), "-S", "24M")
        self.check("1-2 2-3", seven_zipped("g.txt", EDGES.encode(), 30), "-S", "24M")
        # libarchive, which CMake calls, packs the index too, and takes a window of 8 MiB.
        self.write("g.txt", long_text)
        self.shell("cmake -E tar cf g.7z --format=7zip g.txt")
        self.assertEqual(self.facts("info", "g.7z", "-S", "26M")["edges"], 2)

    def test_the_last_copy_of_a_file_counts(self):
        parts = [("t/part-0", "7 8\n"), ("t/part-1", "2 3\n"), ("./t/part-0", "1 2\n")]
        for compression in ("", "gz"):
            self.check("1-2 2-3", tarred(parts, compression))
            for name, words in (("g.txt", []), ("g.txt", ["--member", "g.txt"]), ("n/out.n", [])):
                self.check("1-2 2-3", tarred([(name, "7 8\n"), (name, EDGES)], compression), *words)
        self.assertEqual(self.graph(feed=self.read("g")), graph("1-2 2-3"))
        self.assertIn("more than one copy", self.error("info", "g", self.write("other", EDGES)))

    def test_links_are_followed(self):
        hard = Link("store/x", tarfile.LNKTYPE)
        for files in thinned([
            {"store/x": "1 2\n", "t/part-0": hard, "t/part-1": "2 3\n"},
            {"t/part-0": Link("../y"), "t/part-1": "2 3\n", "y": Link("x"), "x": "1 2\n"},
            {"store/x": EDGES, "edges.csv": hard, "notes.txt": "7 8\n"},
            [("store/x", EDGES), ("g.txt", hard), ("store/x", "7 8\n")],
            {"g.txt": EDGES, "latest.txt": Link("g.txt"), "lost": Link("nowhere")},
        ]):  # fmt: skip
            self.check("1-2 2-3", tarred(files))
        twins = {"part-0": "1 2 5\n", "part-1": Link("part-0", tarfile.LNKTYPE)}
        self.check_weight(10, tarred(twins), "--duplicates", "sum")
        link = zipfile.ZipInfo("part-1")
        link.external_attr = 0o120777 << 16
        self.check("1-2 2-3", zipped({"part-0": "1 2\n", "x": "2 3\n", link: "x"}))

    def test_a_link_that_leads_to_no_member_is_refused(self):
        outside = self.folder / self.write("outside", EDGES)
        for link in (Link(str(outside)), Link("part-1"), Link("gone", tarfile.LNKTYPE)):
            self.refused("'part-1' is a link", tarred({"part-0": EDGES, "part-1": link}))
        self.refused("'day=2' is a link", tarred({"day=1/part-0": EDGES, "day=2": Link("../x")}))

    def test_a_linked_partition_of_a_folder_is_read(self):
        self.unpack(".", {"t/day=1/part-0": "1 2\n", "elsewhere/part-0": "2 3\n"})
        (self.folder / "t/day=2").symlink_to("../elsewhere")
        (self.folder / "t/latest").symlink_to("day=1")
        self.assertEqual(self.graph("t"), graph("1-2 2-3"))

    def test_a_file_of_vertices_adds_the_lone_ones(self):
        for name, text in (
            ("g.v", "1\n2\n3\n9\n"),
            ("nodes.csv", "Label,Id\nx,1\ny,2\nz,3\nw,9\n"),
            ("g.nodes", "id,name,new_id\n71,x,1\n72,y,2\n73,z,3\n74,w,9\n"),
        ):
            files = {name: text, "g.e": EDGES}
            self.check("1-2 2-3 9", tarred(files))
            self.unpack(".", files)
            for names in (files, reversed(files)):
                self.assertEqual(self.graph(*names), graph("1-2 2-3 9"))
        self.check("1-2 2-3", EDGES, name="alone.v")

    def test_a_work_folder_never_serves_another_graph(self):
        words = ["--runs", 1, "--work-dir", "w"]
        self.write("a.zip", zipped({"one.txt": "1 2\n", "two.txt": "2 3\n"}))
        self.unpack("d", {"part-0": "1 2\n"})
        data, properties = encode([[1], []], random.Random(1))
        self.unpack(".", {"g.graph": data, "g.properties": properties})
        wider = properties.replace("nodes=2", "nodes=3")
        for first, change, second in (
            ("a.zip --member one.txt", {}, "a.zip --member two.txt"),
            ("d", {"d/part-1": "2 3\n"}, "d"),
            ("g.graph", {"g.properties": wider}, "g.graph"),
        ):
            shutil.rmtree(self.folder / "w", ignore_errors=True)
            self.call("cluster", *first.split(), *words)
            self.assertIn("found the converted", self.call("cluster", *first.split(), *words)[1])
            self.unpack(".", change)
            self.assertRegex(self.error("cluster", *second.split(), *words), "another|cut off")


if __name__ == "__main__":
    main()
