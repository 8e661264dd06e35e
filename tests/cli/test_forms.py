"""The adapters work from a job's form: several outputs, a number as an input, and symbols wider than bytes."""
import os
import socket
import struct
import subprocess

from support import AMPLE, ROOT, SUBJECTS, Case, full_size, lengthy, verdicts


class Forms(Case):
    def verdict(self, source, kind, *more, status=0, size=4):
        out = self.out("verify", "--source", SUBJECTS / source, "--kind", kind, "--max-size", size, "--first", "--shrink", 0, *more, status=status)
        return verdicts(out)[0]

    def assert_passes(self, source, kind, *more, **options):
        row = self.verdict(source, kind, *more, **options)
        self.assertEqual(row[:3], [kind, source.split(":")[1], "ok"])
        self.assertGreater(int(row[3]), 30)

    def assert_wrong(self, source, kind, **options):
        row = self.verdict(source, kind, status=1, **options)
        self.assertEqual(row[2], "FAILED")
        self.assertRegex(row[4], "^wrong-answer")


class Scripts(Forms):
    def check(self, file, sevens, lce):
        self.assert_passes(f"{file}:both", "sa-lcp")
        self.assert_wrong(f"{file}:{sevens}", "sa-lcp")
        self.assert_passes(f"{file}:unbwt", "unbwt")
        self.assert_passes(f"{file}:{lce}", "lce")

    def test_python(self):
        self.check("scripts.py", "both_with_sevens", "Extensions")

    def test_javascript(self):
        self.check("scripts.js", "bothWithSevens", "extensions")


class Awaited(Forms):
    def test_python(self):
        self.assert_passes("scripts.py:sorts_later", "sa")
        self.assert_passes("scripts.py:extensions_later", "lce")
        self.assertRegex(self.verdict("scripts.py:fails_later", "sa", status=1)[4], "^exception.*ZeroDivisionError")

    def test_javascript(self):
        self.assert_passes("scripts.js:sortsLater", "sa")
        self.assert_passes("scripts.js:extensionsLater", "lce")
        self.assert_passes("scripts.js:locatesLater", "locate", "--contract", "text=str")
        self.assert_wrong("scripts.js:sortsBadlyLater", "sa")
        self.assertRegex(self.verdict("scripts.js:rejectsAtThree", "sa", status=1)[4], "^exception.*TypeError")
        self.assertRegex(self.verdict("scripts.js:neverSettles", "sa", status=1)[4], "^exception.*never settled")


class Packages(Case):
    SORT = "from .util import key\ndef sort(t):\n    return sorted(range(len(t)), key=key(t))\n"

    def package(self, place, key):
        (self.folder / place).mkdir(parents=True)
        self.write(f"{place}/__init__.py", "from .sort import sort\n")
        self.write(f"{place}/sort.py", self.SORT)
        self.write(f"{place}/util.py", f"def key(t):\n    return lambda i: {key}\n")

    def verify(self, file, **more):
        return self.call("verify", "--source", f"{file}:sort", "--max-size", 3, "--first", "--shrink", 0, **more)

    def test_a_package_may_export_again_what_its_modules_have(self):
        self.package("sfx", "t[i:]")
        for file in ("sfx/sort.py", "sfx/__init__.py"):
            self.assertEqual(verdicts(self.verify(file).out)[0][2], "ok")

    def test_a_file_may_do_without_what_its_package_needs(self):
        self.package("sfx", "t[i:]")
        self.write("sfx/__init__.py", "import what_nobody_has\n")
        self.write("sfx/alone.py", "def sort(t):\n    return sorted(range(len(t)), key=lambda i: t[i:])\n")
        self.assertEqual(verdicts(self.verify("sfx/alone.py").out)[0][2], "ok")
        self.assertIn("what_nobody_has", self.verify("sfx/sort.py", status=2).err)

    def test_an_installed_copy_is_never_judged_instead(self):
        self.package("sfx", "t[i]")
        self.package("site/sfx", "t[i:]")
        installed = {"PYTHONPATH": str(self.folder / "site")}
        self.write("site/sitecustomize.py", "import sfx\n")
        self.assertIn("wrong-answer", self.verify("sfx/sort.py", env=installed, status=1).out)
        self.write("site/sitecustomize.py", """import importlib.machinery, os, sys
class Editable:
    def find_spec(name, path, target=None):
        return importlib.machinery.PathFinder.find_spec(name, [os.path.dirname(__file__) + "/sfx"]) if name.startswith("sfx.") else None
sys.meta_path.insert(0, Editable)
""")
        for file in ("sfx/sort.py", "sfx/__init__.py"):
            self.assertRegex(self.verify(file, env=installed, status=2).err, r"imports sfx\.\w+ from \S+/site/sfx/")


