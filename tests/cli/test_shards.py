"""--shard and merge."""
import json
import os
import re
import subprocess
from pathlib import Path

from support import PROGRAM, ROOT, UNHURRIED, Case, full_size

BENCH = ["bench", "--kind", "lca", "--backend", "walk,preorder", "--input", "star:queries=9", "--input", "path:queries=9",
         "--sizes", "8..64", "--repetitions", 1]


class Shards(Case):
    def split(self, words, flag, count=3, status=0):
        names = [f"{index}.json" for index in range(1, count + 1)]
        for index, name in enumerate(names, 1):
            subprocess.run([PROGRAM, *map(str, words), "--shard", f"{index}/{count}", flag, name], cwd=self.folder, capture_output=True)
        self.call("merge", *reversed(names), "-o", "all.json", status=status)
        return self.json("all.json")

    def test_bench_shards_give_the_rows_of_one_run(self):
        def rows(file):
            return [(row["name"], row.get("checksum")) for row in file["benchmarks"]]
        self.call(*BENCH, "-o", "one.json")
        self.assertEqual(rows(self.split(BENCH, "-o")), rows(self.json("one.json")))
        shard = [row for row in self.json("2.json")["benchmarks"] if "kind" in row]
        self.assertEqual([row["backend"] for row in shard], ["walk", "preorder"] * 3)

    def test_merge_names_what_is_wrong(self):
        self.split(BENCH, "-o")
        self.refused("shard 2/3 is missing", "merge", "1.json", "3.json", "-o", "none.json")
        self.refused("shard 1/3 is doubled", "merge", "1.json", "2.json", "3.json", "1.json", "-o", "none.json")
        for key, value, words in (("build", "other", "x.json is from another build"), ("run", "other", "another command"),
                                  ("complete", False, "shard 3/3 was interrupted"), ("shard", 0, "not written with --shard")):
            file = self.json("3.json")
            file["context"][key] = value
            self.refused(words, "merge", "1.json", "2.json", self.write("x.json", json.dumps(file)), "-o", "none.json")
        self.assertFalse((self.folder / "none.json").exists())
        self.refused("from 1 to N", *BENCH, "--shard", "0/3")

    def test_verify_shards_share_the_cases(self):
        words = ["verify", *UNHURRIED, "--kind", "lcp,lca", "--backend", "phi,preorder", "--max-size", 5]
        self.call(*words, "--json", "one.json")
        self.assertEqual(self.split(words, "--json")["verdicts"], self.json("one.json")["verdicts"])
        self.assertLess(self.json("1.json")["verdicts"][0]["cases"], self.json("one.json")["verdicts"][0]["cases"])

    @full_size
    def test_a_fault_in_one_shard_is_the_verdict(self):
        words = ["verify", *UNHURRIED, "--plugin", ROOT / "build/planted.so", "--backend", "planted-signed-char", "--max-size", 300,
                 "--shrink", 0, "--first"]
        self.assertEqual(self.split(words, "--json", status=1)["verdicts"][0]["verdict"], "FAILED")

    @full_size
    def test_the_recipe_for_gnu_parallel(self):
        recipe = re.search(r"## GNU parallel.*?```sh\n(.*?)```", (ROOT / "docs/cluster.md").read_text(), re.S)[1]
        quick = recipe.replace("2^10..2^20", "2^6..2^7").replace("--seconds 600", "--seconds 1 --target lca,rmq")
        run = subprocess.run(["bash", "-ec", quick], cwd=self.folder, capture_output=True, text=True, stdin=subprocess.DEVNULL,
                             env={**os.environ, "HOME": str(self.folder), "PATH": f"{Path(PROGRAM).parent}:{os.environ['PATH']}"})
        self.assertEqual(run.returncode, 0, run.stderr)
        self.assertEqual([(entry["target"], entry["jobs"]) for entry in self.json("fuzz.json")["campaigns"]], [("rmq", 2), ("lca", 2)])
        self.assertIn(b"Fuzzing", self.read("report/index.html"))
