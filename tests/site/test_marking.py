import json
from decimal import Decimal

import pytest
from msgspec import to_builtins
from msgspec.structs import replace

from problems.families.family import Settings
from problems.marking.rules import Rules
from problems.sheet.model import Agreement, Freedom, Sheet
from problems.tickets import Blueprint, ProblemSlot, TheorySlot
from tests.guide import solved, typed_key
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.models import Variant
from tmm_grader.grading import keys


def tenfold(session, *prefixes):
    return {
        name: str(10 * float(text))
        for name, text in session.key.items()
        if name.startswith(prefixes) and text[0].isdigit()
    }


def rules_data(world, **changes):
    return initial_data(
        world.teacher.get(url("grading:rules", world.assessment)).context["form"], **changes
    )


def test_a_grade_is_provisional_until_the_theory_is_marked(world):
    session = world.sat()
    assert (session.result.total, session.result.is_final) == (90, False)
    session.review(
        {
            "points-1-answer": "7,5",
            "deduct-unexplained": "3",
            "comment-unexplained": "Name the symbols.",
        }
    )
    assert (session.result.total, session.result.band.ects, session.result.is_final) == (
        95,
        "A",
        True,
    )


def test_74_and_a_half_is_75_and_c_everywhere(world):
    session = world.sat()
    session.review({"points-1-answer": "0", "deduct-presentation": "15", "deduct-reasoning": "0.5"})
    world.teacher.post(url("grading:release", world.assessment))
    page = text_of(session.client.get(url("grading:result", session.attempt)))
    assert ('id="total">75<' in page, 'id="ects">C<' in page) == (True, True)
    assert "<strong>75</strong>" in text_of(
        world.teacher.get(url("grading:results", world.assessment))
    )
    assert ',75,"C",4,"good"' in text_of(
        world.teacher.get(url("printing:spreadsheet", world.assessment, "csv"))
    )


def test_automatic_and_manual_deductions_share_a_cap(world):
    session = world.start()
    session.save(session.key | tenfold(session, "3-a_w"))
    session.submit()
    assert (session.result.earned, session.result.deducted) == (90, 4)
    session.review({"deduct-arithmetic": "9"})
    assert (session.result.deducted, session.result.total) == (10, 80)


def test_an_override_needs_a_reason_is_logged_and_can_be_taken_back(world):
    session = world.sat(W="5", M="", drives="", conclusion="")
    before = session.result.earned
    assert "Give a reason" in text_of(session.review({"points-3-W": "1"}))
    assert "less than or equal to 1.5" in text_of(
        session.review({"points-3-W": "2", "reason-3-W": "x"})
    )
    session.review({"points-3-W": "1", "reason-3-W": "Right in the photo"})
    assert session.result.earned == before + 1
    entry = world.assessment.log.get(reason="Right in the photo")
    assert (entry.author, entry.student, entry.before, entry.after) == (
        "owner",
        world.students[0],
        "0",
        "1",
    )
    session.review({"points-3-W": ""})
    assert session.result.earned == before


def test_a_magnitude_that_the_instructor_accepts_lets_its_direction_count(world):
    session = world.start()
    omega = next(
        step
        for step in session.attempt.ticket.variants.get(position=2).sheet.steps
        if "omega" in step.key
    )
    session.save(session.key | {f"2-{omega.key}": "12 rad/sek"})
    session.submit()
    session.review(
        {f"points-2-{omega.key}": omega.points, f"reason-2-{omega.key}": "Only the unit"}
    )
    assert session.result.earned == 90


def test_two_markers_cannot_overwrite_each_other_unknowingly(world):
    session, second = world.sat(), world.signed_in(world.colleague)
    address = url("grading:mark", session.attempt)
    stale = initial_data(second.get(address).context["form"], **{"points-1-answer": "3"})
    session.review({"points-1-answer": "8", "reason-1-answer": "A full answer"})
    warned = second.post(address, stale)
    assert "changed while you had it open" in text_of(warned)
    assert "A full answer" in text_of(warned)
    assert session.result.total == 98
    second.post(address, initial_data(warned.context["form"]))
    assert session.result.total == 93


