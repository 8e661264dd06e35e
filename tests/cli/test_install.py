"""The installed tree and the Debian package, used from another folder."""
import os
import re
import subprocess
import tempfile
from pathlib import Path

from support import AMPLE, ROOT, Case, full_size, lengthy

EXAMPLE = re.search(r"```c\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
SYMBOLS = (ROOT / "tests/fixtures/public-symbols.txt").read_text().split()


@full_size
class Installed(Case):
    @classmethod
    def setUpClass(cls):
        place = tempfile.TemporaryDirectory()
        cls.addClassCleanup(place.cleanup)
        cls.prefix = Path(place.name) / "opt"
        subprocess.run([ROOT / "run", "install", "--prefix", "opt"], cwd=place.name, check=True, capture_output=True)

    def shell(self, command, prefix=None):
        prefix = prefix or self.prefix
        run = subprocess.run(["bash", "-eo", "pipefail", "-c", command], cwd=self.folder, capture_output=True, text=True,
                             env={**os.environ, "PATH": f"{prefix}/bin:{os.environ['PATH']}", "P": str(prefix), "R": str(ROOT),
                                  "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig"})
        self.assertEqual(run.returncode, 0, f"{command}\n{run.stdout}{run.stderr}")
        return run.stdout

    def use(self, prefix):
        self.shell("suffixlab verify --kind lca --max-size 9 --json v.json; suffixlab bench --backend sais --sizes 99 -o b.json;"
                   "suffixlab fuzz --target rmq --seconds 1 --out f; suffixlab report v.json b.json f/summary.json -o page", prefix)
        self.assertIn(b"Fuzzing: 0 of 1", self.read("page/index.html"))
        for source, kind in (("contracts.c:scan", "locate"), ("scripts.py:sort", "sa"), ("scripts.js:lca", "lca"), ("own_lcp.c", "tree")):
            said = self.shell(f"suffixlab verify --source $R/tests/subjects/{source} --kind {kind} --max-size 2 --backend auto", prefix)
            self.assertNotIn("FAILED", said)
        self.shell(f"suffixlab fuzz --source $R/tests/subjects/sorters.c:calls_exit --first --seconds {AMPLE} --out g && exit 1; test $? = 1", prefix)
        for path in prefix.rglob("*"):
            self.assertTrue(path.resolve().is_relative_to(prefix.resolve()), path)
            self.assertFalse(path.is_file() and f"{ROOT}/build".encode() in path.read_bytes(), path)

    def test_the_program(self):
        self.assertIn("<svg", self.shell("printf banana | $P/bin/suffixlab explain farach - -o page.html; cat page.html"))
        self.use(self.prefix)

    def test_the_example_in_c_and_cxx(self):
        self.write("example.c", EXAMPLE)
        strict = "-Wall -Wextra -Werror -pedantic -include suffixlab_plugin.h example.c"
        for build in (f"cc {strict} $(pkg-config --cflags --libs suffixlab)",
                      f"g++ -x c++ {strict} $(pkg-config --cflags --libs suffixlab)",
                      f"cc -static {strict} $(pkg-config --static --cflags --libs suffixlab)",
                      f"cc -I$P/include {strict} $R/build/serial/libsuffixlab.a"):
            self.assertEqual(self.shell(f"{build}; ./a.out").split(), "5 3 1 0 4 2".split(), build)

    def build_with_cmake(self, prefix):
        self.write("example.c", EXAMPLE)
        self.write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.16)\nproject(example C)\nfind_package(suffixlab 1.0 REQUIRED)\n"
                   "find_package(suffixlab REQUIRED)\n" + "".join(f"add_executable({name} example.c)\ntarget_link_libraries({name} suffixlab::{name})\n"
                                                                  for name in ("suffixlab", "static")))
        self.shell(f"cmake -G Ninja -B out -DCMAKE_PREFIX_PATH='{prefix}'; cmake --build out")
        for name in ("suffixlab", "static"):
            self.assertEqual(self.shell(f"out/{name}").split(), "5 3 1 0 4 2".split())
            self.assertEqual(str(prefix) in self.shell(f"ldd out/{name}"), name == "suffixlab")

    def test_cmake_finds_a_prefix_that_was_moved(self):
        moved = self.folder / "moved here"
        self.prefix.rename(moved)
        self.addCleanup(moved.rename, self.prefix)
        self.build_with_cmake(moved)
        self.write("CMakeLists.txt", self.read("CMakeLists.txt").replace(b"suffixlab 1.0", b"suffixlab 2"))
        self.assertIn("compatible with requested version", " ".join(self.shell("! cmake -B out 2>&1").split()))

    def test_the_libraries_export_the_listed_symbols(self):
        for listing in ("nm -D $P/lib/libsuffixlab.so", "nm -g $P/lib/libsuffixlab.a"):
            self.assertCountEqual(self.shell(f"{listing} --defined-only --format=just-symbols | grep -v :$").split(), SYMBOLS)
        self.assertTrue(all(name.startswith("sxl_") for name in SYMBOLS))
        self.assertIn("[libsuffixlab.so.1]", self.shell("readelf -d $P/lib/libsuffixlab.so"))

    def test_the_man_page_and_completion(self):
        page = self.shell("man --warnings -l $P/share/man/man1/suffixlab.1 2>warnings")
        self.assertEqual(self.read("warnings"), b"")
        self.assertIn("--shard I/N", page)
        for words, wanted in (("ver", "verify"), ("bench --rep", "--repetitions"), ("sa --backend mccreight-", "mccreight-balanced")):
            self.assertEqual(self.shell(f". $P/share/bash-completion/completions/suffixlab; COMP_WORDS=(suffixlab {words});"
                                        f"COMP_CWORD={len(words.split())}; _suffixlab; echo ${{COMPREPLY[*]}}"), wanted + "\n")

    @lengthy
    def test_lengthy_the_package(self):
        package = ROOT / self.shell("$R/run package").split()[-1]
        depends = self.shell(f"dpkg-deb -x '{package}' tree; dpkg-deb -f '{package}' Depends")
        for name in ("libjansson", "libgomp", "libomp", "afl++", "gnuplot-nox", "graphviz"):
            self.assertIn(name, depends)
        self.build_with_cmake(self.folder / "tree/usr")
        self.assertNotIn("mpi", depends)
        self.assertIn("prefix=/usr\n", self.read("tree/usr/lib/pkgconfig/suffixlab.pc").decode())
        self.use(self.folder / "tree/usr")
