"""Documents for LaTeX. What people wrote is escaped, so it is set as text and never run."""

import re
import unicodedata

from grader.typesetting.document import (
    Block,
    Bullets,
    Code,
    Document,
    Drawing,
    Equations,
    Heading,
    Items,
    Math,
    Paragraph,
    Picture,
    Sentence,
    Span,
    Table,
)
from grader.typesetting.drawings.ink import picture
from grader.typesetting.words import blocks, spans, stand_in

# What `to_latex` needs. pdfLaTeX prints ? for a letter it lacks instead of stopping.
LATEX_PREAMBLE = r"""\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  \makeatletter
  \def\UTFviii@undefined@err#1{?}
  \def\TextSymbolUnavailable#1{?}
  \makeatother
\fi
\usepackage{amsmath,amssymb,graphicx}
\setcounter{MaxMatrixCols}{160}
\newsavebox{\formulabox}
\newcommand{\formula}[1]{%
  \sbox{\formulabox}{\renewcommand{\arraystretch}{1.2}$\displaystyle #1$}%
  \ifdim\wd\formulabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\formulabox}}%
  \else\usebox{\formulabox}\fi}
\newcommand{\pdfink}[1]{\ifPDFTeX\ifpdf\pdfliteral{#1}\fi\else
  \ifLuaTeX\pdfextension literal{#1}\else\special{pdf:content #1}\fi\fi}
% A picture is looked for beside this file. Without it, its description is printed.
\newcommand{\authorpicture}[2]{\IfFileExists{./#1}{%
  \sbox{\formulabox}{\includegraphics{./#1}}%
  \ifdim\ht\formulabox>70mm\sbox{\formulabox}{\includegraphics[height=70mm]{./#1}}\fi
  \ifdim\wd\formulabox>\linewidth\includegraphics[width=\linewidth]{./#1}%
  \else\usebox{\formulabox}\fi}{#2}}
"""

_TABLE_CHARS = 90  # that fit on a line
_STYLES = {"strong": "textbf", "em": "textit", "code": "texttt"}
_SMALL_GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψω",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "varepsilon",
            "zeta",
            "eta",
            "theta",
            "iota",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "upsilon",
            "varphi",
            "chi",
            "psi",
            "omega",
        ],
        strict=True,
    )
)
_MATH_CHARACTERS = _SMALL_GREEK | {
    "Γ": "Gamma", "Δ": "Delta", "Θ": "Theta", "Λ": "Lambda", "Π": "Pi", "Σ": "Sigma",
    "Φ": "Phi", "Ψ": "Psi", "Ω": "Omega", "≈": "approx", "≤": "le", "≥": "ge", "≠": "ne",
    "∞": "infty", "→": "to", "′": "prime", "√": "surd",
}  # fmt: skip
_SUPERSCRIPTS = dict(zip("⁰⁴⁵⁶⁷⁸⁹⁻ᵀ", "0456789-T", strict=True))
_ESCAPES = str.maketrans(
    {character: rf"\ensuremath{{\{name}}}" for character, name in _MATH_CHARACTERS.items()}
    | {character: f"\\{character}" for character in "#$%&_{}"}
    | {raised: rf"\textsuperscript{{{x}}}" for raised, x in _SUPERSCRIPTS.items()}
    | {lowered: rf"\textsubscript{{{x}}}" for x, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
    | {
        "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
        "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
        "[": "{[}", "]": "{]}", "`": r"\textasciigrave{}", "−": r"\ensuremath{-}",
    }
)  # fmt: skip


def to_latex(document: Document, language: str = "en") -> str:
    """The body alone, to follow a preamble that includes LATEX_PREAMBLE."""
    return "\n\n".join(_block(block, language) for block in blocks(document, language))


def message_latex(sentence: Sentence, language: str = "en") -> str:
    return "".join(map(_span, spans(sentence, language, spell_links=True)))


def _span(span: Span) -> str:
    if span.content == "\n":
        return r"\leavevmode\newline{}"
    if isinstance(span.content, Math):
        return f"${span.content.latex}$"
    latex = escape_latex(span.content)
    for style in span.styles:
        latex = rf"\{_STYLES[style]}{{{latex}}}"
    return latex


def escape_latex(text: str) -> str:
    one_line = re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", unicodedata.normalize("NFC", text))
    apart = re.sub(r"([-,'])(?=\1)", r"\1{\\kern0pt}", one_line.translate(_ESCAPES))  # no ligatures
    return re.sub(r"([A-Za-z])\u0302", r"\\^{\1}", apart)


def _block(block: Block, language: str) -> str:
    match block:
        case Heading(text):
            return rf"\subsubsection*{{{message_latex(text, language)}}}"
        case Paragraph(text):
            return message_latex(text, language)
        case Bullets(items):
            lines = "".join(f"\\item {message_latex(item, language)}\n" for item in items)
            return f"\\begin{{itemize}}\n{lines}\\end{{itemize}}"
        case Math():
            return _displayed((block,))
        case Equations(formulas):
            return _displayed(formulas)
        case Code(_, source):
            lines = "\\par\n".join(_code_line(line) for line in source.splitlines())
            return f"\\begin{{flushleft}}\\small\\ttfamily\n{lines}\n\\end{{flushleft}}"
        case Items(items, start):
            labels = [
                r"\textbullet" if start is None else f"{start + k}." for k in range(len(items))
            ]
            lines = "".join(
                f"\\item[{label}] \\leavevmode {to_latex(item, language)}\n"
                for label, item in zip(labels, items, strict=True)
            )
            return f"\\begin{{itemize}}\n{lines}\\end{{itemize}}"
        case Table():
            return _table(block, language)
        case Picture(name):
            missing = message_latex(stand_in(block), language)
            return f"\\begin{{center}}\\authorpicture{{{name}}}{{{missing}}}\\end{{center}}"
        case Drawing():
            return f"\\begin{{center}}{picture(block)}\\end{{center}}"


def _table(table: Table, language: str) -> str:
    """A table of long cells shares the line between its columns, and wraps them."""
    count = len(table.rows[0])
    widths = [
        max(sum(len(str(span.content)) for span in cell) for cell in column) + 3
        for column in zip(*table.rows, strict=True)
    ]
    columns = "l" * count
    if sum(widths) > _TABLE_CHARS:
        shares = [min(width, _TABLE_CHARS // 2) for width in widths]
        columns = "".join(rf"p{{{0.9 * share / sum(shares):.3f}\linewidth}}" for share in shares)
    head, *body = ([message_latex(cell, language) for cell in row] for row in table.rows)
    rows = [" & ".join(rf"\textbf{{{cell}}}" for cell in head) + r" \\ \hline"]
    rows += [rf"\relax {' & '.join(row)} \\" for row in body]
    grid = "\n".join([rf"\begin{{tabular}}{{{columns}}}", *rows, r"\end{tabular}"])
    return _displayed((Math(rf"\mbox{{{grid}}}", ""),))


def _displayed(formulas: tuple[Math, ...]) -> str:
    row = "\\qquad\n".join(rf"\formula{{{formula.latex}}}" for formula in formulas)
    return f"\\begin{{center}}\\setlength{{\\lineskip}}{{1ex}}\n{row}\n\\end{{center}}"


def _code_line(line: str) -> str:
    """Not `verbatim`, which lets a long line run off the page."""
    indent = "~" * (len(line) - len(line.lstrip()))
    return r"\strut{}" + indent + escape_latex(line.lstrip()).replace("'", r"\textquotesingle{}")
