import random
import re
import resource

from support import Case, full_size, lines


class Search(Case):
    def test_every_back_end_finds_the_same(self):
        self.write("t", "mississippi")
        for backend in self.backends("search") + ["divsufsort", "auto"]:
            for width in (32, 64):
                choice = ("--backend", backend, "--width", width)
                self.assertEqual(self.out("count", "t", "-p", "issi", "-p", "x", "-p", "mississippis", "-p", "i", *choice),
                                 lines((2, "issi"), (0, "x"), (0, "mississippis"), (4, "i")))
                self.assertEqual(self.out("locate", "t", "-p", "ssi", *choice), lines(("t", 2, 5, "ssi"), ("t", 5, 8, "ssi")))

    def test_nothing_matches_across_documents(self):
        texts = self.write("a", "abab"), self.write("empty", ""), self.write("b", "bba"), self.write("c", "cab")
        self.assertEqual(self.out("locate", *texts, "-p", "bb", "-p", "ac"), lines(("b", 0, 2, "bb")))
        self.assertEqual(self.out("docs", *texts, "-p", "ab", "-p", "ba", "-p", "x"), lines(("a", "ab"), ("c", "ab"), ("a", "ba"), ("b", "ba")))
        self.assertEqual(self.out("docs", *texts, "-p", "ab", "-p", "b", "-p", "x", "--count"), lines((2, "ab"), (3, "b"), (0, "x")))
        self.assertEqual(self.out("near", *texts, "-p", "ba", "-p", "c", "--within", 9), "")

    def test_mismatches_and_wildcards(self):
        for backend in ("auto", "jumps", "filter", "llcp"):
            self.assertEqual(self.out("locate", self.write("t", "CCGTACGATCAGTA"), "-p", "CCGAACT", "--mismatches", 2, "--backend", backend),
                             lines(("t", 0, 7, "CCGAACT")))
            self.assertEqual(self.out("count", self.write("t", "mississippi"), "-p", "i??i", "-p", "???", "--wildcard", "?", "--backend", backend),
                             lines((3, "i??i"), (9, "???")))
        self.assertEqual(self.out("count", "t", "-p", "xx", "--mismatches", 2 ** 64 - 1), lines((10, "xx")))
        self.assertEqual(self.out("count", self.write("g.fa", ">g\nacgt"), "-p", "ang", "--wildcard", "n"), lines((1, "ANG")))
        self.refused("one symbol", "count", "t", "-p", "a", "--wildcard", "ab")

    def test_near_takes_the_leftmost_on_a_tie(self):
        self.assertEqual(self.out("near", self.write("t", "q.p.q..p"), "-p", "p", "-p", "q", "--within", 2), lines(("t", 2, 0)))
        self.refused("two patterns", "near", "t", "-p", "p", "--within", 2)

    def test_patterns_as_typed(self):
        self.write("t", b"a\\b\t\xff \xc3\xa9")
        self.assertEqual(self.out("count", "t", "--escapes", "-p", r"\\b\t\xFF", "-p", "é"), lines((1, r"\\b\t\xff"), (1, "é")))
        self.assertEqual(self.out("count", "t", "-p", "a\\b"), lines((1, r"a\\b")))
        self.assertEqual(self.out("locate", self.write("n.ints", "256 1 256 1"), "-p", "1, 256"), lines(("n.ints", 1, 3, "1,256")))
        self.refused("cannot be empty", "count", "t", "-p", "")
        self.refused("p:2: the escapes are", "count", "t", "--escapes", "--patterns", self.write("p", "a\n\\x1\n"))
        self.refused("too large", "count", self.write("w.u16", b"ab"), "-p", "65536")

    def test_pattern_files(self):
        self.write("g.fa", ">g\nACGTAC\n")
        wanted = lines((2, "AC"), (1, "GT"))
        for name, content in (("p", "\ufeffac \r\n\r\n gt".encode()), ("p", "AC\nGT\n".encode("utf-16")), ("p.fa", ">1\nac\n>none\n>2\nG\nT"),
                              ("p", ">1\nAC\n>2\nGT\n"), ("p.FQ", "@1\nAC\n+\n@@\n@2\nGT\n+\nII\n")):
            self.assertEqual(self.out("count", "g.fa", "--patterns", self.write(name, content)), wanted)
        self.assertEqual(self.out("count", "g.fa", "-p", "T", "--patterns", "p.fa", "--names"), lines((1, "T"), (2, 1), (1, 2)))
        self.assertEqual(self.out("count", "g.fa", "--patterns", self.write("p", "\n")), "")
        run = self.call("count", self.write("t", "> a > b"), "--patterns", self.write("p", "> \n"))
        self.assertEqual(run.out, lines((2, "> ")))
        self.assertIn("--patterns-format", run.err)

    def test_a_large_batch_keeps_its_order(self):
        rng = random.Random(1)
        text = "".join(rng.choices("ab", k=3000))
        patterns = ["".join(rng.choices("ab", k=rng.randint(9, 12))) for _ in range(40000 if self.full else 300)] + ["a"]
        found = {p: [m.start() for m in re.finditer(f"(?={p})", text)] for p in set(patterns)}
        self.assertEqual(self.out("locate", self.write("t", text), "--patterns", self.write("p", "\n".join(patterns)), "--threads", 3),
                         lines(*(("t", i, i + len(p), p) for p in patterns for i in found[p])))

    @full_size
    def test_hits_are_streamed(self):
        self.call("gen", "unary", "1M", "-o", "t")
        self.call("locate", "t", *["-p", "a"] * 8, "--memory", "8M", "--threads", 1, "-o", "/dev/null",
                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (24 << 20, 24 << 20)))

    @full_size
    def test_auto_stays_linear_where_the_filter_does_not(self):
        self.call("gen", "unary", 600000, "-o", "t")
        query = ("count", "t", "--patterns", self.write("p", "a" * 300000 + "b"), "--mismatches", 1)
        self.assertEqual(self.out(*query).split("\t")[0], "300000")
        self.refused("try back-end jumps", *query, "--backend", "filter")
        self.refused("try back-end batched", "count", "t", "--patterns", "p", "--backend", "scan")


