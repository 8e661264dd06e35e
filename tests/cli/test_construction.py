import json
import os
import resource
import struct

from support import Case, full_size, lengthy, lines


def small_stack():
    resource.setrlimit(resource.RLIMIT_STACK, (512 << 10, 512 << 10))


class Arrays(Case):
    def test_every_sorter_prints_the_same_rows(self):
        self.write("t", "banana$")
        for backend in self.backends("sa") + ["divsufsort", "auto"]:
            for width in (32, 64):
                self.assertEqual(self.out("sa", "t", "--lcp", "--backend", backend, "--width", width),
                                 lines((6, 0), (5, 0), (3, 1), (1, 3), (0, 0), (4, 0), (2, 2)))

    def test_documents_integers_and_odd_bytes(self):
        self.assertEqual(self.out("sa", self.write("a", "aba"), self.write("b", "bba")), lines(2, 5, 0, 1, 4, 3))
        self.assertEqual(self.out("sa", "-", stdin=b"\0\xff\0\0\x80"), lines(2, 3, 0, 4, 1))
        self.assertEqual(self.out("sa", "-", "--format", "ints", stdin=b"4294967295 0 256"), lines(1, 2, 0))
        self.assertEqual(self.out("sa", self.write("w.u16", struct.pack("<3H", 256, 1, 255))), lines(1, 2, 0))
        self.assertEqual(self.out("sa", "-", "--lcp"), "")

    def test_binary_rows(self):
        self.write("t", "aab")
        self.assertEqual(self.call("sa", "t", "--binary").stdout, struct.pack("<3I", 0, 1, 2))
        self.assertEqual(self.call("sa", "t", "--binary", "--lcp", "--width", 64).stdout, struct.pack("<6Q", 0, 0, 1, 1, 2, 0))

    def test_tree_forms(self):
        self.write("t", 'ba"a"a')
        tree = json.loads(self.out("tree", "t", "--as", "json"))
        self.assertEqual([(n["label"], n["parent"], n["link"]) for n in tree["nodes"]],
                         [("", 0, 0), ('"a', 0, 2), ("a", 0, 0), ('"a', 2, 1)])
        self.assertEqual([leaf["position"] for leaf in tree["leaves"]], [4, 2, 5, 3, 1, 0])
        dot = self.out("tree", "t", "--as", "dot")
        self.assertIn("n3 -> n1 [style=dashed", dot)
        for backend in self.backends("tree"):
            self.assertEqual(self.out("tree", "t", "--backend", backend), dot)

    def test_check_takes_every_form_and_names_the_first_bad_row(self):
        self.write("t", "mississippi")
        rows = [10, 7, 4, 1, 0, 9, 8, 6, 3, 5, 2]
        for array in (rows, [11] + rows, rows + [11]):
            for size in (4, 5, 8):
                self.call("check", "t", self.write("sa", b"".join(r.to_bytes(size, "little") for r in array)))
            self.call("check", "t", "-", stdin=lines(*array).encode())
        rows[5], rows[6] = rows[6], rows[5]
        self.assertIn("row 5: expected 9, got 8", self.out("check", "t", self.write("sa", lines(*rows)), status=1))
        self.assertIn("has 3 rows", self.out("check", "t", self.write("sa", "1 2 3"), status=1))
        self.refused("sa:2:", "check", "t", self.write("sa", "1\nx\n"))

    def test_families(self):
        for family, expected in (("fibonacci", "abaababaabaab"), ("thue-morse", "abbabaab"), ("unary", "aaa"),
                                 ("periodic", "abcdab"), ("de-bruijn", "aaababbb")):
            self.assertEqual(self.out("gen", family, len(expected)), expected)
        self.assertEqual(self.out("gen", "random", 99, "--seed", 5), self.out("gen", "random", 99, "--seed", 5))
        self.assertNotEqual(self.out("gen", "random", 99, "--seed", 5), self.out("gen", "random", 99, "--seed", 6))
        self.assertEqual(self.out("gen", "periodic", 3, "--sigma", 1000), lines(0, 1, 2))
        self.assertEqual(self.out("gen", "path", 3, "--kind", "tree"), lines(-1, 0, 1))


class Queries(Case):
    def test_rmq_lca_and_lce(self):
        for backend in set(self.backends("rmq")) - {"pm1"}:
            self.assertEqual(self.out("rmq", self.write("a", "5,2,7,2,9,4,3,-9223372036854775808"), "-", "--backend", backend,
                                      stdin=b"0 7\n0 6\n2 3\n"), lines(7, 1, 3))
            self.assertEqual(self.out("lce", self.write("t", "abcab"), "-", "--rmq", backend, stdin=b"0 3\n2 2\n"), lines(2, 3))
        for backend in self.backends("lca"):
            self.assertEqual(self.out("lca", self.write("p", "2 2 -1 0"), "-", "--backend", backend, stdin=b"3 1\n3 0\n"), lines(2, 0))

    def test_bad_input_names_file_line_and_cause(self):
        self.write("a", "1 2 4")
        self.refused("q:2: 3 is past the end", "rmq", "a", self.write("q", "0 1\n0 3\n"))
        self.refused("q:1: the range 2 1 is reversed", "rmq", "a", self.write("q", "2 1\n"))
        self.refused("q:1: a query is two numbers", "rmq", "a", self.write("q", "0\n1\n"))
        self.refused("q:1: a query is two numbers", "rmq", "a", self.write("q", "0 1 1 2\n"))
        self.refused("try back-end cartesian", "rmq", "a", self.write("q", "0 2"), "--backend", "pm1")
        self.refused("p: node 1 is its own ancestor", "lca", self.write("p", "-1 2 1"), "q")


