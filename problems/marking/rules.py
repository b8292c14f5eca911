"""All that an instructor may change about marking without changing the tickets."""

from decimal import Decimal

from msgspec import Struct

from problems.marking.grades import ECTS_SCALE, Scale
from problems.marking.method import EDITIONS, LATEST_EDITION, Method
from problems.marking.rubric import DEFAULT_RUBRIC, Rubric
from problems.sheet.tolerances import DEFAULT_TOLERANCES, Tolerances


class Rules(Struct, frozen=True):
    tolerances: Tolerances = DEFAULT_TOLERANCES
    rubric: Rubric = DEFAULT_RUBRIC
    scale: Scale = ECTS_SCALE
    voided: tuple[int, ...] = ()  # positions on the ticket, from 1, that earn everybody full points
    edition: int = LATEST_EDITION
    halves_retried_options: bool = True  # where an item is checked more than once
    # By a written question's key. Those of any other question share its points equally.
    key_point_values: dict[str, tuple[Decimal, ...]] = {}

    @property
    def method(self) -> Method:
        return EDITIONS[self.edition]
