"""A student's course work. Nothing here may put a key or a solution into a response."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from tmm_grader.attempts import uploads
from tmm_grader.attempts.edits import clashes, edits_in, reply
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.coursework import answers, checking, progress, reports
from tmm_grader.coursework.models import ReportFile, Work
from tmm_grader.coursework.views.works import motion_page
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.sheets import field_name, step_groups


def _works_of(student: Student) -> QuerySet[Work]:
    return student.works.exclude(assignment__opened_at=None).select_related("assignment")


def own_work(student: Student, pk: int) -> Work:
    return get_object_or_404(_works_of(student), pk=pk)


def _is_for_another_variant(request: HttpRequest, work: Work) -> bool:
    return request.GET.get("token", str(work.token)) != str(work.token)


@access.student_view
def work_page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work, refusal = own_work(student, pk), ""
    stage = request.POST.get("check")
    if request.method == "POST":
        edits = {} if _is_for_another_variant(request, work) else edits_in(request.POST)
        clashed = list(clashes(answers.save(work, edits), edits))
        for warning in clashed:
            messages.warning(request, warning)
        address = reverse("coursework:mine", args=[pk])
        if stage is None or clashed:
            return redirect(address)
        try:
            made = checking.check(work, stage)
        except NotAllowedError as error:
            refusal = str(error)
        else:
            return redirect(f"{address}#stage-{made.stage}")
    fields = answers.fields(work)
    stages = [
        {
            "standing": standing,
            "figures": checking.figures_of(work, standing),
            "refusal": refusal * (standing.stage.key == stage),
            "wrong": standing.checks
            and fields.get(field_name(work.position, standing.checks[-1].wrong_key)),
            "groups": [
                (heading, [fields[field_name(work.position, step.key)] for step in steps])
                for heading, steps in step_groups(work.sheet.stages[standing.stage.key])
            ],
        }
        for standing in progress.standings(work)
    ]
    return render(request, "coursework/mine.html", {"work": work, "stages": stages})


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    student = access.student_of(request)
    work = _works_of(student).defer("issued_sheet").filter(pk=pk).first() if student else None
    if work is None:
        return JsonResponse({"state": "signed_out"}, status=403)
    if _is_for_another_variant(request, work):
        return JsonResponse({"state": "over"}, status=409)
    saved = answers.save(work, edits_in(request.POST))
    return JsonResponse(reply(request.POST, saved, work.answers, lambda: answers.fields(work)))


@access.student_view
def report(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work, comment, errors = own_work(student, pk), request.POST.get("comment", "")[:4000], []
    for upload in request.FILES.getlist("files"):
        try:
            reports.attach(work, upload.name or "", upload.read(uploads.MOST_MB * 2**20 + 1))
        except NotAllowedError as error:
            errors.append(f"{upload.name}: {error}")
    try:
        for row in work.files.all():
            if str(row.pk) == request.POST.get("remove"):
                reports.remove(row)
        if "hand_in" in request.POST and not errors:
            reports.hand_in(work, comment)
            comment = ""
    except NotAllowedError as error:
        errors.append(str(error))
    if request.method == "POST" and not (errors or comment):
        return redirect("coursework:report", pk)
    context = {
        "work": work,
        "errors": errors,
        "comment": comment,
        "unfinished": reports.unfinished(work),
        "questions": work.question_pool,
    }
    return render(request, "coursework/report.html", context)


@access.student_view
def motion(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work = own_work(student, pk)
    passed = {one.stage.key for one in progress.standings(work) if one.shows_key}
    return motion_page(request, work, passed)


@login_not_required
def report_file(request: HttpRequest, pk: int) -> FileResponse:
    entitled = access.own_or_taught(
        request, ReportFile.objects.all(), "work__student", "work__assignment__course"
    )
    found = get_object_or_404(entitled, pk=pk)
    return uploads.served(found.file, found.name)
