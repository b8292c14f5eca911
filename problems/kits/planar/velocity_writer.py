"""A velocity plan as lines of a sheet: the crank pin, each point in turn, and each ω."""

from collections.abc import Collection
from dataclasses import dataclass

from problems.kits.planar.narration import narrate
from problems.kits.planar.notation import Name, index, reading_key
from problems.kits.planar.plan import Carried, Leg, Meeting, Move, Plan, Similar, Spot
from problems.kits.planar.plan_writer import Lengths, PlanWriter
from problems.kits.planar.wording import relative_speed_label, speed_label
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import Group, Linkage
from problems.sheet.formula import Formula, Lookup, Ref
from problems.sheet.units import METRE_PER_SECOND, RADIAN_PER_SECOND
from problems.sheet.writer import SENSES, Ask, SheetWriter
from problems.text import Text, _

_ABSOLUTE_FOR_RELATIVE = _("An absolute velocity is taken where the relative one is needed.")
_RELATIVE_FOR_ABSOLUTE = _("This is the relative velocity. The absolute one starts at the pole.")
_RADIUS_MISPLACED = _("Multiplication and division are mixed up: $v = ω·l$, so $ω = v/l$.")
_LENGTH_NOT_SCALED = _("The length scale is forgotten: multiply the drawn length by $μ_l$.")
_MAGNITUDES_SUBTRACTED = _("Velocities are vectors: their magnitudes cannot simply be subtracted.")
_PIN_FOR_SLOT = _(
    "The block slides, so its pin and the point of the guide under it move differently."
)


@dataclass(frozen=True)
class Asking:
    """What a family asks of its velocity plan."""

    crank_pin: float  # this and the next three are weights
    relative: float
    omega: float
    direction: float
    all_final: bool  # whether every velocity belongs to the problem's answer
    unasked: Collection[str] = ()  # keys of relative velocities
    # If the scale is not worked out from the crank pin's velocity, the plan grows with that.
    scale_is_given: bool = False
    # If the plan only serves another problem: the links whose direction of turning is asked.
    # Then no ω belongs to the answer.
    directed: Collection[str] | None = None


