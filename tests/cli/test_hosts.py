"""Foreign code in a program of its own: its libraries, its threads, the tools that watch it, and its counts."""
import os
import resource
import shlex
import shutil
import sys
import xml.etree.ElementTree as ElementTree

from support import SUBJECTS, Case, details, full_size, lengthy, verdicts

PARALLEL = SUBJECTS / "parallel.c"


def place(comment):
    return f"parallel.c:{next(k for k, line in enumerate(PARALLEL.read_text().splitlines(), 1) if f'/* {comment} */' in line)}"


class Hosted(Case):
    def verify(self, function, *more, size=2, **options):
        return self.out("verify", "--source", f"{PARALLEL}:{function}", "--cflags", "-fopenmp", "--max-size", size, "--first", "--shrink", 0,
                        *more, **options)

    def assert_replays(self, out, fault):
        self.assertRegex(verdicts(out)[0][4], fault)
        self.assertRegex(verdicts(self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))[0][4], fault)

    def path_without(self, *programs):
        folder = self.folder / "bin"
        folder.mkdir()
        for name in set(os.listdir("/usr/bin")) - set(programs):
            (folder / name).symlink_to(f"/usr/bin/{name}")
        return {"PATH": str(folder)}


@full_size
class Libraries(Hosted):
    CALLER = "int divsufsort(const unsigned char *, int *, int);\nint f(const unsigned char *t, int *sa, int n) { return divsufsort(t, sa, n); }\n"

    def test_the_users_own_library_runs_and_a_missing_one_is_an_error(self):
        self.write("wrong.c", "int divsufsort(const unsigned char *t, int *sa, int n) { while (n--) sa[n] = n; return !t; }\n")
        self.write("f.c", self.CALLER)
        self.compile("wrong.c", "-Wl,-soname,libdivsufsort.so.3", name="libdivsufsort.so.3")
        link = ["./libdivsufsort.so.3", f"-Wl,-rpath,{self.folder}"]
        for code in (["--plugin", self.compile("f.c", *link) + ":f"], ["--source", "f.c:f", "--cflags", " ".join(link)]):
            self.assertIn("wrong-answer", self.out("verify", *code, "--max-size", 2, "--first", "--shrink", 0, status=1))
        self.refused("divsufsort", "verify", "--source", "f.c:f")
        self.refused("undefined symbol: divsufsort", "verify", "--plugin", self.compile("f.c") + ":f")

    def test_another_file_may_have_a_main(self):
        self.write("other.c", "int main(void) { return 9; }\n")
        self.assertIn("\tserial\t", self.out("list", "--source", f"{PARALLEL}:serial", "--cflags", "-fopenmp other.c"))

    def test_a_finding_outlives_a_folder_that_cannot_be_written(self):
        self.write("file", "")
        out = self.verify("wrong_on_eleven_threads", "--threads", 11, "--out", "file/below", status=1, env={"TMPDIR": str(self.folder)})
        self.assert_replays(out, "^wrong-answer")

    def test_an_interpreter_in_a_folder_with_a_space(self):
        (self.folder / "my env").mkdir()
        (self.folder / "my env/python").symlink_to(sys.executable)
        self.write("f.py", "def f(t): return sorted(range(len(t)), key=lambda i: t[i:])\n")
        self.assertIn("\tok\t", self.out("verify", "--source", "f.py:f", "--max-size", 2, env={"PYTHON": str(self.folder / "my env/python")}))

    def test_node_decides_what_is_a_module(self):
        sort = "t => [...t.keys()].sort((i, j) => Buffer.compare(t.subarray(i), t.subarray(j)))"
        self.write("script.js", f"const help = `\nimport this\nexport that`;\nconst f = {sort};\n")
        self.assertIn("\tok\t", self.out("verify", "--source", "script.js:f", "--max-size", 2))
        self.write("package.json", '{"type": "module"}')
        self.write("inner.js", f"export const f = {sort};")
        self.write("index.js", "/* one line */ export { f } from './inner.js';")
        self.assertIn("\tok\t", self.out("verify", "--source", "index.js:f", "--max-size", 2))

    def test_converting_an_array_is_not_timed(self):
        self.write("f.py", "import time\nclock = [0]\ntime.perf_counter_ns = lambda: clock[0]\n"
                           "class Array:\n    def __init__(self, items): self.items = items\n    def __len__(self): return len(self.items)\n"
                           "    def __iter__(self):\n        clock[0] += 10 ** 12\n        return iter(self.items)\n"
                           "def f(t):\n    clock[0] += 10 ** 8\n    return Array(sorted(range(len(t)), key=lambda i: t[i:]))\n")
        self.call("bench", "--source", "f.py:f", "--backend", "f", "--no-peer", "--sizes", 9, "--repetitions", 1, "-o", "b.json")
        self.assertAlmostEqual(self.json("b.json")["benchmarks"][0]["real_time"], 1e8, delta=1)

    @lengthy
    def test_lengthy_the_users_compiler_builds_for_each_command(self):
        self.write("f.cpp", "#include <algorithm>\n#include <ranges>\n#include <string>\n#include <vector>\n"
                            "std::vector<int> f(const std::string &s) {\n    auto all = std::views::iota(0, int(s.size())) | std::views::reverse;\n"
                            "    std::vector<int> sa(all.begin(), all.end());\n"
                            "    std::ranges::sort(sa, {}, [&](int i) { return std::string_view(s).substr(i); });\n    return sa;\n}\n")
        out = self.out("fuzz", "--source", "f.cpp:f", "--seconds", 2, "--contract", "max=99",
                       env={"LSAN_OPTIONS": "verbosity=0", "MSAN_OPTIONS": "verbosity=0"})
        self.assertGreater(int(verdicts(out)[0][3]), 20)
        self.assertIn("\tok\t", self.verify("serial", env={"CC": "clang"}))
        self.write("other.c", "int other(void) { return 1; }\n")
        self.assertIn("instructions/symbol", self.out("bench", "--source", f"{PARALLEL}:serial", "--cflags", "-fopenmp other.c", "--backend", "serial",
                                                      "--no-peer", "--metric", "instructions", "--sizes", 99, env={"CC": "clang"}))


