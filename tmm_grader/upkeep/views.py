from django.conf import settings
from django.db import connection
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tmm_grader.accounts.views import administrator_of, instructor_of
from tmm_grader.courses.access import taught
from tmm_grader.courses.models import Student
from tmm_grader.jobs import health
from tmm_grader.jobs import services as jobs
from tmm_grader.jobs.models import Job, Worker
from tmm_grader.pages.views import confirm_page, download
from tmm_grader.upkeep import personal


def _taught_student(request: HttpRequest, pk: int) -> Student:
    return taught(request, Student.objects.all(), pk, "group__course")


def export_student(request: HttpRequest, pk: int) -> HttpResponse:
    student = _taught_student(request, pk)
    return download(personal.export(student), str(student), "zip")


def erase_student(request: HttpRequest, pk: int) -> HttpResponse:
    student = _taught_student(request, pk)
    if request.method == "POST":
        personal.erase(student, instructor_of(request))
        return redirect(student.group)
    effects = [
        _(
            "%(name)s will be taken off the list, with all their answers, marks, grades, files and "
            "practice. This cannot be undone."
        )
        % {"name": student},
        _("Earlier backups, and grades that were sent to Moodle, stay as they are."),
    ]
    title = _("Erase all the student's data")
    return confirm_page(request, title, effects, title, student.group.get_absolute_url())


def status(request: HttpRequest) -> HttpResponse:
    administrator_of(request)
    failed = Job.objects.filter(state=Job.State.FAILED).order_by("-pk")[:50]
    if request.method == "POST":
        for job in failed:
            if str(job.pk) == request.POST.get("retry"):
                jobs.retry(job)
        return redirect("upkeep:status")
    counts = Job.objects.values("task", "state").annotate(
        count=Count("pk"), oldest=Min("created_at")
    )
    tasks: dict[str, dict[str, object]] = {}
    for row in counts.order_by("task"):
        tasks.setdefault(row["task"], {})[row["state"]] = row
    context = {
        "is_swept": health.is_swept(),
        "workers": Worker.objects.order_by("name"),
        "unserved": health.unserved_queues(),
        "tasks": tasks,
        "failed": failed,
        "database": connection.display_name,
        "broker": "SQLite" if settings.BROKER_FILE else "Redis",
    }
    return render(request, "upkeep/status.html", context)
