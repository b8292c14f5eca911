"""Pairs, mobility and manoeuvrability of a manipulator's open spatial chain."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.manipulator.figures import draw
from problems.families.manipulator.given import Given, sample
from problems.families.manipulator.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "manipulator",
    2,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "Name a manipulator's pairs and their classes, and find its mobility and manoeuvrability."
    ),
    topic=syllabus.MANIPULATORS,
)
