"""Trees as rows, the conventions of real code, hints, composed inputs and the lines that never ran."""
import re
import shlex
import sys

from support import ROOT, SUBJECTS, Case, details, full_size, lengthy, verdicts

EDGES = SUBJECTS / "edges.py"
SORT = "sorted(range(len(t)), key=lambda i: t[i:])"
EXAMPLE = f'#include "{ROOT}/examples/function.c"\n'


class Shaped(Case):
    def verify(self, source, *more, size=5, **options):
        return self.out("verify", "--source", source, "--max-size", size, "--first", "--shrink", 0, *more, **options)

    def fault(self, source, *more, **options):
        return verdicts(self.verify(source, *more, status=1, **options))[0][4]

    def hints(self, source, *more, size=12):
        return [hint.split()[-1] for hint in details(self.verify(source, *more, "--shrink", 3600, size=size, status=1), "hint")]


@full_size
class Trees(Shaped):
    def changed(self, change):
        """Rows 1 to 8 on abab are $, ab, ab$, abab$, b, b$ and bab$."""
        self.write("t.py", f"import sys\nsys.path.append('{SUBJECTS}')\nimport edges\ndef f(text):\n    r = edges.numbered(text)\n    {change}\n    return r\n")
        return "t.py:f", self.write("text", "abab"), "--kind", "tree"

    def test_right_trees_in_each_convention(self):
        for function, contract, note in (("rows", "base=0", ""), ("numbered", "base=0", ""), ("implicit", "tree=implicit", ""),
                                         ("implicit", "terminator=0", ""),
                                         ("ByLength.edges", "end=length,base=1", "it gives no suffix links, so none were checked")):
            row = verdicts(self.verify(f"{EDGES}:{function}", "--kind", "tree", "--contract", contract))[0]
            self.assertEqual((row[2], row[4]), ("ok", note), function)

    def test_each_flaw_is_told_in_the_words_of_trees(self):
        for change, words in (("r[5][1], r[6][1] = 6, 5", "the parents of node 5 lead into a cycle"),
                              ("r[3][1] = 10 ** 11", "the parent of node 3 is 100000000000"),
                              ("r.append(r[3])", "node 3 has two rows"), ("r[2][2] = -7", "the label of node 2 is text[-7:2]"), ("r[2][3] = 0", "is empty"),
                              ("del r[3]", '"ab" has only one child'), ("r[4][3] = 3", 'the leaf "aba" ends before'), ("r[2][2:4] = 1, 3", 'start with "b"'),
                              ("r[7][2] = 0", "longer than the text"), ("r[4][2] = 3", 'the leaf of suffix 1 spells "abb$", not "bab$"'),
                              ("del r[5:]; r[2][4] = -1", "suffix 1 has no leaf"), ("r[2][4] = 2", 'the link of "ab" goes to "ab", not "b"'),
                              ("r[2][4] = 99", "goes to 99, which is no node"), ("r[2][4] = -1", '"ab" has no link'), ("r[1] = [1, 0]", "in place of a row")):
            self.assertIn(words, self.fault(*self.changed(change)), change)

    def test_a_fault_has_a_page_with_both_trees(self):
        out = self.verify(*self.changed("r[2][4] = 2"), status=1)
        self.assertEqual(self.read(details(out, "page")[0]).count(b"<svg"), 2)
        self.assertIn("the link of", self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))

    def test_from_a_command_and_measured(self):
        self.assertIn("\tok\t1\t", self.out("verify", self.write("text", "abab"), "--kind", "tree", "--command", f"{sys.executable} {EDGES}"))
        self.assertIn("NODE PARENT START END", self.out("verify", "text", "--kind", "tree", "--command", "echo 1 2", "--shrink", 0, status=1))
        self.assertIn("ns/symbol", self.out("bench", "--kind", "tree", "--source", f"{EDGES}:rows", "--backend", "rows", "--sizes", 9, "--repetitions", 1))

    @lengthy
    def test_lengthy_a_deep_tree_in_c_cpp_and_javascript(self):
        unary = ["--kind", "tree", "--input", "unary", "--max-size", 300000]
        self.write("t.c", "int f(const unsigned char *t, int n, int *parent, int *start, int *end, int *link) {\n    for (int d = 1; d <= n; d++) {\n"
                          "        parent[d] = d - 1, start[d] = d < n ? 0 : n - 1, end[d] = d < n ? 1 : -1, link[d] = d - 1;\n"
                          "        parent[n + d] = d - 1, start[n + d] = n, end[n + d] = -1;\n    }\n    return 2 * n + 1 + LIE * !!t;\n}\n")
        self.write("t.cpp", "#include <string>\n#include <tuple>\n#include <vector>\nauto f(const std::string &t) {\n    int n = t.size();\n"
                            "    std::vector<std::tuple<int, int, int, int>> rows;\n    for (int d = 1; d <= n; d++)\n"
                            "        rows.push_back({d, d - 1, d < n ? 0 : n - 1, d < n ? 1 : -1}), rows.push_back({n + d, d - 1, n, -1});\n"
                            "    return rows;\n}\n")
        self.write("t.js", "const f = (t) => [...t.keys()].flatMap((d) =>\n"
                           "  [[`${d + 1}`, `${d}`, d + 1 < t.length ? 0 : d, d + 1 < t.length ? 1 : Infinity],\n"
                           "  [{}, `${d}`, t.length, null]]);\n")
        for source in (["t.c:f", "--cflags", "-DLIE=0"], ["t.cpp:f"], ["t.js:f"]):
            self.assertIn("\tok\t", self.verify(*source, *unary))
        self.assertIn("for the number of nodes", self.fault("t.c:f", "--cflags", "-DLIE=2", *unary))
        self.assertIn("finding\ttree f: wrong-answer", self.out("fuzz", "--kind", "tree", "--source", "t.c:f", "--cflags", "-DLIE=0", "--first", status=1))


