"""The geometry and the quality of mesh of a pair of involute spur wheels with profile shift."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.involute_pair.figures import draw
from problems.families.involute_pair.given import Given
from problems.families.involute_pair.sampling import sample
from problems.families.involute_pair.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "involute-pair",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find the sizes of shifted spur wheels, their contact ratio and specific sliding."),
    topic=syllabus.INVOLUTE_GEARING,
)
