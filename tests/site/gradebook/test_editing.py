"""Typing scores, setting weights, copying the set-up, and deleting what the book refers to."""

import io
import zipfile
from datetime import datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
from django.test import Client
from django.urls import reverse

from tests.site.gradebook.filling import figures, give, in_days, set_work, states
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments import lifecycle
from tmm_grader.courses import enrolment
from tmm_grader.courses.models import Course
from tmm_grader.gradebook import editing, urls
from tmm_grader.gradebook.copying import copy_setup
from tmm_grader.gradebook.models import Change, Column, Condition, Decision, Entry, TermEnd
from tmm_grader.pages.errors import NotAllowedError
from tmm_grader.upkeep import personal

KYIV = ZoneInfo("Europe/Kyiv")


@pytest.fixture
def labs(world):
    response = world.teacher.post(
        url("gradebook:new_column", world.course), {"title": "Labs", "maximum": "12,5"}
    )
    assert response.status_code == 302
    return Column.objects.get()


class Typist:
    """An instructor with a column's page open."""

    def __init__(self, client, column):
        self.client, self.address = client, column.get_absolute_url()
        self.page = client.get(self.address)

    def save(self, texts):
        shown = {field.student: field.text for field in self.page.context["fields"]}
        data = {f"score-{student.pk}": text for student, text in (shown | texts).items()}
        self.page = self.client.post(self.address, data | {"seen": self.page.context["seen"]})
        return self.page


def test_scores_take_a_decimal_comma_and_keep_their_history(world, labs):
    first, second, _third = world.students
    assert Typist(world.teacher, labs).save({first: " 7,5 ", second: "0"}).status_code == 302
    assert editing.scores_in(labs) == {first.pk: Decimal("7.5"), second.pk: 0}
    assert figures(world) == (60, 60, "E")
    Typist(world.signed_in(world.colleague), labs).save({first: ""})
    history = labs.changes.filter(student=first).values_list("author", "before", "after")
    assert list(history) == [("colleague", Decimal("7.5"), None), ("owner", None, Decimal("7.5"))]


@pytest.mark.parametrize("wrong", ["13", "-1", "seven", "1,234", "NaN", "1e99"])
def test_a_wrong_score_stays_on_the_page_and_the_others_are_saved(world, labs, wrong):
    first, second, _third = world.students
    page = text_of(Typist(world.teacher, labs).save({first: wrong, second: "12.5"}))
    assert f'value="{wrong}"' in page
    assert page.count('aria-invalid="true"') == 1
    assert editing.scores_in(labs) == {second.pk: Decimal("12.5")}


def test_two_instructors_do_not_silently_overwrite_each_other(world, labs):
    first, second, third = world.students
    owner, colleague = Typist(world.teacher, labs), Typist(world.signed_in(world.colleague), labs)
    owner.save({first: "5", second: "6"})
    assert "owner changed this to 5" in text_of(colleague.save({first: "9", third: "7"}))
    assert editing.scores_in(labs) == {first.pk: 5, second.pk: 6, third.pk: 7}
    assert colleague.save({}).status_code == 302
    assert editing.scores_in(labs) == {first.pk: 9, second.pk: 6, third.pk: 7}


def test_an_empty_cell_is_missing_only_after_the_column_s_date(world):
    editing.add_column(world.course, "Past", Decimal(5), in_days(-1))
    editing.add_column(world.course, "Next", Decimal(5), in_days(1))
    assert states(world) == {"Past": "missing", "Next": "not-due"}


def test_the_maximum_cannot_fall_below_a_score(world, labs):
    editing.set_scores(labs, {world.students[0]: Decimal(12)}, world.owner)
    page = world.teacher.post(url("gradebook:column", labs), {"title": "Labs", "maximum": "10"})
    assert "A student already has 12 here." in text_of(page)
    with pytest.raises(NotAllowedError, match=r"from 0 to 12\.5"):
        editing.set_scores(labs, {world.students[0]: Decimal(13)}, world.owner)


def test_the_weights_page_saves_only_what_was_changed_on_it(world):
    first, second = set_work(world, "First"), set_work(world, "Second")
    give(first, world.students[0], 10)
    data = {"name": "Homework", "weight": "30", "drop_lowest": 0}
    world.teacher.post(url("gradebook:new_category", world.course), data)
    category, address = world.course.categories.get(), url("gradebook:weights", world.course)
    shown = initial_data(world.teacher.get(address).context["form"])
    shown |= {f"initial-{name}": value for name, value in shown.items()}
    editing.set_weight(second, Decimal(70))  # by a colleague, meanwhile
    world.teacher.post(address, shown | {f"category-work-{first.pk}": category.pk})
    assert figures(world)[0] == 30
    world.teacher.post(url("gradebook:delete_category", category))
    assert figures(world)[0] == 13  # 10 of 80


