"""Random linkages, many at a time, in millimetres of the drawing.

Every link is laid off from a point already placed, by a whole length at a whole angle, so that the
dimensions given on screen are exact. Most candidates are poor, and the sampler sifts them.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.vectors import Real, Vector, unit

_GUIDE_ANGLES = np.array([0] * 7 + [90] * 5 + [30, 45, 60, 120, 135, 150])
_ROUGH_TURN = np.radians(np.arange(0, 360, 45))[:, None]
_HEADINGS = np.exp(1j * np.radians(np.arange(360)))
# Without the letters that mean something else here: P the pole, S a mass centre, L a length.
# Their number is a prime, so that every chain meets every lettering before a pairing repeats.
LETTERINGS = (
    "ABCDEFG",
    "OABCDEF",
    "OBCDEFG",
    "OCDEFGH",
    "ODEFGHK",
    "OKMNABC",
    "BCDEFGH",
    "CDEFGHK",
    "DEFGHKM",
    "EFGHKMN",
    "KMNABCD",
)


class Chain:
    """A crank, to which dyads are added. Its points take the `letters` in order."""

    def __init__(self, rng: np.random.Generator, count: int, letters: str) -> None:
        self._rng, self._count, self._letters = rng, count, letters
        pivot = letters[0]
        self._points: dict[str, Vector] = {pivot: np.zeros(count, complex)}
        self._links: dict[str, list[str]] = {FRAME: [pivot], CRANK: [pivot]}
        self._slides: dict[Slide, Vector] = {}
        # For each link that turns: its hinge on the side of the crank or frame, and another point.
        self._axes: dict[str, tuple[str, str]] = {}
        self._point(self.whole(23, 32) * self._heading(0, 359), CRANK)

    def linkage(self) -> Linkage:
        links = {link: tuple(points) for link, points in self._links.items()}
        return Linkage(self._points, links, self._slides)

    def breed(self, count: int) -> None:
        """Keep the candidates whose crank can go round, and repeat them to make `count`."""
        sines = try_move(self.linkage(), 1.0, _ROUGH_TURN).transmission
        good = np.flatnonzero((sines[0] > 0.65) & (sines.min(axis=0) > 0.35))
        chosen, self._count = np.resize(good, count), count
        self._points = {name: place[chosen] for name, place in self._points.items()}
        self._slides = {slide: along[chosen] for slide, along in self._slides.items()}

    def whole(self, low: int, high: int) -> Real:
        return self._rng.integers(low, high + 1, self._count)

    def rocker(self, pin: str) -> None:
        """RRR: a coupler and a rocker."""
        coupler, rocker = self._pair(pin)
        along = self._heading(0, 359)
        joint = self._point(self._points[pin] + self.whole(45, 84) * along, coupler, rocker)
        swing = self.whole(36, 62) * along * self._aside(50, 130)
        pivot = self._point(self._points[joint] + swing, rocker, FRAME)
        self._axes |= {coupler: (pin, joint), rocker: (pivot, joint)}

    def slider(self, pin: str) -> None:
        """RRP: a rod and a slider on a fixed guide."""
        rod, slider = self._pair(pin)
        guide = self._guide()
        arm = self.whole(42, 80) * guide * self._aside(14, 42) * self._sign()
        joint = self._point(self._points[pin] + arm, rod, slider)
        self._slides[Slide(slider, FRAME)] = guide
        self._axes[rod] = (pin, joint)

    def slotted_link(self, pin: str) -> None:
        """RPR: a block on the pin, sliding along a lever."""
        block, lever = self._pair(pin)
        along = self._heading(0, 359)
        pivot = self._point(self._points[pin] - self.whole(34, 70) * along, lever, FRAME)
        self._slides[Slide(block, lever)] = along
        self._axes[lever] = (pivot, pin)

    def rocking_block(self, pin: str) -> None:
        """RPR: a rod on the pin, sliding through a block that is hinged to the frame."""
        rod, block = self._pair(pin)
        along = self._heading(0, 359)
        pivot = self._point(self._points[pin] + self.whole(38, 72) * along, block, FRAME)
        self._slides[Slide(block, rod)] = along
        self._axes[rod] = (pin, pivot)

    def yoke(self, pin: str) -> None:
        """RPP: a block on the pin, in the slot of a yoke that slides in the frame."""
        block, yoke = self._pair(pin)
        guide = self._guide()
        stem = (self.whole(34, 44) * self._sign() + 1j * self.whole(10, 13) * self._sign()) * guide
        self._point(self._points[pin] + stem, yoke)
        self._slides |= {Slide(block, yoke): 1j * guide, Slide(yoke, FRAME): guide}

    def tangent_slider(self, lever: str) -> None:
        """PRP: a block on the lever's far arm, pinned to a slider on a fixed guide."""
        block, slider = self._pair()
        pivot, joint = (self._points[point] for point in self._axes[lever])
        along = unit(joint - pivot)
        self._point(pivot - self.whole(22, 40) * along, block, slider)
        self._slides |= {Slide(block, lever): along, Slide(slider, FRAME): self._guide()}

    def between(self, link: str) -> str:
        return self._on(
            link, lambda length: np.rint(length * self._rng.uniform(0.3, 0.7, self._count))
        )

    def beyond(self, link: str, farthest: int = 30) -> str:
        return self._on(link, lambda length: length + self.whole(14, farthest))

    def lever_end(self, link: str) -> str:
        return self.beyond(link, farthest=55)

    def behind(self, link: str) -> str:
        return self._on(link, lambda _: -self.whole(18, 42))

    def apex(self, link: str) -> str:
        """The third corner of a ternary link."""
        return self._on(link, lambda _: self.whole(28, 54) * self._aside(28, 75))

    def _on(self, link: str, offset: Callable[[Real], Vector]) -> str:
        start, end = (self._points[point] for point in self._axes[link])
        return self._point(start + unit(end - start) * offset(np.rint(abs(end - start))), link)

    def _pair(self, pin: str | None = None) -> tuple[str, str]:
        first, second = str(len(self._links)), str(len(self._links) + 1)
        self._links |= {first: [pin] if pin else [], second: []}
        return first, second

    def _point(self, place: Vector, *links: str) -> str:
        name = self._letters[len(self._points)]
        self._points[name] = place
        for link in links:
            self._links[link].append(name)
        return name

    def _heading(self, low: int, high: int) -> Vector:
        return _HEADINGS[self.whole(low, high)]

    def _aside(self, low: int, high: int) -> Vector:
        return _HEADINGS[self.whole(low, high) * self._sign()]

    def _sign(self) -> Real:
        return 2 * self.whole(0, 1) - 1

    def _guide(self) -> Vector:
        # One for the whole batch: sifting would otherwise favour the angles that fit the page best.
        return np.full(self._count, np.exp(1j * np.radians(self._rng.choice(_GUIDE_ANGLES))))


@dataclass(frozen=True)
class Recipe:
    """The first dyad, the link and place from which the second is driven, and the second dyad.

    With no second dyad, that place is only a point of the link. With no place, there is one dyad.
    """

    first: Callable[[Chain, str], None]
    link: str = ""
    take_off: Callable[[Chain, str], str] | None = None
    second: Callable[[Chain, str], None] | None = None

    def build(self, rng: np.random.Generator, count: int, letters: str = LETTERINGS[0]) -> Linkage:
        chain = Chain(rng, count // 4 if self.second else count, letters)
        self.first(chain, letters[1])
        if self.second:
            chain.breed(count)
        if self.take_off:
            place = self.take_off(chain, self.link)
            if self.second:
                self.second(chain, place)
        return chain.linkage()
