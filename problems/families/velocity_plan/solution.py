"""Solving a linkage as the textbook does: lengths, scale, the plan, then its readings."""

from decimal import Decimal

import numpy as np

from problems.families.velocity_plan import statement
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.kits.planar.board import Board
from problems.kits.planar.notation import (
    index,
    on_plan,
    written,
)
from problems.kits.planar.plan import (
    CRANK_PIN_MM,
    Spot,
    construct,
)
from problems.kits.planar.ruler import Ruler, segment, span
from problems.kits.planar.velocity_writer import Asking, VelocityWriter
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK
from problems.sheet.answers import with_unit
from problems.sheet.drafting import widened
from problems.sheet.formula import Ref
from problems.sheet.model import Sheet
from problems.sheet.units import (
    LENGTH_SCALE,
    METRE,
    MILLIMETRE,
    RADIAN_PER_SECOND,
    VELOCITY_SCALE,
)
from problems.sheet.writer import SheetWriter
from problems.text import Text, _, equals, symbol

TITLE = _("Velocity plan of a planar linkage")

_DRAFTS = 2000


def solve(given: Given, points: Decimal) -> Sheet:
    return Solution(given).sheet(points)


class Solution:
    """It is the plan's `Lengths`: they are measured on the scheme, unless the machine is real."""

    def __init__(self, given: Given) -> None:
        self._given = given
        self._linkage = drawn_linkage(given)
        self._plan = construct(self._linkage)
        self._motion = move(self._linkage, given.omega_1)
        self._places = self._plan.places(self._motion)
        self._writer = SheetWriter()
        self._stated: list[Text] = []
        self._asked_links = [
            link
            for link in self._linkage.links
            if link in self._plan.turning
            and link != CRANK
            and (given.ask_omegas is None or link in given.ask_omegas)
        ]
        asking = Asking(
            crank_pin=3, relative=2, omega=3, direction=1, all_final=True, unasked=given.unasked
        )
        self._velocities = VelocityWriter(self._writer, self, self._linkage, self._plan, asking)
        self.ruler = Ruler(self._linkage, self._plan)
        if given.board:
            speeds = {
                spot: spot.motion_in(self._motion).velocity * given.mu_l
                for spot in self._plan.spots
            }
            self._writer.construction(Board(self._linkage, self._plan, "v", speeds).step())
        self._write_lengths()
        self._write_crank()
        self._write_plan()
        if self._asked_links:
            self._velocities.write_omegas(self._asked_links, self._motion)

    def sheet(self, points: Decimal) -> Sheet:
        speeds = [*map(index, self._plan.spots), *self._velocities.asked_relative]
        sheet = Sheet(
            TITLE,
            statement.statement(self._given, self._plan, speeds, self._asked_links),
            self._writer.finish(points),
            (*statement.data(self._given), *self._stated),
            dimensions=statement.dimensions(self._linkage, self._plan),
        )
        if self._given.real:
            return widened(sheet, self.ruler.drafts(_DRAFTS, np.random.default_rng(0)))
        return sheet

    def _write_lengths(self) -> None:
        writer = self._writer
        writer.given("omega_1", "ω_1", RADIAN_PER_SECOND, abs(self._given.omega_1))
        writer.given("mu_l", "μ_l", LENGTH_SCALE, self._given.mu_l)
        if not self._given.real or any(
            end.link for arm in statement.arms(self._plan) for end in arm
        ):
            writer.heading(_("True lengths"))
            writer.remark(_("Measure each link on the scheme and multiply by the length scale."))
        for ends in statement.arms(self._plan):
            self.length(*ends)

    def _write_crank(self) -> None:
        writer, pivot, pin = self._writer, self._plan.pivot, self._plan.pin
        writer.heading(_("The crank"))
        speed = self._velocities.write_crank_pin(Ref("omega_1"))
        writer.remark(
            _(
                "This velocity is perpendicular to %(crank)s and points the way the crank turns. "
                "Draw it from the pole $p$ as a segment of %(length)s mm, which sets the plan's "
                "scale.",
                crank=symbol(written(pivot.name) + written(pin.name)),
                length=CRANK_PIN_MM,
            ),
            finds=on_plan(pin),
        )
        name = f"({self._velocities.image(pivot, pin)})"
        drawn = writer.given("crank_pin_mm", name, MILLIMETRE, CRANK_PIN_MM)
        writer.computed("mu_v", "μ_v", VELOCITY_SCALE, speed / drawn)

    def _write_plan(self) -> None:
        self._writer.heading(_("Velocities"))
        self._velocities.explain_the_equations()
        for step in self._plan.moves:
            is_last = step is self._plan.moves[-1]
            self._velocities.write_point(step, 5 if is_last else 3)

    def drawn_length(self, one: Spot, other: Spot) -> Ref:
        key = f"drawn {one.point} {other.point}"
        if key not in self._writer:
            self.ruler.on_scheme[key] = (one, other)
            name = f"({written(one.point)}{written(other.point)})"
            self._writer.measured(key, name, MILLIMETRE, float(span(self._linkage, one, other)))
        return Ref(key)

    def length(self, one: Spot, other: Spot) -> Ref:
        key = f"length {one.point} {other.point}"
        if key not in self._writer:
            name = f"l_{{{index(Spot(one.point), Spot(other.point))}}}"
            if self._given.real and not (one.link or other.link):
                metres = round(float(span(self._linkage, one, other)) * self._given.mu_l, 6)
                self._stated.append(equals(name, with_unit(metres, METRE.key)))
                self._writer.given(key, name, METRE, metres)
            else:
                self._writer.computed(key, name, METRE, self.drawn_length(one, other) * Ref("mu_l"))
        return Ref(key)

    def segment(self, one: Spot, other: Spot) -> Ref:
        start = "pole" if one.fixed else f"{one.point}.{one.link}"
        key = f"segment {start} {other.point}.{other.link}"
        if key not in self._writer:
            self.ruler.on_plan[key] = (one, other)
            length = float(segment(self._places, one, other))
            name = f"({self._velocities.image(one, other)})"
            self._writer.measured(key, name, MILLIMETRE, length, resolution=1)
        return Ref(key)
