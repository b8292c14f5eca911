"""A manipulator's reach and working volume, and its service angle and coefficient."""

from problems.families import syllabus
from problems.families.family import Family
from problems.families.workspace.figures import draw
from problems.families.workspace.given import Given
from problems.families.workspace.sampling import sample
from problems.families.workspace.solution import POINTS, TITLE, solve
from problems.text import _

FAMILY = Family(
    "workspace",
    1,
    TITLE,
    POINTS,
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a manipulator's reach and working volume, and its service angle at a point."),
    topic=syllabus.WORKING_SPACE,
)
