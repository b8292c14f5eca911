"""The acceleration plan with what an exam needs: follow-through, and the mistakes of the plan."""

import numpy as np

from problems.kits.planar.acceleration_writer import (
    NOT_SQUARED,
    AccelerationLengths,
    AccelerationWriter,
    found_name,
    known_name,
)
from problems.kits.planar.accelerations import AccelerationPlan, constructed, is_built_line_by_line
from problems.kits.planar.notation import Name, index, written
from problems.kits.planar.plan import Leg, Meeting, Move, Plan, Similar, Spot
from problems.mechanics.linkage import Linkage
from problems.mechanics.vectors import Vector
from problems.sheet.formula import Formula, Ref, Resultant
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.writer import Ask, SheetWriter
from problems.text import Text, _, symbol

# A product of two drawn values has the errors of both.
_PRODUCT_SHARE = 2 * DEFAULT_TOLERANCES.drawn

_NO_NORMAL = _("A normal acceleration is left out of the plan.")
_NORMAL_REVERSED = _("A normal acceleration is reversed: it points to the centre of turning.")
_NO_CORIOLIS = _("The Coriolis acceleration is left out of the plan.")
_CORIOLIS_REVERSED = _("The Coriolis acceleration is laid off the wrong way.")
_SPEED_FOR_OMEGA = _("The two formulas are mixed up: $a^n = ω^2·l$, or $a^n = v^2/l$.")


class ExamWriter(AccelerationWriter):
    """The plan is linear in what is laid off on it, so a student's own values can be carried on."""

    epsilon_weight = 2.0
    direction_weight = 1.0

    def __init__(
        self,
        writer: SheetWriter,
        lengths: AccelerationLengths,
        linkage: Linkage,
        plan: Plan,
        exact: AccelerationPlan,
    ) -> None:
        super().__init__(writer, lengths, linkage, plan)
        self._sources = [self.key(plan.pin), *(self.known_key(*leg) for leg in self.knees)]
        # For each place, an array of what one unit of each source adds to it.
        self._shares: AccelerationPlan | None = None
        if is_built_line_by_line(plan):
            vectors = [exact.places[plan.pin], *(exact.known_part(*leg) for leg in self.knees)]
            pin, *known = np.diag(np.exp(1j * np.angle(vectors)))
            self._shares = constructed(
                linkage, plan, pin, dict(zip(self.knees, known, strict=True))
            )

    def write_normal(self, spot: Spot, leg: Leg, omega: Ref, length: Ref, ask: Ask) -> Ref:
        self.writer.remark(
            _(
                "The normal part is known from the velocities. It points along the link from "
                "%(point)s to %(base)s.",
                point=symbol(written(spot.point)),
                base=symbol(written(leg.base.point)),
            )
        )
        formula = omega**2 * length
        return self.writer.computed(
            self.known_key(spot, leg),
            str(known_name(spot, leg)),
            self.unit,
            formula,
            ask,
            mistakes={omega * length: NOT_SQUARED, omega**2 / length: _SPEED_FOR_OMEGA},
            least_tolerance=_PRODUCT_SHARE * self.writer.value(formula),
        )

    def write_coriolis(
        self, spot: Spot, leg: Leg, omega: Ref, sliding: Ref, least: float = 0
    ) -> Ref:
        least = _PRODUCT_SHARE * self.writer.value(2 * omega * sliding)
        return super().write_coriolis(spot, leg, omega, sliding, least)

    def read_point(self, step: Move, ask: Ask) -> None:
        spot = step.spot
        legs = step.legs if isinstance(step, Meeting) else ()
        if legs:
            self.writer.remark(
                _(
                    "Lay the known vectors off one after another, and draw the lines of the "
                    "others through their ends. Measure %(segment)s.",
                    segment=symbol(self.image(self.plan.pivot, spot)),
                )
            )
        grows_with = []
        if isinstance(step, Similar) and any(known.fixed for known in step.known):
            grows_with = [Ref(self.key(known)) for known in step.known if not known.fixed]
        ways, mistakes = self._from_sources(
            self._shares.places[spot] if self._shares else None, spot
        )
        segment, name = self.lengths.segment(self.plan.pivot, spot), Name("a", index(spot))
        self.write_reading(self.key(spot), name, segment, ask, grows_with, mistakes, ways)
        for leg in legs:
            if leg.slide and (spot, leg) in self.knees:
                self._write_sliding(spot, leg)

    def read_found_part(self, key: str, spot: Spot, leg: Leg, segment: Ref, ask: Ask) -> Ref:
        self.writer.remark(
            _(
                "This part starts at %(knee)s on the plan, not at the pole.",
                knee=symbol(written(self.knees[spot, leg])),
            )
        )
        shares = self._shares.found_part(spot, leg) if self._shares else None
        ways, mistakes = self._from_sources(shares, spot)
        mistakes[Ref(self.key(spot))] = _("This is the point's whole acceleration, not its part.")
        return self.write_reading(key, found_name(spot, leg), segment, ask, [], mistakes, ways)

    def _write_sliding(self, spot: Spot, leg: Leg) -> None:
        segment = self.segment_from_knee(f"a along {self.knees[spot, leg]}", spot, leg)
        ask = Ask(_("Acceleration of sliding along the guide"), 1)
        self.read_found_part(f"a_{spot.name}{leg.base.name}_r", spot, leg, segment, ask)

    def _from_sources(
        self, shares: Vector | None, spot: Spot
    ) -> tuple[list[Formula], dict[Formula, Text]]:
        """A vector's length from the student's own values, and with a known part misplaced."""
        if shares is None:
            return [], {}
        parts = np.broadcast_to(shares, len(self._sources))

        def length(changed: str = "", factor: float = 1) -> Resultant:
            terms = []
            for key, part in zip(self._sources, parts, strict=True):
                vector = complex(part * factor if key == changed else part)
                if abs(vector) > 1e-12 and key in self.writer:
                    terms.append((key, vector.real, vector.imag))
            return Resultant(tuple(terms))

        mistakes: dict[Formula, Text] = {}
        for owner, leg in self.knees:
            if owner == spot:
                key = self.known_key(spot, leg)
                mistakes[length(key, 0)] = _NO_CORIOLIS if leg.slide else _NO_NORMAL
                mistakes[length(key, -1)] = _CORIOLIS_REVERSED if leg.slide else _NORMAL_REVERSED
        return [length()], mistakes
