"""assay fmt."""

import re
from pathlib import Path

from tests.cli.program import ProgramTest

UNTIDY = """\
open   util/ordering [ A ]  as  o
abstract   sig A{f:set A , // first
                           // more
 g : A->lone A}{no f}

   /* two
      lines */
pred p(a:A,
b:set A){
all x:A|
\tall y:x . ^ f|
x!=y and\t
# y.f> -1
always(
a in b or
a ! in b
)
some a implies{
no b
}else{
// last
b'=b++a-a
}
}
l:check{p [A,A]}for 3 but 1 .. steps


"""
TIDY = """\
open util/ordering[A] as o
abstract sig A { f: set A, // first
                           // more
  g: A -> lone A } { no f }

   /* two
      lines */
pred p(a: A,
    b: set A) {
  all x: A |
    all y: x.^f |
      x != y and
      #y.f > -1
  always (
    a in b or
    a !in b
  )
  some a implies {
    no b
  } else {
    // last
    b' = b ++ a - a
  }
}
l: check { p[A, A] } for 3 but 1.. steps
"""


class FormatTest(ProgramTest):
    def test_it_fixes_blanks_and_keeps_line_breaks(self):
        self.assertEqual(self.text("fmt", "-", input=UNTIDY.encode(), status=0), TIDY)
        self.assertEqual(self.text("fmt", "-", input=TIDY.encode(), status=0), TIDY)

    def test_check_lists_and_write_keeps_the_encoding(self):
        model = self.save("models/a.als", UNTIDY.replace("\n", "\r\n").encode("utf-16"))
        self.save("models/b.als", TIDY)
        self.assertEqual(self.text("fmt", "--check", "models", status=1),
                         "models/a.als:1: not formatted\n")
        self.call("fmt", "models", status=2)
        self.assertEqual(self.text("fmt", "--write", "models", status=0), "")
        self.assertEqual(model.read_bytes(), TIDY.replace("\n", "\r\n").encode("utf-16"))
        self.call("fmt", "--check", "models", status=0)

    def test_a_syntax_error_leaves_the_file_alone(self):
        broken, other = self.save("a.als", "sig  A {\n"), self.save("b.als", "sig  B {}\n")
        done = self.call("fmt", "--write", "a.als", "b.als", status=2)
        self.assertIn(b"a.als:1:", done.stderr)
        self.assertEqual((broken.read_text(), other.read_text()), ("sig  A {\n", "sig B {}\n"))
        self.assertEqual(self.call("fmt", "a.als", status=2).stdout, b"")

    def test_names_of_alloy_4_and_the_prose_of_markdown_stay(self):
        old = "sig A {}\npred p[a'b, before: A] { a'b in before.univ }\n"
        self.assertEqual(self.text("fmt", "-", input=old.encode(), status=0), old)
        page = "---\ntitle: t\n---\n  Some   prose\n```alloy\n%s\n```\n  more  \n"
        self.save("m.md", page % " sig A{}")
        self.assertEqual(self.text("fmt", "m.md", status=0), page % "sig A {}")

    def test_a_prime_joins_its_name_only_where_that_is_no_new_name(self):
        for prime in "'’":
            text = f"sig A {{}}\nfact {{ some A {prime} }}\n"
            for dialect, expected in ("4", text), ("6", text.replace("A " + prime, "A" + prime)):
                self.assertEqual(expected, self.text("fmt", "--dialect", dialect, "-",
                                                     input=text.encode(), status=0))

    def test_a_file_that_would_change_its_encoding_is_left_alone(self):
        done = self.call("fmt", "-", input=b"sig\xa0A {} -- \xc3\xa9\n", status=2)
        self.assertIn(b"save it as UTF-8", done.stderr)

    def test_only_blanks_change_and_only_once(self):
        root = Path(__file__).parents[2]
        models = [*root.glob("tests/language/accepted/*.als"), *root.glob("src/**/*.als"),
                  *root.glob("tests/mistakes/drafts/*/*.als")]
        copies = [self.save(f"{number}.als", model.read_bytes())
                  for number, model in enumerate(models)]
        self.call("fmt", "--write", ".", status=0)
        self.call("fmt", "--check", ".", status=0)
        for model, copy in zip(models, copies):
            before, after = (re.sub(r"[^\S\n]", "", each.read_text(errors="replace")).rstrip()
                             for each in (model, copy))
            self.assertEqual(before, after, model)
