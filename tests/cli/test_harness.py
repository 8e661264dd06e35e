import json
import socket
import subprocess

from support import PROGRAM, ROOT, Case, lengthy, verdicts


class Verify(Case):
    def test_the_ladder_passes_every_back_end(self):
        self.call("verify", "--max-size", 4, "--json", "v.json")
        rows = {(row["kind"], row["backend"]): row for row in self.json("v.json")["verdicts"]}
        self.assertEqual({name: row["note"] for name, row in rows.items() if row["verdict"] != "ok" or row["left_out"]}, {})
        listed = {tuple(row[:2]) for row in verdicts(self.out("list")) if row[0] != "match"}
        self.assertLessEqual(listed | {("sa-lcp", "farach"), ("sa-lcp", "auto"), ("stream", "scan"), ("stream-tree", "farach-disk")}, set(rows))
        cases = {name: row["cases"] + row["skipped"] for name, row in rows.items()}
        # Every string of up to 4 symbols over two letters and over three, at both widths.
        self.assertGreater(cases["sa", "sais"], 2 * sum(2 ** n + 3 ** n for n in range(5)))
        self.assertEqual(len({(kind, count) for (kind, _), count in cases.items()}), len({kind for kind, _ in cases}),
                         "the back-ends of a kind get the same cases")

    @lengthy
    def test_lengthy_a_hurried_climb_convicts_nobody(self):
        """Which cases fit into the time varies. The verdicts that are allowed here hold for any of them."""
        rows = verdicts(self.out("verify", "--max-size", 3000, "--seconds", 0.03))
        self.assertLessEqual({row[2] for row in rows if row[1] != "pm1"}, {"ok", "incomplete"})

    def test_every_back_end_on_longer_inputs(self):
        for family, *more in (("unary",), ("fibonacci", "--width", 64), ("mutated", "--threads", 3), ("random(256)",),
                              ("random:sigma=65537",), ("docs(mutated,50)",)):
            rows = verdicts(self.out("verify", "--input", family, "--max-size", 3000 if self.full else 150, *more))
            self.assertLessEqual({row[2] for row in rows}, {"ok", "skipped"}, family)
            self.assertIn(["sa", "farach-disk", "ok"], [row[:3] for row in rows], family)

    def test_a_refusal_is_skipped_with_its_reason(self):
        self.call("gen", "random", 9000, "-o", "t")
        out = self.out("verify", "t", "--kind", "rmq", "--backend", "table,sparse")
        self.assertRegex(out, r"rmq\ttable\tskipped\t0\t.*at most 8192 values.*\nrmq\tsparse\tok\t1\t")
        self.refused("nothing was verified", "verify", "t", "--kind", "rmq", "--backend", "table")
        self.refused("no back-end for this kind", "verify", "--kind", "rmq", "--backend", "dc3")

    def test_a_slip_gets_the_nearest_name(self):
        self.refused("did you mean mccreight?", "verify", "--backend", "dc3,mcreight")
        self.refused("did you mean locate?", "verify", "--kind", "lcate")


