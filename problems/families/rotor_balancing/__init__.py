"""Static and dynamic balancing of a rigid rotor with known unbalances."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.rotor_balancing.figures import draw
from problems.families.rotor_balancing.given import Given
from problems.families.rotor_balancing.sampling import sample
from problems.families.rotor_balancing.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "rotor-balancing",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find the corrections that balance a rotor in one or two planes, and their angles."),
    topic=syllabus.ROTOR_BALANCING,
)
