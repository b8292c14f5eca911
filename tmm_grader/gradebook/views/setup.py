"""Weights, categories, typed columns, conditions of admission, and the end of the term."""

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from tmm_grader.accounts.views import instructor_of
from tmm_grader.assessments.access import taught_assessment
from tmm_grader.assessments.policies import WITH_TICKETS
from tmm_grader.courses.access import taught, taught_course
from tmm_grader.gradebook import editing, totals
from tmm_grader.gradebook.cells import Cell, State
from tmm_grader.gradebook.forms import CategoryForm, ColumnForm, ConditionForm, WeightsForm, key_of
from tmm_grader.gradebook.models import Category, Column
from tmm_grader.gradebook.outline import outline_of
from tmm_grader.gradebook.views.finding import book_address, typed_column
from tmm_grader.pages.views import confirm_page, form_page, posted


def weights(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    outline = outline_of(course)
    form = WeightsForm(posted(request), outline)
    if form.is_valid():
        form.save()
        messages.success(request, _("The weights are saved."))
        return redirect("gradebook:weights", pk)
    # The shares of a student who is set everything, and is excused from nothing.
    blank = [Cell(State.NOT_DUE)] * len(outline.columns)
    total = totals.total(outline.sections, blank, is_term_over=outline.is_term_over)
    shares = {
        key_of(outline.columns[place]): round(total.of_100(weight), 1)
        for place, weight in total.weights.items()
    }
    conditioned = {condition.assessment_id for condition in outline.conditions}
    context = {
        "course": course,
        "outline": outline,
        "form": form,
        "categories": [
            (category, len(section.weights))
            for category, section in zip(outline.categories, outline.sections, strict=False)
        ],
        "has_uncategorised": bool(
            outline.categories and any(outline.sections[-1].weights.values())
        ),
        "rows": [
            (column, *fields, shares.get(key_of(column), 0), column.assessment_id in conditioned)
            for column, *fields in form.rows()
        ],
    }
    return render(request, "gradebook/weights.html", context)


def new_category(request: HttpRequest, pk: int) -> HttpResponse:
    return _category_page(request, Category(course=taught_course(request, pk)), _("New category"))


def edit_category(request: HttpRequest, pk: int) -> HttpResponse:
    category = taught(request, Category.objects.all(), pk)
    return _category_page(request, category, category.name)


def _category_page(request: HttpRequest, category: Category, title: str) -> HttpResponse:
    form = CategoryForm(posted(request), instance=category)
    back = reverse("gradebook:weights", args=[category.course_id])
    if form.is_valid():
        form.save()
        return redirect(back)
    return form_page(request, form, title, _("Save"), back, course=category.course)


def delete_category(request: HttpRequest, pk: int) -> HttpResponse:
    category = taught(request, Category.objects.all(), pk)
    back = reverse("gradebook:weights", args=[category.course_id])
    if request.method != "POST":
        effects = [_("Its columns and their scores stay, and each counts by its own weight.")]
        return confirm_page(request, f"{_('Delete')}: {category}", effects, _("Delete"), back)
    category.delete()
    return redirect(back)


def new_column(request: HttpRequest, pk: int) -> HttpResponse:
    return _column_page(request, Column(course=taught_course(request, pk)), _("New column"))


@transaction.atomic
def edit_column(request: HttpRequest, pk: int) -> HttpResponse:
    column = editing.locked(typed_column(request, pk))  # against a score above a lowered maximum
    return _column_page(request, column, column.title)


def _column_page(request: HttpRequest, column: Column, title: str) -> HttpResponse:
    form = ColumnForm(posted(request), column)
    if form.is_valid():
        return redirect(form.save())
    intro = _("For scores that you type by hand, such as labs or attendance.")
    back = book_address(column.course)
    return form_page(request, form, title, _("Save"), back, course=column.course, intro=intro)


def delete_column(request: HttpRequest, pk: int) -> HttpResponse:
    column = typed_column(request, pk)
    if request.method != "POST":
        effects = [
            _("Its scores and their history will be deleted. Scores in it: %(count)s.")
            % {"count": column.entries.exclude(points=None).count()},
            _("Any condition of admission that names it will no longer ask for it."),
        ]
        back = column.get_absolute_url()
        return confirm_page(request, f"{_('Delete')}: {column}", effects, _("Delete"), back)
    column.delete()
    return redirect(book_address(column.course))


def condition(request: HttpRequest, pk: int) -> HttpResponse:
    assessment = taught_assessment(request, pk, WITH_TICKETS)
    course = assessment.course
    form = ConditionForm(posted(request), outline_of(course), assessment)
    if form.is_valid():
        editing.set_condition(assessment, instructor_of(request), **form.cleaned_data)
        return redirect(book_address(course))
    effects = [
        _("A student who does not meet the condition cannot start online, and is told why."),
        _("Only results that students can see are counted. To admit everybody, ask for nothing."),
    ]
    title, back = f"{_('Admission')}: {assessment}", book_address(course)
    return form_page(request, form, title, _("Save"), back, course=course, effects=effects)


def end_term(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    if request.method != "POST":
        effects = [
            _("Students whose total is below a pass will get a failing grade."),
            _(
                "Empty typed cells, ungraded course work, paper exams with no script, and work "
                "with no deadline that was not done will count as 0."
            ),
            _("Work whose deadline is still to come stays open. You can resume the term."),
        ]
        title = _("End the term")
        return confirm_page(request, title, effects, title, book_address(course))
    editing.end_term(course, instructor_of(request))
    return redirect(book_address(course))


@require_POST
def resume_term(request: HttpRequest, pk: int) -> HttpResponse:
    course = taught_course(request, pk)
    editing.resume_term(course)
    return redirect(book_address(course))
