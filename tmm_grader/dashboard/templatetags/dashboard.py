"""The course's home page belongs to `courses`, which may not import the apps that fill it."""

from dataclasses import dataclass

from django import template
from django.http import HttpRequest
from django.utils import timezone

from tmm_grader.assessments.models import Assessment, term_work
from tmm_grader.courses.access import may
from tmm_grader.courses.models import Course
from tmm_grader.dashboard import behind, upcoming, waiting

register = template.Library()


@dataclass(frozen=True)
class Home:
    assessments: list[Assessment]
    unfinished: list[Assessment]
    chores: list[waiting.Chore]
    dates: list[upcoming.Date]
    behind: list[behind.Lag]


@register.simple_tag
def course_home(request: HttpRequest, course: Course) -> Home:
    """It holds only what the reader may act on."""
    assessments, now = term_work(course), timezone.now()
    if course.archived_at:
        return Home(assessments, assessments, [], [], [])
    chores = waiting.chores(assessments, now)
    return Home(
        assessments,
        unfinished=[one for one in assessments if not one.is_finished],
        chores=[chore for chore in chores if may(request, chore.route, "POST")],
        dates=upcoming.dates(assessments, now),
        behind=behind.falling_behind(course) if may(request, "dashboard:student") else [],
    )
