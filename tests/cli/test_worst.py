"""Families as expressions, the search for the worst case, and the audit."""
import re
import subprocess

from support import ROOT, SUBJECTS, Case, full_size, lengthy, verdicts

SORTERS = SUBJECTS / "sorters.c"
COSTLY = SUBJECTS / "costly.c"


class Expressions(Case):
    def test_each_form(self):
        for family, wanted in (("word(abb)", "abbabbabbabb"), ("morph(ab,a,c)", "abaababaabaa"),
                               ("cat(unary,25%,word(bc))", "aaabcbcbcbcb"), ("mix(unary,word(bc))", "abacabacabac"),
                               ("power(periodic,root2)", "abcabcabcabc"), ("stretch(periodic,3)", "aaabbbcccddd"),
                               ("reverse(periodic(3))", "cbacbacbacba"), ("shift(word(ab), 2)", "cdcdcdcdcdcd"),
                               ("docs(periodic,5)", "abcda\nbcdab\ncd\n")):
            self.assertEqual(self.out("gen", family, 12), wanted, family)
        self.assertEqual(self.out("gen", "cat(rising,3,constant)", 5, "--kind", "array").split(), "0 1 2 0 0".split())
        self.assertEqual(self.out("gen", "cat(path,3,word(b))", 5, "--kind", "tree").split(), "-1 0 1 1 2".split())

    def test_random_forms(self):
        blocks = self.out("gen", "blocks(random(26),8,3)", 800)
        self.assertEqual(len(set(re.findall("." * 8, blocks))), 3)
        copies = self.out("gen", "copies(random(26),50%,100)", 20000)
        self.assertTrue(50 < sum(a != b for a, b in zip(copies, copies[10000:])) < 150)

    def test_any_size(self):
        for n in (0, 1, 2, 7):
            self.assertEqual(len(self.out("gen", "cat(blocks(random,9,root3),99%,mix(copies(runs,5,2),stretch(fibonacci,8)))", n)), n)

    def test_the_manual_s_example(self):
        family, n, wanted = re.search(r"\$ suffixlab gen '(.*)' (\d+)\n(.*)", (ROOT / "docs/worst.md").read_text()).groups()
        self.assertEqual(self.out("gen", family, n), wanted)

    def test_mistakes(self):
        for family, message in (("cat(unary,5)", "a comma"), ("power(unary,0)", "a length"), ("power(unary,101%)", "100%"),
                                ("reverse(rising)", "a family of this --kind"), ("reverse(docs(unary,3))", "outermost"),
                                ("word(ab))", "the end"), ("reverse(" * 20 + "unary" + ")" * 20, "fewer parts")):
            self.refused(message, "gen", family, 9)

    def test_bench_and_verify_take_them(self):
        for kind, family in (("sa", "docs(power(random,9),root2)"), ("count", "find(fibonacci,word(ab),4)"),
                             ("rmq", "ranges(mix(rising,ties),10%,50%)"), ("lca", "cat(path,50%,random)")):
            self.call("bench", "--kind", kind, "--backend", "auto", "--no-peer", "--input", f"{family}:queries=9", "--sizes", 300,
                      "--repetitions", 1, "-o", f"{kind}.json")
            self.assertIn(family, self.json(f"{kind}.json")["benchmarks"][0]["name"])
            self.assertEqual(verdicts(self.out("verify", "--kind", kind, "--backend", "auto", "--input", family, "--max-size", 300))[0][2], "ok")


