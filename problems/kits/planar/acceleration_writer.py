"""An acceleration plan as lines of a sheet: the crank pin, each point in turn, and each ε."""

from typing import Protocol

from problems.kits.planar.accelerations import AccelerationPlan, knee_names
from problems.kits.planar.board import Board, Knee
from problems.kits.planar.equations import Term, line_of, vector_equation
from problems.kits.planar.narration import how_similar, how_together
from problems.kits.planar.notation import Name, guide_names, index, on_plan, reading_key, written
from problems.kits.planar.plan import Carried, Leg, Meeting, Move, Plan, Similar, Spot
from problems.kits.planar.plan_writer import Lengths, PlanWriter
from problems.kits.planar.wording import acceleration_label, coincident
from problems.mechanics.linkage import CRANK, Linkage
from problems.sheet.formula import Constant, Formula, Lookup, Ref
from problems.sheet.model import Construction
from problems.sheet.units import METRE_PER_SECOND_SQUARED, MILLIMETRE, RADIAN_PER_SECOND_SQUARED
from problems.sheet.writer import SENSES, Ask, SheetWriter
from problems.text import Text, _, symbol

NOT_SQUARED = _("The angular velocity is not squared.")
_ONLY_TANGENTIAL = _("Only the tangential part of the acceleration turns the link.")


class AccelerationLengths(Lengths, Protocol):
    def from_knee(self, key: str, name: str, spot: Spot, leg: Leg) -> Ref:
        """Millimetres on the plan, from the end of the leg's known part to the spot."""


