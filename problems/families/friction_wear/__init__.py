"""Dry sliding friction in a guide, a journal, a pivot or a brake, and the life that wear allows."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.friction_wear.figures import draw
from problems.families.friction_wear.given import Given
from problems.families.friction_wear.sampling import sample
from problems.families.friction_wear.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "friction-wear",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find the friction in a guide, a journal, a pivot or a brake, and its wear life."),
    topic=syllabus.WEAR,
)
