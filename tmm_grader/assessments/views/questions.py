import secrets
from decimal import Decimal

import numpy as np
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from problems.text import join
from problems.theory.bank import Concept, Question, built_in
from problems.theory.sheets import concepts_sheet
from tmm_grader.assessments import bank
from tmm_grader.assessments.question_form import QuestionForm, UseForm
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.models import Course
from tmm_grader.pages import language
from tmm_grader.pages.searching import matches
from tmm_grader.pages.views import form_page, posted


def question_list(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    concepts, query = "concepts" in request.GET, request.GET.get("q", "").strip()
    found = list(bank.items(course).values())
    if query:
        found = [item for item in found if matches(query, item.words, any_ending=True)]
    shown = [item for item in found if item.is_concept == concepts]
    sections = [
        (section.title, [item for item in shown if item.section == section.key])
        for section in built_in()
    ]
    context = {
        "course": course,
        "sections": [(title, items) for title, items in sections if items],
        "concepts": concepts,
        "query": query,
        "written_count": sum(not item.is_concept for item in found),
        "concept_count": sum(item.is_concept for item in found),
    }
    return render(request, "assessments/questions.html", context)


def new_question(request: HttpRequest, pk: int) -> HttpResponse:
    key, empty = f"own-{secrets.token_hex(6)}", join([])
    question = (
        Concept(key, key, empty, empty, ())
        if "concepts" in request.GET
        else Question(key, empty, ())
    )
    return _edit(request, taught_course(request, pk), bank.Item(built_in()[0].key, question))


def edit_question(request: HttpRequest, pk: int, key: str) -> HttpResponse:
    course = taught_course(request, pk)
    if item := bank.items(course).get(key):
        return _edit(request, course, item)
    raise Http404


def _edit(request: HttpRequest, course: Course, item: bank.Item) -> HttpResponse:
    question, data = item.question, posted(request)
    generated = question if isinstance(question, Concept) and question.is_generated else None
    form_class = UseForm if generated else QuestionForm
    form = form_class(data, None if data is None else request.FILES, item)
    back = reverse("assessments:questions", args=[course.pk]) + (
        "?concepts" if item.is_concept else ""
    )
    if form.is_valid():
        bank.save(course, form.item())
        return redirect(back)
    if generated:
        context = {
            "course": course,
            "form": form,
            "title": generated.text.plain(language.current()),
            "intro": _("The program draws a new question of this kind for each ticket."),
            "button": _("Save"),
            "back": back,
            "sample": concepts_sheet([generated], np.random.default_rng(), Decimal(1)),
        }
        return render(request, "assessments/generated_question.html", context)
    if request.FILES:
        messages.warning(request, _("Choose the pictures again: they were not saved either."))
    intro = _(
        "One language is enough: it then stands in for the others. Symbols go between dollar "
        "signs, "
        "as in $v_{AB}$. Tickets that are already made do not change."
    )
    return form_page(
        request, form, _("Theory question"), _("Save"), back, intro=intro, course=course
    )
