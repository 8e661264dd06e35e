"""verify judges the build that is shipped, and calls it as real callers do."""
import shlex

from support import SUBJECTS, Case, details, full_size, verdicts

PLAIN = "width 32, threads 1"


@full_size
class Callers(Case):
    def verify(self, function, *more, size=9, flags="", status=1):
        return self.out("verify", "--source", f"{SUBJECTS / 'callers.c'}:{function}", "--cflags", f"-ldivsufsort {flags}", "--max-size", size,
                        "--first", "--shrink", 0, *more, status=status)

    def script(self, name, kind, *more, status=1):
        return self.out("verify", "--source", f"{SUBJECTS / 'callers.py'}:{name}", "--kind", kind, "--first", "--shrink", 0, *more,
                        status=status)

    def assert_replays(self, out, settings):
        self.assertEqual(details(out, "settings"), [settings])
        self.assertEqual(details(self.out(*shlex.split(details(out, "replay")[0])[1:], status=1), "settings"), [settings])

    def test_the_release_build_gets_the_ladder_and_a_given_input(self):
        self.assert_replays(self.verify("sorts_in_an_assertion", "--out", "elsewhere", size=2), f"{PLAIN}, in the release build")
        out = self.verify("sorts_in_an_assertion", self.write("text", "banana"))
        self.assertEqual(verdicts(out)[0][3], "1")
        self.assertIn("in the release build", details(out, "settings")[0])

    def test_an_output_that_holds_an_earlier_answer(self):
        out = self.verify("minds_an_earlier_answer", "--shrink", 3600, size=7)
        self.assert_replays(out, f"{PLAIN}, with memory that was used before")
        self.assertEqual(details(out, "hint"), ["it does not show with --contract output=zeroed"])

    def test_code_may_ask_for_zeros(self):
        self.assertEqual(details(self.verify("needs_zeros", "--shrink", 3600, size=2), "hint"), ["it does not show with --contract output=zeroed"])
        self.assertEqual(verdicts(self.verify("needs_zeros", "--contract", "output=zeroed", size=2, status=0))[0][2], "ok")

    def test_a_large_allocation_is_not_zero(self):
        out = self.verify("clears_part_of_a_table", "--input", "random", size=2500)
        self.assertEqual(details(out, "settings"), [f"{PLAIN}, in the release build, with memory that was used before"])

    def test_a_shorter_text_after_a_longer_one(self):
        out = self.verify("minds_a_longer_text_before", "--input", "random", size=5000)
        self.assertEqual(details(out, "note"), ["it shows only after an earlier call in the same process"])
        self.assert_replays(out, PLAIN)

    def test_a_second_structure(self):
        out = self.script("SharesItsValues", "rmq", "--max-size", 4, "--shrink", 3600)
        self.assert_replays(out, "width 64, threads 1, while a second structure is alive")
        self.assertEqual(details(out, "hint"), ["it does not show with --contract structures=1"])
        self.assertEqual(verdicts(self.script("SharesItsValues", "rmq", "--max-size", 4, "--contract", "structures=1", status=0))[0][2], "ok")

    def test_a_long_pattern_that_differs_late(self):
        out = self.script("ReadsPartOfAPattern", "locate", "--input", "random", "--max-size", 3000)
        self.assertIn("expected no position", verdicts(out)[0][4])

    def test_a_short_team_on_a_large_text(self):
        for inputs in (["--contract", "min=262144"], ["--input", "random"]):
            out = self.verify("needs_its_whole_team_from_2_to_the_18", *inputs, size=1 << 18, flags="-fopenmp")
            self.assertEqual(details(out, "settings"), ["width 32, threads 2, of which OpenMP grants 1"])

    def test_max_size_raises_the_top(self):
        out = self.verify("keeps_20_bits_and_some", "--contract", "min=1048580", size=1100000)
        self.assertIn("(length 1100000)", details(out, "text")[0])
