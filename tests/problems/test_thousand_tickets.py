"""What must hold of every ticket that is issued, tried on the 1,000 of one exam."""

import math
import random
import re
import statistics
from collections import Counter, defaultdict
from xml.etree import ElementTree

import numpy as np
import pytest
from msgspec.structs import replace

from problems.families import FAMILIES
from problems.families.velocity_plan.given import drawn_linkage
from problems.marking.verdicts import mark_sheet, total
from problems.mechanics.kinematics import move
from problems.sheet.formula import evaluate
from problems.sheet.model import Choice
from problems.tickets import Blueprint, Dealer
from tests.guide import typed_key
from tmm_grader.cli.tickets import dealt_on_all_cores

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def tickets():
    return list(dealt_on_all_cores(Dealer(Blueprint(theory=None), seed=2015), 1000))


@pytest.fixture(scope="module")
def sheets(tickets):
    return [[problem.sheet for problem in ticket] for ticket in tickets]


def givens(tickets, position):
    return [FAMILIES[ticket[position].family].read(ticket[position].given) for ticket in tickets]


def score(ticket, answer):
    """`answer` gives the responses for a task, from its position and sheet."""
    marks = [mark_sheet(sheet, answer(position, sheet)) for position, sheet in enumerate(ticket)]
    return float(total([mark for sheet in marks for mark in sheet.values()]))


def assert_is_no_way_to_pass(scores):
    print(f"mean {statistics.mean(scores):.1f}, best {max(scores)}")
    assert statistics.mean(scores) < 30
    assert sum(points >= 55 for points in scores) <= 10


def test_the_key_scores_ninety_and_a_blank_nothing(sheets):
    assert {score(ticket, lambda _, sheet: typed_key(sheet)) for ticket in sheets} == {90}
    assert {score(ticket, lambda *_: {}) for ticket in sheets} == {0}


@pytest.mark.parametrize("text", ["0", "1"])
def test_one_digit_everywhere_scores_under_fifteen(sheets, text):
    best = max(
        score(ticket, lambda _, sheet: {step.key: text for step in sheet.steps})
        for ticket in sheets
    )
    print(f"best {best}")
    assert best < 15


def test_guessing_plausible_values_does_not_pass(sheets):
    """Each guess is the key of a step of the same kind on some other ticket."""
    rng, seen = random.Random(1), defaultdict(list)
    for sheet in (sheet for ticket in sheets for sheet in ticket):
        for step, text in zip(sheet.steps, typed_key(sheet).values(), strict=True):
            seen[sheet.title, step.skill or step.label].append(
                text if isinstance(step, Choice) else f"{step.value:.3g}"
            )

    def guess(_position, sheet):
        return {
            step.key: rng.choice(seen[sheet.title, step.skill or step.label])
            for step in sheet.steps
        }

    assert_is_no_way_to_pass([score(ticket, guess) for ticket in sheets])


@pytest.mark.parametrize("by", ["name", "place"])
def test_copying_a_neighbour_does_not_pass(sheets, by):
    def copied(neighbour):
        def answer(position, sheet):
            theirs = typed_key(neighbour[position])
            return (
                theirs
                if by == "name"
                else dict(zip(typed_key(sheet), theirs.values(), strict=False))
            )

        return answer

    assert_is_no_way_to_pass(
        [score(ticket, copied(sheets[k - 1])) for k, ticket in enumerate(sheets)]
    )


def test_one_error_carried_through_costs_only_its_step(sheets):
    rng = random.Random(2)
    for sheet in (sheet for ticket in sheets for sheet in ticket):
        erring, values = rng.choice(sheet.steps), {}
        for step in sheet.quantities:
            value = evaluate(step.formula, values) if step.formula else step.value
            if step is erring and isinstance(step, Choice):
                options = {"up": "down", "down": "up", "left": "right", "right": "left"}
                value = options.get(value) or rng.choice(
                    [o.key for o in step.options[-3:] if o.key != value]
                )
            elif step is erring:
                value = (
                    value + 1
                    if step.kind == "count"
                    else value * rng.choice([1.3, 10, 1 + 1.5 * step.tolerance / value])
                )
            values[step.key] = value
        marks = mark_sheet(sheet, {key: str(value) for key, value in values.items()})
        # A direction cannot count without its magnitude.
        its_own = {erring.key, f"{erring.key}_sense"}
        assert marks[erring.key].verdict != "correct"
        others = {key: marks[key].verdict for key in marks.keys() - its_own}
        assert set(others.values()) <= {"correct", "follow_through"}, (erring.key, values, others)


def test_all_take_the_same_work_and_no_two_are_alike(tickets, sheets):
    work = [sum(len(sheet.steps) for sheet in ticket) for ticket in sheets]
    assert max(work) - min(work) <= 1
    for position in range(3):
        assert len({str(ticket[position].given) for ticket in tickets}) == 1000
        # A manipulator's W and M are small whole numbers: its answer is also its pairs.
        finals = {
            tuple(s.value for s in ticket[position].steps if s.final or s.is_told)
            for ticket in sheets
        }
        assert len(finals) == 1000


def test_linkages_turn_right_round_and_their_plans_fit_a4(tickets, sheets):
    for given, ticket in zip(givens(tickets, 0), sheets, strict=True):
        linkage = drawn_linkage(given)
        assert move(linkage, 1.0, np.linspace(0, math.tau, 720)).transmission.min() > math.sin(
            math.radians(14)
        )
        assert move(linkage, 1.0).transmission > math.sin(math.radians(34.9))
        width, height = map(
            float,
            ElementTree.fromstring(ticket[0].solution_figures[0].svg).get("viewBox").split()[2:],
        )
        assert max(width, height) <= 186


