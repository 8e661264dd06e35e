"""Counting, resuming, claims and comparing. No test here depends on how long anything takes."""
import contextlib
import copy
import fcntl
import json
import os
import random
import subprocess
from time import sleep

from support import PROGRAM, ROOT, Case, full_size, lengthy

SLOW_SORT = r"""
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
static const uint8_t *text; static int32_t length;
static int order(const void *a, const void *b) {
    int32_t i = *(const int32_t *)a, j = *(const int32_t *)b;
    int by_bytes = memcmp(text + i, text + j, length - (i > j ? i : j));
    return by_bytes ? by_bytes : j - i;
}
int mine(const uint8_t *t, int32_t *sa, int32_t n) {
    text = t, length = n;
    for (int32_t i = 0; i < n; i++) sa[i] = i;
    qsort(sa, n, sizeof *sa, order);
    for (volatile long waste = WASTE; waste > 0; waste--);
    return 0;
}
"""


def google(rows, **context):
    """A file as Google Benchmark writes it, from {name: times}."""
    return {"context": context, "benchmarks": [
        {"name": name, "run_name": name, "run_type": "iteration", "iterations": 9, "real_time": time, "cpu_time": time,
         "time_unit": "us"} for name, times in rows.items() for time in times]}


@contextlib.contextmanager
def full_pipe():
    """A descriptor on which a write waits for ever."""
    reader, writer = os.pipe()
    with open(reader, "rb"), open(writer, "wb", buffering=0) as pipe:
        pipe.write(bytes(fcntl.fcntl(writer, fcntl.F_GETPIPE_SZ)))
        yield pipe


