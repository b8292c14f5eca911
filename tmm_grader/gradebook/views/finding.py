"""Finding what an instructor's page is about."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from django.urls import reverse

from tmm_grader.courses.access import taught
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.gradebook.models import Column


def typed_column(request: HttpRequest, pk: int) -> Column:
    return taught(request, Column.objects.filter(assessment=None), pk)


def student_in(request: HttpRequest, course: Course, pk: int) -> Student:
    return taught(request, Student.objects.filter(group__course=course), pk, "group__course")


def chosen_group(request: HttpRequest, course: Course) -> Group | None:
    """The one that the address filters by."""
    chosen = request.GET.get("group", "")
    if not chosen:
        return None
    try:
        return get_object_or_404(course.groups, pk=int(chosen))
    except ValueError as error:
        raise Http404 from error


def book_address(course: Course, group: Group | None = None) -> str:
    address = reverse("gradebook:book", args=[course.pk])
    return f"{address}?group={group.pk}" if group else address
