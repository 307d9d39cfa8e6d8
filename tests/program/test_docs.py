"""The commands in the manual run as written."""

import re
import shutil

from harness import PROGRAM, ROOT, Case, main


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / name).read_text(), re.DOTALL)


class Docs(Case):
    def test_the_readme_and_the_recipes(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        (self.folder / "build").mkdir()
        (self.folder / "build/lexcore").symlink_to(PROGRAM)
        # The tests run on a finished build, so its script has nothing left to do.
        (self.folder / "tools").mkdir()
        (self.folder / "tools/build").symlink_to(shutil.which("true"))
        scripts = [text for text in blocks("README.md", "sh") if "tools/test" not in text]
        self.assertIn("tools/build", scripts[0])
        self.assertTrue(self.shell(scripts[0])[0])
        scripts += blocks("docs/recipes.md", "sh")
        self.assertGreater(len(scripts), 5)
        for script in scripts:
            self.shell(script)
        for script in blocks("docs/recipes.md", "python"):
            self.assertTrue(self.shell(f"python3 {self.write('recipe.py', script)}")[0])

    def test_every_option_is_in_the_manual(self):
        manual = (ROOT / "docs/commands.md").read_text()
        for option in set(re.findall(r"--[a-z-]+", self.out("--completion"))):
            self.assertIn(option, manual)

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target in re.findall(r"[^[]\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page}: {target}")


if __name__ == "__main__":
    main()
