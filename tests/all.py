"""Runs every suite, three at a time, and ends with "N passed, N failed". ./run test builds them first."""
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
CLI = ROOT / "tests/cli"

# Spinning OpenMP threads would starve the suite that runs beside them.
ENVIRONMENT = {**os.environ, "OMP_WAIT_POLICY": "passive", "PYTHONDONTWRITEBYTECODE": "1"}


# Under the sanitizers these take longest and add least, so they run there only when a WORD picks them.
ON_REQUEST = {"test_docs", "test_foreign", "test_gate", "test_harness", "test_install", "test_mpi", "test_shards",
              "test_sources", "test_verdicts", "test_disk", "test_files", "test_index", "test_explain", "test_genomes", "test_input",
              "test_construction"}

# These start first, so that none is left to run alone. They wait out many time limits, hence a third suite at a time.
LONGEST = {"test_foreign", "test_fuzz", "test_sources"}


def suites():
    if "lengthy" in sys.argv:
        yield ("lengthy tests on build/suffixlab", [sys.executable, "-m", "unittest", "discover", "-v", "-k", "lengthy"], CLI, {"LENGTHY": "1"})
    for folder in ("build", "build/asan"):
        yield f"{folder}/unit-tests", [f"{folder}/unit-tests"], ROOT, {}
        for module in sorted(CLI.glob("test_*.py")):
            if "asan" in folder and module.stem in ON_REQUEST and len(sys.argv) == 1:
                continue
            yield (f"{module.stem} on {folder}/suffixlab", [sys.executable, "-m", "unittest", "-v", module.stem], CLI,
                   {"SUFFIXLAB": str(ROOT / folder / "suffixlab")})


def run(suite):
    name, command, folder, extra = suite
    start = time.monotonic()
    done = subprocess.run(command, cwd=folder, env={**ENVIRONMENT, **extra}, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace")
    passed = len(re.findall(r"^\[       OK \]|\.\.\. ok$", done.stdout, re.M))
    failed = len(re.findall(r"^\[  ERROR   \]|\.\.\. (?:FAIL|ERROR)$", done.stdout, re.M))
    if done.returncode or not (passed or "skipped" in done.stdout):
        failed = max(failed, 1)
        print(done.stdout)
    print(f"{'FAILED' if failed else 'ok':6} {name}: {passed} of {passed + failed}, {time.monotonic() - start:.0f} s", flush=True)
    return passed, failed


def main():
    chosen = [suite for suite in suites() if all(word in suite[0] for word in sys.argv[1:])]
    chosen.sort(key=lambda suite: suite[0].split()[0] not in LONGEST)
    with ThreadPoolExecutor(3) as pool:
        counts = list(pool.map(run, chosen))
    passed, failed = (sum(count[k] for count in counts) for k in (0, 1))
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
