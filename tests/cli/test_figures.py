"""The figures in the README and the manual are those of results/. A failure prints the line that the page should have."""
import json
import unittest
from functools import cache
from statistics import geometric_mean, median

from support import ROOT

RESULTS = ROOT / "results"
TEXTS, MORE, ASIDE = "sorters", "sorters-more", "sorters-aside"
LENGTHS = (30, 200, 1000, 4000, 16000, 60000)


@cache
def rows(name):
    """The first repetition of each row, with the median of all as its cost."""
    entries = [entry for entry in json.loads((RESULTS / f"{name}.json").read_text())["benchmarks"] if entry["run_type"] == "iteration"]
    return [{**entry, "cost": median(other["real_time"] for other in entries if other["name"] == entry["name"])} for entry in entries if "kind" in entry]


def pick(names, **wanted):
    return [row for name in names.split() for row in rows(name) if all(row[key] == value for key, value in wanted.items())]


def one(name, **wanted):
    (row,) = pick(name, **wanted)
    return row


def speeds(names, backend, peer, threads=1):
    """For each input, from the worst: the peer's time over ours, and the input's name."""
    return sorted((one(name, backend=peer, threads=threads, input=row["input"], n=row["n"])["cost"] / row["cost"], row["input"].split(":")[0])
                  for name in names.split() for row in pick(name, backend=backend, threads=threads))


def mean(found):
    return geometric_mean(speed for speed, _ in found)


def cells(found, digits=1):
    return f"{mean(found):.{digits}f}× | " + (f"{found[0][0]:.{digits}f}× on `{found[0][1]}`" if len(found) > 1 else "")


def span(values, digits=1):
    low, high = (f"{value:.{digits}f}" for value in (min(values), max(values)))
    return low if low == high else f"{low} to {high}"


def each(row, key="cost"):
    return row[key] / row["units"]


def sorting():
    for label, names in (("`english`, `dna`, `protein`, `source`", TEXTS), ("24 M of nine more: markup, tables, Japanese, executables, genes", MORE),
                         ("`gotools`, `morphemes`, `ukrainian`, kept aside while tuning", ASIDE), ("`reads.fastq`, against `libsais_gsa`", "sorters-reads"),
                         ("`genomes.fasta`, 20 records", "sorters-genomes"), ("`tokens.u16`, against `libsais16`", "sorters-tokens"),
                         ("four generated texts of 16 M", "sorters-generated"), ("SA + LCP by `phi`, on 16 M of the first four", "sorters-lcp")):
        both = " | ".join(cells(speeds(names, "keyed", "libsais", threads), 2) for threads in (1, 2))
        yield f"| {label} | {both} | {span([each(row, 'peak_bytes') for row in pick(names, backend='keyed')])} |"
    yield f"`sais` has {mean(speeds('sorters-plain', 'sais', 'libsais')):.1f}× the speed of libsais"
    yield f"`keyed` {mean(speeds('sorters-plain', 'keyed', 'divsufsort')):.1f}× that of libdivsufsort"
    for length in LENGTHS:
        yield f"| {length:,} | {cells(speeds(f'sorters-short-{length}', 'keyed', 'libsais'))} |"
    alone, team = (one("cores-english", threads=threads) for threads in (1, 16))
    yield f"| `english` | {each(alone):.0f} | {each(team):.0f} | {each(team, 'span'):.0f} | {alone['cost'] / team['span']:.1f}× |"
    yield f"It would give {one('cores-compiler', threads=1)['cost'] / one('cores-compiler', threads=16)['span']:.1f}×"


def queries():
    for label, name, backend, peer in (("count, 20 symbols, on `english` and `dna` | `sa_search`", "count", "batched", "divsufsort"),
                                       ("the same, one a call |", "count-single", "batched", "divsufsort"),
                                       ("RMQ on 2^24 values of four sorts, widths up to 100 | SDSL's sparse table", "rmq-100", "blocked", "sdsl-sparse"),
                                       ("the same, up to 10^4 |", "rmq-10000", "blocked", "sdsl-sparse"),
                                       ("the same, any width |", "rmq-16M", "blocked", "sdsl-sparse"),
                                       ("RMQ, one a call, on `random` and `rising` |", "rmq-single", "blocked", "sdsl-sparse"),
                                       ("the same on 2^14 values, where the table stays cached |", "rmq-cached", "blocked", "sdsl-sparse"),
                                       ("LCA on suffix trees of 8 M symbols | `euler-sparse`", "lca", "preorder", "euler-sparse")):
        yield f"| {label} | {cells(speeds(name, backend, peer))} |"
    for name, backend in (("count-build", "batched"), ("rmq-build", "blocked"), ("rmq-build", "sdsl-sparse"), ("lca-build", "preorder"),
                          ("lca-build", "euler-sparse")):
        found = pick(name, backend=backend)
        yield f"| `{backend}` | {span([each(row) for row in found])} | {span([each(row, 'peak_bytes') for row in found])} |"
    yield f"An LCE of random positions takes {span([each(row) for row in rows('lce')], 0)} ns"


