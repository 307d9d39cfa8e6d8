"""Compressed streams: all of the text, or an error."""

import gzip
import lzma
import random
import struct
import subprocess
import tarfile
import zipfile
import zlib

from graph_case import GraphCase
from harness import main, table, thinned
from test_containers import tarred, zipped

ROWS = b"1 2\n2 3\n"


def packed_by(command, data):
    return subprocess.run(command.split(), input=data, capture_output=True, check=True).stdout


def path_rows(edges):
    return table((v, v + 1) for v in range(edges)).encode()


def gzip_with_every_field(data, name):
    """A member with an extra field, a name, a comment and a checksum of its header."""
    header = b"\x1f\x8b\x08\x1e" + bytes(6) + b"\4\0XY\0\0" + name + b"\0a comment\0"
    return header + struct.pack("<H", zlib.crc32(header) & 0xFFFF) + gzip.compress(data)[10:]


def lz4(data):
    return packed_by("zstd --format=lz4", data)


def lzip(data):
    window_log = 16
    settings = {"id": lzma.FILTER_LZMA1, "dict_size": 1 << window_log}
    body = lzma.compress(data, lzma.FORMAT_RAW, filters=[settings])
    member = b"LZIP\1" + bytes([window_log]) + body
    return member + struct.pack("<IQQ", zlib.crc32(data), len(data), len(member) + 20)


def skippable_frame(size):
    return struct.pack("<II", 0x184D2A53, size) + b"x" * size


