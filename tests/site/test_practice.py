import json
import re
from dataclasses import replace
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from problems.families import FAMILIES
from problems.families.family import Settings
from problems.sheet.hints import hints
from problems.sheet.worked import key_text
from tests.guide import typed_key
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.models import Ticket
from tmm_grader.attempts.models import Attempt
from tmm_grader.practice import admission
from tmm_grader.practice.models import Outcome, Round

HOME = url("practice:home")


@pytest.fixture
def student(world):
    return world.entered(world.students[0])


def begin(client, family="gear-train", level="easy", **more):
    response = client.post(HOME, {"family": family, "level": level, **more})
    return Round.objects.filter(pk__in=re.findall(r"rounds/(\d+)", response.url)).first()


def form_of(round_, **changes):
    texts = {
        f"{task.position}-{key}": changes.get(key, text)
        for task in round_.variants
        for key, text in typed_key(task.sheet).items()
    }
    return {f"answer-{k}": text for k, text in texts.items()} | {f"stamp-{k}": 0 for k in texts}


def advice(client, round_, **data):
    return client.post(url("practice:advice", round_), data).json()


def set_policy(world, **changes):
    address = url("practice:policy", world.course)
    form = world.teacher.get(address).context["form"]
    return world.teacher.post(address, initial_data(form, **changes), follow=True)


@pytest.mark.long
@pytest.mark.parametrize("family", FAMILIES)
def test_any_family_can_be_practised_and_played_back(student, family):
    round_ = begin(student, family)
    sheet = round_.variants[0].sheet
    assert all(hints(sheet, step, "uk") for step in sheet.steps)
    page = text_of(student.post(url("practice:round", round_), form_of(round_), follow=True))
    assert page.count('class="badge correct"') == len(sheet.steps)
    assert student.get(url("practice:solution", round_, 1)).status_code == 404
    played = student.post(url("practice:round", round_), {"finish": ""}, follow=True)
    assert len(played.context["lines"]) > 5


def test_only_a_checked_step_is_marked_and_its_first_try_counts(student):
    round_ = begin(student)
    told = advice(student, round_, **form_of(round_, W="7"), check="1-W")
    assert [name for name, said in told.items() if "badge" in said] == ["1-W"]
    assert "Wrong" in told["1-W"]
    assert "Correct" in advice(student, round_, **form_of(round_), check="1-W")["1-W"]
    assert list(Outcome.objects.values_list("key", "is_right")) == [("W", False)]


def test_hints_come_one_at_a_time_and_only_the_last_tells_the_answer(student):
    round_ = begin(student)
    step = next(one for one in round_.variants[0].sheet.steps if one.key.startswith("a_w"))
    answer, name, shown = key_text(step).plain().split()[0], f"1-{step.key}", []
    while 'name="hint"' in (said := advice(student, round_, hint=name)[name]):
        shown.append(said)
    assert [one.count("given") for one in (*shown, said)] == list(range(1, len(shown) + 2))
    assert [f"= {answer}" in one for one in (*shown, said)] == [False] * len(shown) + [True]
    assert Outcome.objects.get().is_right is False


def test_progress_offers_the_weak_skill_and_then_moves_on(world, student):
    first = student.get(HOME).context["offer"]
    assert (first.family, first.level) == ("velocity-plan", "easy")
    for wrong in ({"W": "7"}, {}, {}, {}):
        round_ = begin(student, level="normal")
        student.post(url("practice:round", round_), form_of(round_, **wrong))
        if wrong:
            offer = student.get(HOME).context["offer"]
            assert (offer.family, offer.level, offer.skill.title.en) == (
                "gear-train",
                "normal",
                "Mobility",
            )
            picture = world.teacher.get(url("practice:group", world.group)).context["picture"]
            assert [(one.title.en, weak) for one, _, weak in picture.skills[:1]] == [
                ("Mobility", 1)
            ]
    assert student.get(HOME).context["offer"] == first


