"""The dimensions of a linkage from its time ratio, its stroke and its allowed pressure angle."""

from problems.families import syllabus
from problems.families.family import Family
from problems.families.quick_return.figures import draw
from problems.families.quick_return.given import Given
from problems.families.quick_return.solution import POINTS, TITLE, sample, solve
from problems.text import _

FAMILY = Family(
    "quick-return",
    1,
    TITLE,
    POINTS,
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a linkage's dimensions from its time ratio, stroke and pressure angle."),
    topic=syllabus.LINKAGE_SYNTHESIS,
)
