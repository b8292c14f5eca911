"""Pages of the same few shapes, which every app uses."""

from collections.abc import Sequence
from typing import Any

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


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


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return render(request, "403_csrf.html", status=403)
