"""One student's row, with the reasons for its total."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from tmm_grader.assessments.models import Assessment
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.gradebook.book import row_of
from tmm_grader.gradebook.explanation import explain
from tmm_grader.gradebook.outline import outline_of


@access.student_view
def my_grades(request: HttpRequest, student: Student) -> HttpResponse:
    outline = outline_of(student.group.course)
    row = row_of(outline, student, for_student=True)
    admissions = [
        one
        for one in row.admissions
        if one and one.condition.assessment.status != Assessment.Status.DRAFT
    ]
    context = {"row": row, "explanation": explain(outline, row), "admissions": admissions}
    return render(request, "gradebook/mine.html", context)


def for_instructor(request: HttpRequest, pk: int) -> HttpResponse:
    student = access.taught(request, Student.objects.all(), pk, "group__course")
    outline = outline_of(student.group.course)
    row = row_of(outline, student, for_student=False)
    context = {
        "course": outline.course,
        "row": row,
        "explanation": explain(outline, row),
        "admissions": [one for one in row.admissions if one],
        "has_unreleased": any(row.cells[place].score for place in outline.hidden),
        "is_instructor": True,
    }
    return render(request, "gradebook/student.html", context)
