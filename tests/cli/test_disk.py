"""Texts larger than --memory."""
import gzip
import os
import resource
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

from support import PROGRAM, Case, full_size

SMALL = ["--memory", "16K", "--block", 256]


def open_files(pid):
    for link in Path(f"/proc/{pid}/fd").iterdir():
        with suppress(FileNotFoundError):  # closed since it was listed
            yield os.readlink(link)


class Disk(Case):
    def test_auto_goes_to_disk_and_says_so(self):
        self.call("gen", "mutated", 20000, "-o", "t")
        for more, backend in (([], "dc3-disk"), (["--binary", "--width", 64], "dc3-disk"), (["--lcp"], "farach-disk")):
            run = self.call("sa", "t", *more, *SMALL)
            self.assertIn(f"so {backend} works on disk", run.err)
            self.assertEqual(run.stdout, self.call("sa", "t", *more).stdout)

    def test_every_format_streams(self):
        bases = self.out("gen", "random", 3000)
        self.write("a.fa.gz", gzip.compress(f">x\n{bases}\n>empty\n>y\n{bases[:900]}\n".encode()))
        self.write("b.lines", "".join(bases[k:k + 70] + "\n" for k in range(0, 3000, 50)))
        self.call("gen", "random", 3000, "--sigma", "2^32", "-o", "c.ints")
        self.call("index", self.write("d", bases), "-o", "d.sxl")
        for inputs in (["a.fa.gz"], ["b.lines"], ["c.ints"], ["d.sxl"], ["d", "a.fa.gz"], ["-"]):
            wanted = self.out("sa", *inputs, stdin=bases.encode())
            for backend in ("auto", "scan", "scan-gt", "dc3-disk", "farach-disk"):
                self.assertEqual(self.out("sa", *inputs, "--backend", backend, *SMALL, stdin=bases.encode()), wanted)

    def test_a_tree_streams(self):
        self.call("gen", "mutated", 3000, "-o", "t")
        self.call("gen", "random", 1000, "--sigma", "2^32", "-o", "c.ints")
        self.call("index", "t", self.write("u", 'a"b\\&' * 99), "-o", "d.sxl")
        for inputs in (["t"], ["u", self.write("empty", ""), "t"], ["c.ints"], ["d.sxl"]):
            for form in ("dot", "json"):
                run = self.call("tree", *inputs, "--as", form, *SMALL)
                self.assertIn("so farach-disk works on disk", run.err)
                self.assertEqual(run.out, self.out("tree", *inputs, "--as", form))
        for text in ("empty", self.write("a", "a")):
            self.assertEqual(self.out("tree", text, "--backend", "farach-disk"), self.out("tree", text))

    def test_several_disks_share_the_steps(self):
        self.call("gen", "mutated", 2000, "-o", "t")
        for memory in ("16K", "30K", "64K"):  # for one, two and all three folders at once
            self.assertEqual(self.out("sa", "t", "--lcp", "--memory", memory, "--block", 256, *["--scratch", "."] * 3), self.out("sa", "t", "--lcp"))
        self.call("bench", "--metric", "io", "--backend", "dc3-disk", "--input", "random:n=64K:memory=512K:block=512:disks=N", "--sizes", "1,4", "-o", "b.json")
        one, four = (row for row in self.json("b.json")["benchmarks"] if "disks" in row)
        self.assertEqual((one["parallel_steps"], four["disks"]), (one["real_time"], 4))
        self.assertAlmostEqual(one["parallel_steps"] / four["parallel_steps"], 4, delta=0.2)

    def test_check_within_a_budget(self):
        self.call("gen", "fibonacci", 9000, "-o", "t")
        rows = self.out("sa", "t").split()
        for changed in (rows, rows[:70] + [rows[71], rows[70]] + rows[72:], rows[:-1], rows + ["3"], ["9001"] + rows[1:]):
            self.write("rows", "\n".join(changed))
            run = self.call("check", "t", "rows", *SMALL, status=int(changed != rows))
            self.assertEqual(run.out, self.out("check", "t", "rows", status=run.returncode))

    def test_refusals(self):
        self.write("t", "ab" * 5000)
        least = self.refused("the least memory that works", "sa", "t", "t", "--memory", "1K", status=3).err.split()[-2]
        self.call("sa", "t", "t", "--memory", least)
        self.refused("the least memory", "sa", "t", "t", "--memory", int(least) - 1, "--backend", "dc3-disk", status=3)
        self.refused("try back-end farach-disk", "sa", "t", "--lcp", "--backend", "dc3-disk", *SMALL)
        self.refused("--scratch nowhere", "sa", "t", "--scratch", "nowhere")
        self.refused("--block is at least 128", "sa", "t", "--block", 8)
        self.refused("MiB", "sa", "t", "--backend", "dc3", *SMALL, status=3)

    def test_a_full_disk_leaves_the_old_output(self):
        self.call("gen", "random", 50000, "-o", "t")
        self.write("out", "old")
        self.refused("cannot write a scratch file", "sa", "t", "-o", "out", "--scratch", ".", *SMALL, status=3,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000)))
        self.assertEqual((sorted(os.listdir(self.folder)), self.read("out")), (["out", "t"], b"old"))

    def test_signals_leave_nothing_in_any_stripe(self):
        self.call("gen", "mutated", "1M", "-o", "t")
        stripes = [self.folder / "a", self.folder / "b"]
        for stripe in stripes:
            stripe.mkdir()
        for number in (signal.SIGINT, signal.SIGKILL):
            with subprocess.Popen([PROGRAM, "sa", "t", "--backend", "farach-disk", "--memory", "200K", "--scratch", "a", "--scratch", "b",
                                   "-o", "out"], cwd=self.folder, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
                while run.poll() is None and not any(f"{stripes[1]}/" in path for path in open_files(run.pid)):
                    time.sleep(0.01)
                run.send_signal(number)
            self.assertEqual(run.returncode, -number)
            self.assertEqual(sorted(path.name for path in self.folder.rglob("*")), ["a", "b", "t"])

    def test_transfers_are_counted(self):
        self.call("bench", "--metric", "io", "--backend", "scan-gt", "--input", "random:memory=16K:block=256", "--sizes", "2^12..2^15",
                  "-o", "io.json")
        rows = self.json("io.json")["benchmarks"]
        for row in rows[:4]:
            self.assertEqual(row["real_time"], sum(row[f"{a}_{b}"] for a in ("sequential", "random") for b in ("reads", "writes")))
            self.assertGreater(row["sequential_reads"], 10 * row["random_reads"])
            self.assertLessEqual(row["work_bytes"], 16384)
            self.assertGreater(row["scratch_bytes"], 4 * row["n"])
        self.assertEqual(rows[4]["big_o"], "N^2")

    @full_size
    def test_resident_memory_stays_near_the_budget(self):
        self.call("bench", "--process", "--backend", "dc3-disk", "--no-peer", "--sizes", "6M", "--memory", "2M", "--repetitions", 1, "-o", "r.json")
        self.assertLess(self.json("r.json")["benchmarks"][0]["peak_bytes"], 18 << 20)
