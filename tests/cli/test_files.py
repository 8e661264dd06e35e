"""Files as people have them: tables, NumPy's arrays, primers, folders, and places to write to."""
import bz2
import gzip
import lzma
import struct
import subprocess

from support import PROGRAM, Case

GENOME = ">c\nTTGGATCCAA\n"


def npy(kind, numbers, shape=None, fortran=False):
    head = repr({"descr": kind, "fortran_order": fortran, "shape": shape or (len(numbers),)}).encode().ljust(117) + b"\n"
    letter = {"u1": "B", "u2": "H", "i2": "h", "i4": "i", "i8": "q", "f8": "d"}[kind[1:]]
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(head)) + head + struct.pack(f"{kind[0].replace('|', '<')}{len(numbers)}{letter}", *numbers)


class Numbers(Case):
    def words(self, content, *more, last=3):
        return ["rmq", self.write("a", content), self.write("q", f"0 {last}\n1 2\n"), *more]

    def test_each_form_of_one_array(self):
        for content, *more in ((",value\n0,50\n1,20\n2,70\n3,10\n",), (",0\n0,50\n1,20\n2,70\n3,10\n",), ("\tv\n0\t50\n1\t20\n2\t70\n3\t10\n",),
                               ('"","x"\n"1",50\n"2",20\n"3",70\n"4",10\n',), ("[50, 20, 70, 10]",), ("[1] 50 20\n[3] 70 10\n",),
                               ("5e+01 2.0e1 7.000000000000000000e+01 1E+01",), ("50,20,\n,,\n70,10,\n",), ('Title\n""\nv\n50 20 70 10',),
                               ("name,v,w\na,50,1\nb,20,1\nc,70,1\nd,10,1\n", "--column", "v"),
                               ("n;v\na;50\nb;20\nc;70\nd;10\n", "--column", 2), ("a,x,50\nb,x,20\nc,x,70\nd,x,10\n", "--column", 3),
                               ("a,,50\nb,,20\nc,,70\nd,,10\n", "--column", 3), ("c1\t50\t9\nc1\t20\t9\nc2\t70\t9\nc2\t10\t9\n", "--column", 2),
                               ("x y\n50 20\n70 10\n", "--column", "all"),
                               (npy("<i8", [50, 20, 70, 10]),), (npy(">i2", [5, -2, 7, -9]),),
                               (npy("<i4", [0, 50, 1, 20, 2, 70, 3, 10], (4, 2)), "--column", 2)):
            self.assertEqual(self.out(*self.words(content, *more)), "3\n1\n", content)

    def test_what_would_shift_the_answers_is_refused(self):
        for content, cause, *more in (("value\nNA\n5\n2\n7\n", "a:2: 'NA'"), ("nan\n5\n2\n7\n", "a:1: 'nan'"), ("5,,2,7\n", "empty cell"),
                                      ('v\n5\n""\n2\n7\n', "a:3"), ("id,v\n7,5\n9,2\n", "--column"), ("0,5\n1,2\n2,7\n", "--column"),
                                      ('"x"\n"1" 5\n"2" 2\n', "--column"), ('v\n""\n5\n', "a:2"), ("\uff15\n2\n7\n", "a:1"),
                                      ("1 2.5e0 3 4", "whole"), ("1 1.23457E+11 3 4", "whole"),
                                      ("i,v\n0,5\n1,\n2,7\n", "a:3", "--column", "v"), ("a,x,NA\nb,x,1\n", "a:1: 'NA'", "--column", 3),
                                      ("i,v\n0,5\n", "no column is named", "--column", "w"),
                                      (npy("<f8", [1, 2, 3, 4]), "not of integers"), (npy("<i8", [1, 2, 3, 4])[:-1], "cut short"),
                                      (npy("<i4", [1, 2, 3, 4], (2, 2)), "--column"), (npy("<i4", [1, 2, 3, 4], (2, 2), True), "column by column")):
            self.refused(cause, *self.words(content, *more))

    def test_numpy_as_a_text_and_as_queries(self):
        for more in ((), ("--format", "u16")):
            self.assertEqual(self.out("locate", self.write("t.npy", npy("<u2", [7, 8, 9])), "-p", "8,9", *more), "t.npy\t1\t3\t8,9\n")
        self.refused("outside", "sa", self.write("t.npy", npy("<i2", [7, -1])))
        self.assertEqual(self.out("rmq", self.write("a", "5 2 7 1"), self.write("q.npy", npy("<i8", [0, 2, 0, 3], (2, 2)))), "1\n3\n")

    def test_check_takes_any_width(self):
        rows = [5, 3, 1, 0, 4, 2]
        self.write("b", "banana")
        for content in (npy("<i8", rows), *(b"".join(row.to_bytes(size, "little") for row in rows) for size in range(1, 9))):
            self.call("check", "b", self.write("sa", content))
        self.call("check", "b", self.write("sa", bytes([5, 3, 0, 1, 4, 2])), status=1)


