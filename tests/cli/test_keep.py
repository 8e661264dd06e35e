"""Nothing of the user's is changed: inputs, output folders and the tree around them."""
import os
import re
import signal
import subprocess
import time

from support import AMPLE, PROGRAM, ROOT, Case, full_size, lengthy

ODD = "hw[1] a\\b 'c' \"d\" $e *"
FOR_C = ODD.replace('"', "")  # which #include cannot spell
SORTER = """#include <stdint.h>
#include <string.h>
static int before(const uint8_t *t, int32_t n, int32_t a, int32_t b) {
    int order = memcmp(t + a, t + b, (size_t)(n - (a > b ? a : b)));
    return order ? order < 0 : a > b;
}
int f(const uint8_t *t, int32_t *sa, int32_t n) {
    for (int32_t i = 0; i < n; i++) {
        int32_t k = i;
        for (; k > 0 && before(t, n, i, sa[k - 1]); k--) sa[k] = sa[k - 1];
        sa[k] = i;
    }
    return 0;
}
"""
RUST = "pub fn f(t: &[u8]) -> Vec<usize> { let mut s: Vec<usize> = (0..t.len()).collect(); s.sort_by_key(|&i| &t[i..]); s }\n"
GO = """package x
import "sort"
func F(t []byte) []int {
    s := make([]int, len(t))
    for i := range s { s[i] = i }
    sort.Slice(s, func(a, b int) bool { return string(t[s[a]:]) < string(t[s[b]:]) })
    return s
}
"""
JAVA = """public class X { public static int[] f(byte[] t) {
    return java.util.stream.IntStream.range(0, t.length).boxed()
        .sorted((a, b) -> java.util.Arrays.compareUnsigned(t, a, t.length, t, b, t.length)).mapToInt(i -> i).toArray();
} }
"""
BENCH = ["bench", "--kind", "sa", "--backend", "sais", "--sizes", "1000,2000,4000,8000", "--repetitions", 1, "--no-peer"]


class Tree(Case):
    def put(self, name, content):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        return self.write(name, content)

    def link(self, name, target):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).symlink_to(self.folder / target)
        return name

    def state(self):
        """All but the folder `out`, and git's own."""
        found = {}
        for folder, folders, files in os.walk(self.folder):
            folders[:] = [name for name in folders if name not in ("out", ".git")]
            for name in folders + files:
                path = self.folder / folder / name
                found[path] = os.readlink(path) if path.is_symlink() else path.is_dir() or (path.read_bytes(), path.stat().st_mtime_ns)
        return found

    def kept(self, message, *words, **more):
        before = self.state()
        self.refused(message, *words, **more)
        self.assertEqual(self.state(), before, words)


