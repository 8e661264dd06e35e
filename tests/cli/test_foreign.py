import ctypes.util
import json
import os
import shlex
import sys
import xml.etree.ElementTree as xml

from support import AMPLE, PROGRAM, ROOT, Case, full_size, verdicts

PLANTED = ROOT / "build/planted.so"
EXAMPLE = f"{shlex.quote(sys.executable)} -S {shlex.quote(str(ROOT / 'examples/command.py'))} {{text}} {{out}}"
NAMED_FAULTS = {"reads-terminator": "out-of-bounds", "reads-before-text": "out-of-bounds", "writes-extra-row": "out-of-bounds",
                "writes-to-text": "read-only", "skips-length-1": "unwritten", "crashes-on-empty": "crash", "loops-on-period-2": "hang",
                "allocates-without-end": "memory", "threads-drop-remainder": "unwritten", "loses-full-block": "unwritten",
                "lcp-row-0-unset": "unwritten", "search-overruns-text": "out-of-bounds"}


class Planted(Case):
    @full_size
    def test_verify_convicts_each_fault_and_passes_the_sound(self):
        names = {row.split("\t")[1] for row in self.out("list", "--plugin", PLANTED).splitlines()}
        words = ["verify", "--plugin", PLANTED, "--max-size", 140004, "--first", "--shrink", 0.3, "--memory", "512M", "--out", "found"]
        ours = {name for name in names if name.startswith(("planted-", "sound-"))}
        # Only the one that hangs gets a time limit that a slow machine could pass.
        endless = "planted-loops-on-period-2"
        rows = verdicts(self.out(*words, "--backend", ",".join(sorted(ours - {endless})), "--timeout", AMPLE, status=1))
        rows += verdicts(self.out(*words, "--backend", endless, "--timeout", 2, status=1))
        planted = {row[1][8:]: row for row in rows if row[1].startswith("planted-")}
        self.assertGreaterEqual(len(planted), 25)
        self.assertEqual({row[1] for row in rows}, ours)
        self.assertEqual({name: (row[2], row[4].split(":")[0]) for name, row in planted.items()},
                         {name: ("FAILED", NAMED_FAULTS.get(name, "wrong-answer")) for name in planted})
        self.assertEqual([row[2] for row in rows if row[1].startswith("sound-")], ["ok"] * 7)
        self.assertEqual(len(list(self.folder.glob("found/*.json"))), len(planted))

    def convict(self, name, *more):
        out = self.out("verify", "--plugin", PLANTED, "--backend", f"planted-{name}", "--out", "my found", "--first", *more, status=1)
        return dict(row[1:].split("\t", 1) for row in out.splitlines() if row.startswith("\t"))

    def test_a_fault_is_shrunk_and_replays(self):
        self.write("t", "the quick brown fox " * 50 + "é and more")
        shown = self.convict("signed-char", "t", "--kind", "sa", "--junit", "junit.xml")
        self.assertRegex(shown["text"], r"\(length 2\)")
        self.assertEqual(shown["expected"].split(), shown["actual"].split()[::-1])
        replay = shlex.split(shown["replay"])[1:]
        self.assertIn("wrong-answer", self.out(*replay, status=1))
        self.assertIn("ok", self.out(*replay, "--backend", "sound-sa"))
        self.assertIn("expected", xml.parse(self.folder / "junit.xml").find(".//testcase/failure").get("message"))

    @full_size
    def test_other_shapes_shrink(self):
        self.assertEqual(self.convict("rightmost-minimum", "--kind", "rmq")["values"], "0 0")
        self.assertEqual(len(self.convict("lifts-ten-levels", "--kind", "lca", "--max-size", 2100)["queries"].split()), 2)
        self.assertIn("earlier call", self.convict("stale-static-size", "--kind", "sa")["note"])

    def test_a_finding_of_format_1_replays(self):
        finding = ROOT / "tests/fixtures/finding-1.json"
        self.assertIn("expected 0, got 1", self.out("verify", "--replay", finding, "--plugin", PLANTED, status=1))
        self.refused("give its --plugin", "verify", "--replay", finding)
        self.refused("malformed", "verify", "--replay", self.write("f", finding.read_text().replace('"width": 32', '"width": 7')))


