"""tools/install-packages, against stand-ins for the package manager."""

from harness import ROOT, Case, main

APT_GET = """echo "$1" >>calls
if [ ! -e "tried-$1" ]; then touch "tried-$1"; echo "E: {}" >&2; exit 100; fi"""


class InstallPackages(Case):
    def install(self, first_error, status):
        """Each command of apt-get fails once. Returns the commands given, and the messages."""
        (self.folder / "bin").mkdir()
        programs = {"apt-get": APT_GET.format(first_error), "sudo": '"$@"'}
        for name, script in {**programs, "dpkg-query": "false", "sleep": "true"}.items():
            (self.folder / self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n")).chmod(0o755)
        messages = self.shell(f"PATH=$PWD/bin:$PATH '{ROOT}/tools/install-packages' fuzz", status)
        return self.read("calls").decode().split(), messages[1]

    def test_it_waits_for_a_lock(self):
        calls, messages = self.install("Could not get lock. It is held by process 1", 0)
        self.assertEqual(calls, ["update", "update", "install", "install"])
        self.assertIn("Waiting", messages)

    def test_any_other_failure_ends_it(self):
        calls, messages = self.install("The list of sources could not be read", 1)
        self.assertEqual(calls, ["update"])
        self.assertIn("list of sources", messages)


if __name__ == "__main__":
    main()
