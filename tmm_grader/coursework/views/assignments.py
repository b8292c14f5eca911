"""The instructor's pages for a whole group's course work."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _

from problems.families import FAMILIES
from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.coursework import issuing, progress
from tmm_grader.coursework.forms import AssignmentForm, VariantForm
from tmm_grader.coursework.models import Assignment, Milestone, Work
from tmm_grader.jobs import services as jobs
from tmm_grader.pages import language
from tmm_grader.pages.views import confirm_page, form_page, posted


def taught_assignment(request: HttpRequest, pk: int) -> Assignment:
    return taught(request, Assignment.objects.select_related("group"), pk)


def choose_subject(request: HttpRequest, pk: int) -> HttpResponse:
    families = [(family, len(family.variants.listed())) for family in FAMILIES.values()]
    context = {
        "course": taught_course(request, pk),
        "families": sorted(families, key=lambda one: not one[1]),
    }
    return render(request, "coursework/subjects.html", context)


def new(request: HttpRequest, pk: int, family: str) -> HttpResponse:
    course = taught_course(request, pk)
    if family not in FAMILIES:
        raise Http404
    subject, spoken_in = FAMILIES[family], language.current()
    assignment = Assignment(
        course=course, family=family, title=subject.title.plain(spoken_in), language=spoken_in
    )
    assignment.stages = tuple(Milestone(*stage) for stage in subject.stages)
    return _settings(
        request,
        assignment,
        _("New course work"),
        _("Create course work"),
        course.get_absolute_url(),
    )


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    return _settings(request, assignment, _("Settings"), _("Save"), assignment.get_absolute_url())


def _settings(
    request: HttpRequest, assignment: Assignment, title: str, button: str, back: str
) -> HttpResponse:
    form = AssignmentForm(posted(request), instance=assignment)
    if form.is_valid():
        issuing.save(assignment)
        return redirect(assignment)
    caveat = assignment.subject.caveat
    intro = caveat and caveat.plain(language.current())
    return form_page(request, form, title, button, back, course=assignment.course, intro=intro)


def overview(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method == "POST":
        if "open" in request.POST:
            issuing.open_to_students(assignment)
        jobs.enqueue(issuing.TASK, pk)
        return redirect(assignment)
    job = jobs.latest(issuing.TASK, pk)
    rows = [
        {
            "student": student,
            "work": work,
            "standings": progress.standings(work) if work else [],
            "obstacle": None if work else issuing.obstacle(assignment, student),
        }
        for student, work in progress.class_list(assignment)
    ]
    works = [row["work"] for row in rows if isinstance(row["work"], Work)]
    missing = sum(not row["work"] and not row["obstacle"] for row in rows)
    context = {
        "assignment": assignment,
        "rows": rows,
        "job": job,
        "is_busy": bool(missing and job and job.is_active),
        "missing": missing,
        "waiting": [
            work for work in works if work.state in (Work.State.HANDED_IN, Work.State.ACCEPTED)
        ],
        "is_begun": issuing.is_begun(assignment),
    }
    return render(request, "coursework/overview.html", context)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    if request.method != "POST":
        effects = [_("“%(title)s” will be deleted, with its variants.") % {"title": assignment}]
        return confirm_page(
            request,
            _("Delete the course work"),
            effects,
            _("Delete"),
            assignment.get_absolute_url(),
        )
    issuing.delete(assignment)
    return redirect(assignment.course)


def choose_variant(request: HttpRequest, pk: int, student: int) -> HttpResponse:
    assignment = taught_assignment(request, pk)
    chosen = get_object_or_404(assignment.group.students, pk=student)
    form = VariantForm(assignment, chosen, posted(request))
    if form.is_valid():
        return redirect(issuing.give(assignment, chosen, form.variant, instructor_of(request)))
    is_replaced = assignment.works.filter(student=chosen).exists()
    effects = [_("The present variant goes, with any answers typed for it.")] * is_replaced
    return form_page(
        request,
        form,
        str(chosen),
        _("Give this variant"),
        assignment.get_absolute_url(),
        effects=effects,
    )
