"""Pages of the same few shapes, which every app uses."""

from collections.abc import Sequence
from typing import Any

from django.core.exceptions import DisallowedHost
from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views import defaults

from tmm_grader.pages import origins

_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "dxf": "image/vnd.dxf",
    "html": "text/html; charset=utf-8",
    "json": "application/json",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "xml": "application/xml",
    "zip": "application/zip",
}


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def wants_a_fragment(request: HttpRequest) -> bool:
    """Asked by htmx or by one of our scripts, to go into a page that is already open."""
    return "HX-Request" in request.headers


def site_address(request: HttpRequest) -> str:
    return request.build_absolute_uri("/").rstrip("/")


def form_page(
    request: HttpRequest, form: BaseForm, title: str, button: str, back: str, **more: Any
) -> HttpResponse:
    context = {"form": form, "title": title, "button": button, "back": back, **more}
    return render(request, "pages/form.html", context)


def confirm_page(
    request: HttpRequest, title: str, effects: Sequence[str], button: str, back: str
) -> HttpResponse:
    """Says what an action will affect. The same address does it, on POST."""
    context = {"title": title, "effects": effects, "button": button, "back": back}
    return render(request, "pages/form.html", context)


def download(content: bytes, name: str, extension: str) -> HttpResponse:
    """`name` may be anybody's text."""
    response = HttpResponse(content, content_type=_TYPES[extension])
    file_name = f"{slugify(name, allow_unicode=True) or 'export'}.{extension}"
    response["Content-Disposition"] = (
        content_disposition_header(as_attachment=True, filename=file_name) or ""
    )
    return response


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    if origins.report_mismatch(request):
        return render(request, "pages/wrong_address.html", status=403)
    return render(request, "403_csrf.html", status=403)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, DisallowedHost):
        origins.report_unknown_host(request)
    return defaults.bad_request(request, exception)
