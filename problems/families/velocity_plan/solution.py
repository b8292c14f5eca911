"""Solving a linkage as the textbook does: lengths, scale, the plan, then its readings."""

from decimal import Decimal

import numpy as np

from problems.families.velocity_plan import statement
from problems.families.velocity_plan.given import Given, drawn_linkage
from problems.families.velocity_plan.narration import narrate
from problems.kits.planar.board import Board
from problems.kits.planar.notation import (
    index,
    on_plan,
    written,
)
from problems.kits.planar.plan import (
    CRANK_PIN_MM,
    Carried,
    Leg,
    Meeting,
    Move,
    Similar,
    Spot,
    construct,
)
from problems.kits.planar.ruler import Ruler, segment, span
from problems.kits.planar.wording import (
    ABSOLUTE_FOR_RELATIVE,
    RADIUS_MISPLACED,
    relative_speed_label,
    speed_label,
)
from problems.mechanics.kinematics import move
from problems.mechanics.linkage import CRANK, Group
from problems.sheet.answers import with_unit
from problems.sheet.drafting import widened
from problems.sheet.formula import Formula, Lookup, Ref
from problems.sheet.model import Sheet
from problems.sheet.units import (
    LENGTH_SCALE,
    METRE,
    METRE_PER_SECOND,
    MILLIMETRE,
    RADIAN_PER_SECOND,
    VELOCITY_SCALE,
)
from problems.sheet.writer import SENSES, Ask, SheetWriter
from problems.text import Text, _, equals, symbol

TITLE = _("Velocity plan of a planar linkage")

_DRAFTS = 2000
_LENGTH_NOT_SCALED = _("The length scale is forgotten: multiply the drawn length by $μ_l$.")
_SEGMENT_NOT_SCALED = _("This is the segment on the plan. Multiply it by the plan's scale $μ_v$.")
_RELATIVE_FOR_ABSOLUTE = _("This is the relative velocity. The absolute one starts at the pole.")
_MAGNITUDES_SUBTRACTED = _("Velocities are vectors: their magnitudes cannot simply be subtracted.")
_PIN_FOR_SLOT = _(
    "The block slides, so its pin and the point of the guide under it move differently."
)


def solve(given: Given, points: Decimal) -> Sheet:
    return Solution(given).sheet(points)


