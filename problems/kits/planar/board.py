"""A plan as a step for the drawing board: the instruments on offer, and each point's rules."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from problems.kits.planar.notation import (
    guide_names,
    is_in_line,
    on_plan,
    refuse_namesakes,
    written,
)
from problems.kits.planar.plan import Carried, Leg, Meeting, Plan, Similar, Spot
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import Vector, cross, unit
from problems.sheet.board import POLE
from problems.sheet.model import Construction, Direction, Kit, Locus, Target
from problems.sheet.units import ACCELERATION_SCALE, VELOCITY_SCALE
from problems.text import Text, _, symbol

VELOCITY_PLAN = "velocity_plan"
ACCELERATION_PLAN = "acceleration_plan"


class Knee(NamedTuple):
    """The end of a normal or Coriolis acceleration, and the key of the step that finds its size."""

    name: str
    place: complex
    size: str
    meaning: Text


@dataclass(frozen=True)
class Board:
    """`letter` is v or a, and `places` are in metres a second, or a second squared."""

    linkage: Linkage
    plan: Plan
    letter: str
    places: Mapping[Spot, Vector]
    knees: Mapping[tuple[Spot, Leg], Knee] = field(default_factory=dict)

    @property
    def pole(self) -> str:
        return "p" if self.letter == "v" else "π"

    def step(self) -> Construction:
        refuse_namesakes(self.linkage)
        targets = tuple(self._targets())
        meanings = {knee.name: knee.meaning for knee in self.knees.values()}
        kit = Kit(
            self.pole,
            f"μ_{self.letter}",
            (VELOCITY_SCALE if self.letter == "v" else ACCELERATION_SCALE).key,
            tuple(
                (name, round(place.real, 9), round(place.imag, 9))
                for name, place in self._points.items()
            ),
            tuple(sorted(self._directions(), key=lambda one: one.name)),
            tuple(self._triangles()),
            tuple(sorted((one.name, meanings.get(one.name)) for one in targets)),
        )
        key, label = (
            (VELOCITY_PLAN, _("Velocity plan"))
            if self.letter == "v"
            else (ACCELERATION_PLAN, _("Acceleration plan"))
        )
        return Construction(key=key, label=label, kit=kit, targets=targets)

    @property
    def _points(self) -> dict[str, complex]:
        return {name: complex(place) for name, place in self.linkage.points.items()}

    def _members(self) -> Iterator[list[str]]:
        """The points of each moving link, with the pins of the blocks that slide on it."""
        for link, points in self.linkage.links.items():
            slides = (slide for slide in self.linkage.slides if slide.guide == link)
            pins = filter(None, (self.linkage.pin_of(slide) for slide in slides))
            if link != FRAME:
                yield list(dict.fromkeys([*points, *pins]))

    def _directions(self) -> Iterator[Direction]:
        """Every guide, and every line of every link, once each. Nothing tells which are needed."""
        points, named = self._points, dict[str, tuple[complex, tuple[str, ...]]]()
        arms = [(one.point, other.point) for one, other in self.plan.arms.values()]
        for members in self._members():
            pairs = [pair for pair in arms if set(pair) <= set(members)]
            lines: list[complex] = []
            for one, other in (*pairs, *combinations(members, 2)):
                along = points[other] - points[one]
                if along and all(abs(cross(line, unit(along))) > 1e-3 for line in lines):
                    lines.append(complex(unit(along)))
                    named[(one + other).replace("_", "")] = (
                        along,
                        self._in_line(members, one, along),
                    )
        for slide, name in guide_names(self.linkage).items():
            pin = self.linkage.pin_of(slide)
            named.setdefault(name, (complex(self.linkage.slides[slide]), (pin,) if pin else ()))
        for name, (along, through) in named.items():
            yield Direction(name, _angle(along), through)

    def _in_line(self, members: list[str], start: str, along: complex) -> tuple[str, ...]:
        """The points on this line, in order along it."""
        shares = {name: (self._points[name] - self._points[start]) / along for name in members}
        on_it = (name for name, share in shares.items() if abs(share.imag) < 1e-3)
        return tuple(sorted(on_it, key=lambda name: shares[name].real))

    def _triangles(self) -> Iterator[tuple[str, str, str]]:
        for members in self._members():
            for first, second, third in combinations(members, 3):
                if not is_in_line(self._at_drawing_size, *map(Spot, (first, second, third))):
                    yield first, second, third

    @property
    def _at_drawing_size(self) -> Linkage:
        return self.linkage.scaled(200 / max(map(abs, self._points.values())))

    def _name(self, spot: Spot) -> str:
        return POLE if spot.fixed else on_plan(spot)

    def _segment(self, *ends: Spot | str) -> Text:
        names = (on_plan(end, self.pole) if isinstance(end, Spot) else end for end in ends)
        return symbol("".join(map(written, names)))

    def _target(self, spot: Spot, **rules: object) -> Target:
        place, name = complex(self.places[spot]), self._name(spot)
        return Target(name, written(name), (place.real, place.imag), **rules)  # type: ignore[arg-type]

    def _targets(self) -> Iterator[Target]:
        pivot, pin = self.plan.pivot, self.plan.pin
        names = {"segment": self._segment(pivot, pin), "link": _on_scheme(pivot, pin)}
        reason = (
            _("%(segment)s must be perpendicular to %(link)s, the way the crank turns", **names)
            if self.letter == "v"
            else _("%(segment)s must be parallel to %(link)s, towards the crank's pivot", **names)
        )
        yield self._target(pin, bases=(POLE,), size=f"{self.letter}_{pin.name}", reason=reason)
        for move in self.plan.moves:
            match move:
                case Meeting():
                    yield from (self._knee(move.spot, leg) for leg in self._kneed(move))
                    loci = tuple(self._locus(move.spot, leg) for leg in move.legs)
                    yield self._target(move.spot, loci=loci)
                case Similar():
                    yield self._similar(move)
                case Carried():
                    yield self._carried(move)

    def _carried(self, move: Carried) -> Target:
        names = {
            "segment": self._segment(move.known, move.spot),
            "point": _on_scheme(move.spot),
            "base": _on_scheme(move.known),
        }
        reason = (
            _("%(segment)s must be the velocity of %(point)s relative to %(base)s", **names)
            if self.letter == "v"
            else _(
                "%(segment)s must be the acceleration of %(point)s relative to %(base)s", **names
            )
        )
        return self._target(move.spot, bases=(self._name(move.known),), reason=reason)

    def _kneed(self, move: Meeting) -> list[Leg]:
        return [leg for leg in move.legs if (move.spot, leg) in self.knees]

    def _knee(self, spot: Spot, leg: Leg) -> Target:
        knee = self.knees[spot, leg]
        segment = self._segment(leg.base, knee.name)
        if leg.slide:
            reason = _(
                "%(segment)s must point along the sliding velocity, turned by 90° the way that "
                "the slotted link turns",
                segment=segment,
            )
        else:
            reason = _(
                "%(segment)s must be parallel to %(link)s, from %(point)s towards %(base)s",
                segment=segment,
                link=_on_scheme(leg.base, spot),
                point=_on_scheme(spot),
                base=_on_scheme(leg.base),
            )
        return Target(
            knee.name,
            written(knee.name),
            (knee.place.real, knee.place.imag),
            bases=(self._name(leg.base),),
            size=knee.size,
            reason=reason,
        )

    def _locus(self, spot: Spot, leg: Leg) -> Locus:
        knee = self.knees.get((spot, leg))
        segment = self._segment(knee.name if knee else leg.base, spot)
        if leg.slide:
            along = complex(self.linkage.slides[leg.slide])
            line = symbol(guide_names(self.linkage)[leg.slide])
            reason = _("%(segment)s must be parallel to %(link)s", segment=segment, link=line)
        else:
            along = 1j * (self._points[spot.point] - self._points[leg.base.point])
            line = _on_scheme(leg.base, spot)
            reason = _("%(segment)s must be perpendicular to %(link)s", segment=segment, link=line)
        return Locus(knee.name if knee else self._name(leg.base), _angle(along), reason)

    def _similar(self, move: Similar) -> Target:
        corners = (*move.known, move.spot)
        first, second, third = (self._points[corner.point] for corner in corners)
        ratio = (third - first) / (second - first)
        names = {"small": self._segment(*corners), "large": _on_scheme(*corners)}
        reason = (
            _("%(small)s must be in line, in the order and proportion of %(large)s", **names)
            if is_in_line(self._at_drawing_size, *corners)
            else _(
                "triangle %(small)s must be similar to %(large)s, with its corners in the same "
                "order round it",
                **names,
            )
        )
        bases = tuple(map(self._name, move.known))
        return self._target(move.spot, bases=bases, ratio=(ratio.real, ratio.imag), reason=reason)


def _on_scheme(*spots: Spot) -> Text:
    return symbol("".join(written(spot.point) for spot in spots))


def _angle(along: complex) -> float:
    return round(math.degrees(cmath.phase(along)), 7)
