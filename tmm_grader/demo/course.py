"""Making the demo course, once."""

import json
import random
import secrets
from decimal import Decimal

import msgspec
from django.conf import settings
from django.db import transaction
from msgspec.structs import replace

from problems.families.family import BOARD, Settings
from problems.families.ready_made import ready_made
from problems.families.velocity_plan.own import Template
from problems.tickets import Blueprint, Slot
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.models import Assessment
from tmm_grader.assessments.policies import Kind
from tmm_grader.attempts import answers, sitting
from tmm_grader.attempts.edits import Edit
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.demo.answering import answer_sheet
from tmm_grader.demo.coursework import set_course_work
from tmm_grader.grading import marks, release, review
from tmm_grader.grading.models import Result
from tmm_grader.pages.sheets import field_name

_ABILITIES = (0.98, 0.9, 0.85, 0.75, 0.7, 0.6, 0.45, 0.8)


def ensure() -> list[str]:
    """Returns the lines that say how to sign in."""
    note = settings.DATA_DIR / "demo.json"
    saved = json.loads(note.read_text()) if note.exists() else {}
    instructor = Instructor.objects.filter(username=saved.get("username", "")).first()
    if instructor is None:
        with transaction.atomic():
            name = (
                "demo"
                if not Instructor.objects.filter(username="demo").exists()
                else f"demo-{secrets.token_hex(2)}"
            )
            saved = {"username": name, "password": secrets.token_urlsafe(9)}
            instructor = Instructor.objects.create_user(
                **saved, first_name="Demo", last_name="Instructor"
            )
            saved["course"] = _fill(instructor).pk
            note.touch(mode=0o600)
            note.write_text(json.dumps(saved))
    password = (
        saved["password"]
        if instructor.check_password(saved["password"])
        else "(you have changed it)"
    )
    lines = [
        "  Instructor: choose “Instructor sign-in”",
        f"    username: {instructor.username}",
        f"    password: {password}",
    ]
    students = Student.objects.filter(group__course=saved["course"]).order_by("pk")
    for role, student in (
        ("with an exam to take", students.exclude(seats__assessment__kind=Kind.EXAM).first()),
        ("with a result to read", students[1:2].first()),
    ):
        if student:
            lines += [f"  Student {role}:", f"    access code: {student.shown_code}"]
    return lines


def _fill(instructor: Instructor) -> Course:
    course = Course.objects.create(
        title="Demo course: Theory of Mechanisms and Machines",
        institution="Demo Institute",
        department="Demo Department of Machine Design",
    )
    course.instructors.add(instructor)
    group = course.groups.create(name="DEMO-1")
    students = [
        group.students.create(
            last_name="Demo", first_name=f"Student {letter}", record_book=f"{number:06}"
        )
        for number, letter in enumerate("ABCDEFGHIJKL", 1)
    ]
    rng = random.Random()
    past = _opened(group, "Demo exam, marked and released", Blueprint().slots, instructor)
    for student, ability in zip(students, _ABILITIES, strict=False):
        _mark_by_hand(_sit(past, student, ability, rng), ability, instructor)
    release.release_results(past, instructor)
    theory, plan, *others = Blueprint().slots
    on_board = replace(plan, settings=Settings(extras=(BOARD,)))
    running = _opened(group, "Demo exam, open now", (theory, on_board, *others), instructor)
    for student, ability in zip(students[2:], _ABILITIES[1:4], strict=False):
        _sit(running, student, ability, rng)
    set_course_work(group, instructor)
    press = msgspec.json.encode(Template(ready_made()[0][1])).decode()
    course.mechanisms.create(title="Demo mechanism: a drawing press", drawing=press)
    return course


def _opened(
    group: Group, title: str, slots: tuple[Slot, ...], instructor: Instructor
) -> Assessment:
    assessment = Assessment(course=group.course, title=title)
    lifecycle.create(assessment, {group: lifecycle.USUAL_DATES}, slots)
    lifecycle.open_to_students(assessment, instructor)
    tickets.generate(assessment.pk, lambda _done, _total: None)
    return assessment


def _sit(assessment: Assessment, student: Student, ability: float, rng: random.Random) -> Result:
    attempt = sitting.start(assessment, student)
    assert attempt
    edits = {
        field_name(variant.position, key): Edit(text, revision=0)
        for variant in attempt.ticket.variants.all()
        for key, text in answer_sheet(variant.sheet, ability, rng).items()
    }
    answers.save(attempt, edits)
    sitting.submit(attempt.pk)
    marks.mark_attempt(attempt.pk)
    return Result.objects.get(attempt=attempt)


def _mark_by_hand(result: Result, ability: float, instructor: Instructor) -> None:
    theory = {"1-answer": (Decimal(round(10 * ability)), "")}
    deductions = (
        {"unexplained": (Decimal(3), "Demo comment: say what each symbol stands for.")}
        if ability < 0.92
        else {}
    )
    review.save(result.attempt_id, review.Review(result.revision, theory, deductions), instructor)
