"""A sheet about a linkage that is drawn to scale: its lengths, and its velocity plan."""

from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from problems.kits.planar import statement
from problems.kits.planar.board import Board
from problems.kits.planar.given import Given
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
from problems.mechanics.linkage import CRANK, Linkage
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

_DRAFTS = 2000


class DrawnSolution:
    """It is the plan's `Lengths`: they are measured on the scheme, unless the machine is real.

    The linkage is in millimetres of the scheme.
    """

    def __init__(self, given: Given, linkage: Linkage, asking: Asking) -> None:
        self.given, self.linkage = given, linkage
        self.plan = construct(linkage)
        self.motion = move(linkage, given.omega_1)
        self.places = self.plan.places(self.motion)
        self.writer = SheetWriter()
        self.velocities = VelocityWriter(self.writer, self, linkage, self.plan, asking)
        self.ruler = Ruler(linkage, self.plan)
        self._stated: list[Text] = []

    @property
    def asked_links(self) -> list[str]:
        """Those whose turning belongs to the answer."""
        wanted = self.given.ask_omegas
        return [
            link
            for link in self.linkage.links
            if link in self.plan.turning and link != CRANK and (wanted is None or link in wanted)
        ]

    def finish(self, title: Text, task: Text, points: Decimal, data: Sequence[Text] = ()) -> Sheet:
        sheet = Sheet(
            title,
            task,
            self.writer.finish(points),
            (*statement.data(self.given), *self._stated, *data),
            dimensions=statement.dimensions(self.linkage, self.plan),
        )
        if self.given.real:
            return widened(sheet, self.ruler.drafts(_DRAFTS, np.random.default_rng(0)))
        return sheet

    def write_board(self) -> None:
        if self.given.board:
            speeds = {
                spot: spot.motion_in(self.motion).velocity * self.given.mu_l
                for spot in self.plan.spots
            }
            self.writer.construction(Board(self.linkage, self.plan, "v", speeds).step())

    def write_lengths(self) -> None:
        writer = self.writer
        writer.given("omega_1", "ω_1", RADIAN_PER_SECOND, abs(self.given.omega_1))
        writer.given("mu_l", "μ_l", LENGTH_SCALE, self.given.mu_l)
        if not self.given.real or any(end.link for arm in statement.arms(self.plan) for end in arm):
            writer.heading(_("True lengths"))
            writer.remark(_("Measure each link on the scheme and multiply by the length scale."))
        for ends in statement.arms(self.plan):
            self.length(*ends)

    def write_crank(self) -> None:
        writer, pivot, pin = self.writer, self.plan.pivot, self.plan.pin
        writer.heading(_("The crank"))
        speed = self.velocities.write_crank_pin(Ref("omega_1"))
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
        name = f"({self.velocities.image(pivot, pin)})"
        drawn = writer.given("crank_pin_mm", name, MILLIMETRE, CRANK_PIN_MM)
        writer.computed("mu_v", "μ_v", VELOCITY_SCALE, speed / drawn)

    def drawn_length(self, one: Spot, other: Spot) -> Ref:
        key = f"drawn {one.point} {other.point}"
        if key not in self.writer:
            self.ruler.on_scheme[key] = (one, other)
            name = f"({written(one.point)}{written(other.point)})"
            self.writer.measured(key, name, MILLIMETRE, float(span(self.linkage, one, other)))
        return Ref(key)

    def length(self, one: Spot, other: Spot) -> Ref:
        key = f"length {one.point} {other.point}"
        if key not in self.writer:
            name = f"l_{{{index(Spot(one.point), Spot(other.point))}}}"
            if self.given.real and not (one.link or other.link):
                metres = round(float(span(self.linkage, one, other)) * self.given.mu_l, 6)
                self._stated.append(equals(name, with_unit(metres, METRE.key)))
                self.writer.given(key, name, METRE, metres)
            else:
                self.writer.computed(key, name, METRE, self.drawn_length(one, other) * Ref("mu_l"))
        return Ref(key)

    def segment(self, one: Spot, other: Spot) -> Ref:
        start = "pole" if one.fixed else f"{one.point}.{one.link}"
        key = f"segment {start} {other.point}.{other.link}"
        if key not in self.writer:
            self.ruler.on_plan[key] = (one, other)
            length = float(segment(self.places, one, other))
            name = f"({self.velocities.image(one, other)})"
            self.writer.measured(key, name, MILLIMETRE, length, resolution=1)
        return Ref(key)
