from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from threading import Barrier

import pytest
import time_machine
from django.db import connection

from tests.site.world import World, text_of, url
from tmm_grader.attempts import proctoring, sitting
from tmm_grader.attempts.models import Attempt
from tmm_grader.grading.models import Result
from tmm_grader.jobs.models import Job

NOON = datetime(2026, 10, 21, 9, tzinfo=UTC)  # in Kyiv


@pytest.fixture
def clock():
    with time_machine.travel(NOON - timedelta(minutes=20), tick=False) as traveller:
        yield traveller


def at_once(*actions):
    barrier = Barrier(len(actions))

    def act(action):
        barrier.wait()
        try:
            return action()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(act, actions))


def test_each_student_gets_a_ticket_of_their_own_and_keeps_it(world):
    tickets = [world.start(number).attempt.ticket.number for number in (0, 1, 0, 2)]
    assert tickets == [1, 2, 1, 3]


@pytest.mark.parametrize(
    ("language", "echo"), [("en", "Read as 1.5\xa0m/s"), ("ru", "1,5\xa0м/с"), ("uk", "1,5\xa0м/с")]
)
@pytest.mark.parametrize("text", ["1,5", "1.5", "1500 мм/с"])
def test_an_answer_is_kept_as_typed_and_shown_as_read(world, language, echo, text):
    session = world.start()
    session.client.cookies["django_language"] = language
    assert echo in session.save({"2-v_B": text}).json()["answers"]["2-v_B"]["echo"]
    assert session.saved == {"2-v_B": text}


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("2-v_B", "nan", "no number"),
        ("2-v_B", "1" * 5000, "too long"),
        ("1-answer", "я" * 20_001, "too long"),
        ("4-pair_A", "x", "Choose one"),
    ],
    ids=["nan", "long number", "long prose", "no such option"],
)
def test_unreadable_text_is_kept_with_its_cause_and_costs_no_other_step(world, name, text, cause):
    session = world.start()
    reply = session.save({name: text, "3-W": "1"}).json()["answers"][name]
    assert reply["unreadable"]
    assert cause in reply["echo"]
    assert cause in text_of(session.client.get(url("attempts:attempt", session.attempt)))
    session.submit()
    assert session.saved == {name: text, "3-W": "1"}
    assert session.result.earned == 1.5


def test_a_nul_character_and_an_unknown_field_break_nothing(world):
    session = world.start()
    assert session.save({"2-v_B": "1\0", "9-x": "1", "2-mu_v": "1"}).status_code == 200
    assert session.saved == {"2-v_B": "1\ufffd"}


def test_an_older_tab_cannot_blank_a_newer_answer_and_is_told(world):
    session = world.start()
    session.save({"2-v_B": "3.2"}, "0:newer:1")
    reply = session.save({"2-v_B": ""}, "0:older:1").json()["answers"]["2-v_B"]
    assert (session.saved["2-v_B"], reply["kept"], reply["revision"]) == ("3.2", "3.2", 1)
    session.save({"2-v_B": "3.3"}, "1:older:2")
    assert session.saved["2-v_B"] == "3.3"


def test_one_tabs_edits_keep_their_order_whatever_the_network_does(world):
    session = world.start()
    session.save({"2-v_B": "3"}, "0:tab:1")
    assert (
        session.save({"2-v_B": "3,25"}, "0:tab:3").json()["answers"]["2-v_B"]["kept"] is None
    )  # the first reply was lost
    session.save({"2-v_B": "3,2"}, "0:tab:2")  # overtaken
    assert (
        session.save({"2-v_B": "3,25"}, "0:tab:3").json()["answers"]["2-v_B"]["kept"] is None
    )  # sent twice
    assert session.saved["2-v_B"] == "3,25"


def test_the_form_works_without_javascript(world):
    session = world.start()
    address, data = (
        url("attempts:attempt", session.attempt),
        {"answer-3-W": "1", "stamp-3-W": "0", "review": ""},
    )
    assert session.client.post(address, data).url == url("attempts:submit", session.attempt)
    assert "another tab" in text_of(
        session.client.post(address, data | {"answer-3-W": ""}, follow=True)
    )
    assert session.saved == {"3-W": "1"}


def test_a_save_after_submission_is_refused_and_the_score_stands(world):
    session = world.sat()
    assert session.save({"3-W": "5"}, "1").status_code == 409
    session.submit()
    assert (session.saved["3-W"], session.result.total, session.result.revision) == ("1", 90, 1)


@pytest.mark.django_db(transaction=True)
def test_submit_sent_twice_at_once_is_one_submission():
    world = World()
    session = world.start()
    assert sorted(at_once(*[lambda: sitting.submit(session.attempt.pk)] * 2)) == [False, True]
    world.work()
    assert (Job.objects.filter(task="mark_attempt").count(), Result.objects.count()) == (1, 1)


@pytest.mark.django_db(transaction=True)
def test_students_who_start_at_once_get_different_tickets_and_one_each():
    world = World()
    assessment = world.assessment
    at_once(
        *[
            lambda student=student: sitting.start(assessment, student)
            for student in world.students * 2
        ]
    )
    assert sorted(Attempt.objects.values_list("ticket__number", flat=True)) == [1, 2, 3]


@pytest.mark.django_db(transaction=True)
def test_closing_one_attempt_while_adding_time_for_all_does_not_deadlock():
    world = World()
    first, last = world.start(0).now_stored, world.start(1).now_stored
    for _ in range(8):
        at_once(
            lambda: proctoring.close_attempt(last, world.owner),
            lambda: proctoring.add_time_for_all(world.assessment, 1, world.owner),
        )
        proctoring.add_time(last, 1, world.owner)
    assert sitting.attempts().get(pk=first.pk).deadline == first.deadline + timedelta(minutes=8)


