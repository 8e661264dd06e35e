"""Rust, Go and Java, with every kind that a function can have."""
import os
import shutil
import socket
import struct
import subprocess

from support import AMPLE, ROOT, SUBJECTS, Case, details, full_size, lengthy, verdicts

FOLDER = SUBJECTS / "languages"
DEBIANS = {"RUSTC": "/usr/bin/rustc", "CARGO": "/usr/bin/cargo"}
CALL, ASK, WITH_USED_OUTPUTS, WITH_COMPANY, STARTED_THREADS, SAYS_THREADS, SAYS_KEEPS, SAYS_WATCHES = 1, 2, 8, 16, 256, 2, 256, 512


def numbers(*values):
    return struct.pack(f"{len(values)}q", *values)


@full_size
class Languages(Case):
    def verify(self, source, *more, **options):
        return self.out("verify", "--source", source, "--max-size", 4, "--first", "--shrink", 0, *more, **options)

    def check_kinds(self, file, lca, locate, **options):
        for kind in ("sa", "lcp", "bwt", "tree", "rmq", "lca", "locate"):
            function = {"lca": lca, "locate": locate}.get(kind, kind)
            row = verdicts(self.verify(f"{FOLDER}/{file}:{function}", "--kind", kind, **options))[0]
            self.assertEqual(row[:3], [kind, function, "ok"])
            self.assertGreater(int(row[3]), 30)

    def check_blame(self, file, function, comment, **options):
        line = next(k for k, text in enumerate((FOLDER / file).read_text().splitlines(), 1) if text.endswith(f"// {comment}"))
        out = self.verify(f"{FOLDER}/{file}:{function}", status=1, **options)
        self.assertRegex(verdicts(out)[0][4], rf"^exception: .* at {file}:{line}$")
        self.assertNotRegex("".join(details(out, "output")), "(?i)sxl")
        self.assertRegex(self.call("verify", "--source", f"{FOLDER}/{file}:{function}", "--kind", "lcp", status=2, **options).err, r"\A[^\n]*\n\Z")

    @lengthy
    def test_lengthy_rust(self):
        self.check_kinds("kinds.rs", "Ancestors::new", "Index.positions")
        self.check_blame("kinds.rs", "overflows", "overflow")
        self.assertIn("\tok\t", self.verify(f"{FOLDER}/kinds.rs:with_terminator"))
        self.assertIn("instructions/symbol", self.out("bench", "--source", f"{FOLDER}/kinds.rs:overflows", "--backend", "overflows", "--metric", "instructions",
                                                      "--sizes", 100, "--no-peer"))

    @lengthy
    def test_lengthy_debians_rust_and_a_crate(self):
        self.check_kinds("kinds.rs", "Ancestors::new", "Index.positions", env=DEBIANS)
        (self.folder / "src").mkdir()
        self.write("src/rows.rs", (FOLDER / "kinds.rs").read_text().replace("\nfn ", "\npub fn ")), self.write("src/lib.rs", "pub mod rows;\n")
        self.write("Cargo.toml", '[package]\nname = "my-rows"\nversion = "0.1.0"\nedition = "2021"\n')
        self.assertIn("\tok\t", self.verify("Cargo.toml:my_rows::rows::sa", env=DEBIANS))
        self.assertIn("overflow at rows.rs", self.verify("Cargo.toml:rows::overflows", status=1))
        self.assertCountEqual([path.name for path in self.folder.iterdir()], ["src", "Cargo.toml", "suffixlab-findings"])

    @lengthy
    def test_lengthy_rusts_own_branches_steer_the_fuzzer(self):
        self.write("f.rs", "fn f(text: &[u8]) -> Vec<usize> { (0..text.len()).collect() }")
        edges = [int(verdicts(self.out("fuzz", "--source", source, "--contract", contract, "--seconds", 1, "--out", contract))[0][3])
                 for source, contract in (("f.rs:f", "max=1"), (f"{FOLDER}/kinds.rs:sa", "max=300"))]
        self.assertGreater(edges[0], 0)
        self.assertGreater(edges[1], edges[0] + 30)

    @lengthy
    def test_lengthy_go_and_a_module(self):
        self.check_kinds("kinds.go", "lca", "newIndex.Positions")
        self.check_blame("kinds.go", "panicsOnOneSymbol", "panic")
        (self.folder / "internal/kinds").mkdir(parents=True)
        shutil.copy(FOLDER / "kinds.go", self.folder / "internal/kinds")
        self.write("go.mod", "module example.invalid/mine\ngo 1.19\n")
        self.assertIn("\tok\t", self.verify("go.mod:kinds.sa"))
        self.refused("golang-go", "verify", "--source", "go.mod:kinds.sa", env={"GO": "no-such-go"})

    @lengthy
    def test_lengthy_a_race_in_go(self):
        self.assertRegex(verdicts(self.verify(f"{FOLDER}/kinds.go:races", status=1))[0][4], r"^race: data race at kinds\.go:\d+$")

    @lengthy
    def test_lengthy_java(self):
        self.check_kinds("Kinds.java", "Ancestors", "Index.positions")
        self.check_blame("Kinds.java", "throwsOnOneSymbol", "exception")
        self.write("Once.java", "class Once {\n    static int calls;\n    static int[] f(byte[] t) { return new int[] {calls++ < 2 ? 9 : 0}; }\n}\n")
        self.assertIn("ns/symbol", self.out("bench", "--source", "Once.java:f", "--backend", "f", "--no-peer", "--sizes", 1, "--repetitions", 1))


