from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh
from msgspec.structs import replace

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments import lifecycle, tickets
from tmm_grader.assessments.forms import AssessmentForm, ExtensionForm
from tmm_grader.assessments.models import Assessment, Ticket
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.jobs.health import is_swept
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, form_page, posted


def taught_assessment(request: HttpRequest, pk: int) -> Assessment:
    return taught(request, Assessment.objects.select_related("group"), pk)


def new_exam(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    if not course.groups.exists():
        raise NotAllowedError(_("Add a group of students first."))
    groups = {str(group.pk): group for group in course.groups.all()}
    group = groups.get(request.GET.get("group", "")) or next(iter(groups.values()))
    return _create(
        request,
        Assessment(course=course, group=group, title=_("Exam"), language=language.current()),
    )


def copy_exam(request: HttpRequest, pk: int) -> HttpResponse:
    original = taught_assessment(request, pk)
    settings = {
        name: getattr(original, name) for name in lifecycle.SETTINGS if not name.endswith("_at")
    }
    copy = Assessment(course=original.course, blueprint_json=original.blueprint_json, **settings)
    copy.rules = replace(original.rules, voided=())
    return _create(
        request, copy, _("The copy has the same settings and marking rules, and new tickets.")
    )


def _create(request: HttpRequest, assessment: Assessment, intro: str = "") -> HttpResponse:
    form = AssessmentForm(posted(request), instance=assessment)
    if form.is_valid():
        return redirect(lifecycle.create(assessment))
    back = assessment.course.get_absolute_url()
    return form_page(
        request, form, _("New exam"), _("Create exam"), back, intro=intro, course=assessment.course
    )


def edit_exam(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    form = AssessmentForm(posted(request), instance=taught_assessment(request, pk))
    if form.is_valid():
        lifecycle.change(form.instance, instructor_of(request))
        messages.success(request, _("The settings are saved."))
        return redirect(assessment)
    return render(request, "assessments/settings.html", {"assessment": assessment, "form": form})


def overview(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    job = tickets.generation(assessment)  # first: if it has ended, the count has all that it made
    counts = assessment.tickets.aggregate(
        tickets=Count("pk"),
        started=Count("attempt"),
        submitted=Count("attempt__submitted_at"),
        final=Count(
            "pk", filter=Q(attempt__result__is_final=True, attempt__submitted_at__isnull=False)
        ),
    )
    context = {
        "assessment": assessment,
        "now": timezone.now(),
        "job": job,
        "counts": counts,
        "unmarked": counts["submitted"] - counts["final"],
        "appeals": assessment.tickets.filter(attempt__appeals__reply="").count(),
        "students": assessment.group.students.count(),
        "address": request.build_absolute_uri("/"),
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
def open_exam(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, author = taught_assessment(request, pk), instructor_of(request)
    if "cancel" in request.POST:
        lifecycle.cancel_schedule(assessment, author)
    elif "now" in request.POST:
        lifecycle.open_now(assessment, author)
    else:
        lifecycle.open_exam(assessment, author)
    return redirect(assessment)


def extend(request: HttpRequest, pk: int) -> HttpResponse:
    assessment, form = taught_assessment(request, pk), ExtensionForm(posted(request))
    if form.is_valid():
        lifecycle.extend(assessment, form.cleaned_data["days"], instructor_of(request))
        return redirect(assessment)
    return form_page(
        request, form, _("Move the closing time"), _("Save"), assessment.get_absolute_url()
    )


def delete_exam(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    if request.method != "POST":
        effects = [
            _("“%(exam)s” will be deleted, with its tickets and printed documents.")
            % {"exam": assessment}
        ]
        return confirm_page(
            request, _("Delete the exam"), effects, _("Delete"), assessment.get_absolute_url()
        )
    lifecycle.delete(assessment)
    return redirect(assessment.course)


def ticket_list(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    rows = assessment.tickets.select_related("attempt__seat__student")
    return render(request, "assessments/tickets.html", {"assessment": assessment, "tickets": rows})


def ticket(request: HttpRequest, pk: int) -> HttpResponse:
    shown = taught(request, Ticket.objects.all(), pk, "assessment__course")
    following = shown.assessment.tickets.filter(number__gt=shown.number).first()
    return render(
        request,
        "assessments/ticket.html",
        {"assessment": shown.assessment, "ticket": shown, "following": following},
    )


def log(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    page = Paginator(assessment.log.select_related("student"), 200).get_page(
        request.GET.get("page")
    )
    return render(request, "assessments/log.html", {"assessment": assessment, "page": page})
