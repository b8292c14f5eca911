"""An exam's Moodle page: its activities, its grade files and its question bank."""

import io
import zipfile

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.models import Variant
from tmm_grader.assessments.policies import WITH_TICKETS
from tmm_grader.courses.access import taught
from tmm_grader.jobs import services as jobs
from tmm_grader.lms import grade_files
from tmm_grader.lms.bank.files import UPLOAD_BYTES, bank_files
from tmm_grader.lms.forms import GradeFileForm
from tmm_grader.lms.lti import activities, passback, people
from tmm_grader.lms.models import Link, Platform
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import confirm_page, download, wants_a_fragment
from tmm_grader.printing import documents

MOST_VARIANTS = 100  # more would add nothing to a quiz but minutes to its import


def moodle_page(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk)
    links = [
        {"link": link, "rows": passback.rows(link), "sync": jobs.latest(people.SYNC_TASK, link.pk)}
        for link in assessment.links.select_related("context__platform", "assessment")
    ]
    context = {"assessment": assessment, "links": links}
    if wants_a_fragment(request):
        return render(request, "lms/links.html", context)
    more = {
        "form": GradeFileForm(),
        "has_platform": Platform.objects.filter(is_active=True).exists(),
        "tasks": Variant.objects.filter(ticket__in=assessment.pool.filter(number=1)).exclude(
            position__in=assessment.rules.voided
        ),
        "most_variants": MOST_VARIANTS,
    }
    return render(request, "lms/exam.html", context | more)


def question_bank(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    documents.check_tickets(assessment)
    rules, is_split = assessment.rules, "split" in request.GET
    tickets = (
        (
            ticket.number,
            [
                rules.tolerances.applied_to(variant.sheet)
                for variant in ticket.variants.all()
                if variant.position not in rules.voided
            ],
        )
        for ticket in assessment.pool.prefetch_related("variants")[:MOST_VARIANTS]
    )
    name = f"{assessment} {timezone.localtime():%Y-%m-%d %H.%M.%S}"
    with translation.override(assessment.language):
        files = list(bank_files(name, tickets, UPLOAD_BYTES if is_split else None))
    if len(files) == 1:
        return download(files[0], f"{assessment} Moodle", "xml")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for number, content in enumerate(files, 1):
            archive.writestr(f"moodle-{number}.xml", content)
    return download(packed.getvalue(), f"{assessment} Moodle", "zip")


def grade_file(request: HttpRequest, pk: int) -> HttpResponse:
    """First a page that says who is left out, and only from there the file."""
    assessment, form = taught_assessment(request, pk), GradeFileForm(request.GET or None)
    if not form.is_valid():
        return render(request, "lms/grades.html", {"assessment": assessment, "form": form})
    data = form.cleaned_data
    grades = grade_files.export(assessment, data["identifier"])
    if "download" not in request.GET or not grades.graded:
        return render(
            request, "lms/grades.html", {"assessment": assessment, "form": form, "grades": grades}
        )
    with translation.override(assessment.language):
        if data["kind"] == "xml":
            return download(
                grade_files.as_xml(grades, data["item"]),
                f"{assessment} {assessment.group_names}",
                "xml",
            )
        return download(
            grade_files.as_csv(grades, data["identifier"]),
            f"{assessment} {assessment.group_names}",
            "csv",
        )


@require_POST
def sync_class_list(request: HttpRequest, pk: int) -> HttpResponse:
    link = taught(request, Link.objects.all(), pk, "assessment__course")
    if not (link.context.members_url and link.context.platform.is_active):
        raise NotAllowedError(_("Moodle does not offer its class list to this tool."))
    jobs.enqueue(people.SYNC_TASK, link.pk)
    return redirect("lms:exam", link.assessment_id)


@require_POST
def send_again(request: HttpRequest, pk: int) -> HttpResponse:
    link = taught(request, Link.objects.all(), pk, "assessment__course")
    passback.send_again(link)
    return redirect("lms:exam", link.assessment_id)


def disconnect(request: HttpRequest, pk: int) -> HttpResponse:
    link = taught(request, Link.objects.all(), pk, "assessment__course")
    back = reverse("lms:exam", args=[link.assessment_id])
    if request.method != "POST":
        effects = [
            _(
                "“%(course)s” in Moodle will no longer open this work or get its grades. "
                "Students and marks stay."
            )
            % {"course": link.context}
        ]
        return confirm_page(request, _("Disconnect"), effects, _("Disconnect"), back)
    activities.disconnect(link)
    return redirect(back)
