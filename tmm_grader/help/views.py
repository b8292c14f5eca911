"""The guides' pages. They hold nothing of their reader, so a shared browser may keep them."""

from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.contrib.staticfiles import finders
from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from problems.text import LANGUAGES
from tmm_grader.help import guides
from tmm_grader.help.guides import CONTENTS, Guide
from tmm_grader.pages.language import current
from tmm_grader.pages.views import download


@login_not_required
@require_safe
def page(request: HttpRequest, language: str = "", name: str = CONTENTS) -> HttpResponse:
    language = language or current()
    if language not in LANGUAGES or name not in (CONTENTS, *guides.every(language)):
        raise Http404
    guide = Guide(language, name)
    context = {
        "guide": guide,
        "is_contents": name == CONTENTS,
        "text": guide.html(lambda linked: _address(language, linked)),
        "sections": guides.contents(language),
        "translations": [(other, _address(other, name)) for other in LANGUAGES],
    }
    with translation.override(language):
        html = render_to_string("help/page.html", context)
    return HttpResponse(html, headers={"Content-Language": language})


@login_not_required
@require_safe
def whole_file(request: HttpRequest, language: str) -> HttpResponse:
    """Every guide in one file, which opens with no server."""
    if language not in LANGUAGES:
        raise Http404
    every = [Guide(language, CONTENTS), *guides.every(language).values()]
    context = {
        "language": language,
        "parts": [(guide.name, guide.html(lambda linked: f"#{linked}")) for guide in every],
        "styles": [_static(one) for one in ("pages/theme.css", "pages/site.css", "help/help.css")],
    }
    with translation.override(language):
        html = render_to_string("help/whole.html", context)
        return download(html.encode(), f"tmm-grader {_('Help')}", "html")


@login_not_required
@require_safe
def service_worker(request: HttpRequest) -> HttpResponse:
    """A service worker serves only the addresses under its own, so it cannot be under /static/."""
    return HttpResponse(_static("help/offline.js"), content_type="text/javascript")


def _address(language: str, name: str) -> str:
    if name == CONTENTS:
        return reverse("help:contents", args=[language])
    return reverse("help:guide", args=[language, name])


def _static(name: str) -> str:
    return Path(str(finders.find(name))).read_text(encoding="utf-8")
