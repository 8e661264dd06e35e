import fcntl
import gzip
import os
import re
import subprocess
from pathlib import Path

from support import AMPLE, PROGRAM, ROOT, SUBJECTS, Case, details, full_size, lengthy

TARGETS = ("construction", "rmq", "lca", "search", "parsers")


class Replay(Case):
    def test_the_kept_inputs_pass(self):
        for target in TARGETS:
            inputs = sorted((ROOT / "fuzz/inputs" / target).iterdir())
            run = subprocess.run([Path(PROGRAM).with_name(f"fuzz-{target}"), *inputs], capture_output=True, text=True)
            self.assertEqual((run.returncode, run.stdout), (0, f"{len(inputs)} inputs\n"), run.stderr)


@full_size
class Campaigns(Case):
    def campaign(self):
        return self.json("my run/summary.json")["campaigns"][0]

    def test_a_clean_campaign_runs_resumes_and_is_reported(self):
        self.assertRegex(self.out("fuzz", "--target", "lca", "--seconds", 2, "--jobs", 2, "--out", "my run"), r"^lca\tok\t[1-9]")
        first = self.campaign()
        self.assertGreater(first["edges"], 100)
        self.call("fuzz", "--target", "lca", "--seconds", 1, "--out", "my run")
        self.assertGreater(self.campaign()["executions"], first["executions"])
        self.assertIn("0 of 1 campaigns had findings", self.out("report", "my run/summary.json", "-o", "page"))
        self.assertNotIn(str(self.folder), self.read("my run/summary.json").decode())

    def test_a_planted_fault_is_found_once_and_minimized(self):
        out = self.until_found("fuzz", "--plugin", ROOT / "build/planted.so", "--backend", "planted-rightmost-minimum", "--out", "my run", seconds=2)
        self.assertIn("\tvalues\t0 0\n", out)
        finding, = self.campaign()["findings"]
        self.assertEqual(finding["signature"], "rmq planted-rightmost-minimum: wrong-answer")
        self.call("verify", "--replay", f"my run/{finding['file']}", "--plugin", ROOT / "build/planted.so", status=1)

    def test_a_fuzzer_that_does_not_run_is_a_failure(self):
        (self.folder / self.write("afl-fuzz", "#!/bin/sh\necho broken\n")).chmod(0o755)
        run = self.refused("broken", "fuzz", "--target", "lca", "--out", "my run", status=3, env={"PATH": f"{self.folder}:{os.environ['PATH']}"})
        self.assertIn("FAILED", run.out)
        self.assertIn("broken", self.campaign()["failure"])
        self.refused("not installed", "fuzz", status=3, env={"PATH": "/nowhere"})


@full_size
class Faults(Case):
    def convict(self, function, *more, out="2026", source="sorters.c"):
        plugin = self.compile(SUBJECTS / source) + (f":{function}" if function else "")
        said = self.out("fuzz", "--plugin", plugin, "--first", "--seconds", AMPLE, "--out", out, *more, status=1)
        replay = subprocess.run(["bash", "-c", details(said, "replay")[0]], cwd=self.folder, capture_output=True)
        self.assertEqual(replay.returncode, 1, said)
        return said

    def test_any_way_out_is_a_crash(self):
        for function in ("calls_exit", "leaves_by_system_call"):
            self.assertIn("exited with status 0", self.convict(function, out=f"1-{function}"))

    @lengthy
    def test_lengthy_the_memory_limit(self):
        self.assertIn("it took more than 100 MiB", self.convict("takes_200_megabytes", "--memory", "100M"))

    def test_a_crash_that_needs_earlier_calls(self):
        self.assertIn("after an earlier call", self.convict("aborts_after_a_rare_length"))
        self.assertIn("in call 500", self.convict("aborts_in_call_500", out="other"))

    def test_a_sorter_s_own_lcp_array(self):
        self.assertIn("sa-lcp capped: wrong-answer", self.convict("", source="own_lcp.c"))

    def test_a_kept_input_that_now_crashes(self):
        queue = self.folder / "2026/construction/job0/queue"
        queue.mkdir(parents=True)
        (queue / "id:000000").write_bytes(bytes(4) + b"\x38abcdefgh" * 2 + b"\x10abc")
        self.assertRegex(self.convict("aborts_at_rare_lengths"), r"(?s)\(length 19\).*FAILED\t0\t")

    def test_a_finding_of_format_1_replays(self):
        """It reaches its back-end, and its size, though today's campaigns would pick others for it."""
        options = self.write("options", f"plugin={ROOT}/build/planted.so\0subject=sa sound-sa\0subject=sa planted-depth-in-8-bits\0")
        run = subprocess.run([ROOT / "build/afl/fuzz-construction", ROOT / "tests/fixtures/finding-1.input"], cwd=self.folder, text=True,
                             capture_output=True, env={**os.environ, "SUFFIXLAB_FUZZ_OPTIONS": options})
        self.assertIn("finding: wrong-answer", run.stderr)

    def test_slow_code_is_no_finding_and_progress_counts(self):
        run = self.call("fuzz", "--plugin", self.compile(SUBJECTS / "sorters.c") + ":slow_on_repeats", "--seconds", 6, "--timeout", 1)
        self.assertRegex(run.out, r"^construction\t(ok|incomplete)\t")
        counts = re.findall(r"(\d+) executions", run.err)
        self.assertTrue(counts and "0" not in counts, run.err)