@full_size
class Conventions(Shaped):
    SEARCH = ("class Index:\n    def __init__(self, t): self.t = t\n    def first(self, p): return self.t.find(p)\n"
              "    def last(self, p): return self.t.rfind(p) if p in self.t else None\n    def has(self, p): return p in self.t\n"
              "    def count(self, p): return sum(self.t.startswith(p, i) for i in range(len(self.t)))\n")

    def test_a_search_that_gives_one_number_passes_just_its_own_terms(self):
        self.write("s.py", self.SEARCH), self.write("text", "abaab")
        for method, right in (("first", {"first", "any"}), ("last", {"any"}), ("has", {"exists"}), ("count", {"count", "exists"})):
            passed = {term for term in ("position", "first", "any", "count", "exists")
                      if "\tok\t" in self.verify(f"s.py:Index.{method}", "text", "--kind", "locate", "--contract", f"answer={term}", status={0, 1})}
            self.assertEqual(passed, right, method)
        self.refused("count, first, has, last", "verify", "--source", "s.py:Index", "--kind", "locate")

    def test_hints_are_true(self):
        self.write("s.py", self.SEARCH + f"def never(t): raise ValueError\ndef not_empty(t): return t[0] * 0 or {SORT}\n"
                   f"def ended(t): return {SORT} if t[-1] == 0 else []\nseen = []\ndef once(t): seen.extend({SORT}); return seen\n"
                   "def earlier(parents):\n    def query(u, v):\n        while u != v: u, v = min(u, v), parents[max(u, v)] % max(u, v)\n"
                   "        return u\n    return query\n")
        for function, kind, hints in (("never", "sa", []), ("not_empty", "sa", ["min=1"]), ("ended", "sa", ["terminator=0"]), ("once", "sa", ["calls=1"]),
                                      ("Index.first", "locate", ["answer=first"]), ("earlier", "lca", ["parents=earlier"])):
            self.assertEqual(self.hints(f"s.py:{function}", "--kind", kind), hints, function)
        self.assertIn("\tok\t", self.verify("s.py:earlier", "--kind", "lca", "--contract", "parents=earlier"))
        self.assertIn("\tok\t", self.verify("s.py:once", "--contract", "calls=1", size=1))

    def test_a_negative_answer_is_shown_as_given_and_a_misfit_in_one_line(self):
        self.write("f.c", "int f(const unsigned char *t, int *sa, int n) { while (n--) sa[n] = -2; return !t; }\nint g(int a) { return a; }\n")
        out = self.verify("f.c:f", status=1)
        self.assertRegex(out, r"(?s)expected 0, got -2\n.*\tactual\t-2\n")
        self.assertRegex(self.call("verify", "--source", "f.c:g", status=2).err, r"\A[^\n]*int f\(const uint8_t \*text, int32_t \*sa, int32_t n\)[^\n]*\n\Z")

    def test_a_script_may_give_megabytes(self):
        self.write("s.py", "def f(t): return lambda p: range(len(t) - len(p) + 1) if set(p) == {97} else []\ndef bwt(t): return len(t), t\n")
        for function, kind in (("f", "locate"), ("bwt", "bwt")):
            self.assertIn("\tok\t", self.verify(f"s.py:{function}", "--kind", kind, "--input", "unary:queries=1", size=200000))

    def test_programs_for_library_checker_get_its_limits(self):
        self.write("lca.py", "import sys\nn, q = map(int, input().split())\nparents = [-1, *map(int, input().split())]\n"
                             "assert n >= 2 and q >= 1 and all(parent < v for v, parent in enumerate(parents))\nfor _ in range(q):\n"
                             "    u, v = map(int, input().split())\n    assert u < v\n    while u != v: u, v = min(u, v), parents[max(u, v)]\n    print(u)\n")
        for kind, command, status in (("lca", f"{sys.executable} lca.py", 0), ("lca", "echo 0", 1),
                                      ("sa", f"{sys.executable} -c 't = input(); assert t.islower(); print(*{SORT})'", 0),
                                      ("rmq", "awk 'NR == 2 { split($0, a) } "
                                              "NR > 2 { m = a[$2]; for (k = $1 + 1; k < $2; k++) if (a[k] < m) m = a[k]; print m }'", 0)):
            self.call("verify", "--kind", kind, "--command", command, "--contract", "io=library-checker", "--input", "random", "--max-size", 50, "--shrink", 0,
                      status=status)
        self.refused("io=library-checker", "verify", "--kind", "rmq", "--command", "cat")

    @lengthy
    def test_lengthy_every_overload_is_checked_and_named(self):
        self.write("f.cpp", "#include <algorithm>\n#include <numeric>\n#include <string>\n#include <vector>\n"
                            "template <class T> std::vector<int> f(const std::vector<T> &t) {\n    std::vector<int> sa(t.size());\n"
                            "    std::iota(sa.begin(), sa.end(), 0);\n"
                            "    std::ranges::sort(sa, {}, [&](int i) { return std::vector(t.begin() + i, t.end()); });\n"
                            "    return sa;\n}\nstd::vector<int> f(std::string t) { return f(std::vector<signed char>(t.begin(), t.end())); }\n"
                            "std::vector<int> f(const std::vector<int> &t) { return std::vector<int>(t.size()); }\n"
                            "struct Index { std::vector<int> sa; std::string t; Index(std::string t) : sa(f(t)), t(t) {}\n"
                            "    std::size_t first(const std::string &p) const { return t.find(p); } };\n")
        self.assertEqual([row[1:3] for row in verdicts(self.verify("f.cpp:f", "--backend", "f", status=1))],
                         [["f", "ok"], ["f(std::string)", "FAILED"], ["f(std::vector<int>)", "FAILED"]])
        self.assertEqual([row[1:3] for row in verdicts(self.verify("f.cpp:Index.sa", "--contract", "symbols=a-z"))], [["Index.sa", "ok"]])
        self.assertIn("\tok\t", self.verify("f.cpp:Index.first", "--kind", "locate", "--contract", "answer=first"))