class Sequences(Case):
    def test_primers_as_they_are_typed(self):
        self.write("g.fa", GENOME)
        for content, name in (("BamHI\tGGATCC\n", "BamHI"), ('name,sequence\n"BamHI","ggatcc"\n', "BamHI"), ("GGA TCC\n", "GGATCC"),
                              ('"GGATCC"\n', "GGATCC"), ("F1 5'-GGATCC-3'\n", "F1"), ("HindIII GGATCC\n", "HindIII"), ("GGATCC BamHI\n", "BamHI"),
                              ("primer A\tGGA TCC \t60\n", "primer A"), ("F1 GGATCC,\n", "F1")):
            self.assertEqual(self.out("count", "g.fa", "--patterns", self.write("p", content), "--names"), f"1\t{name}\n", content)
        self.assertEqual(self.out("count", "g.fa", "-p", "GGA TCC"), "1\tGGATCC\n")
        self.refused("p:1", "count", "g.fa", "--patterns", self.write("p", "GGATCC,TTGG\n"))
        self.refused("p:1", "count", "g.fa", "--patterns", self.write("p", "BamHI\0\tGGATCC\n"))
        self.assertIn("no patterns", self.call("count", "g.fa", "--patterns", self.write("p", "")).err)

    def test_a_name_is_not_taken_for_a_peptide(self):
        self.write("p.fa", ">p\nMSPILGYWKIKGLVQPTRLLLEYGSTGSTMKTAYLLPEQ\n")
        for content, printed in (("MKTAY LLPEQ\n", "MKTAYLLPEQ"), ("p1,LLPEQ\n", "p1"), ("Name,Sequence\nMyc,llpeq\n", "Myc"),
                                 (">GST\nMSPILGYWK\n", "GST")):
            self.assertEqual(self.out("count", "p.fa", "--patterns", self.write("p", content), "--names"), f"1\t{printed}\n", content)
        for content in ("GST\tMSPILGYWK\n", "GST MSPILGYWK\n", "GST,mspilgywk\n"):
            self.refused("p:1", "count", "p.fa", "--patterns", self.write("p", content))

    def test_a_capitalized_word_beside_a_peptide_is_its_name(self):
        self.write("p.fa", ">p\nMSPILGYWKIKGLVQPTRLLLEYGSTGSTMKTAYLLPEQ\n")
        for content in ("Myc,LLPEQ\nFlag,GST\n", "Myc LLPEQ\nFlag GST\n", "Myc\tllpeq\t5\nFlag\tgst\t3\n", "Name;Peptide\nMyc;LLPEQ\nFlag;GST\n",
                        "ID,Peptide\nMyc,LLPEQ\nFlag,GST\n", "LLPEQ,Myc\nFlag,GST\n", "Myc,LLPEQ\nFlag\tGST\n", "Name Peptide\nMyc LLPEQ\nFlag GST\n"):
            run = self.call("count", "p.fa", "--patterns", self.write("p", content), "--names")
            self.assertEqual(run.out, "1\tMyc\n2\tFlag\n", content)
            self.assertIn("column 2", run.err, content)
        self.assertIn("column 1", self.call("count", "p.fa", "--patterns", self.write("p", "LLPEQ,Myc\n")).err)
        self.assertEqual(self.out("count", "p.fa", "--patterns", self.write("p", "p1,Llpeq\np2,GST\n")), "1\tLLPEQ\n2\tGST\n")

    def test_position_numbers_are_no_bases(self):
        for content in (">c\n  1 ttgga tc\n  8 caa\n", ">c\nttgga tc   7\ncaa  10\n", ">c\u00a0described\nTTGGATCCAA\n"):
            self.assertEqual(self.out("locate", self.write("g.fa", content), "-p", "GGATCC"), "c\t2\t8\tGGATCC\n", content)
        self.assertEqual(self.out("count", self.write("g.fa", ">c\n0101 1\n"), "-p", "1"), "3\t1\n")

    def test_odd_ids_get_a_note(self):
        self.assertIn("such as c,", self.call("count", self.write("g.fa", GENOME * 2), "-p", "A").err)
        self.assertIn("no id", self.call("count", self.write("g.fa", ">\nA\n"), "-p", "A").err)

    def test_repeated_options(self):
        self.write("g.fa", GENOME)
        self.assertEqual(self.out("count", "g.fa", "-p", "GGYTCN", "--wildcard", "Y", "--wildcard", "N"), "1\tGGYTCN\n")
        self.assertIn("'1' replaces '0'", self.call("count", "g.fa", "-p", "A", "--mismatches", 0, "--mismatches", 1).err)

    def test_a_piped_index_is_not_searched_as_bytes(self):
        self.call("index", self.write("g.fa", GENOME), "-o", "g.sxl")
        self.refused("saved index", "count", "-", "-p", "A", stdin=self.read("g.sxl"))