@pytest.fixture
def full_book(world, labs):
    """With a row in every table."""
    homework, exam = set_work(world, "Homework"), set_work(world, "Exam", kind="exam")
    editing.add_category(world.course, "Term", Decimal(40), [homework, labs], drop_lowest=1)
    editing.set_weight(exam, Decimal(60))
    editing.set_condition(exam, world.owner, 50, [homework, labs], pass_mark=60)
    editing.set_scores(labs, {world.students[0]: Decimal(3)}, world.owner)
    for student in world.students[:2]:
        editing.excuse(homework, student, "Ill", world.owner)
        editing.excuse(labs, student, "Ill", world.owner)
        editing.decide_admission(exam, student, True, "Ill", world.owner)
    editing.end_term(world.course, world.owner)
    return homework, exam


def test_the_set_up_is_copied_with_its_dates_moved_and_no_student_s_data(world, labs, full_book):
    _homework, exam = full_book
    Column.objects.filter(pk=labs.pk).update(due_at=datetime(2026, 10, 21, 18, tzinfo=KYIV))
    new = Course.objects.create(title="Next year", time_zone="Europe/Kyiv")
    exam_copy = new.assessments.create(title="Exam")
    counts = [model.objects.count() for model in (Entry, Change, Decision, TermEnd)]
    copy_setup(world.course, new, {exam.pk: exam_copy}, 7)

    category, typed = new.categories.get(), new.columns.get(assessment=None)
    assert (category.name, category.weight, category.drop_lowest) == ("Term", 40, 1)
    assert (typed.title, typed.maximum, typed.category) == ("Labs", Decimal("12.5"), category)
    assert typed.due_at == datetime(2026, 10, 28, 18, tzinfo=KYIV)
    assert new.columns.get(assessment=exam_copy).weight == 60
    condition = Condition.objects.get(assessment=exam_copy)
    assert (condition.least_percent, condition.pass_mark) == (50, 60)
    assert list(condition.required.all()) == [typed]
    assert [model.objects.count() for model in (Entry, Change, Decision, TermEnd)] == counts
    world.course.instructors.clear()
    new.instructors.add(world.owner)
    world.teacher.post(url("courses:delete", new))
    assert Course.objects.count() == 1


def test_students_and_assessments_can_still_be_removed_exported_and_erased(world, full_book):
    scored, only_excused, _third = world.students
    enrolment.remove(only_excused)
    with pytest.raises(NotAllowedError):
        enrolment.remove(scored)
    names = zipfile.ZipFile(io.BytesIO(personal.export(scored))).namelist()
    assert {f"gradebook.{name}.json" for name in ("entry", "change", "decision")} <= set(names)
    personal.erase(scored, world.owner)
    assert not any(model.objects.exists() for model in (Entry, Change, Decision))
    for assessment in full_book:
        lifecycle.delete(assessment)
    assert list(states(world, 2)) == ["Labs"]


def test_every_page_is_for_the_course_s_instructors_and_keeps_their_text_as_text(
    world, labs, full_book
):
    markup, student = '"><blink>{0}', world.students[0]
    world.course.assessments.update(title=markup)
    world.course.columns.update(title=markup)
    world.course.categories.update(name=markup)
    world.course.groups.create(name=markup)
    world.group.students.update(first_name=markup)
    for model in (Entry, Change, Decision):
        model.objects.update(reason=markup)
    rows = {"courses": world.course, "categories": world.course.categories.get(), "columns": labs}
    rows |= {"exams": full_book[1], "students": student}
    own = world.entered(student)
    assert "<blink" not in own.get(url("gradebook:mine")).text
    for route in urls.urlpatterns[:-1]:
        values = {"student": student.pk, "extension": "csv"}
        values["pk"] = rows[str(route.pattern).partition("/")[0]].pk
        arguments = {name: values[name] for name in route.pattern.converters}
        address = reverse(f"gradebook:{route.name}", kwargs=arguments)
        assert world.signed_in(world.outsider).post(address).status_code == 404, address
        for stranger in (own, Client()):
            assert stranger.get(address).url.startswith("/sign-in/"), address
        if route.name not in ("pdf", "spreadsheet", "resume_term"):
            page = world.teacher.get(address, follow=True)
            assert (page.status_code, "<blink" in page.text) == (200, False), address
