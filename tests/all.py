"""Runs suites from one pool, the longest first, and ends with "N passed, N failed". ./run builds them first.

usage: all.py [WORD...]     the default suites; or all that have each WORD in their name
       all.py --portable    the builds by other compilers and for aarch64
       all.py --further     what CI checks besides the default suites
"""
import os
import re
import subprocess
import sys
import time
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

sys.dont_write_bytecode = True

ROOT = Path(__file__).resolve().parents[1]
CLI = ROOT / "tests/cli"
MODULES = sorted(path.stem for path in CLI.glob("test_*.py"))
CORES = len(os.sched_getaffinity(0))

# Spinning OpenMP threads would starve the suite that runs beside them.
ENVIRONMENT = {**os.environ, "OMP_WAIT_POLICY": "passive", "PYTHONDONTWRITEBYTECODE": "1"}

# Under the sanitizers these take longest and add least. The first run there in CI, the others only when a WORD picks them.
SANITIZED_IN_CI = {"test_construction", "test_disk", "test_explain", "test_files", "test_genomes", "test_index", "test_input"}
SANITIZED_ON_REQUEST = {"test_compare", "test_docs", "test_foreign", "test_gate", "test_harness", "test_hosts", "test_install", "test_mpi", "test_shards",
                        "test_callers", "test_entries", "test_forms", "test_hints", "test_keep", "test_known", "test_languages", "test_rust", "test_shapes",
                        "test_sources", "test_tools", "test_verdicts"}

# These spend minutes in compilers and in Valgrind, so they run in CI, or when a WORD picks them.
RELEASE_IN_CI = ["test_foreign", "test_sources", "test_gate", "test_shapes", "test_known", "test_entries", "test_hints", "test_forms", "test_tools",
                 "test_callers"]

PORTED = ["test_construction", "test_search", "test_index", "test_genomes"]

# Enough that none takes much over two minutes.
CLAIM_SHARDS = 16

# Suites start in the order of the first of these that their name has, so that no long one is left to run alone.
LONGEST_FIRST = ["aarch64/unit-tests", "lengthy_each_kind", "test_sources on build/suffixlab", "claims", "lengthy", "aarch64",
                 "test_foreign on build/suffixlab", "unit-tests", "test_fuzz", "test_hosts",
                 "test_worst", "test_compare", "test_gate", "test_harness", "test_disk", "test_verdicts", "test_mpi", "test_install", "test_index"]


class Suite(NamedTuple):
    name: str
    command: list
    passed: str  # in the output, this pattern marks each test that passed
    failed: str
    folder: Path = ROOT
    environment: dict = {}


def unit_suite(folder, *emulator):
    return Suite(f"{folder}/unit-tests", [*emulator, f"{folder}/unit-tests"], r"^\[       OK \]", r"^\[  ERROR   \]")


def cli_suite(tests, program, **environment):
    return Suite(f"{tests} on {program}", [sys.executable, "-m", "unittest", "-v", tests], r"\.\.\. ok$", r"\.\.\. (?:FAIL|ERROR)$", CLI,
                 {"SUFFIXLAB": str(ROOT / program), **environment})


def release_suites(modules):
    return [cli_suite(module, "build/suffixlab") for module in sorted(modules)]


def sanitized_suites(modules):
    return [cli_suite(module, "build/asan/suffixlab") for module in sorted(modules)]


def default_suites():
    return [unit_suite("build"), unit_suite("build/asan"), *release_suites(set(MODULES) - set(RELEASE_IN_CI)),
            *sanitized_suites(set(MODULES) - SANITIZED_IN_CI - SANITIZED_ON_REQUEST)]


def lengthy_suites():
    """Each lengthy test is a suite of its own."""
    sys.path.insert(0, str(CLI))
    loader = unittest.TestLoader()
    loader.testNamePatterns = ["*lengthy*"]
    return [cli_suite(test.id(), "build/suffixlab", LENGTHY="1")
            for module in MODULES for case in loader.loadTestsFromModule(__import__(module)) for test in case]


def claim_suites():
    return [Suite(f"claims, shard {shard}", ["build/suffixlab", "claims", "--shard", shard, "--timeout", "3600"],
                  r"^holds\t", r"^(?:fails|inconclusive)\t")
            for shard in (f"{index + 1}/{CLAIM_SHARDS}" for index in range(CLAIM_SHARDS))]


def portable_suites():
    verify = "verify --kind sa,lcp,rmq --backend keyed,phi,blocked --max-size 70000 --seconds 3600 --strict".split()
    return [Suite("verify on build/clang/suffixlab", ["build/clang/suffixlab", *verify], r"^\S+\t\S+\tok\t", r"^\S+\t\S+\t(?:FAILED|incomplete)\t"),
            unit_suite("build/clang19"), unit_suite("build/aarch64", "qemu-aarch64", "-L", "build/aarch64/sysroot"),
            *(cli_suite(module, program) for module in PORTED for program in ("build/clang19/suffixlab", "build/aarch64/emulated"))]


def choose(words):
    """The suites, and how many run at a time. Most wait out many time limits, hence one more than there are cores."""
    if words == ["--portable"]:
        return portable_suites(), CORES
    if words == ["--further"]:
        more = [*release_suites(RELEASE_IN_CI), *sanitized_suites(SANITIZED_IN_CI)]
        return lengthy_suites() + claim_suites() + portable_suites() + more, CORES + 1
    if "lengthy" in words:
        suites, workers = lengthy_suites(), CORES
    else:
        more = [*release_suites(RELEASE_IN_CI), *sanitized_suites(SANITIZED_IN_CI | SANITIZED_ON_REQUEST)]
        suites, workers = default_suites() + (more if words else []), CORES + 1
    return [suite for suite in suites if all(word in suite.name for word in words)], workers


def place(suite):
    return next((k for k, part in enumerate(LONGEST_FIRST) if part in suite.name), len(LONGEST_FIRST))


def run(suite):
    start = time.monotonic()
    with subprocess.Popen(suite.command, cwd=suite.folder, env={**ENVIRONMENT, **suite.environment}, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace") as process:
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    passed, failed = (len(re.findall(pattern, output, re.M)) for pattern in (suite.passed, suite.failed))
    if status or not (passed or "skipped" in output):
        failed = max(failed, 1)
    if failed:
        print(output)
    print(f"{'FAILED' if failed else 'ok':6} {suite.name}: {passed} of {passed + failed}, {time.monotonic() - start:.0f} s, "
          f"{usage.ru_utime + usage.ru_stime:.0f} s of processor time", flush=True)
    return passed, failed


def main():
    suites, workers = choose(sys.argv[1:])
    with ThreadPoolExecutor(workers) as pool:
        counts = list(pool.map(run, sorted(suites, key=place)))
    passed, failed = (sum(count[k] for count in counts) for k in (0, 1))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