def test_a_mark_lapses_if_the_answer_changes_after_reopening(world):
    session = world.sat()
    session.review({"points-1-answer": "8"})
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    for sequence, text in enumerate(("Links and pairs.x", "Links and pairs."), 1):
        session.save({"1-answer": text}, f"1:tab:{sequence}")
    session.submit()
    assert session.result.total == 98
    world.teacher.post(url("attempts:add_time", session.attempt), {"minutes": 5})
    session.save({"1-answer": "Something else."}, "3")
    session.submit()
    assert (session.result.total, session.result.is_final) == (90, False)


def test_the_queue_hides_names_offers_old_comments_and_goes_on_to_the_next(world):
    first, second = world.sat(0), world.sat(1)
    world.teacher.post(url("grading:toggle_names", world.assessment))
    saved = first.review(
        {
            "points-1-answer": "5",
            "deduct-no_scheme": "2",
            "comment-no_scheme": "No plan drawn",
            "next": "",
        }
    )
    assert saved.url == url("grading:mark", second.attempt)
    pages = text_of(world.teacher.get(saved.url)) + text_of(
        world.teacher.get(url("grading:queue", world.assessment))
    )
    assert '<option value="No plan drawn">' in pages
    assert not any(str(student) in pages for student in world.students)


def test_with_concept_questions_the_grade_is_final_and_shown_on_submission(world):
    slots = Blueprint(TheorySlot(kind="concepts")).slots
    assessment = world.opened(slots=slots, results_shown="submission")
    session = world.sat(assessment=assessment, concept_1="")
    assert (session.result.total, session.result.is_final) == (98, True)
    assert 'id="total">98<' in text_of(
        session.client.get(url("attempts:attempt", session.attempt), follow=True)
    )


def test_results_can_show_when_the_exam_closes(world):
    assessment = world.opened(results_shown="close")
    session = world.sat(assessment=assessment)
    assert session.client.get(url("grading:result", session.attempt)).status_code == 404
    own = {"extra_minutes": 0, "extra_attempts": 0, "closes_at": "2099-01-01T00:00"}
    world.teacher.post(url("attempts:allowances", assessment, world.students[1]), own)
    world.teacher.post(url("attempts:close_exam", assessment))
    assert session.client.get(url("grading:result", session.attempt)).status_code == 404
    world.teacher.post(
        url("attempts:allowances", assessment, world.students[1]), own | {"closes_at": ""}
    )
    assert session.client.get(url("grading:result", session.attempt)).status_code == 200


def test_an_appeal_reaches_the_queue_and_its_reply_the_student(world):
    session = world.sat(p_4="17")
    session.review({"points-1-answer": "10"})
    world.teacher.post(url("grading:release", world.assessment))
    address = url("grading:appeal", session.attempt, "3-p_4")
    session.client.post(address, {"text": "<b>It is in my photo</b>"})
    assert "already appealed" in text_of(
        session.client.post(address, {"text": "Again"}, follow=True)
    )
    assert world.teacher.get(url("grading:queue", world.assessment)).context["rows"][0].needs_marker
    assert "&lt;b&gt;It is in my photo" in text_of(
        world.teacher.get(url("grading:mark", session.attempt))
    )
    session.review(
        {"reply-3-p_4": "So it is.", "points-3-p_4": "1", "reason-3-p_4": "Appeal upheld"}
    )
    assert "So it is." in text_of(session.client.get(url("grading:result", session.attempt)))
    assert (
        not world.teacher.get(url("grading:queue", world.assessment))
        .context["rows"][0]
        .needs_marker
    )


def test_a_changed_tolerance_is_previewed_applied_once_and_logged(world):
    session, untouched = world.start(0), world.sat(1)
    name = next(name for name in session.key if "a_w" in name)
    typed = f"{1.04 * float(session.key[name]):.3f}".replace(".", ",")
    session.save(session.key | {name: typed, "1-answer": "Text"})
    session.submit()
    session.review({"points-1-answer": "6", "deduct-reasoning": "2"})
    data, address = (
        rules_data(world, computed="4,5", reason="Rounding"),
        url("grading:rules", world.assessment),
    )

    (change,) = world.teacher.post(address, data).context["changes"]
    assert (change.before.attempt_id, change.before.total, change.after.total) == (
        session.attempt.pk,
        90,
        94,
    )
    assert session.result.total == 90

    world.teacher.post(address, data | {"apply": ""})
    assert "rules have changed" in text_of(world.teacher.post(address, data | {"apply": ""}))
    world.work()
    assert (session.result.total, untouched.result.total, session.saved[name]) == (94, 90, typed)
    assert [(e.before, e.after) for e in world.assessment.log.filter(reason="Rounding")] == [
        ("1.0%", "4.5%")
    ]
    assert (world.assessment.log.first().before, world.assessment.log.first().after) == (
        "90 A",
        "94 A",
    )


