"""Marking a written answer by its key points, and changing what they are worth."""

from decimal import Decimal

import pytest
from django.template.loader import render_to_string
from msgspec.structs import replace

from problems.marking.key_points import WrittenQuestion
from problems.text import join
from problems.theory.bank import Question
from problems.theory.sheets import written_sheet
from problems.tickets import TheorySlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.models import Variant
from tmm_grader.grading.script import Script, scripts
from tmm_grader.lms.models import Context, Link, Platform
from tmm_grader.upkeep.new_term import copy_course

POINTS = tuple(join([text]) for text in ("A frame.", "A crank.", "A coupler.", "A rocker."))
QUESTION = Question("own", join(["What is in a four-bar?"]), POINTS)


def ask(assessment, question=QUESTION, **tickets):
    """Puts the question on the tickets, and returns the address of its values."""
    sheet = written_sheet(question, assessment.items.first().points)
    variants = Variant.objects.filter(ticket__assessment=assessment, position=1, **tickets)
    variants.update(issued_sheet=sheet.to_json())
    key = WrittenQuestion.of(sheet, sheet.steps[0]).key
    return f"{url('grading:key_points', assessment)}?question={key}"


@pytest.fixture
def values_page(world):
    return ask(world.assessment)


def values_data(world, page, **values):
    changes = {f"value-{name[1:]}": value for name, value in values.items()}
    return initial_data(world.teacher.get(page).context["form"], **changes)


def revalue(world, page, **values):
    data = values_data(world, page, **values) | {"apply": "", "reason": "The frame matters"}
    return text_of(world.teacher.post(page, data, follow=True))


def shown_to_student(session):
    line = Script(scripts().get(pk=session.attempt.pk)).lines[0]
    return render_to_string("grading/key_points.html", {"line": line})


@pytest.mark.usefixtures("values_page")
def test_ticks_add_up_and_are_logged_and_a_typed_number_comes_first(world):
    session = world.sat()
    session.review({"ticks-1-answer": [1, 3]})
    assert (session.result.total, session.result.is_final) == (95, True)
    assert world.assessment.log.filter(after="1, 3").count() == 1
    entries = world.assessment.log.count()
    session.review({})
    assert (session.result.total, world.assessment.log.count()) == (95, entries)
    session.review({"points-1-answer": "6"})
    assert (session.result.total, session.attempt.overrides.get().ticks) == (96, [1, 3])
    session.review({"points-1-answer": "", "ticks-1-answer": [0]})
    session.review({})
    assert (session.result.total, session.result.is_final) == (90, True)
    session.review({"ticks-1-answer": []})
    assert not session.result.is_final


@pytest.mark.usefixtures("values_page")
@pytest.mark.parametrize(
    ("sent", "cause"),
    [
        ({"ticks-1-answer": [0, 2]}, "either some key points, or none"),
        ({"ticks-1-answer": [5]}, "Select a valid choice"),
        ({"ticks-1-answer": ["²"]}, "Select a valid choice"),
        ({"reason-1-answer": "Thin"}, "Give the points that this comment goes with"),
    ],
)
def test_bad_marks_are_refused_and_what_was_typed_stays(world, sent, cause):
    session = world.sat()
    page = text_of(session.review(sent | {"comment-reasoning": "A leap"}))
    assert (cause in page, 'value="A leap"' in page) == (True, True)
    assert not session.attempt.overrides.exists()


def test_a_question_with_no_key_points_takes_a_number(world):
    ask(world.assessment, replace(QUESTION, key_points=()))
    session = world.sat()
    assert "has no key points" in text_of(world.teacher.get(url("grading:mark", session.attempt)))
    session.review({"points-1-answer": "4"})
    assert session.result.total == 94


def test_a_new_value_is_previewed_and_reaches_grades_the_log_and_moodle(world, values_page):
    ticked, other, typed = (world.sat(number) for number in range(3))
    ticked.review({"ticks-1-answer": [1, 2]})
    other.review({"ticks-1-answer": [2, 3]})
    typed.review({"ticks-1-answer": [1], "points-1-answer": "7"})
    platform = Platform.objects.create(name="M", issuer="https://moodle.example", is_active=False)
    link = Link.objects.create(
        context=Context.objects.create(platform=platform), assessment=world.assessment
    )
    Link.objects.update(due_at=None)

    data = values_data(world, values_page, v1="4,5")
    preview = text_of(world.teacher.post(values_page, data))
    assert "Marks that will change: 1" in preview
    assert "95 A → 97 A" in preview
    assert "stay as they are: 1" in preview
    assert ticked.result.total == 95

    assert "Marks changed: 1" in revalue(world, values_page, v1="4,5")
    assert list(world.assessment.grades.order_by("attempt").values_list("total", flat=True)) == [
        97,
        95,
        97,
    ]
    logged = world.assessment.log.filter(reason="The frame matters").order_by("pk")
    assert [(one.author, one.student, one.before, one.after) for one in logged] == [
        ("owner", None, "2.5", "4.5"),
        ("owner", world.students[0], "5", "7"),
    ]
    link.refresh_from_db()
    assert link.due_at

    stale = world.teacher.post(values_page, data | {"value-1": "1", "apply": ""}, follow=True)
    assert ("rules have changed" in text_of(stale), ticked.result.total) == (True, 97)