class Everything(Tree):
    def setUp(self):
        super().setUp()
        self.link(f"{ODD}/neighbour", self.put("elsewhere/precious", "mine"))
        self.link(f"{ODD}/folder", "elsewhere")
        (self.folder / "out").mkdir()

    def verify(self, *sources, env=None):
        before = self.state()
        for source in sources:
            self.assertIn("\tok\t", self.out("verify", "elsewhere/precious", "--source", source, env={"PYTHONDONTWRITEBYTECODE": "", **(env or {})}))
            self.assertEqual(self.state(), before, source)

    @full_size
    def test_every_command(self):
        text = self.link("text", self.put(f"{ODD}/t", "mississippi"))
        array, parents, queries = (self.put(f"{ODD}/{k}", content) for k, content in enumerate(("3\n1\n2\n", "-1\n0\n0\n", "1 2\n")))
        source = self.put(f"{FOR_C}/x.c", SORTER) + ":f"
        self.put("suffixlab.ini", f"[f]\nsource = {self.link('x.c', f'{FOR_C}/x.c')}:f\nmax-size = 4\nsizes = 100\ninput = random\nthreads = 1\n")
        for words in ("init -q -b main", "add -A", "-c user.name=test -c user.email=test@example.invalid commit -qm first"):
            subprocess.run(["git", *words.split()], cwd=self.folder, check=True)
        small = ["--source", source, "--contract", "max=3000", "--seconds", 1]
        lines = [
            ["list"], ["describe", "--as", "man"], ["gen", "fibonacci", 9], ["explain", "dc3", text],
            ["sa", text, "--binary", "-o", "out/sa"], ["check", text, "out/sa"], ["index", text, "-o", "out/t.sxl"],
            *([name, text] for name in ("tree", "intervals", "repeats", "palindromes", "lz77", "bwt")),
            *([name, text, "-p", "ss"] for name in ("count", "locate", "docs")),
            ["near", text, "-p", "m", "-p", "p", "--within", 9], ["common", text, array], ["prefixes", text, "--min-count", 1],
            ["rmq", array, queries], ["lca", parents, queries], ["lce", text, queries],
            [*BENCH, "--shard", "1/1", "-o", "out/b.json"], ["merge", "out/b.json", "-o", "out/b.json"],
            ["compare", "out/b.json", "out/b.json"], ["report", "out/b.json", "-o", "out/report"], ["claims", "--list"],
            ["verify", text, "--source", source, "--coverage", "out/lines"], ["fuzz", *small, "--out", "out/fuzz"],
            ["worst", *small, "--out", "out/worst"], ["audit", *small, "-o", "out/audit"], ["gate", "main", "--out", "out/gate"],
        ]
        commands = re.findall(r"^COMMAND\((\w+)\)", (ROOT / "harness/cli/commands.h").read_text(), re.M)
        self.assertEqual({line[0] for line in lines} | {"worker"}, set(commands))  # verify and bench run the worker
        before = self.state()
        for line in lines:
            run = self.call(*line, status={0, 2, 3} if line[0] in ("worst", "audit") else 0)  # a second may be too short for a result
            self.assertTrue(run.returncode != 2 or "too few inputs" in run.err, run.err)
            self.assertEqual(self.state(), before, line)

    def test_cxx_python_and_javascript(self):
        self.put(f"{ODD}/helper.py", "def order(t):\n    return sorted(range(len(t)), key=lambda i: t[i:])\n")
        self.verify(self.put(f"{FOR_C}/x.cpp", SORTER) + ":f",
                    self.put(f"{ODD}/x.py", "import helper\ndef f(t):\n    return helper.order(t)\n") + ":f",
                    self.put("hw[1] 'c' $e */x.js", "exports.f = t => [...t.keys()].sort((a, b) => Buffer.compare(t.subarray(a), t.subarray(b)));\n") + ":f")

    @lengthy
    def test_lengthy_rust_go_and_java(self):
        self.put(f"{ODD}/crate/src/lib.rs", RUST)
        self.put("hw[1] 'c' $e */x.go", GO)
        self.verify(self.put(f"{ODD}/x.rs", RUST) + ":f", self.put("two\nlines/x.rs", RUST) + ":f",
                    self.put(f"{ODD}/crate/Cargo.toml", '[package]\nname = "x"\nversion = "0.1.0"\nedition = "2021"\n') + ":f",
                    self.put(f"{ODD}/x.go", GO) + ":F", self.put("hw[1] 'c' $e */go.mod", "module x\n") + ":F",
                    self.put(f"{ODD}/X.java", JAVA) + ":f", env={"GOFLAGS": "-mod=mod"})


