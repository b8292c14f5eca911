from collections.abc import Mapping, Sequence

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh
from msgspec.structs import replace

from problems.tickets import Slot
from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.forms import AssessmentForm, ExtensionForm
from tmm_grader.assessments.models import Assessment, Window, has_homework, term_work
from tmm_grader.assessments.policies import WITH_TICKETS, Kind
from tmm_grader.courses.access import may, taught_course
from tmm_grader.courses.models import Group
from tmm_grader.jobs.health import is_swept
from tmm_grader.pages import addresses, language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, form_page, posted


def assessment_list(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    context = {
        "course": course,
        "has_groups": course.groups.exists(),
        "assessments": term_work(course),
        "offers_a_term": not has_homework(course),
    }
    return render(request, "assessments/list.html", context)


def new(request: HttpRequest, pk: int, kind: str = Kind.EXAM) -> HttpResponse:
    course = taught_course(request, pk)
    if kind not in WITH_TICKETS:
        raise Http404
    groups = list(course.groups.all())
    if not groups:
        raise NotAllowedError(_("Add a group of students first."))
    named = [group for group in groups if str(group.pk) == request.GET.get("group")]
    assessment = lifecycle.of_kind(
        kind, course=course, title=str(Kind(kind).label), language=language.current()
    )
    offered = dict.fromkeys(named or groups, lifecycle.USUAL_DATES)
    return _create(request, assessment, offered, assessment.policy.slots)


def copy(request: HttpRequest, pk: int) -> HttpResponse:
    original = taught_assessment(request, pk, WITH_TICKETS)
    undated = [name for name in original.policy.settings if name not in Window._fields]
    settings = {name: getattr(original, name) for name in ("course", "title", "language", *undated)}
    assessment = lifecycle.of_kind(original.kind, **settings)
    assessment.rules = replace(original.rules, voided=())
    groups = dict.fromkeys(original.groups.all(), lifecycle.USUAL_DATES)
    intro = _("The copy has the same settings and marking rules, and new tickets.")
    return _create(request, assessment, groups, original.blueprint.slots, intro)


def _create(
    request: HttpRequest,
    assessment: Assessment,
    groups: Mapping[Group, Window],
    slots: Sequence[Slot],
    intro: str = "",
) -> HttpResponse:
    form = AssessmentForm(posted(request), assessment, groups, slots)
    if form.is_valid():
        return redirect(lifecycle.create(assessment, form.chosen_groups, form.chosen_slots))
    context = {"form": form, "intro": intro, "course": assessment.course}
    return render(request, "assessments/new.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    if not assessment.policy.has_tickets:
        return redirect(f"{assessment.get_absolute_url()}settings/")
    edited = Assessment.objects.get(pk=pk)  # the page's heading shows what is stored
    form = AssessmentForm(
        posted(request), edited, lifecycle.own_dates(edited), edited.blueprint.slots
    )
    if form.is_valid():
        try:
            lifecycle.change(edited, instructor_of(request), form.chosen_groups, form.chosen_slots)
        except NotAllowedError as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, _("The settings are saved."))
            return redirect(assessment)
    return render(request, "assessments/settings.html", {"assessment": assessment, "form": form})


def overview(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    if assessment.policy.assessment_row:
        return redirect(assessment)
    job = tickets.generation(assessment)  # first: if it has ended, the count has all that it made
    handed_in = Q(attempt__submitted_at__isnull=False)
    if assessment.policy.has_tries:
        handed_in = Q(attempt__result__isnull=False)
    counts = assessment.tickets.aggregate(
        tickets=Count("pk", filter=Q(is_personal=False)),
        started=Count("attempt"),
        submitted=Count("pk", filter=handed_in),
        final=Count("pk", filter=handed_in & Q(attempt__result__is_final=True)),
    )
    context = {
        "assessment": assessment,
        "words": assessment.policy.words,
        "schedules": list(assessment.schedules.select_related("group")),
        "has_run_out": assessment.has_run_out(timezone.now()),
        "job": job,
        "first_ticket": assessment.pool.first() if may(request, "assessments:ticket") else None,
        "counts": counts,
        "unmarked": counts["submitted"] - counts["final"],
        "appeals": assessment.tickets.filter(attempt__appeals__reply="").count(),
        "students": assessment.students.count(),
        "needed": tickets.needed(assessment),
        "address": addresses.reach(request).address,
    }
    return render(request, "assessments/overview.html", context)


def progress(request: HttpRequest, pk: int) -> HttpResponse:
    job = tickets.generation(taught_assessment(request, pk))
    if not job or not job.is_active:
        return HttpResponseClientRefresh()
    return render(request, "jobs/progress.html", {"job": job, "stalled": not is_swept()})


@require_POST
def supply(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    tickets.supply(assessment, assessment.tickets_wanted)
    return redirect(assessment)


@require_POST
def open_to_students(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, author = taught_assessment(request, pk), instructor_of(request)
    if "cancel" in request.POST:
        lifecycle.cancel_schedule(assessment, author)
    elif "now" in request.POST:
        lifecycle.open_now(assessment, author)
    else:
        lifecycle.open_to_students(assessment, author)
    return redirect(assessment)


def extend(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    form, back = ExtensionForm(posted(request)), assessment.get_absolute_url()
    if form.is_valid():
        lifecycle.extend(assessment, form.cleaned_data["days"], instructor_of(request))
        return redirect(back)
    return form_page(request, form, _("Move the closing time"), _("Save"), back)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    if request.method != "POST":
        effects = [
            _("“%(exam)s” will be deleted, with its tickets and printed documents.")
            % {"exam": assessment}
        ]
        title, back = str(assessment.policy.words.delete), assessment.get_absolute_url()
        return confirm_page(request, title, effects, _("Delete"), back)
    lifecycle.delete(assessment)
    return redirect(assessment.course)


def log(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    page = Paginator(assessment.log.select_related("student"), 200).get_page(
        request.GET.get("page")
    )
    return render(request, "assessments/log.html", {"assessment": assessment, "page": page})
