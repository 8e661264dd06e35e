"""Changes one token of the library at a time, and sees whether `verify` or a short campaign convicts it.

A survivor counts as a miss unless fuzz/survivors.tsv says why it changes no behaviour.
"""
import argparse
import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

WORK = Path("build/mutants")
LABELS = Path("fuzz/survivors.tsv")
LEAST_SHARE = 0.95
PATIENCE = 300

SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+", "+=": "-=", "-=": "+=",
         "++": "--", "--": "++", "&&": "||", "||": "&&", "<<": ">>", ">>": "<<", "|": "&", "|=": "&=", "/": "*", "%": "/",
         "MIN": "MAX", "MAX": "MIN", "true": "false", "false": "true", "0": "1", "1": "0"}
TOKEN = re.compile(r"""/\*.*?\*/|SHOW\([^;]*;|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\#[^\n]*|[\w.]+|->|<<=|>>=|[-+<>=!|&/%*]=|\+\+|--|&&|\|\||<<|>>|\S""",
                   re.S | re.M)

# For the first path that a file starts with: the kinds and back-ends that run it, and the fuzz targets.
SEARCHES = "search,count,locate,near,mismatches,wildcard,docs,docs-count"
USERS = [
    ("impl/sa/farach/", "sa,sa-lcp,tree", "farach,farach-fingerprint", "construction"),
    ("impl/sa/growing/", "sa,sa-lcp,tree", "mccreight,insertion", "construction"),
    ("impl/sa/", "sa,sa-lcp", "keyed,sais,dc3,naive,divsufsort", "construction"),
    ("impl/disk/farach/", "stream-tree", "farach-disk", "construction"),
    ("impl/disk/check.c", "check", "", "construction"),
    ("impl/disk/", "stream,stream-tree,sa", "dc3-disk,scan,scan-gt,farach-disk", "construction"),
    ("impl/lcp/", "lcp", "", "construction"),
    ("impl/tree/", "tree,convert", "sais,farach,mccreight", "construction"),
    ("impl/rmq/", "rmq", "", "rmq"),
    ("impl/lca/", "lca", "", "lca"),
    ("impl/search/", SEARCHES, "", "search"),
    ("impl/apps/", SEARCHES + ",bwt,lce,intervals,repeats,maximal,substrings,common,prefixes,palindromes,lz77", "auto,jumps,filter", "search,rmq"),
    ("impl/", "sa,sa-lcp,tree,rmq,lca,search,locate", "auto,dc3,farach,sparse", "construction,rmq,search"),
]


@dataclass(frozen=True)
class Mutant:
    name: str  # from the line's text, so that it outlasts changes elsewhere
    file: str
    start: int
    end: int
    replacement: str
    line: int
    shown: str


def possible_mutants(seed: int) -> Iterator[Mutant]:
    """impl/mpi is left out, since neither `verify` nor the fuzzers run it."""
    for file in sorted(path for path in Path("impl").rglob("*.c") if "mpi" not in path.parts):
        source = file.read_text()
        for token in TOKEN.finditer(source):
            replacement = SWAPS.get(token[0]) or (str(int(token[0]) + 1) if token[0].isdigit() else None)
            if replacement:
                before = source[source.rfind("\n", 0, token.start()) + 1:token.start()]
                shown = f"{before}[{token[0]} => {replacement}]{source[token.end():source.find(chr(10), token.end())]}".strip()
                name = hashlib.sha256(f"{seed} {file} {shown}".encode()).hexdigest()[:10]
                yield Mutant(name, str(file), token.start(), token.end(), replacement, source.count("\n", 0, token.start()) + 1, shown)


def build_as(target: str, replacements: dict[str, str]) -> bool:
    """Runs Ninja's command for a target, with other paths."""
    command = subprocess.run(["ninja", "-t", "commands", "-s", target], capture_output=True, text=True, check=True).stdout
    command = re.sub(r"(?<= )(?:" + "|".join(map(re.escape, replacements)) + r")(?=[\s.]|$)", lambda old: replacements[old[0]], command)
    return subprocess.run(command, shell=True, capture_output=True).returncode == 0


def build_variant(mutant: Mutant, variant: str, programs: dict[str, Path]) -> bool:
    folder = WORK / mutant.name
    original = f"build/{variant}/{mutant.file[:-2]}.o"
    changed = f"{folder}/{variant}.o"
    objects = Path(f"build/{variant}/library.o.list").read_text().replace(original, changed).split()
    return build_as(original, {mutant.file: f"{folder}/source.c", original: changed}) and all(
        build_as(target, {f"build/{variant}/library.o": " ".join(objects), target: str(path)}) for target, path in programs.items())