def test_a_corrected_key_shows_who_gains_and_who_loses(world):
    right, lucky = world.sat(0), world.start(1)
    lucky.save(lucky.key | {"3-p_4": "99"})
    lucky.submit()
    for session in (right, lucky):  # as if an earlier version had computed this step wrongly
        variant = session.attempt.ticket.variants.get(position=3)
        lines = tuple(
            replace(line, value=99.0, formula=None) if getattr(line, "key", "") == "p_4" else line
            for line in variant.sheet.lines
        )
        Variant.objects.filter(pk=variant.pk).update(
            issued_sheet=replace(variant.sheet, lines=lines).to_json()
        )
    world.teacher.post(url("grading:check", world.assessment))
    world.work()
    issued = dict(Variant.objects.values_list("pk", "issued_sheet"))

    data, address = rules_data(world, solve_again="on"), url("grading:rules", world.assessment)
    changes = world.teacher.post(address, data).context["changes"]
    assert [(change.before.attempt_id, change.gain) for change in changes] == [
        (lucky.attempt.pk, -1),
        (right.attempt.pk, 1),
    ]
    world.teacher.post(address, data | {"apply": ""})
    world.work()
    assert (right.result.total, lucky.result.total) == (90, 89)
    assert dict(Variant.objects.values_list("pk", "issued_sheet")) == issued


@pytest.mark.parametrize(
    "damage",
    [
        {"also": ((7.0, 1.0),)},
        {"agreement": Agreement("v_B", 0.5)},
        {"freedom": Freedom(whole=True)},
        {"signed": True},
        {"mistakes": ()},
    ],
    ids=lambda damage: next(iter(damage)),
)
def test_correcting_the_keys_compares_every_part_of_a_step(world, damage):
    assert keys.corrections(world.assessment).sheets == {}
    variant = Variant.objects.filter(family="velocity-plan").first()
    right, step = variant.sheet, variant.sheet.steps[1]
    lines = tuple(replace(line, **damage) if line is step else line for line in right.lines)
    Variant.objects.filter(pk=variant.pk).update(issued_sheet=replace(right, lines=lines).to_json())
    (corrected,) = keys.corrections(world.assessment).sheets.values()
    assert Sheet.from_json(corrected.to_json()) == right


def test_a_plans_deduction_is_cancelled_by_a_tick_and_a_smaller_one_typed(world):
    slot = ProblemSlot("velocity-plan", Decimal(100), Settings(extras=("board",)))
    session = world.start(0, world.opened(slots=[slot]))
    session.save(session.key | {"1-velocity_plan": ""})
    session.submit()
    tick = '<input type="checkbox" name="points-1-velocity_plan" value="0"'
    page = world.teacher.get(url("grading:mark", session.attempt))
    assert f"{tick}>" in text_of(page)
    assert page.context["panes"][0].points == session.result.points == 90

    cancelled = {"points-1-velocity_plan": "0", "reason-1-velocity_plan": "It is on paper"}
    session.review(cancelled | {"deduct-reasoning": "2"})
    assert session.result.points == 98
    assert f"{tick} checked>" in text_of(world.teacher.get(url("grading:mark", session.attempt)))


def test_correcting_the_keys_mends_a_plan_and_keeps_the_issued_points(world):
    slot = ProblemSlot("velocity-plan", Decimal(100), Settings(extras=("board",)))
    assessment = world.opened(slots=[slot])
    variant = Variant.objects.filter(ticket__assessment=assessment).first()
    plan, first, second = variant.sheet.steps[:3]
    damaged = {
        plan.key: replace(plan, targets=plan.targets[:-1]),
        first.key: replace(first, points=first.points + 1),
        second.key: replace(second, points=second.points - 1),
    }
    lines = tuple(damaged.get(getattr(line, "key", ""), line) for line in variant.sheet.lines)
    issued = replace(variant.sheet, lines=lines)
    Variant.objects.filter(pk=variant.pk).update(issued_sheet=issued.to_json())
    (corrected,) = keys.corrections(assessment).sheets.values()
    assert len(corrected.steps[0].targets) == len(plan.targets)
    assert [step.points for step in corrected.steps] == [step.points for step in issued.steps]


