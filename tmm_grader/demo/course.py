"""Making the demo course, once."""

import secrets

import msgspec
from django.db import transaction
from django.utils import translation

from problems.families.ready_made import ready_made
from problems.families.velocity_plan.own import Template
from tmm_grader.accounts.models import Instructor
from tmm_grader.assessments.policies import Kind
from tmm_grader.courses.models import Course, Student
from tmm_grader.demo import note, words
from tmm_grader.demo.coursework import set_course_work
from tmm_grader.demo.term import Term

_LETTERS = ("ABCDEFGHIJKL", "MNOPQR")  # of the students in each group


def ensure() -> list[str]:
    """Returns the lines that say how to sign in."""
    saved = note.read()
    instructor = Instructor.objects.filter(username=saved.get("username", "")).first()
    if instructor is None:
        with transaction.atomic(), translation.override("en"):
            is_taken = Instructor.objects.filter(username="demo").exists()
            name = f"demo-{secrets.token_hex(2)}" if is_taken else "demo"
            saved = {"username": name, "password": secrets.token_urlsafe(9)}
            instructor = Instructor.objects.create_user(
                **saved, first_name=str(words.DEMO), last_name=str(words.INSTRUCTOR)
            )
            saved["course"] = _fill(instructor).pk
            note.write(saved)
    is_unchanged = instructor.check_password(saved["password"])
    lines = [
        "  Instructor: choose “Instructor sign-in”",
        f"    username: {instructor.username}",
        f"    password: {saved['password'] if is_unchanged else '(you have changed it)'}",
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
        title=str(words.COURSE),
        institution=str(words.INSTITUTION),
        department=str(words.DEPARTMENT),
    )
    course.instructors.add(instructor)
    groups = [course.groups.create(name=str(name)) for name in words.GROUPS]
    for group, letters in zip(groups, _LETTERS, strict=True):
        for letter in letters:
            group.students.create(
                last_name=str(words.DEMO),
                first_name=str(words.STUDENT),
                middle_name=letter,
                record_book=f"{ord(letter) - ord('A') + 1:06}",
            )
    term = Term(groups, instructor)
    term.set_exams()
    set_course_work(groups[0], instructor)
    term.set_homework()
    term.set_test()
    term.set_grade_book()
    press = msgspec.json.encode(Template(ready_made()[0][1])).decode()
    course.mechanisms.create(title=str(words.MECHANISM), drawing=press)
    return course