@full_size
class Threads(Hosted):
    def test_a_given_text_gets_teams_too(self):
        self.write("f.c", "#include <omp.h>\nint f(const unsigned char *t, int *sa, int n) {\n"
                          "    for (int i = 0; i < n; i++) sa[i] = omp_get_max_threads() == 16 ? i : n - 1 - i;\n    return !t;\n}\n")
        out = self.out("verify", self.write("text", "aaa"), "--source", "f.c:f", "--cflags", "-fopenmp", "--shrink", 0, status=1)
        self.assertIn("threads 16", details(out, "settings")[0])

    def test_each_count_reaches_the_code_and_replays(self):
        out = self.verify("wrong_on_eleven_threads", status=1)
        self.assertEqual(details(out, "settings"), ["width 32, threads 11"])
        self.assert_replays(out, "^wrong-answer")

    def test_a_team_may_be_smaller_than_was_asked_for(self):
        out = self.verify("counts_on_its_whole_team", status=1)
        self.assertEqual(details(out, "settings"), ["width 32, threads 2, of which OpenMP grants 1"])
        self.assert_replays(out, "^error")

    def test_a_rows_threads_are_those_that_ran(self):
        self.call("bench", "--source", f"{PARALLEL}:logs_its_threads", "--cflags", "-fopenmp", "--backend", "logs_its_threads", "--no-peer",
                  "--sizes", "16K", "--threads", "1,3", "--repetitions", 1, env={"OMP_NUM_THREADS": "2", "OMP_THREAD_LIMIT": "2"})
        self.assertEqual(set(self.read("threads").decode().splitlines()), {"1 1", "3 3"})

    def test_dropped_pragmas_are_told_in_every_format(self):
        self.write("f.c", "int f(const unsigned char *t, int *sa, int n) {\n#pragma omp parallel for\nfor (int i = 0; i < n; i++) sa[i] = !t; return 0; }\n")
        out = self.out("verify", "--source", "f.c:f", "--max-size", 1, "--json", "v.json", "--junit", "v.xml")
        for said in (verdicts(out)[0][4], self.json("v.json")["verdicts"][0]["remarks"][0],
                     ElementTree.fromstring(self.read("v.xml")).findtext(".//system-out"),
                     self.call("bench", "--source", "f.c:f", "--backend", "f", "--sizes", 1, "--repetitions", 1).err):
            self.assertIn("-fopenmp", said)

    @lengthy
    def test_lengthy_threads_meet_inputs_past_the_cut_offs(self):
        self.write("f.c", f'#include "{PARALLEL}"\n#include <divsufsort.h>\n'
                          "int f(const uint8_t *t, int32_t *sa, int32_t n) { return n < 65536 || sysconf(_SC_NPROCESSORS_ONLN) != 13 ? "
                          "divsufsort(t, sa, n) : 1; }\n")
        out = self.out("verify", "--source", "f.c:f", "--cflags", "-fopenmp -ldivsufsort", "--max-size", 70001, "--first", "--shrink", 0, status=1)
        self.assertEqual(details(out, "settings"), ["width 32, threads 13"])

    @lengthy
    def test_lengthy_the_fuzzer_varies_the_team(self):
        for function in ("wrong_on_eleven_threads", "counts_on_its_whole_team"):
            out = self.until_found("fuzz", "--source", f"{PARALLEL}:{function}", "--cflags", "-fopenmp", "--contract", "max=99", "--first",
                                   "--out", function, seconds=20)
            self.call(*shlex.split(details(out, "replay")[0])[1:], status=1)