class Comparing(Case):
    def compare(self, old, new, *more, status=0):
        return self.call("compare", self.write("old.json", json.dumps(old)), self.write("new.json", json.dumps(new)), *more,
                         status=status)

    def test_noise_passes_and_a_rise_fails(self):
        source = random.Random(5)

        def rows(slow=1):
            return google({f"BM_{k}": [source.gauss(100, 4) * (slow if k == 3 else 1) for _ in range(9)] for k in range(30)})
        for _ in range(20):
            self.compare(rows(), rows())
        out = self.compare(rows(), rows(1.25), status=1).out
        self.assertRegex(out, r"BM_3\ttime\t.*\tSLOWER")
        self.assertEqual(out.count("SLOWER"), 1)
        self.compare(rows(), rows(1.25), "--threshold", 40)
        self.assertIn("faster", self.compare(rows(1.25), rows()).out)

    def test_a_rise_must_be_significant(self):
        self.assertIn("not significant", self.compare(google({"a": [1, 5, 9, 2, 7]}), google({"a": [2, 8, 9, 1, 7]})).out)
        self.assertIn("too few repetitions", self.compare(google({"a": [1]}), google({"a": [1.5]})).err)

    def test_single_runs(self):
        def single(time):
            return google({"a": [time], "b": [7]})
        for time in (200, 10000):
            self.assertIn("SLOWER", self.compare(single(100), single(time), status=1).out)
        run = self.compare(single(100), single(150), "--markdown", "c.md")
        self.assertIn("+50.0%\tunsure", run.out)
        self.assertIn("--benchmark_repetitions=4", run.err)
        self.assertIn("0 regressions and 1 unsure", self.read("c.md").decode())
        self.compare(single(100), single(150), "--strict", status=1)
        self.compare(single(100), single(105), "--strict")
        self.compare(single(100), single(60), "--strict")

    def test_too_few_repetitions_for_that_many_rows(self):
        def rows(slow):
            return google({f"b{k}": [(100 + r) * (slow if k == 0 else 1) for r in range(3)] for k in range(40)})
        self.assertIn("unsure", self.compare(rows(1), rows(1.5)).out)
        self.compare(rows(1), rows(3), status=1)

    def test_an_outlier_does_not_clear_a_large_rise(self):
        self.assertIn("unsure", self.compare(google({"a": [1, 1, 1, 900]}), google({"a": [99, 99, 99, 99]}), "--strict", status=1).out)

    def test_aggregates(self):
        def aggregates(mean, deviation, count=10):
            return {"benchmarks": [{"name": f"a_{name}", "run_name": "a", "run_type": "aggregate", "aggregate_name": name,
                                    "repetitions": count, "real_time": time, "time_unit": "us"}
                                   for name, time in (("mean", mean), ("median", mean), ("stddev", deviation), ("cv", 0.1))]}
        self.assertIn("+30.0%\tSLOWER", self.compare(aggregates(100, 1), aggregates(130, 1), status=1).out)
        # Student's t with 18 degrees of freedom passes 5% at 1.734: here at a deviation of 38.7.
        self.compare(aggregates(100, 38.5), aggregates(130, 38.5), status=1)
        self.assertIn("not significant", self.compare(aggregates(100, 38.9), aggregates(130, 38.9)).out)
        self.compare(google({"a": range(95, 105)}), aggregates(130, 1), status=1)
        self.assertIn("unsure", self.compare(aggregates(100, 0, 1), aggregates(130, 0, 1)).out)
        useless = {"benchmarks": aggregates(100, 1)["benchmarks"][2:]}
        self.assertIn("no mean or median", self.compare(useless, useless, status=2).err)

    def test_benchmarks_that_share_a_name(self):
        for numbers in (lambda k, r: {"family_index": k}, lambda k, r: {"family_index": 0, "per_family_instance_index": k},
                        lambda k, r: {"repetition_index": r}):
            def file(first):
                return {"benchmarks": [{"name": "a", "real_time": time + r, **numbers(k, r)}
                                       for k, time in enumerate((first, 5000)) for r in range(10)]}
            run = self.compare(file(100), file(300), status=1)
            self.assertRegex(run.out, r"^a\t.*SLOWER\na #2\t.*same\n$")
            self.assertIn("matched by their order", run.err)

    def test_a_user_s_counters_change_nothing(self):
        for key in "rms big_o pace peak_bytes work_bytes kind metric skipped error_occurred aggregate_name".split():
            def file(time, counter):
                made = google({"a": range(time, time + 9)})
                for row in made["benchmarks"]:
                    row[key] = counter
                return made
            self.assertIn("SLOWER", self.compare(file(100, 100), file(1000, 1000), status=1).out, key)
            self.compare(file(100, 1), file(100, 1e9))

    def test_a_baseline_of_zero(self):
        self.assertIn("\t-\tSLOWER", self.compare(google({"a": [0] * 5}), google({"a": [9] * 5}), status=1).out)
        self.assertIn("\t-\tunsure", self.compare(google({"a": [0]}), google({"a": [9]})).out)
        self.assertIn("+0.0%\tsame", self.compare(google({"a": [0]}), google({"a": [0]})).out)

    def test_nothing_compared_is_an_error(self):
        file = {"benchmarks": [{"name": "a", "skipped": True}]}
        self.assertIn("nothing was compared", self.compare(file, file, status=2).err)

    def test_hyperfine(self):
        subprocess.run(["hyperfine", "-N", "-r", "6", "-n", "job", "true", "--export-json", "h.json"], cwd=self.folder, check=True,
                       capture_output=True)
        old, slow, broken = (self.json("h.json") for _ in range(3))
        times = old["results"][0]["times"]
        slow["results"][0]["times"] = [time + 2 * max(times) for time in times]
        broken["results"][0]["exit_codes"][2] = 1
        self.assertRegex(self.compare(old, old).out, "^job\ttime\t.*same")
        self.assertIn("SLOWER", self.compare(old, slow, status=1).out)
        self.assertIn("FAILED", self.compare(old, broken, status=1).out)
        self.compare(broken, broken)

    def test_a_slower_machine_is_no_regression(self):
        def paced(time, pace):
            file = google({"a": [time + k for k in range(7)]})
            for row in file["benchmarks"]:
                row.update(pace=pace, kind="sa", backend="mine")
            return file
        self.compare(paced(100, 50), paced(130, 65))
        self.compare(paced(100, 50), paced(130, 50), status=1)

    def test_lost_failed_larger_and_steeper(self):
        old = google({"a": [1], "b": [1]}, num_cpus=2)
        old["benchmarks"][0]["max_bytes_used"] = 1000
        old["benchmarks"].append({"name": "a_BigO", "run_name": "a", "aggregate_name": "BigO", "big_o": "N"})
        for index, key, value, verdict in ((1, "run_name", "c", "LOST"), (1, "skipped", True, "LOST"),
                                           (1, "error_occurred", True, "FAILED"), (0, "max_bytes_used", 1200, "LARGER"),
                                           (2, "big_o", "N^2", "WORSE")):
            new = copy.deepcopy(old)
            new["benchmarks"][index][key] = value
            self.assertIn(verdict, self.compare(old, new, status=1).out)
        self.assertIn("machines differ", self.compare(old, {**old, "context": {"num_cpus": 4}}).err)
        self.assertIn("holds no benchmarks", self.compare(google({}), old, status=2).err)

    def test_counters_that_are_not_numbers(self):
        file = google({'a "NaN" \\': [1, 2]})
        file["benchmarks"][0].update(rate=float("nan"), low=float("-inf"))
        self.assertIn('a "NaN" \\\\\ttime', self.compare(file, file).out)

    def test_the_other_formats(self):
        file = google({"a|<b>": [2, 3, 4]})
        self.compare(file, file, "--markdown", "c.md", "--action", "a.json")
        self.assertIn(r"| a\|&#60;b&#62; | time | 3000 ns | 3000 ns | +0.0% | same |", self.read("c.md").decode())
        self.assertEqual(self.json("a.json"), [{"name": "a|<b>", "unit": "ns", "value": 3000, "range": "± 1000"}])

    def test_hyperfines_memory_and_files_of_other_tools(self):
        def side(size):
            return {"results": [{"command": "x", "times": [1, 1], "memory_usage_byte": [size, size], "exit_codes": [0.0, 0.0]}]}
        self.assertIn("\t4000000 bytes resident\t40000000 bytes resident\t+900.0%\tLARGER", self.compare(side(4000000), side(40000000), status=1).out)
        for other in ({"benchmarks": [{"name": "x", "stats": {"mean": 1}}]}, {"results": [{"name": "x", "median(elapsed)": 1}]}, [{"name": "x"}]):
            self.assertIn("Google Benchmark and hyperfine", self.compare(other, other, status=2).err)

    def test_markdown_stays_short_with_the_worst_first_and_names_as_text(self):
        names = [f"@team <b>|https://example.invalid/{k}" for k in range(3000)]
        self.compare(google({name: [1] for name in names}), google({name: [3 + k] for k, name in enumerate(names)}), "--markdown", "m.md", status=1)
        text = self.read("m.md").decode()
        self.assertLess(len(text), 65000)
        self.assertRegex(text, r"---\|\n\| @\u2060team &#60;b&#62;\\\|https:\u2060//example.invalid/2999 \|")
        self.assertRegex(text, r"\d{4} rows and 0 warnings are left out")

    def test_results_of_format_1_open(self):
        stored = ROOT / "tests/fixtures/results-1.json"
        self.assertEqual(self.out("compare", stored, stored).count("\tsame\n"), 4)
        self.call("report", stored, "-o", "page")
        self.assertIn("| lcp | kasai | random | 1 | instructions | n |", self.read("page/README.md").decode())


