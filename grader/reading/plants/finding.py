"""Goes through the statements, and finds the plant among what they define."""

import re
from collections.abc import Collection
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from grader.language import Message
from grader.limits import MAX_PLANT_CHARS
from grader.reading.errors import NotationError, ShapeError, quotable
from grader.reading.formulas import names_in
from grader.reading.plants import calls, terms
from grader.reading.plants.script import VARIABLES, Binding, Script
from grader.reading.plants.statements import Statement, cleaned, statements
from grader.reading.plants.terms import Matrix, Term, Value, as_matrix
from grader.reading.reader import read_data
from grader.reading.text import Text

_NAMINGS = (
    ("A", "B", "C", "D"),
    ("a", "b", "c", "d"),
    ("F", "G", "H", "J"),
    ("Phi", "Gamma", "H", "J"),
    ("Phi", "Gamma", "C", "D"),
    ("G", "H", "C", "D"),
    ("Ad", "Bd", "Cd", "Dd"),
)
_TRANSFER_NAME = r"(?i)(?:g|gp|gs|h|p|sys|plant|planta)|.*\([sz]\)"
_UNIT = r"(?:[kmc]?(?:g|m|s|N|H|F|V|A|W|J|K|Hz|Nm|Ns|Omega)|rad|ohms?|seg|sec)(?:\^-?[0-9])?"
_WITH_UNITS = rf"\s*+(-?[0-9.]++(?:e-?[0-9]+)?) ++\(?{_UNIT}(?:[ */.()-]{{1,3}}{_UNIT})*+\)?\s*\Z"
_DECIMAL_COMMA = r"(?<=[0-9]),(?=[0-9])"
_ANONYMOUS = "ans"


class TypedPlant(NamedTuple):
    matrices: dict[str, list[list[str]]]  # those of A, B, C and D that it has; none with G
    G: str | None
    letters: dict[str, str | None]  # in order of use, each with its value if the text gives one
    discrete: bool
    period: str | None
    notes: tuple[Message, ...]


def read_plant(typed: str, known: Collection[str] = ()) -> TypedPlant:
    """A name that is `known` is one letter, though it ends in s."""
    if len(typed) > MAX_PLANT_CHARS:
        raise NotationError(Message("Shorten this to {limit} characters.", limit=MAX_PLANT_CHARS))
    try:
        return _read(typed, Script(known))
    except NotationError as error:
        if re.search(_DECIMAL_COMMA, typed):
            with suppress(NotationError):
                plant = _read(re.sub(_DECIMAL_COMMA, ".", typed), Script(known))
                note = Message("Commas between digits were read as decimal points.")
                return plant._replace(notes=(*plant.notes, note))
        raise error.placed_in(typed) from None


def _read(typed: str, script: Script) -> TypedPlant:
    found = [each for each in statements(typed) if each.value.chars.strip() or each.target]
    if not any(each.target for each in found):
        found = [Statement("G(s)", cleaned(typed), False)]
    for statement in found:
        _assign(script, statement)
    if model := _model(script):
        sources, matrices = model
        G, period = None, sources[0].period
    else:
        sources, matrices = [_transfer(script)], {}
        G, period = terms.scalar(_value(sources[0])), sources[0].period or script.period
    written = [entry for M in matrices.values() for entry in M.entries] + ([G] if G else [])
    variables = script.variables_in(G)
    if len(variables) > 1:
        raise NotationError(Message("The transfer function has both s and z. Keep one."))
    letters = _letters(script, sources, written, variables)
    return TypedPlant(
        {name: [[entry.text for entry in row] for row in M.rows] for name, M in matrices.items()},
        G.text if G else None,
        letters,
        discrete=variables == ["z"] or period is not None,
        period=_period(script, period),
        notes=tuple(script.notes),
    )


def _assign(script: Script, statement: Statement) -> None:
    target, text, unsure = statement
    names = re.findall(r"\w+", target)
    if not target:  # such as tf(num, den) alone on a line
        binding = script.read(text)
        if not unsure and (binding.system or script.variables_in(binding.value)):
            script.names.setdefault(_ANONYMOUS, binding)
    elif unsure:
        message = Message(
            "“{name}” depends on a loop, a condition or an earlier value, and nothing is run. "
            "Give it once, in full.",
            name=quotable(names[0]),
        )
        script.names[names[0]] = Binding(NotationError(message, text.strip().origin(0)))
    elif re.fullmatch(r"\w+(?:\([sz]\).*)?", target):
        if names[0] in VARIABLES and re.search(r"""['"][sz]['"]|\.[sz]\b""", text.chars):
            script.read(text)  # it only makes s a variable, and may give a period
        else:
            script.names[names[0]] = _right_side(script, target, text)
    elif re.match(r"\w+[(\[]", target):
        script.names[names[0]] = _with_entry(script, target, script.read(text))
    elif not re.search(r"[sS]ymbols?\(", text.chars):
        _unpack(script, names, text)


