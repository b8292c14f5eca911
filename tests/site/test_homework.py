"""Homework: checks item by item, tries, the deadline, lateness and the solution."""

import re
from datetime import datetime, timedelta
from decimal import Decimal
from zoneinfo import ZoneInfo

import pytest
import time_machine
from msgspec.structs import replace

from problems.sheet.model import Number
from problems.sheet.worked import key_text
from problems.tickets import ProblemSlot, TheorySlot
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.models import Assessment
from tmm_grader.attempts import sitting
from tmm_grader.grading.models import Grade

KYIV = ZoneInfo("Europe/Kyiv")
DUE = datetime(2026, 10, 21, 18, tzinfo=KYIV)  # the clocks go back on the 25th
GEARS = ProblemSlot("gear-train", Decimal(10))
DAY, HOUR = timedelta(days=1), timedelta(hours=1)


@pytest.fixture(autouse=True)
def clock():
    with time_machine.travel((DUE - 3 * DAY).timestamp(), tick=False) as traveller:
        yield traveller


def begin(world, slots=(GEARS,), **settings):
    return world.start(0, world.opened("homework", slots, **{"closes_at": DUE, **settings}))


def go_to(world, clock, time):
    """As the worker would have it by then."""
    clock.move_to(time.timestamp())
    sitting.close_expired()
    world.work()


def grade(world):
    return Grade.objects.get(student=world.students[0])


def test_items_are_checked_one_by_one_and_the_best_try_counts(world):
    session = begin(world, (GEARS, ProblemSlot("gear-train", Decimal("2.5"))), tries_allowed=2)
    first, second = (one.sheet.steps for one in session.attempt.ticket.variants.all())
    page = session.check(1, **{first[-1].key: ""})
    assert "No answer" in page
    assert "Checks left: 1" in page
    best = 10 - first[-1].points
    assert (grade(world).points, grade(world).possible) == (best, Decimal("12.5"))
    session.check(1, **{step.key: "" for step in first[1:]})
    session.check(1)
    assert session.saved.get(f"1-{first[1].key}") == ""
    assert grade(world).points == best
    session.check(2)
    assert grade(world).points == best + Decimal("2.5")
    assert session.attempt.submissions.count() == 3
    assert session.save({f"2-{second[0].key}": "9"}, "1").json()["answers"][f"2-{second[0].key}"][
        "kept"
    ]


def test_no_try_is_spent_on_nothing_on_nonsense_or_on_the_same_answers(world):
    session = begin(world)
    steps = session.attempt.ticket.variants.get().sheet.steps
    number = next(step.key for step in steps if isinstance(step, Number))
    assert "Nothing is typed" in session.check(1, **{step.key: "" for step in steps})
    assert "cannot be read" in session.check(1, **{number: "abc"})
    session.check(1, **{number: "987"})
    assert "checked already" in session.check(1, **{number: "987,0"})
    assert session.attempt.submissions.count() == 1


def test_no_key_and_no_band_is_shown_before_the_deadline(world):
    session = begin(world, tries_allowed=1)
    sheet = session.attempt.ticket.variants.get().sheet
    numbers = [step for step in sheet.steps if isinstance(step, Number)]
    page = session.check(1, **{step.key: "987" for step in numbers})
    page += text_of(
        session.client.post(url("grading:checks", session.attempt), {"reveal": 1}, follow=True)
    )
    words = re.sub(r"<svg.*?</svg>", "", page)
    assert "Solutions open after the deadline" in page
    assert not any(key_text(step).plain() in words for step in numbers if step.unit)
    assert "ECTS" not in page + text_of(
        world.teacher.get(url("grading:results", session.attempt.seat.assessment))
    )
    for address in (
        url("grading:solution", session.attempt, 1),
        url("grading:result", session.attempt),
    ):
        assert session.client.get(address).status_code == 404


def test_homework_leaves_practice_open(world):
    assert begin(world).client.get(url("practice:home")).status_code == 200


def test_a_late_check_loses_its_share_until_the_deadline_moves(world, clock):
    session = begin(world, late_days=3, late_penalty=10)
    go_to(world, clock, DUE + HOUR)
    session.check(1)
    assert (grade(world).points, session.result.late) == (9, 1)
    assert "loses 10%" in text_of(session.client.get(url("grading:checks", session.attempt)))
    world.teacher.post(url("assessments:extend", session.attempt.seat.assessment), {"days": 2})
    world.work()
    assert grade(world).points == 10