def objection(command: list[str], log: Path) -> str:
    """What the command said against the mutant, or "" if it passed it."""
    with log.open("w") as output:
        job = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT, stdin=subprocess.DEVNULL, start_new_session=True)
        try:
            status = job.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            os.killpg(job.pid, signal.SIGKILL)
            job.wait()
            return "its judges, which use the library too, did not finish"
    said = log.read_text(errors="replace")
    found = re.search(r"\tFAILED\t\d+\t([a-z-]+):|\tfinding\t(.*)", said)
    if found:
        return found[1] or found[2]
    return f"it stopped with status {status}" if status else ""


def examine(mutant: Mutant, seconds: float) -> str:
    folder = WORK / mutant.name
    (folder / "afl").mkdir(parents=True)
    (folder / "afl/inputs").symlink_to(Path("fuzz/inputs").resolve())
    source = Path(mutant.file).read_text()
    (folder / "source.c").write_text(source[:mutant.start] + mutant.replacement + source[mutant.end:])
    _, kinds, backends, targets = next(user for user in USERS if mutant.file.startswith(user[0]))
    program = folder / "suffixlab"
    limits = ["--first", "--timeout", "4", "--memory", "2G"]

    if not build_variant(mutant, "release", {"build/suffixlab": program}):
        return "does not compile"
    said = objection([str(program), "verify", "--kind", kinds, *(["--backend", backends] if backends else []), *limits, "--shrink", "0",
                      "--seconds", "0.1", "--max-size", "70000", "--out", f"{folder}/findings"], folder / "verify.log")
    if said:
        return f"convicted by verify: {said}"
    if not build_variant(mutant, "afl", {f"build/afl/fuzz-{name}": folder / f"afl/fuzz-{name}" for name in {*targets.split(","), "rmq"}}):
        return "does not compile"
    said = objection([str(program), "fuzz", "--target", targets, *limits, "--seconds", str(seconds), "--out", f"{folder}/campaign"],
                     folder / "fuzz.log")
    return f"convicted by fuzz: {said}" if said else "survived"


def outcome_of(mutant: Mutant, seconds: float) -> str:
    shutil.rmtree(WORK / mutant.name, ignore_errors=True)
    outcome = examine(mutant, seconds)
    shutil.rmtree(WORK / mutant.name)
    print(f"{mutant.name}\t{mutant.file}:{mutant.line}\t{outcome}\t{mutant.shown}", flush=True)
    return outcome


def main() -> int:
    parser = argparse.ArgumentParser(prog="./run mutants", description=__doc__)
    parser.add_argument("--count", type=int, default=100, help="of mutants that compile (default: 100)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=12, help="of each campaign (default: 12)")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--only", nargs="+", metavar="NAME", help="try these again")
    options = parser.parse_args()

    by_name = {mutant.name: mutant for mutant in possible_mutants(options.seed)}
    if unknown := set(options.only or []) - set(by_name):
        parser.error(f"no mutant of this seed is named {min(unknown)}")
    waiting = [by_name[name] for name in options.only or sorted(by_name)]
    outcomes: dict[Mutant, str] = {}
    with ThreadPoolExecutor(options.jobs) as pool:
        while batch := waiting[:options.count - len(outcomes)]:
            del waiting[:len(batch)]
            results = pool.map(lambda mutant: outcome_of(mutant, options.seconds), batch)
            outcomes.update((mutant, outcome) for mutant, outcome in zip(batch, results) if outcome != "does not compile")

    harmless = dict(line.split("\t")[::2] for line in LABELS.read_text().splitlines() if not line.startswith("#"))
    survivors = [mutant for mutant, outcome in outcomes.items() if outcome == "survived"]
    missed = [mutant for mutant in survivors if mutant.name not in harmless]
    convicted = len(outcomes) - len(survivors)
    (WORK / "summary.json").write_text(json.dumps({"seed": options.seed, "seconds": options.seconds, "mutants": [
        {"name": mutant.name, "file": mutant.file, "line": mutant.line, "change": mutant.shown, "outcome": outcome,
         "harmless": harmless.get(mutant.name, "")} for mutant, outcome in outcomes.items()]}, indent=1) + "\n")
    print(f"{len(outcomes)} mutants: {convicted} convicted, {len(survivors) - len(missed)} change no behaviour, {len(missed)} missed")
    return int(convicted < LEAST_SHARE * (convicted + len(missed)))


if __name__ == "__main__":
    sys.exit(main())