def _right_side(script: Script, target: str, text: Text) -> Binding:
    if units := re.match(_WITH_UNITS, text.chars):
        script.notes.append(Message("The units of {name} were left out.", name=quotable(target)))
        text = text.group(units, 1)
    text = text.strip().strip(",.") if re.search(r"[\])][,.]\s*\Z|,\s*\Z", text.chars) else text
    binding = script.read(text, transfer=bool(re.fullmatch(_TRANSFER_NAME, target)))
    if isinstance(binding.value, NotationError) and "\n" in text.chars:
        return _printed(script, text) or binding
    return binding


def _printed(script: Script, text: Text) -> Binding | None:
    """A matrix or a transfer function as a console prints it, which has no letters."""
    from grader.reading.expressions import read_ratio

    if "---" in text.chars:
        variable = "z" if re.search(r"\bz\b", text.chars) else "s"
        with suppress(NotationError):
            ratio = read_ratio(text.chars, variable).value
            parts: list[Value] = [Matrix([list(map(_number, part))]) for part in ratio]
            period = re.search(r"(?:Sampl\w+ time:|\bdt =) ([0-9.]+)", text.chars)
            return Binding(calls.transfer(parts, Term(variable)), period=period and Term(period[1]))
        return None
    with suppress(NotationError):
        unlabelled = re.sub(r"\b[xuy][0-9]+\b|(?s:(?:Continuous|Discrete)-time.*)", "", text.chars)
        rows = read_data(unlabelled, "A").tolist()
        return Binding(terms.matrix([list(map(_number, row)) for row in rows]))
    binding = script.read(Text(f"[{text.chars}]", [text.origin(0), *text.origins, text.origin(0)]))
    return binding if isinstance(binding.value, Matrix) else None


def _number(x: Fraction) -> Term:
    size = abs(x)
    if size.denominator == 1 or Fraction(repr(float(size))) == size:
        written = Term(str(size) if size.denominator == 1 else repr(float(size)))
    else:
        written = Term(str(size), terms.PRODUCT)
    return terms.negative(written) if x < 0 else written


def _with_entry(script: Script, target: str, entry: Binding) -> Binding:
    """A(2, 1) = … counts from one, and A[1, 0] = … from zero."""
    name, *indices = re.findall(r"[\w:]+", target)
    whole = script.names.get(name)
    if whole and isinstance(whole.value, Matrix) and isinstance(entry.value, Term):
        rows = [list(row) for row in whole.value.rows]
        with suppress(ValueError, IndexError):
            place = [int(index) - ("(" in target) for index in indices]
            if len(place) == 1 and 1 in whole.value.shape:
                place.insert(len(rows) > 1, 0)
            i, j = place
            if min(place) >= 0:
                rows[i][j] = entry.value
                return Binding(Matrix(rows), whole.uses + entry.uses)
    message = Message(
        "“{target}” cannot be followed. Write the matrix in full.", target=quotable(target)
    )
    return entry if isinstance(entry.value, NotationError) else Binding(NotationError(message))


def _unpack(script: Script, names: list[str], text: Text) -> None:
    """m, b, k = 1, 0.5, 2"""
    ends = [text.origin(0)]
    binding = script.read(Text(f"({text.chars})", [*ends, *text.origins, *ends]))
    values = binding.value.entries if isinstance(binding.value, Matrix) else []
    if len(values) == len(names):
        script.names |= {n: Binding(x, binding.uses) for n, x in zip(names, values, strict=True)}
    elif isinstance(binding.value, NotationError):
        script.names |= dict.fromkeys(names, binding)
    elif len(values) < 2 and re.fullmatch(r"[A-Za-z]{2,}", names[0]):  # where m = 2
        script.names[names[-1]] = _right_side(script, names[-1], text)


