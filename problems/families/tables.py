"""Where givens come from: a guide's CSV table, numbered in its column `variant`, or chance."""

import csv
from functools import cache
from importlib.resources import files
from typing import Annotated

import numpy as np
from msgspec import Meta

from problems.text import Refusal, _, join

_SMALLEST = 1e-4

Row = dict[str, float]
Values = Annotated[dict[str, Annotated[float, Meta(ge=-1e6, le=1e6)]], Meta(max_length=40)]


@cache
def table(package: str, name: str) -> dict[int, Row]:
    lines = (files(package) / name).read_text(encoding="utf-8").splitlines()
    return {
        int(row.pop("variant")): {column: float(cell) for column, cell in row.items()}
        for row in csv.DictReader(lines)
    }


def row_of(rows: dict[int, Row], variant: int) -> Row:
    if variant not in rows:
        raise Refusal(
            _(
                "There is no variant %(variant)s. They run from 1 to %(last)s.",
                variant=variant,
                last=len(rows),
            )
        )
    return rows[variant]


def values_of(rows: dict[int, Row], variant: int | None, changes: Row) -> Row:
    """A printed variant with some of its values changed or, with no variant, all of them given."""
    columns = next(iter(rows.values())).keys()
    if unknown := changes.keys() - columns:
        raise Refusal(
            _(
                "“%(name)s” is not one of the values: %(names)s.",
                name=min(unknown)[:40],
                names=join(columns),
            )
        )
    values = (row_of(rows, variant) if variant is not None else {}) | changes
    if missing := [column for column in columns if column not in values]:
        raise Refusal(_("Give a variant, or these values too: %(names)s.", names=join(missing)))
    return {column: values[column] for column in columns}


def refuse_unless_positive(values: Row, *free: str) -> None:
    for name, value in values.items():
        if name not in free and value <= 0:
            raise Refusal(_("%(name)s must be positive.", name=name))
        if name not in free and not value >= _SMALLEST:
            raise Refusal(_("%(name)s must be at least %(least)s.", name=name, least=_SMALLEST))


def needed(value: float | None, name: str) -> float:
    """A given that only some of a family's mechanisms must have."""
    if value is None:
        raise Refusal(_("This mechanism needs the value %(name)s.", name=name))
    return value


def by_digit(digit: int, count: int) -> int:
    """The variant that a digit chooses: 0 stands for 10, and a short table starts again."""
    return ((digit or 10) - 1) % count + 1


def pick(rng: np.random.Generator, low: float, high: float, step: float = 1) -> float:
    """A round number from a range."""
    return round(float(low + step * int(rng.integers(round((high - low) / step) + 1))), 8)
