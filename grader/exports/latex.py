"""Handouts as one LaTeX file, using only packages that every distribution has."""

import re
from collections.abc import Sequence
from dataclasses import replace
from unicodedata import normalize

from anyascii import anyascii

from grader.exercises import Field, Problem
from grader.exports.handout import (
    Handout,
    answers,
    blanks,
    fits_beside,
    has_grid,
    heading,
    key_title,
    line_length,
    prompt,
    questions,
)
from grader.typesetting.document import Paragraph
from grader.typesetting.latex import LATEX_PREAMBLE, escape_latex, message_latex, to_latex

_TITLE_CHARS, _NAME_CHARS = 90, 70  # what the three lines of a page's head can hold
# Beyond the Latin alphabets of Europe. A Greek letter by itself is a symbol, which can be set.
_FOREIGN = re.compile(r"[Ά-ώ]{2,}|[ĦħĸĿŀŉŦŧ]|[^\x00-žȘ-țΑ-ω–—‘’“”…€]")
_OPENING = (
    r"""\documentclass[10pt,a4paper]{article}
"""
    + LATEX_PREAMBLE
    + r"""\usepackage[margin=15mm,top=27mm,headheight=44pt,headsep=10pt]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\setlength{\emergencystretch}{3em}
\raggedbottom
\renewenvironment{center}{\par\smallskip\centering}{\par\smallskip}
\makeatletter
\def\@listI{\leftmargin2em \topsep0pt \partopsep0pt \parsep0pt \itemsep0pt}
% \sheet{title}{student} starts a page, and heads it and those that follow.
\newcommand{\sheet}[2]{\clearpage\setcounter{page}{1}%
  \def\@oddhead{\vbox{\parbox[b]{.54\textwidth}{\raggedright\large\bfseries #1}\hfill
    \parbox[b]{.44\textwidth}{\raggedleft #2}\vskip4pt\hrule}}}
\makeatother
% A block is kept on one page unless it is too tall for any.
\newsavebox{\blockbox}
\newenvironment{block}{\setbox\blockbox\vbox\bgroup}{\par\egroup\par\bigskip
  \ifdim\dimexpr\ht\blockbox+\dp\blockbox\relax>\textheight\unvbox\blockbox\else\box\blockbox\fi}
% \below and \beside take a question and the spaces for its answer.
\newcommand{\below}[2]{#1\par{\raggedright\setlength{\lineskip}{1ex}#2\par}}
\newsavebox{\answerbox}
\newcommand{\beside}[2]{\sbox{\answerbox}{#2}%
  \parbox{\dimexpr\textwidth-\wd\answerbox-1.5em}{\setlength{\parskip}{3pt}%
    \setlength{\emergencystretch}{3em}#1}\hfill\usebox{\answerbox}}
\newcommand{\cell}{\rule[-2.3mm]{0pt}{7mm}\makebox[14mm]{}}
\newcommand{\blank}[1]{\rule[-1.5mm]{0pt}{8mm}\rule[-1mm]{#1}{.4pt}}
\begin{document}
"""
)


def latex(title: str, handouts: Sequence[Handout], key: bool, language: str) -> str:
    if key:
        parts = [rf"\sheet{{{_latin(key_title(_cut(title, _TITLE_CHARS)).render(language))}}}{{}}"]
        parts += [_key(handout, language) for handout in handouts]
    else:
        parts = [_sheet(title, handout, language) for handout in handouts]
    return _OPENING + "\n\n".join(parts) + "\n\\end{document}\n"


def _sheet(title: str, handout: Handout, language: str) -> str:
    owner = replace(handout, name=_cut(handout.name, _NAME_CHARS)).owner
    parts = [rf"\sheet{{{_latin(_cut(title, _TITLE_CHARS))}}}{{{_latin(owner)}}}"]
    if handout.instructions:
        parts.append(_block(to_latex((Paragraph(handout.instructions),), language)))
    for number, problem, points in handout.numbered():
        parts += _problem(number, problem, points, language)
    return "\n\n".join(parts)


def _problem(number: int, problem: Problem, points: float, language: str) -> list[str]:
    text = problem.introduction() if problem.lettered else problem.statement()
    opening = (
        rf"\textbf{{{message_latex(heading(number, problem, points), language)}}}"
        f"\n\n{to_latex(text, language)}\n\n"
        rf"{{\footnotesize {message_latex(problem.rule_sentence(), language)}\par}}"
    )
    if not problem.lettered:
        layout = "beside" if fits_beside(problem) else "below"
        return [_block(f"\\{layout}{{{opening}}}{{{_blanks(blanks(problem.fields), language)}}}")]
    first, *others = (
        rf"\below{{\textbf{{{message_latex(each.heading, language)}}}"
        f"\n\n{to_latex(each.text, language)}\n\n"
        rf"\vspace{{{each.lines * 5}mm}}}}{{{_blanks(each.blanks, language)}}}"
        for each in questions(problem, points)
    )
    return [_block(opening, r"\medskip", first), *map(_block, others)]


def _cut(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"


def _latin(name: str) -> str:
    """Spelt in letters that LaTeX's standard fonts have: Иван is Ivan rather than ????."""
    return escape_latex(_FOREIGN.sub(lambda found: anyascii(found[0]), normalize("NFC", name)))


def _blanks(fields: Sequence[Field], language: str) -> str:
    return "\\qquad\n".join(_blank(field, language) for field in fields)


def _blank(field: Field, language: str) -> str:
    words = message_latex(prompt(field), language)
    if not has_grid(field):
        # A fraction's denominator goes under the line.
        depth = r"\rule[-8mm]{0pt}{0pt}" * (field.type == "transfer")
        return rf"\formula{{\mbox{{{words} \blank{{{line_length(field)}mm}}{depth}}}}}"
    rows, columns = field.shape
    cell = r"\cell\makebox[14mm]{}" if field.type == "lettered-matrix" else r"\cell"
    row = " & ".join([cell] * columns) + r" \\ \hline "
    grid = rf"\begin{{tabular}}{{|{'c|' * columns}}} \hline {row * rows}\end{{tabular}}"
    return rf"\formula{{\mbox{{{words} {grid}}}}}"


def _key(handout: Handout, language: str) -> str:
    rows = [
        rf"\parbox{{3em}}{{\bfseries {number}{letter or '.'}}}\begin{{minipage}}{{.9\textwidth}}"
        rf"\renewenvironment{{center}}{{\raggedright}}{{\par}}"
        f"\n{to_latex(key, language)}\n\\end{{minipage}}\\smallskip"
        for number, problem, _ in handout.numbered()
        for letter, key in answers(problem)
    ]
    return _block(rf"\textbf{{{_latin(handout.owner)}}}\par\smallskip\hrule\smallskip", *rows)


def _block(*paragraphs: str) -> str:
    return "\\begin{block}\n" + "\n\n".join(paragraphs) + "\n\\end{block}"