@full_size
class Adapters(Case):
    """Go and Java, with their builders and adapters called as the program calls them. One build then answers many questions."""

    def put(self, files):
        for name, content in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            self.write(name, content)

    def build(self, source, function, *flags):
        """Returns the files that went in."""
        language, compiler = ("java", "javac") if str(source).endswith(".java") else ("go", os.environ.get("GO", "go"))
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        (self.folder / "out").mkdir()
        before = self.users_files()
        variables = {"SXL_SOURCE": self.folder / source, "SXL_FUNCTION": function, "SXL_PURPOSE": "checking", "SXL_COMPILER": compiler,
                     "SXL_OUT": self.folder / "out/adapter", "SUFFIXLAB_FILES": self.folder / "out/files"}
        run = subprocess.run(["bash", ROOT / f"harness/foreign/adapters/build_{language}.sh", *flags], cwd=self.folder, env={**os.environ, **variables},
                             capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertEqual(self.users_files(), before)
        return {os.path.relpath(line, self.folder) for line in self.read("out/files").decode().splitlines()}

    def users_files(self):
        return {path: path.stat().st_mtime_ns for path in self.folder.rglob("*") if self.folder / "out" not in (path, *path.parents)}

    def serve(self, function, form):
        """Returns a function that sends a request, and gives the reply's status and numbers."""
        ours, theirs = socket.socketpair()
        with theirs:
            process = subprocess.Popen(["bash", "-c", 'exec "$@" 3<&0', "bash", self.folder / "out/adapter", "file", function, "kind"], stdin=theirs, cwd="/",
                                       stderr=subprocess.DEVNULL, env={**os.environ, "SUFFIXLAB_FORM": form, "GOMAXPROCS": "4"})
        self.addCleanup(process.wait, AMPLE), self.addCleanup(ours.close)

        def reply():
            status, _, _, size = struct.unpack("4q", ours.recv(32, socket.MSG_WAITALL))
            payload = ours.recv(size, socket.MSG_WAITALL) if size else b""
            return status, payload if status % STARTED_THREADS else list(struct.unpack(f"{size // 8}q", payload))

        def request(operation, first, second=b"", flags=0):
            ours.sendall(numbers(operation, flags, len(first), len(second)) + first + second)
            return reply()

        status, said = reply()
        self.assertEqual(status, 0, said)
        self.assertEqual(said[0] & (SAYS_THREADS | SAYS_KEEPS | SAYS_WATCHES), SAYS_KEEPS | SAYS_WATCHES)
        return request

    def check_requests(self, serve, starts_thread):
        request = serve(starts_thread, "s>p")
        self.assertEqual(request(CALL, b"ba"), (0, [1, 0]))
        for _ in range(100):  # enough garbage to wake the collector, whose threads are not the user's
            self.assertEqual(request(CALL, bytes(range(256)) * 8)[0], 0)
        self.assertEqual(request(CALL, b"cab"), (STARTED_THREADS, [1, 2, 0]))

        request = serve("lcpFromZeros", "sp>p")
        self.assertEqual(request(CALL, b"abc", numbers(0, 1, 2), WITH_USED_OUTPUTS), (0, [2, 1, 0]))
        self.assertEqual(request(CALL, b"abc", numbers(0, 1, 2)), (0, [0, 0, 0]))

        for function, beside_company in (("rmq", 0), ("rmqSharesValues", 1)):
            request = serve(function, "v>q")
            request(CALL, numbers(1, 2))
            self.assertEqual(request(CALL, numbers(2, 1), flags=WITH_COMPANY), (0, []))
            self.assertEqual(request(ASK, numbers(0, 1)), (0, [beside_company]))
            request(CALL, numbers(2, 1))
            self.assertEqual(request(ASK, numbers(0, 1)), (0, [1]))

    @lengthy
    def test_lengthy_go_requests_in_the_oldest_language(self):
        self.put({"go.mod": "module example.invalid/mine\ngo 1.0\n", "kinds.go": (FOLDER / "kinds.go").read_text()})

        def serve(function, form):
            self.build("kinds.go", function)
            return self.serve(function, form)

        self.check_requests(serve, "startsGoroutine")
        self.write("newer.go", "package kinds\nconst two = 0b10\n")
        self.refused("go1.13", "verify", "--source", "kinds.go:sa")

    @lengthy
    def test_lengthy_java_requests(self):
        self.build(FOLDER / "Kinds.java", "sa")
        self.check_requests(self.serve, "startsThread")

    @lengthy
    def test_lengthy_go_builds_the_named_file(self):
        twin = '//go:build {}\n\npackage mine\nimport "example.invalid/mine/part"\nfunc F(string) []int {{ return []int{{{}, len(part.Word)}} }}\n'
        self.put({"go.mod": "module example.invalid/mine\ngo 1.19\n", "fast.go": twin.format("!plain", 1), "plain.go": twin.format("plain", 2),
                  "part/part.go": 'package part\nvar Word = ""\n', "unused/unused.go": "package unused\n"})
        self.assertIn("-tags", self.refused("build constraint", "verify", "--source", "plain.go:F").err)
        files = self.build("plain.go", "F", "-tags", "plain", "-ldflags", "-X example.invalid/mine/part.Word=abc")
        self.assertEqual(files, {"plain.go", "part/part.go"})
        self.assertEqual(self.serve("F", "s>p")(CALL, b"ab"), (0, [2, 3]))
        (self.folder / "go.mod").unlink()
        self.write("alone.go", "package alone\nfunc F(string) []int { return nil }\n")
        self.assertEqual(self.build("alone.go", "F"), {"alone.go"})

    @lengthy
    def test_lengthy_java_builds_the_source_and_not_a_newer_jar(self):
        part = "package mine; class Part {{ static int number() {{ return {}; }} }}"
        self.put({"src/mine/Part.java": part.format(1), "src/mine/beside": "\3", "old/Part.java": part.format(9),
                  "old/Library.java": "package library; public class Library { public static int number() { return 2; } }",
                  "src/mine/Main.java": """package mine; class Main { static int[] f(byte[] t) throws Exception {
                      return new int[] {Part.number(), library.Library.number(), Main.class.getResourceAsStream("beside").read()}; } }"""})
        subprocess.run("javac --release 8 -d old/classes old/*.java && jar cf old.jar -C old/classes . && cp old/classes/mine/Part.class src/mine",
                       shell=True, cwd=self.folder, check=True)
        os.utime(self.folder / "src/mine/Part.java", (1e9, 1e9))
        files = self.build("src/mine/Main.java", "f", "--release", "8", "--class-path=old.jar", "-d", "src")
        self.assertEqual(files, {"src/mine/Main.java", "src/mine/Part.java", "old.jar"})
        self.assertEqual(self.serve("f", "s>p")(CALL, b"abc"), (0, [1, 2, 3]))

    @lengthy
    def test_lengthy_a_java_module_with_its_options(self):
        self.put({"src/main/java/module-info.java": "module my.sorter { requires static jdk.incubator.vector; }", "src/main/resources/mine/number": "\7",
                  "src/main/java/mine/Main.java": """package mine; class Main { static int[] f(byte[] t) throws Exception {
                      return new int[] {Main.class.getResourceAsStream("number").read() / t.length, Main.class.getModule().getName().length(),
                          jdk.incubator.vector.IntVector.SPECIES_128.length(), switch ((Object) t) { case byte[] b -> b.length; default -> 0; }}; } }"""})
        release = subprocess.check_output(["javac", "--version"], text=True).split()[1].split(".")[0]
        files = self.build("src/main/java/mine/Main.java", "f", "--add-modules", "jdk.incubator.vector", "--enable-preview", "-source", release)
        self.assertEqual(files, {"src/main/java/module-info.java", "src/main/java/mine/Main.java"})
        request = self.serve("f", "s>p")
        self.assertEqual(request(CALL, b"a"), (0, [7, len("my.sorter"), 4, 1]))
        self.assertRegex(request(CALL, b"")[1], b"by zero at Main.java:2$")
