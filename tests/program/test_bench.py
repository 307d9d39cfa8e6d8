"""The benchmarks run, at a small size."""

from harness import BUILD, ROOT, SANITIZED, Case, main


class Bench(Case):
    def run_script(self, name, words):
        return self.shell(
            f"python3 -B {ROOT}/bench/{name}.py --scratch . --vertices 2e3 --edges 2e4 {words}"
        )[0]

    def test_speed(self):
        self.assertRegex(
            self.run_script("speed", "--data absent"), r"(?s)igraph Leiden.*skipped.*BFS.*stxxl"
        )
        self.assertEqual(self.files(), [])

    def test_search(self):
        self.assertRegex(
            self.run_script("search", f"--data absent --earlier {BUILD}/lexcore"),
            r"Kronecker \| `detect` \|.* × .* s \| \d",
        )

    def test_threads(self):
        self.assertRegex(self.run_script("threads", "--data absent"), r"Planted: merge \|.*%")

    def test_kinds(self):
        self.assertRegex(
            self.run_script("kinds", "--data absent"),
            r"(?s)--signed` \| (1|0\.9).*--directed` \| \d",
        )

    def test_billion(self):
        self.assertRegex(
            self.run_script("billion", "--budgets 1G 30M"), r"(?s)`cluster -S 30M` \| \d+ .*ARI"
        )


if __name__ == "__main__":
    is_built = (BUILD / "plain_bfs").exists() and BUILD == ROOT / "build" and not SANITIZED
    main(None if is_built else "the benchmarks' helpers are not built")