class Outputs(Tree):
    def setUp(self):
        super().setUp()
        self.put("d/t", "banana")
        self.put("x.c", SORTER)

    def test_an_input_by_any_path(self):
        os.link(self.folder / "d/t", self.folder / "hard")
        for output in ("d/t", "d/../d/t", "hard", self.link("soft", "d/t")):
            for text in ("d/t", "d", "soft"):
                self.kept("also an input", "index", text, "-o", output)

    def test_redirections(self):
        with open(self.folder / "d/t", "rb") as read, open(self.folder / "d/t", "ab") as added:
            for words, more in ((["-", "-o", "d/t"], {"stdin": read}), (["d/t"], {"stdout": added})):
                run = subprocess.run([PROGRAM, "sa", *words], cwd=self.folder, stderr=subprocess.PIPE, **more)
                self.assertEqual((run.returncode, self.read("d/t")), (2, b"banana"))

    def test_the_files_of_options(self):
        self.put("a b", "x")
        for words in (["count", "x.c", "--patterns", "a b"], ["bench", "--input", "a b:n=1"], ["verify", "--replay", "a b"],
                      ["verify", "--plugin", "a b:f"], ["verify", "--source", "x.c:f", "--cflags", "-include 'a b'"],
                      ["worst", "--command", "sh a\\ b {text} {out}"], ["fuzz", "--source", "x.c:f", "--adapter", 'run --with="a b"'],
                      ["compare", "a b", "x.c"]):
            self.kept("also an input", *words, "-o", "a b")
        self.kept("also an input", "verify", "--source", "x.c:f", "--coverage", "x.c")
        self.kept("part of your code", "verify", "--source", "x.c:f", "--json", self.put("x.h", "int y;"))

    def test_all_that_a_project_names(self):
        self.put("d/p.ini", "[f]\nsource = ../x.c:f\nbuild = touch built\ninput = t\n")
        for output in ("d/p.ini", "x.c", "d/t"):
            self.kept("also an input", "verify", "--project", "d/p.ini", "--junit", output)

    def test_two_outputs(self):
        for other in ("new", "d/../new", self.link("ahead", "new")):
            self.kept("one file", "verify", "d/t", "--json", "new", "--junit", other)

    def test_what_is_no_conflict(self):
        self.call("verify", "d/t", "--backend", "sais", "--json", "/dev/null", "--junit", "/dev/null", "-o", "/dev/null")
        for _ in range(2):
            self.call("gen", "fibonacci", 5, "-o", "fibonacci")
            self.call(*BENCH, "-o", "b.json")

    @full_size
    def test_mpi(self):
        run = subprocess.run(["mpirun", "--allow-run-as-root", "--mca", "pml", "ob1", "--mca", "btl", "self", "--mca", "oob_tcp_if_include", "lo", "-n", "1",
                              ROOT / "build/suffixlab-mpi", "sa", "d/t", "--binary", "-o", self.link("soft", "d/t")],
                             cwd=self.folder, capture_output=True, stdin=subprocess.DEVNULL, timeout=AMPLE)
        self.assertEqual((run.returncode, self.read("d/t")), (2, b"banana"))


class Folders(Tree):
    def test_a_report_replaces_only_a_report(self):
        self.call(*BENCH, "-o", "b.json")
        for _ in range(2):
            self.call("report", "b.json", "-o", "r")
        stem = next((self.folder / "r").glob("*.svg")).stem
        self.put("precious", "mine")
        for k, name in enumerate(("README.md", "index.html", f"{stem}.svg", f"{stem}.csv", f"{stem}.gp")):
            self.put(f"file{k}/{name}", "mine")
            self.refused("did not write", "report", "b.json", "-o", f"file{k}")
            self.link(f"link{k}/{name}", "precious")
            self.refused("is a link", "report", "b.json", "-o", f"link{k}")
            self.assertEqual(self.read(f"file{k}/{name}") + self.read("precious"), b"minemine")
        self.call("report", "b.json", "--svg-only", "-o", "file4")
        self.assertEqual(self.read(f"file4/{stem}.gp"), b"mine")
        self.link("linked/figures", "r")
        self.kept("is a link", "report", "b.json", "--figures", "-o", "linked")

    def test_audit_and_worst_leave_the_users_files(self):
        for k, name in enumerate(("README.md", "verify.log", "bench.json", "fuzz/summary.json")):
            self.put(f"{k}/{name}", "mine")
            self.kept("did not write", "audit", "--backend", "sais", "-o", k)
        self.link("linked/findings", "0")
        self.kept("is a link", "audit", "--backend", "sais", "-o", "linked")
        self.put("worst.json", "{}")
        self.kept("did not write", "worst", "--backend", "sais", "--out", ".")

    def test_fetch_leaves_another_file_of_a_corpus_name(self):
        self.put("mine/dna", "ACGT")
        run = subprocess.run([ROOT / "corpora/fetch", "dna"], capture_output=True, env={**os.environ, "SUFFIXLAB_CORPORA": str(self.folder / "mine")})
        self.assertEqual((run.returncode, self.read("mine/dna")), (1, b"ACGT"))

    def test_an_interrupted_audit_leaves_no_scratch(self):
        scratch = self.folder / "scratch"
        scratch.mkdir()
        for number in (signal.SIGINT, signal.SIGTERM):
            started = self.folder / f"started{number}"
            with subprocess.Popen([PROGRAM, "audit", "--command", f"touch '{started}'; sleep {AMPLE} # {{text}} {{out}}", "-o", "a"], cwd=self.folder,
                                  env={**os.environ, "TMPDIR": str(scratch)}, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
                while not started.exists() and run.poll() is None:
                    time.sleep(0.02)
                self.assertTrue(list(scratch.iterdir()))
                run.send_signal(number)
            self.assertEqual((run.returncode, list(scratch.iterdir())), (-number, []))