@full_size
class Tools(Hosted):
    def test_a_race_has_its_line(self):
        self.assert_replays(self.verify("races", status=1), f"^race: .* at {place('the race')}$")

    def test_a_read_of_unwritten_memory_has_its_line(self):
        self.assertRegex(verdicts(self.verify("reads_unwritten", "--contract", "allow=race", status=1))[0][4], f"^uninitialized: .* at {place('the read')}$")

    @lengthy
    def test_lengthy_right_parallel_code_gets_no_alarm(self):
        self.assertEqual(verdicts(self.verify("uses_all_of_openmp", "--strict", size=300))[0][2::2], ["ok", ""])
        self.write("f.cpp", "#include <algorithm>\n#include <atomic>\n#include <string>\n#include <thread>\n#include <vector>\n"
                            "std::vector<int> f(const std::string &s) {\n    std::vector<int> sa(s.size());\n    std::atomic<size_t> next{0};\n"
                            "    std::vector<std::thread> team;\n    for (unsigned t = 0; t < std::thread::hardware_concurrency(); t++)\n"
                            "        team.emplace_back([&] { for (size_t i; (i = next++) < s.size();) sa[i] = int(i); });\n"
                            "    for (auto &t : team) t.join();\n"
                            "    std::sort(sa.begin(), sa.end(), [&](int a, int b) { return s.compare(a, -1, s, b) < 0; });\n    return sa;\n}\n")
        self.assertEqual(verdicts(self.out("verify", "--source", "f.cpp:f", "--max-size", 9, "--strict"))[0][2::2], ["ok", ""])
        self.write("g.cpp", self.read("f.cpp").replace(b"std::atomic<size_t> next{0}", b"size_t next = 0, seen = 0").replace(
            b"for (size_t i; (i = next++) < s.size();) sa[i] = int(i);", b"seen++;").replace(
            b"    std::sort", b"    for (int &i : sa) i = int(next++);\n    std::sort"))
        self.assertIn("race: data race at g.cpp:", self.out("verify", "--source", "g.cpp:f", "--max-size", 2, "--shrink", 0, status=1))

    @lengthy
    def test_lengthy_races_may_be_allowed_and_need_no_openmp(self):
        self.assertIn(place("the race of two pthreads"), self.verify("races_without_openmp", status=1))
        self.assertIn("\tok\t", self.verify("races", "--contract", "allow=race", "--strict"))
        self.assertIn("\tok\t", self.verify("waits_on_a_volatile_bool", "--contract", "allow=race", "--strict"))
        self.write("text", "banana")
        self.assertIn("race: ", self.verify("races", "text", status=1))

    @lengthy
    def test_lengthy_a_leak_is_a_note_and_with_strict_a_fault(self):
        leak = f"leak: it never frees memory that was allocated at {place('the leak')}"
        self.assertEqual(verdicts(self.verify("leaks"))[0][2::2], ["ok", leak])
        self.assert_replays(self.verify("leaks", "--strict", status=1), leak)
        self.assertEqual(verdicts(self.verify("leaks", "--strict", "--contract", "allow=leak"))[0][2::2], ["ok", ""])

    @lengthy
    def test_lengthy_what_could_not_be_checked_is_said(self):
        (row,) = verdicts(self.verify("races", "--json", "v.json", env=self.path_without("valgrind", "clang")))
        self.assertEqual(row[2], "incomplete")
        self.assertRegex(row[4], "not checked for races .*clang.*not checked for unwritten memory and leaks .*Valgrind")
        self.assertEqual(len(self.json("v.json")["verdicts"][0]["unchecked"]), 2)
        limit = (8 << 30, 8 << 30)
        out = self.verify("serial", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, limit))
        self.assertRegex(out, "\tincomplete\t.*not checked by ASan")
        plugin = self.compile(PARALLEL, "-fopenmp") + ":races"
        self.assertIn("races were not looked for", self.out("verify", "--plugin", plugin, "--max-size", 2))
        finding = shlex.split(details(self.verify("races", status=1), "replay")[0])[3]
        self.assertIn("\tskipped\t", self.out("verify", "--replay", finding, "--plugin", plugin, status=2))

    @lengthy
    def test_lengthy_parallel_code_that_is_already_built_gets_a_note_and_no_alarm(self):
        self.compile(PARALLEL, "-fopenmp", "-c", name="built.o")
        self.write("f.c", "int uses_all_of_openmp(const unsigned char *, int *, int);\n"
                          "int f(const unsigned char *t, int *sa, int n) { return uses_all_of_openmp(t, sa, n); }\n")
        for library, verdict, note in (("-fopenmp", "ok", "objects and libraries that it links"), ("-lgomp", "incomplete", "it links libgomp")):
            (row,) = verdicts(self.out("verify", "--source", "f.c:f", "--cflags", f"built.o {library}", "--max-size", 2))
            self.assertEqual(row[2], verdict)
            self.assertIn(note, row[4])

    @lengthy
    def test_lengthy_a_hang_that_the_sanitizers_make_is_no_fault(self):
        (row,) = verdicts(self.verify("hangs_only_under_asan", "--timeout", 8))
        self.assertEqual(row[2], "incomplete")
        self.assertIn("finish only without them", row[4])