class Usage(Case):
    def test_help_lists_what_acts_and_the_rest_is_accepted(self):
        self.assertNotIn("--width", self.out("gen", "--help"))
        self.assertEqual(self.out("gen", "unary", 2, "--width", 64, "--threads", 1), "aa")
        self.assertNotIn("--scratch", self.out("rmq", "--help"))
        self.assertRegex(self.out("fuzz", "--help"), r"--seconds S +how long to fuzz")
        self.assertRegex(self.out("verify", "--help"), r"--seconds S +time for each back-end")

    def test_a_slip_gets_the_nearest_word(self):
        for words, meant in ((["verfy"], "verify"), (["benchmark"], "bench"), (["help", "loacte"], "locate"), (["--verison"], "--version"),
                             (["count", "--mismatch"], "--mismatches"), (["sa", "--thraeds=2"], "--threads"), (["sa", "-lcp"], "--lcp"),
                             (["verify", "--max_size", 5], "--max-size"), (["sa", "t", "--backend", "farrach"], "farach"),
                             (["explain", "kassai", "t"], "kasai")):
            self.refused(f"did you mean {meant}?", *words)
        self.assertNotIn("did you mean", self.refused("not one of its options", "sa", "--zebra").err)
        self.refused("takes no value", "sa", "--lcp=1")
        self.refused("needs a value", "sa", "t", "-o")

    def test_intervals(self):
        self.assertEqual(self.out("intervals", "-", stdin=b"banana"), "3\t1\t3\n1\t0\t3\n2\t4\t6\n0\t0\t6\n")
        self.assertEqual(self.out("intervals", "-", "--break-at", "n", stdin=b"banana"), "1\t0\t3\n0\t0\t6\n")

    def test_every_command_has_help_with_an_example(self):
        overview = self.out("--help").split("commands:\n")[1].split("\n\n")[0]
        for command in [row.split()[0] for row in overview.splitlines() if row[2] != " "]:
            self.assertRegex(self.out(command, "--help"), rf"example:\n.*suffixlab {command}")

    def test_mistakes(self):
        self.write("t", "abc")
        self.refused("cannot read absent", "sa", "absent")
        (self.folder / "empty").mkdir()
        self.refused("a folder without files", "sa", "empty")
        self.refused("there are auto, naive", "sa", "t", "--backend", "quick")
        self.refused("--lc is not one of its options", "sa", "t", "--lc")
        self.refused("--threads is at least 1", "sa", "t", "--threads", 0)
        self.refused("--width takes 32|64", "sa", "t", "--width", 16)
        self.refused("needs a value", "sa", "t", "--threads")
        self.refused("no command is named", "sort")
        self.refused("got 0 operands", "sa")
        self.refused("MiB", "sa", self.write("big", "a" * 100000), "--memory", "200K", "--backend", "sais", status=3)

    def test_output_is_whole_or_absent(self):
        self.write("t", "ab" * 5000)
        self.write("old", "precious")
        self.refused("cannot write old", "sa", "t", "-o", "old", status=3,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)))
        self.refused("absent", "sa", "absent", "-o", "old")
        self.refused("cannot write", "sa", "t", "-o", "/dev/full", status=3)
        self.assertEqual(self.read("old"), b"precious")
        self.assertEqual(sorted(os.listdir(self.folder)), ["old", "t"])
        self.call("sa", "t", "-o", "old")
        self.assertEqual(self.read("old").decode(), self.out("sa", "t"))


class Extremes(Case):
    @lengthy
    def test_lengthy_ten_million_equal_symbols_on_a_small_stack(self):
        n = 10_000_000
        self.write("t", bytes(n))
        expected = struct.pack(f"<{n}I", *range(n - 1, -1, -1))
        for backend in self.backends("sa"):
            words = ("sa", "t", "--binary", "--backend", backend)
            if backend in ("naive", "insertion", "scan"):
                self.refused("try back-end", *words)
            elif backend not in ("scan-gt", "farach-disk", "dc3-disk"):
                run = self.call(*words, preexec_fn=small_stack, env={"OMP_STACKSIZE": "512K"})
                self.assertTrue(run.stdout == expected, backend)
        self.refused("try back-end phi", "sa", "t", "--lcp", "--lcp-backend", "naive")

    @full_size
    def test_deep_trees_on_a_small_stack(self):
        self.call("gen", "unary", 300000, "-o", "t")
        self.call("verify", "t", "--kind", "tree,lca,rmq", "--backend", "mccreight,sais,farach,cartesian,euler-pm1,preorder",
                  preexec_fn=small_stack)

    def test_any_team_gives_the_same_array(self):
        self.call("gen", "mutated", 300000 if self.full else 3000, "-o", "t")
        expected = self.call("sa", "t", "--lcp", "--binary", "--backend", "dc3", "--lcp-backend", "kasai").stdout
        for threads, env in ((3, {}), (1000000, {}), (8, {"OMP_THREAD_LIMIT": "3"}), (8, {"OMP_DYNAMIC": "true"}),
                             (4, {"OMP_THREAD_LIMIT": "1"})):
            for backend in ("sais", "auto"):
                run = self.call("sa", "t", "--lcp", "--binary", "--backend", backend, "--threads", threads, env=env)
                self.assertTrue(run.stdout == expected, (threads, env))
