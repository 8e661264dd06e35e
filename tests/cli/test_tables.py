"""Tables as spreadsheets save them, and files that their own tools accept."""
import csv
import gzip
import io
import json
import struct
import subprocess
import zlib

from support import Case

PLOTS = [["plot", "mean height", "remark"], ["Plot 1", 50, ""], ["Old oak, far; 7", 20, 'a "dry" one'], ["", 70, "two\nlines"], ["No. #4\t9", 10, ""]]
PRIMERS = [["name", "forward", "reverse", "Tm"], ["set 2, left", "GATTACA", "CCTGT", 60], ["A", "5'-TTGA-3'", "ACAGG", ""]]


def saved(rows):
    """The table in each separator, quoting, line end and encoding."""
    for separator in ",;\t":
        for quoting, end, encoding in ((csv.QUOTE_MINIMAL, "\r\n", "utf-8-sig"), (csv.QUOTE_ALL, "\n", "utf-8"), (csv.QUOTE_NONNUMERIC, "\r\n", "utf-16")):
            text = io.StringIO()
            csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=end).writerows(rows)
            yield text.getvalue().encode(encoding)


def bgzip(data):
    packer = zlib.compressobj(wbits=-15)
    body = packer.compress(data) + packer.flush()
    return b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0" + struct.pack("<H", len(body) + 25) + body + struct.pack("<II", zlib.crc32(data), len(data))


class Numbers(Case):
    def words(self, content, *more):
        return ["rmq", self.write("a", content), self.write("q", "0 3\n0 2\n"), *more]

    def test_a_column_of_each_saved_form(self):
        for content in saved(PLOTS):
            for column in ("mean height", 2):
                self.assertEqual(self.out(*self.words(content, "--column", column)), "3\n1\n", content)
            self.refused("--column", *self.words(content))

    def test_a_label_with_a_number_shifts_nothing(self):
        content = "plot,height,stem count\nPlot 1,50,4\nPlot 2,20,5\nPlot 3,70,6\nPlot 4,10,7\n,,\n"
        self.assertEqual(self.out(*self.words(content, "--column", "height")), "3\n1\n")
        self.assertEqual(self.out(*self.words(content, "--column", "stem count")), "0\n0\n")

    def test_other_layouts(self):
        for content, *more in (("sep=;\na,b;v\n1,5;50\n1,5;20\n1,5;70\n1,5;10\n", "--column", "v"), ("x;v\n1,5;50\n1,5;20\n1,5;70\n1,5;10\n", "--column", "v"),
                               ("Survey\nx,v\na,50\nb,20\nc,70\nd,10\n", "--column", "v"), ("mean height\n50\n20\n70\n10\n", "--column", "mean height"),
                               (",mean height\nOld oak,50\nb,20\nc,70\nd,10\n",), ("x,2020\na,50\nb,20\nc,70\nd,10\n", "--column", 2020),
                               ("[[ 1 50]\n [ 2 20]\n [ 3 70] # tall\n [10 10]]\n", "--column", 2), ("a\t\t50\nlonger\t20\nc\t\t70\nd\t\t10\n", "--column", 2),
                               ("Survey,,\nx,Values,\nx,V,w\na,50,\nb,20,\nc,70,\nd,10,\n", "--column", "v"),
                               ("a|50\nb|20\nc|70\nd|10\n", "--column", 2, "--separator", "|")):
            self.assertEqual(self.out(*self.words(content, *more)), "3\n1\n", content)

    def test_two_readings_are_named(self):
        content = "1,5;50\n1,5;20\n1,5;70\n1,5;10\n"
        self.refused("by commas or by semicolons; choose with --separator", *self.words(content, "--column", 2))
        self.assertEqual(self.out(*self.words(content, "--column", 2, "--separator", ";")), "3\n1\n")
        self.refused("2 columns are named 'v'", *self.words("v,v\n1,2\n", "--column", "v"))
        self.refused("--separator takes", *self.words(content, "--separator", "ab"))

    def test_a_broken_row_is_named(self):
        for content, cause in (('x,v\n"two\nlines",1\nOld, oak,2\n', "a:4: this row has 3 cells"), ('x,v\na,1\n"b,2\nc,3\n', "a:3: a quote"),
                               ("x,v\na,1\nb,#N/A\n", "a:3: '#N/A'"), ("x\tv\tw\na\t1\t2\nb\t\t3\n", "a:3: column 2 has an empty cell"),
                               ("x,v\n", "no numbers")):
            self.refused(cause, *self.words(content, "--column", "v"))
        self.assertIn("a:3 is left out as a comment", self.call(*self.words("x,v\na,5\n#2,1\nb,2\nc,7\nd,1\n", "--column", "v")).err)


