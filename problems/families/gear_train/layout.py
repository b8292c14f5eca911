"""Laying a train out, wheels to scale, with the shafts just long enough that nothing collides."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from problems.families.gear_train.arrows import Pose, poses
from problems.families.gear_train.given import Given, gear_train
from problems.kits import gear_parts
from problems.kits.gear_parts import Box, Part, Shaft
from problems.mechanics.gears import Planetary
from problems.mechanics.vectors import dot

LARGEST_MM = 135 + 80j  # of a generated train, without its labels

_MM_PER_TOOTH = 0.32
_SMALLEST_RADIUS, _LARGEST_RADIUS = 4.5, 30.0
_GAPS = (2 * gear_parts.ARROW_ROOM + gear_parts.BEARING, 21.0, 31.0)  # between parts on a shaft
_CLEARANCE = 2.5

Wheels = tuple[int, ...]  # a shaft goes by the wheels on it


class _Solid(NamedTuple):
    box: Box
    shaft: Wheels
    stages: frozenset[int]  # things of one stage are meant to touch
    spares: frozenset[Wheels] = frozenset()  # shafts that may come into it


@dataclass(frozen=True)
class Layout:
    shafts: dict[Wheels, Shaft]
    loose: tuple[Part, ...] = ()  # planets, fixed rings and worm wheels
    solids: tuple[_Solid, ...] = ()
    buildable: bool = True

    @property
    def parts(self) -> list[Part]:
        return [*(part for shaft in self.shafts.values() for part in shaft.parts), *self.loose]

    def fits(self, size: complex) -> bool:
        left, bottom, right, top = zip(*(solid.box for solid in self.solids), strict=True)
        return bool(max(right) - min(left) <= size.real and max(top) - min(bottom) <= size.imag)


@lru_cache(maxsize=4)
def compact_layout(given: Given) -> Layout | None:
    """One that fits a ticket, if a short search finds it."""
    return _Builder(given).first(LARGEST_MM, tries=5)


def lay_out(given: Given) -> Layout:
    """A layout that is not `buildable` is still the best that can be drawn."""
    if compact := compact_layout(given):
        return compact
    builder = _Builder(given)
    return builder.first(1e6 + 1e6j, tries=300) or builder.regardless()


def _collide(new: list[_Solid], old: tuple[_Solid, ...]) -> bool:
    for (left, bottom, right, top), shaft, stages, spares in new:
        left, bottom, right, top = (
            left - _CLEARANCE,
            bottom - _CLEARANCE,
            right + _CLEARANCE,
            top + _CLEARANCE,
        )
        for box, other, other_stages, other_spares in old:
            overlap = left < box[2] and box[0] < right and bottom < box[3] and box[1] < top
            if overlap and not (
                shaft == other or stages & other_stages or shaft in other_spares or other in spares
            ):
                return True
    return False


class _Builder:
    def __init__(self, given: Given) -> None:
        self._given, self._train = given, gear_train(given)
        self._poses = poses(given, self._train)
        self._scale = min(_MM_PER_TOOTH, _LARGEST_RADIUS / max(given.teeth))

    def first(self, size: complex, tries: int) -> Layout | None:
        return next(filter(None, islice(self._search(Layout({}), 0, size), tries)), None)

    def regardless(self) -> Layout:
        layout = Layout({})
        for number in range(len(self._poses)):
            layout = self._add(layout, number, _GAPS[1])
        return layout

    def _search(self, layout: Layout, done: int, size: complex) -> Iterator[Layout | None]:
        """Depth first, short gaps first.

        Yields None at each dead end, so that it can be cut short.
        """
        if done == len(self._poses):
            yield layout
            return
        is_new = done and not self._mounted(layout, self._poses[done].stage.driver)
        for gap in _GAPS if is_new else _GAPS[:1]:
            longer = self._add(layout, done, gap)
            if not longer.fits(size):
                yield None
                return  # a longer shaft will not make it smaller
            yield from self._search(longer, done + 1, size) if longer.buildable else [None]

    def _add(self, layout: Layout, number: int, gap: float) -> Layout:
        pose = self._poses[number]
        stage = pose.stage
        wheels, onward = self._train.shaft_of(stage.driver), self._train.shaft_of(stage.driven)
        shaft = layout.shafts.get(wheels, Shaft((), stub=5))
        new: list[tuple[Part, Wheels]] = []
        if driver := self._mounted(layout, stage.driver):
            buildable = pose.kind == "external" and not driver.blocked
        else:
            driver, buildable = self._driver(pose, 0j), True
            if shaft.parts:
                reach, buildable = shaft.end(pose.along)
                driver = self._driver(
                    pose, reach + pose.along * (gap - dot(pose.along, driver.back))
                )
            shaft = replace(shaft, parts=(*shaft.parts, driver))
            new.append((driver, wheels))
        driven, loose = self._driven(pose, driver.centre)
        shafts = layout.shafts | {wheels: shaft}
        if driven:
            shafts[onward] = Shaft((driven,))
            new.append((driven, onward))
        solids = list(self._solids(number, [*new, *((part, (-number,)) for part in loose)], shafts))
        every = (*layout.solids, *solids)
        buildable = buildable and layout.buildable and not _collide(solids, every)
        return Layout(shafts, (*layout.loose, *loose), every, buildable)

    def _solids(
        self, number: int, new: list[tuple[Part, Wheels]], shafts: dict[Wheels, Shaft]
    ) -> Iterator[_Solid]:
        stage = self._poses[number].stage
        joined = (self._train.shaft_of(stage.driver), self._train.shaft_of(stage.driven))
        for part, owner in new:
            drives = (
                k for k, pose in enumerate(self._poses) if str(pose.stage.driver) == part.name
            )
            stages = frozenset((number, *drives))
            yield from (_Solid(box, owner, stages) for box in part.boxes)
            if part.mouth:
                yield _Solid(part.mouth, owner, stages, frozenset(joined))
        # A shaft learns where its bearings go only when it has all its wheels.
        unfinished = {self._train.shaft_of(pose.stage.driver) for pose in self._poses[number + 1 :]}
        for wheels in joined:
            if wheels in shafts and wheels not in unfinished:
                yield from (_Solid(box, wheels, frozenset()) for box in shafts[wheels].boxes)

    def _mounted(self, layout: Layout, wheel: int) -> Part | None:
        return next((part for part in layout.parts if part.name == str(wheel)), None)

    def _radius(self, wheel: int) -> float:
        return max(_SMALLEST_RADIUS, self._given.z(wheel) * self._scale)

    def _is_ring(self, wheel: int, mate: int, pose: Pose) -> bool:
        return pose.kind == "internal" and self._given.z(wheel) > self._given.z(mate)

    def _wheel(self, pose: Pose, wheel: int, mate: int, centre: complex, facing: complex) -> Part:
        name, radius = str(wheel), self._radius(wheel)
        if pose.kind == "bevel":
            return gear_parts.bevel(name, centre, facing, radius, self._radius(mate))
        if self._is_ring(wheel, mate, pose):
            return gear_parts.ring(name, centre, facing, radius)
        return gear_parts.spur(name, centre, facing, radius, blocked=pose.kind != "external")

    def _driver(self, pose: Pose, centre: complex) -> Part:
        stage = pose.stage
        if pose.kind == "worm":
            return gear_parts.worm(
                str(stage.driver), centre, pose.along, self._given.worm_hand == "right"
            )
        return self._wheel(pose, stage.driver, stage.driven, centre, pose.along)

    def _driven(self, pose: Pose, start: complex) -> tuple[Part | None, tuple[Part, ...]]:
        """The first part on the driven shaft, and the parts that are on no shaft in the page."""
        stage, side, along = pose.stage, pose.side, pose.along
        own, mate = self._radius(stage.driver), self._radius(stage.driven)
        if isinstance(stage, Planetary):
            radius = self._radius(stage.planet)
            planet = start + (own + radius) * side
            return gear_parts.carrier(start, planet, along), (
                gear_parts.spur(str(stage.planet), planet, along, radius, keyed=False),
                gear_parts.fixed_ring(str(stage.ring), start, along, own + 2 * radius),
            )
        match stage.kind:
            case "worm":
                centre = start + (gear_parts.WORM.imag + mate) * side
                return None, (gear_parts.worm_wheel(str(stage.driven), centre, mate),)
            case "bevel":
                centre, facing = start + mate * along + own * side, -side
            case "internal":
                centre, facing = start + (own - mate) * side, -along
            case "external":
                centre, facing = start + (own + mate) * side, along
        return self._wheel(pose, stage.driven, stage.driver, centre, facing), ()