@full_size
class Counts(Hosted):
    def count(self, *functions, threads="1", **options):
        self.call("bench", *(f"--source={PARALLEL}:{function}" for function in functions), "--cflags", "-fopenmp", "--backend", ",".join(functions),
                  "--no-peer", "--metric", "instructions", "--sizes", 10, "--threads", threads, "-o", "b.json", **options)
        return [row for row in self.json("b.json")["benchmarks"] if "kind" in row]

    def test_a_childs_work_is_counted_once(self):
        child, alone, left = self.count("works_in_a_child", "works_alone", "leaves_a_child_running")
        self.assertAlmostEqual(child["real_time"] / alone["real_time"], 1, delta=0.01)
        self.assertIn("child process", left["skip_message"])

    @lengthy
    def test_lengthy_counts_repeat_and_show_the_serial_part(self):
        functions = "shares_dynamically", "is_half_serial", "leaves_all_to_one_thread"
        first = self.count(*functions, threads="4", env={"OMP_WAIT_POLICY": "active"})
        shutil.move(self.folder / "b.json", self.folder / "a.json")
        for row, again, span in zip(first, self.count(*functions, threads="4"), (1 / 4, 1 / 2 + 1 / 8, 1)):
            self.assertAlmostEqual(row["real_time"] / again["real_time"], 1, delta=0.001)
            self.assertAlmostEqual(row["span"] / row["real_time"], span, delta=0.02)
        report = self.out("report", "a.json", "-o", "report")
        self.assertRegex(report, r"is_half_serial\S*\s+(49|50)\.\d%\s+1\.3\dx")
        self.assertIn(", estimate", self.read("report/sa-random-cores.svg").decode())
