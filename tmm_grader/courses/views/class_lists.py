"""Importing a class list: the form, the preview with its corrections, and saving."""

from collections import Counter
from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from tmm_grader.courses import enrolment, matching
from tmm_grader.courses.access import taught
from tmm_grader.courses.corrections import fingerprint, person_key
from tmm_grader.courses.forms import ClassListForm
from tmm_grader.courses.matching import Match
from tmm_grader.courses.models import Group
from tmm_grader.courses.preview import Preview
from tmm_grader.courses.roster import Roster
from tmm_grader.pages.views import posted


def import_students(request: HttpRequest, pk: int) -> HttpResponse:
    target = taught(request, Group.objects.all(), pk)
    form = ClassListForm(posted(request), request.FILES or None)
    context = {"group": target, "course": target.course, "form": form}
    if not form.is_valid():
        return render(request, "courses/import.html", context)
    data = form.cleaned_data
    roster, corrections, own_groups = data["roster"], data["corrections"], data["own_groups"]
    entries = [entry for _row, entry in roster.entries]
    answers = {
        index: corrections.is_same[person_key(line)]
        for index, line in enumerate(roster.students)
        if person_key(line) in corrections.is_same
    }
    # A correction that changes who is read is shown once more before anything is stored.
    shown = fingerprint(entries)
    is_unseen = "save" in request.POST and request.POST.get("shown", shown) != shown
    if "save" in request.POST and entries and not is_unseen:
        done = enrolment.enrol(target, entries, own_groups=own_groups, answers=answers)
        _report(request, roster, done)
        return redirect(target.course if any(one.group != target.name for one in done) else target)

    named = set(matching.named_groups(target, entries)) - {""}
    # An empty box is the instructor's word only if it stood beside these same groups.
    offered = fingerprint(sorted(named))
    if not own_groups and request.POST.get("groups_offered") != offered:
        own_groups = _are_meant_as_groups(target, named)
    matches = matching.match(target, entries, own_groups=own_groups, answers=answers)
    return render(
        request,
        "courses/import_preview.html",
        context
        | {
            "roster": roster,
            "preview": Preview(roster, matches, corrections),
            "found": len(matches),
            "new": sum(found.student is None for found in matches),
            "other_groups": sorted(named - {target.name}),
            "own_groups": own_groups,
            "group_sizes": sorted(Counter(found.group for found in matches).items()),
            "not_listed": _not_listed(target, matches),
            "groups_offered": offered,
            "shown": shown,
            "is_unseen": is_unseen,
        },
    )


def _are_meant_as_groups(target: Group, named: set[str]) -> bool:
    """A single name that the course lacks may be just another name for the chosen group."""
    return len(named) > 1 or target.course.groups.filter(name__in=named - {target.name}).exists()


def _not_listed(target: Group, matches: Sequence[Match]) -> list[str]:
    """The group's students whom a new copy of its list lacks. Adding a few names is no copy."""
    listed = {found.student for found in matches if found.student}
    students = target.class_list()
    missing = [str(student) for student in students if student not in listed]
    return missing if 2 * len(missing) <= len(students) else []


def _report(request: HttpRequest, roster: Roster, done: Sequence[Match]) -> None:
    added = sum(found.student is None for found in done)
    messages.success(request, _("Students added: %(count)s.") % {"count": added})
    if moved := sum(found.moves for found in done):
        messages.success(request, _("Moved from other groups: %(count)s.") % {"count": moved})
    if roster.faults:
        message = _("Rows left out because of mistakes: %(count)s.")
        messages.warning(request, message % {"count": len(roster.faults)})
