"""Problems, results and solutions as a notebook shows them."""

from typing import TYPE_CHECKING

from grader.language import Message, join
from grader.typesetting.document import Block, Bullets, Document, Paragraph, Span
from grader.typesetting.html import to_html
from grader.typesetting.tex import with_tex
from grader.typesetting.writing import number_math

if TYPE_CHECKING:
    from grader.exercises.result import Result


def as_html(document: Document) -> str:
    """Formulas are left to the notebook's MathJax, since an untrusted one drops MathML."""
    return f"<div>{to_html(with_tex(document, 'en'), 'en', heading_level=4)}</div>"


def result_html(result: "Result") -> str:
    blocks: list[Block] = [Paragraph((Span(f"{result.verdict}: {result.score:.0%}", ("strong",)),))]
    if len(result.parts) > 1:
        each = (
            Message("{label}: {text}", label=part.label, text=part.feedback or part.verdict)
            for part in result.parts
        )
        blocks.append(Bullets(tuple(each)))
    else:
        blocks.append(Paragraph(result.feedback))
    if result.poles:
        poles = join((Message("{number}", number=number_math(p, 5)) for p in result.poles), ", ")
        blocks.append(Paragraph(Message("Achieved poles: {poles}", poles=poles)))
    return as_html(tuple(blocks))
