"""The mobility, local mobilities and redundant constraints of a closed spatial chain."""

from problems.families import syllabus
from problems.families.family import Family
from problems.families.spatial_mobility.figures import draw
from problems.families.spatial_mobility.given import Given
from problems.families.spatial_mobility.sampling import sample
from problems.families.spatial_mobility.solution import POINTS, TITLE, solve
from problems.text import _

FAMILY = Family(
    "spatial-mobility",
    1,
    TITLE,
    POINTS,
    Given,
    sample,
    solve,
    draw,
    summary=_("Count a spatial mechanism's freedoms and redundant constraints, and remove them."),
    topic=syllabus.SPATIAL_MOBILITY,
)