class Solution:
    def __init__(self, given: Given) -> None:
        self._given = given
        self._linkage = drawn_linkage(given)
        self._plan = construct(self._linkage)
        self._motion = move(self._linkage, given.omega_1)
        self._places = self._plan.places(self._motion)
        self._writer = SheetWriter()
        self._speeds: dict[Spot, Ref] = {}
        self._relative: dict[tuple[Spot, Spot], Ref] = {}
        self._senses: dict[str, Ref] = {}
        self._stated: list[Text] = []
        self._asked_speeds = [index(spot) for spot in self._plan.spots]
        self._asked_links = [
            link
            for link in self._linkage.links
            if link in self._plan.turning
            and link != CRANK
            and (given.ask_omegas is None or link in given.ask_omegas)
        ]
        self.ruler = Ruler(self._linkage, self._plan)
        if given.board:
            speeds = {
                spot: spot.motion_in(self._motion).velocity * given.mu_l
                for spot in self._plan.spots
            }
            self._writer.construction(Board(self._linkage, self._plan, "v", speeds).step())
        self._write_lengths()
        self._write_crank()
        self._write_construction()
        self._write_speeds()
        self._write_omegas()

    def sheet(self, points: Decimal) -> Sheet:
        sheet = Sheet(
            TITLE,
            statement.statement(self._given, self._plan, self._asked_speeds, self._asked_links),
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
            self._length(*ends)

    def _write_crank(self) -> None:
        writer, pivot, pin = self._writer, self._plan.pivot, self._plan.pin
        omega, crank = Ref("omega_1"), self._length(pivot, pin)
        writer.heading(_("The crank"))
        self._speeds[pin] = writer.computed(
            f"v_{pin.name}",
            f"v_{{{index(pin)}}}",
            METRE_PER_SECOND,
            omega * crank,
            Ask(speed_label(pin), 3, final=True, skill=_("Velocity of the crank pin")),
            mistakes={
                omega * self._drawn(pivot, pin): _LENGTH_NOT_SCALED,
                omega / crank: RADIUS_MISPLACED,
            },
        )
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
        drawn = writer.given(
            "crank_pin_mm", self._segment_name(pivot, pin), MILLIMETRE, CRANK_PIN_MM
        )
        writer.computed("mu_v", "μ_v", VELOCITY_SCALE, self._speeds[pin] / drawn)

    def _write_construction(self) -> None:
        writer = self._writer
        writer.heading(_("The plan"))
        writer.remark(
            _("Of a velocity marked ⊥ or ∥ only the line is known. The other is known in full.")
        )
        for step in self._plan.moves:
            narrate(writer, self._linkage, self._plan, step)
            if isinstance(step, Similar) and step.known[0].point != step.spot.point:
                first, second = step.known
                ratio = self._length(first, step.spot) / self._length(first, second)
                writer.computed(
                    f"similar {step.spot.point} {step.spot.link}",
                    self._segment_name(first, step.spot),
                    MILLIMETRE,
                    self._segment(first, second) * ratio,
                )

    def _write_speeds(self) -> None:
        self._writer.heading(_("Velocities"))
        for step in self._plan.moves:
            spot, last = step.spot, step is self._plan.moves[-1]
            legs = (
                [leg for leg in step.legs if not leg.base.fixed]
                if isinstance(step, Meeting)
                else []
            )
            mistakes: dict[Formula, Text] = {}
            for leg in legs:
                mistakes[self._segment(leg.base, spot) * Ref("mu_v")] = _RELATIVE_FOR_ABSOLUTE
                if leg.slide:
                    mistakes[self._speeds[leg.base]] = _PIN_FOR_SLOT
            skill = (
                _("Velocity from a vector equation")
                if legs
                else _("Velocity by the similarity theorem")
            )
            ask = Ask(speed_label(spot), 5 if last else 3, final=True, skill=skill)
            self._speeds[spot] = self._reading(self._plan.pivot, step, ask, mistakes)
            for leg in legs:
                self._write_relative(step, leg)

    def _write_relative(self, step: Move, leg: Leg) -> None:
        speed, base = self._speeds[step.spot], self._speeds[leg.base]
        label = relative_speed_label(step.spot, leg.base)
        mistakes: dict[Formula, Text] = {
            speed: ABSOLUTE_FOR_RELATIVE,
            speed - base: _MAGNITUDES_SUBTRACTED,
        }
        ask = Ask(label, 2, final=True, skill=_("Relative velocity"))
        self._relative[leg.base, step.spot] = self._reading(leg.base, step, ask, mistakes)

    def _reading(self, start: Spot, step: Move, ask: Ask, mistakes: dict[Formula, Text]) -> Ref:
        """The velocity that the plan's segment from `start` to the step's point stands for."""
        spots = [step.spot] if start.fixed else [step.spot, start]
        length = self._segment(start, step.spot)
        formula = length * Ref("mu_v")
        key = "v_" + "".join(spot.name for spot in spots)
        # A point that the givens name keeps its key, even if they call it B3 or DB.
        if key[2:] in self._linkage.points and spots != [Spot(key[2:])]:
            key += "_plan"
        is_asked = start.fixed or key not in self._given.unasked
        self._asked_speeds += [index(*spots)] * (is_asked and not start.fixed)
        return self._writer.computed(
            key,
            f"v_{{{index(*spots)}}}",
            METRE_PER_SECOND,
            formula,
            ask if is_asked else None,
            mistakes={**mistakes, length: _SEGMENT_NOT_SCALED},
            other_ways=[
                source * (self._writer.value(formula) / speed)
                for source in self._scales_with(step)
                if (speed := self._writer.value(source))
            ],
        )

    def _scales_with(self, step: Move) -> list[Ref]:
        """One velocity of known direction fixes this part of the plan up to its size."""
        match step:
            case Meeting(group=Group()):
                sources = []
            case Meeting():
                sources = [leg.base for leg in step.legs]
            case Similar():
                sources = list(step.known)
            case Carried():
                sources = [step.known]
        moving = [source for source in sources if not source.fixed]
        if len(moving) == 1 and moving[0] in self._plan.guided and moving[0] != self._plan.pin:
            return [self._speeds[moving[0]]]
        return []

    def _write_omegas(self) -> None:
        if not self._asked_links:
            return
        self._writer.heading(_("Angular velocities"))
        self._writer.remark(
            _(
                "To find which way a link turns, carry the relative velocity from the plan to its "
                "point on the scheme: the link turns that way about the other point."
            )
        )
        for link in self._plan.turning:
            if link in self._asked_links:
                self._write_omega(link)

    def _write_omega(self, link: str) -> None:
        writer, source = self._writer, link
        while isinstance(ends := self._plan.turning[source], str):
            source = ends
        base, spot = ends
        speed = self._speeds[spot] if base.fixed else self._relative[base, spot]
        length = self._length(base, spot)
        formula: Formula = speed / length
        mistakes: dict[Formula, Text] = {
            speed / self._drawn(base, spot): _LENGTH_NOT_SCALED,
            speed * length: RADIUS_MISPLACED,
        }
        if not base.fixed:
            mistakes[self._speeds[spot] / length] = ABSOLUTE_FOR_RELATIVE
        if spot.link and Spot(spot.point) in self._speeds:
            mistakes[self._speeds[Spot(spot.point)] / length] = _PIN_FOR_SLOT
        sense: Formula | str = SENSES[bool(self._motion.links[link].omega > 0)].key
        repeats = source != link and f"omega_{source}" in writer
        if repeats:
            writer.remark(
                _(
                    "Link %(link)s slides on link %(guide)s and turns with it.",
                    link=link,
                    guide=source,
                )
            )
            formula = Ref(f"omega_{source}")
            if source in self._senses:
                sense = Lookup(self._senses[source], tuple((s.key, s.key) for s in SENSES))
        omega = writer.computed(
            f"omega_{link}",
            f"ω_{{{link}}}",
            RADIAN_PER_SECOND,
            formula,
            Ask(
                _("Angular velocity of link %(link)s", link=link),
                1 if repeats else 3,
                final=True,
                skill=_("Angular velocity"),
            ),
            mistakes=mistakes,
        )
        if writer.value(omega):
            label = _("Direction of %(omega)s", omega=symbol(f"ω_{{{link}}}"))
            ask = Ask(label, 1, final=True, skill=_("Direction of an angular velocity"))
            self._senses[link] = writer.direction(omega, sense, ask)

    def _drawn(self, one: Spot, other: Spot) -> Ref:
        key = f"drawn {one.point} {other.point}"
        if key not in self._writer:
            self.ruler.on_scheme[key] = (one, other)
            name = f"({written(one.point)}{written(other.point)})"
            self._writer.measured(key, name, MILLIMETRE, float(span(self._linkage, one, other)))
        return Ref(key)

    def _length(self, one: Spot, other: Spot) -> Ref:
        key = f"length {one.point} {other.point}"
        if key not in self._writer:
            name = f"l_{{{index(Spot(one.point), Spot(other.point))}}}"
            if self._given.real and not (one.link or other.link):
                metres = round(float(span(self._linkage, one, other)) * self._given.mu_l, 6)
                self._stated.append(equals(name, with_unit(metres, METRE.key)))
                self._writer.given(key, name, METRE, metres)
            else:
                self._writer.computed(key, name, METRE, self._drawn(one, other) * Ref("mu_l"))
        return Ref(key)

    def _segment(self, one: Spot, other: Spot) -> Ref:
        start = "pole" if one.fixed else f"{one.point}.{one.link}"
        key = f"segment {start} {other.point}.{other.link}"
        if key not in self._writer:
            self.ruler.on_plan[key] = (one, other)
            length = float(segment(self._places, one, other))
            self._writer.measured(
                key, self._segment_name(one, other), MILLIMETRE, length, resolution=1
            )
        return Ref(key)

    def _segment_name(self, one: Spot, other: Spot) -> str:
        return f"({written(on_plan(one))}{written(on_plan(other))})"
