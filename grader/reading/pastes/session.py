"""A pasted session without its prompts, its commands, and the checks that follow the answer."""

import re

from grader.language import Message
from grader.reading.errors import NotationError
from grader.reading.text import Text, joined

NAME = r"[^\W\d][\w\u0302]{0,30}+(?:\.\w{1,30}+)?(?:[(\[{][0-9:, ]{1,7}[)\]}]){0,2}"

_EIGENVALUES = r"(?i:\b(?:eig|spec|pole|damp|roots)[a-z]{0,10}+[(\[])"
_PROMPT = (
    r"(?m)^(?:(?:K|EDU)?>>>?|octave(?:\.exe)?(?::[0-9]+)?>|-->|julia>|sage:|>|In ?\[[0-9]*\]:=?"
    r"|\(%i[0-9]+\))|(?<= )(?:>>>?|-->|julia>|\(%i[0-9]+\))"
    rf"|(?<=\n)(?={_EIGENVALUES})"  # a notebook shows no prompt
)
_CHATTER = [
    (r"Out ?\[[0-9]+\](?://MatrixForm)?[:=]", "ans ="),
    (r"(?m)^[Ww]arning: .*\n|struct with fields:", ""),
    (r"(?<=,\n)\.\.\.:? ", ""),  # Python's second prompt
    (r"\A0  (?=\S++\s++(?:Name|dtype):)", ""),
    (r"\s(?:Name: \w+, )?dtype: \w+|\n\[[0-9]+ rows x [0-9]+ columns\]", ""),  # pandas
    (r",\s?(?:datatype|storage|order|shape) = (?:\w+(?:\[[0-9]\])?|\[\])", ""),  # Maple
]
_SHOWN = rf"(?:(?:print|disp|display|pprint)\()?({NAME})\)?;?\Z|({NAME}) ?(?::?=(?!=)|<-|:)"
_may_be_session = re.compile(r"[>:(\[]").search


def printed(text: Text, wanted: str, notes: list[Message]) -> Text:
    """What the commands printed or, if they printed nothing, the commands themselves."""
    if not _may_be_session(text.chars):
        return text
    text = text.rewritten(_CHATTER).strip()
    prompts = list(re.finditer(_PROMPT, text.chars))
    if not prompts:
        return text
    turns = [(text[:0], text[: prompts[0].start()].strip())]
    ends = [prompt.start() for prompt in prompts[1:]] + [len(text)]
    for prompt, end in zip(prompts, ends, strict=True):
        typed = text[prompt.end() : end]
        length = _command_length(typed.chars)
        turns.append((typed[:length].strip(), typed[length:].strip()))
    turns = [turn for turn in turns if any(turn)]
    if 0 < len(kept := [turn for turn in turns if not _is_check(turn[0], wanted)]) < len(turns):
        notes.append(Message("A check of the answer was left out."))
        turns = kept
    outputs = [(command, output) for command, output in turns if output]
    if not outputs:
        commands = [command for command, _ in turns if command]
        return _lines([_named(one, "ans") if len(commands) > 1 else one for one in commands])
    if any(command for command, _ in turns):
        notes.append(Message("The commands were left out, and their output was read."))
    last = re.match(r"\w*", _named(outputs[-1][1], _shown(outputs[-1][0]) or "ans").chars)
    for command, _ in turns[turns.index(outputs[-1]) + 1 :]:
        if {wanted, last and last[0]} & set(re.findall(r"\w+", command.chars)):
            raise NotationError(
                Message("A command follows the last result. Paste only the final result."),
                command.origin(0),
            )
    # Two outputs must never merge into one longer column.
    unnamed = "ans" if len(outputs) > 1 else ""
    return _lines([_named(output, _shown(command) or unnamed) for command, output in outputs])


def _is_check(command: Text, wanted: str) -> bool:
    """It finds poles, or closes the loop with the gain."""
    if wanted == "poles" or re.search(rf"^(?:{re.escape(wanted)}|Ke)|place|acker", command.chars):
        return False
    closes = rf"- ?(?:[A-Z]\w* ?(?:[*@.]|%\*%) ?)?{re.escape(wanted)}\b"
    return bool(re.search(rf"{_EIGENVALUES}|\w ?{closes}", command.chars))


def _shown(command: Text) -> str:
    found = re.match(_SHOWN, command.chars)
    return found[1] or found[2] if found else ""


def _named(part: Text, name: str) -> Text:
    if name and (unnamed := re.match(r"ans ?=", part.chars)):
        part = part[unnamed.end() :]
    elif not name or re.match(rf"{NAME}\S{{0,4}}\s{{0,2}}(?::|=|<-|->)", part.chars):
        return part
    return joined([part.made(f"{name} = ", 0), part])


def _lines(parts: list[Text]) -> Text:
    return joined(piece for part in parts for piece in (part, part.made("\n", len(part)))).strip()


def _command_length(typed: str) -> int:
    """A command runs to the first line break outside brackets, or to what it printed."""
    if re.match(rf" ?(?:{NAME} *=\s?(?:\n|[0-9.e+-]+ \*\n)|[-0-9.,e+ ]+\n)", typed):
        return 0 if "\n" in typed.strip() else len(typed)  # output behind a stray prompt
    depth = 0
    for found in re.finditer(r"[(\[{]|[)\]}]|\n|(?<=[^\s;,]) {1,2}(?=ans =)|  (?=\w+ =  )", typed):
        if found[0].isspace() and depth <= 0 and found.start():
            return found.start()
        depth += (found[0] in "([{") - (found[0] in ")]}")
    return len(typed)