class Bench(Case):
    def test_a_projects_command_is_what_process_times(self):
        (self.folder / "sub").mkdir()
        self.write("sub/sort.sh", f"""echo $OMP_NUM_THREADS $RAYON_NUM_THREADS $(wc -c < "$1") >> ran; head -c 100 "$1" | '{PROGRAM}' sa -\n""")
        for name, contract, size in (("sais", "min=1", 100), ("mine", "io=library-checker", 101)):
            self.write("sub/ran", "")
            self.write("sub/p.ini", f"[{name}]\ncommand = sh sort.sh {{text}}\ncontract = {contract}\nthreads = 3\n")
            out = self.out("bench", "--process", "--project", "sub/p.ini", "--backend", f"{name},dc3", "--no-peer", "--sizes", 100, "--repetitions", 1)
            self.assertRegex(out, f"sa/{name}/.*ns/symbol.*\nsa/dc3/.*ns/symbol")
            self.assertEqual(self.read("sub/ran").decode(), f"3 3 {size}\n" * 2)

    def test_rows_have_times_memory_and_the_peer(self):
        self.write("my text", self.out("gen", "mutated", 3000))
        self.call("bench", "--kind", "sa", "--backend", "sais", "--input", self.folder / "my text", "--threads", "1,2",
                  "--repetitions", 2, "-o", "r.json")
        rows = [row for row in self.json("r.json")["benchmarks"] if row.get("repetition_index") == 0]
        self.assertEqual([row["name"] for row in rows],
                         [f"sa/{name}/my text/3000/threads:{t}" for name in ("divsufsort", "sais") for t in (1, 2)])
        self.assertTrue(all(row["real_time"] > 0 and row["peak_bytes"] > 0 for row in rows))
        self.assertNotIn(str(self.folder), self.read("r.json").decode())
        self.assertNotIn("host_name", self.json("r.json")["context"])
        self.assertNotIn(f'"{socket.gethostname()}"', self.read("r.json").decode())

    def test_a_refusal_is_a_row_with_its_reason(self):
        out = self.out("bench", "--kind", "rmq", "--backend", "table", "--input", "ties:queries=10", "--sizes", 9000, "-o", "r.json", status=2)
        self.assertIn("skipped", out)
        self.assertIn("at most 8192", self.json("r.json")["benchmarks"][0]["skip_message"])

    def test_a_tuned_sorter_gets_no_remark(self):
        self.assertRegex(self.out("verify", "--kind", "sa", "--backend", "sais,keyed", "--max-size", 3), r"\A(sa\t\w+\tok\t\d+\t\n){2}\Z")

    def test_report_draws_what_was_measured(self):
        self.call("bench", "--kind", "sa", "--backend", "dc3", "--sizes", "2^8..2^10", "--repetitions", 2, "-o", "sweep.json")
        self.call("bench", "--kind", "sa", "--backend", "sais", "--sizes", 2000, "--threads", "1,2", "--repetitions", 2, "-o", "one.json")
        self.call("verify", "--kind", "lca", "--max-size", 4, "--json", "verdicts.json")
        out = self.out("report", "sweep.json", "one.json", "verdicts.json", "-o", "out/page")
        self.assertIn("out/page/index.html", out)
        page = self.read("out/page/index.html").decode()
        for stem in ("sa-random-time", "sa-memory", "sa-threads", "sa-against-divsufsort"):
            self.assertIn(f'src="{stem}.svg"', page)
            self.assertIn(b"<svg", self.read(f"out/page/{stem}.svg"))
        self.assertEqual(self.read("out/page/sa-random-time.csv").count(b'"dc3"'), 3)
        self.assertIn("| lca | preorder | ok |", self.read("out/page/README.md").decode())
        self.refused("t:1: not valid JSON", "report", self.write("t", "{"), "-o", "out")

    def test_figures_take_any_name_and_any_size(self):
        self.call("bench", "--backend", "sais", "--sizes", 99, "--repetitions", 2, "-o", "one.json")
        self.call("bench", "--backend", "sais", "--sizes", "2^4..2^6", "--repetitions", 1, "-o", "sweep.json")
        sweep = self.json("sweep.json")
        for row in sweep["benchmarks"]:
            if "n" in row:
                row.update(n=row["n"] << 55, real_time=row["real_time"] * 1e20)
        self.write("sweep.json", json.dumps(sweep))
        self.write("one.json", self.read("one.json").replace(b"sais", b"100%s%n"))
        self.assertEqual(self.call("report", "one.json", "sweep.json", "--figures", "-o", "page").err, "")
        self.assertIn(b">100%s%n", self.read("page/figures/sa-against-divsufsort.svg"))
        self.assertIn(b">1E<", self.read("page/figures/sa-random-time.svg"))
        self.assertIn(b'src="figures/sa-random-time.svg"', self.read("page/index.html"))


class Layers(Case):
    def test_an_include_from_the_same_layer_or_above_is_found(self):
        (self.folder / "verify").mkdir()
        for header, status in (("case/case.h", 0), ("verify/verify.h", 0), ("bench/bench.h", 1), ("../campaign/campaign.h", 1)):
            self.write("verify/a.c", f'#include "{header}"\n')
            self.assertEqual(subprocess.run(["bash", ROOT / "scripts/layers.sh", self.folder], capture_output=True).returncode, status, header)
