"""What a person wrote stays text in a terminal, a page and a LaTeX file."""

import re
import subprocess
from html.parser import HTMLParser

import pytest

import grader
from grader.language import Localised, Message
from grader.typesetting.document import Bullets, Code, Heading, Math, Paragraph
from grader.typesetting.html import to_html
from grader.typesetting.latex import LATEX_PREAMBLE, to_latex
from grader.typesetting.text import to_text
from grader.typesetting.writing import symbol
from tests.examples import EXAMPLES, large
from tests.programs import program
from tests.quick import sample

AWKWARD = [
    "<script>alert(1)</script> & <b>bold</b>",
    r"\input{notes} \end{document} ^^5cdef",
    "50% of $x_1$ #2 ~ {braces} {0} {name!r} %s",
    '[optional] "quoted" a|b',
    "pages 3--5 and ,,low'' marks",
]


def holding(text):
    sentence = Message("{label}: {text}", label=symbol("x_1"), text=Localised({"en": text}))
    plain = Message("{text}", text=text)
    return Heading(plain), Paragraph(sentence), Bullets((plain,)), Code("python", text)


def whole(problem):
    return problem.statement() + grader.solve(problem).document


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def typeset(body, folder):
    source = rf"\documentclass{{article}}{LATEX_PREAMBLE}\begin{{document}}{body}\end{{document}}"
    (folder / "page.tex").write_text(source, encoding="utf-8")
    command = [program("pdflatex"), "-halt-on-error", "-interaction=nonstopmode", "page.tex"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    reading = [program("pdftotext"), "page.pdf", "-"]
    return subprocess.run(reading, cwd=folder, capture_output=True, check=True).stdout.decode()


@pytest.mark.parametrize("text", AWKWARD)
def test_words_stay_words_in_a_terminal_and_on_a_page(text):
    assert to_text(holding(text)).count(text) == 4
    page = Page(to_html(holding(text)))
    assert page.text.count(text) == 4
    assert page.tags == Page(to_html(holding("plain"))).tags


def test_a_story_cannot_send_commands_to_the_terminal():
    story = Paragraph(Localised({"en": "red\x1b[31m\x07 and\x00 \x9bmore"}))
    assert to_text((story,)).split() == ["red", "[31m", "and", "more"]


def test_words_stay_words_in_latex(tmp_path):
    document = [block for text in [*AWKWARD, "Ω, x̂, 漢 and 🙂"] for block in holding(text)]
    printed = re.sub(r"\s", "", typeset(to_latex(document), tmp_path)).replace("’", "'")
    assert [printed.count(text.replace(" ", "")) for text in AWKWARD] == [4] * len(AWKWARD)


def test_solutions_of_every_kind_compile(tmp_path):
    names = ["dense", "middle state", "mimo split pair", "per-output", "detectable", "two inputs"]
    problems = [*map(EXAMPLES.get, [*names, "sampled design"]), large("full", 1, 2)]
    printed = typeset("\n\n".join(to_latex(whole(each), "es") for each in problems), tmp_path)
    assert printed.count("Respuesta") == len(problems)
    assert not re.search(r"Overfull \\hbox \(\d\d", (tmp_path / "page.log").read_text("latin-1"))


@pytest.mark.parametrize("name", sample(EXAMPLES))
def test_no_latex_is_left_showing(name):
    document = tuple(block for block in whole(EXAMPLES[name]) if not isinstance(block, Code))
    page = Page(to_html(document, "es"))
    assert "math" in page.tags
    for text in (page.text, to_text(document, "es")):
        assert not re.search(r"[\\{}_&@]|bmatrix|allowbreak", text)


def test_a_derivatives_dot_and_plus_or_minus_are_set_as_in_a_book():
    html = to_html((symbol(r"\dot{x} = -1 \pm 2j"),))
    assert re.search(r'<mover accent="true">.*<mo>±</mo>', html)


def test_a_line_is_not_broken_inside_a_formula():
    for padding in range(80, 96):
        sentence = Message("{a} {b} end", a="x" * padding, b=symbol("A - BK - LC"))
        assert "A - BK - LC" in to_text((Paragraph(sentence),))


def test_a_long_equation_sets_its_matrices_in_columns():
    long = "9" * 25
    formula = Math("", f"M = [1 {long}; -20 3] - [{long} 0; 0 1] = [{long} 1; 2 3]")
    assert to_text((formula,)).splitlines() == [
        f"    M = [  1  {long}] - [{long}  0]",
        f"        [-20  {3:25}]   [{0:25}  1]",
        f"      = [{long}  1]",
        f"        [{2:25}  3]",
    ]
