"""Filling a course with a term's work: weekly homework, two tests and the exam."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from problems import term
from problems.text import join
from problems.tickets import Slot
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle
from tmm_grader.assessments.models import Assessment, has_homework
from tmm_grader.assessments.policies import Kind
from tmm_grader.courses.models import Course, Group
from tmm_grader.gradebook import editing
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError

HOMEWORK_WEIGHT, TESTS_WEIGHT, EXAM_WEIGHT = Decimal(30), Decimal(20), Decimal(50)
_MORNING, _END_OF_DAY, _END_OF_EXAM = time(9), time(23, 59), time(13)
_TEST_MINUTES = 60
_LONGEST_SUBJECTS = 60  # letters: three lines of a heading on a phone


@dataclass(frozen=True)
class Plan:
    groups: Sequence[Group]
    first_day: date
    weeks: int
    exam_day: date
    opens_homework: bool  # each by itself, on its date

    def day(self, week: int, days: int = 0) -> date:
        return self.first_day + timedelta(weeks=week, days=days)


@transaction.atomic
def fill(course: Course, plan: Plan, author: Instructor) -> None:
    """Tests and the exam stay drafts: only the instructor knows their hours."""
    Course.objects.select_for_update(no_key=True).get(pk=course.pk)  # against a second press
    if has_homework(course):
        raise NotAllowedError(_("This course has homework already, so a term was not added."))
    weeks = term.weeks(plan.weeks)
    homework = [_homework(course, plan, number, week) for number, week in enumerate(weeks)]
    tests = [_test(course, plan, number, one) for number, one in enumerate(term.tests(weeks), 1)]
    window = _window(course, plan.exam_day, plan.exam_day, _END_OF_EXAM)
    exam = _created(course, plan, Kind.EXAM, _("Exam"), (), **window)
    for one in homework:
        if plan.opens_homework and one.closes_at and timezone.now() < one.closes_at:
            lifecycle.open_to_students(one, author)
    if not course.categories.exists():
        editing.add_category(course, _("Homework"), HOMEWORK_WEIGHT, homework, drop_lowest=1)
        editing.add_category(course, _("Tests"), TESTS_WEIGHT, tests)
        editing.set_weight(exam, EXAM_WEIGHT)


def _homework(course: Course, plan: Plan, number: int, week: term.Week) -> Assessment:
    """It opens as its week begins, and is due as the next one ends."""
    subjects = join(week.subjects, "; ").plain(language.current())
    if len(subjects) > _LONGEST_SUBJECTS:
        subjects = week.subjects[0].plain(language.current())
    title = _("Week %(number)s: %(subjects)s") % {"number": number + 1, "subjects": subjects}
    due = min(plan.day(number + 2, -1), plan.exam_day - timedelta(days=1))
    window = _window(course, plan.day(number), due, _END_OF_DAY)
    return _created(course, plan, Kind.HOMEWORK, title, week.slots, **window)


def _test(course: Course, plan: Plan, number: int, test: term.Test) -> Assessment:
    """At the end of the week in which its last homework is due."""
    day = plan.day(test.week, 4)
    title, window = (
        _("Test %(number)s") % {"number": number},
        _window(course, day, day, _END_OF_DAY),
    )
    return _created(course, plan, Kind.TEST, title, test.slots, duration=_TEST_MINUTES, **window)


def _window(course: Course, first: date, last: date, end: time) -> dict[str, datetime]:
    return {
        "opens_at": datetime.combine(first, _MORNING, course.zone),
        "closes_at": datetime.combine(last, end, course.zone),
    }


def _created(
    course: Course, plan: Plan, kind: Kind, title: str, slots: Sequence[Slot], **settings: object
) -> Assessment:
    new = lifecycle.of_kind(
        kind, course=course, title=title, language=language.current(), **settings
    )
    return lifecycle.create(new, dict.fromkeys(plan.groups, lifecycle.USUAL_DATES), slots)