class Patterns(Case):
    def count(self, content, *more, text="g.fa"):
        self.write("g.fa", ">c\nTTGATTACAGG\n")
        return ["count", text, "--patterns", self.write("p", content), "--names", *more]

    def test_a_column_of_each_saved_form(self):
        for content in saved(PRIMERS):
            self.assertEqual(self.out(*self.count(content, "--column", "forward")), "1\tset 2, left\n1\tA\n", content)
            self.assertEqual(self.out(*self.count(content, "--column", 3)), "0\tset 2, left\n1\tA\n", content)
            self.refused("columns 2 and 3 could both hold the sequences; choose one with --column", *self.count(content))
        for content in saved([row[:2] + row[3:] for row in PRIMERS]):
            self.assertEqual(self.out(*self.count(content)), "1\tset 2, left\n1\tA\n", content)

    def test_quotes_in_a_cell_are_text(self):
        for separator in "\t,;":
            for name, read in (('"old" primer', None), ('the "old"', None), ('5" gel', None), ('"a" or "b"', None), ('"a" 5" gel', None), ('""old"" one', None),
                               ('"a "dry, old" one"', 'a "dry, old" one'), ('"5" gel"', '5" gel'), ('"a ""b"""', 'a "b"')):
                content = f'name|seq|note\n{name}|GATT|"x" y\n"new"|CCCC|"z"\n'.replace("|", separator)
                self.assertEqual(self.out(*self.count(content)), f"1\t{read or name}\n0\tnew\n", content)

    def test_stray_quotes_never_join_rows_silently(self):
        for separator in "\t,;":
            for first, second in (('"', '"'), ('"old', '5"'), ('"old', '"new"'), ('"old', "new")):
                content = f"name|note|seq\na|{first}|GATT\nb|{second}|CCCC\n".replace("|", separator)
                self.refused("p:2: a quote", *self.count(content))
        self.refused("p:2: a quote", *self.count('x\ty\tseq\tother\n"\t"\tGATT\tCCCC\n'))
        self.refused("p:2: a quote", *self.count('x,seq\nthe "a,c" one,GATT\n', "--column", "seq"))
        self.assertEqual(self.out(*self.count('"name","seq","note"\n"a","GATT","x\ny,z,w"\n')), "1\ta\n")
        run = self.call(*self.count('name,seq,note\na,GATT,"one\ntwo, three, four"\n'))
        self.assertEqual(run.out, "1\ta\n")
        self.assertIn("p:2: quotes make one row of 2 lines", run.err)

    def test_a_caption_and_names_in_any_column(self):
        self.assertEqual(self.out(*self.count("Primer list,,\n,,\nlength,Name,oligo\n7,left,GATTACA\n")), "1\tleft\n")

    def test_peptides_and_plain_text_take_a_column(self):
        self.write("p.fa", ">p\nMSPILGYWKIKGLVQPTRLLLEY\n")
        self.assertEqual(self.out(*self.count("GST,MSPILGYWK\nMyc,EQKL\n", "--column", 2, text="p.fa")), "1\tGST\n0\tMyc\n")
        self.write("t", "to be, or not")
        self.assertEqual(self.out(*self.count('id,phrase\nq1,"be, or"\n', "--column", "phrase", text="t")), "1\tq1\n")

    def test_a_title_above_a_list(self):
        run = self.call(*self.count("oligo\nGATT\nACA\n"))
        self.assertEqual(run.out, "0\tOLIGO\n1\tGATT\n1\tACA\n")
        self.assertIn("if it is a title, give it to --column", run.err)
        self.assertEqual(self.out(*self.count("oligo\nGATT\nACA\n", "--column", "oligo")), "1\tGATT\n1\tACA\n")
        self.assertNotIn("title", self.call(*self.count("GRTT\nACA\n")).err)


