"""The fatigue of a rod or a shaft at a shoulder: its safety factor, or its life."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.fatigue.figures import draw
from problems.families.fatigue.given import Given
from problems.families.fatigue.sampling import sample
from problems.families.fatigue.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "fatigue",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "From a cycle of loads, find a part's endurance limit and its safety factor or life."
    ),
    topic=syllabus.FATIGUE,
)