def test_eight_points_a_day_late_are_seven_point_two(world, clock):
    session = begin(world, late_days=3, late_penalty=10)
    go_to(world, clock, DUE + DAY)
    steps = session.attempt.ticket.variants.get().sheet.steps
    session.check(1, **{step.key: "" for step in steps[1:]})
    marks, wanted = {}, 8 - steps[0].points
    for step in steps[1:]:
        marks[f"points-1-{step.key}"] = min(step.points, wanted)
        marks[f"reason-1-{step.key}"] = "Seen on paper."
        wanted -= marks[f"points-1-{step.key}"]
    session.review(marks)
    assert grade(world).points == Decimal("7.2")
    world.teacher.post(url("assessments:extend", session.attempt.seat.assessment), {"days": 2})
    world.work()
    assert grade(world).points == 8


def test_the_best_try_after_penalties_counts(world, clock):
    session = begin(world, late_days=1, late_penalty=50)
    last = session.attempt.ticket.variants.get().sheet.steps[-1]
    session.check(1, **{last.key: ""})
    go_to(world, clock, DUE + HOUR)
    session.check(1)
    assert grade(world).points == 10 - last.points


def test_answers_typed_in_time_count_though_never_checked(world, clock):
    session = begin(world, late_days=1, late_penalty=50)
    session.save(session.key)
    go_to(world, clock, DUE + DAY - HOUR)
    assert not Grade.objects.exists()
    go_to(world, clock, DUE + DAY + HOUR)
    assert grade(world).points == 10
    assert session.save({"1-x": "1"}).json() == {"state": "over"}


def test_an_extension_reopens_one_students_work_but_not_a_solution_they_opened(world, clock):
    session = begin(world, (GEARS, GEARS), late_days=0)
    homework, other = (
        session.attempt.seat.assessment,
        world.start(1, session.attempt.seat.assessment),
    )
    go_to(world, clock, DUE + HOUR)
    session.client.post(url("grading:checks", session.attempt), {"reveal": 1})
    assert session.client.get(url("grading:solution", session.attempt, 1)).status_code == 200
    assert session.client.get(url("grading:solution", session.attempt, 2)).status_code == 404
    address = url("attempts:allowances", homework, world.students[0])
    assert "which stay closed: 1." in text_of(world.teacher.get(address))
    world.teacher.post(address, {"closes_at": "2026-10-23T18:00"})
    session.check(1)
    session.check(2)
    assert grade(world).points == 10
    assert other.save(other.key).json() == {"state": "over"}


def test_an_extension_never_ends_before_the_groups_deadline(world):
    session = begin(world, late_days=0)
    homework = session.attempt.seat.assessment
    address = url("attempts:allowances", homework, world.students[0])
    world.teacher.post(address, {"closes_at": "2026-10-22T18:00"})
    assert session.now_stored.deadline == DUE + DAY
    world.teacher.post(url("assessments:extend", homework), {"days": 2})
    assert session.now_stored.deadline == DUE + 2 * DAY


def test_a_deadline_keeps_its_local_time_across_a_clock_change(world):
    session = begin(world, late_days=7)
    homework = session.attempt.seat.assessment
    assert session.now_stored.deadline == datetime(2026, 10, 28, 18, tzinfo=KYIV)
    assert session.now_stored.seat.days_late(datetime(2026, 10, 27, 17, 59, tzinfo=KYIV)) == 6
    world.teacher.post(url("assessments:extend", homework), {"days": 7})
    homework.refresh_from_db()
    assert homework.closes_at == datetime(2026, 10, 28, 18, tzinfo=KYIV)


def test_a_written_answer_waits_for_the_marker_and_a_step_can_be_appealed(world):
    session = begin(world, (TheorySlot(Decimal(4)), GEARS), tries_allowed=1)
    step = session.attempt.ticket.variants.last().sheet.steps[0]
    session.check(1, answer="Links and pairs.")
    session.check(2, **{step.key: "987" if isinstance(step, Number) else ""})
    assert not grade(world).is_final
    session.client.post(url("grading:appeal", session.attempt, f"2-{step.key}"), {"text": "Why?"})
    assert "Appeal" in text_of(world.teacher.get(url("grading:queue", grade(world).assessment)))
    before = grade(world).points
    session.review({"points-1-answer": 3, f"reply-2-{step.key}": "Count the teeth."})
    assert (grade(world).points, grade(world).is_final) == (before + 3, True)
    world.teacher.post(url("grading:another_try", session.attempt), {"part": 2})
    assert "Count the teeth." in session.check(2)
    assert grade(world).points == 13