class Protocol(Case):
    """Each subject's structure gives its own first value plus 10 times that of the last one built. A query loads another module."""

    def check(self, interpreter, adapter, main, early, late):
        ours, theirs = socket.socketpair()
        with ours, theirs:
            served = subprocess.Popen(["bash", "-c", f'exec "$@" 3<&{theirs.fileno()}', "-", *interpreter, ROOT / "harness/foreign/adapters" / adapter,
                                       main, "build", "rmq"], cwd=self.folder, pass_fds=[theirs.fileno()],
                                      env={**os.environ, "SUFFIXLAB_FORM": "v>q", "SUFFIXLAB_FILES": str(self.folder / "files")})
            self.addCleanup(served.wait, AMPLE)
            theirs.close()

            def reply():
                status, _, _, size = struct.unpack("=4q", ours.recv(32, socket.MSG_WAITALL))
                payload = ours.recv(size, socket.MSG_WAITALL) if size else b""
                self.assertEqual(status, 0, payload)
                return list(memoryview(payload).cast("q"))

            def request(operation, flags, *numbers):
                ours.sendall(struct.pack(f"={4 + len(numbers)}q", operation, flags, 8 * len(numbers), 0, *numbers))
                return reply()

            def files():
                return sorted({os.path.basename(line) for line in self.read("files").decode().splitlines() if line.startswith(str(self.folder.resolve()))})

            self.assertTrue(reply()[0] & 256)
            self.assertEqual(files(), sorted([main, *early]))
            for flags, value, answer in ((0, 1, 11), (16, 2, 21), (0, 3, 33)):
                request(1, flags, value)
                self.assertEqual(request(2, 0, 0, 0), [answer])
            self.assertEqual(files(), sorted([main, *early, late]))
            self.assertNotIn(adapter, self.read("files").decode())

    def test_python(self):
        self.write("main.py", "import early\ndef build(v):\n    early.last = v[0]\n    return lambda i, j: v[0] + __import__('late').ten * early.last\n")
        self.check(["python3", "-B"], "adapter.py", "main.py", [self.write("early.py", "")], self.write("late.py", "ten = 10\n"))

    def test_javascript(self):
        self.write("main.mjs", """import shared from './early.cjs';
export function build(v) { shared.last = v[0]; return async () => v[0] + (await import('./late.mjs')).ten * shared.last; }""")
        early = [self.write("early.cjs", "module.exports = require('./inner.json');"), self.write("inner.json", "{}")]
        self.check(["node"], "adapter.cjs", "main.mjs", early, self.write("late.mjs", "export const ten = 10;"))


@full_size
class Compiled(Forms):
    def check(self, file):
        for function, kind in (("both", "sa-lcp"), ("unbwt", "unbwt"), ("lce", "lce")):
            self.assert_passes(f"languages/{file}:{function}", kind)
        self.assert_passes(f"languages/{file}:keepsLowBytes", "sa", "--contract", "symbols=0-255")
        self.assert_wrong(f"languages/{file}:keepsLowBytes", "sa", size=40)

    @lengthy
    def test_lengthy_go(self):
        self.check("kinds.go")

    @lengthy
    def test_lengthy_java(self):
        self.check("Kinds.java")
