"""Ratios, speeds, directions, centre distances and mobility of a multistage gear train."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.gear_train.figures import draw
from problems.families.gear_train.given import Given
from problems.families.gear_train.sampling import EXTRAS, sample
from problems.families.gear_train.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "gear-train",
    1,
    TITLE,
    Decimal(35),
    Given,
    sample,
    solve,
    draw,
    EXTRAS,
    summary=_(
        "Find the ratios, speeds, directions of rotation and centre distances of a gear train."
    ),
    topic=syllabus.GEAR_TRAINS,
)
