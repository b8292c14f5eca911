"""Choosing the teeth of a planetary train. Any set that meets the conditions is right."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.planetary_synthesis.figures import draw
from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.sampling import sample
from problems.families.planetary_synthesis.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "planetary-synthesis",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    caveat=_(
        "Many sets of teeth are right, and the program accepts any of them. A question exported to "
        "Moodle accepts only the set of the worked solution."
    ),
    summary=_(
        "Choose a planetary train's teeth for its ratio, coaxiality, assembly and neighbours."
    ),
    topic=syllabus.PLANETARY_SYNTHESIS,
)