class Plugins(Case):
    def passed(self, *words):
        return [row[:3] for row in verdicts(self.out("verify", "--max-size", 3000 if self.full else 40, *words))]

    def test_the_example_function(self):
        plugin = self.compile(ROOT / "examples/function.c") + ":my_sort"
        self.assertEqual(self.passed("--plugin", plugin), [["sa", "my_sort", "ok"]])
        self.assertEqual([row[1] for row in self.passed("--plugin", plugin, "--plugin", plugin, "--backend", "dc3", "--kind", "sa")],
                         ["dc3", "my_sort", "my_sort-2"])
        self.assertIn("sa/my_sort/random/1000/", self.out("bench", "--plugin", plugin, "--backend", "sais", "--sizes", 1000, "--repetitions", 1))

    def test_the_example_descriptor(self):
        self.assertEqual(self.passed("--plugin", self.compile(ROOT / "examples/rmq_plugin.c"), "--kind", "rmq"), [["rmq", "segment-tree", "ok"]])

    @full_size
    def test_libdivsufsort(self):
        self.assertEqual(self.passed("--plugin", ctypes.util.find_library("divsufsort"), "--max-size", "2M"), [["sa", "libdivsufsort", "ok"]])

    @full_size
    def test_our_own_code_never_passes_in_a_plugin_s_place(self):
        plugin = self.compile(self.write("p.c", "int divsufsort(char *t, int *sa, int n) { while (n--) sa[n] = n; return 0; }\n"
                                                "int sais(char *t, int *sa, int n) { return divsufsort(t, sa, n); }"))
        for name in ("sais", "divsufsort"):
            self.assertIn(f"sa\t{name}\tFAILED", self.out("verify", "--plugin", f"{plugin}:{name}", "--max-size", 300, status=1))

    def test_lca_is_never_given_a_tree_of_no_nodes(self):
        self.write("p.c", """#include <stdlib.h>
            #include "suffixlab_plugin.h"
            static sxl_status build(sxl_job *job, const sxl_values *parents, void **state) { if (!parents->length) abort(); return SXL_OK; }
            static void query(const void *state, const sxl_pair *pairs, size_t count, uint64_t *answers) { while (count--) answers[count] = 0; }
            static const sxl_backend root = {sizeof root, SXL_KIND_LCA, "root", .width = 32, .build = build, .query = query}, *all[] = {&root, 0};
            const sxl_backend *const *sxl_plugin_backends(void) { return all; }""")
        self.assertIn("lca\troot\tok", self.out("verify", "--plugin", self.compile("p.c"), "--max-size", 1))
        finding = {"finding": {"kind": "lca", "backend": "root", "case": {"values": []}}}
        self.assertIn("lca\troot\tok", self.out("verify", "--plugin", "my plugin.so", "--replay", self.write("f", json.dumps(finding))))

    def test_bad_plugins_are_explained(self):
        plugin = self.compile(self.write("p.c", "int other;"))
        self.refused("no-such.so", "verify", "--plugin", "no-such.so")
        self.refused("exports no function 'f'", "verify", "--plugin", plugin + ":f")
        self.refused(":FUNCTION", "verify", "--plugin", plugin)
        source = (ROOT / "examples/rmq_plugin.c").read_text().replace(".query = query", ".user = query")
        self.refused("lacks a function", "verify", "--plugin", self.compile(self.write("p.c", source)))


class Commands(Case):
    def test_the_example_with_odd_file_names(self):
        scratch = self.folder / "a b'\"$(touch owned);"
        scratch.mkdir()
        for command in (EXAMPLE, EXAMPLE.replace("{text}", "'{text}'").replace("{out}", '"{out}"')):
            out = self.out("verify", "--command", command, "--max-size", 2, env={"TMPDIR": str(scratch)})
            self.assertRegex(out, "^sa\tcommand\tok\t")
        self.assertEqual(os.listdir(self.folder), [scratch.name])
        self.assertEqual(os.listdir(scratch), [])

    def test_binary_output_and_standard_streams(self):
        program = shlex.quote(PROGRAM)
        self.assertIn("ok", self.out("verify", self.write("t", "banana"), "--command", f"{program} sa - --binary --width 64"))

    def test_failures_are_named(self):
        self.write("t", "ab")
        for command, timeout, words in (("echo oops >&2; exit 3", AMPLE, "status 3: oops"), ("echo 1 0 >{out}", AMPLE, "expected 0, got 1"),
                                        (f"sleep {AMPLE}; true", 1, "hang")):
            self.assertIn(words, self.out("verify", "t", "--command", command, "--timeout", timeout, "--shrink", 0, "--first", status=1))
        self.refused("cannot be run", "verify", "--command", "no-such-program {text} {out}")
