import bz2
import gzip
import lzma
import subprocess

from support import Case, lines

CLEAN = b">one\nACGTAC\n>two\nGTAC\n"
HITS = lines(("one", 2, 6, "GTAC"), ("two", 0, 4, "GTAC"))


def zstd(data):
    return subprocess.run(["zstd", "-q"], input=data, capture_output=True, check=True).stdout


PACKERS = {"gz": gzip.compress, "xz": lzma.compress, "bz2": bz2.compress, "zst": zstd}


class Sequences(Case):
    def hits(self, name, content, *more):
        return self.out("locate", self.write(name, content), "-p", "GTAC", *more)

    def test_untidy_files_give_the_same_hits(self):
        for content in (CLEAN, CLEAN[:-1], CLEAN.replace(b"\n", b"\r\n"), CLEAN.replace(b"\n", b"\r"), b"\xef\xbb\xbf" + CLEAN,
                        CLEAN.decode().encode("utf-16"), CLEAN.decode().encode("utf-16-be"),
                        b"; note\n\n>one x\nacg tac\n\n>none\n> two\ty\nGT\nAC \n"):
            self.assertEqual(self.hits("g.FA", content), HITS)
        self.assertEqual(self.hits("r.fq", "@one\nACG\nTAC\n+\n@@@\n+++\n@two\nGTAC\n+two\nIIII"), HITS)
        self.assertEqual(self.hits("g.fa", CLEAN.lower(), "--keep-case"), "")
        self.assertEqual(self.out("locate", "-", "--format", "fasta", "-p", "gtac", stdin=gzip.compress(CLEAN)), HITS)

    def test_ambiguous_files_name_line_and_cause(self):
        for name, content, message in (("g.fa", "ACGT\n", "g.fa:1: FASTA starts"), ("g.fa", ">a\nAC>b\n", "g.fa:2: '>' inside"),
                                       ("r.fq", "@a\nAC\n+\nII\n@b\nACG\n+\nI\n", "r.fq:5: this record has 3 symbols"),
                                       ("n.ints", "1\n2.5\n", "n.ints:2: '2.5'"), ("w.u32", "abcde", "not a whole number")):
            self.refused(message, "sa", self.write(name, content))

    def test_numbers_from_a_spreadsheet(self):
        self.write("a", "Values\r\n5.0;2.00 # two\r\n#comment\r\n\"7\"\r\n")
        self.assertEqual(self.out("rmq", "a", self.write("q", "i,j\n0,2\n")), "1\n")
        self.refused("q:2: '#N/A'", "rmq", "a", self.write("q", "0,1\n#N/A,2\n"))
        self.refused("a:1: '5.000'", "rmq", self.write("a", "5.000"), "q")

    def test_raw_bytes_stay_exact_with_a_note(self):
        run = self.call("count", self.write("g", CLEAN), "-p", ">")
        self.assertEqual(run.out, lines((2, ">")))
        self.assertIn("looks like FASTA", run.err)


class Archives(Case):
    def test_one_member_or_several(self):
        for ending, pack in PACKERS.items():
            for content in (pack(CLEAN), pack(CLEAN[:8]) + pack(b"") + pack(CLEAN[8:])):
                self.assertEqual(self.out("locate", self.write(f"g.fa.{ending}", content), "-p", "GTAC"), HITS)
            self.assertEqual(self.out("sa", self.write(f"empty.{ending}", pack(b""))), "")

    def test_no_cut_gives_a_shorter_text(self):
        for ending, pack in PACKERS.items():
            first = pack(CLEAN)
            whole = first + pack(CLEAN)
            for length in range(0, len(whole), 1 if self.full else 7):
                if length != len(first):
                    with self.subTest(ending=ending, length=length):
                        self.assertEqual(self.refused("cut short", "sa", self.write(f"t.{ending}", whole[:length])).out, "")

    def test_a_bomb_is_refused_with_an_estimate(self):
        for name, content in (("t.gz", b"a"), ("t.fa.gz", b">"), ("t.lines.gz", b"\n"), ("t.ints.gz", b" ")):
            bomb = gzip.compress(content * (1 << 20)) * 3000
            self.refused("memory", "sa", self.write(name, bomb), "--memory", "2M", status=3)
