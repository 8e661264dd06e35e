"""The tools that watch foreign code raise no false alarm and leave no silent gap, and a verdict says how far it reaches."""
import os
import pty
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree

from support import AMPLE, PROGRAM, SUBJECTS, Case, full_size, lengthy, verdicts

LOCKS = SUBJECTS / "locks.c"
SORT = ("#include <string.h>\nstatic int sort(const unsigned char *t, int *sa, int n) {\n"
        "    for (int i = 0, k; i < n; sa[k] = i++) for (k = i; k && memcmp(t + sa[k - 1], t + i, n - i) >= 0; k--) sa[k] = sa[k - 1];\n"
        "    return 0;\n}\n")
PLAIN = SORT + "int f(const unsigned char *t, int *sa, int n) { return sort(t, sa, n); }\n"
MISSED = "missed a fault that was made to test it"


class Tools(Case):
    def verdict(self, source, *more, text="banana", **options):
        """On one short text, which each build and tool gets."""
        self.write("text", text)
        return verdicts(self.out("verify", "text", "--source", source, "--first", "--shrink", 0, "--json", "v.json", *more, **options))[0][2::2]

    def scope(self, name="v.json"):
        return self.json(name)["verdicts"][0].get("scope")


@full_size
class Races(Tools):
    def assert_only_the_race_is_found(self, compiler):
        self.assertEqual(self.verdict(f"{LOCKS}:locks", env={"CC": compiler}), ["ok", ""])
        self.assertIn("ThreadSanitizer", self.scope()["tools"])
        line = next(k for k, text in enumerate(LOCKS.read_text().splitlines(), 1) if "/* the race */" in text)
        self.assertEqual(self.verdict(f"{LOCKS}:races", env={"CC": compiler}, status=1)[1], f"race: data race at locks.c:{line}")
        self.assertIsNone(self.scope())

    def test_the_locks_of_c11_order_threads(self):
        self.assert_only_the_race_is_found("gcc")

    @lengthy
    def test_lengthy_the_locks_of_c11_order_threads_with_clang(self):
        self.assert_only_the_race_is_found("clang")

    @lengthy
    def test_lengthy_locks_with_a_clock_order_threads(self):
        self.write("f.cpp", SORT + """#include <mutex>
#include <shared_mutex>
#include <thread>
int f(const unsigned char *t, int *sa, int n) {
    std::timed_mutex one; std::shared_timed_mutex two; int a = 0, b = 0;
    auto work = [&] {
        const std::chrono::hours hour(1);
        if (one.try_lock_for(hour)) a++, one.unlock();
        if (two.try_lock_for(hour)) b++, two.unlock();
        if (two.try_lock_shared_for(hour)) { volatile int seen = b; (void)seen; two.unlock_shared(); }
    };
    std::thread other(work); work(); other.join();
    return a + b == 4 ? sort(t, sa, n) : 1;
}
""")
        for compiler in "g++", "clang++":
            self.assertEqual(self.verdict("f.cpp:f", env={"CXX": compiler}), ["ok", ""])
            self.assertIn("ThreadSanitizer", self.scope()["tools"])

    def test_the_users_own_functions_of_those_names_win(self):
        self.write("own.c", "int mtx_lock(void *m) { return m ? 0 : 41; }\n")
        self.compile("own.c", name="libown.so")
        self.write("f.c", SORT + "#include <pthread.h>\nstatic void *idle(void *p) { return p; }\n"
                   "int mtx_lock(void *);\nint mtx_unlock(void *m) { return m ? 0 : 1; }\n"
                   "int f(const unsigned char *t, int *sa, int n) {\n"
                   "    pthread_t other; pthread_create(&other, 0, idle, 0); pthread_join(other, 0);\n"
                   "    return mtx_lock(0) + mtx_unlock(0) == 42 ? sort(t, sa, n) : 1;\n}\n")
        self.assertEqual(self.verdict("f.c:f", "--cflags", f"-L. -lown -Wl,-rpath,{self.folder}")[0], "ok")
        self.assertIn("ThreadSanitizer", self.scope()["tools"])

    @lengthy
    def test_lengthy_a_race_in_go_has_its_place_and_function(self):
        self.write("f.go", """package f
import "sort"
func Sort(t string) []int {
    s, seen, done := make([]int, len(t)), map[int]int{}, make(chan bool)
    count := 0
    for k := 0; k < 2; k++ {
        go func() { count += 1 + len(seen); done <- true }()
    }
    <-done; <-done
    for i := range s { s[i] = i }
    sort.Slice(s, func(a, b int) bool { return t[s[a]:] < t[s[b]:] })
    return s
}
""")
        for flags in [], ["--cflags", "-race"]:
            self.assertEqual(self.verdict("f.go:Sort", *flags, status=1)[1], "race: data race at f.go:7")
        self.assertIn("race:Sort is waived", self.verdict("f.go:Sort", "--known", "race:Sort")[1])


