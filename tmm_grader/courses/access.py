"""Who may reach what. Another course's rows are not found, rather than forbidden."""

from collections.abc import Callable
from functools import wraps
from operator import attrgetter
from typing import Any, Concatenate, TypeVar

from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.db.models import Model, QuerySet
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone

from tmm_grader.courses.models import Course, Student
from tmm_grader.pages import sessions
from tmm_grader.pages.prepared import Prepared

_Row = TypeVar("_Row", bound=Model)
_BY_CODE = Prepared(
    lambda code: Student.objects.select_related("group__course").filter(code=code), "code"
)


def taught(request: HttpRequest, rows: QuerySet[_Row], pk: int, course: str = "course") -> _Row:
    """The row, if the instructor teaches the course that the lookup `course` leads to."""
    mine = rows.select_related(course).filter(**{f"{course}__instructors": request.user})
    row = get_object_or_404(mine, pk=pk)
    timezone.activate(attrgetter(course.replace("__", "."))(row).zone)
    return row


def taught_course(request: HttpRequest, pk: int) -> Course:
    course = get_object_or_404(Course, pk=pk, instructors=request.user)
    timezone.activate(course.zone)
    return course


def own_or_taught(
    request: HttpRequest, rows: QuerySet[_Row], student: str, course: str
) -> QuerySet[_Row]:
    """For what both a student and their instructors may fetch. The others are lookups."""
    entitled = rows.none()
    if own := student_of(request):
        entitled |= rows.filter(**{student: own})
    if request.user.is_authenticated:
        entitled |= rows.filter(**{f"{course}__in": request.user.courses.all()})
    return entitled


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
        timezone.activate(student.group.course.zone)
        request.student = student  # type: ignore[attr-defined]  # for the page's header
        return view(request, student, **kwargs)

    return admitted