class AccelerationWriter(PlanWriter):
    """The sheet must have the velocities, and the ω of every link in `plan.arms`."""

    lengths: AccelerationLengths
    epsilon_weight = 1.5
    direction_weight = 0.5

    def __init__(
        self, writer: SheetWriter, lengths: AccelerationLengths, linkage: Linkage, plan: Plan
    ) -> None:
        super().__init__(writer, lengths, "a", "π", METRE_PER_SECOND_SQUARED)
        self.linkage, self.plan = linkage, plan
        self.knees = knee_names(plan)

    def key(self, spot: Spot) -> str:
        return reading_key(self.linkage, "a", spot)

    def known_key(self, spot: Spot, leg: Leg) -> str:
        if leg.slide and sum(bool(other.slide) for _spot, other in self.knees) == 1:
            return "a_coriolis"
        return f"a_{spot.name}{leg.base.name}_{'k' if leg.slide else 'n'}"

    def board(self, exact: AccelerationPlan) -> Construction:
        knees = {}
        for (spot, leg), name in self.knees.items():
            meaning = _("the end of %(vector)s", vector=symbol(str(known_name(spot, leg))))
            place = complex(exact.knees[spot, leg])
            knees[spot, leg] = Knee(name, place, self.known_key(spot, leg), meaning)
        return Board(self.linkage, self.plan, "a", exact.places, knees).step()

    def write_crank_pin(self, omega: Ref, *, final: bool = False) -> Ref:
        pin = self.plan.pin
        crank = self.lengths.length(self.plan.pivot, pin)
        return self.writer.computed(
            self.key(pin),
            str(Name("a", index(pin))),
            self.unit,
            omega**2 * crank,
            Ask(acceleration_label(pin), 1, final, skill=_("Acceleration of the crank pin")),
            mistakes={omega * crank: NOT_SQUARED},
        )

    def write_point(self, step: Move, weight: float, *, final: bool = False) -> None:
        """How the point is found, and its acceleration."""
        skill = _("Acceleration by the similarity theorem")
        if isinstance(step, Meeting):
            skill = _("Acceleration from a vector equation")
            self._write_meeting(step)
        elif isinstance(step, Similar):
            self.writer.remark(how_similar(self.linkage, step, self.pole), finds=on_plan(step.spot))
            if step.known[0].point != step.spot.point:
                self.write_similar_segment(step)
        else:
            self.writer.remark(self._how_carried(step), finds=on_plan(step.spot))
        self.read_point(step, Ask(acceleration_label(step.spot), weight, final, skill))

    def read_point(self, step: Move, ask: Ask) -> None:
        segment = self.lengths.segment(self.plan.pivot, step.spot)
        name = Name("a", index(step.spot))
        self.write_reading(self.key(step.spot), name, segment, ask, [Ref(self.key(self.plan.pin))])

    def read_found_part(self, key: str, spot: Spot, leg: Leg, segment: Ref, ask: Ask) -> Ref:
        name = found_name(spot, leg)
        return self.write_reading(key, name, segment, ask, [Ref(self.key(self.plan.pin))])

    def segment_from_knee(self, key: str, spot: Spot, leg: Leg) -> Ref:
        name = f"({written(self.knees[spot, leg])}{self.image(spot)})"
        return self.lengths.from_knee(key, name, spot, leg)

    def write_normal(self, spot: Spot, leg: Leg, omega: Ref, length: Ref, ask: Ask) -> Ref:
        key, name = self.known_key(spot, leg), str(known_name(spot, leg))
        return self.writer.computed(key, name, self.unit, omega**2 * length, ask)

    def write_coriolis(
        self, spot: Spot, leg: Leg, omega: Ref, sliding: Ref, least: float = 0
    ) -> Ref:
        self.writer.remark(
            _(
                "The Coriolis acceleration points along the sliding velocity %(velocity)s turned "
                "by 90° the way that the slotted link turns.",
                velocity=symbol(str(Name("v", index(*_sliding(spot, leg))))),
            )
        )
        return self.writer.computed(
            self.known_key(spot, leg),
            str(known_name(spot, leg)),
            self.unit,
            2 * omega * sliding,
            Ask(_("Coriolis acceleration"), 2),
            mistakes={omega * sliding: _("The factor 2 is missing.")},
            least_tolerance=least,
        )

    def write_epsilons(self, epsilons: dict[str, float]) -> None:
        """Of these links, whose true angular accelerations give the directions."""
        self.writer.heading(_("Angular accelerations"))
        self.writer.remark(
            _(
                "A link's angular acceleration has the direction in which the tangential "
                "acceleration, carried to its point on the scheme, would turn the link."
            )
        )
        for link in self.plan.turning:
            if link in epsilons:
                self._write_epsilon(link, SENSES[bool(epsilons[link] > 0)].key)

    def _write_meeting(self, step: Meeting) -> None:
        spot, guides = step.spot, guide_names(self.linkage)
        if spot.link:
            self.writer.remark(coincident(spot))
        if step.group and (method := how_together(self.plan, step)):
            self.writer.remark(method)
        if not step.group:
            self.writer.remark(
                _(
                    "Two lines of known direction meet at %(image)s. In the equations, a vector "
                    "that is wholly known is underlined twice.",
                    image=symbol(self.image(spot)),
                ),
                finds=on_plan(spot),
            )
        legs = [leg for leg in step.legs if (spot, leg) in self.knees or not leg.base.fixed]
        guided = [line_of(leg, spot, guides) for leg in step.legs if leg not in legs]
        unknown = Term(Name("a", index(spot)), "".join(guided), is_sought=not guided)
        for leg in legs:
            terms = [] if leg.base.fixed else [Term(Name("a", index(leg.base)))]
            if (spot, leg) in self.knees:
                terms.append(Term(known_name(spot, leg)))
            terms.append(Term(found_name(spot, leg), line_of(leg, spot, guides)))
            self.writer.equation(*vector_equation([unknown], terms))
        for leg in legs:
            if knee := self.knees.get((spot, leg)):
                known = self._write_known_part(spot, leg)
                image = f"({self.image(leg.base)}{written(knee)})"
                self.writer.computed(f"a knee {knee}", image, MILLIMETRE, known / self.scale)

    def _write_known_part(self, spot: Spot, leg: Leg) -> Ref:
        if leg.slide:
            omega = Ref(f"omega_{self.plan.leader(leg.slide.guide)}")
            sliding = Ref(reading_key(self.linkage, "v", *_sliding(spot, leg)))
            return self.write_coriolis(spot, leg, omega, sliding)
        links = self.linkage.links_at(spot.point)
        shared = (link for link in links if leg.base.point in self.linkage.links[link])
        link = spot.link or leg.base.link or next(shared)
        label = _(
            "Normal acceleration of %(point)s, directed towards %(base)s",
            point=symbol(written(spot.name)),
            base=symbol(written(leg.base.name)),
        )
        ask = Ask(label, 1, skill=_("Normal acceleration"))
        omega = Ref(f"omega_{self.plan.leader(link)}")
        return self.write_normal(spot, leg, omega, self.lengths.length(leg.base, spot), ask)

    def _how_carried(self, step: Carried) -> Text:
        values: dict[str, Text | str] = {
            "link": step.link,
            "known": symbol(written(step.known.name)),
            "point": symbol(written(step.spot.name)),
        }
        if step.link in self.plan.turning:
            return _(
                "Link %(link)s has the $ω$ and $ε$ of its guide, which give the normal and "
                "tangential accelerations of %(point)s about %(known)s. Add them to the "
                "acceleration of %(known)s.",
                **values,
            )
        return _("Link %(link)s does not turn, so %(point)s moves as %(known)s does.", **values)

    def _write_epsilon(self, link: str, true_sense: str) -> None:
        source = self.plan.leader(link)
        sense: Formula | str = true_sense
        formula: Formula
        mistakes: dict[Formula, Text] = {}
        weight = self.direction_weight  # unless it has to be worked out
        if source != link:
            self.writer.remark(
                _(
                    "Link %(link)s slides on link %(guide)s and turns with it.",
                    link=link,
                    guide=source,
                )
            )
        if source == CRANK:
            formula = Constant(0)
        elif f"epsilon_{source}" in self.writer:
            formula = Ref(f"epsilon_{source}")
            if (first := f"epsilon_{source}_sense") in self.writer:
                sense = Lookup(Ref(first), tuple((one.key, one.key) for one in SENSES))
        else:
            base, spot = self.plan.arms[source]
            across, length = self._write_tangential(source), self.lengths.length(base, spot)
            formula, weight = across / length, self.epsilon_weight
            mistakes[Ref(self.key(spot)) / length] = _ONLY_TANGENTIAL
        label, name = _("Angular acceleration of link %(link)s", link=link), Name("ε", link)
        ask = Ask(label, weight, final=True, skill=_("Angular acceleration"))
        epsilon = self.writer.computed(
            f"epsilon_{link}", str(name), RADIAN_PER_SECOND_SQUARED, formula, ask, mistakes=mistakes
        )
        if self.writer.value(epsilon):
            self.write_direction(epsilon, name, sense, self.direction_weight)

    def _write_tangential(self, link: str) -> Ref:
        base, spot = self.plan.arms[link]
        key = f"a_{spot.name}{base.name}_t"
        if key in self.writer:
            return Ref(key)
        segment = self.segment_from_knee(f"a across {link}", spot, Leg(base))
        label = _(
            "Tangential acceleration of %(point)s about %(base)s",
            point=symbol(written(spot.name)),
            base=symbol(written(base.name)),
        )
        ask = Ask(label, 1, skill=_("Tangential acceleration"))
        return self.read_found_part(key, spot, Leg(base), segment, ask)


def found_name(spot: Spot, leg: Leg) -> Name:
    return Name("a", index(spot, leg.base), "r" if leg.slide else "τ")


def known_name(spot: Spot, leg: Leg) -> Name:
    return Name("a", index(spot, leg.base), "k" if leg.slide else "n")


def _sliding(spot: Spot, leg: Leg) -> list[Spot]:
    """The subscript of a sliding velocity. Past a fixed hinge it is the spot's own velocity."""
    return [spot] if leg.base.fixed else [spot, leg.base]
