"""Where a verified launch leads: into the course, to linking it first, or to choosing a set."""

from dataclasses import dataclass

from flask import g, render_template, request, url_for
from flask.typing import ResponseReturnValue

from grader.accounts import users
from grader.course import courses
from grader.course.attempts import student_view
from grader.course.sets.summaries import course_view
from grader.errors import Forbidden, Refused
from grader.language import LANGUAGES, Message
from grader.lti import admission, deep_linking, earlier_work, linking
from grader.lti.admission import Admitted
from grader.lti.protocol import handshake, tool
from grader.lti.protocol.claims import Launch
from grader.storage.models.people import Member, Role, User
from grader.storage.models.platforms import Handshake, PlatformCourse
from grader.web.accounts.area import source_of
from grader.web.lti import area
from grader.web.lti.area import blueprint, launch_step
from grader.web.shared import cookies
from grader.web.shared.access import start_session, visitor
from grader.web.shared.context import choose_language, course_url, database, flash, site_url
from grader.web.shared.forms import see, status_for, typed
from grader.web.shared.headers import widen_policy
from grader.web.shared.next_term import start_of, typed_term

_SAVING_SECONDS = 5  # for the platform to make the columns that we then look for


@dataclass(frozen=True, slots=True)
class _Arrival:
    state: str
    held: Handshake
    launch: Launch

    @property
    def in_new_window(self) -> bool:
        return self.held.login.get(handshake.WHERE) == handshake.WINDOW

    def finish(self) -> None:
        handshake.finish(database(), self.held)
        area.set_frame_cookie(area.launch_cookie(self.state), "", 0)


@blueprint.route("/lti/continue", methods=["GET", "POST"])
@launch_step
def arrive() -> ResponseReturnValue:
    state = request.args.get("state", "")
    held, known_browser = area.held_launch(state)
    launch = handshake.launch_of(held)
    if _follows_platform(launch):
        g.language = launch.language
    if not (known_browser or launch.picking):
        raise area.another_browser(held)
    if launch.person.role is None:
        raise Forbidden(
            Message("Only the students and teachers of a course can open this. Ask its instructor.")
        )
    arrival, link = _Arrival(state, held, launch), linking.link_of(database(), launch)
    if link is None:
        return _link(arrival, known_browser)
    return _pick(arrival, link) if launch.picking else _enter(arrival, link)


def _link(arrival: _Arrival, known_browser: bool) -> ResponseReturnValue:
    if arrival.launch.person.role is not Role.INSTRUCTOR:
        raise Forbidden(
            Message("This activity is not ready: an instructor has to open it first. Tell them.")
        )
    if not known_browser:
        raise Refused(
            Message(
                "This course is not linked yet. Close this, choose the content again, and link "
                "the course in a new window."
            )
        )
    db, error, found = database(), None, visitor()
    user = handshake.password_giver(db, arrival.held)
    user = user or (found.user if found and not found.limited else None)
    try:
        if "password" in request.form:
            handshake.note_password(db, arrival.held, _authenticated())
            return see(request.full_path)
        if user and request.method == "POST":
            _link_or_copy(arrival.launch, user)
            return see(request.full_path)
    except Refused as refusal:
        error = refusal
    places = [each for each in courses.places_of(db, user) if each.is_instructor] if user else []
    context = {"launch": arrival.launch, "user": user, "places": places, "error": error}
    pasts = {place.id: earlier_work.past_of(db, place.course, arrival.launch) for place in places}
    starts = {place.id: start_of(place.course) for place in places}
    page = render_template("lti/link.html", pasts=pasts, starts=starts, **context)
    return page, status_for(error)


def _link_or_copy(launch: Launch, user: User) -> None:
    db, code = database(), typed("course")
    if not typed("copy"):
        linking.link_course(db, launch, user, code)
        return
    own = (place.course for place in courses.places_of(db, user) if place.course.code == code)
    start = next(map(start_of, own), None)
    linking.link_course(db, launch, user, code, typed_term(user, start))


