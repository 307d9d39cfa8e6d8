"""Each fault ends with a message and a status, and leaves no partial result and no scratch."""

import os
import resource
import signal
import subprocess

from harness import BUILD, PROGRAM, SANITIZED, Case, main


def limit(kind, value):
    return lambda: resource.setrlimit(kind, (value, value))


class Faults(Case):
    def setUp(self):
        super().setUp()
        self.generate(30000, 600000)
        self.write("out", "earlier result")

    def assert_untouched(self):
        self.assertEqual(
            (self.files(), self.read("out")), (["edges.txt", "out"], b"earlier result")
        )

    def test_a_file_size_limit(self):
        for size in (1000, 3_000_000, 9_000_000):
            options = {"preexec_fn": limit(resource.RLIMIT_FSIZE, size)}
            self.assertIn(
                "too large", self.error("scores", "edges.txt", "-T", ".", "-o", "out", **options)
            )
            self.assert_untouched()

    def test_a_disk_that_fills_at_any_point(self):
        if SANITIZED:
            self.skipTest("a sanitizer's library must be loaded first")
        words = [
            "cluster",
            "edges.txt",
            "-S",
            "26M",
            "-T",
            ".",
            "-o",
            "out",
            "--stats",
            "/dev/stdout",
        ]
        room, failures = 0, 0
        while True:
            env = {
                **os.environ,
                "LD_PRELOAD": str(BUILD / "tests/libfull_disk.so"),
                "DISK_ROOM": str(room),
            }
            done = subprocess.run([PROGRAM, *words], cwd=self.folder, env=env, capture_output=True)
            if done.returncode == 0:
                break
            self.assertEqual(done.returncode, 1)
            self.assertIn(b"No space left", done.stderr)
            self.assert_untouched()
            room, failures = room + 900_000, failures + 1
        self.assertGreater(failures, 10)

    def test_a_bad_scratch_folder(self):
        for folder in ("absent", "edges.txt", "/proc"):
            self.assertIn(
                f"scratch folder {folder}",
                self.error("cluster", "edges.txt", "-T", folder, "-o", "out"),
            )
            self.assert_untouched()

    def test_scratch_in_memory_gets_a_warning(self):
        self.assertIn("in RAM", self.call("info", "-T", "/dev/shm", feed="a b\n")[1])

    def test_output_to_a_full_device(self):
        with open("/dev/full", "w") as full:
            for command in ("cluster", "convert", "info", "communities", "report"):
                self.assertIn("No space left", self.error(command, feed="a b\n", stdout=full))
                self.assertIn("No space left", self.error(command, "-o", "/dev/full", feed="a b\n"))

    def test_signals(self):
        words = [
            PROGRAM,
            "cluster",
            "edges.txt",
            "--runs",
            "100000",
            "--progress",
            "-T",
            ".",
            "-o",
            "out",
        ]
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL):
            with subprocess.Popen(
                words,
                cwd=self.folder,
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as process:
                next(line for line in process.stderr if b"traverse" in line)
                process.send_signal(number)
                rest = process.stderr.read()
            self.assertEqual(process.returncode, -number)
            self.assertEqual(number.name.encode() in rest, number != signal.SIGKILL)
            self.assert_untouched()

    def test_open_files_do_not_grow_with_the_input(self):
        self.shell("split -n l/60 edges.txt part-")
        parts = [name for name in self.files() if name.startswith("part-")]
        words = ["cluster", *parts, "--runs", 40, "-S", "26M", "--work-dir", "work"]
        found = self.out(*words, preexec_fn=limit(resource.RLIMIT_NOFILE, 32))
        self.assertTrue(found == self.out("cluster", "edges.txt", "--runs", 40))

    def test_a_damaged_graph_file(self):
        self.call("convert", "edges.txt", "-o", "g.lexg")
        whole = self.read("g.lexg")
        middle = len(whole) // 2
        for damaged in (whole[:middle], whole[:middle] + b"oops" + whole[middle + 4 :]):
            self.write("g.lexg", damaged)
            self.assertIn("g.lexg: ", self.error("cluster", "g.lexg"))
            self.assertIn("g.lexg: ", self.error("info", "g.lexg", "--verify"))


if __name__ == "__main__":
    main()
