from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from tmm_grader.assessments.models import Event
from tmm_grader.courses.access import taught
from tmm_grader.courses.models import Student
from tmm_grader.dashboard.student_work import pieces
from tmm_grader.gradebook.book import row_of
from tmm_grader.gradebook.outline import outline_of
from tmm_grader.practice import progress
from tmm_grader.practice.models import Round

_LATEST_EVENTS = 20


def student_page(request: HttpRequest, pk: int) -> HttpResponse:
    student = taught(request, Student.objects.all(), pk, "group__course")
    outline = outline_of(student.group.course)
    row = row_of(outline, student, for_student=False)
    rounds = Round.objects.filter(attempt__seat__student=student)
    events = Event.objects.filter(student=student).select_related("assessment")
    context = {
        "student": student,
        "crumbs": [student.group],
        "row": row,
        "pieces": pieces(outline, row),
        "admissions": [one for one in row.admissions if one],
        "has_unreleased": any(row.cells[place].score for place in outline.hidden),
        "is_instructor": True,
        "rounds": rounds.count(),
        "weak_skills": [skill for skill in progress.skills_in(rounds) if skill.is_weak],
        "events": events[:_LATEST_EVENTS],
    }
    return render(request, "dashboard/student.html", context)
