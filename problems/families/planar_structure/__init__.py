"""The mobility of a planar chain, and its division into Assur groups."""

from problems.families import syllabus
from problems.families.family import Family
from problems.families.planar_structure.figures import draw
from problems.families.planar_structure.given import Given
from problems.families.planar_structure.sampling import sample
from problems.families.planar_structure.solution import POINTS, TITLE, solve
from problems.text import _

FAMILY = Family(
    "planar-structure",
    1,
    TITLE,
    POINTS,
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a planar chain's mobility, divide it into Assur groups, and give its class."),
    topic=syllabus.PLANAR_STRUCTURE,
)
