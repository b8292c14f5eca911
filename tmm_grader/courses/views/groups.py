from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.courses import codes, enrolment
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.courses.forms import GroupForm, StudentForm
from tmm_grader.courses.models import Group, Student
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.pages.searching import matches
from tmm_grader.pages.views import confirm_page, form_page, posted


def student_list(request: HttpRequest, pk: int) -> HttpResponse:
    """The groups or, with `?q=`, the students who match it."""
    course, query = taught_course(request, pk), request.GET.get("q", "").strip()
    groups = list(course.groups.prefetch_related("students"))
    everybody = [student for group in groups for student in group.class_list()] if query else []
    context = {
        "course": course,
        "groups": groups,
        "query": query,
        "found": [one for one in everybody if matches(query, f"{one} {one.record_book}")],
    }
    return render(request, "courses/students.html", context)


def new_group(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    form = GroupForm(posted(request), instance=Group(course=course))
    if form.is_valid():
        return redirect("courses:import", form.save().pk)
    return form_page(request, form, _("New group"), _("Create group"), course.get_absolute_url())


def group(request: HttpRequest, pk: int) -> HttpResponse:
    shown = taught(request, Group.objects.all(), pk)
    work = shown.course.assessments.filter(schedules__isnull=False)
    context = {
        "group": shown,
        "course": shown.course,
        "students": shown.class_list(),
        "lacks_work": work.exclude(groups=shown).exists(),
    }
    return render(request, "courses/group.html", context)


def rename_group(request: HttpRequest, pk: int) -> HttpResponse:
    renamed = taught(request, Group.objects.all(), pk)
    form = GroupForm(posted(request), instance=renamed)
    if form.is_valid():
        return redirect(form.save())
    return form_page(request, form, _("Rename the group"), _("Save"), renamed.get_absolute_url())


def edit_student(request: HttpRequest, pk: int) -> HttpResponse:
    student = taught(request, Student.objects.all(), pk, "group__course")
    title = str(student)
    form = StudentForm(posted(request), instance=student)
    if form.is_valid():
        return redirect(form.save().group)
    context = {"form": form, "title": title, "button": _("Save"), "edited": student}
    return render(
        request, "courses/student.html", context | {"back": student.group.get_absolute_url()}
    )


def reissue_code(request: HttpRequest, pk: int) -> HttpResponse:
    student = taught(request, Student.objects.all(), pk, "group__course")
    if request.method != "POST":
        effects = [
            _("The old code of %(name)s will stop working, on every device where it was entered.")
            % {"name": student},
            _("Saved answers are kept."),
        ]
        return confirm_page(
            request,
            _("Issue a new code"),
            effects,
            _("Issue a new code"),
            student.group.get_absolute_url(),
        )
    student.code = codes.new_code()
    student.save(update_fields=["code"])
    messages.success(
        request,
        _("The new code of %(name)s is %(code)s.") % {"name": student, "code": student.shown_code},
    )
    return redirect(student.group)


def remove_student(request: HttpRequest, pk: int) -> HttpResponse:
    student = taught(request, Student.objects.all(), pk, "group__course")
    if request.method != "POST":
        effects = [
            _("%(name)s will be taken off the list, and their code will stop working.")
            % {"name": student}
        ]
        return confirm_page(
            request, _("Remove a student"), effects, _("Remove"), student.group.get_absolute_url()
        )
    enrolment.remove(student)
    return redirect(student.group)


@require_POST
def delete_group(request: HttpRequest, pk: int) -> HttpResponse:
    empty = taught(request, Group.objects.all(), pk)
    if empty.students.exists() or empty.assessments.exists():
        raise NotAllowedError(_("Only a group with no students and no work set can be deleted."))
    empty.delete()
    return redirect("courses:students", empty.course_id)