class Mining(Case):
    def test_mississippi(self):
        self.write("t", "mississippi")
        self.assertEqual(self.out("repeats", "t"), lines((4, 2, "t", 1, "issi")))
        self.assertEqual(self.out("repeats", "t", "--min-count", 3), lines((1, 4, "t", 1, "i"), (1, 4, "t", 2, "s")))
        self.assertEqual(self.out("repeats", "t", "--maximal"),
                         lines((4, 2, "t", 1, "issi"), (1, 4, "t", 1, "i"), (1, 4, "t", 2, "s"), (1, 2, "t", 8, "p")))
        self.assertEqual(self.out("repeats", "t", "--length", 2), lines((2, 2, "t", 1, "is"), (2, 2, "t", 2, "ss"), (2, 2, "t", 3, "si")))
        self.assertEqual(self.out("repeats", "t", "--min-length", 5), "")
        self.assertEqual(self.out("palindromes", "t"), lines(("t", 1, 5), ("t", 1, 8), ("t", 4, 8), ("t", 7, 11)))
        self.assertEqual(self.out("lz77", "t"), lines((0, 0, 109), (0, 0, 105), (0, 0, 115), (1, 1, 105), (3, 3, 112), (1, 1, 105)))

    def test_the_other_worked_examples(self):
        self.assertEqual(self.out("prefixes", self.write("t", "aababbaabaa"), "--min-count", 3), lines(2, 2, 2, 2, 1, 2, 2, 2, 2, 2, 1))
        texts = self.write("a", "xplanet"), self.write("b", "planets"), self.write("c", "cane")
        self.assertEqual(self.out("common", *texts), lines((3, 3, "a", 3, "ane")))
        self.assertEqual(self.out("common", *texts, "--min-docs", 2), lines((6, 2, "a", 1, "planet")))
        self.assertEqual(self.out("palindromes", self.write("g.fa", ">x\nNN\n>y\nNgaaTTCN"), "--complement"), lines(("y", 1, 7)))

    def test_empty_texts(self):
        for command in ("repeats", "common", "prefixes", "palindromes", "lz77"):
            self.assertEqual(self.out(command, "-") + self.out(command, "-", "--format", "fasta"), "")
        self.assertEqual(self.out("docs", "-", "--format", "lines", "-p", "a", "--count"), lines((0, "a")))

    def test_lz77_round_trips(self):
        for name, content in (("t", bytes(range(256)) * 3), ("t.u16", b"\1\2\1\2\1\2\xff\xff"), ("t.ints", b"4294967295\n7\n7\n7\n")):
            self.call("lz77", self.write(name, content), "-o", "phrases")
            self.call("lz77", "--decode", "phrases", "-o", "back" + name)
            self.assertEqual(self.read("back" + name), content)
        self.assertEqual(self.out("lz77", self.write("d.lines", "ab\nab\nb")), lines((0, 0, 97), (0, 0, 98), (2, 2, "-"), (3, 1, "-")))
        self.refused("give the text's --format", "lz77", "--decode", "phrases")
        self.refused("p:2: a copy from 2", "lz77", "--decode", self.write("p", "0 0 97\n2 1 -\n"))
        self.refused("p:1: a phrase is", "lz77", "--decode", self.write("p", "0 0\n"))
        self.refused("the limit is", "lz77", "--decode", self.write("p", "0 0 97\n1 999999999999999 -\n"), status=3)