def test_the_timer_runs_to_the_close_if_that_comes_first(clock, world):
    session = world.start(assessment=world.opened(duration=60, closes_at=NOON))
    assert (
        session.client.get(url("attempts:attempt", session.attempt)).context["seconds_left"]
        == 20 * 60
    )


def test_the_server_closes_an_abandoned_attempt_and_marks_its_last_answer(clock, world):
    session = world.start(assessment=world.opened(duration=10))
    clock.shift(timedelta(minutes=10, seconds=-10))
    session.save({"3-W": "1"})
    sitting.close_expired()
    assert session.now_stored.submitted_at is None
    clock.shift(timedelta(seconds=16))
    assert session.save({"3-n": "6"}).status_code == 409
    sitting.close_expired()
    world.work()
    assert (session.result.earned, session.now_stored.submitted_at) == (
        1.5,
        NOON - timedelta(minutes=10),
    )


def test_nobody_starts_outside_the_window_except_in_their_own(clock, world):
    assessment = world.opened(opens_at=NOON, closes_at=NOON + timedelta(hours=1))
    assert world.start(0, assessment).attempt is None
    own = {
        "extra_minutes": 15,
        "extra_attempts": 0,
        "opens_at": "2026-10-21T11:00",
        "closes_at": "2026-10-21T11:50",
    }
    world.teacher.post(url("attempts:allowances", assessment, world.students[1]), own)
    assert world.start(1, assessment).now_stored.deadline == NOON + timedelta(minutes=5)
    clock.shift(timedelta(minutes=80))
    assert world.start(0, assessment).attempt is None


def test_seven_days_more_is_the_same_hour_across_the_clock_change(clock, world):
    assessment = world.opened(closes_at=NOON + timedelta(hours=6))
    world.teacher.post(url("assessments:extend", assessment), {"days": 7})
    assert "28 October 2026, 18:00" in text_of(
        world.teacher.get(url("assessments:overview", assessment))
    )
    assert (assessment.log.first().before, assessment.log.first().after) == (
        "2026-10-21 18:00",
        "2026-10-28 18:00",
    )


def test_the_instructor_adds_time_closes_and_reopens_and_it_is_logged(clock, world):
    assessment = world.opened(duration=10)
    session, other = world.start(0, assessment), world.start(1, assessment)
    world.teacher.post(
        url("attempts:add_time", session.attempt), {"minutes": 7, "reason": "power cut"}
    )
    world.teacher.post(url("attempts:add_time_for_all", assessment), {"minutes": 3})
    assert [one.save({}).json()["seconds_left"] for one in (session, other)] == [20 * 60, 13 * 60]

    world.teacher.post(url("attempts:close", session.attempt))
    world.work()
    assert session.save({"3-W": "1"}).status_code == 409
    clock.shift(timedelta(hours=1))
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    assert session.save({"3-W": "1"}).json()["seconds_left"] == 300
    session.submit()
    assert session.result.earned == 1.5
    logged = [
        (entry.what.en, entry.author)
        for entry in reversed(assessment.log.filter(student=world.students[0]))
    ]
    assert logged == [
        ("Time added", "owner"),
        ("Time added", "owner"),
        ("Attempt closed", "owner"),
        ("Attempt reopened", "owner"),
        ("Total", ""),
    ]


def test_closing_the_exam_submits_those_still_writing(world):
    session = world.start()
    assert "still writing: 1" in text_of(
        world.teacher.get(url("attempts:close_exam", world.assessment))
    )
    world.teacher.post(url("attempts:close_exam", world.assessment))
    assert session.now_stored.submitted_at
    assert world.start(1).attempt is None


def test_the_board_shows_progress_and_silence(clock, world):
    world.start().save({"3-W": "1", "3-n": "6", "3-p_4": ""})
    clock.shift(timedelta(minutes=2))
    rows = {
        str(row["student"]): row
        for row in world.teacher.get(url("attempts:board", world.assessment)).context["rows"]
    }
    assert list(rows) == ["Андрієнко", "Єрко", "Яценко"]
    assert (
        rows["Єрко"]["attempt"].answered,
        rows["Єрко"]["minutes_left"],
        rows["Єрко"]["is_silent"],
    ) == (2, 118, True)


def test_a_retake_has_a_new_ticket_and_the_best_attempt_counts(world):
    first, _second, _third = (world.sat(number) for number in range(3))
    assert world.start().attempt == first.attempt
    world.teacher.post(
        url("attempts:allowances", world.assessment, world.students[0]),
        {"extra_minutes": 0, "extra_attempts": 1},
    )
    assert "ticket is being made" in text_of(
        first.client.post(url("attempts:start", world.assessment))
    )
    world.work()
    retake = world.start()
    retake.submit()
    assert retake.attempt.ticket.number == 4
    row = world.teacher.get(url("grading:results", world.assessment)).context["rows"][1]
    assert (len(row.sittings), row.best.result.total) == (2, 90)


@pytest.mark.parametrize("spoken", ["uk", "en"])
def test_the_students_language_stays_when_the_clock_starts(world, spoken):
    assessment, client = world.opened(language="ru"), world.entered(world.students[0])
    headers = {"Accept-Language": spoken}
    page = client.post(url("attempts:start", assessment), follow=True, headers=headers)
    assert (page.resolver_match.url_name, page["Content-Language"]) == ("attempt", spoken)
