"""A hint names all the terms that code needs, and none that its types imply."""
from support import SUBJECTS, Case, details, full_size, lengthy, verdicts


@full_size
class Hints(Case):
    def assert_needs(self, contract, function, *more, file=SUBJECTS / "hinted.c", size=8):
        """It fails without the contract, is told so, and passes with it."""
        words = ["verify", "--source", f"{file}:{function}", "--max-size", size, "--first", *more]
        out = self.out(*words, "--shrink", 3600, status=1)
        self.assertEqual([hint.split()[-1] for hint in details(out, "hint")], [contract], function)
        self.assertEqual(verdicts(self.out(*words, "--contract", contract))[0][2], "ok", function)

    def test_a_terminator_and_a_least_size(self):
        self.assert_needs("min=2,terminator=0", "crashes_below_two")
        self.assert_needs("min=2,terminator=0", "is_wrong_below_two")

    def test_code_that_is_right_on_bytes_alone(self):
        self.assert_needs("symbols=0-255", "keeps_low_bytes")

    def test_the_symbols_of_a_type_are_not_shown(self):
        out = self.out("verify", "--source", f"{SUBJECTS}/hinted.c:wide_and_from_one", "--max-size", 8, "--first", "--shrink", 3600, status=1)
        self.assertEqual(details(out, "hint"), ["it does not show with --contract base=1"])

    def test_a_collection(self):
        self.assert_needs("separator=0", "sorts_documents")

    def test_a_fault_on_collections_is_not_explained_away(self):
        out = self.out("verify", "--source", f"{SUBJECTS}/hinted.c:crashes_below_two", "--contract", "min=2,separator=0",
                       "--max-size", 8, "--first", "--shrink", 3600, status=1)
        self.assertEqual(details(out, "hint"), [])

    def test_conventions_of_a_call(self):
        self.assert_needs("status=nonnegative", "gives_a_depth")
        self.assert_needs("text=writable", "borrows_the_text")
        self.assert_needs("lcp=text-order", "lengths_by_position", "--kind", "lcp")

    @lengthy
    def test_lengthy_a_string_type_that_is_right_on_ascii_alone(self):
        source = self.write("s.rs", "pub fn f(t: &str) -> Vec<usize> { let b: Vec<i8> = t.bytes().map(|c| c as i8).collect();\n"
                            "let mut s: Vec<usize> = (0..b.len()).collect(); s.sort_by_key(|&i| &b[i..]); s }\n")
        self.assert_needs("symbols=0-127", "f", file=source, size=64)
