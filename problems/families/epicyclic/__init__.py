"""Speeds and torques of planetary trains and differentials, by Willis's formula."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.epicyclic.figures import draw
from problems.families.epicyclic.given import Given
from problems.families.epicyclic.sampling import sample
from problems.families.epicyclic.solution import TITLE, solve
from problems.families.family import Family
from problems.text import _

FAMILY = Family(
    "epicyclic",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find the speeds and torques of a planetary train or a differential."),
    topic=syllabus.WILLIS_FORMULA,
)