def test_a_wider_tolerance_is_previewed_and_applied_to_every_try(world):
    session = begin(world)
    sheet = session.attempt.ticket.variants.get().sheet
    step = [one for one in sheet.steps if isinstance(one, Number) and not one.is_exact][-1]
    session.check(1, **{step.key: f"{abs(step.value) * 1.08:.5g}"})
    assert grade(world).points < 10
    address = url("grading:rules", grade(world).assessment)
    data = initial_data(world.teacher.get(address).context["form"], computed=10)
    (change,) = world.teacher.post(address, data).context["changes"]
    assert change.after.points == 10
    world.teacher.post(address, data | {"apply": ""})
    world.work()
    assert (grade(world).points, session.attempt.submissions.get().wrong_key) == (10, "")


def test_the_form_adds_repeats_moves_and_removes_items_and_keeps_what_was_typed(world):
    address = url("assessments:new_of_kind", world.course, "homework")
    form = world.teacher.get(address).context["form"]
    for press in (
        {"title": "Week 3", "gear-train_points": "1,5", "add_source": "theory"},
        {"add_source": "gear-train"},
        {"add_source": "cam"},
        {"up": "theory"},
        {"remove": "cam"},
    ):
        form = world.teacher.post(address, initial_data(form, **press)).context["form"]
        assert not Assessment.objects.exists()
    world.teacher.post(address, initial_data(form))
    homework = Assessment.objects.get(title="Week 3", kind="homework")
    assert [(item.source, item.points) for item in homework.items.all()] == [
        ("theory", 10),
        ("gear-train", Decimal("1.5")),
        ("gear-train", 10),
    ]


def test_an_option_found_by_trying_others_is_halved_unless_the_rules_say_otherwise(world):
    session = begin(world, (TheorySlot(Decimal(10), "concepts"),))
    step = session.attempt.ticket.variants.get().sheet.steps[0]
    for option in [one.key for one in step.options if one.key != step.value][:2]:
        session.check(1, **{step.key: option})
    assert "halves this step" in session.check(1)
    assert grade(world).points == Decimal("8.5")
    address = url("grading:rules", grade(world).assessment)
    data = initial_data(world.teacher.get(address).context["form"], apply="")
    del data["halves_retried_options"]
    world.teacher.post(address, data)
    world.work()
    assert grade(world).points == 10


def test_a_check_made_at_closing_is_given_back_by_an_extension(world, clock):
    session = begin(world, (TheorySlot(Decimal(4)),), tries_allowed=1, late_days=0)
    session.save({"1-answer": "Half a"})
    go_to(world, clock, DUE + HOUR)
    session.review({"points-1-answer": 1})
    world.teacher.post(url("assessments:extend", grade(world).assessment), {"days": 2})
    session.check(1, answer="Half a thought, and its other half.")
    session.review({"points-1-answer": 3})
    assert (grade(world).points, grade(world).is_final) == (3, True)


def test_a_written_answer_is_handed_in_once_though_its_task_stays_open(world):
    session = begin(world, (TheorySlot(Decimal(20), "test"),))
    session.check(1, answer_1="First.", answer_2="", answer_3="", answer_4="")
    session.review({"points-1-answer_1": 5})
    session.check(1, answer_1="Rewritten.", answer_2="Second.", answer_3="", answer_4="")
    session.check(1, answer_1="First.", answer_2="Second.", answer_3="", answer_4="")
    session.review({"points-1-answer_2": 4})
    assert (session.saved["1-answer_1"], grade(world).points) == ("First.", 9)


def test_an_extension_opens_nothing_early(world):
    homework = world.opened("homework", (GEARS,), opens_at=DUE - DAY, closes_at=DUE)
    address = url("attempts:allowances", homework, world.students[0])
    world.teacher.post(address, {"closes_at": "2026-10-22T18:00"})
    assert world.start(0, homework).attempt is None


def test_the_penalty_is_taken_from_the_points_after_the_rubrics_caps(world, clock):
    session = begin(world, late_penalty=100)
    homework = session.attempt.seat.assessment
    uncharged = tuple(replace(item, cap=Decimal(0)) for item in homework.rules.rubric)
    homework.rules = replace(homework.rules, rubric=uncharged)
    homework.save()
    arrow = next(
        one
        for one in session.attempt.ticket.variants.get().sheet.steps
        if getattr(one, "direction_of", "")
    )
    go_to(world, clock, DUE + HOUR)
    session.check(
        1, **{arrow.key: next(one.key for one in arrow.options if one.key != arrow.value)}
    )
    assert (session.result.earned, grade(world).points) == (10, 0)
