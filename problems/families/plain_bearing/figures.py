"""The bearing; and for the solution, the oil wedge and the Hersey–Stribeck curve."""

from collections.abc import Iterator
from decimal import Decimal

from problems.families.family import Plate
from problems.families.plain_bearing.given import Given
from problems.families.plain_bearing.solution import solve
from problems.kits.journal_views import journal_scheme
from problems.kits.lubrication_diagrams import oil_wedge, stribeck_curve
from problems.text import _


def draw(given: Given) -> Iterator[Plate]:
    key = solve(given, Decimal(25)).key
    yield Plate(
        "scheme",
        journal_scheme("F", given.length_ratio, has_clearance=bool(given.film)),
        _("Design scheme"),
        _("A sliding pair with its load, its motion and the letters of its sizes."),
    )
    film_ratio = 0.0
    if given.film:
        film_ratio = float(key["h_min"]) / float(key["h_cr"])
        yield Plate(
            "wedge",
            oil_wedge(float(key["chi"])),
            _("The journal's position and the form of the oil pressure; the clearance is enlarged"),
            _("The journal is off centre, and the pressure peaks before the narrowest gap."),
            solution=True,
        )
    yield Plate(
        "stribeck",
        stribeck_curve(film_ratio),
        _(
            "The Hersey–Stribeck curve, not to scale: I, boundary friction; II, mixed; III, fluid; "
            "$A$, the working point"
        ),
        _("The coefficient of friction is level, then falls steeply, and then rises slowly."),
        solution=True,
    )
