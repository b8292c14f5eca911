from decimal import Decimal

import pytest

from problems.marking.grades import grade
from problems.marking.rubric import DEFAULT_RUBRIC, Deduction, after_deductions


@pytest.mark.parametrize(
    ("points", "total", "ects", "five"),
    [
        ("100", 100, "A", 5), ("89.5", 90, "A", 5), ("89.49", 89, "B", 4), ("81", 81, "B", 4),
        ("80.4", 80, "C", 4), ("74.5", 75, "C", 4), ("74.45", 74, "D", 3), ("65", 65, "D", 3),
        ("64", 64, "E", 3), ("54.5", 55, "E", 3), ("54", 54, "FX", 2), ("30", 30, "FX", 2),
        ("29", 29, "F", 2), ("0", 0, "F", 2),
    ],
)  # fmt: skip
def test_the_total_is_rounded_half_up_once(points, total, ects, five):
    found = grade(Decimal(points))
    assert (found.total, found.band.ects, found.band.five_point) == (total, ects, five)


@pytest.mark.parametrize(
    ("earned", "booked", "left"),
    [
        (80, [("arithmetic", 4), ("arithmetic", 9)], 70),
        (80, [("arithmetic", 12), ("presentation", 20), ("reasoning", 1)], 54),
        (100, [(item.key, 99) for item in DEFAULT_RUBRIC], 30),
        (6, [("no_scheme", 10)], 0),
    ],
)
def test_each_item_is_capped_and_a_ticket_stops_at_zero(earned, booked, left):
    deductions = [Deduction(item, Decimal(points)) for item, points in booked]
    assert after_deductions(Decimal(earned), DEFAULT_RUBRIC, deductions) == left
