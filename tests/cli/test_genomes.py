"""--strand, --iupac and --break-at, alone and together."""
import itertools
import random

from support import Case, lines

CODES = dict(zip("ACGTRYSWKMBDHVN", "A C G T AG CT CG AT GT AC CGT AGT ACT ACG ACGT".split()))


def sites(records, pattern, iupac, breaks, most):
    turned = pattern[::-1].translate(str.maketrans("ACGTRYKMBVDH", "TGCAYRMKVBHD"))
    for name, text in records:
        for start, (strand, wanted) in itertools.product(range(len(text) - len(pattern) + 1), (("+", pattern), ("-", turned))):
            if sum(have in breaks or have not in (CODES[code] if iupac else code) for code, have in zip(wanted, text[start:])) <= most:
                yield name, start, start + len(pattern), pattern, 0, strand


class Searches(Case):
    def setUp(self):
        super().setUp()
        self.write("s.fa", ">c\nTTGATTACAGGTGTAATCAA\n>d\nGGATCC\n")

    def test_u_against_t_is_noted(self):
        self.write("r.fa", ">c\nUUGAUUACAGG\n")
        for command in (["count"], ["locate"], ["docs"], ["near", "-p", "CAGG", "--within", 9]):
            for text, other, own in (("s.fa", "gauuaca", "GATTACA"), ("r.fa", "GATTACA", "GAUUACA")):
                self.assertRegex(self.call(*command, text, "-p", other).err, "does not match the text's.*--iupac")
                self.assertNotIn("--iupac", self.call(*command, text, "-p", own).err)
        run = self.call("count", "r.fa", "-p", "GATTACA", "--iupac")
        self.assertEqual(run.out, "1\tGATTACA\n")
        self.assertNotIn("--iupac", run.err)

    def test_strands(self):
        plus, minus = ("c", 2, 9, "GATTACA", 0, "+"), ("c", 11, 18, "GATTACA", 0, "-")
        for strand, rows in (("both", [plus, minus]), ("plus", [plus]), ("minus", [minus])):
            self.assertEqual(self.out("locate", "s.fa", "-p", "GATTACA", "--strand", strand), lines(*rows))
        self.assertEqual(self.out("locate", "s.fa", "-p", "GATTACA"), lines(plus[:4]))
        self.assertEqual(self.out("count", "s.fa", "-p", "GATTACA", "-p", "GGATCC", "--strand", "both"), "2\tGATTACA\n2\tGGATCC\n")
        self.assertEqual(self.out("docs", "s.fa", "-p", "ACCTG", "-p", "GA", "--strand", "both"), "c\tACCTG\nc\tGA\nd\tGA\n")
        self.assertEqual(self.out("docs", "s.fa", "-p", "GR", "--iupac", "--count"), "2\tGR\n")

    def test_rna(self):
        self.write("r.fa", ">r\nGAUUAAUC\n")
        self.assertEqual(self.out("count", "r.fa", "-p", "GAUU", "--strand", "both"), "2\tGAUU\n")
        self.assertEqual(self.out("count", "r.fa", "-p", "GATT", "--strand", "both", "--iupac"), "2\tGATT\n")

    def test_all_together_and_on_a_saved_index(self):
        rng = random.Random(1)
        records = [(name, "".join(rng.choices("ACGTNR", [9, 9, 9, 9, 2, 1], k=700))) for name in "xy"]
        patterns = ["".join(rng.choices(list(CODES), [8] * 4 + [1] * 11, k=length)) for length in (2, 3, 4, 5, 6, 7) * 2]
        self.call("index", self.write("g.fa", "".join(f">{name}\n{text}\n" for name, text in records)), "-o", "g.sxl")
        self.write("p", lines(*patterns))
        for iupac, breaks, most in itertools.product((False, True), ("", "NG"), (0, 1)):
            rows = [row for pattern in patterns for row in sites(records, pattern, iupac, breaks, most)]
            more = ["--iupac"] * iupac + ["--mismatches", most] * most + [word for symbol in breaks for word in ("--break-at", symbol.lower())]
            for text in ("g.fa", "g.sxl"):
                self.assertEqual(self.out("locate", text, "--patterns", "p", "--strand", "both", *more), lines(*rows), more)

    def test_notes_name_the_option(self):
        for words, option in ((("-p", "GGRTCY"), "--iupac"), (("-p", "GATTACA"), "--strand both"), (("-p", "GELA", "--strand", "both"), "no base")):
            self.assertIn(option, self.call("count", "s.fa", *words).err)
        for words in (("-p", "GGATCC"), ("-p", "GGRTCY", "--iupac"), ("-p", "GGNTCC", "--wildcard", "N")):
            self.assertEqual(self.call("count", "s.fa", *words).err, "", words)
        self.assertEqual(self.call("count", self.write("p.fa", ">p\nMKVLAAGIVGDRYH\n"), "-p", "DRY").err, "")

    def test_what_has_no_other_strand(self):
        self.refused("text of bytes", "count", self.write("t.ints", "1 2"), "-p", "1", "--strand", "both")
        self.refused("text of bytes", "count", "t.ints", "-p", "1", "--iupac")
        self.refused("wildcard A", "count", "s.fa", "-p", "GA", "--wildcard", "A", "--strand", "minus")


class Gaps(Case):
    def test_a_gap_matches_nothing(self):
        self.call("index", self.write("n.fa", ">c\nGATTACA" + "N" * 12 + "GATTACA\n"), "-o", "n.sxl")
        self.write("q", "7 8\n0 19\n0 0\n")
        for text in ("n.fa", "n.sxl"):
            for words, expected in ((("repeats", text), "7\t2\tc\t0\tGATTACA\n"), (("count", text, "-p", "AN"), "0\tAN\n"),
                                    (("repeats", text, "--maximal", "--min-length", 2), "7\t2\tc\t0\tGATTACA\n"),
                                    (("palindromes", text, "--min-length", 4), "c\t1\t5\nc\t20\t24\n"), (("lce", text, "q"), "0\n7\n7\n")):
                run = self.call(*words, "--break-at", "N")
                self.assertEqual((run.out, run.err.count("--break-at")), (expected, 0), words)
            self.assertIn("--break-at N", self.call("repeats", text).err)

    def test_integer_symbols(self):
        self.assertEqual(self.out("repeats", self.write("t.ints", "5 300 300 300 5"), "--break-at", "300,7"), "1\t2\tt.ints\t0\t5\n")
