"""Formulas written once, in LaTeX, with their plain-text form worked out from it."""

import re
import unicodedata
from functools import lru_cache

from grader.typesetting.document import Math

BREAK = r"\allowbreak\;"  # where a long inline formula may wrap; never inside braces

_CHARACTERS = {
    "alpha": "α", "beta": "β", "zeta": "ζ", "eta": "η", "lambda": "λ", "sigma": "σ", "tau": "τ",
    "varphi": "φ", "phi": "φ", "omega": "ω", "pm": "±", "times": "×", "cdot": "·", "approx": "≈",
    "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "infty": "∞",
    "dots": "…", "cdots": "…", "ldots": "…", "vdots": "…", "to": "→", "Rightarrow": "⇒",
    "top": "T", "quad": " ", "qquad": " ", "left": "", "right": "", "allowbreak": "",
    "xi": "ξ", "pi": "π",
    "mu": "μ", "theta": "θ", "Gamma": "Γ", "leftarrow": "←", "leftrightarrow": "↔",
    "mathrm": "", "mathsf": "", "mathcal": "", "text": "", "operatorname": "",
}  # fmt: skip
_ACCENTS = {"hat": "\u0302", "bar": "\u0304", "tilde": "\u0303", "dot": "'"}
_RAISED = str.maketrans("0123456789-T", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ")


@lru_cache(maxsize=2048)
def symbol(latex: str, plain: str | None = None) -> Math:
    r"""`symbol(r"\hat{B}_y")` reads B̂y as text. Give `plain` for anything with stacked parts."""
    return Math(latex, _plain(latex) if plain is None else plain)


def _plain(latex: str) -> str:
    text = latex.replace(r"\begin{bmatrix} ", "[").replace(r" \end{bmatrix}", "]")
    text = text.replace(r" \\ ", "; ").replace(" & ", " ")
    text = re.sub(r"_(\{\w+\}|\w)(?=[A-Za-z]|\\hat)", r"\g<0> ", text)  # Aab xb, not Aabxb
    for name, mark in _ACCENTS.items():
        text = re.sub(rf"\\{name}(?:\{{([^{{}}]+)\}}| (\w))", rf"\1\2{mark}", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda match: _CHARACTERS.get(match[1], match[1]), text)
    text = re.sub(r"\\[,; ]", " ", text)
    text = re.sub(r"\^(?:\{([^{}]+)\}|(\w))", lambda match: _power(match[1] or match[2]), text)
    text = re.sub(r"'_(\{[^{}]+\}|\w)", r"\1'", text)
    return unicodedata.normalize("NFC", " ".join(re.sub(r"[{}_]", "", text).split()))


def _power(exponent: str) -> str:
    if re.fullmatch(r"-?\d+|T", exponent):
        return exponent.translate(_RAISED)
    return f"^{exponent}" if len(exponent) == 1 else f"^({exponent})"
