"""The structural scheme of a manipulator: a search for the bends that make the neatest arm."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from problems.drawing import symbols
from problems.drawing.scene import Scene
from problems.drawing.shapes import Circle, Lettering, Shape, Stroke
from problems.families.family import Plate
from problems.families.manipulator.given import LETTERS, NUMERALS, Given
from problems.families.manipulator.joints import Joint, gripper, joint
from problems.mechanics.spatial import PAIR_CLASS
from problems.text import _, join

LARGEST_MM = 135 + 72j

_TRIES = 24
_LINK = 13.0
_WIDE_AND_LOW = 2.6  # a millimetre of height costs a ticket more than one of width


@dataclass
class _Arm:
    """A joint is placed by its origin and the way its x axis points."""

    links: list[tuple[complex, ...]] = field(default_factory=list)
    joints: list[tuple[Joint, complex, complex]] = field(default_factory=list)
    heading: complex = 1j

    @property
    def centres(self) -> list[complex]:
        return [origin + axis * symbol.centre for symbol, origin, axis in self.joints]

    @property
    def crowding(self) -> float:
        """By how much things that are not neighbours in the chain come too close."""
        things = [(0j, 6.0)]
        for link, centre, (symbol, _origin, _axis) in zip(
            self.links, self.centres, self.joints, strict=False
        ):
            things += [
                (link[len(link) // 2] if len(link) > 2 else sum(link) / 2, 3.0),
                (centre, symbol.radius),
            ]
        things.append((self.links[-1][-1] + 3 * self.heading, 6.0))
        return sum(
            max(0, one[1] + other[1] + 7 - abs(one[0] - other[0]))
            for (k, one), (m, other) in combinations(enumerate(things), 2)
            if m - k > 2
        )

    @property
    def cost(self) -> float:
        points = [point for link in self.links for point in link]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        backwards = sum(max(0, (link[0] - link[-1]).real) for link in self.links)
        underground = max(0, 8 - min(ys[2:]))
        height = max(ys) - min(ys)
        return 20 * (self.crowding + underground) + 4 * backwards + max(xs) + _WIDE_AND_LOW * height


def draw(given: Given) -> Iterator[Plate]:
    rng = np.random.default_rng(zlib.crc32(" ".join(given.pairs).encode()))
    side_on = rng.integers(2, size=len(given.pairs)).tolist()
    tries = rng.integers(2, size=(_TRIES, len(given.pairs), 2)).tolist()
    arm = min((_build(given, bends, side_on) for bends in tries), key=lambda arm: arm.cost)
    looks = (
        join([letter, symbol.looks], ": ")
        for letter, (symbol, _origin, _axis) in zip(LETTERS, arm.joints, strict=False)
    )
    yield Plate(
        "scheme",
        _scene(arm, [""] * len(given.pairs)).finish(),
        _("Structural scheme"),
        _(
            "An arm from the frame to a gripper. Its pairs are drawn as: %(pairs)s.",
            pairs=join(looks, "; "),
        ),
    )

    scene = _scene(arm, [f"({NUMERALS[PAIR_CLASS[pair] - 1]})" for pair in given.pairs])
    for number, link in enumerate(arm.links):
        anchors = [link[-2] + share * (link[-1] - link[-2]) for share in (0.5, 0.3, 0.7)]
        scene.label(Lettering(str(number)), *anchors, leader=True)
    yield Plate(
        "numbered",
        scene.finish(),
        _("Links and classes of pairs"),
        _("The scheme, with the links numbered and the class beside each pair."),
        solution=True,
    )


def _build(given: Given, bends: list[list[int]], side_on: list[int]) -> _Arm:
    """Each pair may bend the arm either way, and a link that heads up or down may have a knee."""
    arm, start = _Arm(), 0j
    for number, (pair, (turn, knee)) in enumerate(zip(given.pairs, bends, strict=True)):
        link = [start, start + _LINK * arm.heading * (1 if number else 0.8)]
        if number and knee and arm.heading.real < 0.1:
            link[1] = start + 0.65 * _LINK * arm.heading
            arm.heading *= -1j if arm.heading.imag > 0 else 1j
            link.append(link[1] + _LINK * arm.heading)
        symbol = joint(pair, 2 * turn - 1, bool(side_on[number]))
        arm.links.append(tuple(link))
        arm.joints.append((symbol, link[-1], arm.heading))
        start = link[-1] + arm.heading * symbol.start
        arm.heading *= symbol.heading
    arm.links.append((start, start + _LINK * arm.heading))
    return arm


def _scene(arm: _Arm, tails: list[str]) -> Scene:
    scene = Scene(legible=not arm.crowding, largest=LARGEST_MM)
    scene.add(symbols.ground(0j, -1j, 14))
    for letter, tail, (symbol, origin, axis) in zip(LETTERS, tails, arm.joints, strict=False):
        shapes = _moved(symbol.shapes, origin, axis)
        scene.add(shapes)
        centre = origin + axis * symbol.centre
        scene.label(Lettering(letter, tail=tail), *_beside(centre, shapes))
    for link in arm.links:
        scene.add([Stroke(link)])
        if len(link) > 2:
            scene.add(symbols.filled_corner(link[1], link[0], link[2], 1.6))
    scene.add(_moved(gripper(), arm.links[-1][-1], arm.heading))
    return scene


def _beside(centre: complex, shapes: list[Shape]) -> list[complex]:
    """The middles of the sides of a symbol's box, the nearest to its centre first."""
    points = [point for shape in shapes for point in shape.outline]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    sides = [complex(centre.real, y) for y in (max(ys), min(ys))]
    sides += [complex(x, centre.imag) for x in (min(xs), max(xs))]
    return [centre, *sorted(sides, key=lambda side: round(abs(side - centre)))]


def _moved(shapes: list[Shape], origin: complex, axis: complex) -> list[Shape]:
    return [
        shape._replace(centre=origin + axis * shape.centre)
        if isinstance(shape, Circle)
        else shape._replace(points=symbols.placed(origin, axis, shape.points))
        for shape in shapes
    ]
