"""A machine on springs: its natural frequency, and how much vibration they pass on."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.vibration_isolation.figures import draw
from problems.families.vibration_isolation.given import Given
from problems.families.vibration_isolation.sampling import sample
from problems.families.vibration_isolation.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "vibration-isolation",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a mounted machine's natural frequency and the share of vibration passed on."),
    topic=syllabus.VIBRATION,
)
