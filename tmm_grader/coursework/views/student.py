"""A student's course work. Nothing here may put a key or a solution into a response."""

from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from tmm_grader.attempts import answers, tries, uploads
from tmm_grader.attempts.views.saving import saved_reply
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.coursework import reports, stages
from tmm_grader.coursework.models import ReportFile, Work, works
from tmm_grader.coursework.views.works import motion_page
from tmm_grader.grading.script import Script, scripts
from tmm_grader.grading.views.checks import take_form
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.sheets import field_name, step_groups
from tmm_grader.printing import views as printing


def _works_of(student: Student) -> QuerySet[Work]:
    own = works().filter(attempt__seat__student=student)
    return own.exclude(attempt__seat__assessment__opened_at=None)


def own_work(student: Student, pk: int) -> Work:
    return get_object_or_404(_works_of(student), pk=pk)


@access.student_view
def work_page(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work, refusal = own_work(student, pk), ""
    if request.method == "POST":
        checked, refusal = take_form(request, work.attempt)
        if not refusal:
            return redirect(f"{request.path}#stage-{checked.name}" if checked else request.path)
    work.attempt = scripts().get(pk=work.attempt_id)
    return render(request, "coursework/mine.html", page_context(work) | {"refusal": refusal})


def page_context(work: Work) -> dict[str, object]:
    """For the page of the calculation. It writes nothing."""
    attempt = work.attempt
    fields = answers.fields(attempt.ticket, attempt)
    lines = {line.step.key: line for line in Script(attempt).lines}
    cards = []
    for part in tries.parts(attempt):
        wrong_key = part.tries[-1].wrong_key if part.tries and not part.passed else ""
        groups = step_groups(work.sheet.stages[part.stage.key])
        cards.append(
            {
                "part": part,
                "figures": stages.figures_of(work, part),
                "wrong": lines.get(wrong_key),
                "said": [
                    line
                    for line in (lines[step.key] for step in part.steps)
                    if (line.appeal or line.override) and line.step.key != wrong_key
                ],
                "groups": [
                    (heading, [fields[field_name(1, step.key)] for step in steps])
                    for heading, steps in groups
                ],
            }
        )
    return {"work": work, "attempt": attempt, "cards": cards}


@login_not_required
@require_POST
def save_answers(request: HttpRequest, pk: int) -> JsonResponse:
    student = access.student_of(request)
    work = _works_of(student).filter(pk=pk).first() if student else None
    return saved_reply(request, work.attempt if work else None)


@access.student_view
def documents(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    work = own_work(student, pk)
    return printing.of_attempt(
        request, work.attempt, "coursework/base.html", {"work": work}, for_student=True
    )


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
    passed = {one.stage.key for one in work.stages if one.shows_key}
    return motion_page(request, work, passed)


@login_not_required
def report_file(request: HttpRequest, pk: int) -> FileResponse:
    found = access.own_or_taught(
        request,
        ReportFile.objects.all(),
        pk,
        "work__attempt__seat__student",
        "work__attempt__seat__assessment__course",
    )
    access.require_handed_in(request, found.work.is_any_part_sent)
    return uploads.served(found.file, found.name)
