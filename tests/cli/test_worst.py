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
        out = self.until_found("worst", "--plugin", self.compile(SORTERS) + ":slow_on_repeats", "--bound", "n log n", "--out", "found", seconds=6)
        kind, backend, _, exponent, family = out.splitlines()[0].split("\t")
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
        out = self.until_found("audit", "--plugin", self.compile(SORTERS) + ":wrong_at_7_and_4096", "-o", "page", seconds=6)
        self.assertIn("is WRONG", out)
        self.assertIn(b"is WRONG", self.read("page/index.html"))
        self.assertFalse((self.folder / "page/bench.json").exists())

    def test_an_audit_builds_once_and_names_a_saved_finding(self):
        self.write("mine.py", "def f(text):\n    return list(range(len(text)))\n")
        self.call("verify", "--source", "mine.py:f", "--first", "--shrink", 0, "--out", "kept/old", status=1)
        self.write("suffixlab.ini", "[mine]\nsource = mine.py:f\nbuild = echo >> built\nfindings = kept\nfirst = yes\n")
        out = self.out("audit", "-o", "a\tb", status=1)
        place = re.search(r"mine is WRONG.* The input is in (kept/old/\S+), where it was saved earlier", out)
        self.assertTrue(place and (self.folder / place[1]).is_file(), out)
        self.assertEqual(self.read("built"), b"\n")
        self.assertIn(b"FAILED", self.read("a\tb/verify.log"))
        self.refused("not a folder of saved findings", "audit", "--findings", "missing", "-o", "page")

    def test_an_audit_tells_of_each_part_that_died(self):
        out = self.out("audit", "--backend", "sais", "--seed", "none", "-o", "page", status=3)
        for part in ("verify", "fuzz", "worst", "bench"):
            self.assertRegex(out, f"NOT CHECKED: {part} could not be run; {part}.log ends with .*--seed")
            self.assertIn(b"--seed", self.read(f"page/{part}.log"))

    @lengthy
    def test_lengthy_an_audit_of_right_code(self):
        out = self.out("audit", "--kind", "rmq", "--backend", "sparse", "--seconds", 6, "-o", "page")
        for said in ("right on all", "no fault in", "families tried", "ns a query"):
            self.assertIn(said, out)
            self.assertIn(said.encode(), self.read("page/index.html"))

    @lengthy
    def test_lengthy_an_audit_tells_of_a_blow_up_first(self):
        out = self.until_found("audit", "--source", f"{SORTERS}:slow_on_repeats", "--bound", "n log n", "-o", "page", seconds=20)
        self.assertRegex(out.splitlines()[0], "n².*BREAKS")
        self.assertRegex(self.read("page/index.html").decode(), "(?s)<nav>.*<img.*<table")


@full_size
@lengthy
class Planted(Case):
    """Each cost is hidden from the named families."""

    def words(self, kind, function, bound):
        return "worst", "--kind", kind, "--source", f"{COSTLY}:{function}" if function else COSTLY, "--cflags=-ldivsufsort", "--bound", bound

    def worst(self, *subject):
        return verdicts(self.until_found(*self.words(*subject), seconds=15))[0]

    def test_lengthy_behind_a_guard(self):
        family = self.worst("sa", "sorter_behind_a_guard", "n log n")[4]
        self.call("bench", "--source", f"{COSTLY}:sorter_behind_a_guard", "--cflags=-ldivsufsort", "--backend", "sorter_behind_a_guard", "--no-peer",
                  "--metric", "instructions", "--input", family, "--sizes", "2^12..2^16", "-o", "r.json")
        self.assertGreater(max(row.get("exponent", 0) for row in self.json("r.json")["benchmarks"]), 1.4)

    def test_lengthy_no_alarm_without_the_cost(self):
        out = self.out(*self.words("sa", "sound_sorter", "n log n"), "--seconds", 20)
        self.assertLess(float(verdicts(out)[0][3]), 1.3)

    def test_lengthy_each_kind(self):
        for kind, function, bound in (("sa", "sorter_rescans_runs", "n log n"), ("lcp", "lcp_forgets_high_bytes", "n"),
                                      ("rmq", "rmq_mistrusts_zero", "1"), ("rmq-build", "rmq_restarts_stack", "n"),
                                      ("lca", "lca_ignores_wide_nodes", "log n"), ("search", None, "log n")):
            self.assertIn("(", self.worst(kind, function, bound)[4], function)


@full_size
class Claims(Case):
    def test_every_back_end_has_one(self):
        claimed = {tuple(row[:2]) for row in verdicts(self.out("claims", "--list"))}
        for kind, name, time, _ in (row.split("\t") for row in self.out("list").splitlines()):
            if kind != "tree" and "O(" in time:
                self.assertIn((kind.replace("match", "mismatches"), name), claimed)

    def test_keyed_fails_without_its_budget(self):
        words = ["claims", "--backend", "keyed", "--input", "cat(random(256),75%,power(random(256),150))"]
        run = subprocess.run([ROOT / "build/unbudgeted/suffixlab", *words], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((run.returncode, run.stdout[:14]), (1, "fails\tsa\tkeyed"), run.stderr)
        self.assertRegex(self.out(*words), r"^(holds|weak)\t.*\tlinear\tn\t")
