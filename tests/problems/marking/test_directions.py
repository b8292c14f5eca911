"""The angle of a vector, which is right modulo 360°."""

import cmath
import math
from decimal import Decimal

import pytest

from problems.marking.ranges import marked_ranges
from problems.sheet.formula import degrees, direction
from problems.sheet.model import Sheet
from problems.sheet.units import DEGREE, NEWTON
from problems.sheet.worked import numbers_of, working
from problems.sheet.writer import Ask, SheetWriter
from problems.text import join
from tests.guide import verdicts

ASK = Ask(join(["angle"]), 1)


def sheet_of(x, y):
    writer = SheetWriter()
    across, up = writer.given("x", "x", NEWTON, x), writer.given("y", "y", NEWTON, y)
    angle = writer.computed("alpha", "α", DEGREE, direction(across, up), ASK, wraps=True)
    writer.computed("beta", "β", DEGREE, angle + degrees(180), ASK, wraps=True)
    return Sheet(join([]), join([]), writer.finish(Decimal(10)))


@pytest.mark.parametrize("vector", [3 + 4j, -3 + 4j, -3 - 4j, 3 - 4j, 5, -5, 5j, -5j])
def test_a_direction_is_found_in_every_quadrant_and_on_the_axes(vector):
    expected = math.degrees(cmath.phase(vector)) % 360
    assert sheet_of(vector.real, vector.imag).key["alpha"] == pytest.approx(expected)


def test_its_working_is_written_for_its_own_quadrant():
    numbers = numbers_of(sheet_of(-3, 4))
    spoken = working(numbers["alpha"], numbers, "en").spoken
    assert spoken == "α = arctan (y / x) + 180° = arctan (4 / (−3)) + 180° = 126.9°"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        *dict.fromkeys(["359.4", "-0.6", "0.3", "719.5"], "correct").items(),
        *dict.fromkeys(["1", "358"], "slip").items(),
        *dict.fromkeys(["2", "179.4", "35.94"], "wrong").items(),
    ],
)
def test_it_is_right_within_a_degree_either_side_of_a_whole_turn(typed, verdict):
    assert verdicts(sheet_of(100, -1), alpha=typed) == [verdict]


def test_later_steps_follow_from_any_wrong_direction():
    assert verdicts(sheet_of(100, 2), alpha="200", beta="20") == ["wrong", "follow_through"]


def test_moodle_accepts_a_turn_more_or_less():
    sheet = sheet_of(0, -1)
    ranges = marked_ranges(sheet, sheet.steps[0])
    right = [(middle, width) for middle, width, mark in ranges if mark.is_right]
    assert right == [(270, 1), (-90, 1), (630, 1)]