def test_an_exam_marked_by_the_first_edition_keeps_its_grades_until_it_is_regraded(world):
    assessment = world.opened(rules_json=to_builtins(Rules(edition=1)))
    session = world.start(0, assessment)
    pairs = json.loads(session.attempt.ticket.variants.get(position=4).given)["pairs"]
    other = ["planar" if pair != "planar" else "screw" for pair in pairs]
    copied = typed_key(solved("manipulator", {"pairs": other}))
    session.save({f"4-{key}": text for key, text in copied.items()})
    session.submit()
    before = session.result.total
    session.review({"comment-unexplained": "Seen."})
    assert session.result.total == before

    address = url("grading:rules", assessment)
    data = initial_data(world.teacher.get(address).context["form"], latest_edition="on")
    (change,) = world.teacher.post(address, data).context["changes"]
    assert (change.gain < -3, session.result.total) == (True, before)
    world.teacher.post(address, data | {"apply": ""})
    world.work()
    assert session.result.total == before + change.gain
    assert "do not fit this variant" in text_of(
        world.teacher.get(url("grading:mark", session.attempt))
    )
    assert "latest_edition" not in world.teacher.get(address).context["form"].fields


def test_a_voided_task_a_new_item_and_a_new_scale(world):
    session = world.start()
    session.save(tenfold(session, "3-a_w"))
    session.submit()
    data = rules_data(
        world,
        voided=[3],
        new_item="Late",
        new_cap="5",
        apply="",
        **{"from-E": 33, "cap-presentation": ""},
    )
    world.teacher.post(url("grading:rules", world.assessment), data)
    world.work()
    assert (session.result.total, session.result.band.ects) == (35, "E")
    session.review({"deduct-own_0": "7"})
    assert session.result.deducted == Decimal(5)
    removal = rules_data(world, apply="", **{"cap-own_0": ""})
    assert "cannot be removed" in text_of(
        world.teacher.post(url("grading:rules", world.assessment), removal)
    )


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"from-B": 95}, "more points than the one below"),
        ({"new_item": "Late"}, "both a name and a cap"),
        ({"drawn": "many"}, "Enter a number"),
    ],
)
def test_bad_rules_are_refused(world, changes, cause):
    assert cause in text_of(
        world.teacher.post(url("grading:rules", world.assessment), rules_data(world, **changes))
    )


def paper_answers(world, ticket, student, **changes):
    form = world.teacher.get(url("grading:paper", ticket)).context["form"]
    return initial_data(form, student=student.pk, **changes)


def test_paper_answers_are_marked_by_the_same_rules(world):
    online = world.sat(v_B="0", n="9")
    ticket = world.opened(on_paper=True).tickets.first()  # the same seed, and so the same ticket
    address, typed = (
        url("grading:paper", ticket),
        {name: text for name, text in online.saved.items() if name != "1-answer"},
    )
    typed["4-pair_A"] = 1 + [o.key for o in ticket.variants.last().sheet.steps[0].options].index(
        typed["4-pair_A"]
    )

    assert "no number" in text_of(
        world.teacher.post(
            address, paper_answers(world, ticket, world.students[1], **typed | {"3-W": "l"})
        )
    )
    stale = paper_answers(world, ticket, world.students[1], **typed)
    world.teacher.post(address, stale)
    ticket.refresh_from_db()
    assert (ticket.attempt.result.total, ticket.attempt.result.is_final) == (
        online.result.total,
        False,
    )
    assert "has changed since" in text_of(world.teacher.post(address, stale))

    world.teacher.post(
        address, paper_answers(world, ticket, world.students[2], **{"1-answer": "9"})
    )
    ticket.refresh_from_db()
    assert (ticket.attempt.seat.student, ticket.attempt.result.total) == (
        world.students[2],
        online.result.total + 9,
    )
    assert world.start(0, ticket.assessment).attempt is None

    second = ticket.assessment.tickets.last()
    data = paper_answers(world, second, world.students[2], **{"3-W": "—"})
    assert "already has another ticket" in text_of(
        world.teacher.post(url("grading:paper", second), data)
    )
    world.teacher.post(url("grading:delete_paper", ticket))
    assert world.teacher.post(url("grading:paper", second), data).status_code == 302
    assert ticket.assessment.log.filter(what_json__en="Paper answers deleted").count() == 1