class Measuring(Case):
    def count(self, waste, name):
        subprocess.run(["gcc", "-O2", "-shared", "-fPIC", f"-DWASTE={waste}", self.write("mine.c", SLOW_SORT), "-o", "mine.so"],
                       cwd=self.folder, check=True)
        self.call("bench", "--plugin", "./mine.so:mine", "--backend", "mine", "--no-peer", "--metric", "instructions",
                  "--sizes", "2^8..2^12", "-o", name)
        return [row["real_time"] for row in self.json(name)["benchmarks"] if "kind" in row]

    @full_size
    def test_counts_repeat_and_show_three_percent(self):
        counts = self.count(0, "old.json")
        self.assertEqual(self.count(0, "same.json"), counts)
        self.call("compare", "old.json", "same.json")
        more = self.count(int(counts[-1] * 0.03 / 6), "new.json")
        self.assertAlmostEqual(more[-1] / counts[-1], 1.03, delta=0.006)
        self.assertRegex(self.out("compare", "old.json", "new.json", status=1), r"/4096/threads:1\tinstructions.*SLOWER")
        self.count("(long)n*n", "square.json")
        self.assertRegex(self.out("compare", "old.json", "square.json", status=1), "class\tn log n\tn²\t-\tWORSE")

    @full_size
    def test_valgrind_s_failures_are_not_the_back_end_s(self):
        words = ["bench", "--no-peer", "--metric", "instructions", "--sizes", 100]
        self.write(".valgrindrc", "--leak-check=full\n")
        self.assertIn("instructions/symbol", self.out(*words, "--backend", "sais", env={"HOME": str(self.folder), "VALGRIND_OPTS": "--no-such"}))
        for when, status, shown in (("RUNNING_ON_VALGRIND", 2, "skipped\tValgrind could not run it"), ("1", 1, "FAILED\tcrash")):
            subprocess.run(["gcc", "-shared", "-fPIC", "-include", "valgrind/valgrind.h", f"-DWASTE=({when} ? __builtin_trap() : (void)0, 0)",
                            self.write("mine.c", SLOW_SORT), "-o", "mine.so"], cwd=self.folder, check=True)
            self.assertIn(shown, self.out(*words, "--plugin", "./mine.so:mine", "--backend", "mine", status=status))

    def test_a_command_is_timed_without_process(self):
        words = ["bench", "--backend", "command", "--sizes", 100, "--repetitions", 1, "--command"]
        self.assertRegex(self.out(*words, f"{PROGRAM} sa {{text}} -o {{out}}"), "sa/command/.*ns/symbol")
        self.refused("nothing was measured", *words, "sleep 60", "--timeout", 0.5)

    @full_size
    def test_google_s_compare_reads_our_files(self):
        self.call("bench", "--backend", "dc3", "--sizes", "2^8..2^10", "--repetitions", 3, "-o", "r.json")
        run = subprocess.run(["/usr/bin/python3", "/usr/share/benchmark/compare.py", "--no-color", "benchmarks", "r.json", "r.json"],
                             cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertRegex(run.stdout, r"sa/dc3/random/1024/threads:1_median +\+0.0000")

    @full_size
    @lengthy
    def test_lengthy_programs_of_known_cost_get_their_class(self):
        source = ROOT / "tests/subjects/known_costs.c"
        for function, growth in (("linear", "n"), ("after_a_long_start", "n"), ("changes_its_method", "n"), ("quadratic_while_small", "n"),
                                 ("a_quarter_logarithm", "n log n"), ("two_logarithms", "n log² n"), ("root", "n√n"), ("quadratic", "n²")):
            out = self.out("bench", "--kind", "lcp", "--source", f"{source}:{function}", "--cflags=-lm", "--backend", function, "--input", "unary",
                           "--metric", "instructions", "--sizes", "2^7..2^15")
            self.assertIn(f"_BigO\t{growth}\t", out, function)

    @full_size
    def test_claims_hold_and_can_fail(self):
        out = self.out("claims", "--kind", "lcp", "--backend", "kasai", "--input", "unary", "-o", "c.json")
        self.assertRegex(out, r"^holds\tlcp\tkasai\tunary\tlinear\tn\t")
        file = self.json("c.json")
        for row in file["benchmarks"]:
            if "n" in row:
                row["real_time"] *= row["n"].bit_length()
        self.assertIn("A claim fails: lcp by kasai", self.out("report", self.write("worse.json", json.dumps(file)), "-o", "page"))
        self.out("report", "c.json", "--svg-only", "-o", "plain")
        self.assertRegex(self.read("plain/README.md").decode(),
                         r"(?s)bounds hold\?.*\| the LCP array takes O\(n\) \| holds \|.*\[kasai\]\(lcp-unary-instructions.svg\)")
        self.assertEqual(sorted(path.name for path in (self.folder / "plain").iterdir()), ["README.md", "index.html", "lcp-unary-instructions.svg"])
        self.assertRegex(self.out("claims", "--kind", "search-build", "--backend", "scan"), "^weak\t")
        self.refused("no claim is about", "claims", "--kind", "nothing")

    def test_an_interrupted_run_resumes(self):
        words = ["bench", "--backend", "dc3", "--no-peer", "--input", "t", "--sizes", "2^6..2^13", "--repetitions", "3", "-o", "r.json"]

        def interrupt():
            """The run saves its first row, and then cannot print it."""
            with full_pipe() as pipe, subprocess.Popen([PROGRAM, *words], cwd=self.folder, stdout=pipe) as run:
                while not (self.folder / "r.json").exists() or self.json("r.json")["context"]["complete"]:
                    self.assertIsNone(run.poll())
                    sleep(0.01)
                run.kill()
            return self.json("r.json")["benchmarks"][0]

        self.write("t", os.urandom(1 << 13))
        first = interrupt()
        self.assertIn("going on after", self.call(*words).err)
        rows = [row for row in self.json("r.json")["benchmarks"] if "kind" in row]
        self.assertEqual((rows[0], len(rows)), (first, 8))
        first = interrupt()
        self.write("t", os.urandom(1 << 13))
        self.call(*words)
        self.assertNotEqual(self.json("r.json")["benchmarks"][0]["checksum"], first["checksum"])

    def test_whole_commands(self):
        out = self.out("bench", "--process", "--backend", "sais", "--sizes", 500, "--repetitions", 2, "-o", "r.json",
                       "--command", f"python3 {ROOT}/examples/command.py {{text}} {{out}}", "--command", "seq 0 499", status=1)
        self.assertRegex(out, r"sa/sais/.*ns/symbol.*\nsa/command/.*ns/symbol.*\nsa/command-2/.*FAILED")
        self.assertNotIn(str(ROOT), self.read("r.json").decode())
        self.refused("--process times", "bench", "--process", "--kind", "rmq")
