"""What is done to single cells: opening the work, typing scores, excusing and admitting."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.attempts import sitting
from tmm_grader.courses.access import may
from tmm_grader.courses.models import Student
from tmm_grader.gradebook import book, editing, typing_in
from tmm_grader.gradebook.forms import DecisionForm, ExcusalForm
from tmm_grader.gradebook.models import Column, Entry
from tmm_grader.gradebook.views.finding import book_address, chosen_group, student_in, typed_column
from tmm_grader.grading.grades import result_of
from tmm_grader.pages.views import form_page, posted

_MOST_FIELDS = 900  # Django refuses a form of more than a thousand
_LATEST_CHANGES = 200


def work(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    """Leads to this student's work in this assessment, wherever its kind keeps it."""
    assessment = taught_assessment(request, pk)
    person, policy = student_in(request, assessment.course, student), assessment.policy
    attempts = list(sitting.attempts().filter(seat__assessment=assessment, seat__student=person))
    if policy.attempt_row:
        row = getattr(attempts[-1], policy.attempt_row, None) if attempts else None
        return redirect(row or assessment)
    if marked := [attempt.pk for attempt in attempts if result_of(attempt)]:
        grade = assessment.grades.filter(student=person, attempt__in=marked).first()
        return redirect("grading:mark", grade.attempt_id if grade else marked[-1])
    if assessment.on_paper and may(request, "grading:choose_paper"):
        return redirect("grading:choose_paper", pk)
    if assessment.students.filter(pk=student).exists() and may(request, "attempts:allowances"):
        return redirect("attempts:allowances", pk, student)
    return redirect(assessment)


def scores(request: HttpRequest, pk: int) -> HttpResponse:
    column = typed_column(request, pk)
    course = column.course
    group, groups = chosen_group(request, course), list(course.groups.prefetch_related("students"))
    students = [student for one in groups if group in (None, one) for student in one.class_list()]
    if group is None and len(students) > _MOST_FIELDS and request.method != "POST":
        return redirect(f"{column.get_absolute_url()}?group={groups[0].pk}")
    refused = {}
    if request.method == "POST":
        refused = typing_in.save(column, students, request.POST.dict(), instructor_of(request))
        if not refused:
            messages.success(request, _("The scores are saved."))
            return redirect(book_address(course, group))
    fields = typing_in.fields(column, students, refused)
    changes = column.changes.filter(student__group__in=[group] if group else groups)
    context = {
        "course": course,
        "column": column,
        "group": group,
        "groups": groups,
        "fields": fields,
        "seen": typing_in.seen_text(fields),
        "has_refused": bool(refused),
        "changes": changes.select_related("student")[:_LATEST_CHANGES],
    }
    return render(request, "gradebook/scores.html", context)


def excuse(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    stored = Column.objects.filter(assessment=assessment).first()
    column = stored or Column(course=assessment.course, assessment=assessment)
    return _excusal_page(request, column, student_in(request, assessment.course, student))


def excuse_typed(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    column = typed_column(request, pk)
    return _excusal_page(request, column, student_in(request, column.course, student))


def _excusal_page(request: HttpRequest, column: Column, student: Student) -> HttpResponse:
    back, author = reverse("gradebook:student", args=[student.pk]), instructor_of(request)
    if "undo" in request.POST:
        editing.unexcuse(column, student, author)
        return redirect(back)
    entry = Entry.objects.filter(column=column.pk, student=student, is_excused=True).first()
    form = ExcusalForm(posted(request), initial={"reason": entry.reason if entry else ""})
    if form.is_valid():
        editing.excuse(column, student, form.cleaned_data["reason"], author)
        return redirect(back)
    context = {
        "course": column.course,
        "title": f"{column}: {student}",
        "intro": _("Excused work is left out of the student's total. Any score in it is kept."),
        "form": form,
        "button": _("Save") if entry else _("Excuse"),
        "back": back,
        "is_excused": bool(entry),
    }
    return render(request, "gradebook/excusal.html", context)


def admit(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    course = assessment.course
    person = student_in(request, course, student)
    admission = book.admission_of(assessment, person)
    if admission is None:
        return redirect("gradebook:condition", pk)
    initial = {"is_admitted": ""}
    if decision := admission.decision:
        initial = {
            "is_admitted": "yes" if decision.is_admitted else "no",
            "reason": decision.reason,
        }
    form = DecisionForm(posted(request), initial=initial)
    back = f"{book_address(course, person.group)}#student-{student}"
    if form.is_valid():
        editing.decide_admission(
            assessment, person, author=instructor_of(request), **form.cleaned_data
        )
        return redirect(back)
    effects = [f"{admission.verdict.capitalize()}. {admission.reason}"]
    title = f"{assessment}: {person}"
    return form_page(request, form, title, _("Save"), back, course=course, effects=effects)