@full_size
class Gaps(Tools):
    def dying(self, condition):
        """A sorter whose host, under ASan, may die before any code of the user's has run. `starts` counts from 1."""
        self.write("early.c", "#include <fcntl.h>\n#include <signal.h>\n#include <unistd.h>\n"
                   "extern char __asan_init __attribute__((weak));\n__attribute__((constructor)) static void start(void) {\n"
                   '    if (!&__asan_init) return;\n    int file = open("starts", O_WRONLY | O_CREAT | O_APPEND, 0600);\n'
                   '    long starts = write(file, "x", 1) * lseek(file, 0, SEEK_CUR);\n'
                   f"    if ({condition}) raise(SIGKILL);\n}}\n")
        self.compile("early.c", name="libearly.so")
        return self.write("f.c", PLAIN) + ":f", "--cflags", f"-Wl,--no-as-needed -L. -learly -Wl,-rpath,{self.folder}"

    def test_a_sanitizer_that_dies_at_some_starts_is_tried_again(self):
        self.assertEqual(self.verdict(*self.dying("starts % 3 == 1")), ["ok", ""])
        self.assertIn("ASan", self.scope()["tools"])

    def test_a_sanitizer_that_starts_no_more_has_checked_nothing(self):
        self.assertEqual(self.verdict(*self.dying("starts > 1")), ["incomplete", "not checked by ASan and UBSan (they died as they started)"])
        self.assertNotIn("ASan", self.scope()["tools"])

    def test_a_crash_in_a_static_constructor_is_the_users(self):
        self.write("f.c", '#include <stdio.h>\n__attribute__((constructor)) static void start(void) { '
                   'if (!fopen("once", "wx")) *(volatile int *)8 = 1; }\n' + PLAIN)
        self.assertRegex(self.verdict("f.c:f", status=1)[1], "at f.c:2$")

    def test_a_stack_overflow_under_the_sanitizers_alone_is_said(self):
        gap = "not checked by ASan and UBSan, on cases that finish only without them"
        self.assertEqual(self.verdict(f"{SUBJECTS}/contracts.c:recurses_32000_deep", "--junit", "v.xml", text="abcde"), ["incomplete", gap])
        self.assertIn(gap, ElementTree.parse(self.folder / "v.xml").find(".//skipped").get("message"))
        self.assertEqual(self.json("v.json")["verdicts"][0]["note"], gap)

    def test_tools_that_miss_a_known_fault_are_not_trusted(self):
        (self.folder / "bin").mkdir()
        self.write("bin/valgrind", f'#!/bin/bash\nexec {shutil.which("valgrind")} "${{@/--track-origins=yes/--undef-value-errors=no}}"\n')
        (self.folder / "bin/valgrind").chmod(0o755)
        verdict, note = self.verdict(f"{LOCKS}:locks", "--cflags", "-fno-sanitize=all", env={"PATH": f"{self.folder}/bin:{os.environ['PATH']}"})
        self.assertEqual(verdict, "incomplete")
        for tool in "ASan (it", "UBSan (it", "(ThreadSanitizer", "(memcheck":
            self.assertIn(f"{tool} {MISSED}", note)
        self.assertEqual(self.scope()["tools"], {})

    @lengthy
    def test_lengthy_a_race_detector_that_misses_a_race_of_openmp_is_not_trusted(self):
        self.write("quiet.c", 'const char *__tsan_default_options(void) { return "report_bugs=0"; }\n')
        self.write("cc", f'#!/bin/sh\ncase "$*" in */trial*) set -- "$@" {self.folder}/quiet.c;; esac\nexec clang "$@"\n')
        (self.folder / "cc").chmod(0o755)
        self.assertIn(MISSED, self.verdict(f"{LOCKS}:locks", "--cflags", "-fopenmp", env={"CC": f"{self.folder}/cc"})[1])


class Scope(Tools):
    OURS = "verify", "--kind", "sa", "--backend", "sais", "--max-size", "40", "--seconds", str(AMPLE)

    @full_size
    def test_it_holds_only_what_was_answered(self):
        self.write("f.c", PLAIN)
        self.out("verify", "--source", "f.c:f", "--max-size", 30, "--contract", "max=5,symbols=a-c", "--json", "v.json", "--junit", "v.xml")
        scope = self.scope()
        self.assertEqual([scope[key] for key in ("largest", "top_symbol", "most_threads")], [5, ord("c"), 1])
        self.assertEqual(set(scope["tools"]), {"ASan", "UBSan", "memcheck"})
        self.assertEqual(scope["builds"]["debug"], 5)
        self.assertEqual(self.read("v.json").count(b'"largest"'), 1)
        in_junit = ElementTree.parse(self.folder / "v.xml").find(".//property[@name='scope']").get("value")
        self.assertRegex(in_junit, "^size to 5, symbols to 99, 1 thread; builds: debug")

    def test_merged_shards_reach_as_far_as_one_run(self):
        self.out(*self.OURS, "--json", "v.json")
        for shard in 1, 2, 3:
            self.out(*self.OURS, "--shard", f"{shard}/3", "--json", f"{shard}.json")
        self.out("merge", "1.json", "2.json", "3.json", "-o", "all.json")
        self.assertEqual(self.scope("all.json"), self.scope())
        self.assertTrue(any(self.scope(f"{shard}.json") != self.scope() for shard in (1, 2, 3)))

    def test_only_a_terminal_shows_it(self):
        ours, theirs = pty.openpty()
        with open(ours, "rb", buffering=0) as screen, open(theirs, "wb") as terminal:
            subprocess.run([PROGRAM, *self.OURS], stdout=terminal, cwd=self.folder, check=True)
            terminal.write(b"end\n")
            terminal.flush()
            shown = [line.decode().rstrip("\r\n") for line in iter(screen.readline, b"end\r\n")]
        self.assertEqual(shown[:1], self.out(*self.OURS).splitlines())
        self.assertRegex(shown[1], r"^  checked: size to 40, symbols to \d+")
