"""The instructor's pages for a whole group's course work."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from problems.families import FAMILIES
from problems.variants import rules_for
from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments import gallery, lifecycle, tickets
from tmm_grader.assessments.models import Stage
from tmm_grader.assessments.views import assessments
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.courses.models import Group
from tmm_grader.coursework import issuing, setting, stages
from tmm_grader.coursework.forms import TermsForm, VariantForm
from tmm_grader.coursework.models import Assignment, Work
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import form_page, posted
from tmm_grader.printing import views as printing


def taught_assignment(request: HttpRequest, pk: int) -> Assignment:
    return taught(request, Assignment.objects.all(), pk, "assessment__course")


def choose_subject(request: HttpRequest, pk: int) -> HttpResponse:
    families = sorted(FAMILIES.values(), key=lambda family: not family.variants.listed())
    context = {
        "course": taught_course(request, pk),
        "sources": [gallery.Source(family.name) for family in families],
    }
    return render(request, "coursework/subjects.html", context)


def new(request: HttpRequest, pk: int, family: str) -> HttpResponse:
    course = taught_course(request, pk)
    if family not in FAMILIES:
        raise Http404
    subject, spoken_in = FAMILIES[family], language.current()
    groups: dict[Group, setting.Dates] = {group: {} for group in course.groups.all()}
    terms = setting.Terms(subject.title.plain(spoken_in), groups, spoken_in, rules_for(subject)[0])
    form = TermsForm(
        posted(request), course, subject, [Stage(*one) for one in subject.stages], terms
    )
    if form.is_valid():
        return redirect(setting.create(course, subject, form.cleaned_data["terms"]))
    intro = subject.caveat and subject.caveat.plain(spoken_in)
    title, back = _("New course work"), course.get_absolute_url()
    return form_page(
        request, form, title, _("Create course work"), back, course=course, intro=intro
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    assessment = assignment.assessment
    form = TermsForm(
        posted(request),
        assessment.course,
        assignment.subject,
        assignment.item.stages,
        setting.terms_of(assignment),
        is_opened=bool(assessment.opened_at),
    )
    if form.is_valid():
        try:
            setting.change(assignment, form.cleaned_data["terms"], instructor_of(request))
        except NotAllowedError as error:
            form.add_error(None, str(error))
        else:
            return redirect(assignment)
    return render(request, "coursework/settings.html", {"assessment": assessment, "form": form})


def overview(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    assessment = assignment.assessment
    if request.method == "POST":
        if "open" in request.POST:
            lifecycle.open_to_students(assessment, instructor_of(request))
        tickets.supply(assessment)
        return redirect(assignment)
    job, groups = tickets.generation(assessment), list(assessment.groups.all())
    listed = stages.class_list(assignment)
    works = [work for _student, work in listed if work]
    obstacles = {one.pk: issuing.obstacle(assignment, one) for one, work in listed if not work}
    missing = sum(not obstacle for obstacle in obstacles.values())
    context = {
        "assignment": assignment,
        "assessment": assessment,
        "groups": groups,
        "rows": [(student, work, obstacles.get(student.pk)) for student, work in listed],
        "job": job,
        "is_busy": bool(missing and job and job.is_active),
        "missing": missing,
        "waiting": [
            work for work in works if work.state in (Work.State.HANDED_IN, Work.State.ACCEPTED)
        ],
        "appeals": assessment.tickets.filter(attempt__appeals__reply="").count(),
        "is_begun": any(work.is_any_part_sent for work in works),
    }
    return render(request, "coursework/overview.html", context)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    return assessments.delete(request, taught_assignment(request, pk).assessment_id)


def documents(request: HttpRequest, pk: int) -> HttpResponse:
    return printing.document_list(request, taught_assignment(request, pk).assessment_id)


def spreadsheet(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    return printing.spreadsheet(request, taught_assignment(request, pk).assessment_id, extension)


def choose_variant(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen = get_object_or_404(assignment.assessment.students, pk=student)
    form = VariantForm(assignment, chosen, posted(request))
    if form.is_valid():
        return redirect(issuing.give(assignment, chosen, form.variant, instructor_of(request)))
    is_replaced = assignment.works.filter(attempt__seat__student=chosen).exists()
    effects = [_("The present variant goes, with any answers typed for it.")] if is_replaced else []
    return form_page(
        request,
        form,
        str(chosen),
        _("Give this variant"),
        assignment.get_absolute_url(),
        effects=effects,
    )
