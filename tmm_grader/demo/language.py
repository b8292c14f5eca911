"""Showing the demo course in the language of whoever is looking at it."""

from collections.abc import Callable
from typing import Any

from django.core.exceptions import MiddlewareNotUsed
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from problems.sheet.model import Prose
from problems.text import LANGUAGES, Language
from problems.tickets import THEORY
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.models import Event
from tmm_grader.attempts.models import Answer, Submission
from tmm_grader.courses import access
from tmm_grader.courses.models import Course, Student
from tmm_grader.coursework.models import ReportFile
from tmm_grader.demo import answering, note, words
from tmm_grader.gradebook.models import Entry
from tmm_grader.grading.models import ManualDeduction, Override
from tmm_grader.pages import language


class DemoLanguageMiddleware:
    """An installation that has no demo does without it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response, self._demo = get_response, note.read()
        if not self._demo:
            raise MiddlewareNotUsed
        self._titles = language.in_every_language(words.COURSE.__str__)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.method == "GET" and self._is_looking_at_the_demo(request):
            wanted = language.current()
            others = [self._titles.plain(one) for one in LANGUAGES if one != wanted]
            if course := Course.objects.filter(pk=self._demo["course"], title__in=others).first():
                put_into(wanted, course, self._demo["username"])
                if request.user.is_authenticated:
                    request.user.refresh_from_db()
        return self._get_response(request)

    def _is_looking_at_the_demo(self, request: HttpRequest) -> bool:
        if student := access.student_of(request):
            return bool(student.group.course_id == self._demo["course"])
        return bool(request.user.get_username() == self._demo["username"])


@transaction.atomic
def put_into(wanted: Language, course: Course, username: str) -> None:
    """Only the demo's own words change. Whatever the visitor has typed stays."""
    texts = [language.in_every_language(one.__str__) for one in words.ALL]
    translated = {text.plain(one): text.plain(wanted) for text in texts for one in LANGUAGES}
    demo_work = course.assessments.filter(title__in=translated)
    demo_work.update(language=wanted)
    within = "attempt__seat__assessment__course"
    columns: list[tuple[QuerySet[Any], tuple[str, ...]]] = [
        (Course.objects.filter(pk=course.pk), ("title", "institution", "department")),
        (Instructor.objects.filter(username=username), ("first_name", "last_name")),
        (course.groups.all(), ("name",)),
        (Student.objects.filter(group__course=course), ("last_name", "first_name")),
        (course.assessments.all(), ("title",)),
        (course.categories.all(), ("name",)),
        (course.columns.all(), ("title",)),
        (Entry.objects.filter(column__course=course), ("reason",)),
        (course.mechanisms.all(), ("title",)),
        (ManualDeduction.objects.filter(**{within: course}), ("comment",)),
        (ReportFile.objects.filter(**{f"work__{within}": course}), ("name",)),
        (Event.objects.filter(assessment__course=course), ("reason",)),
    ]
    for rows, names in columns:
        for name in names:
            found = rows.filter(**{f"{name}__in": translated}).values_list(name, flat=True)
            for old in set(found):
                rows.filter(**{name: old}).update(**{name: translated[old]})
    _translate_written_answers(wanted, course)


def _translate_written_answers(wanted: Language, course: Course) -> None:
    """A marker's mark belongs to the text that was marked, so that changes with the answer."""
    answers = Answer.objects.filter(
        attempt__seat__assessment__course=course, variant__family=THEORY
    )
    for answer in answers.select_related("variant"):
        steps = {step.key: step for step in answer.variant.sheet.steps}
        step = steps[answer.key]
        if not isinstance(step, Prose):
            continue
        old, new = answer.text, answering.rewritten(answer.text, step, wanted)
        whose = {"attempt": answer.attempt_id, "variant": answer.variant_id}
        Answer.objects.filter(pk=answer.pk, text=old).update(text=new)
        Override.objects.filter(**whose, key=answer.key, answer_text=old).update(answer_text=new)
        for submission in Submission.objects.filter(**whose):
            if submission.responses.get(answer.key) == old:
                submission.responses[answer.key] = new
                submission.save(update_fields=["responses"])
