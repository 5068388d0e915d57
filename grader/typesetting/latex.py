"""Documents for LaTeX. What people wrote is escaped, so it is set as text and never run."""

import re
import unicodedata

from grader.language import Localised, Message
from grader.typesetting.document import (
    Block,
    Bullets,
    Code,
    Document,
    Equations,
    Heading,
    Math,
    Paragraph,
    pieces,
)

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
\usepackage{amsmath,graphicx}
\setcounter{MaxMatrixCols}{160}
\newsavebox{\formulabox}
\newcommand{\formula}[1]{%
  \sbox{\formulabox}{\renewcommand{\arraystretch}{1.2}$\displaystyle #1$}%
  \ifdim\wd\formulabox>\linewidth\resizebox{\linewidth}{!}{\usebox{\formulabox}}%
  \else\usebox{\formulabox}\fi}
"""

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
    return "\n\n".join(_block(block, language) for block in document)


def message_latex(sentence: Message | Localised, language: str = "en") -> str:
    return "".join(
        f"${piece.latex}$" if isinstance(piece, Math) else escape_latex(piece)
        for piece in pieces(sentence, language)
    )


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


def _displayed(formulas: tuple[Math, ...]) -> str:
    row = "\\qquad\n".join(rf"\formula{{{formula.latex}}}" for formula in formulas)
    return f"\\begin{{center}}\\setlength{{\\lineskip}}{{1ex}}\n{row}\n\\end{{center}}"


def _code_line(line: str) -> str:
    """Not `verbatim`, which lets a long line run off the page."""
    indent = "~" * (len(line) - len(line.lstrip()))
    return r"\strut{}" + indent + escape_latex(line.lstrip()).replace("'", r"\textquotesingle{}")
