"""The order in which a velocity plan is constructed. It depends on the structure alone."""

from dataclasses import dataclass, field
from itertools import combinations

from problems.mechanics.bodies import PointMotion
from problems.mechanics.kinematics import Motion
from problems.mechanics.linkage import CRANK, FRAME, Dyad, Group, Joint, Linkage, Slide
from problems.mechanics.vectors import Real, Vector

CRANK_PIN_MM = 60


@dataclass(frozen=True)
class Spot:
    """A named point or, with `link`, the point of that link which lies under it just now."""

    point: str
    link: str = ""
    fixed: bool = False

    @property
    def name(self) -> str:
        return self.point + self.link

    def motion_in(self, motion: Motion) -> PointMotion:
        point = motion.points[self.point]
        return motion.links[self.link].under(point.position) if self.link else point


@dataclass(frozen=True)
class Leg:
    """A line of the plan through `base`: along a guide, or else normal to the link."""

    base: Spot
    slide: Slide | None = None


@dataclass(frozen=True)
class Meeting:
    """Two lines of known direction meet. In a larger `group`, all its lines hold only together."""

    spot: Spot
    legs: tuple[Leg, ...]
    group: Group | None = None


@dataclass(frozen=True)
class Similar:
    """The similarity theorem, from two known points of the link."""

    spot: Spot
    link: str
    known: tuple[Spot, Spot]


@dataclass(frozen=True)
class Carried:
    """A point of a block, from the block's one known point and the turning of its guide."""

    spot: Spot
    link: str
    known: Spot


Move = Meeting | Similar | Carried


@dataclass
class Plan:
    pivot: Spot
    pin: Spot
    moves: list[Move] = field(default_factory=list)
    # For each link that turns: two of its points, or the link that it slides on and turns with.
    turning: dict[str, tuple[Spot, Spot] | str] = field(default_factory=dict)
    # The spots whose direction of motion is plain from the scheme, without any construction.
    guided: set[Spot] = field(default_factory=set)

    @property
    def spots(self) -> list[Spot]:
        return [self.pin, *(move.spot for move in self.moves)]

    @property
    def meetings(self) -> list[Meeting]:
        return [move for move in self.moves if isinstance(move, Meeting)]

    @property
    def arms(self) -> dict[str, tuple[Spot, Spot]]:
        """The links whose turning is found from two of their own points."""
        return {link: ends for link, ends in self.turning.items() if isinstance(ends, tuple)}

    @property
    def relative(self) -> list[tuple[Spot, Leg]]:
        """The relative velocities that the plan has, other than those to a fixed point."""
        return [
            (move.spot, leg) for move in self.meetings for leg in move.legs if not leg.base.fixed
        ]

    def leader(self, link: str) -> str:
        """The link of `arms` that this one turns with. It may be the link itself."""
        while isinstance(guide := self.turning[link], str):
            link = guide
        return link

    def places(self, motion: Motion) -> dict[Spot, Vector]:
        """Each spot's place on the plan, in millimetres from the pole."""
        velocities = {spot: spot.motion_in(motion).velocity for spot in self.spots}
        scale = CRANK_PIN_MM / abs(velocities[self.pin])
        return {spot: velocity * scale for spot, velocity in velocities.items()}

    def segments(self, places: dict[Spot, Vector]) -> list[Real]:
        """The distances between all of the plan's points, the pole among them."""
        return [abs(one - other) for one, other in combinations([0j, *places.values()], 2)]


def construct(linkage: Linkage) -> Plan:
    return _Construction(linkage).plan


