"""Grades as files for Moodle's gradebook.

An empty cell erases a grade there, and one unknown or doubled identifier fails the whole import.
So only final grades are written, and only of students whose identifier can be trusted.
"""

import csv
import io
from collections import Counter
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement, tostring

from django.utils.translation import gettext as _

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses.models import Student
from tmm_grader.grading.models import Grade
from tmm_grader.grading.standings import standings


@dataclass(frozen=True)
class Export:
    graded: list[tuple[str, Grade]]  # each under its identifier
    unidentified: list[Student]
    ungraded: list[Student]


def export(assessment: Assessment, identifier: str) -> Export:
    """`identifier` is the student's field that Moodle matches by: `email` or `record_book`."""
    found, rows = Export([], [], []), standings(assessment)
    uses = Counter(getattr(row.student, identifier).lower() for row in rows)
    for row in rows:
        value = getattr(row.student, identifier)
        if row.final_grade is None:
            found.ungraded.append(row.student)
        elif (
            uses[value.lower()] == 1
            and value[:1].isalnum()
            and value.isprintable()
            and "\\" not in value
        ):
            found.graded.append((value, row.final_grade))
        else:  # which includes what a spreadsheet would take for a formula
            found.unidentified.append(row.student)
    return found


def as_csv(grades: Export, identifier: str) -> bytes:
    """No user's text is in it but the identifier: a backslash before a quote swallows a row."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["email" if identifier == "email" else "idnumber", _("Points"), _("Comments")])
    writer.writerows((name, grade.percent, grade.in_words) for name, grade in grades.graded)
    return text.getvalue().encode("utf-8-sig")


def as_xml(grades: Export, item: str) -> bytes:
    results = Element("results")
    for name, grade in grades.graded:
        entry = SubElement(results, "result")
        for tag, value in (
            ("assignment", item),
            ("student", name),
            ("score", str(grade.percent)),
            ("feedback", grade.in_words),
        ):
            SubElement(entry, tag).text = value
    return (
        b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(results, encoding="unicode").encode()
    )