def _pick(arrival: _Arrival, link: PlatformCourse) -> ResponseReturnValue:
    db, launch, error = database(), arrival.launch, None
    admission.check_picker(db, launch, link)
    if arrival.in_new_window:  # platforms take a choice only from inside their own dialogue
        arrival.finish()
        return render_template("lti/linked.html", launch=launch, link=link)
    offered = course_view(db, link.course_id).sets
    if request.method == "POST":
        try:
            slugs = request.form.getlist("set")
            picked = [] if typed("cancel") else deep_linking.chosen(launch, offered, slugs)
        except Refused as refusal:
            error = refusal
        else:
            token = deep_linking.response(db, launch, picked, site_url() + tool.LAUNCH)
            arrival.finish()
            linking.ask_for_sync(db, link.course_id, link.id, _SAVING_SECONDS)
            widen_policy("form-action", launch.return_url or "", *launch.platform.sites)
            return render_template("lti/returning.html", launch=launch, token=token)
    several = deep_linking.takes_several(launch)
    page = render_template(
        "lti/pick.html", offered=offered, several=several, link=link, error=error
    )
    return page, status_for(error)


def _enter(arrival: _Arrival, link: PlatformCourse) -> ResponseReturnValue:
    launch = arrival.launch
    try:
        admitted = admission.admit(database(), launch, link)
    except admission.Unproven as why:
        return _prove(launch, link, why)
    arrival.finish()
    framed = area.may_be_framed() and not arrival.in_new_window
    found = visitor()
    # A launch opens one course. It takes nothing from someone who had already signed in here.
    whole = found is not None and not found.limited and found.user.id == admitted.user.id
    if framed or not whole:
        only = None if whole else link.course_id
        start_session(admitted.user, only, launch.platform.sites if framed else ())
    if _follows_platform(launch):
        choose_language(launch.language)
    _warn(admitted.member, launch, link)
    return see(_destination(admitted, launch))


def _warn(member: Member, launch: Launch, link: PlatformCourse) -> None:
    if launch.person.staff and not member.is_staff:
        flash(
            Message(
                "You have graded work in this course, so you come in as a student. To join the "
                "staff, ask an instructor to deactivate your place as a student."
            ),
            "info",
        )
    if member.is_instructor and link.holds_earlier:
        flash(
            Message(
                "Scores from before this link are not sent, in case they are last term's. Decide "
                "on the course's Learning platform page."
            ),
            "warn",
        )


def _prove(launch: Launch, link: PlatformCourse, why: admission.Unproven) -> ResponseReturnValue:
    error = None
    if request.method == "POST":
        try:
            admission.prove_place(database(), launch, link, _authenticated())
        except Refused as refusal:
            error = refusal
        else:
            return see(request.full_path)
    removed = isinstance(why, admission.Removed)
    page = render_template("lti/prove.html", why=why, removed=removed, error=error)
    return page, 403 if removed and not error else status_for(error)


def _destination(admitted: Admitted, launch: Launch) -> str:
    member, problem_set = admitted.member, admitted.problem_set
    if problem_set is None:
        if launch.slug:
            flash(
                Message(
                    "This activity opens the set “{slug}”, which the course does not have. An "
                    "instructor can choose another for it.",
                    slug=launch.slug,
                ),
                "warn",
            )
        return course_url(member)
    code, slug = member.course.code, problem_set.slug
    if member.is_staff:
        return url_for("sets.problems", code=code, slug=slug)
    if problem_set.published_at is None:
        flash(Message("That set is not open yet. Your instructor will publish it."), "info")
        return course_url(member)
    problems = student_view.own_set(database(), member, slug)[0].problems
    untried = [each for each in problems if len(problems) == 1 or not each.attempts_used]
    if untried:
        return url_for("student.problem", code=code, slug=slug, number=untried[0].number)
    return url_for("student.problem_set", code=code, slug=slug)


def _follows_platform(launch: Launch) -> bool:
    """The platform's language holds until the reader chooses one here."""
    return launch.language in LANGUAGES and cookies.read("language") is None


def _authenticated() -> User:
    login = typed("login")
    return users.authenticate(database(), login, typed("password"), source_of(login))
