"""What the command-line tests share. SUFFIXLAB names the program under test."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("SUFFIXLAB", ROOT / "build/suffixlab")).resolve())
SUBJECTS = ROOT / "tests/subjects"
SANITIZED = Path(PROGRAM).parent.name != "build"
full_size = unittest.skipIf(SANITIZED, "runs in the release build")
lengthy = unittest.skipUnless(os.environ.get("LENGTHY"), "runs with ./run test lengthy")

# Seconds that no machine needs. A run that has as many ends when its work is done, so its result is the same on every machine.
AMPLE = 3600
UNHURRIED = ["--seconds", str(AMPLE), "--shrink", str(AMPLE)]


def doubling(seconds):
    """Time limits for a run that uses up its time, to be tried until one is enough. A slow machine then only takes longer."""
    return [seconds * 2 ** k for k in range(6)]


def lines(*rows):
    return "".join("\t".join(map(str, row)) + "\n" if isinstance(row, tuple) else f"{row}\n" for row in rows)


def verdicts(out):
    return [row.split("\t") for row in out.splitlines() if not row.startswith("\t")]


def details(out, what):
    """The values of the further lines of that name."""
    return [row.split("\t", 2)[2] for row in out.splitlines() if row.startswith(f"\t{what}\t")]


class Case(unittest.TestCase):
    """Each test works in a folder of its own."""

    full = not SANITIZED

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, content):
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.folder / name).read_bytes()

    def json(self, name):
        return json.loads(self.read(name))

    def call(self, *words, stdin=b"", status=0, env=None, **more):
        """verify is UNHURRIED, unless the words give it less time. `status` may be a set."""
        if words[:1] == ("verify",):
            words = ("verify", *UNHURRIED, *words[1:])
        run = subprocess.run([PROGRAM, *map(str, words)], cwd=self.folder, input=stdin, capture_output=True,
                             timeout=AMPLE, env={**os.environ, **(env or {})}, **more)
        run.out, run.err = run.stdout.decode("utf-8", "replace"), run.stderr.decode("utf-8", "replace")
        self.assertIn(run.returncode, status if isinstance(status, set) else {status}, f"{words}\n{run.out[-1500:]}\n{run.err[-3000:]}")
        # A campaign's progress names the subject's fault, which may be a sanitizer's report.
        self.assertNotRegex(run.err, r"(?m)^(?!suffixlab: fuzz \S+ minimizing ).*Sanitizer")
        return run

    def out(self, *words, **more):
        return self.call(*words, **more).out

    def until_found(self, *words, seconds):
        """The output of a search that has a finding, from the first --seconds that are enough for it."""
        for limit in doubling(seconds):
            # An audit gives 3 when its search had too little time to judge.
            run = self.call(*words, "--seconds", limit, status={0, 1, 3} if words[0] == "audit" else {0, 1})
            if run.returncode == 1:
                return run.out
        self.fail(f"{words} found nothing in {limit} s\n{run.out[-1500:]}\n{run.err[-3000:]}")

    def refused(self, message, *words, status=2, **more):
        run = self.call(*words, status=status, **more)
        self.assertIn(message, run.err)
        return run

    def compile(self, source, *flags, name="my plugin.so"):
        subprocess.run(["gcc", "-O2", "-shared", "-fPIC", f"-I{ROOT}/impl/include", source, *flags, "-o", name], cwd=self.folder, check=True)
        return name

    def backends(self, kind):
        rows = [row.split("\t") for row in self.out("list").splitlines()]
        return [row[1] for row in rows if row[0] == kind and row[1] != "divsufsort"]
