from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses.access import taught_course
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import form_page, posted
from tmm_grader.syllabus import ready_term
from tmm_grader.syllabus.forms import TermForm


def new_term(request: HttpRequest, pk: int) -> HttpResponse:
    course, back = taught_course(request, pk), reverse("assessments:list", args=[pk])
    if not course.groups.exists():
        raise NotAllowedError(_("Add a group of students first."))
    form = TermForm(posted(request), course)
    if form.is_valid():
        ready_term.fill(course, form.plan(), instructor_of(request))
        messages.success(
            request,
            _(
                "The term is set, and its variants are being made. The tests and the exam are not "
                "open: give each its hours, and schedule it."
            ),
        )
        return redirect(back)
    intro = _(
        "This sets homework for every week in the syllabus's order, two tests and the exam, and "
        "their weights in the grade book. You can change or delete any of it."
    )
    return form_page(
        request, form, _("A ready term"), _("Set the term"), back, intro=intro, course=course
    )
