"""The headers that name a step of one of the set's problems."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from grader.exercises import Problem
from grader.sheets.answer_headers import Title, without_number
from grader.sheets.answers.part_names import names_a_step
from grader.sheets.headers import is_from_canvas


def with_steps(
    titles: Mapping[int, Title], header: Sequence[str], examples: Mapping[int, Problem]
) -> dict[int, Title]:
    canvas, found = is_from_canvas(header), dict(titles)
    uses = Counter(title.number for title in titles.values())
    for index, title in titles.items():
        part = without_number(header[index], canvas=canvas)
        having = [number for number, problem in examples.items() if names_a_step(problem, part)]
        # The 2 of 2b is a problem's. That of "2. Observer gain" may only count a form's questions.
        is_problem = title.number is not None and (
            title.firm or uses[title.number] > 1 or bool(re.match(r"\(?[a-z](?:\)|$)", part))
        )
        if is_problem and title.number in having:
            found[index] = Title(title.number, True, part, step=True)
        elif having and not is_problem:
            found[index] = Title(part=part, step=True)
    return found
