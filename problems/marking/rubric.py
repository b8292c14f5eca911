"""The deduction rubric: what may be taken from a ticket's points, and how much at most."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from msgspec import Struct

from problems.text import Text, _

NO_SCHEME = "no_scheme"
SCHEME_ERRORS = "scheme_errors"
ARITHMETIC = "arithmetic"


@dataclass(frozen=True)
class Deduction:
    item: str
    points: Decimal


class RubricItem(Struct, frozen=True):
    key: str
    title: Text
    cap: Decimal


@dataclass(frozen=True)
class Charge:
    """All that is booked to one item of the rubric on one ticket."""

    item: RubricItem
    booked: Decimal

    @property
    def points(self) -> Decimal:
        return min(self.booked, self.item.cap)


Rubric = tuple[RubricItem, ...]

DEFAULT_RUBRIC: Rubric = (
    RubricItem(NO_SCHEME, _("No working scheme"), Decimal(10)),
    RubricItem(SCHEME_ERRORS, _("Errors in schemes and drawings"), Decimal(10)),
    RubricItem("reasoning", _("Illogical or inconsistent reasoning"), Decimal(10)),
    RubricItem("unexplained", _("Formulas left unexplained"), Decimal(15)),
    RubricItem(ARITHMETIC, _("Arithmetic errors"), Decimal(10)),
    RubricItem("presentation", _("Poor presentation"), Decimal(15)),
)


def charges(rubric: Rubric, deductions: Iterable[Deduction]) -> list[Charge]:
    booked = {item.key: Decimal(0) for item in rubric}
    for deduction in deductions:
        if deduction.item in booked:  # an instructor may have removed the item
            booked[deduction.item] += deduction.points
    return [Charge(item, booked[item.key]) for item in rubric]


def after_deductions(earned: Decimal, rubric: Rubric, deductions: Iterable[Deduction]) -> Decimal:
    return max(Decimal(0), earned - sum(charge.points for charge in charges(rubric, deductions)))
