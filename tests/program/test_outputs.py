"""Where a result goes, and that it never takes the place of anything else."""

import json
import os
import socket
import subprocess
import tempfile

from harness import PROGRAM, TRIANGLES, Case, main, table


class Outputs(Case):
    def setUp(self):
        super().setUp()
        self.write("g", table(TRIANGLES))
        self.tree = self.out("cluster", "g")

    def test_closed_standard_streams_are_not_reused(self):
        self.shell("lexcore cluster g -v -o out 2>&-")
        self.assertEqual(self.read("out").decode(), self.tree)
        self.shell("lexcore cluster g -v -o all <&- >&- 2>&-")
        self.assertEqual(self.read("all").decode(), self.tree)
        self.assertIn("<stdout>", self.shell("lexcore cluster g --stats s >&-", status=1)[1])
        self.assertIn("<stdin>", self.shell("lexcore cluster -o s <&-", status=1)[1])
        self.shell("lexcore cluster /dev/stdin -o s <&-", status=1)
        self.assertIn("not open", self.shell("lexcore cluster g --stats s -o /dev/fd/3", 1)[1])
        self.assertEqual(self.files(), ["all", "g", "out"])

    def test_a_descriptor_is_written_through(self):
        (self.folder / "link").symlink_to("/dev/stderr")
        for name in ("/dev/stderr", "/dev/fd/2", "/proc/self/fd/2", "link", "/proc/$$/fd/2"):
            self.write("log", "earlier\n")
            self.shell(f"exec 2>>log; lexcore cluster g -q -o {name}; true")
            self.assertEqual(self.read("log").decode(), "earlier\n" + self.tree, name)

    def test_a_descriptor_of_a_file_without_a_name(self):
        with tempfile.TemporaryFile(dir=self.folder) as file:
            self.call("cluster", "g", "-o", f"/dev/fd/{file.fileno()}", pass_fds=[file.fileno()])
            file.seek(0)
            self.assertEqual((file.read().decode(), self.files()), (self.tree, ["g"]))

    def test_one_file_in_two_roles_is_refused(self):
        self.write("tree", self.tree)
        self.shell("lexcore cut tree --clusters 2 -o p; cp p truth; cp g input; touch empty")
        self.shell("ln g hard; ln -s g soft; ln -s new dangling; ln -s . here")
        before = {name: self.read(name) for name in ("g", "tree", "p", "truth", "input", "empty")}
        names = self.files()
        for line in (
            "cluster g -o new --stats ./new",
            "cluster g -o dangling --stats here/new",
            "cluster g --stats empty >empty",
            "cluster g -o g",
            "cluster g -o hard",
            "cluster soft --stats g",
            "cluster -o g <g",
            "cluster g >>g",
            "convert input g -o soft",
            "communities g --dendrogram tree -o tree",
            "eval g p -o p",
            "eval g p --truth truth -o truth",
            "export tree --to linkage --labels tree",
            "export tree --to linkage --labels new -o ./new",
            "export tree --to linkage --labels /dev/stdout",
            "generate --vertices 99 --edges 200 --truth new -o new",
            "generate --vertices 99 --edges 200 --truth -",
            "cluster input --work-dir .",
            "cluster g --work-dir . -o run-3",
            "detect g --work-dir . -o groups-1",
            "cluster . -o tree",
        ):
            with self.subTest(line):
                self.assertRegex(
                    self.shell("lexcore " + line, status=2)[1], "same file|for itself|a part of"
                )
                self.assertEqual({name: self.read(name) for name in before}, before)
                self.assertEqual(self.files(), names)

    def test_streams_that_lose_nothing_may_be_shared(self):
        self.call("cluster", "g", "-o", "/dev/null", "--stats", "/dev/null")
        self.shell("lexcore cluster g -q --stats /dev/stderr >log 2>&1")
        tree, brace, stats = self.read("log").decode().partition("{")
        self.assertEqual((tree, json.loads(brace + stats)["command"]), (self.tree, "cluster"))
        ours, theirs = socket.socketpair()
        with ours, theirs:
            ours.sendall(self.read("g"))
            ours.shutdown(socket.SHUT_WR)
            subprocess.run([PROGRAM, "cluster", "-q"], stdin=theirs, stdout=theirs, check=True)
            self.assertEqual(ours.recv(1 << 16).decode(), self.tree)

    def test_an_impossible_name_is_found_before_the_work(self):
        (self.folder / "loop").symlink_to("loop")
        for name, cause in (("x" * 300, "too long"), ("loop", "symbolic links")):
            messages = self.error("cluster", "g", "--progress", "-o", name)
            self.assertRegex(messages, rf"\Alexcore: {name}: .*{cause}\n\Z")

    def test_a_mounted_file_is_found_before_the_work(self):
        self.shell("touch out host")
        mounted = "unshare --map-root-user --mount sh -c 'mount --bind host out && {}'"
        if "yes" not in self.shell(mounted.format("echo yes") + " || true")[0]:
            self.skipTest("no private mounts here")
        messages = self.shell(mounted.format("lexcore cluster g --progress -o out"), status=1)[1]
        self.assertRegex(messages, r"\Alexcore: out: .*mount point.*redirect.*\n\Z")
        self.shell(mounted.format("lexcore cluster g >out"))
        self.assertEqual(self.read("host").decode(), self.tree)

    def test_a_replaced_file_keeps_its_owner_and_mode(self):
        path = self.folder / self.write("out", "earlier result")
        path.chmod(0o640)
        try:
            os.chown(path, 4321, 8765)
        except OSError:
            self.skipTest("only root can give a file away")
        self.call("cluster", "g", "-o", "out")
        status = path.stat()
        self.assertEqual(
            (status.st_uid, status.st_gid, status.st_mode & 0o777), (4321, 8765, 0o640)
        )
        self.assertEqual(self.read("out").decode(), self.tree)


if __name__ == "__main__":
    main()
