"""An author's formula, parsed and written again, so that only well-formed, listed LaTeX is run."""

import re
import unicodedata
from collections.abc import Mapping

from grader.language import Math, Message, UserError
from grader.limits import MAX_FORMULA_CHARS
from grader.typesetting.markup import commands as known

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[A-Za-z]+\*?\}|\\[A-Za-z]+|\\.|\s+|.", re.DOTALL)
_RAISED = str.maketrans("0123456789-T⊤∘", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀᵀ°")
_ENDS = ("", "}", "&", "\\\\", r"\right", r"\hline")
_BEFORE_A_SIGN = (*"=<>([,;:", r"\{", *known.RELATIONS)
# LaTeX has a greatest width, and sets the argument of some commands four times over.
_LONGEST, _MOST_CELLS, _DEPTH, _COSTLY = 700, 30, 12, 3


class BadFormula(UserError):
    pass


def read_formula(source: str, values: Mapping[str, str]) -> tuple[Math, set[str]]:
    """The formula, and the parameters whose values it shows.

    `{m}` is a value unless its braces hold an argument: `\\frac{m}{{m}}` is m over its value.
    """
    if len(source) > MAX_FORMULA_CHARS:
        raise _too_large()
    parser = _Parser(_spelt_out(source), values)
    formula = parser.sequence(_DEPTH)
    parser.expect("")
    if len(formula.plain) > _LONGEST:
        raise _too_large()
    return Math(formula.latex or "{}", unicodedata.normalize("NFC", _tidy(formula))), parser.used


def _spelt_out(source: str) -> str:
    """x̂, ẋ, s² and 30° as LaTeX writes them."""
    source = re.sub(r"\\(?:label|tag)\{[^{}]*\}|(?<=\\\\)\[[\d.]+(?:pt|mm|ex|em)\]", "", source)
    marks = {"\u0302": "hat", "\u0307": "dot"}
    source = re.sub(
        r"(\w)([\u0302\u0307])",
        lambda found: rf"\{marks[found[2]]}{{{found[1]}}}",
        unicodedata.normalize("NFD", source),
    )
    for sign, digits in (("^", "[⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀ]+"), ("_", "[₀-₉]+")):
        for run in sorted(set(re.findall(digits, source)), key=len, reverse=True):
            source = source.replace(run, f"{sign}{{{unicodedata.normalize('NFKC', run)}}}")
    return unicodedata.normalize("NFC", source)


class _Parser:
    def __init__(self, source: str, values: Mapping[str, str]) -> None:
        self.tokens = _TOKEN.findall(source)[::-1]
        self.values = values
        self.used: set[str] = set()

    def peek(self) -> str:
        while self.tokens and (self.tokens[-1].isspace() or self.tokens[-1] in known.IGNORED):
            self.tokens.pop()
        token: str = self.tokens[-1] if self.tokens else ""
        return known.SAME.get(token, token)

    def take(self) -> str:
        token = self.peek()
        del self.tokens[-1:]
        return token

    def expect(self, token: str) -> None:
        if self.take() != token:
            raise _ill_formed()

    def sequence(self, depth: int, end: str = "") -> Math:
        parts: list[Math] = []
        while (token := self.peek()) not in (*_ENDS, end) and not token.startswith(r"\end"):
            if token in known.OLD_FONTS:
                self.take()
                parts.append(_in_font(known.OLD_FONTS[token], self.sequence(_deeper(depth), end)))
                continue
            before = next((p.latex for p in reversed(parts) if p.latex not in known.SPACES), "=")
            if (value := self._value()) is not None:
                base = _number(value, before, self.peek())
            elif token in ("^", "_", "'", "°"):
                base = Math("{}", "")
            else:
                base = self._atom(depth)
            parts.append(self._scripts(base, depth))
        latex = "".join(p.latex + " " * p.latex[-1].isalpha() for p in parts)
        return Math(latex.strip(), "".join(part.plain for part in parts))

    def _value(self) -> str | None:
        found = re.match(r"\{(\w+)\}", "".join(self.tokens[:-60:-1]))
        if not found or found[1] not in self.values:
            return None
        del self.tokens[-len(found[0]) :]
        self.used.add(found[1])
        return self.values[found[1]]

    def _scripts(self, base: Math, depth: int) -> Math:
        scripts: dict[str, Math] = {}
        marks = ""
        while (token := self.peek()) in ("^", "_", "'", "°"):
            self.take()
            if token in scripts:
                raise _ill_formed()
            if token in "^_":
                scripts[token] = self._argument(depth)
            else:
                marks += token
        if not (scripts or marks):
            return base
        low, high = (scripts.get(sign, Math("", "")) for sign in "_^")
        raised = marks.replace("'", r"\prime ").replace("°", r"\circ ") + high.latex
        latex = "{}" if base.latex in known.SPACES else base.latex
        if latex.startswith(tuple(f"{accent}{{" for accent in known.ACCENTS)):
            latex = f"{{{latex}}}"  # amsmath takes scripts on nested accents for double ones
        latex += f"_{{{low.latex}}}" * bool(low.latex) + f"^{{{raised}}}" * bool(raised)
        return Math(latex, base.plain.rstrip() + _lowered(low) + marks + _power(high))

    def _argument(self, depth: int) -> Math:
        if self.peek() != "{":
            return self._atom(_deeper(depth))
        self.take()
        inside = self.sequence(_deeper(depth))
        self.expect("}")
        return Math(inside.latex or "{}", inside.plain)

    def _atom(self, depth: int) -> Math:
        if self.peek() == "{":
            inside = self._argument(depth)
            return Math(f"{{{inside.latex}}}", inside.plain)
        token = self.take()
        if token in (*_ENDS, "^", "_", "\\", "$") or token.startswith(r"\end"):
            raise _ill_formed()
        if token in known.RELATIONS or token in "=<>":
            return Math(token, f" {known.RELATIONS.get(token, token)} ")
        if token in known.SYMBOLS:
            return Math(token, known.SYMBOLS[token])
        if len(token) == 1:
            return _character(token)
        if token.startswith(r"\begin") and token.endswith("}"):
            return self._matrix(token[token.index("{") + 1 : -1], _deeper(depth))
        return self._fenced(depth) if token == r"\left" else self._command(token, depth)

    def _command(self, name: str, depth: int) -> Math:
        if name in known.ACCENTS:
            under = self._argument(depth - 1)
            return Math(f"{name}{{{under.latex}}}", _grouped(under) + known.ACCENTS[name])
        if name in (*known.FONTS, *known.CAPITAL_FONTS):
            return _in_font(name, self._argument(depth - _COSTLY * (name == r"\boldsymbol")))
        if name in known.FRACTIONS:
            above, below = self._argument(depth), self._argument(depth)
            plain = f"({_grouped(above)}/{_grouped(below)})"
            return Math(f"{name}{{{above.latex}}}{{{below.latex}}}", plain)
        if name == r"\sqrt":
            return self._root(depth)
        if name in known.TEXTS:
            return self._text(name)
        if name == r"\operatorname":
            word = self._text(r"\text")
            return Math(rf"\,{word.latex}\,", f" {word.plain} ")
        raise BadFormula(Message("{command} is not among the commands allowed.", command=name[:40]))

    def _root(self, depth: int) -> Math:
        if self.peek() != "[":
            inside = self._argument(depth)
            return Math(rf"\sqrt{{{inside.latex}}}", f"√{_grouped(inside)}")
        self.take()
        index = self.sequence(_deeper(depth - _COSTLY), "]")
        self.expect("]")
        inside = self._argument(depth - _COSTLY)
        plain = f"{_grouped(inside)}^(1/{_grouped(index)})"
        return Math(rf"\sqrt[{{{index.latex}}}]{{{inside.latex}}}", plain)

    def _fenced(self, depth: int) -> Math:
        left = self.take()
        inside = self.sequence(_deeper(depth))
        self.expect(r"\right")
        right = self.take()
        if not {left, right} <= {*known.FENCES, "."}:
            raise _ill_formed()
        plain = known.FENCES.get(left, "") + _tidy(inside) + known.FENCES.get(right, "")
        return Math(rf"\left{left} {inside.latex} \right{right}", plain)

    def _text(self, command: str) -> Math:
        """Words go in `command`, and every other sign between, where both typesetters know it."""
        self.expect("{")
        plain = ""
        while self.tokens and self.tokens[-1] != "}":
            if (value := self._value()) is not None:
                plain += value
            elif (token := self.tokens.pop()).isspace() or token in (*known.SPACES, "\\ ", "~"):
                plain += " "
            elif token in known.LETTERS or (len(token) == 1 and token not in "\\{$^"):
                plain += known.LETTERS.get(token, token)
            else:
                raise _ill_formed()
        self.expect("}")
        latex = ""
        for index, run in enumerate(re.split(r"([^A-Za-z0-9À-ÖØ-öø-ÿ .,;:!?¿¡()/'°-])", plain)):
            if index % 2:
                sign = f"\\{run}" if run in "&_$" else known.SAME.get(run, run)
                latex += f"{sign if sign in known.SYMBOLS else _character(sign).latex} "
            elif run:
                latex += f"{command}{{{run}}}"
        return Math(f"{{{latex}}}", plain)

    def _matrix(self, written: str, depth: int) -> Math:
        name = known.SAME_MATRIX.get(written.rstrip("*"), written)
        if name not in known.MATRICES:
            raise BadFormula(Message("{command} is not among the commands allowed.", command=name))
        columns = self._columns() if name == "array" else ""
        rows, ruled = [[]], set()  # type: list[list[Math]], set[int]
        while True:
            while self.peek() == r"\hline" and not rows[-1]:
                self.take()
                ruled.add(len(rows) - 1)
            rows[-1].append(self.sequence(depth))
            if (token := self.take()) == "\\\\":
                rows.append([])
            elif token != "&":
                break
        widest = {"array": len(columns.replace("|", "")), "cases": 2, "gathered": 1}
        if re.sub(r"\s", "", token) != rf"\end{{{written}}}":
            raise _ill_formed()
        if len(rows) > _MOST_CELLS or max(map(len, rows)) > widest.get(name, _MOST_CELLS):
            raise _ill_formed()
        if len(rows) > 1 and rows[-1] == [Math("", "")]:
            rows.pop()
        return _written_matrix(name, columns, rows, ruled if columns else set())

    def _columns(self) -> str:
        self.expect("{")
        columns = ""
        while self.peek() in ("l", "c", "r", "|") and len(columns) < _MOST_CELLS:
            columns += self.take()
        self.expect("}")
        return columns


def _written_matrix(name: str, columns: str, rows: list[list[Math]], ruled: set[int]) -> Math:
    lines = []
    for index, row in enumerate(rows):
        # At the start of a row, [ and * would be read as options of the row before.
        cells = [re.sub(r"^(?=[\[*]|$)", "{}", cell.latex) for cell in row]
        lines.append(r"\hline " * (index in ruled) + " & ".join(cells))
    opening = rf"\begin{{{name}}}" + f"{{{columns}}}" * bool(columns)
    latex = opening + " " + r" \\ ".join(lines) + rf" \end{{{name}}}"
    gap = " " if name == "aligned" else ", "
    plain = "; ".join(gap.join(map(_tidy, row)) for row in rows)
    return Math(f"{{{latex}}}", plain.join(known.MATRICES[name]))


def _character(character: str) -> Math:
    if character.isascii() and (character.isalnum() or character in "+-*/=<>()[]|.,;:!?@"):
        return Math(character, f" {character} " if character == "+" else character)
    if re.fullmatch("[À-ÖØ-öø-ÿ]", character):
        return Math(rf"\text{{{character}}}", character)
    raise BadFormula(Message("A formula cannot hold {sign}. Put it outside.", sign=repr(character)))


def _in_font(font: str, inside: Math) -> Math:
    if font in known.CAPITAL_FONTS and not re.fullmatch("[A-Z ]+", inside.latex):
        return Math(f"{{{inside.latex}}}", inside.plain)
    joined = inside.latex.replace(" ", "") if "\\" not in inside.latex else inside.latex
    return Math(f"{{{font}{{{joined or '{}'}}}}}", inside.plain)


def _number(text: str, before: str, after: str) -> Math:
    """In brackets, or after a dot, wherever its digits or its sign would change the meaning."""
    latex = re.sub(r"e\+?(-?\d+)", r"\\times 10^{\1}", text)
    negative, powered = text.startswith("-"), after in ("^", "_", "'", "°")
    if (negative and (before not in _BEFORE_A_SIGN or after == "^")) or ("e" in text and powered):
        return Math(f"{{({latex})}}", f"({text})")
    latex = f"{{{latex}}}"
    if after.isdigit():
        latex, text = rf"{latex}\cdot", f"{text}·"
    if re.fullmatch(r"\d|\{-?[\d.]+(\\times.*)?\}", before):
        return Math(rf"\cdot {latex}", f"·{text}")
    return Math(latex, text)


def _tidy(formula: Math) -> str:
    return " ".join(formula.plain.split())


def _grouped(formula: Math) -> str:
    text = _tidy(formula)
    return text if re.fullmatch(r"[\d.]+|.[\u0300-\u036f\d]*|\([^()]*\)", text) else f"({text})"


def _lowered(script: Math) -> str:
    text = _tidy(script)
    return text if not text or text.isdigit() else f"_{text if text.isalnum() else f'({text})'}"


def _power(script: Math) -> str:
    text = _tidy(script)
    if re.fullmatch(r"-?[0-9]*|[T⊤∘]", text):
        return text.translate(_RAISED)
    return f"^{_grouped(script)}"


def _deeper(depth: int) -> int:
    if depth <= 0:
        raise _too_large()
    return depth - 1


def _too_large() -> BadFormula:
    return BadFormula(Message("It is too long or too deeply nested. Split it."))


def _ill_formed() -> BadFormula:
    return BadFormula(Message("Check its braces, its ^ and _, and its rows and columns."))
