"""The stiffness of a bar, a shaft, a beam or a geared drive, and the size that is stiff enough."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.stiffness.figures import draw
from problems.families.stiffness.given import Given
from problems.families.stiffness.sampling import sample
from problems.families.stiffness.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "stiffness",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "Find the stiffness of a bar, a shaft or a drive, and the size that is stiff enough."
    ),
    topic=syllabus.STIFFNESS,
)
