"""Puts a draw's values into what an instructor wrote: words, expressions and ranges."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from grader.bank.dice import Dice
from grader.bank.plants.parameters import read_range
from grader.language import Localised
from grader.reading import formulas
from grader.reading.formulas import NAME, Values, undefined
from grader.typesetting.words import Markdown
from grader.typesetting.writing import number_text

_PLACEHOLDER = re.compile(rf"\{{({NAME.pattern})\}}")
_MATHS = re.compile(r"\$\$[^$]+\$\$|\$[^$\s](?:[^$]*[^$\s])?\$|\\\([^$]*?\\\)|\\\[[^$]*?\\\]")
_TAKES_GROUP = re.compile(r"(?:\\[A-Za-z]+|[_^}])$")
_WORD = re.compile(rf"[\d.]+(?:[eE][-+]?\d+)?|\\?{NAME.pattern}")


def _placeholders(text: str) -> list[re.Match[str]]:
    r"""In a formula, the braces of \dot{x} and of x_{k} are LaTeX's own."""
    maths = [range(*found.span()) for found in _MATHS.finditer(text)]
    return [
        found
        for found in _PLACEHOLDER.finditer(text)
        if not (
            _TAKES_GROUP.search(text, max(0, found.start() - 20), found.start())
            and any(found.start() in span for span in maths)
        )
    ]


def always_shown(words: Localised, names: Collection[str]) -> set[str]:
    """The parameters whose values a reader of any language is told."""
    if isinstance(words, Markdown):
        return set(names).intersection(*words.shown(names))
    return set(names).intersection(*map(_names, words.texts.values()))


def require_defined(words: Localised, names: Collection[str]) -> None:
    plain = (name for text in words.texts.values() for name in _names(text))
    for name in words.placeholders() if isinstance(words, Markdown) else plain:
        if name not in names:
            raise undefined(name)


def with_values(words: Localised, values: Values) -> Localised:
    if not isinstance(words, Markdown):
        return Localised({language: told(text, values) for language, text in words.texts.items()})
    require_defined(words, values)
    return words.filled({name: number_text(value, 6) for name, value in values.items()})


def _names(text: str) -> list[str]:
    return [found[1] for found in _placeholders(text)]


def told(text: str, values: Values) -> str:
    """With each {name} replaced by its value."""
    require_defined(Localised({"en": text}), values)
    for found in reversed(_placeholders(text)):
        text = text[: found.start()] + number_text(values[found[1]], 6) + text[found.end() :]
    return text


def with_numbers(formula: str, values: Values, kept: str) -> str:
    """A formula in the one letter `kept`, which may follow a name directly, as in Js + b."""

    def number(found: re.Match[str]) -> str:
        word = found[0]
        name = word if word in values else word.removesuffix(kept)
        if word == kept or name not in values:
            if word not in (kept, "tf") and word[0].isalpha():
                raise undefined(word)
            return word
        return f"({number_text(values[name])}){word[len(name) :]}"

    return _WORD.sub(number, formula)


def is_range(value: Any) -> bool:
    return isinstance(value, Mapping) and not value.keys().isdisjoint(("min", "max"))


def has_range(value: Any) -> bool:
    if isinstance(value, Mapping):
        return is_range(value) or any(map(has_range, value.values()))
    return isinstance(value, list) and any(map(has_range, value))


def filled(value: Any, values: Values, dice: Dice) -> Any:
    """Numbers for the ranges, and for the expressions of parameters, anywhere in a key's value."""
    if is_range(value):
        low, step, count = read_range(value)
        return low + step * dice.below(count)
    if isinstance(value, Mapping):  # sorted, since a stored recipe may not keep its order
        return {key: filled(value[key], values, dice) for key in sorted(value, key=str)}
    if isinstance(value, list | tuple):
        return [filled(each, values, dice) for each in value]
    if not isinstance(value, str):
        return value
    text = told(value, values)
    uses_parameters = not values.keys().isdisjoint(formulas.names_in(text))
    return formulas.parse(text, values)(values) if uses_parameters else text
