"""Sending and fetching attachments."""

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from tmm_grader.attempts import attachments, pdf_pages, sitting, uploads
from tmm_grader.attempts.models import Attachment
from tmm_grader.courses import access
from tmm_grader.courses.models import Student
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.views import wants_a_fragment


@access.student_view
@require_POST
def change_attachments(request: HttpRequest, student: Student, pk: int) -> HttpResponse:
    attempt, errors = sitting.of_student(pk, student), []
    if attempt is None or not attempt.policy.has_tickets:
        raise Http404
    try:
        for attachment in attempt.attachments.all():
            if str(attachment.pk) == request.POST.get("remove"):
                attachments.remove(attachment)
    except NotAllowedError as error:
        errors.append(str(error))
    for upload in [] if "remove" in request.POST else request.FILES.getlist("files"):
        try:
            attachments.attach(attempt, upload.read(uploads.MOST_MB * 2**20 + 1))
        except NotAllowedError as error:
            errors.append(f"{upload.name}: {error}")
    if wants_a_fragment(request):
        context = {"attempt": attempt, "errors": errors, "may_change": not attempt.submitted_at}
        return render(request, "attempts/attachments.html", context)
    for cause in errors:
        messages.error(request, cause)
    return redirect(attempt)


@login_not_required
def attachment_file(request: HttpRequest, pk: int) -> HttpResponseBase:
    """With `?page=N`, one page of a PDF as a picture, for its markers."""
    found = access.own_or_taught(
        request,
        Attachment.objects.select_related("attempt"),
        pk,
        "attempt__seat__student",
        "attempt__seat__assessment__course",
    )
    access.require_handed_in(request, bool(found.attempt.submitted_at))
    if found.is_pdf and "page" in request.GET and request.user.is_authenticated:
        return _pdf_page(found, request.GET["page"])
    return uploads.served(found.file, f"working-{found.pk}.{'pdf' if found.is_pdf else 'jpg'}")


def _pdf_page(attachment: Attachment, page: str) -> HttpResponse:
    if page not in map(str, range(1, uploads.MOST_PAGES + 1)):
        raise Http404
    picture = pdf_pages.drawn(attachment.file.path, int(page))
    if picture is None:
        raise Http404
    return HttpResponse(picture, content_type="image/jpeg")
