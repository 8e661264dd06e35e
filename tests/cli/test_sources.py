"""--source and --contract: code as people write it."""
import re
import shlex
import subprocess

from support import AMPLE, PROGRAM, ROOT, SUBJECTS, UNHURRIED, Case, details, doubling, full_size, lengthy, verdicts


class Judged(Case):
    file = ""

    def verify(self, function, *more, status=0, size=6):
        return self.out("verify", "--source", f"{SUBJECTS / self.file}:{function}", "--max-size", size, *more, status=status)

    def assert_passes(self, function, *more, size=6):
        (row,) = verdicts(self.verify(function, *more, size=size))
        self.assertEqual(row[2], "ok", function)
        self.assertGreater(int(row[3]), 150, function)

    def convict(self, function, fault, *more, size=6):
        out = self.verify(function, "--first", *more, status=1, size=size)
        self.assertRegex(verdicts(out)[0][4], fault)
        return out

    def assert_needs(self, contract, function, *more, size=6):
        """It fails without the contract, is told so, and passes with it."""
        self.assertEqual(details(self.convict(function, ".", *more), "hint"), [f"it does not show with --contract {contract}"])
        self.assert_passes(function, "--contract", shlex.split(contract)[0], *more, size=size)


@full_size
class C(Judged):
    file = "contracts.c"

    def test_each_finding_names_its_contract(self):
        out = self.verify("wants_a_c_string", status=1, size=1)
        self.assertEqual([hint.split()[-1] for hint in details(out, "hint")], ["min=1", "symbols=1-255,min=1"])
        self.assert_passes("wants_a_c_string", "--contract", "symbols=1-255,min=1", size=600)

    def test_a_contract_hides_no_other_fault(self):
        out = self.convict("aborts_on_empty_and_ignores_high_bit", "wrong-answer", "--contract", "symbols=1-255,min=1")
        self.assertRegex(details(out, "text")[0], r"\\x[89a-f]")

    def test_conventions(self):
        self.assert_needs("padding=3", "reads_three_zeros")
        self.assert_needs("base=1", "counts_from_one")
        self.assert_needs("lcp=next", "lcp_with_next_row", "--kind", "lcp")
        self.assert_needs("ties=any", "last_minimum", "--kind", "rmq", size=40)
        self.assert_passes("scan", "--kind", "locate")

    def test_a_terminator_for_a_plugin(self):
        words = ["verify", "--plugin", self.compile(SUBJECTS / self.file) + ":wants_a_dollar", "--max-size", 600]
        self.assertIn("--contract 'terminator=$'", self.out(*words, "--first", "--contract", "min=1", status=1).replace("min=1,", ""))
        self.assertIn("\tok\t", self.out(*words, "--contract", "terminator=$"))

    def test_a_finding_shows_what_the_code_saw_and_keeps_its_contract(self):
        out = self.convict("wrong_at_7_and_4096", "wrong-answer", "--contract", "symbols=ACGT,terminator=$,max=9", size=99)
        self.assertEqual(details(out, "text"), ['"AAAAAA$" (length 7)'])
        replay = shlex.split(details(out, "replay")[0])[1:-2]
        self.assertIn("contract\tsymbols=A+C+G+T,max=9,terminator=$", self.out(*replay, status=1))

    def test_sanitizers_name_the_line(self):
        line = self.overrun()
        out = self.convict("overruns_the_heap", f"^out-of-bounds: heap-buffer-overflow: a write of size 1 at contracts.c:{line}$")
        self.assertIn(f"contracts.c:{line}", self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))
        self.convict("overflows_an_int", r"^undefined-behaviour: .*signed integer overflow.* at contracts.c:\d+$")
        self.name_the_line_in_a_plugin("verify")

    @lengthy
    def test_lengthy_a_campaign_on_a_sanitized_plugin(self):
        self.name_the_line_in_a_plugin("fuzz", "--seconds", AMPLE)

    def name_the_line_in_a_plugin(self, *words):
        plugin = self.compile(SUBJECTS / self.file, "-g", "-fsanitize=address") + ":overruns_the_heap"
        self.assertIn(f"contracts.c:{self.overrun()}", self.out(*words, "--plugin", plugin, "--first", status=1))

    def overrun(self):
        return 1 + next(k for k, text in enumerate((SUBJECTS / self.file).read_text().splitlines()) if "the overrun" in text)

    def test_a_stack_overflow_is_called_that_and_is_not_the_sanitizer_s(self):
        self.write("t", "abcde")
        self.convict("recurses_without_end", "^stack-overflow: stack overflow at contracts.c", "t", "--shrink", 0)
        self.assertIn("stack overflow", self.out("verify", "t", "--plugin", self.compile(SUBJECTS / self.file) + ":recurses_without_end", status=1))
        sanitized = self.compile(SUBJECTS / self.file, "-O1", "-fsanitize=address,undefined") + ":recurses_32000_deep"
        self.assertIn("stack overflow", self.out("verify", "t", "--plugin", sanitized, "--shrink", 0, status=1))
        self.assertIn("\tincomplete\t1", self.verify("recurses_32000_deep", "t"))

    def test_our_own_code_never_passes_in_its_place_under_a_sanitizer(self):
        self.write("p.c", "int divsufsort(const char *t, int *sa, int n) { while (n--) sa[n] = n; return 0; }\n"
                          "int mine(const char *t, int *sa, int n) { return divsufsort(t, sa, n); }")
        self.call("verify", "--plugin", self.compile("p.c", "-fsanitize=address") + ":mine", "--first", "--shrink", 0, status=1)
        self.call("fuzz", "--plugin", self.compile("p.c") + ":mine", "--first", "--seconds", AMPLE, status=1)

    def test_it_never_runs_in_the_place_of_ours_of_the_same_name(self):
        rows = verdicts(self.verify("scan", "--kind", "locate", "--backend", "auto", size=2))
        self.assertEqual([row[1:3] for row in rows], [["auto", "ok"], ["scan", "ok"]])

    def test_descriptors_and_flags(self):
        self.assertIn("rmq\tsegment-tree\tok", self.out("verify", "--source", ROOT / "examples/rmq_plugin.c", "--max-size", 4))
        self.write("p.c", f'#include "{SUBJECTS}/sorters.c"\nstatic int f(const uint8_t *t, int *sa, int n) {{ return CALL(t, sa, n); }}\nint main() {{}}')
        self.call("verify", "--source", "p.c:f", "--cflags", "-DCALL='slow_on_repeats'", "--max-size", 2)

    def test_mistakes(self):
        self.assertIn("p.c:1:9: error", self.refused("does not compile", "verify", "--source", self.write("p.c", "int f = ;") + ":f").err)
        self.refused("has no form for", "verify", "--source", self.write("p.c", "int f(char *t, short *sa, int n) { return 0; }") + ":f")
        self.refused("‘g’", "verify", "--source", "p.c:g", env={"LC_ALL": "C.UTF-8"})
        self.refused("no such file", "verify", "--source", "none.c:f")
        self.refused("another language --adapter", "verify", "--source", self.write("p.rb", "") + ":f")
        self.refused("cannot be both", "verify", "--source", "p.c:f", "--kind", "sa,rmq")
        for terms in ("base=2", "symbols=z-a", "symbols=256", "min=9,max=3", "terminator=z,symbols=a-y", "text=str", "values=5..1", "size=3"):
            self.refused("contract", "verify", "--command", "true", "--contract", terms)

    def test_bench_and_fuzz(self):
        source = ["--source", f"{SUBJECTS / self.file}:wants_a_dollar", "--contract", "terminator=$,max=100"]
        out = self.out("bench", *source, "--backend", "sais", "--input", "random:sigma=256", "--sizes", "99,200", "--repetitions", 1)
        self.assertRegex(out, r"(?s)wants_a_dollar/[^\t]*/99/[^\n]*ns/symbol.*sais/[^\t]*/200/[^\n]*ns/symbol.*outside the contract")
        self.assertIn("instructions/symbol", self.out("bench", *source, "--backend", "wants_a_dollar", "--no-peer", "--sizes", 99, "--metric", "instructions"))
        row = self.out("fuzz", *source, "--seconds", 1).split("\t")
        self.assertEqual(row[1], "ok")
        self.assertIn(int(row[3]), range(5, 200), "the edges are the source's, and not ours")


