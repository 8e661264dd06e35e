"""Faulty code never gets a clean verdict from verify, and what was not checked is said."""
import shlex
import xml.etree.ElementTree as xml

from support import PROGRAM, SUBJECTS, Case, details, full_size, verdicts


class Verdicts(Case):
    def sorter(self, function):
        return "--plugin", f"{self.compile(SUBJECTS / 'sorters.c')}:{function}"

    def verify(self, function, *more, status=1):
        return self.out("verify", *self.sorter(function), *more, status=status)

    @full_size
    def test_slow_repeats_do_not_hide_a_fault_on_large_input(self):
        out = self.until_found("verify", *self.sorter("wrong_when_large"), "--first", "--shrink", 0, "--max-size", 300000, seconds=2)
        self.assertRegex(out, r"FAILED\t\d+\twrong-answer.*\n.*\(length 300000\)")

    @full_size
    def test_nor_a_hang(self):
        out = self.until_found("verify", *self.sorter("hangs_when_large"), "--first", "--shrink", 0, "--timeout", 4, seconds=2)
        self.assertRegex(out, r"FAILED\t\d+\thang")

    @full_size
    def test_slow_code_is_no_hang(self):
        """A million equal symbols would take it hours."""
        self.assertRegex(self.verify("slow_on_repeats", "--seconds", 0.3, "--timeout", 60, status=0), r"\tincomplete\t.*left out to save time")

    def test_a_run_that_is_cut_short_says_so_everywhere(self):
        words = ["verify", "--command", f"{shlex.quote(PROGRAM)} sa {{text}} -o {{out}}", "--seconds", 0, "--max-size", 50]
        (row,) = verdicts(self.out(*words, "--json", "v.json", "--junit", "j.xml"))
        self.assertEqual(row[2], "incomplete")
        gap = "every short string at size 10 (it got to 0)"
        self.assertIn(gap, row[4])
        self.assertIn(gap, self.json("v.json")["verdicts"][0]["unreached"])
        self.assertIn(gap, xml.parse(self.folder / "j.xml").find(".//testcase/skipped").get("message"))
        left_out = self.json("v.json")["verdicts"][0]["left_out"]
        self.assertGreater(left_out, 3000)
        self.assertRegex(self.out("report", "v.json", "-o", "page"), f"{left_out:,} cases were left out.*1 of 1 verdicts are incomplete")
        self.assertIn(gap, self.read("page/README.md").decode())
        self.call(*words, "--strict", "--shard", "1/1", "--json", "s.json", status=1)
        self.call("merge", "s.json", "-o", "all.json", status=1)

    def test_a_sorter_s_own_lcp_array(self):
        plugin = self.compile(SUBJECTS / "own_lcp.c")
        for kind in ([], ["--kind", "sa"]):
            out = self.out("verify", "--plugin", plugin, "--max-size", 6, *kind, status=1)
            self.assertEqual([row[:3] for row in verdicts(out)], [["sa", "capped", "ok"], ["sa-lcp", "capped", "FAILED"]])
            self.assertEqual(details(out, "text"), ['"aaaa" (length 4)'])

    @full_size
    def test_each_distinct_fault_is_reported_once(self):
        out = self.verify("aborts_on_empty_and_ignores_high_bit", "--max-size", 600, "--json", "v.json")
        self.assertEqual([fault["fault"] for fault in self.json("v.json")["verdicts"][0]["faults"]], ["crash", "wrong-answer"])
        for replay, fault in zip(details(out, "replay"), ("crash", "wrong-answer"), strict=True):
            self.assertIn(fault, self.out(*shlex.split(replay)[1:], status=1))
        out = self.verify("aborts_on_empty_and_at_100", "--max-size", 200)
        self.assertEqual([text.split("(")[1] for text in details(out, "text")], ["length 0)", "length 100)"])

    def test_short_prefixes_are_tried_first(self):
        out = self.verify("wrong_at_7_and_4096", self.write("t", "x" * 4096))
        self.assertEqual(details(out, "text"), ['"aaaaaaa" (length 7)'])

    @full_size
    def test_a_fault_that_counts_calls_replays(self):
        out = self.verify("aborts_in_call_500", "--first")
        self.assertIn("in call 500", out)
        self.call(*shlex.split(details(out, "replay")[0])[1:], status=1)

    @full_size
    def test_a_brief_peak_passes_the_memory_limit(self):
        self.assertRegex(self.verify("takes_200_megabytes", self.write("t", "a" * 19), "--memory", "190M", "--shrink", 0), r"FAILED\t0\tmemory")

    def test_junit_takes_any_command(self):
        command = "false caf\udce9 '\uffff\x01\n'"
        out = self.out("verify", self.write("t", "ab"), "--command", command, "--junit", "j.xml", "--shrink", 0, status=1)
        self.assertIn("caf\\xe9", xml.parse(self.folder / "j.xml").find(".//failure").text)
        self.assertTrue(details(out, "replay")[0].endswith("--command $'false caf\\xe9 \\'\uffff\\x01\\n\\''"))
