"""The manual's commands do what it says."""
import os
import re
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, Case


class Manual(Case):
    def shell(self, command):
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        run = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.folder, env={**os.environ, "PATH": path},
                             stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, f"{command}\n{run.stderr}")
        return run.stdout

    def follow(self, page):
        blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs" / page).read_text(), re.S)
        steps = [step for block in blocks for step in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M)]
        self.assertGreater(len(steps), 1)
        for command, output in steps:
            self.assertEqual(re.sub(r" +\n", "\n", self.shell(command)), output, command)

    def test_the_pages_whose_output_is_certain(self):
        for page in ("search.md", "explain.md", "disk.md"):
            self.follow(page)

    def test_the_tutorial(self):
        self.follow("tutorial.md")
        drawn = re.findall(r"<title>(.*)</title>", self.read("banana.svg").decode())
        self.assertCountEqual(drawn, re.findall(r"<title>(.*)</title>", (ROOT / "docs/banana.svg").read_text()))

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target, anchor in re.findall(r"\]\(([^)#:]*)(?:#([^)]*))?\)", page.read_text()):
                path = page.parent / target if target else page
                self.assertTrue(path.exists(), f"{page.name}: {target}")
                if anchor:
                    headings = [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in re.findall(r"^#+ (.*)", path.read_text(), re.M)]
                    self.assertIn(anchor, headings, f"{page.name}: {target}")

    def test_the_examples_in_help(self):
        for command in "count locate docs near repeats common prefixes palindromes lz77 sa intervals explain rmq lca lce gen".split():
            self.assertTrue(self.shell(self.out(command, "--help").split("example:\n")[1]), command)