class Collections(Case):
    def test_lines_of_several_files(self):
        self.assertEqual(self.out("docs", self.write("a.lines", "x\ny\n"), self.write("b.lines", "x\n"), "-p", "x"), "a.lines:1\tx\nb.lines:1\tx\n")

    def test_a_folder(self):
        (self.folder / "d/a").mkdir(parents=True)
        self.refused("without files", "docs", "d", "-p", "x")
        for name in ("d/b", "d/a/z", "d/a.txt"):
            self.write(name, "x")
        self.assertEqual(self.out("docs", "d", "-p", "x"), "d/a.txt\tx\nd/a/z\tx\nd/b\tx\n")

    def test_json_lines(self):
        self.write("c.jsonl", '{"id":7,"text":"tea"}\n\n{"text":"un caf\\u00e9"}\n')
        self.assertEqual(self.out("locate", "c.jsonl", "--field", "text", "-p", "café"), "3\t3\t8\tcafé\n")
        self.refused("c.jsonl:1", "count", "c.jsonl", "--field", "id", "-p", "a")
        self.assertIn("--field", self.call("count", "c.jsonl", "-p", "a").err)

    def test_an_archive_is_unpacked_once(self):
        inner = lzma.compress(b"banana")
        for name, outer in (("a.xz", lzma.compress(inner)), ("a.bz2", bz2.compress(inner))):
            self.assertEqual(self.out("sa", self.write(name, outer)).count("\n"), len(inner))


