"""Who may reach what, by their role on the course and by whether it is archived.

A route is for instructors and owners unless a table here says otherwise. Somebody on the course
who is refused is told why. Another course's rows are not found, rather than forbidden.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce, wraps
from typing import Any, Concatenate, TypeVar

from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.db.models import F, Model, QuerySet
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.models import Instructor
from tmm_grader.courses.models import Course, Role, Student
from tmm_grader.pages import sessions
from tmm_grader.pages.prepared import Prepared

_Row = TypeVar("_Row", bound=Model)
_BY_CODE = Prepared(
    lambda code: Student.objects.select_related("group__course").filter(code=code), "code"
)
_OF_ASSESSMENT = Prepared(lambda assessment: Course.objects.filter(assessments=assessment), 1)


# In these tables a route's name stands for both methods, unless it has one before it.
_FOR_MARKERS = {
    "GET courses:course",
    "GET assessments:list",
    "GET assessments:overview",
    "GET coursework:assignment",
    "grading:queue",
    "grading:toggle_names",
    "grading:mark",
    "grading:reference",
    "grading:choose_paper",
    "grading:paper",
    "attempts:attachment",
    "coursework:work",
    "coursework:review",
    "coursework:solution",
    "coursework:motion",
    "coursework:file",
}
_FOR_OWNERS = {
    "POST courses:share",
    "courses:role",
    "courses:unshare",
    "courses:delete",
    "upkeep:archive",
    "upkeep:unarchive",
}
# An archived course refuses every POST but these.
_POSTED_IN_ARCHIVE = {
    "printing:list",
    "printing:order",
    "coursework:group_documents",
    "coursework:documents",
    "coursework:my_documents",
    "grading:toggle_names",
    "upkeep:copy",
    "upkeep:erase",
    "upkeep:unarchive",
}
# Pages that serve only to change something. In an archived course they do not even open.
_CLOSED_IN_ARCHIVE = {
    f"{app}:{name}"
    for app, names in {
        "courses": "edit role unshare delete new_group rename_group delete_group import reissue "
        "remove_student",
        "mechanisms": "edit ranges delete",
        "assessments": "new new_of_kind copy supply open extend delete set_to_group new_question "
        "question replace_ticket",
        "dashboard": "preview",
        "attempts": "start add_time add_time_for_all close close_exam allowances",
        "grading": "another_try check release retake choose_paper paper delete_paper appeal "
        "key_points",
        "coursework": "new create delete variant",
        "practice": "home round advice solution",
        "syllabus": "my_map my_topic new_term",
        "gradebook": "end_term resume_term new_category new_column delete_category delete_column",
        "lms": "sync send_again disconnect",
        "upkeep": "archive",
    }.items()
    for name in names.split()
}
_ARCHIVED = _("This course is in the archive. It can be read, but nothing in it can be changed.")


@dataclass(frozen=True)
class Rights:
    """What the reader may do in the course of this page. Templates ask it through `may`."""

    role: Role | None  # None for a student or a visitor, whose views find only what is theirs
    course: Course

    @property
    def is_archived(self) -> bool:
        return bool(self.course.archived_at)

    def refusal(self, route: str, method: str = "GET") -> str:
        """Why the route is closed to them, or an empty string."""
        names = {route, f"{method} {route}"}
        if self.role not in (None, Role.OWNER) and names & _FOR_OWNERS:
            return gettext(
                "Only an owner of the course manages its people, and archives or deletes it."
            )
        if self.role == Role.MARKER and not names & _FOR_MARKERS:
            return gettext(
                "You are a marker on this course, and this is for its instructors. An owner of "
                "the course can change your role."
            )
        is_change = method == "POST" and route not in _POSTED_IN_ARCHIVE
        if self.is_archived and (is_change or route in _CLOSED_IN_ARCHIVE):
            return str(_ARCHIVED)
        return ""


def enter(request: HttpRequest, course: Course, role: Role | None = None) -> None:
    """Every page of a course begins here. Raises `PermissionDenied`, with the reason."""
    timezone.activate(course.zone)
    request.rights = Rights(role, course)  # type: ignore[attr-defined]
    route = request.resolver_match.view_name if request.resolver_match else ""
    require(request, route, "GET" if request.method in ("GET", "HEAD") else "POST")


def may(request: HttpRequest, route: str, method: str = "GET") -> bool:
    return not _rights_of(request).refusal(route, method)


def require(request: HttpRequest, route: str, method: str = "GET") -> None:
    """A view calls it for a button of its own that does the work of another route."""
    if refusal := _rights_of(request).refusal(route, method):
        raise PermissionDenied(refusal)


def require_handed_in(request: HttpRequest, is_handed_in: bool) -> None:
    """Whoever may not look through the tickets sees a task and its key only once it is sent."""
    if not (is_handed_in or may(request, "assessments:ticket")):
        raise PermissionDenied(
            gettext("A marker sees only work that has been handed in, and this has not been.")
        )


def require_not_archived(course: Course) -> None:
    if course.archived_at:
        raise PermissionDenied(str(_ARCHIVED))


def course_of(assessment_id: int) -> Course:
    """As it is stored now. For starting and saving, which have not loaded it."""
    course = _OF_ASSESSMENT.first(assessment_id)
    if course is None:
        raise Http404
    return course


def _rights_of(request: HttpRequest) -> Rights:
    rights: Rights = request.rights  # type: ignore[attr-defined]
    return rights


def taught(request: HttpRequest, rows: QuerySet[_Row], pk: int, course: str = "course") -> _Row:
    """The row, if the user's role allows this route in the course that `course` leads to."""
    return _taught(request, rows.select_related(course), pk, course.split("__"))


