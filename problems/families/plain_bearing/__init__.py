"""A journal bearing in boundary friction or on an oil film."""

from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family
from problems.families.plain_bearing.figures import draw
from problems.families.plain_bearing.given import Given
from problems.families.plain_bearing.sampling import sample
from problems.families.plain_bearing.solution import TITLE, solve
from problems.text import _

FAMILY = Family(
    "plain-bearing",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Check or size a journal bearing in boundary friction, or find its oil film."),
    topic=syllabus.LUBRICATION,
)