def drafts_in_tolerance(given, sheet, rng, count=2000):
    """The design's careful drafter, with its own solver: one linear system a draft."""
    places = {
        name: complex(*at) / given.mu_l
        + 0.25 * np.sqrt(rng.random(count)) * np.exp(2j * np.pi * rng.random(count))
        for name, at in given.points.items()
    }
    pivot, pin = given.links["1"]
    column = {link: 3 * k for k, link in enumerate(given.links)}

    def velocity_of(link, at):
        row = np.zeros((count, 3 * len(column)), complex)
        row[:, column[link] : column[link] + 3] = np.stack(
            [at * 0 + 1, at * 0 + 1j, 1j * at], axis=1
        )
        return row

    def turn_of(link):
        return np.tile(np.eye(3 * len(column))[column[link] + 2], (count, 1))

    rows = [
        turn_of("1"),
        turn_of("0"),
        velocity_of("0", places[pivot]).real,
        velocity_of("0", places[pivot]).imag,
    ]
    for name, at in places.items():
        first, *others = (link for link, points in given.links.items() if name in points)
        for gap in (velocity_of(first, at) - velocity_of(other, at) for other in others):
            rows += [gap.real, gap.imag]
    for slide in given.slides:
        along = np.exp(1j * np.radians(slide.angle_deg + rng.uniform(-0.25, 0.25, count)))[:, None]
        gap = velocity_of(slide.block, places[pivot]) - velocity_of(slide.guide, places[pivot])
        rows += [(gap / along).imag, turn_of(slide.block) - turn_of(slide.guide)]
    twists = np.linalg.solve(np.stack(rows, axis=1), np.eye(len(rows))[0])

    def on_plan(spot):
        name, link = (
            spot[0],
            spot[1:] or next(k for k, points in given.links.items() if spot[0] in points),
        )
        return (
            60
            * (velocity_of(link, places[name]) * twists).sum(axis=1)
            / abs(places[pin] - places[pivot])
        )

    mu_v, passed = (
        abs(given.omega_1) * np.rint(abs(places[pin] - places[pivot])) * given.mu_l / 60,
        True,
    )
    speeds = {}
    for step in sheet.steps:
        if step.key.startswith("v_"):
            head, *tail = re.findall(r"[A-Z]\d?", step.key)
            speeds[step.key] = drafted = (
                np.rint(abs(on_plan(head) - sum(map(on_plan, tail)))) * mu_v
            )
        elif hasattr(step, "unit") and hasattr(step.formula, "left"):
            _word, one, other = step.formula.right.key.split()
            drafted = speeds[step.formula.left.key] / (
                np.rint(abs(places[one] - places[other])) * given.mu_l
            )
        else:
            continue
        assert step.tolerance <= 0.1 * step.value
        passed &= abs(drafted - step.value) <= step.tolerance
    return passed.mean()


def test_a_careful_drafter_gets_every_answer_in_tolerance(tickets, sheets):
    rng = np.random.default_rng(3)
    shares = [
        drafts_in_tolerance(given, ticket[0], rng)
        for given, ticket in zip(givens(tickets[:200], 0), sheets, strict=False)
    ]
    print(f"worst {min(shares):.4f}")
    assert min(shares) >= 0.99


def with_usual_letters(given):
    usual = dict(zip(given.points, "ABCDEFG", strict=False))
    return replace(
        given,
        points={usual[name]: place for name, place in given.points.items()},
        links={link: tuple(map(usual.get, points)) for link, points in given.links.items()},
    )


def test_linkages_are_varied(tickets):
    some = [with_usual_letters(given) for given in givens(tickets[:500], 0)]
    shapes = Counter(
        str((given.links, [(s.block, s.guide) for s in given.slides])) for given in some
    )
    guides = {
        "0": ("A", "D"),
        "1": ("A", "B"),
        "2": ("B", "C", "E"),
        "3": ("C", "D"),
        "4": ("E", "F"),
        "5": ("F",),
    }
    assert len(shapes) >= 8
    assert shapes[str((guides, [("5", "0")]))] > 20
    assert sum(any(slide.guide != "0" for slide in given.slides) for given in some) > 50
    assert 200 < sum(given.omega_1 > 0 for given in some) < 300
    assert (
        len({round(np.angle(complex(*given.points["B"]), deg=True) // 30) % 12 for given in some})
        == 12
    )


def test_gear_trains_could_be_built_and_are_varied(tickets, sheets):
    trains = givens(tickets, 1)
    for given, ticket in zip(trains, sheets, strict=True):
        assert min(given.teeth) >= 17
        assert given.module_mm in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10)
        assert 3 < ticket[1].key[f"u_1_{len(given.teeth)}"] <= 400
        for driver, driven, kind in given.meshes:
            assert 0.5 < given.z(driven) / given.z(driver) < 4
            assert kind != "internal" or given.z(driven) > 2 * given.z(driver)
    assert len({(given.shafts, given.meshes) for given in trains[:500]}) >= 100


def test_manipulators_reach_all_three_conclusions(sheets):
    conclusions = Counter(ticket[2].key["conclusion"] for ticket in sheets[:500])
    assert min(conclusions[name] for name in ("none", "obstacles", "high")) > 500 // 8