def test_values_belong_to_one_question(world, values_page):
    ask(world.assessment, replace(QUESTION, text=join(["Name the links."])), ticket__number=2)
    sessions = [world.sat(0), world.sat(1)]
    for session in sessions:
        session.review({"ticks-1-answer": [1, 2]})
    revalue(world, values_page, v1="0.5")
    assert [session.result.total for session in sessions] == [93, 95]


def test_a_marker_with_the_script_open_neither_undoes_nor_misses_a_new_value(world, values_page):
    marked, unmarked, marker = world.sat(0), world.sat(1), world.joined("marker")
    marked.review({"ticks-1-answer": [1]})
    pages = [url("grading:mark", one.attempt) for one in (marked, unmarked)]
    opened = [initial_data(marker.get(page).context["form"]) for page in pages]
    assert "Change the values" not in text_of(marker.get(pages[0]))
    assert marker.post(values_page, values_data(world, values_page, v1="9")).status_code == 403
    revalue(world, values_page, v1="6")
    marker.post(pages[0], opened[0] | {"deduct-reasoning": "1"})
    marker.post(pages[1], opened[1] | {"ticks-1-answer": [1]})
    assert (marked.result.total, unmarked.result.total) == (95, 96)


def test_a_reopened_script_gets_the_new_value_when_it_is_submitted_again(world, values_page):
    session = world.sat()
    session.review({"ticks-1-answer": [1]})
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    revalue(world, values_page, v1="6")
    assert not world.assessment.grades.get().is_final
    session.submit()
    assert session.result.total == 96


def test_values_outlast_other_rules_and_go_to_the_next_term(world, values_page):
    revalue(world, values_page, v1="6")
    address = url("grading:rules", world.assessment)
    form = world.teacher.get(address).context["form"]
    world.teacher.post(address, initial_data(form, computed="2", apply=""))
    copy = copy_course(world.course, "Next", 364, "МТ-31").assessments.get()
    assert copy.rules.tolerances.computed == 0.02
    assert [values[0] for values in copy.rules.key_point_values.values()] == [6]


@pytest.mark.parametrize(("value", "cause"), [("11", "less than or equal"), ("", "required")])
def test_a_bad_value_is_refused(world, values_page, value, cause):
    assert cause in revalue(world, values_page, v1=value)
    assert not world.assessment.log.filter(reason="The frame matters").exists()


def test_a_paper_script_keeps_its_ticks_when_its_answers_are_corrected(world):
    exam = world.opened(on_paper=True)
    page, ticket = ask(exam), exam.tickets.first()

    def enter(**changes):
        form = world.teacher.get(url("grading:paper", ticket)).context["form"]
        data = initial_data(form, student=world.students[0].pk, **changes)
        world.teacher.post(url("grading:paper", ticket), data)

    enter()
    ticket.refresh_from_db()
    address = url("grading:mark", ticket.attempt)
    opened = world.teacher.get(address)
    assert "on the student's paper" in text_of(opened)
    world.teacher.post(address, initial_data(opened.context["form"], **{"ticks-1-answer": [1]}))
    enter(**{"3-W": "987"})
    revalue(world, page, v1="4")
    assert exam.grades.get().total == 4
    enter(**{"1-answer": "8"})
    revalue(world, page, v1="3")
    assert exam.grades.get().total == 8


@pytest.mark.usefixtures("values_page")
def test_the_student_is_shown_the_key_points_once_results_are_released(world):
    session = world.sat()
    session.review({"ticks-1-answer": [2]})
    assert shown_to_student(session).strip() == ""
    world.teacher.post(url("grading:release", world.assessment))
    shown = shown_to_student(session)
    assert (shown.count("Credited:"), shown.count("Not credited:")) == (1, 3)
    assert "<strong>2.5</strong> / 2.5" in shown
    session.review({"points-1-answer": "3"})
    assert "/ 2.5" not in shown_to_student(session)  # the values would not add up to the mark


def test_homework_is_revalued_and_keeps_its_model_answer_until_the_solution_is_opened(world):
    homework = world.opened("homework", (TheorySlot(Decimal(4)),))
    page, session = ask(homework), world.start(0, homework)
    session.check(1, answer="A frame.")
    session.review({"ticks-1-answer": [1]})
    revalue(world, page, v1="1.5")
    assert homework.grades.get().points == Decimal("1.5")
    assert shown_to_student(session).strip() == ""
    session.attempt.ticket.variants.update(revealed_at=session.attempt.started_at)
    assert "A rocker." in shown_to_student(session)
