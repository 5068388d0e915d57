"""The exports as they come out of Chromium and pdfLaTeX."""

import re
import subprocess
from functools import cache

import pytest

import grader
from grader import exports
from grader.bank import families
from grader.exercises import KINDS
from grader.exports import Handout
from grader.typesetting.drawings import drawing_of
from grader.typesetting.drawings.plants import DRAWINGS
from grader.typesetting.images import clean_image
from grader.typesetting.words import Markdown
from tests.course.work import ESSAY
from tests.examples import EXAMPLES, large
from tests.pictures import png
from tests.programs import program

TITLE = r"Lab #1: 100% <b>& \input{x}"
NAMES = ["José Ñúñez", r"\end{document}} %$&#_^~ <script>", "Иван 李明 Σοφία Nguyễn 😀"]
LATIN = "Ivan LiMing Sofia Nguyen"


def short_handouts():
    problems = EXAMPLES["servo"], EXAMPLES["reduced servo"], EXAMPLES["mimo"]
    return [Handout(f"id{n}", name, problems, (1, 2.5, 1)) for n, name in enumerate(NAMES)]


@cache
def long_handout():
    problems = (
        *(grader.generate(kind, seed=1, plant="two-masses", domain="discrete") for kind in KINDS),
        large("mimo", 6, 3),
    )
    return Handout("id0", "Ana", problems, (1,) * len(problems))


def pages_of(pdf):
    text = subprocess.check_output([program("pdftotext"), "-layout", pdf, "-"], encoding="utf-8")
    return [re.sub(r"\s+", " ", page) for page in text.split("\f")[:-1]]


@pytest.fixture(params=["html", "latex"])
def printed(request, tmp_path):
    def html(source):
        page = request.getfixturevalue("chromium").new_page(offline=True)
        page.set_viewport_size({"width": 720, "height": 1000})
        page.set_content(source.decode())
        page.evaluate("document.fonts.ready")
        page.emulate_media(media="print")
        assert page.evaluate("document.documentElement.scrollWidth") <= 720
        assert page.locator("script, h1 b").count() == 0
        page.pdf(path=tmp_path / "set.pdf", format="A4")
        page.close()

    def latex(source):
        (tmp_path / "set.tex").write_bytes(source)
        command = [program("pdflatex"), "-halt-on-error", "-no-shell-escape", "set.tex"]
        log = subprocess.check_output(command, cwd=tmp_path, stdin=subprocess.DEVNULL)
        assert re.findall(rb"Overfull.*", log) == []

    def print_out(handouts, key=False, language="en", title=TITLE):
        typeset = {"html": html, "latex": latex}[request.param]
        typeset(exports.export(title, handouts, request.param, key, language))
        return pages_of(tmp_path / "set.pdf")

    return print_out


def test_each_student_has_a_page_with_their_name_and_no_answer(printed):
    pages = printed(short_handouts())
    assert [re.findall(r"\(id(\d)\)", page) for page in pages] == [["0"], ["1"], ["2"]]
    assert all(TITLE in page and "(2.5 points)" in page and "290" not in page for page in pages)
    assert NAMES[0] in pages[0]
    assert NAMES[1] in pages[1]
    assert LATIN in pages[2] or "Иван" in pages[2]


def test_the_key_has_every_students_answers_of_every_kind(printed):
    key = " ".join(printed([*short_handouts(), long_handout()], key=True, language="es"))
    assert "respuestas" in key
    assert len(re.findall(r"(?<![\d.])290(?![\d.])", key)) == 3
    assert key.count("Hay otras ganancias correctas") == 6
    assert re.search("El compensador es estable: (sí|no)", key)


def test_a_long_handout_keeps_every_problem_and_names_its_owner_on_each_page(printed):
    pages = printed([long_handout()], language="es")
    assert all("Ana (id0)" in page for page in pages)
    assert re.findall(r"Problema (\d)\.", " ".join(pages)) == list("123456789")


def test_the_longest_names_and_story_stay_on_the_paper(printed):
    problem = grader.load_problem(EXAMPLES["servo"].to_mapping() | {"story": "WIDE WORDS " * 450})
    handout = Handout("7" * 30, "Wolfeschlegel " * 17, (problem,), (1,))
    text = "".join(printed([handout], title="Observers " * 25))
    assert text.count("WIDE") == 450
    assert "Wolfeschlegel" in text
    assert "7" * 30 in text.replace(" ", "")


@pytest.mark.parametrize("language", ["en", "es"])
def test_each_step_has_its_points_and_its_place_in_the_key(printed, language):
    ask = ["partition", "wanted-polynomial", "error-matrix", "error-polynomial", "hidden-modes"]
    ask += [{"step": "observer-gain", "points": 3}, "observer-model", "compensator"]
    problem = grader.load_problem(
        EXAMPLES["reduced servo"].to_mapping()
        | {"kind": "steps", "observer": "reduced", "controller_poles": [-2, -3, -4], "ask": ask}
        | {"B": [0, 0, 1]}
    )
    handouts = [Handout("id0", "Ana", (problem,), (5,))]
    sheet = " ".join(printed(handouts, language=language))
    assert re.findall(r"([a-h])\) [^()]+ \(([\d.]+) p", sheet) == [
        (letter, "1.5" if letter == "f" else "0.5") for letter in "abcdefgh"
    ]
    key = " ".join(printed(handouts, key=True, language=language))
    assert sorted(re.findall(r"\b1([a-h])\)", key)) == list("abcdefgh")


HOSTILE = r"""**Bold** $\ddot r = -\frac{g}{1.4}$, <script>x</script> [link](javascript:alert(1))
$\input{/etc/hostname}$ \write18{id}

| a | b |
|---|---|
| $\hat x$ | 2 |
"""


def test_an_authors_words_pictures_and_the_drawings_print(printed, tmp_path):
    image = clean_image(png(), "beam.png")
    (tmp_path / image.name).write_bytes(image.data)
    story = {"markdown": f"{HOSTILE}\n![A beam]({image.name})"}
    problems = (
        grader.load_problem(ESSAY | {"story": story}),
        *(grader.generate("full", seed=1, plant=name) for name in ("ball-and-beam", "satellite")),
    )
    instructions = Markdown({"en": "Work *alone*."})
    text = " ".join(printed([Handout("id0", "Ana", problems, (1, 1, 1), instructions, (image,))]))
    for kept in ("Work alone.", "Bold", "<script>x</script>", "input{/etc/hostname}", "Why?"):
        assert kept in text
    assert "A beam" not in text and "**" not in text
    images = subprocess.check_output(
        [program("pdfimages"), "-list", tmp_path / "set.pdf"], text=True
    )
    assert " 480 " in images


def test_every_physical_plant_and_no_other_has_its_own_drawing():
    stories = {name: grader.generate("full", seed=1, plant=name).story for name in families()}
    drawn = [drawing_of(story) for story in stories.values() if story]
    assert None not in drawn and len({each.parts for each in drawn}) == len(drawn) == len(DRAWINGS)
