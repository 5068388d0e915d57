"""Sentences that only stored attempts still hold. Naming them keeps their translations."""

from grader.language.message import Message

RETIRED = (
    Message("{achieved} is {percent}% from {wanted}"),
    Message("With this gain {loop} is unstable, and its poles miss: {findings}."),
    Message("The poles of {loop} miss the wanted ones: {findings}."),
    Message("It does not follow from your gain. Use {formula}."),
    Message("Not right. {hint}"),
    Message("By separation they are the poles of A − BK together with those of A − LC."),
    Message(
        "The compensator's own poles are those of A − BK − LC, which separation says "
        "nothing about. Work them out."
    ),
    Message(
        "This is the gain of a current estimator, whose error follows A − LCA. The problem "
        "asks for a prediction observer, whose error follows {loop}."
    ),
)
