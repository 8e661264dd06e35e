"""suffixlab-mpi, with all its traffic on this machine."""
import os
import re
import subprocess

from support import AMPLE, ROOT, Case, full_size

LOCAL = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl", "self,vader",
         "--mca", "oob_tcp_if_include", "lo"]


@full_size
class Ranks(Case):
    def mpi(self, ranks, *words, status=0, wrapper=()):
        run = subprocess.run([*LOCAL, "-n", str(ranks), *wrapper, ROOT / "build/suffixlab-mpi", "sa", *map(str, words)], cwd=self.folder,
                             capture_output=True, text=True, stdin=subprocess.DEVNULL, timeout=AMPLE)
        self.assertEqual(run.returncode, status, run.stderr)
        return run.stderr

    def agree(self, ranks, *more, width=32):
        said = self.mpi(ranks, "t", "--binary", "--width", width, "-o", "out", *more)
        self.assertEqual(self.read("out"), self.call("sa", "t", "--binary", "--backend", "sais", "--width", width).stdout)
        return said

    def test_any_number_of_ranks_gives_the_same_bytes(self):
        for ranks in (1, 2, 3, 7):
            for extra, family in enumerate(("unary", "mutated", "fibonacci")):
                self.call("gen", family, 30000 + ranks + extra, "-o", "t")
                self.agree(ranks, "--block", 1000, width=64 if extra == ranks % 3 else 32)

    def test_texts_shorter_than_the_rank_count(self):
        for text in (b"", b"a", b"\xff\0", b"aaaa", b"banana"):
            self.write("t", text)
            self.agree(7)

    def test_no_rank_holds_more_than_its_share(self):
        for family in (["periodic", "--sigma", 3], ["unary"], ["random"]):
            self.call("gen", family[0], 600000, *family[1:], "-o", "t")
            said = self.agree(3, "--memory", 48 * 600000 // 3 + 200000)
            self.assertGreater(float(re.search(r"([\d.]+) bytes sent", said)[1]), 10)

    def test_a_failed_rank_leaves_no_output(self):
        self.call("gen", "random", 4000000, "-o", "t")
        self.write("out", "old")

        def on_rank_1(line):
            return ["sh", "-c", f'if [ "$OMPI_COMM_WORLD_RANK" = 1 ]; then {line}; fi; exec "$@"', "sh"]
        for line, words in (('set -- "$@" --memory 3M', "rank 1: out of memory"), ("ulimit -f 20000", "cannot write out")):
            self.assertIn(words, self.mpi(2, "t", "--binary", "-o", "out", wrapper=on_rank_1(line), status=3))
            self.assertEqual((sorted(os.listdir(self.folder)), self.read("out")), (["out", "t"], b"old"))

    def test_mistakes_are_reported_once(self):
        self.assertEqual(self.mpi(2, "absent", "--binary", "-o", "out", status=2).count("cannot open absent"), 1)
        self.assertIn("only raw bytes", self.mpi(2, self.write("g.fa", ">a\nAC\n"), "--binary", "-o", "out", status=2))

    def test_a_long_path(self):
        folder = "/".join(["d" * 100] * 6)
        (self.folder / folder).mkdir(parents=True)
        self.mpi(2, self.folder / self.write(f"{folder}/t", "banana"), "--binary", "-o", self.folder / folder / "out")
        self.assertEqual(self.read(f"{folder}/out")[::4], bytes([5, 3, 1, 0, 4, 2]))

    def test_threads_on_one_core_get_a_note(self):
        cores = os.sched_getaffinity(0)
        if len(cores) < 2:
            self.skipTest("needs two cores")
        words = (self.write("t", "banana"), "--binary", "-o", "out", "--threads", 2)
        for allowed in ([min(cores)], cores):
            said = self.mpi(1, *words, wrapper=["taskset", "-c", ",".join(map(str, allowed))])
            self.assertEqual("--bind-to none" in said, len(allowed) == 1)
