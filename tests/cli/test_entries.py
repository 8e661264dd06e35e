"""Any entry point in C or C++: calls that are written out, and types that are read from the declaration."""
import shutil
import subprocess

from support import SUBJECTS, Case, full_size, lengthy, verdicts

IN_C = SUBJECTS / "entry_points.c"
IN_CXX = SUBJECTS / "cxx/entry_points.cpp"
IN_CXX11 = SUBJECTS / "cxx/eleven.cpp"
SORT_INTS = "sort_ints(text, sa, n, sigma, 0)"


class Entries(Case):
    def judge(self, source, *more, status=0):
        rows = verdicts(self.out("verify", "--source", source, "--max-size", 24, "--first", "--shrink", 0, *more, status=status))
        return [row[1:3] for row in rows]

    def right_and_wrong(self, call, *more):
        name = call.split("(")[0]
        self.assertEqual(self.judge(f"{IN_C}:{call}", *more), [[name, "ok"]])
        self.assertEqual(self.judge(f"{IN_C}:{call}", *more, "--cflags", "-DFAULT", status=1), [[name, "FAILED"]])


@full_size
class C(Entries):
    def test_symbols_of_32_bits(self):
        self.right_and_wrong(SORT_INTS)

    def test_symbols_of_16_bits(self):
        self.right_and_wrong("sort_words")

    def test_positions_of_64_bits(self):
        self.right_and_wrong("sort_far")

    def test_both_arrays_in_another_order(self):
        self.right_and_wrong("sort_with_lcp(n, text, lcp, sa, work)", "--kind", "sa-lcp")

    def test_a_row_by_pointer(self):
        self.right_and_wrong("transform(text, out, n, row)", "--kind", "bwt")

    def test_extensions(self):
        self.right_and_wrong("extensions", "--kind", "lce")

    def test_a_header_with_a_library_of_c(self):
        subprocess.run(["cc", "-c", IN_C, "-o", "mine.o"], cwd=self.folder, check=True)
        self.write("mine.h", "int sort_ints(const int *, int *, int, int, int);\nvoid sort_far(const char *, long *, long);\n")
        for call in (SORT_INTS, "sort_far"):
            self.assertEqual(self.judge(f"mine.h:{call}", "--cflags", "mine.o"), [[call.split("(")[0], "ok"]])

    def test_a_macro_a_quote_in_the_path_and_constants_of_any_shape(self):
        path = self.write('a"b.c', IN_C.read_text() + "#define narrow(t, sa, n) for_bytes(t, sa, n)\n"
                          "int for_bytes(const uint8_t *t, int *sa, int n) { for (int i = 0; i < n; i++) sa[rank_of(t, 1, n, 255, i)] = i; return 0; }\n")
        self.assertEqual(self.judge(f"{path}:narrow"), [["narrow", "ok"]])
        self.assertEqual(self.judge(f"{path}:sort_ints(text, sa, n, sigma, (1 ? 0 : 4) / sizeof((int[]){{1, 2}}))"), [["sort_ints", "ok"]])


class Mistakes(Case):
    def test_the_call_that_would_fit(self):
        self.write("mine.h", "int f(const unsigned char *, int *, int, int, int *);\n")
        for source, kind, call in ((f"{IN_C}:sort_ints", "sa", SORT_INTS), ("mine.h:f", "sa", "f(text, sa, n, 0, NULL)"),
                                   (f"{IN_C}:sort_with_lcp", "sa-lcp", "sort_with_lcp(n, text, lcp, sa, work)"),
                                   (f"{IN_C}:transform", "bwt", "transform(text, out, n, row)")):
            said = self.refused("has no form for", "verify", "--source", source, "--kind", kind).err
            self.assertIn(f":{call}'", said)
            self.assertEqual(said.count("\n"), 1)

    def test_calls(self):
        for words, call in (("leaves out `sa`", "text, work, n, sigma, 0"), ("has no `lcp`", "text, sa, n, lcp, 0"),
                            ("an argument by itself", "text, sa, n, sigma + 1, 0"), ("has no form for", "text, n, sa, sigma, 0"),
                            ("nonsense", "text, sa, n, sigma, nonsense")):
            self.refused(words, "verify", "--source", f"{IN_C}:sort_ints({call})")

    def test_a_kind_without_a_form(self):
        for code in (["--source", f"{IN_C}:sort_far"], ["--plugin", self.compile(IN_C) + ":sort_far"], ["--command", "true"]):
            self.refused("lz77", "verify", *code, "--kind", "lz77")


@full_size
class Cxx(Entries):
    def test_only_the_wide_overloads_get_wide_symbols(self):
        rows = verdicts(self.out("verify", "--source", f"{IN_CXX}:overloaded", "--cflags", "-DFAULT", "--max-size", 24, "--shrink", 0, status=1))
        self.assertEqual([row[1:3] for row in rows], [["overloaded", "ok"], ["overloaded(std::string)", "ok"],
                                                      ["overloaded(std::vector<int>)", "FAILED"], ["overloaded(std::u16string)", "FAILED"]])

    def test_plain_functions_in_an_old_standard(self):
        shutil.copy(IN_C, self.folder / "old.cpp")
        self.assertEqual(self.judge("old.cpp:extensions", "--kind", "lce", "--cflags", "-std=c++98"), [["extensions", "ok"]])

    def test_the_code_is_compiled_at_its_own_level(self):
        """The fault is there only in C++11."""
        rows = verdicts(self.out("verify", "--source", f"{IN_CXX11}:Index.rows", "--cflags", "-std=c++11 -pedantic-errors", "--max-size", 4, "--shrink", 0,
                                 status=1))
        self.assertEqual([row[1:3] for row in rows], [["Index.rows", "ok"], ["Index.rows(std::vector<int>)", "FAILED"]])

    @lengthy
    def test_lengthy_containers(self):
        self.assertEqual({verdict for _, verdict in self.judge(f"{IN_CXX}:overloaded")}, {"ok"})
        self.assertEqual(self.judge(f"{IN_CXX}:any_text", "--cflags", "-DFAULT"), [["any_text", "ok"]])
        self.assertEqual(self.judge(f"{IN_CXX}:transform", "--kind", "bwt"), [["transform", "ok"]])