class Lz4AndLzip(GraphCase):
    def test_empty_and_skippable_members_hide_nothing(self):
        for pack, filler in thinned(
            [
                (lz4, lz4(b"")),
                (lz4, skippable_frame(5) + skippable_frame(70_000)),
                (lzip, lzip(b"")),
            ]
        ):
            first, second = pack(ROWS[:4]), pack(ROWS[4:])
            self.check("1-2 2-3", first + filler + second)
            self.check("1-2 2-3", filler + first + second + filler)

    def test_a_member_may_end_across_two_reads(self):
        """Its text fills a buffer, and the rest of its end marker comes with the next read."""
        read_bytes, trailer_bytes = 1 << 16, 20
        short, longer = lzip(b"\n"), lzip(b" \n")
        self.assertEqual(len(longer), len(short) + 1)
        full = lzip(b"1 2\n" * (read_bytes // 4))
        for beyond in thinned(range(1, 4)):
            count, odd = divmod(2 * read_bytes + beyond + trailer_bytes - len(full), len(short))
            blank_lines = short * (count - odd) + longer * odd
            self.check("1-2 2-3", blank_lines + full + lzip(b"2 3\n"))

    def test_a_damaged_later_member_is_an_error(self):
        for pack in (lz4, lzip):
            first, second = pack(ROWS[:4]), pack(ROWS[4:])
            wrong_end = second[:-1] + bytes([second[-1] ^ 1])
            for damaged in thinned(
                [b"oops" + second[4:], second[:2], second[:5], second[:-1], wrong_end]
            ):
                self.refused("cut off or corrupt", first + damaged)

    def test_zeros_or_a_note_may_follow(self):
        for pack in (lz4, lzip):
            self.check("1-2 2-3", pack(ROWS) + bytes(700))
            self.assertIn("ignored the bytes after", self.notices(pack(ROWS) + b"packed today\n"))


class Compress(GraphCase):
    @staticmethod
    def packed(data):
        """A .Z file of up to 255 bytes, each as a code of nine bits."""
        codes = sum(byte << 9 * place for place, byte in enumerate(data))
        return b"\x1f\x9d\x90" + codes.to_bytes((9 * len(data) + 7) // 8, "little")

    def test_a_last_line_without_an_end_is_doubted(self):
        for encoding in ("utf-8", "utf-16"):
            whole = self.packed("1 2\n2 345\n".encode(encoding))
            self.assertNotIn("cut off", self.notices(whole, name="g.Z"))
            self.assertIn("may be cut off", self.notices(whole[:-2], name="g.Z"))

    def test_binary_pairs_have_no_lines_to_doubt(self):
        messages = self.notices(self.packed(struct.pack("<4I", 1, 2, 2, 3)), name="g.u32.Z")
        self.assertIn("2 edges", messages)
        self.assertNotIn("cut off", messages)


def padded_tar(mebibytes):
    """The edges beside a file of zeros, which shrinks some 20,000 times."""
    padding = tarfile.TarInfo("padding.pdf")
    padding.size = mebibytes << 20
    head = tarred({"out.g": ROWS})[:1024] + padding.tobuf()
    zeros = packed_by("zstd -1", bytes(8 << 20))
    return packed_by("zstd", head) + zeros * (mebibytes // 8 + 1)


class Expansion(GraphCase):
    CAUSE = "more than 1000 times its size.*--unlimited-expansion"

    def test_the_limit_can_be_lifted(self):
        self.refused(self.CAUSE, padded_tar(1280))
        self.assertEqual(self.facts("info", "g", "--unlimited-expansion")["edges"], 2)

    def test_a_small_file_may_expand_at_any_ratio(self):
        self.assertEqual(self.facts("info", self.write("g", padded_tar(256)))["edges"], 2)

    def test_layers_do_not_multiply_the_limit(self):
        # Each layer alone stays below it: the inner one expands 700 times.
        loops = gzip.compress(bytes(8 << 20), 6)
        inner = (loops + gzip.compress(bytes(8)) * 150) * 160
        self.refused(self.CAUSE, zipped({"g.u64.gz": inner}, zipfile.ZIP_LZMA))


class Gzip(GraphCase):
    def test_a_header_may_be_longer_than_a_read(self):
        for name in (b"rows.txt", b"n" * 300_000):
            member = gzip_with_every_field(ROWS, name)
            self.check("1-2 2-3", member + member)
            self.refused("corrupt", member.replace(b"a comment", b"b comment"))

    def test_each_check_is_made(self):
        member = gzip.compress(ROWS)
        for name, offset in {"method": 2, "flags": 3, "checksum": -8, "length": -4}.items():
            damaged = bytearray(member)
            damaged[offset] ^= 0x80
            with self.subTest(name):
                self.refused("corrupt", member + damaged)


class ManyMembers(GraphCase):
    """bgzip's blocks and zstd's frames, which threads unpack side by side."""

    EDGES = 400_000
    ROOMY = ("-j", 3, "-S", "2G")

    @classmethod
    def setUpClass(cls):
        cls.text = path_rows(cls.EDGES)
        cuts = [0, *sorted(random.Random(1).sample(range(len(cls.text)), 12)), len(cls.text)]
        parts = [cls.text[begin:end] for begin, end in zip(cuts, cuts[1:])]
        cls.streams = {
            "bgzip": packed_by("bgzip -l 1", cls.text),
            "bgzip files": b"".join(packed_by("bgzip -l 1", part) for part in parts),
            "pzstd": packed_by("pzstd -q -1", cls.text),
            "zstd files": b"".join(packed_by("zstd -1", part) for part in [b"", *parts, b""]),
        }

    def test_the_graph_is_that_of_the_text(self):
        self.call("convert", "-o", "expected", feed=self.text)
        for name, stream in thinned(self.streams.items()):
            for limits in (("-j", 1), self.ROOMY, ("-j", 3, "-S", "64M")):
                self.call("convert", "-o", "found", *limits, feed=stream)
                self.assertTrue(self.read("found") == self.read("expected"), (name, limits))

    def test_damage_in_any_member_is_an_error(self):
        for name, stream in thinned(self.streams.items()):
            for place in (len(stream) // 2, len(stream) - 100):
                overwritten = stream[:place] + b"oops" + stream[place + 4 :]
                with self.subTest(name, place=place):
                    self.assertIn("cut off", self.error("info", *self.ROOMY, feed=stream[:place]))
                    self.assertIn("<stdin>:", self.error("info", *self.ROOMY, feed=overwritten))

    def test_a_wrong_checksum_alone_is_an_error(self):
        end_marker_bytes = 28
        for name, offset in (("bgzip", -end_marker_bytes - 8), ("pzstd", -1)):
            damaged = bytearray(self.streams[name])
            damaged[offset] ^= 1
            self.refused("checksum", damaged, *self.ROOMY)
        self.refused("end marker", self.streams["bgzip"][:-end_marker_bytes], *self.ROOMY)


if __name__ == "__main__":
    main()
