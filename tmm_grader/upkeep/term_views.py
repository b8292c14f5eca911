"""The pages for the end of a term: copying a course, and archiving it."""

from datetime import date, timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from tmm_grader.accounts.views import instructor_of
from tmm_grader.courses.access import taught_course
from tmm_grader.pages.views import confirm_page, form_page, posted
from tmm_grader.upkeep import archiving, new_term


class DayField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")

    def validate(self, value: date | None) -> None:
        super().validate(value)
        if value and not 2000 <= value.year <= 2100:
            raise forms.ValidationError(_("Check the year."))


class NewTermForm(forms.Form):
    title = forms.CharField(label=_("Title of the new course"), max_length=120)
    old_start = DayField(
        label=_("First day of the old term"),
        help_text=_("Guessed from the earliest date in the course."),
    )
    new_start = DayField(
        label=_("First day of the new term"),
        help_text=_(
            "Every date moves by the days between these two, and keeps its time of day. "
            "52 weeks keep the days of the week too."
        ),
    )
    group = forms.CharField(label=_("Name of its first group"), max_length=100)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "old_start" in data and "new_start" in data:
            data["days"] = (data["new_start"] - data["old_start"]).days
            if data["days"] < 0:
                self.add_error("new_start", _("This is earlier than the date before it."))
        return data


def copy_course(request: HttpRequest, pk: int) -> HttpResponse:
    old = taught_course(request, pk)
    start = new_term.first_day(old)
    initial = {
        "old_start": start,
        "new_start": start + timedelta(days=new_term.USUAL_SHIFT),
    }
    form = NewTermForm(posted(request), initial=initial)
    form.fields["title"].widget.attrs["placeholder"] = f"{old}, {initial['new_start'].year}"
    if form.is_valid():
        data = form.cleaned_data
        new = new_term.copy_course(old, data["title"], data["days"], data["group"])
        return redirect(reverse("upkeep:copied", args=[pk, new.pk], query={"days": data["days"]}))
    intro = _(
        "The copy has the same people, questions and mechanisms, and all the work as drafts with "
        "new tickets. It has no students or grades."
    )
    title, button = str(_("Copy to a new term")), str(_("Copy the course"))
    return form_page(request, form, title, button, old.get_absolute_url(), intro=intro, course=old)


def copied(request: HttpRequest, pk: int, copy: int) -> HttpResponse:
    """What is left to do: the students, the dates that single groups had, and the archive."""
    old = taught_course(request, pk)
    new = get_object_or_404(instructor_of(request).courses, pk=copy)
    days = request.GET.get("days", str(new_term.USUAL_SHIFT))
    if not days.isdecimal() or len(days) > 5:
        raise Http404
    context = {
        "old": old,
        "new": new,
        "days": int(days),
        "group": new.groups.first(),
        "left_out": new_term.dates_left_out(old, int(days)),
    }
    return render(request, "upkeep/copied.html", context)


def archive(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    if request.method == "POST":
        archiving.archive(course)
        messages.success(request, _("“%(course)s” is in the archive.") % {"course": course})
        return redirect("courses:list")
    archiving.check_nobody_is_writing(course)
    effects = [
        _(
            "“%(course)s” will be read-only. Students can still read their results, and you can "
            "download its documents or take it out of the archive."
        )
        % {"course": course},
        *archiving.loose_ends(course),
    ]
    title = str(_("Archive the course"))
    return confirm_page(request, title, effects, title, course.get_absolute_url())


def unarchive(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    if request.method == "POST":
        archiving.unarchive(course)
        return redirect(course)
    effects = [str(_("Its instructors can change it again, and students can do what is open."))]
    title = str(_("Take out of the archive"))
    return confirm_page(request, title, effects, title, course.get_absolute_url())
