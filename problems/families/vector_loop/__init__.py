"""Kinematics by the closed vector loop: the position function, its analogues, and true rates."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.vector_loop.figures import draw
from problems.families.vector_loop.given import Given
from problems.families.vector_loop.sampling import sample
from problems.families.vector_loop.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "vector-loop",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "From a closed vector loop find the position, its analogues, speed and acceleration."
    ),
    topic=syllabus.VECTOR_LOOPS,
)
