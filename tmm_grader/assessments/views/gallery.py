"""The gallery of problems, its pictures and its samples."""

import secrets

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.tickets import ProblemSlot, Slot, TheorySlot
from tmm_grader.assessments import gallery, item_form
from tmm_grader.courses.access import taught_course
from tmm_grader.pages import language
from tmm_grader.pages.views import wants_a_fragment

_A_WEEK = 7 * 24 * 3600


def gallery_page(request: HttpRequest, pk: int) -> HttpResponse:
    return render(request, "assessments/gallery.html", {"course": taught_course(request, pk)})


def picture(request: HttpRequest, family: str) -> HttpResponse:
    """Pages add the family's version and the language to the address, so browsers may keep it."""
    if family not in FAMILIES:
        raise Http404
    svg = gallery.picture(family).svg_in(language.current())
    response = HttpResponse(svg, content_type="image/svg+xml")
    patch_cache_control(response, private=True, max_age=_A_WEEK)
    return response


def sample(request: HttpRequest, pk: int, family: str) -> HttpResponse:
    """A new one each time."""
    course = taught_course(request, pk)
    if family not in item_form.SOURCES:
        raise Http404
    source = gallery.Source(family)
    level = next((one for one in LEVELS if one == request.GET.get("level")), Settings().level)
    slot: Slot = TheorySlot()
    if source.family:
        slot = ProblemSlot(family, source.family.points, Settings(level))
    context = {
        "course": course,
        "source": source,
        "sheet": gallery.sample(slot, course, secrets.randbits(63)),
        "level": level,
        "levels": item_form.LEVELS,
        "is_in_dialog": wants_a_fragment(request),
    }
    template = "sample" if wants_a_fragment(request) else "sample_page"
    return render(request, f"assessments/{template}.html", context)
