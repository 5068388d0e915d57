"""A set's rules in a few sentences, to be read before it is published."""

from collections.abc import Callable, Iterator, Mapping
from datetime import datetime

from grader.course.sets.rules import Rules
from grader.language import Message, plural
from grader.storage.models.sets import Feedback, Scoring

Clock = Callable[[datetime], str]

_FEEDBACK = {
    Feedback.FULL: Message("After each answer, students see the verdict and what went wrong."),
    Feedback.VERDICT: Message("After each answer, students see the verdict only."),
    Feedback.NONE: Message("Students see no verdict or score until it has closed for everyone."),
}


def rule_sentences(rules: Rules, when: Clock) -> Iterator[Message]:
    yield from _dates(rules, when)
    if rules.time_limit:
        yield plural(
            "Each student has {count} minute from when they start.",
            "Each student has {count} minutes from when they start.",
            rules.time_limit,
        )
    stepwise = rules.one_at_a_time and rules.feedback is not Feedback.NONE
    if rules.max_attempts is None:
        yield Message("Attempts are unlimited.")
    elif stepwise:
        yield plural(
            "{count} attempt at each step.", "{count} attempts at each step.", rules.max_attempts
        )
    else:
        yield plural(
            "{count} attempt at each problem.",
            "{count} attempts at each problem.",
            rules.max_attempts,
        )
    best = rules.scoring is Scoring.BEST
    yield Message("The best answer counts.") if best else Message("The last answer counts.")
    if stepwise:
        yield Message("Steps are sent one at a time.")
    yield _FEEDBACK[rules.feedback]
    if rules.search_cost is not None and rules.feedback is not Feedback.NONE:
        cost = f"{100 * rules.search_cost:.0f}"
        yield Message("“Find my mistake” is offered, at a cost of {cost}%.", cost=cost)
    if rules.solutions_at:
        yield Message("Solutions come out on {time}.", time=when(rules.solutions_at))
    else:
        yield Message("Solutions come out when you release them.")


def audience(rules: Rules, sizes: Mapping[str, int]) -> Message:
    """`sizes` are those of the course's sections."""
    named = {each.section.casefold() for each in rules.sections}
    total = sum(sizes.values())
    if not rules.only_sections:
        return plural(
            "It is for the {count} student of the course.", "It is for all {count} students.", total
        )
    return Message(
        "It is for {count} of the {total} students, those of {sections}.",
        count=sum(size for section, size in sizes.items() if section.casefold() in named),
        total=total,
        sections=", ".join(each.section for each in rules.sections),
    )


def _dates(rules: Rules, when: Clock) -> Iterator[Message]:
    if rules.opens_at:
        yield Message("It opens on {time}.", time=when(rules.opens_at))
    else:
        yield Message("It opens as soon as it is published.")
    if rules.due_at:
        yield Message("It is due on {time}.", time=when(rules.due_at))
    else:
        yield Message("It has no due time, and closes when its solutions come out.")
    if rules.late_until:
        yield Message(
            "Late answers keep {credit}% until {time}.",
            credit=f"{100 * rules.late_credit:.0f}",
            time=when(rules.late_until),
        )
    for section, opens_at, due_at in rules.sections:
        if opens_at:
            yield Message("For {section} it opens on {time}.", section=section, time=when(opens_at))
        if due_at:
            yield Message("For {section} it is due on {time}.", section=section, time=when(due_at))