class VelocityWriter(PlanWriter):
    def __init__(
        self, writer: SheetWriter, lengths: Lengths, linkage: Linkage, plan: Plan, asking: Asking
    ) -> None:
        super().__init__(writer, lengths, "v", "p", METRE_PER_SECOND)
        self._linkage, self._plan, self._asking = linkage, plan, asking
        self._speeds: dict[Spot, Ref] = {}
        self._relative: dict[tuple[Spot, Spot], Ref] = {}
        self._senses: dict[str, Ref] = {}
        self.asked_relative: list[str] = []  # their subscripts

    def write_crank_pin(self, omega: Ref) -> Ref:
        pivot, pin = self._plan.pivot, self._plan.pin
        crank = self.lengths.length(pivot, pin)
        mistakes: dict[Formula, Text] = {}
        if drawn := self.lengths.drawn_length(pivot, pin):
            mistakes[omega * drawn] = _LENGTH_NOT_SCALED
        mistakes[omega / crank] = _RADIUS_MISPLACED
        skill = _("Velocity of the crank pin")
        ask = Ask(speed_label(pin), self._asking.crank_pin, self._asking.all_final, skill)
        self._speeds[pin] = self.writer.computed(
            f"v_{pin.name}",
            str(Name("v", index(pin))),
            self.unit,
            omega * crank,
            ask,
            mistakes=mistakes,
        )
        return self._speeds[pin]

    def explain_the_equations(self) -> None:
        self.writer.remark(
            _("Of a velocity marked ⊥ or ∥ only the line is known. The other is known in full.")
        )

    def write_point(self, step: Move, weight: float, *, final: bool = False) -> None:
        """How the point is found, its velocity, and those relative to the points that find it.

        With no `weight`, its velocity is a line of the working and is not asked.
        """
        narrate(self.writer, self._linkage, self._plan, step)
        if isinstance(step, Similar) and step.known[0].point != step.spot.point:
            self.write_similar_segment(step)
        legs = [leg for leg in step.legs if not leg.base.fixed] if isinstance(step, Meeting) else []
        mistakes: dict[Formula, Text] = {}
        for leg in legs:
            mistakes[self.lengths.segment(leg.base, step.spot) * self.scale] = (
                _RELATIVE_FOR_ABSOLUTE
            )
            if leg.slide:
                mistakes[self._speeds[leg.base]] = _PIN_FOR_SLOT
        if legs:
            skill = _("Velocity from a vector equation")
        else:
            skill = _("Velocity by the similarity theorem")
        ask = Ask(speed_label(step.spot), weight, final or self._asking.all_final, skill)
        self._speeds[step.spot] = self._read(
            self._plan.pivot, step, ask if weight else None, mistakes
        )
        for leg in legs:
            self._write_relative(step, leg)

    def write_omegas(self, links: Collection[str], motion: Motion) -> None:
        self.writer.heading(_("Angular velocities"))
        self.writer.remark(
            _(
                "To find which way a link turns, carry the relative velocity from the plan to its "
                "point on the scheme: the link turns that way about the other point."
            )
        )
        for link in self._plan.turning:
            if link in links:
                self._write_omega(link, SENSES[bool(motion.links[link].omega > 0)].key)

    def _write_relative(self, step: Move, leg: Leg) -> None:
        speed, base = self._speeds[step.spot], self._speeds[leg.base]
        mistakes: dict[Formula, Text] = {
            speed: _ABSOLUTE_FOR_RELATIVE,
            speed - base: _MAGNITUDES_SUBTRACTED,
        }
        ask = None
        if self._asking.relative and self._key(step.spot, leg.base) not in self._asking.unasked:
            label, skill = relative_speed_label(step.spot, leg.base), _("Relative velocity")
            ask = Ask(label, self._asking.relative, self._asking.all_final, skill)
            self.asked_relative.append(index(step.spot, leg.base))
        self._relative[leg.base, step.spot] = self._read(leg.base, step, ask, mistakes)

    def _key(self, *spots: Spot) -> str:
        return reading_key(self._linkage, "v", *spots)

    def _read(self, start: Spot, step: Move, ask: Ask | None, mistakes: dict[Formula, Text]) -> Ref:
        """The velocity that the plan's segment from `start` to the step's point stands for."""
        spots = [step.spot] if start.fixed else [step.spot, start]
        segment = self.lengths.segment(start, step.spot)
        name = Name("v", index(*spots))
        return self.write_reading(
            self._key(*spots), name, segment, ask, self._grows_with(step), mistakes
        )

    def _grows_with(self, step: Move) -> list[Ref]:
        """One velocity of known direction fixes this part of the plan up to its size."""
        pin = self._plan.pin
        found = [self._speeds[pin]] if self._asking.scale_is_given else []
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
        if len(moving) == 1 and moving[0] in self._plan.guided and moving[0] != pin:
            found.append(self._speeds[moving[0]])
        return found

    def _write_omega(self, link: str, true_sense: str) -> None:
        source = self._plan.leader(link)
        formula, mistakes = self._omega_from(*self._plan.arms[source])
        sense: Formula | str = true_sense
        weight = self._asking.omega
        if source != link and f"omega_{source}" in self.writer:
            self.writer.remark(
                _(
                    "Link %(link)s slides on link %(guide)s and turns with it.",
                    link=link,
                    guide=source,
                )
            )
            formula, weight = Ref(f"omega_{source}"), self._asking.direction  # it is only repeated
            if source in self._senses:
                sense = Lookup(self._senses[source], tuple((one.key, one.key) for one in SENSES))
        label = _("Angular velocity of link %(link)s", link=link)
        directed, name = self._asking.directed, Name("ω", link)
        ask = Ask(label, weight, final=directed is None, skill=_("Angular velocity"))
        omega = self.writer.computed(
            f"omega_{link}", str(name), RADIAN_PER_SECOND, formula, ask, mistakes=mistakes
        )
        if self.writer.value(omega) and (directed is None or link in directed):
            self._senses[link] = self.write_direction(
                omega, name, sense, self._asking.direction, final=ask.final
            )

    def _omega_from(self, base: Spot, spot: Spot) -> tuple[Formula, dict[Formula, Text]]:
        """The angular velocity of the link that has both points, and its typical mistakes."""
        speed = self._speeds[spot] if base.fixed else self._relative[base, spot]
        length = self.lengths.length(base, spot)
        mistakes: dict[Formula, Text] = {}
        if drawn := self.lengths.drawn_length(base, spot):
            mistakes[speed / drawn] = _LENGTH_NOT_SCALED
        mistakes[speed * length] = _RADIUS_MISPLACED
        if not base.fixed:
            mistakes[self._speeds[spot] / length] = _ABSOLUTE_FOR_RELATIVE
        if spot.link and Spot(spot.point) in self._speeds:
            mistakes[self._speeds[Spot(spot.point)] / length] = _PIN_FOR_SLOT
        return speed / length, mistakes
