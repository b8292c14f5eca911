from dataclasses import replace
from decimal import Decimal
from itertools import cycle

import pytest

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.text import Refusal
from problems.tickets import Blueprint, Dealer, ProblemSlot, TheorySlot, first_choices
from tmm_grader.cli.tickets import dealt_on_all_cores


def deal(blueprint, seed, count):
    dealer = Dealer(blueprint, seed)
    return [dealer.deal(number) for number in range(1, count + 1)]


def test_the_same_seed_deals_the_same_tickets():
    assert deal(Blueprint(), 3, 3) == deal(Blueprint(), 3, 3) != deal(Blueprint(), 4, 3)


def test_dealing_on_several_cores_gives_the_same_tickets():
    easy = Blueprint(None, (ProblemSlot("manipulator", Decimal(25), Settings("easy")),))
    one_by_one = deal(easy, 1, 80)
    assert any(ticket != first_choices(easy, 1, k) for k, ticket in enumerate(one_by_one, 1))
    assert list(dealt_on_all_cores(Dealer(easy, 1), 80)) == one_by_one


def test_the_default_ticket_is_the_guides():
    (ticket,) = deal(Blueprint(), 3, 1)
    assert [(problem.family, problem.sheet.max_points) for problem in ticket] == [
        ("theory", 10), ("velocity-plan", 30), ("gear-train", 35), ("manipulator", 25),
    ]  # fmt: skip


def test_each_level_has_its_own_amount_of_work():
    steps = []
    for level in LEVELS:
        slots = tuple(
            ProblemSlot(name, Decimal(30), Settings(level))
            for name in (slot.family for slot in Blueprint().problems)
        )
        counts = {
            sum(len(p.sheet.steps) for p in ticket)
            for ticket in deal(Blueprint(None, slots), 1, 20)
        }
        assert max(counts) - min(counts) <= 1
        steps.append(min(counts))
    assert steps[0] < steps[1] < steps[2]


def test_theory_comes_from_the_chosen_sections():
    tickets = deal(Blueprint(TheorySlot(sections=("automata",)), ()), 1, 5)
    assert sorted(ticket[0].given["questions"][0] for ticket in tickets) == [
        f"automata-{k}" for k in range(1, 6)
    ]


def test_thirty_tickets_from_settings_that_allow_twenty_four_are_refused(monkeypatch):
    family = FAMILIES["manipulator"]
    few = [
        family.read(ticket[0].given)
        for ticket in deal(Blueprint(None, Blueprint().problems[2:]), 1, 24)
    ]
    monkeypatch.setitem(FAMILIES, "manipulator", replace(family, sample=lambda *_: cycle(few)))
    dealer = Dealer(Blueprint(None, Blueprint().problems[2:]), 1)
    assert len({str(dealer.deal(number)[0].given) for number in range(1, 25)}) == 24
    with pytest.raises(Refusal, match="run out of different variants"):
        dealer.deal(25)


def test_an_exam_takes_every_chain_and_lettering_before_it_repeats_one():
    givens = [ticket[0].given for ticket in deal(Blueprint(None, Blueprint().problems[:1]), 31, 18)]
    letters = ["".join(given["points"])[:3] for given in givens]

    def chain(given):
        number = {name: place for place, name in enumerate(given["points"])}
        links = [[number[name] for name in points] for points in given["links"].values()]
        return str((links, [(slide["block"], slide["guide"]) for slide in given.get("slides", ())]))

    chains = [chain(given) for given in givens]
    assert len(set(letters[:11])) == 11
    assert len(set(chains[:9])) == 9
    assert chains[:9] == chains[9:]
    for first, again in zip(givens[:9], givens[9:], strict=True):
        assert list(first["points"]) != list(again["points"])
        assert first.get("ask_omegas") != again.get("ask_omegas") or "ask_omegas" not in first


def test_a_ticket_has_its_tasks_in_any_order_and_repeats_differ():
    gears, theory = ProblemSlot("gear-train", Decimal("2.5")), TheorySlot(Decimal(1))
    tickets = deal(Blueprint(None, (gears, theory, gears, theory)), 1, 4)
    for ticket in tickets:
        assert [one.family for one in ticket] == ["gear-train", "theory"] * 2
        assert [one.sheet.max_points for one in ticket] == [Decimal("2.5"), 1] * 2
    assert len({str(one.given) for ticket in tickets for one in ticket}) == 16


def test_a_ticket_never_asks_a_question_twice():
    theory = TheorySlot(sections=("automata",))
    for ticket in deal(Blueprint(None, (theory,) * 3), 1, 12):
        assert len({one.given["questions"][0] for one in ticket}) == 3
    with pytest.raises(Refusal, match="too few questions"):
        deal(Blueprint(None, (theory,) * 30), 1, 1)
