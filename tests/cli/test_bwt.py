"""The Burrows-Wheeler transform: the command, and the job for our sorters, the peer and users' functions."""
import ctypes.util
import gzip
import itertools
import random
import shlex
import shutil

from support import SUBJECTS, Case, details, full_size, verdicts


def by_definition(text):
    rows = sorted(range(len(text) + 1), key=lambda i: text[i:])
    return b"%d\n" % rows.index(0) + bytes(text[i - 1] for i in rows if i)


class Command(Case):
    def test_there_and_back(self):
        self.assertEqual(self.out("bwt", "-", stdin=b"banana"), "4\nannbaa")
        for text in (b"", b"\n", b"\0\0", b">a\r\n7\n", random.Random(1).randbytes(3000), b"ab" * 2000):
            for more in ((), ("--backend", "dc3", "--width", 64)):
                coded = self.call("bwt", self.write("t", text), *more).stdout
                self.assertEqual(coded, by_definition(text))
            self.assertEqual(self.call("bwt", "--decode", "-", stdin=coded).stdout, text)

    def test_formats(self):
        self.call("bwt", self.write("t.fa", ">x\nban\nana\n"), "-o", "coded.gz")
        self.assertEqual(gzip.decompress(self.read("coded.gz")), b"4\nANNBAA")
        self.assertEqual(self.out("bwt", "--decode", "coded.gz"), "BANANA")
        self.refused("one document of bytes", "bwt", self.write("two.fa", ">x\nA\n>y\nC\n"))

    def test_a_damaged_file(self):
        for content, message in ((b"", "starts with"), (b"4", "starts with"), (b"-1\nab", "starts with"), (b"4\r\nannbaa", "starts with"),
                                 (b"9" * 30 + b"\na", "starts with"), (b"7\nannbaa", "row 7"), (b"0\nannbaa", "row 0"),
                                 (b"1\n", "row 1"), (b"4\nannbaa\n", "no text"), (b"3\nannbaa", "no text")):
            self.refused(message, "bwt", "--decode", self.write("f", content), "-o", "out")
            self.assertFalse((self.folder / "out").exists())

    def test_just_the_transforms_of_texts_decode(self):
        words = [bytes(word) for word in itertools.product(b"ab", repeat=3)]
        valid = {by_definition(word) for word in words}
        for coded in (b"%d\n" % row + word for row in range(5) for word in words):
            self.call("bwt", "--decode", "-", stdin=coded, status=0 if coded in valid else 2)


@full_size
class Job(Case):
    def verify(self, *words, status=0):
        return self.out("verify", "--kind", "bwt", "--max-size", 6, "--seconds", 1000, "--first", *words, status=status)

    def test_our_sorters_and_the_peer(self):
        self.assertEqual({row[1]: row[2] for row in verdicts(self.verify(self.write("t", "mississippi")))},
                         {name: "ok" for name in self.backends("sa") + ["divsufsort"]})
        self.assertIn("bwt\tlibdivsufsort\tok", self.verify("--plugin", ctypes.util.find_library("divsufsort")))
        self.assertRegex(self.out("bench", "--kind", "bwt", "--backend", "keyed", "--sizes", 999, "--repetitions", 1), "^bwt/divsufsort/.*\nbwt/keyed/")

    def test_a_peer_s_own_transform_is_what_runs(self):
        peer = self.compile(self.write("p.c", "int divsufsort() { return 0; }\nint divbwt() { return 99; }"))
        self.assertIn("row: expected 0, got 99", self.verify("--plugin", peer, status=1))

    def test_functions_in_each_language(self):
        self.write("f.py", "def f(t):\n    r = sorted(range(len(t) + 1), key=lambda i: t[i:])\n    return r.index(0), bytes(t[i - 1] for i in r if i)\n"
                           "def wraps(t):\n    row, out = f(t)\n    return row, [byte + 256 for byte in out]\n")
        self.write("f.js", "function f(t) { const r = [...Array(t.length + 1).keys()].sort((i, j) => Buffer.compare(t.subarray(i), t.subarray(j)));\n"
                           "return [r.indexOf(0), Uint8Array.from(r.filter((i) => i), (i) => t[i - 1])]; }")
        self.write("f.cpp", f'#include "{SUBJECTS}/transforms.c"')
        for source in (f"{SUBJECTS}/transforms.c:transform", "f.cpp:transform", "f.py:f", "f.js:f"):
            self.assertRegex(self.verify("--source", source), r"^bwt\t\w+\tok\t\d{4}\t\n$")
        self.assertIn("\tok\t", self.verify("--plugin", self.compile(SUBJECTS / "transforms.c") + ":transform"))
        self.assertIn("wrong-answer", self.verify("--source", "f.py:wraps", status=1))

    def test_faults(self):
        for name, fault in (("forgets_the_terminator", "wrong-answer: the terminator's row: expected 1, got 0"),
                            ("swaps_two_bytes", "wrong-answer: byte 0"), ("writes_one_more", "out-of-bounds")):
            out = self.verify("--source", f"{SUBJECTS}/transforms.c:{name}", status=1)
            self.assertIn(fault, out)
            self.assertIn(fault, self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))
        shutil.rmtree(self.folder / "suffixlab-findings")  # or the fuzzer would stop at the saved finding
        self.assertIn("bwt swaps_two_bytes: wrong-answer",
                      self.out("fuzz", "--kind", "bwt", "--source", f"{SUBJECTS}/transforms.c:swaps_two_bytes", "--first", status=1))
