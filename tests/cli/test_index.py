import resource
import shutil
import struct

from support import ROOT, Case, full_size, lines

SOURCE = ">one\nacgtACGTTT\n>empty\n>two\nGTACGT\n"
COMMANDS = (("sa", "--lcp"), ("locate", "-p", "gtac"), ("count", "-p", "ACGA", "--mismatches", 1), ("docs", "-p", "TT"),
            ("repeats", "--maximal"), ("common", "--min-docs", 2), ("lz77",), ("palindromes", "--complement"), ("prefixes",))


class SavedIndex(Case):
    def assert_answers_like_its_source(self, name):
        self.write("g.fa", SOURCE)
        for command, *more in COMMANDS:
            expected = self.out(command, "g.fa", *more)
            self.assertTrue(expected)
            self.assertEqual(self.out(command, name, *more), expected)
        self.assertEqual(self.out("check", name), "ok\t16 rows\n")

    def test_it_answers_like_its_source(self):
        for more in ((), ("--width", 64), ("--no-lcp",)):
            self.call("index", self.write("g.fa", SOURCE), "-o", "any name", *more)
            self.assert_answers_like_its_source("any name")

    def test_version_1_opens(self):
        shutil.copy(ROOT / "tests/fixtures/version-1.sxl", self.folder)
        self.assert_answers_like_its_source("version-1.sxl")

    def test_empty_and_integer_texts(self):
        self.call("index", "-", "--format", "fasta", "-o", "e.sxl")
        self.assertEqual(self.out("count", "e.sxl", "-p", "A") + self.out("check", "e.sxl"), "0\tA\nok\t0 rows\n")
        self.call("index", self.write("n.ints", "70000 1 70000"), "-o", "n.sxl")
        self.assertEqual(self.out("count", "n.sxl", "-p", "70000"), lines((2, 70000)))

    def test_all_damage_is_named(self):
        self.call("index", self.write("g.fa", SOURCE), "-o", "g.sxl")
        whole = self.read("g.sxl")
        for at in range(0, len(whole), 3 if self.full else 17):
            for content in (whole[:at], whole[:at] + bytes([whole[at] ^ 0x41]) + whole[at + 1:]):
                self.refused("damaged", "count", self.write("bad.sxl", content), "-p", "A")
        self.assertIn("the LCP array", self.out("check", self.write("bad.sxl", whole[:-1] + b"\1"), status=1))
        self.assertIn("cut short", self.out("check", self.write("bad.sxl", whole[:-1]), status=1))
        self.refused("later release", "check", self.write("bad.sxl", whole[:12] + struct.pack("<I", 2) + whole[16:]))
        self.refused("byte order", "check", self.write("bad.sxl", whole[:8] + whole[8:12][::-1] + whole[12:]))
        self.refused("must be the only text", "count", "g.sxl", "g.fa", "-p", "A")

    @full_size
    def test_a_large_damaged_index_does_not_crash_a_query(self):
        self.call("gen", "random", "2M", "-o", "t")
        self.call("index", "t", "t", "-o", "t.sxl")
        whole = self.read("t.sxl")
        self.write("t.sxl", whole[:4 << 20] + self.call("gen", "random", len(whole) - (4 << 20), "--sigma", 256).stdout)
        for query in (("count",), ("locate",), ("locate", "--mismatches", 1), ("near", "-p", "b", "--within", 3)):
            self.call(*query, "t.sxl", "-p", "abcabc", "-o", "/dev/null")
        self.refused("damaged", "repeats", "t.sxl")

    def test_a_full_disk_leaves_the_earlier_file(self):
        self.call("index", self.write("g.fa", SOURCE), "-o", "g.sxl")
        before = self.read("g.sxl")
        self.refused("cannot write", "index", self.write("t", "ab" * 5000), "-o", "g.sxl", status=3,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertEqual(self.read("g.sxl"), before)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["g.fa", "g.sxl", "t"])