@full_size
class Cxx(Judged):
    file = "cxx/classes.cpp"

    def test_strings_classes_and_closures(self):
        self.assert_passes("with_terminator")
        self.assert_passes("Minimum<int>", "--kind", "rmq", "--contract", "range=half-open,answer=value", size=40)
        self.assert_passes("climbing", "--kind", "lca")


class Python(Judged):
    file = "scripts.py"

    def test_each_kind(self):
        self.assert_passes("with_terminator", size=300)
        self.assert_passes("locate", "--kind", "locate")
        self.assert_needs("lcp=next", "lcp_with_next_row", "--kind", "lcp")
        self.assert_needs("range=half-open,answer=value", "Minimum", "--kind", "rmq", size=40)
        self.assert_needs("base=1", "lca_from_one", "--kind", "lca")

    def test_the_steps_up_to_a_size_are_not_counted(self):
        """Less memory makes verify approach a size in more steps."""
        tight, roomy = (verdicts(self.verify("with_terminator", "--memory", memory, size=5000))[0] for memory in ("256M", "64G"))
        self.assertEqual(tight[2:4], ["ok", roomy[3]])

    def test_what_it_prints_stays_in_the_log(self):
        run = self.call("verify", "--source", f"{SUBJECTS / self.file}:wants_letters", "--contract", "symbols=a-z,text=str", "--max-size", 600)
        self.assertNotIn("talking", run.out + run.err)
        self.assertGreater(int(verdicts(run.out)[0][3]), 3000)

    def test_findings(self):
        self.assertRegex(details(self.convict("appends_a_dollar", "wrong-answer"), "text")[0], r"\(length 2\)")
        output = details(self.convict("fails_at_three", r"^exception: ZeroDivisionError.* at scripts.py:\d+$"), "output")
        self.assertEqual(output[:2], ["about to divide", "Traceback (most recent call last):"])
        self.assertNotIn("adapter", "".join(output))
        self.convict("takes_200_megabytes", "^memory", "--memory", "190M", "--shrink", 0)
        self.convict("gives_none", "wrong-answer: it gave None in place of a list")
        self.convict("wraps_at_32_bits", "wrong-answer")
        self.convict("locates_only_the_first", "wrong-answer", "--kind", "locate")
        self.convict("recursive_lca", "^stack-overflow: stack overflow", self.write("t", "a" * 3000), "--kind", "lca", "--shrink", 0, size=3000)

    def test_it_goes_on_after_a_death_or_a_hang(self):
        for function, fault in (("dies_at_three", "crash: the interpreter is gone"), ("sleeps_at_three", "hang")):
            for seconds in doubling(1):
                (row,) = verdicts(self.verify(function, "--timeout", seconds, "--shrink", 0, "--seconds", seconds, status=1, size=4))
                if fault in row[4] and int(row[3]) > 20:
                    break
            self.assertIn(fault, row[4])
            self.assertGreater(int(row[3]), 20)

    def test_mistakes(self):
        source = f"{SUBJECTS / self.file}"
        self.refused("no attribute 'absent'", "verify", "--source", f"{source}:absent")
        self.refused("name its function", "verify", "--source", source)
        self.refused("SyntaxError", "verify", "--source", self.write("p.py", "def f(:") + ":f")
        self.refused("needs python3, which was not found", "verify", "--source", f"{source}:sort", env={"PATH": "/nowhere"})
        self.refused("counted for C, C++ and Rust", "bench", "--source", f"{source}:sort", "--metric", "instructions")

    def test_bench_keeps_building_apart_from_querying(self):
        def nanoseconds(kind):
            self.call("bench", "--kind", kind, "--source", f"{SUBJECTS / self.file}:slow_to_build", "--backend", "slow_to_build",
                      "--input", "random:queries=1", "--sizes", 2, "--repetitions", 3, "-o", "r.json")
            return [row["real_time"] for row in self.json("r.json")["benchmarks"] if row["run_type"] == "iteration"]
        day = 24 * 3600e9
        self.assertLess(max(nanoseconds("rmq")), day)
        self.assertGreaterEqual(min(nanoseconds("rmq-build")), day)

    @full_size
    def test_fuzz(self):
        out = self.out("fuzz", "--source", f"{SUBJECTS / self.file}:locates_only_the_first", "--kind", "locate", "--first", "--seconds", AMPLE, status=1)
        self.call(*shlex.split(details(out, "replay")[0])[1:], status=1)

    def test_the_adapter_in_the_manual(self):
        self.write("adapter.pl", re.search(r"```perl\n(.*?)```", (ROOT / "docs/adapters.md").read_text(), re.S)[1])
        self.write("mine.pl", "sub by_text { my ($t) = @_; sort { substr($t, $a) cmp substr($t, $b) } 0 .. length($t) - 1 }\n1;")
        self.assertIn("\tok\t", self.out("verify", "--source", "./mine.pl:by_text", "--adapter", "perl adapter.pl", "--max-size", 8))


