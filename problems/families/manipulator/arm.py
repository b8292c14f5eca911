"""Posing a manipulator on the page: a search for the bends that make a neat and honest arm."""

import random
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from typing import NamedTuple

from problems.kits.structure.joints import Joint, variants
from problems.mechanics.spatial import Pair, independent_freedoms
from problems.mechanics.vectors import cross

_LINK = 14.0
_TRIES, _ENOUGH = 40, 3
_TALLEST = 50  # between the ends of links; a ticket has more width to spare than height


class Placed(NamedTuple):
    joint: Joint
    origin: complex
    axis: complex

    @property
    def centre(self) -> complex:
        return self.origin + self.axis * self.joint.centre

    @property
    def screws(self) -> list[tuple[float, ...]]:
        """Each motion that the pair allows: its angular velocity, then the origin's velocity."""
        screws: list[tuple[float, ...]] = []
        for free in self.joint.freedoms:
            about = self.axis * free.about
            along = self.axis * free.along - 1j * free.about_normal * self.centre
            across = free.along_normal + cross(self.centre, about)
            screws.append(
                (about.real, about.imag, free.about_normal, along.real, along.imag, across)
            )
        return screws


@dataclass(frozen=True)
class Arm:
    links: list[tuple[complex, ...]]
    joints: list[Placed]
    heading: complex  # of the gripper

    @property
    def is_tidy(self) -> bool:
        heights = [point.imag for link in self.links[1:] for point in link]
        if min(heights) < 6 or max(heights) > _TALLEST + 6 * max(0, len(self.joints) - 6):
            return False
        things = [(0j, 6.0)]
        for link, placed in zip(self.links, self.joints, strict=False):
            things += [
                (link[1] if len(link) > 2 else sum(link) / 2, 3.0),
                (placed.centre, placed.joint.radius),
            ]
        things.append((self.links[-1][-1] + 3 * self.heading, 6.0))
        return all(
            abs(one[0] - other[0]) >= one[1] + other[1] + 7
            for (k, one), (m, other) in combinations(enumerate(things), 2)
            if m - k > 2
        )

    @property
    def is_general(self) -> bool:
        """Whether the formulas are true of the arm as drawn.

        Two parallel sliders, for one, let the links between them move while the gripper is held,
        though the formula may give M = 0.
        """
        screws = [screw for placed in self.joints for screw in placed.screws]
        return independent_freedoms(screws) == min(6, len(screws))

    @cached_property
    def idle_links(self) -> list[int]:
        """Links that can move while both their neighbours stand still, as between two balls."""
        idle = []
        for link, (before, after) in enumerate(pairwise(self.joints), 1):
            screws = before.screws + after.screws
            if independent_freedoms(screws) < len(screws):
                idle.append(link)
        return idle

    @property
    def awkwardness(self) -> float:
        backwards = sum(max(0, (link[0] - link[-1]).real) for link in self.links)
        return (
            4 * backwards
            + max(link[-1].imag for link in self.links)
            + 5 * sum(map(len, self.links))
        )


@lru_cache(maxsize=32)
def pose(pairs: tuple[Pair, ...]) -> tuple[Arm, bool]:
    """The arm, and whether it is fit to set. The same pairs always give the same arm."""
    rng, good, tidy = random.Random(" ".join(pairs)), [], []
    for _try in range(_TRIES):
        arm = _random_arm(pairs, rng)
        if not arm.is_tidy:
            continue
        tidy.append(arm)
        if arm.is_general and not arm.idle_links:
            good.append(arm)
            if len(good) == _ENOUGH:
                break
    if good:
        return min(good, key=lambda arm: arm.awkwardness), True
    return min(tidy, key=lambda arm: len(arm.idle_links), default=arm), False


def _random_arm(pairs: tuple[Pair, ...], rng: random.Random) -> Arm:
    options = [variants(pair, pair == "revolute" and rng.random() < 0.5) for pair in pairs]
    links, joints, start, heading = [], [], 0j, 1j
    for number, choices in enumerate(options):
        link = [start, start + _LINK * heading * (1 if number else 0.8)]
        if number and abs(heading.real) < 0.1 and rng.random() < 0.5:  # a knee, to the right
            link[1], heading = start + 0.65 * _LINK * heading, 1
            link.append(link[1] + _LINK)
        # Sleeves and plates are clear only when they are level or upright.
        may_slant = number + 1 == len(options) or options[number + 1][0].is_round
        square = [
            one for one in choices if may_slant or abs(((heading * one.heading) ** 2).imag) < 0.1
        ]
        floor = -0.1 if link[-1].imag < 24 else -2
        onward = [
            one for one in square if (way := heading * one.heading).real > -0.1 and way.imag > floor
        ]
        chosen = rng.choice(onward or square)
        links.append(tuple(link))
        joints.append(Placed(chosen, link[-1], heading))
        start, heading = link[-1] + heading * chosen.start, heading * chosen.heading
    return Arm([*links, (start, start + _LINK * heading)], joints, heading)
