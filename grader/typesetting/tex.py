"""A document with its formulas left as LaTeX, for a page whose own MathJax typesets them."""

from dataclasses import replace

from grader.typesetting.document import (
    Block,
    Bullets,
    Document,
    Equations,
    Heading,
    Items,
    Line,
    Math,
    Paragraph,
    Sentence,
    Span,
    Table,
)
from grader.typesetting.words import blocks, spans


def with_tex(document: Document, language: str) -> Document:
    return tuple(_block(block, language) for block in blocks(document, language))


def tex_line(sentence: Sentence, language: str) -> Line:
    return tuple(
        replace(span, content=rf"\({_tex(span.content)}\)" if span.content.latex else "")
        if isinstance(span.content, Math)
        else span
        for span in spans(sentence, language)
    )


def _block(block: Block, language: str) -> Block:
    match block:
        case Heading(text) | Paragraph(text):
            return replace(block, text=tex_line(text, language))
        case Bullets(items):
            return Items(tuple((Paragraph(tex_line(item, language)),) for item in items))
        case Items(items):
            return replace(block, items=tuple(with_tex(item, language) for item in items))
        case Table(rows):
            return Table(tuple(tuple(tex_line(cell, language) for cell in row) for row in rows))
        case Math():
            return Paragraph((Span(rf"\[{_tex(block)}\]"),))
        case Equations(formulas):
            return Paragraph(tuple(Span(rf"\[{_tex(each)}\]") for each in formulas))
    return block


def _tex(formula: Math) -> str:
    return formula.latex.replace(r"\allowbreak", "")
