"""The dynamic model of a linkage or a gear train: its reduced inertia and reduced moment."""

from collections.abc import Iterator
from decimal import Decimal

from problems.families import syllabus
from problems.families.family import Family, Plate
from problems.families.reduction import figures, linkage, train
from problems.families.reduction.given import Given
from problems.families.reduction.model import TITLE
from problems.families.reduction.sampling import sample
from problems.sheet.model import Sheet
from problems.text import _


def solve(given: Given, points: Decimal) -> Sheet:
    if given.train:
        return train.solve(given.train, given.omega_1, points)
    return linkage.solve(given, points)


def draw(given: Given) -> Iterator[Plate]:
    if given.train:
        yield figures.train_plate(given.train)
        sheet = solve(given, Decimal(100))
        drives = float(sheet.key["M_red"])
    else:
        solution = linkage.Solution(given)
        yield from figures.linkage_plates(given, solution)
        drives = solution.reduced_moment
    yield figures.dynamic_model(given.omega_1, drives)


FAMILY = Family(
    "reduction",
    1,
    TITLE,
    Decimal(25),
    Given,
    sample,
    solve,
    draw,
    summary=_("Find a linkage's or a gear train's kinetic energy, reduced inertia and moment."),
    topic=syllabus.DYNAMIC_MODEL,
)
