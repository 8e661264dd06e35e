"""Rust, Go and Java, with every kind that a function can have."""
import shutil

from support import SUBJECTS, Case, details, full_size, lengthy, verdicts

FOLDER = SUBJECTS / "languages"
DEBIANS = {"RUSTC": "/usr/bin/rustc", "CARGO": "/usr/bin/cargo"}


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
    def test_lengthy_java(self):
        self.check_kinds("Kinds.java", "Ancestors", "Index.positions")
        self.check_blame("Kinds.java", "throwsOnOneSymbol", "exception")
        self.write("Once.java", "class Once {\n    static int calls;\n    static int[] f(byte[] t) { return new int[] {calls++ < 2 ? 9 : 0}; }\n}\n")
        self.assertIn("ns/symbol", self.out("bench", "--source", "Once.java:f", "--backend", "f", "--no-peer", "--sizes", 1, "--repetitions", 1))
