"""Rust's further forms, and the symbols that its types of text get."""
from support import SUBJECTS, Case, full_size, lengthy, verdicts


@full_size
class Rust(Case):
    def verify(self, function, *more, **options):
        source = f"{SUBJECTS}/languages/kinds.rs:{function}"
        return verdicts(self.out("verify", "--source", source, "--max-size", 8, "--first", "--shrink", 0, *more, **options))[0]

    def check_wrong(self, function):
        row = self.verify(function, status=1)
        self.assertEqual(row[2], "FAILED")
        self.assertRegex(row[4], "^wrong-answer")

    @lengthy
    def test_lengthy_both_arrays_the_inverse_transform_and_extensions(self):
        for kind, function in (("sa-lcp", "sa_lcp"), ("unbwt", "unbwt"), ("lce", "lce")):
            with self.subTest(kind):
                row = self.verify(function, "--kind", kind)
                self.assertEqual(row[:3], [kind, function, "ok"])
                self.assertGreater(int(row[3]), 30)

    @lengthy
    def test_lengthy_a_wide_type_gets_wide_symbols(self):
        self.assertEqual(self.verify("keeps_low_bytes", "--contract", "symbols=0-255")[2], "ok")
        self.check_wrong("keeps_low_bytes")

    @lengthy
    def test_lengthy_a_string_gets_more_than_ascii(self):
        self.check_wrong("compares_signed_bytes")
