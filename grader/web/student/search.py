"""The page of “Find my mistake”, the same in a set and in practice. It stores nothing."""

from collections.abc import Mapping

from flask import render_template, request, session

from grader.course.attempts.submitting import require_short
from grader.errors import Refused
from grader.exercises import Problem, Verdict
from grader.exercises.grading.mistake_search import Method, WrongGain
from grader.language import Message
from grader.web.student import answer_form
from grader.web.student.boxes import Box
from grader.web.student.marks import line_mark


def search_page(problem: Problem, gains: Mapping[str, WrongGain], **context: object) -> str:
    """The address names the gain and the method; with `live`, it asks for the previews alone."""
    name = request.args.get("gain", "")
    name = name if name in gains else next(iter(gains), "")
    gain = gains.get(name)
    method = gain and gain.methods.get(request.args.get("method", ""))
    if "live" in request.args:
        fields = [line.field for line in method.lines] if method else []
        previews = answer_form.previews(fields, request.form) if fields else {}
        return render_template("student/preview.html", previews=previews)
    return render_template(
        "student/search.html",
        problem=problem,
        gains=gains,
        gain_name=name,
        method=method,
        values={"entry": session.get("entry", "text"), **request.form},
        **(_checked(method) if method else {}),
        **context,
    )


def _checked(method: Method) -> dict[str, object]:
    form, fields = request.form, [line.field for line in method.lines]
    texts = answer_form.posted_parts(fields, form)
    answer_form.remember_entry(form)
    marked, error = {}, None
    try:
        answer_form.posted_answer(form)
        require_short("".join(texts.values()))
        marked = {} if "preview" in form else method.check(texts)
    except Refused as refusal:
        error = refusal
    boxes = []
    for number, line in enumerate(method.lines, 1):
        heading = Message("{number}. {label}", number=number, label=line.field.label)
        part = marked.get(line.field.name)
        unread = part is not None and part.verdict is Verdict.INVALID
        mark = line_mark(part) if part and not unread else None
        repair = part.feedback if part and unread else None
        name = f"part-{line.field.name}"
        boxes.append(Box(name, line.field, heading, line.question, None, mark, repair))
    return {
        "lines": boxes,
        "error": error,
        "checked": len(marked),
        "previews": answer_form.previews(fields, form) if "preview" in form else {},
    }
