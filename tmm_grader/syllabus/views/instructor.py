"""The same map for a group."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from problems.theory.syllabus import topics
from tmm_grader.assessments.bank import bank
from tmm_grader.attempts.models import Attempt
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.models import Course, Group, Student
from tmm_grader.syllabus import contents, progress
from tmm_grader.syllabus.progress import Standings, Tally

_MOST_WEAKEST = 3


def map_page(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    groups, group = _groups(request, course)
    each = _standings(group)
    tallies = {topic.key: Tally.of(topic.key, each.values(), len(each)) for topic in topics()}
    weak = [topic for topic in topics() if tallies[topic.key].weak]
    context = contents.map_context(tallies) | {
        "course": course,
        "groups": groups,
        "group": group,
        "weakest": sorted(weak, key=lambda topic: -tallies[topic.key].weak)[:_MOST_WEAKEST],
    }
    return render(request, "syllabus/map.html", context)


def topic_page(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    course = taught_course(request, pk)
    groups, group = _groups(request, course)
    each = _standings(group)
    tried = [(student, own[key]) for student, own in each.items() if key in own]
    context = contents.topic_context(key, bank(course)) | {
        "course": course,
        "groups": groups,
        "group": group,
        "tried": sorted(tried, key=lambda row: row[1].percent),
        "untried": [student for student, own in each.items() if key not in own],
    }
    return render(request, "syllabus/topic.html", context)


def _groups(request: HttpRequest, course: Course) -> tuple[list[Group], Group | None]:
    """All of them, and the one that `?group=` names, or else the first."""
    groups = list(course.groups.all())
    if "group" not in request.GET:
        return groups, next(iter(groups), None)
    for group in groups:
        if str(group.pk) == request.GET["group"]:
            return groups, group
    raise Http404


def _standings(group: Group | None) -> dict[Student, Standings]:
    if group is None:
        return {}
    found = progress.standings(Attempt.objects.filter(seat__student__group=group))
    return {student: found[student.pk] for student in group.class_list()}
