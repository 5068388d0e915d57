"""Documents as the HTML of a Moodle question, with formulas left to its own MathJax."""

from base64 import b64encode
from collections.abc import Mapping
from urllib.parse import quote
from xml.etree.ElementTree import Element

from grader.language import Math
from grader.typesetting.document import (
    Block,
    Document,
    Drawing,
    Picture,
    Sentence,
    Span,
)
from grader.typesetting.drawings.ink import svg
from grader.typesetting.html import image_html, message_html, to_html
from grader.typesetting.tex import tex_line, with_tex


class Text:
    """One text of a question. It keeps the pictures that it shows, to be sent with it."""

    def __init__(self, language: str, pictures: Mapping[str, bytes]) -> None:
        self.language, self._pictures = language, dict(pictures)
        self._shown: dict[str, bytes] = {}

    def document(self, document: Document) -> str:
        shown = tuple(map(self._as_picture, with_tex(document, self.language)))
        return _inert(to_html(shown, self.language, 4, self._show))

    def inline(self, words: Sentence | Math) -> str:
        line = (Span(words),) if isinstance(words, Math) else words
        return _inert(message_html(tex_line(line, self.language), self.language))

    def files(self) -> list[Element]:
        found = [Element("file", name=name, path="/", encoding="base64") for name in self._shown]
        for element, data in zip(found, self._shown.values(), strict=True):
            element.text = b64encode(data).decode()
        return found

    def _show(self, picture: Picture) -> str | None:
        if picture.name not in self._pictures:
            return None
        self._shown[picture.name] = self._pictures[picture.name]
        return image_html(picture, f"@@PLUGINFILE@@/{quote(picture.name)}")

    def _as_picture(self, block: Block) -> Block:
        """A drawing goes as a file, since Moodle's editor drops an SVG that stands in the text."""
        if not isinstance(block, Drawing):
            return block
        self._pictures["plant.svg"] = svg(block, self.language).encode()
        return Picture("plant.svg", block.description.render(self.language))


def _inert(html: str) -> str:
    """A brace of ours or the author's must not open a gap."""
    return html.replace("{", "&#123;").replace("}", "&#125;")
