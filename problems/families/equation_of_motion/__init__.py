"""Run-up and braking of a drive, by the energy and the differential equations of motion."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.equation_of_motion.figures import draw
from problems.families.equation_of_motion.given import Given
from problems.families.equation_of_motion.sampling import sample
from problems.families.equation_of_motion.solution import TITLE, solve
from problems.families.family import Family
from problems.text import _

FAMILY = Family(
    "equation-of-motion",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Reduce a drive to one shaft, and find how it runs up or brakes."),
    topic=syllabus.EQUATION_OF_MOTION,
)