@full_size
class Folders(Case):
    WORDS = ("fuzz", "--target", "lca", "--backend", "auto", "--seconds", 0.2, "--out")

    def put(self, name):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("precious")
        return path

    def test_the_user_s_files_stay_through_pruning_and_resuming(self):
        names = ("seeds/mine", "examined.log", "prune.log", "job0.tally", "calls/new-ideas", "job0.old/queue/id:000000", "job0/notes", "findings/a.input")
        mine = [self.put(f"c/lca/{name}") for name in names]
        self.call(*self.WORDS, "c", "--prune")
        (self.folder / "c/lca/.suffixlab-campaign").unlink()  # as earlier releases left it
        self.call(*self.WORDS, "c")
        mine.append(self.put("c/lca/options"))
        self.refused("c/lca/options", *self.WORDS, "c")
        self.assertEqual({path.read_text() for path in mine}, {"precious"})

    def test_a_file_or_link_in_the_way_is_refused(self):
        names = ("options", "lines.info", "job0.log", "source-0.host", "job0/plot_data", "job0/queue/ideas", "job0/crashes/mine", "job0/.synced/a")
        for k, name in enumerate(("summary.json", *(f"lca/{name}" for name in names))):
            path = self.put(f"{k}/{name}")
            self.refused(name, *self.WORDS, k)
            path.rename(self.folder / "elsewhere")
            path.symlink_to(self.folder / "elsewhere")
            self.refused(name, *self.WORDS, k)
            self.assertEqual(path.read_text(), "precious")

    def test_a_folder_in_use_is_refused(self):
        lock = os.open(self.folder, os.O_RDONLY)
        self.addCleanup(os.close, lock)
        fcntl.flock(lock, fcntl.LOCK_SH)
        self.refused("in use", *self.WORDS, ".")


@full_size
class Inputs(Case):
    def plugin(self, function):
        return self.compile(SUBJECTS / "particular.c", ROOT / "examples/function.c") + f":{function}"

    def fuzz(self, function, *more, **options):
        return self.call("fuzz", "--plugin", self.plugin(function), "--first", "--seconds", 0.2, "--out", "c",
                         *more, **options)

    def test_the_user_s_text_is_tried_whole_and_joins_a_resumed_campaign(self):
        self.fuzz("fails_on_one_text")
        self.assertIn("1 of your texts had to be cut to 9", self.fuzz("fails_on_one_text", "--input", self.write("t", "x" * 10), "--contract", "max=9").err)
        self.assertTrue(any(b"x" * 9 in path.read_bytes() for path in self.folder.glob("c/construction/job0/queue/id*orig:made-*")))
        (self.folder / "texts").mkdir()
        (self.folder / "texts/a.fa.gz").write_bytes(gzip.compress(b">a\nAC\n>b\n" + b"SESAME\n" * 1001))
        self.assertIn("(length 6006)", self.fuzz("fails_on_one_text", "--input", "texts", status=1).out)
        self.refused("nowhere", "fuzz", "--input", "nowhere")

    def test_a_saved_finding_is_tried_first(self):
        plugin = self.plugin("fails_on_one_text")
        self.call("verify", self.write("t", "SESAME" * 1001), "--plugin", plugin, "--shrink", 0, "--first", status=1)
        self.assertIn("FAILED", self.fuzz("fails_on_one_text", status=1).out)
        self.assertEqual([(entry["target"], len(entry["findings"])) for entry in self.json("c/summary.json")["campaigns"]], [("saved", 1)])
        self.assertIn("1 of 1 campaigns had findings", self.out("report", "c/summary.json", "-o", "page"))
        self.fuzz("fails_on_one_text", "--contract", "max=99")
        self.assertEqual([entry["target"] for entry in self.json("c/summary.json")["campaigns"]], ["construction"])

    def test_real_alphabets_are_tried(self):
        self.assertIn("\tfinding\t", self.fuzz("fails_on_dna_with_n", status=1).out)

    def test_the_shell_s_settings_change_nothing(self):
        shell = {"AFL_NO_FORKSRV": "1", "AFL_TMPDIR": str(self.folder), "AFL_BENCH_JUST_ONE": "1", "SUFFIXLAB_FUZZ_MODE": "jobs"}
        self.assertIn("\tok\t", self.fuzz("fails_on_one_text", "--jobs", 2, env=shell).out)

    def test_a_campaign_that_never_reaches_the_code_is_not_ok(self):
        self.assertIn("none of the fuzzer's own inputs", self.fuzz("fails_on_one_text", "--contract", "min=1000000", "--timeout", 1, status=3).err)


@full_size
class Races(Case):
    def watch(self, pattern, **more):
        # ThreadSanitizer's address ranges clash with the wider randomization of recent kernels.
        plain = ["setarch", "-R"] if subprocess.run(["setarch", "-R", "true"], capture_output=True).returncode == 0 else []
        return subprocess.run([*plain, ROOT / "build/tsan/unit-tests", pattern], capture_output=True, text=True,
                              env={**os.environ, "TSAN_OPTIONS": "ignore_noninstrumented_modules=1", **more})

    def test_the_parallel_paths_have_none(self):
        run = self.watch("*threads*")
        self.assertEqual(run.returncode, 0, run.stderr[:4000])
        self.assertIn("OK ] tests/unit/robustness.c: each_job_on_three_threads", run.stdout)

    def test_a_planted_one_is_seen(self):
        self.assertIn("data race", self.watch("*share_a_counter", PLANT_RACE="1").stderr)