class Clutter(Case):
    def test_what_other_systems_leave_is_passed_over(self):
        for folder in ("d/__MACOSX", "d/.Trashes/501", "d/$RECYCLE.BIN"):
            (self.folder / folder).mkdir(parents=True)
        self.write("d/x.fa", GENOME)
        double = b"\0\5\26\7\0\2\0\0Mac OS X"
        for name, content in (("._x.fa", double), ("__MACOSX/._x.fa.gz", double), (".DS_Store", b"\0\0\0\1Bud1GGATCC"),
                              ("Thumbs.db", b"\xd0\xcf\x11\xe0GGATCC"),
                              ("Desktop.ini", "\r\n[.ShellClassInfo]\r\n".encode("utf-16")), ("x.fa:Zone.Identifier", "[ZoneTransfer]\r\n"),
                              (".Trashes/501/old.fa", GENOME), ("Icon\r", "")):
            self.write(f"d/{name}", content)
        run = self.call("common", "d")
        self.assertEqual(run.out, self.out("common", "d/x.fa"))
        self.assertIn("d/.DS_Store, d/.Trashes, d/._x.fa, d/Desktop.ini and 4 more", run.err)
        self.assertEqual(self.out("count", "d/.DS_Store", "-p", "GGATCC"), "1\tGGATCC\n")
        self.assertEqual(self.out("count", "d/.Trashes", "-p", "GGATCC"), "1\tGGATCC\n")

    def test_a_name_alone_hides_nothing(self):
        (self.folder / "d").mkdir()
        for name in ("._x.fa", ".hidden", ".DS_Store", "Thumbs.db", "desktop.ini", ".localized"):
            self.write(f"d/{name}", GENOME)
        self.assertEqual(self.out("count", "d", "-p", "GGATCC"), "6\tGGATCC\n")


class ProjectFile(Case):
    def built(self, keys):
        """What the build wrote. The command is right, so the run passes."""
        self.write("suffixlab.ini", f"max-size = 1\ncommand = '{PROGRAM}' sa {{text}} -o {{out}} \\\n\n[f]\n{keys}")
        self.call("verify")
        return self.read("log")

    def test_assignments_belong_to_the_command(self):
        for keys in ("build = true\n  seed=3\n  echo $seed > log\n", "  build =\n    seed=3\n    echo $seed > log\n  seed=4\n",
                     "build = env \\\nseed=3 \\\n  printenv seed > log\n", "build = cut -c 8 <<E > log\n  seed = 3\n  E\n"):
            self.assertEqual(self.built(keys), b"3\n", keys)

    def test_indented_keys_stay_keys(self):
        for keys in ("  build=true\n  build=echo 3 > log\n", "build = true\n  build = echo 3 > log\n", "seed = 1\n\tbuild=echo 3 > log\n"):
            self.write("log", "")
            self.assertEqual(self.built(keys), b"3\n", keys)

    def test_a_backslash_continues_any_value(self):
        self.write("f.c", "#include <stdint.h>\nint f(const uint8_t *t, int32_t *sa, int32_t n) { if (n) sa[0] = A + B - C; return 0; }\n")
        self.write("suffixlab.ini", "[f]\nsource = f.c\\\n:f\ncflags = -DA=1 \\ # one\n  -DB=2 \\\n-DC=3 \\\n"
                   "contract = min=1, \\\n  max=1 \\\nmax-size = 1 \\\n")
        self.assertIn("\tok\t", self.out("verify"))


class Output(Case):
    def test_a_compression_ending_packs(self):
        for name, module in (("o.gz", gzip), ("o.xz", lzma), ("o.bz2", bz2)):
            for n in (0, 100000):
                self.call("gen", "unary", n, "-o", name)
                self.assertEqual(module.decompress(self.read(name)), b"a" * n)
        self.call("gen", "unary", 9, "-o", "o.zst")
        self.assertEqual(self.out("count", "o.zst", "-p", "a"), "9\ta\n")

    def test_an_open_log_keeps_what_it_held(self):
        for path, redirection in (("/dev/fd/3", "3>>"), ("/dev/stderr", "2>>")):
            self.write("log", "earlier\n")
            subprocess.run(["bash", "-c", f'"$0" gen unary 2 -o {path} {redirection} log', PROGRAM], cwd=self.folder, check=True)
            self.assertEqual(self.read("log"), b"earlier\naa")

    def test_a_link_to_a_new_file_stays_a_link(self):
        (self.folder / "big").mkdir()
        (self.folder / "out").symlink_to("big/out")
        self.call("gen", "unary", 2, "-o", "out")
        self.assertEqual(self.read("big/out"), b"aa")
