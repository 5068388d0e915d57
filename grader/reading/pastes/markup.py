"""What a rich-text box held, as learning platforms export it, and a chat's Markdown."""

import re
from html import unescape

from grader.reading.text import Text, joined

_ATTRIBUTES = r"""(?:\s(?:[^<>"']|"[^"<]*+"|'[^'<]*+')*+)?/?>"""
_BLOCKS = "p|div|pre|br|hr|li|[ou]l|d[ltd]|h[1-6]|blockquote|table|t(?:r|head|body|foot)|figure|mtr"
_CELLS = "t[dh]|mtd"
# A tag not named here may carry meaning, as an image does, and is left for the reader to refuse.
_STYLES = (
    r"span|font|a|b|i|u|em|strong|code|tt|kbd|samp|var|mark|small|big|center|ins|nolink|wbr|html"
    r"|body|meta|col(?:group)?|caption|section|[owv]:\w+|math|semantics|m(?:row|[nio]|text|style)"
)
_UNSEEN = "style|script|head|s|del|strike"


def without_html(typed: str) -> str:
    return from_html(Text(typed)).chars


def from_html(text: Text) -> Text:
    if re.match(r"&lt;(?:p|div|span)\b", text.chars):  # escaped once more on its way out
        text = text.rewritten([("&lt;", "<"), ("&gt;", ">"), ("&quot;", '"')])
    if "<" in text.chars and re.search(r"<[A-Za-z/!]", text.chars):
        text = _untagged(text)
    if "&" in text.chars:
        text = text.sub(r"&(?:amp;)?(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{2,16});", _character)
    return text


def _character(found: re.Match[str]) -> str:
    entity = f"&{found[1]};"
    character = unescape(entity)
    return character if len(character) == 1 else found[0]


def _element(names: str) -> str:
    """With its content, as group 2. It stops at the next of its kind, so that time is linear."""
    return rf"(?is)<({names}){_ATTRIBUTES}((?:(?!</?(?:{names})[\s>]).)*+)</\1>"


def _tag(names: str) -> str:
    return rf"(?i)</?(?:{names}){_ATTRIBUTES}"


def _untagged(text: Text) -> Text:
    def inside(pattern: str, before: str, after: str, whole: Text) -> Text:
        def rewritten(found: re.Match[str]) -> Text:
            content = whole.group(found, 2).sub(_tag(_BLOCKS), " ").strip()
            ends = whole.made(before, found.start()), whole.made(after, found.end() - 1)
            return joined([ends[0], content, ends[1]]) if content else content

        return whole.sub(_element(pattern), rewritten)

    text = text.sub(r"(?s)<!--(?:(?!<!--|-->).)*+-->|<!(?i:doctype)[^<>]*+>", "")
    # A typeset formula carries the LaTeX that it was made from.
    text = text.sub(_element("math"), lambda found: _source(text.group(found)))
    text = text.rewritten([(_element(_UNSEEN), ""), (_tag(_STYLES), "")])
    text = inside("sub", "_", "", inside("sup", "^(", ")", text))
    text = inside(_CELLS, "", "\t", text.sub(rf"(?i)(?<=>)\s++(?=<(?:{_CELLS})[\s>])", ""))
    return text.rewritten([(_tag(f"{_BLOCKS}|mtable"), "\n")])


def _source(math: Text) -> Text:
    found = re.search(r"<annotation [^<>]*?x-tex[^<>]*+>([^<]*+)<", math.chars)
    return math.group(found, 1) if found else math


def from_markdown(text: Text) -> Text:
    if "```" in text.chars:
        text = text.sub(r"```(?:[a-z]+\n)?", "")
    elif wrapped := re.fullmatch(r"(?s)\s*+(`|\*\*)(.+)\1\s*", text.chars):
        text = text.group(wrapped, 2)
    if "**" in text.chars:
        bold = text
        text = bold.sub(
            r"(?<!\S)\*\*(?=\S)([^*\n]++)\*\*(?!\w)", lambda found: bold.group(found, 1)
        )
    if "|" in text.chars and "--" in text.chars:
        ruled = text.sub(r"(?m)^ *+\|(?: *+:?-{2,}+:? *+\|)++ *+$", "")
        text = text if ruled is text else ruled.sub(r"\|", "\t")
    return text
