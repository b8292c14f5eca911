"""The demo's homework, test and exams, as they might stand in the middle of a term."""

import random
from collections.abc import Mapping, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import cycle

from django.utils import timezone
from msgspec.structs import replace

from problems.families.family import BOARD, Settings
from problems.sheet.model import Prose
from problems.tickets import Blueprint, ProblemSlot, Slot, TheorySlot
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.models import Assessment, Variant, Window
from tmm_grader.assessments.policies import Kind
from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import Edit
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.models import Group, Student
from tmm_grader.demo import words
from tmm_grader.demo.answering import answer_sheet
from tmm_grader.gradebook import editing
from tmm_grader.grading import checks, marks, release, review
from tmm_grader.grading.models import Result
from tmm_grader.grading.script import Script
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.sheets import field_name

_ABILITIES = (0.98, 0.9, 0.85, 0.75, 0.7, 0.6, 0.45, 0.8)
_EASY = Settings("easy")


class Term:
    def __init__(self, groups: Sequence[Group], instructor: Instructor) -> None:
        self._groups, self._instructor = groups, instructor
        self._students = [one for group in groups for one in group.students.order_by("pk")]
        self._ability = dict(zip(self._students, cycle(_ABILITIES)))
        self._rng = random.Random(1)

    def set_exams(self) -> None:
        first_group = {self._groups[0]: lifecycle.USUAL_DATES}
        past = self._opened(Kind.EXAM, words.PAST_EXAM, first_group, Blueprint().slots)
        for student in self._students[:8]:
            self._mark_by_hand(self._sit(past, student), self._ability[student])
        release.release_results(past, self._instructor)
        theory, plan, *others = Blueprint().slots
        on_board = replace(plan, settings=Settings(extras=(BOARD,)))
        running = self._opened(Kind.EXAM, words.OPEN_EXAM, first_group, (theory, on_board, *others))
        for student in self._students[2:5]:
            self._sit(running, student)

    def set_test(self) -> None:
        slots = (TheorySlot(Decimal(10), "concepts"), ProblemSlot("gear-train", Decimal(10), _EASY))
        test = self._opened(Kind.TEST, words.TEST, self._both_groups(), slots, by_last_digit=True)
        for student in self._students[:-1]:
            self._sit(test, student)
        release.release_results(test, self._instructor)

    def set_homework(self) -> None:
        structure = (
            ProblemSlot("manipulator", Decimal(5), _EASY),
            ProblemSlot("manipulator", Decimal(5)),
        )
        past = self._opened(
            Kind.HOMEWORK, words.PAST_HOMEWORK, self._both_groups(), structure, late_days=5
        )
        done = [self._do_homework(past, one, tasks=2) for one in self._students[:-3]]
        self._move_into_the_past(past, done, due=_evening(-21))

        gears = (
            ProblemSlot("gear-train", Decimal(4), _EASY),
            ProblemSlot("gear-train", Decimal(6)),
        )
        groups = self._both_groups() | {self._groups[1]: Window(None, _evening(6))}
        current = self._opened(
            Kind.HOMEWORK, words.OPEN_HOMEWORK, groups, gears, closes_at=_evening(4), late_days=5
        )
        for number, student in enumerate(self._students[:7]):
            self._do_homework(current, student, tasks=2 - number % 2)

        plans = (ProblemSlot("velocity-plan", Decimal(10), _EASY),)
        dates = {"opens_at": _evening(5), "closes_at": _evening(19)}
        self._opened(Kind.HOMEWORK, words.NEXT_HOMEWORK, self._both_groups(), plans, **dates)

    def set_grade_book(self) -> None:
        course = self._groups[0].course
        work = {one.title: one for one in course.assessments.all()}
        labs = editing.add_column(course, str(words.LABS), Decimal(10), _evening(-7))
        scores = {one: Decimal(round(10 * self._ability[one])) for one in self._students[:-2]}
        editing.set_scores(labs, scores, self._instructor)
        in_term = (words.PAST_HOMEWORK, words.OPEN_HOMEWORK, words.NEXT_HOMEWORK, words.TEST)
        members: list[editing.Work] = [labs, *(work[str(title)] for title in in_term)]
        editing.add_category(course, str(words.CATEGORY), Decimal(40), members, drop_lowest=1)
        for title in (words.PAST_EXAM, words.OPEN_EXAM, words.COURSE_WORK):
            editing.set_weight(work[str(title)], Decimal(20))
        absent = self._students[-1]
        editing.excuse(work[str(words.TEST)], absent, str(words.EXCUSE), self._instructor)
        editing.set_condition(work[str(words.OPEN_EXAM)], self._instructor, required=[labs])

    def _both_groups(self) -> dict[Group, Window]:
        return dict.fromkeys(self._groups, lifecycle.USUAL_DATES)

    def _opened(
        self,
        kind: Kind,
        title: object,
        groups: Mapping[Group, Window],
        slots: Sequence[Slot],
        **settings: object,
    ) -> Assessment:
        course = self._groups[0].course
        assessment = lifecycle.of_kind(kind, course=course, title=str(title), **settings)
        lifecycle.create(assessment, groups, slots)
        lifecycle.open_to_students(assessment, self._instructor)
        if not assessment.opens_later:  # the worker has time for the others
            tickets.generate(assessment.pk, lambda _done, _total: None)
        return assessment

    def _type(self, attempt: Attempt, variant: Variant, ability: float) -> None:
        revisions = dict(attempt.answers.filter(variant=variant).values_list("key", "revision"))
        typed = answer_sheet(variant.sheet, ability, self._rng)
        edits = {
            field_name(variant.position, key): Edit(text, revisions.get(key, 0))
            for key, text in typed.items()
        }
        answers.save(attempt, edits)

    def _sit(self, assessment: Assessment, student: Student) -> Result:
        attempt = sitting.start(assessment, student)
        assert attempt
        for variant in attempt.ticket.variants.all():
            self._type(attempt, variant, self._ability[student])
        sitting.submit(attempt.pk)
        marks.mark_attempt(attempt.pk)
        return Result.objects.get(attempt=attempt)

    def _do_homework(self, assessment: Assessment, student: Student, tasks: int) -> Attempt:
        """Two tries at each of the first tasks, the second one better."""
        attempt = sitting.start(assessment, student)
        assert attempt
        ability = self._ability[student]
        for variant in attempt.ticket.variants.all()[:tasks]:
            for improved in (ability, (1 + ability) / 2):
                self._type(attempt, variant, improved)
                with suppress(NotAllowedError):  # the same answers again, or none
                    checks.check(attempt.pk, str(variant.position))
        return attempt

    def _move_into_the_past(self, past: Assessment, done: list[Attempt], due: datetime) -> None:
        """Every fifth student was two days late."""
        Assessment.objects.filter(pk=past.pk).update(closes_at=due)
        for number, attempt in enumerate(done, 1):
            at = due + timedelta(hours=30) if number % 5 == 0 else due - timedelta(hours=number)
            attempt.submissions.update(at=at)
            attempt.answers.update(saved_at=at)
            Attempt.objects.filter(pk=attempt.pk).update(started_at=at, last_seen_at=at)
            sitting.submit(attempt.pk)
            marks.mark_tries(marks.locked_script(attempt.pk), [])

    def _mark_by_hand(self, result: Result, ability: float) -> None:
        (line,) = [one for one in Script(result.attempt).lines if one.is_prose]
        assert isinstance(line.step, Prose)
        key_points = enumerate(line.step.key_points, 1)
        ticks = [number for number, point in key_points if point.plain() in line.text]
        theory = {line.name: review.Decision(ticks=ticks)}
        deductions = {"unexplained": (Decimal(3), str(words.COMMENT))} if ability < 0.92 else {}
        decisions = review.Review(result.revision, theory, deductions)
        review.save(result.attempt_id, decisions, self._instructor)


def _evening(days_from_now: int) -> datetime:
    today = timezone.now().replace(hour=18, minute=0, second=0, microsecond=0)
    return today + timedelta(days=days_from_now)
