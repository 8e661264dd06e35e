"""explain, on the papers' printed examples. Those count from 1, and these from 0."""
import re
from html.parser import HTMLParser

from support import Case

TEXT_TOPICS = ("farach", "dc3", "mccreight", "kasai", "llcp")
SLIDES = "9 2 1 8 5 9 3 7 2 6"


class Page(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(content)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.texts.append((self.tags[-1][0] if self.tags else "", data.replace("\u00a0", " ").strip()))


class Lessons(Case):
    def sections(self, name, content, *more):
        parts = self.out("explain", name, self.write("input", content), *more).split("\n## ")[1:]
        return {part.split("\n")[0]: part for part in parts}

    def row(self, section, title):
        """Of arrays that are drawn sideways."""
        return " ".join(" ".join(re.findall(rf"^{title}  +(.*)", section, re.M)).split())

    def column(self, section, k):
        return " ".join(line.split()[k] for line in section.splitlines() if re.match(r" *\d+  +\d+(  |$)", line))

    def test_farach(self):
        steps = self.sections("farach", "1211122122219")  # his terminator sorts last
        self.assertEqual(self.row(steps["Rank the pairs"], "rank"), "1 0 1 2 3 2 4")
        self.assertEqual([self.column(steps[tree], k) for tree in ("The even tree", "The odd tree") for k in (1, 2)],
                         ["2 0 4 6 10 8 12", "0 1 2 0 2 1 0", "3 7 11 1 5 9", "0 1 1 0 1 3"])
        merged = steps["The over-merged tree and its d-links"]
        self.assertRegex(merged, r"j4 +4 +7 +6 +j7 +3\n")  # figure 3.5: leaves 5 and 8 share 3, and link to the LCA of 6 and 9
        self.assertIn("2122 ≠ 2219 (j4) ⇢ (j7) *", merged)
        self.assertEqual(self.column(steps["The final tree"], 1), "2 3 0 4 7 11 1 6 10 5 9 8 12")

    def test_dc3(self):
        steps = self.sections("dc3", "mississippi$")
        self.assertEqual(self.row(steps["Level 0: name the triples"], "triple"), "$ i$ ipp iss iss ppi ssi ssi")
        self.assertTrue(self.row(steps["Level 0: name the triples"], "name").endswith("3 3 2 1 5 5 4 0"))
        self.assertEqual(self.column(steps["Level 0: the sample in order"], 1), "11 10 7 4 1 8 5 2")
        self.assertEqual(self.column(steps["Level 0: sort the rest"], 1), "0 9 6 3")
        self.assertEqual(self.column(steps["Level 1: merge"], -1), "7 3 2 1 0 6 5 4")
        self.assertEqual(self.column(steps["Level 0: merge"], -1), "11 10 7 4 1 0 9 8 6 3 5 2")

    def test_mccreight(self):
        steps = {title: " ".join(text.split()) for title, text in self.sections("mccreight", "abxabyabz$").items()}
        self.assertIn("Rescan b from n0", steps["Suffix 4: byabz$"])
        self.assertIn("The link of n1 is set to n2", steps["Suffix 4: byabz$"])
        self.assertIn("The link of the last head, n1, leads to n2. Scan z$ from n2", steps["Suffix 7: bz$"])  # figure 8.10, step 8
        self.assertIn("ab (n1) ⇢ (n2)", steps["Suffix 9: $"])

    def test_kasai_and_llcp(self):
        steps = self.sections("kasai", "mississippi$")
        self.assertEqual(self.column(steps["The suffix and LCP arrays"], 2), "0 0 1 1 4 0 0 1 0 2 1 3")
        self.assertEqual(self.column(steps["In the order of the text"], -3), "0 0 3 2 1 0 0 0 0 0 0 0")
        steps = self.sections("llcp", "mississippi$", "-p", "ssi")
        self.assertIn("(9: 2, 1) *", steps["Llcp and Rlcp"])
        self.assertIn("Rlcp < r: the text is not read", steps["Searching for ssi"])
        self.assertIn("rows 10 to 11", steps["Searching for ssi"])

    def test_minima_and_ancestors(self):
        steps = self.sections("cartesian", SLIDES, "--query", "3,7")
        self.assertEqual(self.row(steps["The Euler tour"], "depth"), "0 1 2 1 0 1 2 3 4 3 4 3 2 3 2 1 2 1 0")
        self.assertTrue(self.row(steps["The Euler tour"], "node").startswith("2 1 0 1 2 8 6 4 3 4 5 4 6 7 6 8 9 8 2"))
        self.assertIn("position 6, with 3", steps["The query 3, 7"])
        self.assertEqual(self.row(self.sections("sparse", SLIDES)["The sparse table"], "k = 2"), "2 2 2 6 6 8 8")
        steps = self.sections("pm1", "0 1 2 1 0 1 2 3 4 3 4 3 2 3 2 1 2 1 0")
        self.assertEqual(self.row(steps["Blocks and their types"], "type").split()[:7], "++ -+ ++ +- +- +- --".split())
        self.assertIn("answer is node 1", self.sections("euler-pm1", "-1 0 1 1 3 3 0 6 6 0 9", "--query", "5,2")["The query 5, 2"])

    def test_a_page_is_whole_and_the_text_stays_text(self):
        self.write("t", b'<i>&lt;"\\N\xff\0')
        for name in TEXT_TOPICS:
            self.call("explain", name, "t", "-o", "page.html")
            page = Page(self.read("page.html").decode())
            self.assertEqual([tag for tag, attributes in page.tags if tag in ("i", "script", "link", "img") or "href" in attributes], [], name)
            self.assertIn(("td", r'<i>&lt;"\\N\xff\x00'), page.texts, name)
            if name in ("farach", "mccreight"):
                self.assertIn(("text", r'<i>&lt;"\\N\xff\x00'), page.texts, name)

    def test_any_size_up_to_the_limit(self):
        for n in (1, 2, 3, 4, 64):
            for family, *more in (("unary",), ("random", "--sigma", "2^32")):
                self.call("gen", family, n, *more, "-o", "t.ints" if more else "t")
                for name in TEXT_TOPICS:
                    self.assertIn("row", self.out("explain", name, "t.ints" if more else "t"))
            for name, kind, family in (("sparse", "array", "extremes"), ("pm1", "array", "walk"), ("cartesian", "array", "ties"),
                                       ("euler-pm1", "tree", "deep")):
                self.call("gen", family, n, "--kind", kind, "-o", "a")
                self.assertIn("The answer is", self.out("explain", name, "a"))

    def test_refusals_leave_no_page(self):
        for cause, name, content, *more in (("1 to 64 symbols", "farach", "a" * 65), ("has 0", "dc3", ""), ("differ by", "pm1", "1 3"),
                                            ("one document", "kasai", "a\nb\n", "--format", "lines"), ("cartesian, euler-pm1", "sais", "a"),
                                            ("below 2", "sparse", "1 2", "--query", "0,2"), ("root", "euler-pm1", "1 0")):
            self.refused(cause, "explain", name, self.write("input", content), *more, "-o", "page.html")
        self.refused("Graphviz", "explain", "farach", "input", "-o", "page.html", env={"PATH": str(self.folder)}, status=3)
        self.assertFalse((self.folder / "page.html").exists())