class JavaScript(Judged):
    file = "scripts.js"

    def test_each_kind(self):
        self.assert_passes("sort")
        self.assert_passes("lcp", "--kind", "lcp")
        self.assert_passes("Minimum", "--kind", "rmq", size=40)
        self.assert_passes("lca", "--kind", "lca")
        self.assert_passes("locate", "--kind", "locate", "--contract", "text=str")

    def test_findings(self):
        self.assertEqual(details(self.convict("sortsByFirstSymbol", "wrong-answer"), "text"), ['"aa" (length 2)'])
        self.convict("throwsAtThree", r"^exception: TypeError.* at scripts.js:\d+$")
        self.refused("has no function absent", "verify", "--source", f"{SUBJECTS / self.file}:absent")

    def test_modules(self):
        body = (SUBJECTS / self.file).read_text()
        for name, ending in (("a.js", "module.exports = sort;"), ("b.js", "export default sort;"), ("c.mjs", "export { sort };")):
            self.assertIn("\tok\t", self.out("verify", "--source", self.write(name, body + ending) + ":sort", "--max-size", 2))


class Commands(Case):
    def test_a_command_that_counts_from_one(self):
        command = f"(echo $(($(wc -c < {{text}}) + 1)); {shlex.quote(PROGRAM)} sa {{text}} | awk '{{print $1 + 1}}') > {{out}}"
        self.write("t", "banana")
        self.call("verify", "t", "--command", command, "--contract", "base=1")
        self.call("bench", "--process", "--command", command, "--contract", "base=1", "--backend", "command", "--input", "t", "--repetitions", 1)


class Manual(Case):
    def test_the_walk_from_a_file_to_a_finding(self):
        page = (ROOT / "docs/plugins.md").read_text()
        self.write("mine.py", re.search(r"```python\n(.*?)```", page, re.S)[1])
        steps = re.findall(r"^\$ (suffixlab verify .*)\n((?:(?!\$ |```).*\n)*)", page, re.M)
        self.assertGreater(len(steps), 1)
        for command, output in steps:
            run = subprocess.run(["suffixlab", *shlex.split(command)[1:], *UNHURRIED], executable=PROGRAM, cwd=self.folder, capture_output=True,
                                 text=True)
            self.assertEqual(run.stdout, output, command)
