"""The cyclogram of an automatic machine: its cycle, its output and its camshaft."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.cyclogram.figures import draw
from problems.families.cyclogram.given import Given
from problems.families.cyclogram.sampling import sample
from problems.families.cyclogram.solution import TITLE, solve
from problems.families.family import Family
from problems.text import _

FAMILY = Family(
    "cyclogram",
    1,
    TITLE,
    Decimal(20),
    Given,
    sample,
    solve,
    draw,
    summary=_("Fit the strokes of several mechanisms into a cycle, and find the machine's output."),
    topic=syllabus.AUTOMATIC_CONTROL,
)
