"""Project files, and the gate on repositories that the tests make."""
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
import unittest

from support import PROGRAM, ROOT, Case, details, full_size, lengthy, verdicts

SORTER = (ROOT / "examples/function.c").read_text().replace("    qsort(", "    work(n);\n    qsort(").replace("int my_sort(", """#include "work.h"
int my_sort(""", 1)
WORK = """
enum { ROUNDS = 100, STEP = 1, TEAM = 2, KEPT = 0 };
static volatile unsigned step = STEP;
static volatile char cells[1 << 24];
__attribute__((noinline)) static void work(int n) {
#pragma omp parallel for num_threads(TEAM) if (ROUNDS > 100)
    for (int i = 0; i < n; i++)
        for (unsigned k = 0; k < ROUNDS; k++) (void)cells[(i * 100u + k) * step % sizeof cells];
    for (int k = 0; k < KEPT; k += 4096) cells[k] = 1;
}
"""
PROJECT = "[mine]\nsource = src/sort.c:my_sort\ncflags = -Iinclude\n"
PYTHON = "def f(t):\n    return sorted(range(len(t)), key=lambda i: t[i:])\n"
BRIEF = ["--max-size", 3, "--shrink", 0, "--input", "random", "--sizes", 2000]


class Repository(Case):
    def git(self, *words, cwd="."):
        return subprocess.run(["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "protocol.file.allow=always", *words],
                              cwd=self.folder / cwd, check=True, capture_output=True, text=True).stdout

    def commit(self, message, cwd="."):
        self.git("add", "-A", cwd=cwd)
        self.git("commit", "-qm", message, "--allow-empty", cwd=cwd)

    def change(self, name, old, new):
        self.assertIn(old, self.read(name).decode())
        self.write(name, self.read(name).decode().replace(old, new))

    def set(self, name, value):
        self.write("include/work.h", re.sub(rf"{name} = [^,}}]*", f"{name} = {value}", self.read("include/work.h").decode(), count=1))

    def setUp(self):
        super().setUp()
        for folder in ("src", "include"):
            (self.folder / folder).mkdir()
        self.write("src/sort.c", SORTER), self.write("include/work.h", WORK), self.write("suffixlab.ini", PROJECT)
        self.git("init", "-qb", "main")
        self.commit("first")
        self.git("checkout", "-qb", "change")

    def rebase(self):
        self.commit("base")
        self.git("branch", "-f", "main")

    def gate(self, *more, **options):
        return self.call("gate", *BRIEF, *more, **options)

    def ruled(self, run):
        return {row[1]: row[5] for row in verdicts(run.out) if len(row) == 6}


@full_size
class Projects(Repository):
    def test_mistakes_have_their_line(self):
        for text, message in [("[a]\nsource = f.c:f\nclfags = -O2\n", "suffixlab.ini:3: no key is named 'clfags'; did you mean cflags?"),
                              ("[a]\nsource = f.c:f\n\nthreads = many\n", "suffixlab.ini:4: "), ("[a]\nsource = f.c\ncontract = odd\n", "suffixlab.ini:3: "),
                              ("[a]\nsource = f.c\n[a]\n", "suffixlab.ini:3: there is a section [a] already"),
                              ("[a]\nsource f.c\n", "suffixlab.ini:2: expected"),
                              ("source = f.c:f\n", "no section"), ("[a]\n", "[a] needs one source"), ("[a]\nsource = f.c\nstrict = maybe\n", "yes or no"),
                              ("[a]\nsource = f.c\nsource = g.c\n", "more than one source")]:
            self.write("suffixlab.ini", text)
            self.refused(message, "verify")

    def test_sections_keep_their_own_options_and_paths(self):
        self.write("src/f.py", "def f(t):\n    return [i + 1 for i in sorted(range(len(t)), key=lambda i: t[i:])]\n")
        text = f"max-size = 2 ; small\n{PROJECT}    -DUNUSED='a ;b' {'-Wall ' * 60}# long\n  threads = 1,2\n[ other ]\n" \
               f"  source = \"f.py:f\"\n  contract = base=1\n" \
               "  build = true ; cp src/f.py .\n    touch built\n"
        self.write("suffixlab.ini", text.replace("\n", "\r\n").encode("utf-16"))
        run = subprocess.run([PROGRAM, "verify", "--project", "../suffixlab.ini"], cwd=self.folder / "src", capture_output=True, text=True)
        self.assertEqual([row[1:3] for row in verdicts(run.stdout)], [["mine", "ok"], ["other", "ok"]], run.stderr)
        self.assertTrue((self.folder / "built").exists())
        self.call("bench", "--backend", "mine,other", "--sizes", 9, "--repetitions", 1, "--no-peer", "-o", "b.json")
        self.assertEqual([row["name"] for row in self.json("b.json")["benchmarks"]],
                         ["sa/mine/random/9/threads:1", "sa/mine/random/9/threads:2", "sa/other/random/9/threads:1"])
        self.assertEqual(verdicts(self.out("verify", "--backend", "dc3", "--kind", "sa", "--max-size", 2))[0][1], "dc3")

    def test_results_tell_of_the_measured_code(self):
        for name, flags in (("old", "-O2"), ("same", "-O2"), ("new", f"-O1 -I{self.folder}")):
            self.call("bench", "--backend", "mine", "--cflags", flags, "--no-peer", "--sizes", 9, "--repetitions", 1, "-o", f"{name}.json")
        self.assertNotIn(str(self.folder).encode(), self.read("new.json"))
        self.assertIn("has the same checksum", self.call("compare", "old.json", "same.json", status={0, 1}).err)
        self.assertRegex(self.call("compare", "old.json", "new.json", status={0, 1}).err,
                         "(?s)warning: the builds of mine differ: flags.*-O1.*code of mine differs")


@full_size
class Gate(Repository):
    def test_more_work_in_a_header_fails_and_can_be_accepted(self):
        self.set("ROUNDS", 106)
        self.change("include/work.h", "#pragma", "//")
        before = self.git("status", "--porcelain", "--ignored")
        run = self.gate(status=1, env={"GITHUB_STEP_SUMMARY": str(self.folder / self.write(".git/summary", "earlier"))})
        self.assertEqual(self.ruled(run), {"instructions": "SLOWER", "cycles": "same", "memory": "same"})
        self.assertRegex(details(run.out, "function")[0], r"^work: \+")
        self.assertRegex(self.read(".git/summary").decode(), "(?s)^earlier\n## suffixlab gate: FAILED.*SLOWER.*- work")
        self.assertEqual(self.git("status", "--porcelain", "--ignored"), before)
        self.commit("slower\n\nSuffixlab-Accept: mine")
        self.assertEqual(self.ruled(self.gate())["instructions"], "accepted")

    def test_a_base_that_cannot_be_found_or_built_is_no_pass(self):
        self.commit("second")
        self.git("clone", "-q", "--depth", "1", f"file://{self.folder}", "shallow")
        for base in ([], ["origin/main"]):
            run = subprocess.run([PROGRAM, "gate", *base], cwd=self.folder / "shallow/src", capture_output=True, text=True)
            self.assertEqual(run.returncode, 2)
            self.assertIn("git fetch --unshallow", run.stderr)
        self.git("checkout", "-q", "main")
        self.write("suffixlab.ini", PROJECT + "build = exit 7\n")
        self.write(".gitignore", "shallow\n")
        self.commit("broken")
        self.write("suffixlab.ini", PROJECT)
        self.assertRegex(self.gate(status=2).err, "the base, .* broken, cannot be built.*status 7")

    def test_saved_findings_and_measured_inputs_are_verified(self):
        self.write("f.py", PYTHON.replace("    return", "    return [] if b'sesame' in bytes(t) else"))
        self.write("suffixlab.ini", "[f]\nsource = f.py:f\n"), self.write("secret", "sesame")
        self.rebase()
        self.assertEqual(verdicts(self.out("gate", "--max-size", 6, "--shrink", 0, "--first", "--input", "secret", "--out", "kept", status=1))[0][2], "FAILED")
        self.assertIn("the base has it too, and it cannot be waived", self.gate("--first", "--findings", "kept", status=1).out)
        (self.folder / "kept").rename(self.folder / "suffixlab-findings")
        self.commit("finding")
        self.assertEqual(verdicts(self.gate("--first", "--out", ".git/found", status=1).out)[0][2], "FAILED")

    def test_a_fault_of_the_base_comes_with_its_waiver(self):
        self.set("ROUNDS", 1), self.rebase()
        self.change("include/work.h", "#pragma", "volatile int most = 0x7fffffff; most += n;\n//")
        brief = ["--first", "--out", ".git/found"]
        run = self.gate(*brief, status=1)
        self.assertEqual((details(run.out, "base"), details(run.out, "waive")),
                         (["mine, undefined-behaviour in work: the base does not have it on this input"], []))
        self.rebase()
        line, = details(self.gate(*brief, "--markdown", ".git/summary", status=1).out, "waive")
        self.assertEqual(line, "known = undefined-behaviour:work")
        self.assertRegex(self.read(".git/summary").decode(), f"(?s)the base has it too.*{line}\n")
        self.write("suffixlab.ini", f"{PROJECT}{line}\n")
        self.assertEqual(self.ruled(self.gate())["instructions"], "same")

    def test_an_interrupt_leaves_nothing(self):
        scratch = self.folder / ".git/scratch"
        scratch.mkdir()
        self.write("suffixlab.ini", PROJECT + "build = touch started; sleep 3600\n")
        before = self.git("status", "--porcelain", "--ignored"), self.git("worktree", "list")
        with subprocess.Popen([PROGRAM, "gate"], cwd=self.folder, env={**os.environ, "TMPDIR": str(scratch)}, stderr=subprocess.DEVNULL,
                              preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
            while not list(scratch.glob("*/*/" + "_/" * (len(self.folder.resolve().parts) - 1) + "started")) and process.poll() is None:
                time.sleep(0.02)
            process.send_signal(signal.SIGINT)
        self.assertEqual(process.returncode, -signal.SIGINT)
        self.assertEqual((list(scratch.iterdir()), self.git("status", "--porcelain", "--ignored"), self.git("worktree", "list")), ([], *before))

    @lengthy
    def test_lengthy_cache_misses_memory_and_lost_threads(self):
        self.set("STEP", 4099), self.set("KEPT", 1 << 23)
        self.assertEqual(self.ruled(self.gate(status=1)), {"instructions": "same", "cycles": "SLOWER", "memory": "LARGER"})
        self.write("include/work.h", WORK), self.set("ROUNDS", 500)
        self.change("suffixlab.ini", "-Iinclude", "-Iinclude -fopenmp\ncontract = allow=race")
        self.rebase()
        self.set("TEAM", 1)
        self.assertEqual(self.ruled(self.gate(status=1)), {"instructions": "same", "cycles": "same", "span": "SLOWER", "memory": "same"})

    @lengthy
    def test_lengthy_a_fault_is_bisected_and_replays(self):
        for step in range(1, 6):
            if step in (2, 3):
                self.change("src/sort.c", *(("j - i;", "j - ;") if step == 2 else ("j - ;", "j - i;")))
            if step == 4:
                self.change("src/sort.c", "j - i;", "i - j;")
            self.commit(f"step-{step}")
        out = self.gate("--bisect", "--first", "--accept", "*", "--out", ".git/found", status=1).out
        self.assertRegex(out.splitlines()[-1], r"^the first commit with the fault: \w+ step-4$")
        self.assertIn("FAILED", self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))

    @lengthy
    def test_lengthy_a_regression_in_a_submodule_under_the_projects_own_build(self):
        self.git("rm", "-rq", "--cached", "include")
        self.git("init", "-q", cwd="include"), self.commit("inner", cwd="include")
        self.git("submodule", "add", "./include", "include")
        self.write("suffixlab.ini", f"[mine]\nbuild = cc -O2 -shared -fPIC -I{self.folder}/include src/sort.c -o mine.so\nplugin = mine.so:my_sort\n")
        self.rebase()
        self.commit("harmless")
        self.set("ROUNDS", 200), self.commit("slower inside", cwd="include"), self.commit("guilty"), self.commit("later")
        self.assertRegex(self.gate("--bisect", status=1).out.splitlines()[-1], r"regression: \w+ guilty$")
        self.assertFalse((self.folder / "mine.so").exists())

    @lengthy
    def test_lengthy_new_renamed_and_removed(self):
        self.write("f.py", PYTHON)
        self.write("suffixlab.ini", PROJECT.replace("[mine]", "[renamed]") + "[script]\nsource = f.py:f\n")
        rows = [[row[0], row[5]] for row in verdicts(self.gate(status=1).out) if len(row) == 6]
        self.assertEqual(rows, [["mine", "LOST"], ["renamed", "new"], ["script", "new"]])
        self.assertRegex(self.gate("--accept", "mine=renamed").out, r"sa/renamed/random/2000/threads:1\tinstructions.*\tsame")
        self.git("rm", "-qf", "--cached", "suffixlab.ini"), self.git("commit", "-qm", "none"), self.git("branch", "-f", "main")
        self.set("ROUNDS", 200)
        self.assertEqual(self.ruled(self.gate(status=1)), {"instructions": "SLOWER", "cycles": "SLOWER", "memory": "same", "back-end": "new"})

    @lengthy
    def test_lengthy_a_script_is_timed_in_turns(self):
        clocked = "import time\nclock = [0]\ntime.perf_counter_ns = lambda: clock[0]\n" + PYTHON.replace("    return", "    clock[0] += 10 ** 8\n    return")
        self.write("f.py", clocked), self.write("suffixlab.ini", "[f]\nsource = f.py:f\nrepetitions = 5\n")
        self.rebase()
        self.assertEqual(self.ruled(self.gate())["time"], "same")
        self.change("f.py", "10 ** 8", "13 * 10 ** 7")
        self.assertEqual(self.ruled(self.gate(status=1))["time"], "SLOWER")


@full_size
class Origins(Repository):
    """Whose code ran, and how it was built."""

    def spoil(self):
        """A fault ends the gate before it measures."""
        self.change("src/sort.c", "    qsort(", "    if (n < 0) qsort(")

    def bench(self, source, flags, **options):
        return self.call("bench", "--source", source, "--cflags", flags, "--backend", "my_sort", "--no-peer", "--sizes", 9, "--repetitions", 1, **options)

    def test_assertions_are_checked_and_not_measured(self):
        self.write("include/work.h", "#include <assert.h>\n#define work(n) assert(n < 2)\n")
        self.assertNotIn("Assertion", self.bench("src/sort.c:my_sort", "-Iinclude").err)
        self.assertIn("Assertion", self.bench("src/sort.c:my_sort", "-Iinclude -UNDEBUG", status=1).err)
        self.assertIn("Assertion", self.call("verify", "--cflags", "-DNDEBUG", "--max-size", 2, "--first", "--shrink", 0, status=1).out)
        self.write("include/work.h", "#ifdef NDEBUG\n#error\n#endif\n#define work(n)\n")
        self.assertIn("its assertions are measured too", self.bench("src/sort.c:my_sort", "-Iinclude").err)

    def test_a_file_that_only_declares_its_function(self):
        for name in ("stub.c", "stub.h"):
            self.write(name, "int my_sort(const unsigned char *, int *, int);\n")
        self.assertIn("stub.c only declares my_sort, whose code comes from sort.c", self.bench("stub.c:my_sort", "-Iinclude src/sort.c").err)
        self.assertNotIn("declares", self.bench("stub.h:my_sort", "-Iinclude src/sort.c").err)

    def test_the_files_that_went_in_are_listed(self):
        self.write("odd $ #.h", "int other;\n"), self.write("further.c", '#include "odd $ #.h"\n'), self.write("object.c", "int third;\n")
        subprocess.run("cc -c object.c && ar rc libmine.a object.o", shell=True, cwd=self.folder, check=True)
        self.bench("src/sort.c:my_sort", "-Iinclude further.c -u third -L. -lmine", env={"SUFFIXLAB_FILES": str(self.folder / "list")})
        wanted = {str(self.folder.resolve() / name) for name in ("src/sort.c", "include/work.h", "further.c", "odd $ #.h", "libmine.a")}
        self.assertEqual(wanted - set(self.read("list").decode().splitlines()), set())

    def test_a_base_that_includes_from_the_working_tree_is_refused(self):
        self.change("src/sort.c", '"work.h"', f'"{self.folder}/include/work.h"')
        self.rebase()
        self.change("src/sort.c", f"{self.folder}/include/", ""), self.spoil()
        run = self.gate("--first", "--out", ".git/found", status=2)
        self.assertRegex(run.err, "kept apart: the base .* uses .*/include/work.h from the working tree")
        self.assertNotIn("the base has", run.out)

    def test_so_is_a_build_that_does(self):
        self.write("suffixlab.ini", "[mine]\nbuild = sh make.sh\nplugin = mine.so:my_sort\n")
        for compiler in ("gcc", "cc -MMD"):
            self.write("make.sh", f"{compiler} -shared -fPIC -I{self.folder}/include src/sort.c -o mine.so\n")
            self.assertRegex(self.gate(status=2).err, "kept apart: the change uses .*/include/work.h from the working tree")

    @lengthy
    def test_lengthy_an_ignored_file_is_shared_unless_a_side_builds_it(self):
        self.write(".gitignore", "work.h\n"), self.git("rm", "--cached", "include/work.h")
        self.change("src/sort.c", '"work.h"', f'"{self.folder}/include/work.h"')
        self.rebase()
        self.assertIn("warning: the base uses include/work.h from the working tree", self.gate().err)
        self.write("suffixlab.ini", PROJECT + "build = mkdir -p include; touch include/work.h\n")
        self.assertIn("cannot be kept apart", self.gate(status=2).err)

    @lengthy
    def test_lengthy_builds_that_install_to_one_place_are_refused(self):
        self.write(".gitignore", "installed.h\n"), self.write("suffixlab.ini", PROJECT + "build = sh install.sh\n")
        self.change("src/sort.c", '"work.h"', f'"{self.folder}/installed.h"')
        for install, message in (("cp", "installed.h after the build of the other side"), ("ln -sf", "work.h from the copy of the other side")):
            self.write("install.sh", f'{install} "$PWD/include/work.h" {self.folder}/installed.h\n')
            self.rebase()
            self.assertIn(message, self.gate(status=2).err)

    @lengthy
    def test_lengthy_a_commit_that_reaches_into_the_working_tree_is_not_bisected(self):
        self.change("src/sort.c", '"work.h"', f'"{self.folder}/include/work.h"'), self.commit("reaches")
        self.change("src/sort.c", f"{self.folder}/include/", ""), self.spoil(), self.commit("wrong")
        run = self.gate("--bisect", "--first", "--out", ".git/found", status=1)
        self.assertRegex(run.err, "reaches: cannot be tested, since it uses .*/work.h")
        self.assertRegex(run.out, "unless it is one of 1 before it .* wrong")


@full_size
class Isolation(Repository):
    """The working tree is `work`, so that the rest of the folder lies outside it."""

    def setUp(self):
        Case.setUp(self)
        self.work = self.folder.resolve() / "work"
        for folder in ("work/real", "disk", "data"):
            (self.folder / folder).mkdir(parents=True)
        for name in ("work/real/kept", "disk/kept", "file"):
            self.write(name, "mine")
        self.write("work/f.py", PYTHON), self.write("work/.gitignore", "real\n")
        self.git("init", "-qb", "main", cwd="work")

    def files(self):
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file() and ".git" not in path.parts}

    def run_with(self, build, code="source = f.py:f", **variables):
        """Commits the base, and then spoils the code: a gate that finds the fault has built both sides, and has not mixed them."""
        self.write("work/f.py", PYTHON), self.write("work/suffixlab.ini", f"[f]\nbuild = {build}\n{code}\n")
        self.commit("base", cwd="work")
        self.change("work/f.py", "t[i:]", "-i")
        before = self.files()
        run = subprocess.run([PROGRAM, "gate", *map(str, BRIEF), "--first", "--out", ".git/found"], cwd=self.work, capture_output=True, text=True,
                             env={**os.environ, **variables})
        self.assertEqual(self.files(), before, run.stderr)
        return run

    def assert_apart(self, run):
        self.assertEqual(run.returncode, 1, run.stderr)
        self.assertIn("the base does not have it", run.stdout)

    def test_no_build_writes_through_a_link(self):
        self.write("data/table", "read me")
        far = "../" * 40 + str(self.folder)
        links = {"inner": self.work / "real", "back": "../work/real", "out": self.folder / "disk", "far": f"{far}/disk", "one": "../file",
                 "dangling": self.folder / "missing", "here": ".", "chain": "here/../disk", "data": "../data", "circle": "circle", "null": "/dev/null"}
        for name, target in links.items():
            (self.work / name).symlink_to(target)
        (self.folder / "disk/home").symlink_to(self.work / "real")
        self.assert_apart(self.run_with("grep -q read data/table; for f in inner/kept back/kept out/kept far/kept chain/kept out/home/kept one dangling null "
                                        "../file; do echo built > $f; done; test -f real/kept; cp f.py out/g.py", "source = out/g.py:f"))

    def test_a_source_behind_a_link_is_said_to_be_shared(self):
        self.write("data/g.py", PYTHON.replace("t[i:]", "-i"))
        (self.work / "data").symlink_to("../data")
        self.assertIn("g.py:f lies outside the repository", self.run_with("true", "source = data/g.py:f").stderr)

    def test_a_folder_that_has_become_a_link(self):
        self.write("work/.gitignore", ""), self.commit("folder", cwd="work")
        (self.work / "real").rename(self.folder / "moved")
        (self.work / "real").symlink_to(self.folder / "moved")
        self.write("work/suffixlab.ini", "[f]\nbuild = echo built > real/kept; exit 7\nsource = f.py:f\n")
        run = subprocess.run([PROGRAM, "gate"], cwd=self.work, capture_output=True, text=True)
        self.assertIn("status 7", run.stderr)
        self.assertEqual(self.read("moved/kept"), b"mine")

    def test_what_is_too_large_to_copy_is_only_read(self):
        (self.work / "out").symlink_to("../disk")
        with open(self.folder / "disk/.git", "wb") as sparse:
            sparse.truncate(1 << 30)
        run = self.run_with("echo built > out/kept")
        self.assertEqual(run.returncode, 2)
        self.assertRegex(run.stderr, "link leads .*/disk, which")
        if "does not let the gate" not in run.stderr:
            self.assert_apart(self.run_with("grep -q mine out/kept"))
            self.assertIn("disk/kept lies outside the repository", self.run_with("true", "plugin = out/kept:f").stderr)

    def test_variables_lead_into_the_copy(self):
        self.assert_apart(self.run_with(f'cp f.py "$WORKSPACE/g.py"; cp g.py "$CARGO_TARGET_DIR"; cd {self.work}; touch made',
                                        f"source = {self.folder}/disk/g.py:f", WORKSPACE=str(self.work), CARGO_TARGET_DIR=f"{self.folder}/disk"))

    @unittest.skipUnless(shutil.which("cargo"), "needs cargo")
    def test_cargo_is_asked_where_it_builds(self):
        (self.work / ".cargo").mkdir()
        self.write("work/.cargo/config.toml", f'[build]\ntarget-dir = "{self.folder}/disk"\n'), self.write("work/lib.rs", "")
        self.write("work/Cargo.toml", '[package]\nname = "f"\nversion = "0.1.0"\nedition = "2021"\n[lib]\npath = "lib.rs"\n')
        self.assert_apart(self.run_with("cargo build --offline"))

    def test_code_that_is_built_outside_is_refused(self):
        run = self.run_with(f"touch {self.folder}/f.so", f"plugin = {self.folder}/f.so:f")
        self.assertEqual(run.returncode, 2)
        self.assertIn("both sides would share it", run.stderr)
        run = self.run_with("cp f.py $OUT", "command = python3 $OUT", OUT=f"{self.folder}/data/.git")
        self.assertRegex(run.stderr, "its build writes .*/data/.git, outside")
