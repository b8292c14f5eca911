"""Counterweights that balance a linkage statically, found by substitute masses."""

from problems.families import syllabus
from problems.families.family import Family
from problems.families.linkage_balancing.figures import draw
from problems.families.linkage_balancing.given import Given
from problems.families.linkage_balancing.solution import POINTS, TITLE, sample, solve
from problems.text import _

FAMILY = Family(
    "linkage-balancing",
    1,
    TITLE,
    POINTS,
    Given,
    sample,
    solve,
    draw,
    summary=_("Replace the links by point masses, and find the counterweights that balance them."),
    topic=syllabus.LINKAGE_BALANCING,
)
