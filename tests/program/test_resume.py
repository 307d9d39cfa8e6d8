"""Work folders: after a crash, and shared between processes."""

import random
import shutil
import subprocess

from harness import PROGRAM, Case, main, thinned

WORDS = ["cluster", "edges.txt", "--runs", "12", "--work-dir", "work", "-j", "1"]
PHASES = [b"read", b"group", b"renumber", b"pack", b"traverse", b"score", b"merge"]


class Resume(Case):
    def setUp(self):
        super().setUp()
        self.generate(15000, 200000)
        self.expected = self.out("cluster", "edges.txt", "--runs", 12)

    def start(self, phase, *words):
        """Returns once the process has begun the phase."""
        process = subprocess.Popen(
            [PROGRAM, *WORDS, *words, "--progress"], cwd=self.folder, stderr=subprocess.PIPE
        )
        next(line for line in process.stderr if line.startswith(b"lexcore: " + phase))
        return process

    def test_a_kill_at_twenty_points_resumes_to_the_same_bytes(self):
        rng = random.Random(1)
        reused = 0
        for point in thinned(range(20)):
            shutil.rmtree(self.folder / "work", ignore_errors=True)
            phase = PHASES[point % len(PHASES)]
            with self.start(phase, "-o", "out") as process:
                try:
                    process.wait(rng.random() * (0.05 if phase == b"traverse" else 0.004))
                except subprocess.TimeoutExpired:
                    process.kill()
            if (self.folder / "out").exists():
                self.assertTrue(self.read("out").decode() == self.expected)
            output, messages = self.call(*WORDS)
            self.assertTrue(output == self.expected)
            reused += "in the work folder" in messages
        self.assertGreater(reused, len(thinned(range(20))) // 4)

    def test_runs_from_gnu_parallel_are_used(self):
        self.call("convert", "edges.txt", "-o", "g.lexg")
        self.shell("seq 0 9 | parallel -j 4 lexcore traverse g.lexg --run {} --work-dir work")
        output, messages = self.call("cluster", "g.lexg", "--runs", 12, "--work-dir", "work")
        self.assertIn("found 10 of 12 runs", messages)
        self.assertTrue(output == self.expected)

    def test_damaged_work_is_done_again(self):
        self.call(*WORDS)
        for path in (self.folder / "work").iterdir():
            if path.stat().st_size > 10000:
                data = path.read_bytes()
                path.write_bytes(data[:5000] + b"oops" + data[5004:])
        self.assertTrue(self.out(*WORDS) == self.expected)

    def test_a_folder_of_other_work_is_recognised(self):
        with self.start(b"traverse", "--runs", "100000") as process:
            self.assertIn("in use", self.error(*WORDS))
            process.kill()
        self.assertIn("seed", self.error(*WORDS, "--seed", 2))
        self.assertIn("another graph", self.error("cluster", "--work-dir", "work", feed="a b\n"))
        self.assertTrue(self.out(*WORDS) == self.expected)
        self.write("work/manifest", self.read("work/manifest").replace(b"v1", b"v9"))
        self.assertIn("version", self.error(*WORDS))


if __name__ == "__main__":
    main()