class _Construction:
    def __init__(self, linkage: Linkage) -> None:
        self._linkage = linkage
        self._known: dict[str, list[Spot]] = {link: [] for link in linkage.links}
        self._found: set[Spot] = set()
        pivot = linkage.structure.crank_pivot
        pins = [point for point in linkage.links[CRANK] if point != pivot]
        pin = max(pins, key=lambda point: len(linkage.links_at(point)) > 1)
        self.plan = Plan(self._named(pivot), self._named(pin))
        self.plan.turning[CRANK] = (self.plan.pivot, self.plan.pin)
        for point in (*linkage.links[FRAME], pin):
            self._learn(self._named(point))
        self._complete(CRANK)
        self._placed = {FRAME, CRANK}
        for group in linkage.structure.groups:
            self._placed.update(group.links)
            if isinstance(group, Dyad):
                self._solve(group)
            else:
                self._solve_together(group)
            for link in group.links:
                self._complete(link)

    def _solve_together(self, group: Group) -> None:
        linkage = self._linkage
        pins = {
            slide: pin
            for slide in linkage.slides
            if {slide.block, slide.guide} <= self._placed
            and not {slide.block, slide.guide}.isdisjoint(group.links)
            and (pin := linkage.pin_of(slide))
        }
        inner = [
            self._named(point)
            for point in linkage.points
            if len(set(linkage.links_at(point)) & set(group.links)) > 1 or point in pins.values()
        ]
        under = [self._under(pin, s.guide) for s, pin in pins.items() if s.guide in group.links]
        for spot in (spot for spot in (*inner, *under) if spot not in self._found):
            legs = []
            for link in [spot.link] if spot.link else linkage.links_at(spot.point):
                bases = [one for one in self._known[link] if one.point != spot.point]
                if link in group.links and bases:
                    legs.append(Leg(bases[0]))
                    self.plan.turning.setdefault(link, (bases[0], spot))
            for slide in (slide for slide, pin in pins.items() if pin == spot.point):
                if spot.link == slide.guide:
                    legs.append(Leg(self._named(spot.point), slide))
                elif not spot.link and slide.guide not in group.links:
                    legs.append(self._leg(slide.block, slide, spot))
            self.plan.moves.append(Meeting(spot, tuple(legs), group))
            self._learn(spot)
        for slide in pins:
            for link, other in ((slide.block, slide.guide), (slide.guide, slide.block)):
                if link not in self.plan.turning and link != FRAME:
                    self._turns_with(link, other)

    def _solve(self, dyad: Dyad) -> None:
        (first, second), (hinge, outer) = dyad.links, dyad.outer
        if isinstance(dyad.inner, str):
            spot = self._named(dyad.inner)
            legs = (self._leg(first, hinge, spot), self._leg(second, outer, spot))
        else:
            assert isinstance(hinge, str)
            spot = self._under(hinge, second)
            legs = (Leg(self._named(hinge), dyad.inner), self._leg(second, outer, spot))
            self._turns_with(first, second)
            on_fixed_guide = isinstance(outer, Slide) and second not in self.plan.turning
            if on_fixed_guide and self._linkage.links[second]:
                spot = self._named(self._linkage.links[second][0])  # all its points move alike
        self.plan.moves.append(Meeting(spot, legs))
        if any(leg.base.fixed for leg in legs):
            self.plan.guided.add(spot)
        self._learn(spot)

    def _leg(self, link: str, joint: Joint, spot: Spot) -> Leg:
        if isinstance(joint, str):
            self.plan.turning[link] = (self._named(joint), spot)
            return Leg(self._named(joint))
        guide = joint.other(link)
        self._turns_with(link, guide)
        base = self._under(spot.point, guide)
        self._find(base, guide)
        return Leg(base, joint)

    def _turns_with(self, link: str, other: str) -> None:
        if other in self.plan.turning:
            self.plan.turning[link] = other

    def _complete(self, link: str) -> None:
        for point in self._linkage.links[link]:
            self._find(self._named(point), link)

    def _find(self, spot: Spot, link: str) -> None:
        if spot.fixed or spot in self._found:
            return
        turning = self.plan.turning.get(link)
        if isinstance(turning, tuple):
            self.plan.moves.append(Similar(spot, link, turning))
        else:
            self.plan.moves.append(Carried(spot, link, self._known[link][0]))
        self._learn(spot)

    def _learn(self, spot: Spot) -> None:
        self._found.add(spot)
        for link in [spot.link] if spot.link else self._linkage.links_at(spot.point):
            self._known[link].append(spot)
            if any(point in self._linkage.links[FRAME] for point in self._linkage.links[link]):
                self.plan.guided.add(spot)

    def _named(self, point: str) -> Spot:
        return Spot(point, fixed=point in self._linkage.links[FRAME])

    def _under(self, point: str, link: str) -> Spot:
        return Spot(point, link, fixed=link == FRAME)
