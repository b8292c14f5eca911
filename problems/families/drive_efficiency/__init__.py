"""Efficiency of mechanisms in series and in parallel, and the power that a drive needs."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.drive_efficiency.figures import draw
from problems.families.drive_efficiency.given import Given
from problems.families.drive_efficiency.sampling import sample
from problems.families.drive_efficiency.solution import TITLE, solve
from problems.families.family import Family
from problems.text import _

FAMILY = Family(
    "drive-efficiency",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Follow the power through a branching drive: efficiency, losses and torques."),
    topic=syllabus.EFFICIENCY,
)