def test_a_mock_exam_tells_nothing_until_its_time_is_up(student):
    mock = begin(student, mock="")
    address = url("practice:round", mock)
    page = text_of(student.post(address, form_of(mock, velocity_plan=""), follow=True))
    assert "badge" not in page
    assert student.post(url("practice:advice", mock), {"hint": "2-W"}).status_code == 404
    Attempt.objects.update(started_at=timezone.now() - timedelta(minutes=121))
    assert student.post(url("practice:save", mock), form_of(mock)).status_code == 409
    assert student.get(address).context["grade"].total == 90  # all right, but for the plan


def test_a_live_ticket_is_never_dealt(world, student, monkeypatch):
    assessment = world.assessment
    live = assessment.tickets.first().variants.get(family="manipulator")
    family = FAMILIES["manipulator"]
    given = family.read(json.loads(live.given))
    other = family.read(family.generate([1], Settings()).given)
    monkeypatch.setitem(
        FAMILIES, family.name, replace(family, sample=lambda *_: iter([given, other]))
    )
    assert begin(student, "manipulator").variants[0].sheet.key != live.sheet.key
    world.teacher.post(url("grading:release", assessment))
    assert begin(student, "manipulator").variants[0].sheet.key == live.sheet.key


def test_a_students_own_lengths_bring_no_reference_curves(student):
    round_ = begin(student, "four-bar-synthesis")
    own = form_of(round_, l_1="0.2", l_2="0.9", l_3="0.7")
    student.post(url("practice:round", round_), own | {"finish": ""})
    said = advice(student, round_, **own)["1-table"]
    assert "with a cross" in said
    assert max(map(len, re.findall(r' d="(.*?)"', said))) < 200


def test_practice_pauses_but_loses_no_answer(world, student):
    round_, classmate = begin(student), world.entered(world.students[1])
    world.start(0)
    assert (student.get(HOME).status_code, classmate.get(HOME).status_code) == (403, 200)
    assert student.post(url("practice:advice", round_)).status_code == 403
    assert student.post(url("practice:save", round_), form_of(round_)).json()["answers"]
    set_policy(world, state="exams")
    assert classmate.get(HOME).status_code == 403
    world.teacher.post(url("attempts:close_exam", world.assessment))
    assert classmate.get(HOME).status_code == 200
    set_policy(world, state="paused")
    assert "paused for an exam" in text_of(classmate.get(HOME))


def test_visitors_need_the_link_and_are_limited_by_address(world, visitor):
    link = set_policy(world, visitors=True, visitor_limit=2).context["link"]
    same_address, elsewhere = Client(), Client(REMOTE_ADDR="192.0.2.7")
    for one in (visitor, same_address, elsewhere):
        one.get(link)
    first, _second = begin(visitor, "manipulator"), begin(visitor, "manipulator")
    assert begin(same_address, "manipulator") is None
    assert begin(elsewhere, "manipulator")
    assert same_address.get(url("practice:round", first)).status_code == 404

    Attempt.objects.filter(round=first).update(started_at=timezone.now() - timedelta(days=8))
    admission.forget_visitors()
    assert (Round.objects.count(), Ticket.objects.count()) == (2, 2)
    world.teacher.post(url("practice:policy", world.course), {"state": "open", "visitor_limit": 2})
    assert (visitor.get(HOME).url, visitor.get(link).status_code) == ("/", 404)


def test_practice_holds_up_no_deletion_and_has_no_other_pages(world, student):
    attempt = begin(student).attempt
    student.post(url("practice:round", attempt.round), form_of(attempt.round))
    for name in ("attempts:attempt", "grading:result", "grading:checks"):
        assert student.get(url(name, attempt)).status_code == 404
    assert student.get(url("grading:solution", attempt, 1)).status_code == 404
    assert (
        world.teacher.get(url("assessments:overview", attempt.seat.assessment)).status_code == 404
    )
    world.teacher.post(url("courses:remove_student", world.students[0]))
    assert (world.group.students.count(), Ticket.objects.count()) == (2, 0)
