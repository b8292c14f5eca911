"""Friction, efficiency and self-locking of a screw pair."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.screw.figures import draw
from problems.families.screw.given import Given
from problems.families.screw.sampling import sample
from problems.families.screw.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "screw",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a screw's moments and efficiency, and decide whether it locks itself."),
    topic=syllabus.EFFICIENCY,
)
