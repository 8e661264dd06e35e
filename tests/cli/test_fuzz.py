import os
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, Case, full_size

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
        out = self.out("fuzz", "--plugin", ROOT / "build/planted.so", "--backend", "planted-rightmost-minimum", "--seconds", 2,
                       "--out", "my run", status=1)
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
