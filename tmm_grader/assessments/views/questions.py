import secrets

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from problems.text import join
from problems.theory.bank import Concept, Question, built_in
from tmm_grader.assessments import bank
from tmm_grader.assessments.question_form import QuestionForm
from tmm_grader.courses.access import taught_course
from tmm_grader.courses.models import Course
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
    form = QuestionForm(posted(request), item)
    back = reverse("assessments:questions", args=[course.pk]) + (
        "?concepts" if item.is_concept else ""
    )
    if form.is_valid():
        bank.save(course, form.cleaned_data["item"])
        return redirect(back)
    intro = _(
        "One language is enough: it then stands in for the others. Symbols go between dollar "
        "signs, "
        "as in $v_{AB}$. Tickets that are already made do not change."
    )
    return form_page(
        request, form, _("Theory question"), _("Save"), back, intro=intro, course=course
    )
