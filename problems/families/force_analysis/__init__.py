"""The forces on one Assur group and the balancing force, with the kinematics given."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.force_analysis.figures import draw
from problems.families.force_analysis.given import Given
from problems.families.force_analysis.sampling import sample
from problems.families.force_analysis.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "force-analysis",
    1,
    TITLE,
    Decimal(30),
    Given,
    sample,
    solve,
    draw,
    summary=_(
        "Find one group's inertia loads and reactions, and the balancing force by the lever."
    ),
    topic=syllabus.FORCE_ANALYSIS,
)
