from dataclasses import dataclass

from django import template
from django.http import HttpRequest

from tmm_grader.courses import access
from tmm_grader.courses.navigation import SECTIONS, Section, section_of

register = template.Library()


@dataclass(frozen=True)
class Navigation:
    sections: list[Section]  # that the reader may open
    current: Section
    is_on_its_page: bool  # and not on one within it


@register.simple_tag
def course_navigation(request: HttpRequest) -> Navigation:
    """For a page of a course, read by one of its staff."""
    assert request.resolver_match
    route = request.resolver_match.view_name
    current = section_of(route)
    allowed = [section for section in SECTIONS if access.may(request, section.route)]
    return Navigation(allowed, current, route == current.route)
