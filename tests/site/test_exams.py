from dataclasses import replace
from decimal import Decimal

import pytest

from problems.families import FAMILIES
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments import bank, tickets
from tmm_grader.assessments.models import Assessment, Variant


def settings_of(world, address, **changes):
    return initial_data(world.teacher.get(address).context["form"], **changes)


def create(world, **changes):
    address = url("assessments:new", world.course)
    response = world.teacher.post(
        address, settings_of(world, address, **{"spare_tickets": 0, **changes})
    )
    world.work()
    return response


def test_the_blueprint_decides_the_tickets(world):
    create(
        world,
        theory_points=20,
        theory_kind="concepts",
        theory_sections=["dynamics"],
        spare_tickets=1,
        **{
            "velocity-plan_points": 0,
            "gear-train_points": 55,
            "gear-train_extras": ["worm"],
            "manipulator_level": "hard",
        },
    )
    assessment = Assessment.objects.get()
    theory, gears, arm = assessment.tickets.first().variants.all()
    assert assessment.tickets.count() == 4
    assert [variant.sheet.max_points for variant in (theory, gears, arm)] == [20, 55, 25]
    assert (theory.given.count("dynamics-"), "worm" in gears.given, "pair_F" in arm.sheet.key) == (
        5,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"theory_points": 15}, "add up to 105"),
        ({"theory_points": "0,5", "manipulator_points": "34,5"}, "fewest points are 1"),
        ({"theory_sections": []}, "at least one section"),
        (
            {"opens_at": "2096-10-21T12:00", "closes_at": "2096-10-21T11:00"},
            "must open before it closes",
        ),
        ({"closes_at": "2026-10-25T03:30"}, "ambiguous"),
        ({"closes_at": "0001-01-01T00:00"}, "Check the year"),
        ({"closes_at": "2020-01-01T00:00"}, "already passed"),
        ({"duration": 0}, "greater than or equal to 1"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(world, changes, cause):
    assert cause in text_of(create(world, **changes))
    assert not Assessment.objects.exists()


def test_tickets_are_replaced_only_for_a_new_blueprint_and_never_once_given_out(world):
    address = url("assessments:edit", world.assessment)

    def givens():
        world.work()
        return list(Variant.objects.order_by("pk").values_list("given"))

    first = givens()
    world.teacher.post(address, settings_of(world, address, title="Renamed", duration=90))
    assert givens() == first
    assert [(e.before, e.after) for e in world.assessment.log.all()[:1]] == [("120", "90")]
    stale = settings_of(world, address, manipulator_level="hard")
    assert "Tick the box" in text_of(world.teacher.post(address, stale))
    stale["replace"] = "on"
    world.teacher.post(address, stale | {"manipulator_level": "easy"})
    second = givens()
    assert len(second) == len(first)
    assert second != first
    world.start()
    world.teacher.post(address, stale)
    assert givens() == second
    assert "cannot be deleted" in text_of(
        world.teacher.post(url("assessments:delete", world.assessment), follow=True)
    )
    assert "cannot be removed" in text_of(
        world.teacher.post(url("courses:remove_student", world.students[0]), follow=True)
    )


def test_a_copy_has_the_same_blueprint_and_rules_but_new_tickets(world):
    assessment = world.opened(duration=45)
    assessment.rules_json["tolerances"]["computed"], assessment.rules_json["voided"] = 0.02, [2]
    assessment.save()
    address = url("assessments:copy", assessment)
    world.teacher.post(address, settings_of(world, address))
    copy = Assessment.objects.last()
    assert (copy.blueprint, copy.duration, copy.rules.tolerances.computed, copy.rules.voided) == (
        assessment.blueprint,
        45,
        0.02,
        (),
    )
    assert (copy.seed != assessment.seed, copy.status) == (True, "draft")


def test_issued_tickets_outlive_a_change_of_the_generator(world, monkeypatch):
    session = world.start()

    def ticket():
        return text_of(
            world.teacher.get(url("assessments:ticket", session.attempt.ticket))
        ).partition("<main")[2]

    before = ticket()
    for name, family in FAMILIES.items():
        monkeypatch.setitem(FAMILIES, name, replace(family, sample=None, solve=None, draw=None))
    session.save(session.key)
    session.submit()
    assert (ticket(), session.result.total) == (before, 90)


def test_generation_goes_on_where_it_stopped_with_the_same_tickets(world):
    whole = list(
        Variant.objects.filter(ticket__assessment=world.assessment)
        .order_by("ticket__number", "position")
        .values_list("issued_sheet")
    )
    world.assessment.tickets.filter(number__gt=1).delete()
    reports = []
    for _ in range(2):
        tickets.generate(world.assessment.pk, lambda *report: reports.append(report))
    assert (
        list(Variant.objects.order_by("ticket__number", "position").values_list("issued_sheet"))
        == whole
    )
    assert reports == [(1, 3), (2, 3), (3, 3), (3, 3)]


def test_a_refusal_to_generate_is_shown_to_the_instructor(world):
    for item in bank.items(world.course).values():
        if item.section == "automata":
            bank.save(world.course, replace(item, is_used=False))
    create(world, theory_sections=["automata"])
    assert "have no questions" in text_of(
        world.teacher.get(url("assessments:overview", Assessment.objects.get()))
    )


def test_own_and_edited_questions_are_dealt_in_this_course_only(world):
    for number in range(2, 6):
        address = url("assessments:question", world.course, f"automata-{number}")
        data = settings_of(world, address)
        del data["is_used"]
        world.teacher.post(address, data)
    address = url("assessments:question", world.course, "automata-1")
    world.teacher.post(address, settings_of(world, address, text_en="Edited?"))
    own = {
        "section": "automata",
        "is_used": "on",
        "text_uk": "Що таке <робот> за $$5?",
        "lines_uk": "Машина.\n\nЗ $W > 0$.",
    }
    world.teacher.post(url("assessments:new_question", world.course), own)
    create(
        world,
        theory_points=100,
        theory_sections=["automata"],
        **{f"{name}_points": 0 for name in FAMILIES},
    )
    assert {variant.sheet.statement.html("en") for variant in Variant.objects.all()} == {
        "Edited?",
        "Що таке &lt;робот&gt; за $5?",
    }
    assert Variant.objects.first().sheet.max_points == Decimal(100)
    other = world.outsider.courses.create(title="Other")
    assert "Edited?" not in {item.question.text.en for item in bank.items(other).values()}


@pytest.mark.parametrize(
    ("query", "data", "cause"),
    [
        ("", {}, "at least one language"),
        ("", {"text_en": "Why?"}, "from 1 to 12 key points"),
        (
            "",
            {"text_en": "Why?", "lines_en": "a", "text_ru": "Почему?", "lines_ru": "а\nб"},
            "same number of lines",
        ),
        ("", {"text_en": "It costs $5", "lines_en": "a"}, "type it twice"),
        ("?concepts", {"text_en": "Which?", "lines_en": "a\na"}, "different options"),
    ],
)
def test_a_bad_question_is_refused_with_the_cause(world, query, data, cause):
    assert cause in text_of(
        world.teacher.post(
            url("assessments:new_question", world.course) + query, {"section": "structure", **data}
        )
    )