def taught_course(request: HttpRequest, pk: int) -> Course:
    return _taught(request, Course.objects.all(), pk, [])


def _taught(request: HttpRequest, rows: QuerySet[_Row], pk: int, to_course: list[str]) -> _Row:
    staff = "__".join([*to_course, "staff"])
    mine = rows.filter(**{f"{staff}__instructor": request.user})
    found = get_object_or_404(mine.annotate(readers_role=F(f"{staff}__role")), pk=pk)
    enter(request, reduce(getattr, to_course, found), Role(found.readers_role))
    row: _Row = found
    return row


def own_or_taught(
    request: HttpRequest, rows: QuerySet[_Row], pk: int, student: str, course: str
) -> _Row:
    """For what both a student and their instructors may fetch. The last two are lookups."""
    if own := student_of(request):
        enter(request, own.group.course)
        return get_object_or_404(rows, pk=pk, **{student: own})
    if not request.user.is_authenticated:
        raise Http404
    return taught(request, rows, pk, course)


def courses_to_teach(instructor: Instructor) -> QuerySet[Course]:
    """Those in which they may set work."""
    posts = instructor.posts.exclude(role=Role.MARKER)
    return Course.objects.filter(pk__in=posts.values("course"), archived_at=None)


def admit(request: HttpRequest, student: Student) -> None:
    """Sign the student in, and whoever was here out. Reissuing the code ends the session."""
    dismiss(request)
    sessions.begin(request, {sessions.STUDENT: student.code})


def dismiss(request: HttpRequest) -> None:
    """Sign out whoever is signed in."""
    auth.logout(request)


def code_of(request: HttpRequest) -> str:
    code: str = request.session.get(sessions.STUDENT, "")
    return code


def student_of(request: HttpRequest) -> Student | None:
    code = code_of(request)
    return _BY_CODE.first(code) if code else None


def student_view(
    view: Callable[Concatenate[HttpRequest, Student, ...], HttpResponseBase],
) -> Callable[..., HttpResponseBase]:
    @login_not_required
    @wraps(view)
    def admitted(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        student = student_of(request)
        if student is None:
            return redirect("home")
        request.student = student  # type: ignore[attr-defined]  # for the page's header
        enter(request, student.group.course)
        return view(request, student, **kwargs)

    return admitted
