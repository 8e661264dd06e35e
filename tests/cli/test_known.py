"""Faults that are waived, and failures of a command that are not what they seem."""
import resource

from support import PROGRAM, SUBJECTS, Case, full_size, verdicts

MIX, STIR, PEEK, GIVE_UP, COUNT_KEYS, WRONG = (1 << k for k in range(6))


@full_size
class Known(Case):
    def verdict(self, faults, *known, status=0, more=()):
        return verdicts(self.out("verify", "--source", f"{SUBJECTS}/known.c:has_faults", "--cflags", f"-fopenmp -DFAULTS={faults}", "--max-size", 9,
                                 "--first", "--shrink", 0, "--out", "new", *(f"--known={each}" for each in known), *more, status=status))[0]

    def test_the_run_goes_on_and_says_which_faults_showed(self):
        row = self.verdict(MIX | PEEK | COUNT_KEYS, "undefined-behaviour:mix", "out-of-bounds:peek", "race:count_keys", "undefined-behaviour:stir")
        self.assertEqual(row[2], "ok")
        for phrase in ("mix is waived", "peek is waived", "race:count_keys is waived", "stir no longer shows"):
            self.assertIn(phrase, row[4])

    def test_what_comes_after_a_known_fault_is_found(self):
        self.assertIn("2147483640", self.verdict(MIX | STIR, "undefined-behaviour:mix", status=1)[4])
        self.assertIn("wrong-answer", self.verdict(MIX | WRONG, "undefined-behaviour:mix", status=1)[4])
        self.assertIn("undefined-behaviour", self.verdict(MIX, "race:mix", status=1)[4])

    def test_a_known_fault_that_ends_the_call_leaves_the_verdict_incomplete(self):
        self.assertEqual(self.verdict(GIVE_UP, "crash:give_up", more=["--contract", "allow=race"])[2], "incomplete")

    def test_a_campaign_goes_on_too(self):
        words = ["fuzz", "--source", f"{SUBJECTS}/known.c:has_faults", "--known", "undefined-behaviour:mix", "--contract", "max=20", "--seconds", 1, "--first"]
        self.assertRegex(self.out(*words, "--cflags", f"-fopenmp -DFAULTS={MIX}"), r"(?s)\tok\t.*mix is waived")
        self.assertIn("2147483640", self.out(*words, "--cflags", f"-fopenmp -DFAULTS={MIX | STIR}", status=1))

    def test_a_wrong_answer_cannot_be_waived(self):
        for known in ("wrong-answer:has_faults", "race", "racy:f"):
            self.refused("cannot be waived", "verify", "--source", f"{SUBJECTS}/known.c:has_faults", "--known", known)


class Commands(Case):
    def test_status_127_on_one_case_is_a_fault(self):
        command = f"test $(wc -c < {{text}}) != 1 || exit 127; '{PROGRAM}' sa {{text}} -o {{out}}"
        self.assertIn("status 127", self.out("verify", "--command", command, "--max-size", 2, "--first", "--shrink", 0, "--junit", "j.xml", status=1))
        self.assertIn(b"<failure", self.read("j.xml"))

    @full_size
    def test_a_command_without_room_to_write_has_no_fault(self):
        for most in (5000, 30000):  # too little for the text, and for the answer
            run = self.refused("no room", "verify", "--command", f"'{PROGRAM}' sa {{text}} -o {{out}}", "--input", "random", "--max-size", 20000, status=3,
                               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (most, most)))
            self.assertNotIn("FAILED", run.out)
