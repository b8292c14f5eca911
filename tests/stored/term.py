"""What `4-term.zip` holds, and checks that its marks and its grade book are found again.

Homework and labs share a weight of 40, and the lower is dropped. The test weighs 20, and the course
work, which has no grade yet, 100. Student B's homework was two days late.
"""

from decimal import Decimal

import time_machine
from django.test import Client

from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Course, StaffMember
from tmm_grader.gradebook.book import book_of
from tmm_grader.grading import marks
from tmm_grader.grading.models import Grade, Override
from tmm_grader.grading.parts import parts_of
from tmm_grader.grading.script import Script, scripts

# Each cell's points or state, the term's points, and the per cent so far.
BOOK = {
    "Demo A": ([10, Decimal("17.5"), Decimal("15.5"), "not-due"], 35, 93),  # 40 + 15.5
    "Demo B": ([Decimal("4.8"), 8, Decimal("13.5"), "not-due"], 20, 55),  # 19.2 + 13.5
    "Demo C": (["missing", "not-due", "excused", "not-due"], 0, 0),
    "Demo D": (["missing", "not-due", "not-set", "not-set"], 0, 0),
}


def the_term_is_found_again():
    assert sorted(StaffMember.objects.values_list("role", flat=True)) == [
        "marker",
        "owner",
        "owner",
    ]
    with time_machine.travel("2030-01-01"):
        assert _book() == BOOK
        for grade in Grade.objects.all():
            marks.mark_attempt(grade.attempt_id)
        assert _book() == BOOK
    _ticks_keep_their_values()
    _pages_open()


def _book():
    rows = [row for own in book_of(Course.objects.get()).groups.values() for row in own]
    return {
        str(row.student): (
            [cell.score.points if cell.score else cell.state.value for cell in row.cells],
            row.total.points,
            row.total.so_far,
        )
        for row in rows
    }


def _ticks_keep_their_values():
    """The values are stored under a key that is made from the question's words."""
    mark = Override.objects.get(follows_ticks=True)
    script = Script(scripts().get(pk=mark.attempt_id))
    question = parts_of(script)[0].question
    assert question.points_for(script.rules, mark.ticks) == mark.points == Decimal("5.5")


def _pages_open():
    course, teacher = Course.objects.get(), Client(headers={"Host": "localhost"})
    teacher.force_login(Instructor.objects.first(), "django.contrib.auth.backends.ModelBackend")
    addresses = [f"/courses/{course.pk}/", f"/courses/{course.pk}/gradebook/"]
    for work in course.assessments.all():
        addresses += [f"/exams/{work.pk}/{page}" for page in ("", "marking/", "log/", "print/")]
    for address in addresses:
        assert teacher.get(address, follow=True).status_code == 200, address
    for attempt in Attempt.objects.all():
        student = Client(headers={"Host": "localhost"})
        student.post("/enter/", {"code": attempt.student.code})
        for address in (attempt.get_absolute_url(), "/my/grades/"):
            assert student.get(address, follow=True).status_code == 200, address
