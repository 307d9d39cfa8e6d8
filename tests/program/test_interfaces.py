"""The library's promise to older programs, and the program's promise to use only the library."""

import shutil

from harness import BUILD, ROOT, SANITIZED, Case, main


class Interfaces(Case):
    def check_program_in(self, folder):
        self.shell(
            f"c++ -std=c++20 -Wall -Wextra -Werror -I{ROOT}/include {folder}/program.cpp "
            f"-L{BUILD} -Wl,-rpath,{BUILD} -llexcore -o program"
        )
        self.assertEqual(self.shell("./program")[0], (folder / "expected.txt").read_text())

    def test_a_program_of_release_1_compiles_and_runs_unchanged(self):
        self.check_program_in(ROOT / "tests/release1")

    def test_a_program_of_release_2_compiles_and_runs_unchanged(self):
        self.check_program_in(ROOT / "tests/release2")

    def test_a_front_end_may_not_include_a_header_from_src(self):
        for folder in ("src", "include", "tools", "python"):
            if (ROOT / folder).exists():
                shutil.copytree(ROOT / folder, self.folder / folder)
        shutil.copy(ROOT / "CMakeLists.txt", self.folder)
        self.shell("tools/check-layers")
        for header in ('"base/types.hpp"', "<graph/format.hpp>", '"../../src/base/types.hpp"'):
            self.write("tools/commands/new.cpp", f"#include {header}\n")
            self.assertIn("new.cpp", self.shell("tools/check-layers", status=1)[0])


if __name__ == "__main__":
    main("a sanitized library needs a sanitized program" if SANITIZED else None)
