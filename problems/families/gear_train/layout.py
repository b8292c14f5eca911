"""Laying a train out, wheels to scale, with the shafts just long enough that nothing collides."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations, islice

from problems.families.gear_train import parts
from problems.families.gear_train.arrows import Pose
from problems.families.gear_train.given import Given
from problems.families.gear_train.parts import Box, Part, Shaft
from problems.mechanics.gears import GearTrain, Planetary
from problems.mechanics.vectors import dot

_MM_PER_TOOTH = 0.32
_SMALLEST_RADIUS, _LARGEST_RADIUS = 4.5, 30.0
_GAPS = (2 * parts.ARROW_ROOM + parts.BEARING, 20.0, 28.0, 38.0)  # between parts on a shaft
_CLEARANCE = 2.5
_MOST_TRIES = 150


@dataclass(frozen=True)
class Layout:
    shafts: dict[tuple[int, ...], Shaft]
    loose: tuple[Part, ...] = ()  # planets, fixed rings and worm wheels
    touching: frozenset[frozenset[str]] = frozenset()
    buildable: bool = True

    @property
    def parts(self) -> list[Part]:
        return [*(part for shaft in self.shafts.values() for part in shaft.parts), *self.loose]

    @property
    def size(self) -> complex:
        boxes = [box for shaft in self.shafts.values() for box in shaft.boxes]
        boxes += [box for part in self.parts for box in part.boxes]
        left, bottom, right, top = zip(*boxes, strict=True)
        return complex(max(right) - min(left), max(top) - min(bottom))

    def collides(self, finished: list[tuple[int, ...]]) -> bool:
        """Only `finished` shafts count: the others have yet to learn where their bearings go."""
        things: list[tuple[object, str, list[Box]]] = [
            (p.name, p.name, p.boxes) for p in self.loose
        ]
        for wheels, shaft in self.shafts.items():
            things += [(wheels, part.name, part.boxes) for part in shaft.parts]
            things += [(wheels, "", shaft.boxes)] if wheels in finished else []
        return any(
            _overlap(one, other)
            for (owner, name, boxes), (other_owner, other_name, others) in combinations(things, 2)
            if owner != other_owner and frozenset((name, other_name)) not in self.touching
            for one in boxes
            for other in others
        )


def lay_out(given: Given, train: GearTrain, poses: list[Pose]) -> Layout:
    """A layout that is not `buildable` is still the best that can be drawn."""
    builder = _Builder(given, train, poses)
    found = next(filter(None, islice(builder.search(Layout({}), 0), _MOST_TRIES)), None)
    if found:
        return found
    layout = Layout({})
    for pose in poses:
        layout = builder.add(layout, pose, _GAPS[1])
    return replace(layout, buildable=False)


def _overlap(a: Box, b: Box) -> bool:
    return (
        a[0] - _CLEARANCE < b[2]
        and b[0] - _CLEARANCE < a[2]
        and a[1] - _CLEARANCE < b[3]
        and b[1] - _CLEARANCE < a[3]
    )


class _Builder:
    def __init__(self, given: Given, train: GearTrain, poses: list[Pose]) -> None:
        self._given, self._train, self._poses = given, train, poses
        self._scale = min(_MM_PER_TOOTH, _LARGEST_RADIUS / max(given.teeth))

    def search(self, layout: Layout, done: int) -> Iterator[Layout | None]:
        """Depth first, short gaps first.

        Yields None at each dead end, so that it can be cut short.
        """
        if done == len(self._poses):
            yield layout
            return
        pose = self._poses[done]
        to_come = {self._train.shaft_of(later.stage.driver) for later in self._poses[done + 1 :]}
        finished = [wheels for wheels in self._train.shafts if wheels not in to_come]
        is_new = layout.shafts and not self._mounted(layout, pose.stage.driver)
        for gap in _GAPS if is_new else _GAPS[:1]:
            longer = self.add(layout, pose, gap)
            if longer.buildable and not longer.collides(finished):
                yield from self.search(longer, done + 1)
            else:
                yield None

    def add(self, layout: Layout, pose: Pose, gap: float) -> Layout:
        stage, wheels = pose.stage, self._train.shaft_of(pose.stage.driver)
        shaft = layout.shafts.get(wheels, Shaft((), stub=5))
        buildable = layout.buildable
        if driver := self._mounted(layout, stage.driver):
            buildable &= pose.kind == "external" and not driver.blocked
        else:
            driver = self._driver(pose, 0j)
            if shaft.parts:
                reach, free = shaft.end(pose.along)
                driver = self._driver(
                    pose, reach + pose.along * (gap - dot(pose.along, driver.back))
                )
                buildable &= free
            shaft = replace(shaft, parts=(*shaft.parts, driver))
        driven, loose = self._driven(pose, driver.centre)
        shafts = layout.shafts | {wheels: shaft}
        if driven:
            shafts[self._train.shaft_of(stage.driven)] = Shaft((driven,))
        names = [part.name for part in (driver, driven, *loose) if part]
        touching = layout.touching | {frozenset(pair) for pair in combinations(names, 2)}
        return Layout(shafts, (*layout.loose, *loose), touching, buildable)

    def _mounted(self, layout: Layout, wheel: int) -> Part | None:
        return next((part for part in layout.parts if part.name == str(wheel)), None)

    def _radius(self, wheel: int) -> float:
        return max(_SMALLEST_RADIUS, self._given.z(wheel) * self._scale)

    def _is_ring(self, wheel: int, mate: int, pose: Pose) -> bool:
        return pose.kind == "internal" and self._given.z(wheel) > self._given.z(mate)

    def _wheel(self, pose: Pose, wheel: int, mate: int, centre: complex, facing: complex) -> Part:
        name, radius = str(wheel), self._radius(wheel)
        if pose.kind == "bevel":
            return parts.bevel(name, centre, facing, radius, self._radius(mate))
        if self._is_ring(wheel, mate, pose):
            return parts.ring(name, centre, facing, radius)
        return parts.spur(name, centre, facing, radius, blocked=pose.kind != "external")

    def _driver(self, pose: Pose, centre: complex) -> Part:
        stage = pose.stage
        if pose.kind == "worm":
            return parts.worm(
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
            return parts.carrier(start, planet, along), (
                parts.spur(str(stage.planet), planet, along, radius, keyed=False),
                parts.fixed_ring(str(stage.ring), planet + radius * side, along, side),
            )
        match stage.kind:
            case "worm":
                centre = start + (parts.WORM.imag + mate) * side
                return None, (parts.worm_wheel(str(stage.driven), centre, mate),)
            case "bevel":
                centre, facing = start + mate * along + own * side, -side
            case "internal":
                centre, facing = start + (own - mate) * side, -along
            case "external":
                centre, facing = start + (own + mate) * side, along
        return self._wheel(pose, stage.driven, stage.driver, centre, facing), ()