@full_size
class Search(Case):
    @lengthy
    def test_lengthy_a_quadratic_sorter_passes_its_bound(self):
        run = self.call("worst", "--plugin", self.compile(SORTERS) + ":slow_on_repeats", "--bound", "n log n", "--seconds", 6,
                        "--out", "found", status=1)
        kind, backend, _, exponent, family = run.out.splitlines()[0].split("\t")
        self.assertEqual((kind, backend), ("sa", "slow_on_repeats"))
        self.assertGreater(float(exponent), 1.5)
        self.assertEqual(len(self.call("gen", family, 1000).stdout), 1000)
        self.assertTrue(self.json("found/worst.json")["context"]["worst"][0]["exceeds"])

    def test_a_linear_sorter_raises_no_alarm(self):
        run = self.call("worst", "--backend", "sais", "--bound", "n", "--seconds", 6)
        self.assertRegex(run.err, r"tried \d+ families.*not tried may be worse")

    def test_intervals_does_not_visit_each_document(self):
        self.assertRegex(self.out("claims", "--backend", "intervals", "--input", "find(docs(unary,1),word(ab),2):queries=16"), "^holds\t.*docs")

    def test_mistakes(self):
        self.refused("--bound", "worst", "--backend", "sais", "--bound", "fast")
        self.refused("one back-end", "worst")
        self.refused("-o DIR", "audit", "--backend", "sais")

    def test_an_audit_of_wrong_code_times_nothing(self):
        out = self.out("audit", "--plugin", self.compile(SORTERS) + ":wrong_at_7_and_4096", "--seconds", 6, "-o", "page", status=1)
        self.assertIn("is WRONG", out)
        self.assertIn(b"is WRONG", self.read("page/index.html"))
        self.assertFalse((self.folder / "page/bench.json").exists())

    @lengthy
    def test_lengthy_an_audit_of_right_code(self):
        out = self.out("audit", "--kind", "rmq", "--backend", "sparse", "--seconds", 6, "-o", "page")
        for said in ("right on all", "no fault in", "families tried", "ns a query"):
            self.assertIn(said, out)
            self.assertIn(said.encode(), self.read("page/index.html"))

    @lengthy
    def test_lengthy_an_audit_tells_of_a_blow_up_first(self):
        out = self.out("audit", "--source", f"{SORTERS}:slow_on_repeats", "--bound", "n log n", "--seconds", 20, "-o", "page", status=1)
        self.assertRegex(out.splitlines()[0], "n².*BREAKS")
        self.assertRegex(self.read("page/index.html").decode(), "(?s)<nav>.*<img.*<table")


@full_size
@lengthy
class Planted(Case):
    """Each cost is hidden from the named families."""

    def worst(self, kind, function, bound, status=1, seconds=60):
        source = f"{COSTLY}:{function}" if function else COSTLY
        out = self.out("worst", "--kind", kind, "--source", source, "--cflags=-ldivsufsort", "--bound", bound, "--seconds", seconds, status=status)
        return out.splitlines()[0].split("\t")

    def test_lengthy_behind_a_guard(self):
        family = self.worst("sa", "sorter_behind_a_guard", "n log n")[4]
        self.call("bench", "--source", f"{COSTLY}:sorter_behind_a_guard", "--cflags=-ldivsufsort", "--backend", "sorter_behind_a_guard", "--no-peer",
                  "--metric", "instructions", "--input", family, "--sizes", "2^12..2^16", "-o", "r.json")
        self.assertGreater(max(row.get("exponent", 0) for row in self.json("r.json")["benchmarks"]), 1.4)

    def test_lengthy_no_alarm_without_the_cost(self):
        self.assertLess(float(self.worst("sa", "sound_sorter", "n log n", status=0, seconds=20)[3]), 1.3)

    def test_lengthy_each_kind(self):
        for kind, function, bound in (("sa", "sorter_rescans_runs", "n log n"), ("lcp", "lcp_forgets_high_bytes", "n"),
                                      ("rmq", "rmq_mistrusts_zero", "1"), ("rmq-build", "rmq_restarts_stack", "n"),
                                      ("lca", "lca_ignores_wide_nodes", "log n"), ("search", None, "log n")):
            self.assertIn("(", self.worst(kind, function, bound)[4], function)


@full_size
class Claims(Case):
    def test_every_back_end_has_one(self):
        claimed = set(re.findall(r'"([\w-]+)",\s+"([\w-]+)"', (ROOT / "harness/claims/table.c").read_text()))
        claimed |= {("sa", name) for name in re.findall(r'ON_DISK\("([\w-]+)"', (ROOT / "harness/claims/table.c").read_text())}
        for kind, name, time, _ in (row.split("\t") for row in self.out("list").splitlines()):
            if kind != "tree" and "O(" in time:
                self.assertIn((kind.replace("match", "mismatches"), name), claimed)

    def test_keyed_fails_without_its_budget(self):
        source = (ROOT / "impl/sa/keyed/sweep.c").read_text()
        self.assertIn("VISITS * count", source)
        self.write("sweep.c", source.replace("VISITS * count", "SIZE_MAX"))
        subprocess.run(["gcc", "-O2", "-fopenmp", "-D_GNU_SOURCE", "-DINDEX_BITS=32", f"-I{ROOT}/impl/include", f"-I{ROOT}/impl", "sweep.c",
                        *(ROOT / f"build/release/{part}.o" for part in ("cli", "explain", "harness", "library")), "-Wl,--allow-multiple-definition",
                        *"-ljansson -larchive -lz -lxxhash -ldivsufsort -ldivsufsort64 -ldl -lm -o unbudgeted".split()], cwd=self.folder, check=True)
        words = ["claims", "--backend", "keyed", "--input", "cat(random(256),50%,power(random(256),150))"]
        run = subprocess.run(["./unbudgeted", *words], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((run.returncode, run.stdout[:14]), (1, "fails\tsa\tkeyed"), run.stderr)
        self.assertRegex(self.out(*words), "^holds")