class OtherTools(Case):
    def test_json_lines_from_python(self):
        rows = [{"text": "banana \U0001f34c NaN", "score": float("nan"), "range": [float("-inf")]}, {"title": "cut \ud83d", "\udc00": 1, "text": "nan\\ud83d"}]
        self.write("a.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
        self.assertEqual(self.out("count", "a.jsonl", "--field", "text", "-p", "an", "-p", "\U0001f34c NaN", "-p", "ud83d").split()[::2][:2], ["3", "1"])
        self.refused("b.jsonl:1: the field 'title' has half", "count", self.write("b.jsonl", json.dumps(rows[1])), "--field", "title", "-p", "a")

    def test_bgzip_then_gzip(self):
        self.assertEqual(self.out("count", self.write("a.gz", bgzip(b"ban") + bgzip(b"") + gzip.compress(b"ana")), "-p", "an"), "2\tan\n")
        self.refused("end marker", "count", self.write("a.gz", gzip.compress(b"ban") + bgzip(b"ana")), "-p", "an")

    def test_zstd_windows_and_skippable_frames(self):
        packed = subprocess.run(["zstd", "-q", "--long=29"], input=b"banana", capture_output=True, check=True).stdout
        self.assertEqual(self.out("count", self.write("a.zst", packed), "-p", "an", "--memory", "1G"), "2\tan\n")
        self.assertIn("raise --memory", self.call("count", "a.zst", "-p", "an", "--memory", "200M", status=3).err)
        for magic in (0x50, 0x57, 0x5f):
            skipped = bytes([magic]) + b"\x2a\x4d\x18\x02\0\0\0ab"
            self.assertEqual(self.out("count", self.write("a.zst", skipped + packed + skipped), "-p", "an"), "2\tan\n")
        self.refused("cut short", "count", self.write("a.zst", packed[:-1]), "-p", "an")

    def test_results_of_other_benchmarks(self):
        row = {"name": "a", "run_type": "iteration", "iterations": 1, "real_time": 5, "cpu_time": 5, "time_unit": "ns"}
        failed = {**row, "name": "b", "error_occurred": True, "error_message": "bell @ here"}
        self.write("g.json", json.dumps({"context": {}, "benchmarks": [row, failed]}).replace("@", "\a"))
        self.assertIn("bell", self.out("report", "g.json", "-o", "page"))
        self.write("h.json", json.dumps({"results": [{"command": "true", "mean": 1.0, "times": [1.0] * 6, "exit_codes": [0.0] * 6}]}))
        self.assertIn("\tsame", self.out("compare", "h.json", "h.json"))

    def test_check_spools_into_the_scratch_folder(self):
        (self.folder / "room").mkdir()
        words = ["check", self.write("b", "banana"), "-"]
        nowhere = {"TMPDIR": str(self.folder / "missing")}
        self.assertIn("missing", self.call(*words, stdin=b"5 3 1 0 4 2", env=nowhere, status=3).err)
        self.assertEqual(self.out(*words, "--scratch", "room", stdin=b"5 3 1 0 4 2", env=nowhere), "ok\t6 rows\n")
