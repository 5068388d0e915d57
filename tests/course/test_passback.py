"""Learning platforms hear of every change that staff make to a score or to its withholding."""

from dataclasses import replace

from grader.bank import load_recipe
from grader.course.attempts import regrading
from grader.course.grades import overrides
from grader.course.sets import building, correcting, extensions, files, publishing
from grader.storage.models.sets import Feedback, Remedy
from tests.builders import FREE_MASS
from tests.course.classroom import NEAR, Classroom
from tests.course.work import DUE, HOUR


def test_each_change_names_the_students_it_concerns(sqlite_db, monkeypatch):
    room = Classroom(sqlite_db, 2, due_at=DUE, feedback=Feedback.NONE)
    one, item, recipe = room.students[0], room.item(), load_recipe(FREE_MASS)
    set_id, told = room.view.problem_set.id, []
    for module in (building, correcting, extensions, overrides, publishing, regrading, files):
        monkeypatch.setattr(
            module, "scores_changed", lambda _, id, who=None: told.append((id, who and list(who)))
        )
    retitled = replace(files.as_file(*room.lab), title="Again")
    everyone = [
        lambda: correcting.set_remedy(*room.by_staff, item, correcting.Choice(Remedy.GRANT, "")),
        lambda: building.recall_set(*room.lab),
        lambda: publishing.publish(*room.lab, room.rules()),
        lambda: building.add_item(*room.lab, recipe, 1),
        lambda: building.remove_item(*room.lab, room.item(2)),
        lambda: building.edit_item(*room.lab, item, recipe, 5),
        lambda: files.update_set(sqlite_db, room.course, retitled),
        lambda: publishing.release_solutions(*room.lab, True),
        lambda: publishing.release_solutions(*room.lab, False),
        lambda: publishing.unpublish(*room.lab),
        lambda: publishing.publish(*room.lab, room.rules()),
        lambda: room.set_rules(feedback=Feedback.FULL),
    ]
    for change in everyone:
        change()
    assert told == [(set_id, None)] * len(everyone)

    told.clear()
    room.send(one, NEAR, at=DUE)
    extensions.extend(*room.lab, one.id, DUE + HOUR)
    extensions.end_extension(*room.lab, one.id)
    overrides.override(*room.by_staff, one.id, item, 1, "Why")
    overrides.override(*room.by_staff, one.id, item, None, "Why not")
    regrading.regrade(*room.by_staff, item, {"tolerance": 0.05})
    assert told == [(set_id, [one.id])] * 5
