from itertools import islice

import msgspec
import numpy as np
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from problems.families.ready_made import ready_made
from problems.families.velocity_plan import own
from problems.families.velocity_plan.survey import survey
from problems.text import Refusal
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.mechanisms.forms import DrawingForm, ImportForm, RangesForm
from tmm_grader.mechanisms.models import Mechanism
from tmm_grader.pages import language
from tmm_grader.pages.views import confirm_page, download, posted

_TRIED, _SHOWN = 24, 6


def _taught(request: HttpRequest, pk: int) -> Mechanism:
    return taught(request, Mechanism.objects.all(), pk)


def shelf(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    machines = {str(number): one for number, one in enumerate(ready_made())}
    is_import = "import" in request.POST
    form = ImportForm(request.POST, request.FILES) if is_import else ImportForm()
    template = own.BLANK if "draw" in request.POST else None
    if copied := machines.get(request.POST.get("copy", "")):
        template = own.Template(copied[1], title=copied[0].plain(language.current()))
    elif form.is_valid():
        template = form.cleaned_data["file"]
    if template:
        title = "".join(filter(str.isprintable, template.title))[:120] or _("New mechanism")
        drawing = msgspec.json.encode(own.Template(template.given, template.ranges)).decode()
        return redirect(course.mechanisms.create(title=title, drawing=drawing))
    context = {"course": course, "form": form, "machines": machines.items()}
    return render(request, "mechanisms/shelf.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    mechanism = _taught(request, pk)
    form = DrawingForm(mechanism, posted(request))
    if form.is_valid() and form.save():
        if "ranges" in request.POST and _taught(request, pk).can_move:
            return redirect("mechanisms:ranges", pk)
        messages.success(request, _("The mechanism is saved."))
        return redirect(mechanism)
    context = {"course": mechanism.course, "mechanism": mechanism, "form": form}
    return render(request, "mechanisms/edit.html", context)


@require_POST
def examine(request: HttpRequest, pk: int) -> HttpResponse:
    """What the editor shows beside a drawing that need not be saved."""
    _taught(request, pk)
    try:
        found = survey(own.read_template(request.POST.get("drawing", "")).given)
    except Refusal as refusal:
        return render(request, "mechanisms/survey.html", {"cause": refusal.cause})
    return render(request, "mechanisms/survey.html", {"survey": found, "figures": [found.film]})


def ranges(request: HttpRequest, pk: int) -> HttpResponse:
    mechanism = _taught(request, pk)
    form = RangesForm(mechanism, posted(request))
    if form.is_valid() and form.save():
        return redirect("mechanisms:ranges", pk)
    context = {"course": mechanism.course, "mechanism": mechanism, "form": form}
    return render(request, "mechanisms/ranges.html", context)


def samples(request: HttpRequest, pk: int) -> HttpResponse:
    drawn = own.trials(_taught(request, pk).template, np.random.default_rng())
    tried = [own.looked_at(trial) for trial in islice(drawn, _TRIED)]
    fair = [trial for trial in tried if not trial.objection]
    unfair = list({trial.objection: trial for trial in tried if trial.objection}.values())
    shown = fair[: max(_SHOWN - 2, _SHOWN - len(unfair))] + unfair
    context = {
        "fair": len(fair),
        "tried": len(tried),
        "shown": [(one.objection, one.scheme and one.scheme.figure()) for one in shown[:_SHOWN]],
    }
    return render(request, "mechanisms/samples.html", context)


def export(request: HttpRequest, pk: int) -> HttpResponse:
    mechanism = _taught(request, pk)
    template = msgspec.structs.replace(mechanism.template, title=mechanism.title)
    return download(msgspec.json.format(msgspec.json.encode(template)), mechanism.title, "json")


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    mechanism = _taught(request, pk)
    back = reverse("mechanisms:shelf", args=[mechanism.course_id])
    if request.method == "POST":
        mechanism.delete()
        return redirect(back)
    effects = [_("Exams that use it keep their own copy, and their tickets do not change.")]
    title = _("Delete “%(title)s”?") % {"title": mechanism}
    return confirm_page(request, title, effects, _("Delete"), back)
