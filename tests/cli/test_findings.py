"""Saved findings as tests, replaying several, and real alphabets."""
import json
import shlex
import shutil

from support import SUBJECTS, Case, details, verdicts

FOLDER = "suffixlab-findings"


class Findings(Case):
    def setUp(self):
        super().setUp()
        self.compile(SUBJECTS / "narrow.c", name="narrow.so")
        self.write("secret", "open sesame")

    def verify(self, function, *words, **more):
        """Without Valgrind, which is slow to start."""
        return self.out("verify", "--plugin", f"./narrow.so:{function}", "--shrink", 0, *words, env={"PATH": "/nowhere"}, **more)

    def find(self, function="one_text", *words):
        return shlex.split(details(self.verify(function, "secret", *words, status=1), "replay")[0])[3]

    def files(self):
        return {path: path.stat().st_mtime_ns for path in (self.folder / FOLDER).iterdir()}

    def test_a_finding_fails_until_it_is_mended(self):
        clean = self.verify("one_text", "--max-size", 2)
        finding = self.find()
        before = self.files()
        out = self.verify("one_text", "--max-size", 2, status=1)
        self.assertEqual([row[:3] for row in verdicts(out)], [["sa", "one_text", "FAILED"]])
        self.assertIn(finding, details(out, "replay")[0])
        self.assertEqual(self.files(), before)
        self.compile(SUBJECTS / "narrow.c", "-DMENDED", name="narrow.so")
        self.assertEqual(self.verify("one_text", "--max-size", 2, "--json", "v.json"), clean)
        self.assertEqual(self.json("v.json")["verdicts"][0]["saved"], 1)

    def test_a_renamed_function_keeps_its_tests(self):
        self.find("one_text", "--contract", "max=50")
        out = self.verify("renamed", "--max-size", 2, status=1)
        self.assertIn("renamed\tFAILED", self.out(*shlex.split(details(out, "replay")[0])[1:], status=1))
        self.verify("sound", "--max-size", 2)

    def test_what_cannot_be_tried_is_said(self):
        self.find()
        self.assertRegex(self.verify("one_text", "--max-size", 2, "--contract", "max=5"), r"\tok\t.*saved finding sa-one_text-\w+.json was skipped")
        self.write(f"{FOLDER}/cut.json", '{"finding": {')
        self.assertRegex(self.verify("sound", "--max-size", 2, "--strict", status=1), r"\tincomplete\t.*cut\.json")

    def test_another_folder(self):
        self.find("one_text", "--out", "kept")
        self.verify("one_text", "--max-size", 2)
        self.verify("one_text", "--max-size", 2, "--findings", "kept", status=1)
        self.refused("not a folder of saved findings", "verify", "--findings", "lost")

    def test_one_shard_tries_it(self):
        self.find()
        outs = [self.verify("one_text", "--max-size", 2, "--shard", f"{i}/3", status={0, 1}) for i in (1, 2, 3)]
        self.assertEqual(sum("FAILED" in out for out in outs), 1)

    def test_each_of_several_is_replayed(self):
        failing = self.find("one_text", "--out", "all/deep")
        passing = self.json(failing)
        passing["finding"]["case"]["symbols"] = [1, 2]
        self.write("all/a.json", json.dumps(passing))
        self.write("all/results.json", '{"verdicts": []}')
        for words in (["all/a.json", failing], ["all/a.json", "--replay", failing], ["all"]):
            self.assertEqual([row[2] for row in verdicts(self.verify("one_text", "--replay", *words, status=1))], ["ok", "FAILED"])
        self.assertIn("\tok\t", self.verify("one_text", "--replay", "lost.json", "all/a.json", status=2))
        (self.folder / "empty").mkdir()
        self.refused("no findings", "verify", "--replay", "empty")

    def test_a_project_keeps_its_findings_beside_it(self):
        (self.folder / "p").mkdir()
        shutil.move(self.folder / "narrow.so", self.folder / "p")
        self.write("p/suffixlab.ini", "".join(f"[{name}]\nplugin = ./narrow.so:{name}\n" for name in ("one_text", "renamed")))
        project = ["verify", "--project", "p/suffixlab.ini", "--shrink", 0]
        self.call(*project, "secret", "--out", "both", status=1)
        self.call(*project, "secret", "--backend", "renamed", status=1)
        self.assertEqual(len(list(self.folder.glob(f"p/{FOLDER}/*.json"))), 1)
        for words in (["--max-size", 2], ["--replay", "both"]):
            self.assertEqual([row[1:3] for row in verdicts(self.out(*project, *words, status=1))], [["one_text", "FAILED"], ["renamed", "FAILED"]])

    def test_fast_paths_for_real_alphabets(self):
        for function, letters in (("dna", "ACGTN"), ("digits", "0-9")):
            out = self.verify(function, "--max-size", 20, "--first", "--shrink", 3600, "--out", function, status=1)
            self.assertRegex(details(out, "text")[0], rf'^"[{letters}]+" \(length 16\)')
