"""Accelerations of a planar linkage, found by drawing its velocity and acceleration plans."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.acceleration_plan.figures import draw
from problems.families.acceleration_plan.sampling import sample
from problems.families.acceleration_plan.solution import TITLE, solve
from problems.families.family import ON_THE_BOARD, Family
from problems.kits.planar.given import Given
from problems.text import _

FAMILY = Family(
    "acceleration-plan",
    1,
    TITLE,
    Decimal(30),
    Given,
    sample,
    solve,
    draw,
    (ON_THE_BOARD,),
    summary=_("Draw both plans of a linkage, and find the accelerations of its points and links."),
    topic=syllabus.ACCELERATION_PLANS,
)
