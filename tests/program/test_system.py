"""Systems that fail, lack a feature, or set limits. support/failing_calls.cpp plays them."""

import errno
import json
import os
import re
import resource
import signal
import subprocess
from pathlib import Path

from harness import BUILD, PROGRAM, SANITIZED, TRIANGLES, Case, main, table

# So little memory that files leave the page cache, and lists are read directly.
CRAMPED = ["cluster", "big.txt", "--runs", 1, "-S", "28M", "-T", "."]
ENDLESS = ["cluster", "g", "--runs", "1000000", "--progress", "-o", "out"]


def faults(words, code=errno.EIO):
    library = str(BUILD / "tests/libfailing_calls.so")
    return {**os.environ, "LD_PRELOAD": library, "FAULTS": words, "FAULT_ERRNO": str(code)}


class System(Case):
    def setUp(self):
        super().setUp()
        self.write("g", table(TRIANGLES))
        self.tree = self.out("cluster", "g").encode()

    def generate_scattered(self):
        """Neighbours are far apart, so the lists pack badly and outgrow CRAMPED."""
        self.call("generate", "--vertices", 2e5, "--edges", 5e6, "--mixing", 0.9, "-o", "big.txt")

    def drafts(self):
        return [name for name in self.files() if ".lexcore-" in name]

    def start(self, *words, **options):
        """Returns once the process is at work. It is killed at the end of the test."""
        process = subprocess.Popen(
            [PROGRAM, *words], cwd=self.folder, stderr=subprocess.PIPE, **options
        )
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        next(line for line in process.stderr if b"traverse" in line)
        return process

    def test_a_failed_flush_fails_the_job_and_an_unsupported_one_does_not(self):
        self.generate_scattered()
        for call, code in (("sync_file_range", errno.EDQUOT), ("fdatasync", errno.EIO)):
            with self.subTest(call):
                message = self.error(*CRAMPED, "-o", "out", env=faults(call, code))
                self.assertIn(os.strerror(code), message)
                self.assertNotIn("out", self.files())
        self.call(*CRAMPED, env=faults("sync_file_range fdatasync", errno.ENOSYS))

    def test_a_quota_that_is_reported_on_closing(self):
        env = faults("close", errno.EDQUOT)
        self.write("out", "earlier result")
        self.assertIn("quota", self.error("cluster", "g", "-o", "out", env=env))
        self.assertEqual(self.read("out"), b"earlier result")
        with open(self.folder / "redirected", "w") as file:
            self.assertIn("quota", self.error("cluster", "g", stdout=file, env=env))

    def test_direct_reads_that_need_a_larger_alignment(self):
        self.generate_scattered()
        expected = self.out("cluster", "big.txt", "--runs", 1)
        for words in ("alignment", "alignment late"):
            self.assertTrue(self.out(*CRAMPED, env=faults(words)) == expected)

    def test_results_are_written_without_proc_or_links(self):
        for number, words in enumerate(("no-proc", "no-tmpfile", "no-tmpfile no-links")):
            for _ in ("new", "replaced"):
                paths = ["-o", f"out{number}", "--work-dir", f"work{number}"]
                self.call("cluster", "g", *paths, env=faults(words))
                self.assertEqual(self.read(f"out{number}"), self.tree)
        self.assertEqual(self.drafts(), [])

    def test_no_signal_leaves_a_draft(self):
        def without_core():
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            signal.signal(number, signal.SIG_DFL)

        for name in "XCPU USR1 USR2 ALRM QUIT HUP ABRT RTMIN".split():
            number = signal.Signals["SIG" + name]
            process = self.start(*ENDLESS, env=faults("no-tmpfile"), preexec_fn=without_core)
            self.assertEqual(len(self.drafts()), 1)
            process.send_signal(number)
            self.assertEqual((process.wait(), self.files()), (-number, ["g"]))

    def test_an_ignored_signal_stays_ignored(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start(*ENDLESS, preexec_fn=lambda: signal.signal(number, signal.SIG_IGN))
            status = Path(f"/proc/{process.pid}/status").read_text()
            ignored = int(re.search(r"SigIgn:\s*(\w+)", status)[1], 16)
            self.assertTrue(ignored >> (number - 1) & 1)
            process.kill()

    def test_a_resume_removes_the_drafts_of_the_dead_only(self):
        env = faults("no-tmpfile")
        killed = self.start(*ENDLESS, env=env)
        killed.kill()
        killed.wait()
        (self.folder / "work").mkdir()
        self.write("work/.lexcore-0123456789abcdef", "half a run")
        self.assertEqual(len(self.drafts()), 2)
        self.call("cluster", "g", "-o", "out", "--work-dir", "work", env=env)
        self.assertEqual(self.drafts(), [])

        self.start(*ENDLESS, env=env)
        self.call("cluster", "g", "-o", "out", "--work-dir", ".", env=env)
        self.assertEqual(len(self.drafts()), 1)

    def test_a_manifest_is_read_once_and_its_errors_are_named(self):
        words = ["traverse", "g", "--run", 0, "--work-dir", "work"]
        self.call(*words)
        self.call(*words, env=faults("stale late"))
        self.assertRegex(self.error(*words, env=faults("stale")), "manifest: .*Stale file handle")

    def test_the_first_manifest_stays(self):
        for seed, status in ((1, 0), (2, 1)):
            self.call("traverse", "g", "--run", 0, "--seed", seed, "--work-dir", f"first{seed}")
            (self.folder / f"first{seed}/manifest").rename(self.folder / "rival")
            first = (self.folder / "rival").stat().st_ino
            words = ["traverse", "g", "--run", 1, "--work-dir", f"work{seed}"]
            messages = self.call(*words, env=faults("rival"), status=status)[1]
            self.assertEqual("another seed, 2" in messages, seed == 2)
            self.assertEqual((self.folder / f"work{seed}/manifest").stat().st_ino, first)

    def test_limits_on_address_space(self):
        self.generate(200000, 3000000, "big.txt")
        words = ["cluster", "big.txt", "--runs", 16, "-j", 16, "--stats", "stats"]
        expected = self.out(*words)
        for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA):
            limit = {"preexec_fn": lambda: resource.setrlimit(kind, (500 << 20, 500 << 20))}
            for budget in (["-S", "350M"], []):
                self.assertTrue(self.out(*words, *budget, **limit) == expected)
            default = json.loads(self.read("stats"))["memory_budget"]
            self.assertIn(default >> 20, range(300, 376))


if __name__ == "__main__":
    main("a sanitizer's library must be loaded first" if SANITIZED else None)