def papers():
    for backend in ("dc3", "farach", "mccreight", "mccreight-balanced"):
        yield f"| `{backend}` | {1 / mean(speeds('papers', backend, 'divsufsort')):.1f}× | {each(one('papers', backend=backend), 'peak_bytes'):.0f} |"
    for backend, remark in (("farach", ""), ("mccreight", ", which hashes"), ("mccreight-balanced", ", which compares")):
        yield f"| `{backend}`{remark} | " + " | ".join(f"{each(one('alphabets', backend=backend, n=n)):.0f}" for n in (4, 256, 1 << 14, 1 << 20)) + " |"
    gains = [one("papers-threads", threads=1, input=name)["cost"] / one("papers-threads", threads=2, input=name)["cost"] for name in ("english", "dna")]
    yield f"A second thread makes `dc3` {span(gains)} times as fast"
    yield f"it takes {span([1 / speed for speed, _ in speeds('papers-search', 'hashed', 'tree')])} times as long as `tree`"


def large_jobs():
    for label, name, backend in (("`dc3-disk`, 2 threads | 200 MB of the corpora | 32 MiB", "disk-dc3", "dc3-disk"),
                                 ("`farach-disk` | 4 MiB of `english` | 1 MiB", "disk-farach", "farach-disk"),
                                 ("`scan-gt` | the same | 20 MiB", "disk-tight", "scan-gt"), ("`dc3-disk` | the same | 20 MiB", "disk-tight", "dc3-disk")):
        row = one(name, backend=backend)
        yield f"| {label} | {row['cost'] / 1e9:.3g} s | {row['peak_bytes'] / 2**20:.0f} MiB |"
    for row in rows("disk-scratch"):
        yield f"{each(row, 'scratch_bytes'):.0f} for `{row['backend']}`"
    roomy = pick("claims", backend="dc3-disk", input="fibonacci:n=256K:memory=2M:block=512:disks=N")
    for label, found in (("2 MiB", roomy), ("384 KiB, where striping adds passes", rows("disk-stripes"))):
        yield f"| {label} | " + " | ".join(f"{found[0]['parallel_steps'] / row['parallel_steps']:.1f}" for row in found[1:]) + " |"
    yield f"are {one('mpi', threads=1)['cost'] / one('mpi', threads=2)['cost']:.1f} times as fast as one"
    yield f"| {2 * each(one('mpi', threads=2)):.0f} ns for each of a rank's symbols"
    for job in ("repeats", "lz77", "prefixes", "palindromes"):
        small, large = rows(f"applications-{job}")
        yield f"| `{job}` | {each(large):.0f} | {each(large, 'peak_bytes'):.0f} | {each(large) / each(small):.1f}× |"


def headlines():
    large, counts, minima = (speeds(f"{TEXTS} {MORE} {ASIDE}", "keyed", "libsais"), speeds("count", "batched", "divsufsort"),
                             speeds("rmq-100 rmq-10000 rmq-16M", "blocked", "sdsl-sparse"))
    short = speeds(" ".join(f"sorters-short-{length}" for length in LENGTHS), "keyed", "libsais")
    yield f"{mean(large):.1f} times as fast as libsais on {len(large)} real texts, and at worst {large[0][0]:.1f} times"
    yield f"On texts of 30 bytes to 60 KB it is at worst {short[0][0]:.1f} times"
    yield f"{mean(counts):.1f} times as fast as libdivsufsort's search, and at worst {counts[0][0]:.1f} times"
    yield f"One a call is {mean(speeds('count-single', 'batched', 'divsufsort')):.1f} times"
    yield f"{mean(minima):.1f} times as fast as SDSL's sparse table, and at worst {minima[0][0]:.1f} times"
    single, cached = (speeds(name, "blocked", "sdsl-sparse")[0][0] for name in ("rmq-single", "rmq-cached"))
    yield f"One a call is at worst {single:.1f} times, but {cached:.1f}"


def mutants():
    found = json.loads((RESULTS / "mutants/summary.json").read_text())["mutants"]
    survivors = [mutant for mutant in found if mutant["outcome"] == "survived"]
    harmless = sum(bool(mutant["harmless"]) for mutant in survivors)
    yield f"Of {len(found)} mutants, {len(found) - len(survivors)} were caught, {harmless} changed no behaviour and {len(survivors) - harmless} got through"


class Figures(unittest.TestCase):
    def assert_in_page(self, page, *parts):
        text = " ".join((ROOT / page).read_text().split())
        missing = [line for part in parts for line in part() if " ".join(line.split()) not in text]
        self.assertFalse(missing, f"{page} should have:\n" + "\n".join(missing))

    def test_the_manual(self):
        self.assert_in_page("docs/performance.md", sorting, queries, papers, large_jobs)
        self.assert_in_page("docs/fuzzing.md", mutants)

    def test_the_readme(self):
        self.assert_in_page("README.md", headlines)

    def test_the_results_are_from_clean_commits(self):
        for path in RESULTS.rglob("*.json"):
            self.assertNotIn("dirty", json.loads(path.read_text()).get("context", {}).get("commit", ""), path)