@full_size
class Reach(Shaped):
    UNREACHED = EXAMPLE + "int f(const uint8_t *t, int32_t *sa, int32_t n) {\n    if (n > 1 << 29)\n        return 7;\n    return my_sort(t, sa, n);\n}\n"

    @lengthy
    def test_lengthy_composed_inputs_have_lanes_of_any_period(self):
        for period in (2, 3):
            self.write("f.c", EXAMPLE + f"int f(const uint8_t *t, int32_t *sa, int32_t n) {{\n    int same = 0, other = 0;\n"
                       f"    for (int i = {period}; i < n; i++)\n"
                       f"        *(i % {period} ? &other : &same) += (t[i] == t[i - {period}]) == !(i % {period});\n"
                       f"    return n > 2500 && same >= n / {period} - 1 && other > n / 8 ? 1 : my_sort(t, sa, n);\n}}\n")
            self.assertIn("returned 1", self.fault("f.c:f", size=4000))

    @lengthy
    def test_lengthy_lines_that_never_ran(self):
        self.write("f.c", self.UNREACHED)
        for compiler in ("gcc", "clang"):
            self.assertRegex(details(self.verify("f.c:f", "--coverage", "f.info", env={"CC": compiler}), "coverage")[0], r"^1 of \d+ lines never ran: f.c:4$")
            self.assertRegex(self.read("f.info").decode(), r"(?s)SF:\S*/f.c\n.*DA:3,[1-9]\d*\nDA:4,0\n")
        self.refused("C or C++", "verify", "--source", f"{EDGES}:rows", "--kind", "tree", "--coverage", "f.info")

    @lengthy
    def test_lengthy_a_campaign_counts_lines_prunes_and_resumes(self):
        words = ["fuzz", "--source", self.write("f.c", self.UNREACHED) + ":f", "--contract", "max=300", "--seconds", 2, "--out", "c"]
        kept, before = map(int, re.search(r"(\d+) of (\d+) inputs add", self.call(*words, "--prune").err).groups())
        self.assertLess(kept, before)
        self.assertEqual(len(list(self.folder.glob("c/*/job0/queue/id*"))), kept)
        self.assertIn("f.c:4", self.out("report", "c/summary.json", "-o", "page"))
        self.assertIn("\tok\t", self.out(*words))

    @lengthy
    def test_lengthy_worst_saves_its_fault(self):
        self.write("f.c", EXAMPLE + "int f(const uint8_t *t, int32_t *sa, int32_t n) { return n > 40 && t[0] == t[40] ? 1 : my_sort(t, sa, n); }\n")
        out = self.out("worst", "--source", "f.c:f", "--seconds", 1, "--out", "w", status=1)
        self.assertRegex(details(out, "text")[0], r"\(length 41\)")
        self.assertIn("FAILED", self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))
