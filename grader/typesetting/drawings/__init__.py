"""Line drawings of the ready plants, for a page and for paper."""

from grader.language import Localised
from grader.typesetting.document import Drawing


def drawing_of(story: Localised | None) -> Drawing | None:
    """Told from the story, so that a problem stored before it has it, and a retold one does not."""
    if story is None:
        return None
    from grader.typesetting.drawings.plants import DRAWINGS

    english = story.render("en")
    return next((draw() for phrase, draw in DRAWINGS.items() if phrase in english), None)
