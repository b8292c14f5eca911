"""The flywheel that keeps a machine's speed within limits, from its moment diagram."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.flywheel.figures import draw
from problems.families.flywheel.given import Given
from problems.families.flywheel.sampling import sample
from problems.families.flywheel.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "flywheel",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("From a moment diagram, find the swing of the excess work and size the flywheel."),
    topic=syllabus.UNEVEN_RUNNING,
)