def _value(binding: Binding) -> Value:
    if isinstance(binding.value, NotationError):
        raise binding.value
    return binding.value


def _model(script: Script) -> tuple[list[Binding], dict[str, Matrix]] | None:
    names = script.names
    system = next((each for each in names.values() if each.system), None)
    has_transfer = any(script.variables_in(each.value) for each in names.values())
    for naming in _NAMINGS:
        first = names.get(naming[0])
        if first is None or not (isinstance(first.value, Matrix) or naming[0] == "A"):
            continue
        if (has_transfer and not isinstance(first.value, Matrix)) or (
            naming[0] != "A" and (system or has_transfer or not {*naming[1:3]} <= names.keys())
        ):
            continue
        found = {
            key: names[name] for key, name in zip("ABCD", naming, strict=True) if name in names
        }
        values = {key: _value(each) for key, each in found.items()}
        if isinstance(values.get("D"), Term) and any(
            name == naming[3] and then in (None, found["D"])
            for each in found.values()
            for name, then in each.uses
        ):
            del values["D"]  # a letter of the other matrices, such as a damping
        is_ours = system and system.system[0] == first.value
        if system and is_ours:
            return [system], _fitted(dict(zip("ABCD", system.system, strict=False)))
        return list(found.values()), _fitted(values)
    if system:
        return [system], _fitted(dict(zip("ABCD", system.system, strict=False)))
    return None


def _fitted(values: dict[str, Value]) -> dict[str, Matrix]:
    """A list stands or lies, whichever way fits. A D of zeros is left out."""
    found = {key: as_matrix(value) for key, value in values.items()}
    n, columns = found["A"].shape
    if n != columns:
        raise ShapeError(
            Message("A must be square, but it is {rows}×{columns}.", rows=n, columns=columns)
        )
    for key, lying in (("B", (1, n)), ("C", (n, 1))):
        if key in found and found[key].shape == lying:
            found[key] = found[key].transposed()
    if "B" in found and (rows := found["B"].shape[0]) != n:
        raise ShapeError(
            Message("B needs one row for each of the {n} states; it has {rows}.", n=n, rows=rows)
        )
    if "C" in found and (columns := found["C"].shape[1]) != n:
        raise ShapeError(
            Message(
                "C needs one column for each of the {n} states; it has {columns}.",
                n=n,
                columns=columns,
            )
        )
    return {key: M for key, M in found.items() if key != "D" or set(M.entries) != {terms.ZERO}}


def _transfer(script: Script) -> Binding:
    """The one that is named as plants are, or else the first: later ones are loops made of it."""
    names = script.names
    named = [each for name, each in names.items() if re.fullmatch(_TRANSFER_NAME, name)]
    for binding in [*named, *names.values()]:
        if script.variables_in(binding.value) and (binding in named or "/" in _text(binding)):
            return binding
    if {"num", "den"} <= names.keys():
        return script.read(Text("tf(num, den)"))
    for binding in names.values():
        _value(binding)
    raise NotationError(
        Message("No plant was found here. Write A = […], B = […] and C = […], or G = … in s or z.")
    )


def _text(binding: Binding) -> str:
    return terms.scalar(_value(binding)).text


def _letters(
    script: Script, sources: list[Binding], written: list[Term], variables: list[str]
) -> dict[str, str | None]:
    waiting = [(each, sources) for entry in written for each in names_in(entry.text)]
    meant: dict[str, Binding | None] = {}
    for name, users in waiting:
        for full, then in dict.fromkeys(use for user in users for use in user.uses):
            if full.rpartition(".")[2] != name or name in variables:
                continue
            binding = then or script.names.get(full)
            if not then and binding and isinstance(binding.value, Matrix):
                binding = None  # C, the capacitance, is not the matrix C below it
            if name not in meant:
                meant[name] = binding
                waiting += (
                    [(each, [binding]) for each in names_in(_text(binding))] if binding else []
                )
            elif meant[name] is not binding:
                raise NotationError(
                    Message(
                        "“{name}” has two values here. Give each its own letter.",
                        name=quotable(name),
                    )
                )
    return {name: _text(binding) if binding else None for name, binding in meant.items()}


def _period(script: Script, period: Term | None) -> str | None:
    """MATLAB's -1 and Python's True leave it unsaid."""
    if period and period.text in script.names:
        return _text(script.names[period.text])
    return period.text if period and period.text[0].isdigit() else None
