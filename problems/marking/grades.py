"""From points to a grade."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from msgspec import Struct

from problems.text import Text, _


class Band(Struct, frozen=True):
    lowest: int
    ects: str
    five_point: int
    words: Text


Scale = tuple[Band, ...]

FAIL = 2  # on the five-point scale
ECTS_SCALE: Scale = (
    Band(90, "A", 5, _("excellent")),
    Band(81, "B", 4, _("good")),
    Band(75, "C", 4, _("good")),
    Band(65, "D", 3, _("satisfactory")),
    Band(55, "E", 3, _("satisfactory")),
    Band(30, "FX", 2, _("unsatisfactory")),
    Band(0, "F", 2, _("unsatisfactory")),
)


@dataclass(frozen=True)
class Grade:
    total: int
    band: Band


def grade(points: Decimal, scale: Scale = ECTS_SCALE) -> Grade:
    """The one place where a total is rounded."""
    total = int(points.quantize(Decimal(1), ROUND_HALF_UP))
    return Grade(total, next(band for band in scale if total >= band.lowest))
