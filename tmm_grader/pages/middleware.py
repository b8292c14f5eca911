from collections.abc import Callable

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.http import url_has_allowed_host_and_scheme

from problems.text import Refusal
from tmm_grader.pages import language
from tmm_grader.pages.errors import NotAllowedError

LARGEST_REQUEST_MB = 25


def policy(forms_to: str = "'self'") -> str:
    return (
        "default-src 'self'; img-src 'self' data:; object-src 'none'; "
        f"base-uri 'none'; form-action {forms_to}"
    )


class PageMiddleware:
    """What holds for every page: its size limit, its policy, and how a refusal reaches the user."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self._get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        timezone.deactivate()  # a view sets its course's zone, and threads are reused
        if settings.IS_BEHIND_TLS and (chain := request.headers.get("X-Forwarded-For")):
            request.META["REMOTE_ADDR"] = chain.rpartition(",")[2].strip()  # as our proxy saw it
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdigit() and int(length) > LARGEST_REQUEST_MB * 2**20:
            response = render(request, "413.html", {"limit": LARGEST_REQUEST_MB}, status=413)
        else:
            response = self._get_response(request)
        response.headers.setdefault("Content-Security-Policy", policy())
        # Computers in an exam room are shared: Back must not show the last user's page.
        response.headers.setdefault("Cache-Control", "no-store")
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, NotAllowedError | Refusal):
            return None
        cause = error.cause.plain(language.current()) if isinstance(error, Refusal) else str(error)
        messages.error(request, cause)
        back = request.headers.get("Referer", "")
        is_loop = request.method == "GET" and back == request.build_absolute_uri()
        is_ours = url_has_allowed_host_and_scheme(back, {request.get_host()})
        return redirect(back if is_ours and not is_loop else "home")
