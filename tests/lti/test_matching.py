import pytest

from grader.lti.matching import match_all, vouches
from grader.storage.models.people import Member
from grader.storage.models.platforms import PlatformUser

ROSTER = [
    Member(id=1, student_id="0429", name="Núñez, Ana", email="ana@x.edu", active=True),
    Member(id=2, student_id="S02", name="Bo Li", email="", active=True),
    Member(id=3, student_id="cy@x.edu", name="", email="", active=True),
    Member(id=4, student_id="joined-abc", declared_id="77", name="D", email="", active=True),
]


def person(number=1, **details):
    blank = dict.fromkeys(("name", "email", "student_id", "username"), "")
    return PlatformUser(id=number, subject=f"u{number}", **blank | details)


def outcomes(*people, roster=ROSTER, taken=()):
    def told(match):
        if match.place:
            return match.place.id
        if match.doubt:
            return f"perhaps {match.likely.id}" if match.likely else "doubt"
        return "new" if match.surely_new else "unknown"

    return [told(match) for match in match_all(people, roster, taken, "issuer").values()]


@pytest.mark.parametrize(
    ("details", "expected"),
    [
        ({"student_id": "0429"}, 1),
        ({"student_id": "s02", "email": "bo@x.edu"}, 2),
        ({"email": "ANA@x.edu"}, 1),
        ({"student_id": "another numbering", "email": "ana@x.edu"}, 1),
        ({"email": "cy@x.edu"}, 3),
        ({"username": "s02"}, 2),
        ({"student_id": "S02", "email": "ana@x.edu"}, "doubt"),
        ({"student_id": "429"}, "perhaps 1"),
        ({"name": "Ana Nunez", "email": "alias@x.edu"}, "perhaps 1"),
        ({"email": "s02@x.edu"}, "perhaps 2"),
        ({"student_id": "77"}, "perhaps 4"),
        ({"name": "Ana Núñez", "student_id": "9", "email": "namesake@x.edu"}, "new"),
        ({"name": "Eve", "email": "eve@x.edu"}, "new"),
        ({"email": "eve@x.edu"}, "unknown"),
        ({}, "unknown"),
        ({"student_id": "0429", "disputed": True}, "doubt"),
    ],
)
def test_only_an_exact_id_or_address_matches(details, expected):
    assert outcomes(person(**details)) == [expected]


def test_a_place_that_two_people_name_goes_to_neither():
    rivals = person(1, student_id="S02"), person(2, student_id="s02")
    assert outcomes(*rivals) == ["perhaps 2", "perhaps 2"]


def test_a_place_is_not_given_twice():
    assert outcomes(person(student_id="0429"), taken={1}) == ["doubt"]
    assert outcomes(person(email="ana@x.edu"), taken={1}) == ["doubt"]


def test_people_who_share_an_address_are_told_apart_by_their_ids():
    sharing = person(student_id="5", email="ana@x.edu", name="Eve")
    assert outcomes(sharing, taken={1}) == ["new"]
    twins = person(1, email="same@x.edu"), person(2, email="same@x.edu")
    assert outcomes(*twins, roster=[]) == ["unknown", "unknown"]


def test_an_address_never_stands_in_for_a_password():
    ana, _, cy, _ = ROSTER
    assert vouches(person(student_id="0429", email="Ana@x.edu"), ana)
    assert not vouches(person(email="ana@x.edu"), ana)
    assert not vouches(person(student_id="cy@x.edu", email="cy@x.edu"), cy)
    assert not vouches(person(student_id="0429", email="eve@x.edu"), ana)
