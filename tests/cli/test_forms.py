"""The adapters work from a job's form: several outputs, a number as an input, and symbols wider than bytes."""
from support import SUBJECTS, Case, full_size, lengthy, verdicts


class Forms(Case):
    def verdict(self, source, kind, *more, status=0, size=4):
        out = self.out("verify", "--source", SUBJECTS / source, "--kind", kind, "--max-size", size, "--first", "--shrink", 0, *more, status=status)
        return verdicts(out)[0]

    def assert_passes(self, source, kind, *more, **options):
        row = self.verdict(source, kind, *more, **options)
        self.assertEqual(row[:3], [kind, source.split(":")[1], "ok"])
        self.assertGreater(int(row[3]), 30)

    def assert_wrong(self, source, kind, **options):
        row = self.verdict(source, kind, status=1, **options)
        self.assertEqual(row[2], "FAILED")
        self.assertRegex(row[4], "^wrong-answer")


class Scripts(Forms):
    def check(self, file, sevens, lce):
        self.assert_passes(f"{file}:both", "sa-lcp")
        self.assert_wrong(f"{file}:{sevens}", "sa-lcp")
        self.assert_passes(f"{file}:unbwt", "unbwt")
        self.assert_passes(f"{file}:{lce}", "lce")

    def test_python(self):
        self.check("scripts.py", "both_with_sevens", "Extensions")

    def test_javascript(self):
        self.check("scripts.js", "bothWithSevens", "extensions")


@full_size
class Compiled(Forms):
    def check(self, file):
        for function, kind in (("both", "sa-lcp"), ("unbwt", "unbwt"), ("lce", "lce")):
            self.assert_passes(f"languages/{file}:{function}", kind)
        self.assert_passes(f"languages/{file}:keepsLowBytes", "sa", "--contract", "symbols=0-255")
        self.assert_wrong(f"languages/{file}:keepsLowBytes", "sa", size=40)

    @lengthy
    def test_lengthy_go(self):
        self.check("kinds.go")

    @lengthy
    def test_lengthy_java(self):
        self.check("Kinds.java")
