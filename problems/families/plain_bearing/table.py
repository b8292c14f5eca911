"""The table of a bearing's film, as the data prints it and as the solution reads it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from problems.families.plain_bearing.given import Given
from problems.mechanics import oil_film
from problems.mechanics.oil_film import ECCENTRICITIES
from problems.sheet.formula import Constant, Formula, Pieces, Ref, Tabulated
from problems.sheet.rounding import rounding_error
from problems.sheet.units import NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _, join, symbol

_SEPARATOR = ";\N{NO-BREAK SPACE}"


class FilmTable(NamedTuple):
    loads: tuple[float, ...]
    frictions: tuple[float, ...]

    @classmethod
    def of(cls, given: Given) -> "FilmTable":
        return cls(
            oil_film.row(oil_film.LOAD_NUMBERS, given.length_ratio),
            oil_film.row(oil_film.FRICTION_NUMBERS, given.length_ratio),
        )

    def text(self, *, with_friction: bool) -> Text:
        columns = {"χ": ECCENTRICITIES, "C_F": self.loads}
        if with_friction:
            columns["C_T"] = self.frictions
        entries = (
            join(["(", join(entry, _SEPARATOR), ")"], "")
            for entry in zip(*columns.values(), strict=True)
        )
        return _(
            "table of (%(names)s) for this bearing: %(entries)s",
            names=join(map(symbol, columns), _SEPARATOR),
            entries=join(entries),
        )

    def write_eccentricity(self, writer: DataWriter, load_number: Ref) -> Ref:
        formula = _interpolated(writer, load_number, self.loads, ECCENTRICITIES)
        hint = _("Interpolate between the two entries of the table.")
        return writer.find(
            "chi",
            "χ",
            NUMBER,
            formula,
            _("Relative eccentricity"),
            mistakes={
                Tabulated(load_number, self.loads, ECCENTRICITIES, "before"): hint,
                Tabulated(load_number, self.loads, ECCENTRICITIES, "after"): hint,
            },
            other_ways=[Tabulated(load_number, self.loads, ECCENTRICITIES)],
        )

    def write_load_number(
        self, writer: DataWriter, key: str, name: str, eccentricity: Ref, label: Text
    ) -> Ref:
        formula = _interpolated(writer, eccentricity, ECCENTRICITIES, self.loads)
        hint = _("Interpolate between the two entries of the table.")
        return writer.find(
            key,
            name,
            NUMBER,
            formula,
            label,
            mistakes={
                Tabulated(eccentricity, ECCENTRICITIES, self.loads, "before"): hint,
                Tabulated(eccentricity, ECCENTRICITIES, self.loads, "after"): hint,
            },
            other_ways=[Tabulated(eccentricity, ECCENTRICITIES, self.loads)],
            least_tolerance=rounding_error(writer, formula, eccentricity),
        )

    def write_friction_number(self, writer: DataWriter, eccentricity: Ref) -> Ref:
        formula = _interpolated(writer, eccentricity, ECCENTRICITIES, self.frictions)
        return writer.computed("C_T", "C_T", NUMBER, formula)


def _interpolated(
    writer: DataWriter, number: Ref, known: Sequence[float], wanted: Sequence[float]
) -> Formula:
    """Written out for each pair of entries, so that the solution shows the two that it uses."""
    if not known[0] - 1e-9 <= writer.value(number) <= known[-1] + 1e-9:
        raise Refusal(
            _("The relative eccentricity falls outside the table, which is for 0.3–0.95.")
        )
    pieces = tuple(
        Constant(low) + (Constant(high) - low) * (number - start) / (Constant(end) - start)
        for (start, end), (low, high) in zip(pairwise(known), pairwise(wanted), strict=True)
    )
    return Pieces(number, tuple(known[1:-1]), pieces)
