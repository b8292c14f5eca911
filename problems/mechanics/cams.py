"""Disc cams and their followers. Angles are in radians.

The cam turns counter-clockwise about 0. A sliding follower is above it, and its offset is positive
to the right, which eases the rise. A rocker's pivot is on the real axis, to the right.
"""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from problems.mechanics.motion_laws import Cycle
from problems.mechanics.vectors import Real, Vector, cross, unit

Tip = Literal["knife", "roller", "flat"]


@dataclass(frozen=True)
class Follower:
    tip: Tip
    offset: float = 0
    roller: float = 0  # its radius
    pivot: float = 0  # a rocker's distance from the cam's axis, or 0 for a sliding follower
    arm: float = 0  # from the pivot to the knife or to the roller's centre


@dataclass(frozen=True)
class Cam:
    """Made to give its follower a cycle: a lift, or a rocker's swing."""

    follower: Follower
    cycle: Cycle
    least_radius: float  # of the pitch curve

    @property
    def start(self) -> float:
        """A sliding follower's least height, or a rocker's least angle to the line of centres."""
        follower, radius = self.follower, self.least_radius
        if follower.pivot:
            pivot, arm = follower.pivot, follower.arm
            return math.acos((pivot**2 + arm**2 - radius**2) / (2 * pivot * arm))
        return math.sqrt(radius**2 - follower.offset**2)

    def lift(self, angle: Real) -> Real:
        return self.cycle.motion(angle)[0]

    def tip(self, angle: Real) -> Vector:
        """The knife's edge, the roller's centre or the middle of the flat face."""
        return self._tip_motion(angle)[0]

    def contact(self, angle: Real) -> Vector:
        place, velocity, _acceleration = self._tip_motion(angle)
        if self.follower.tip == "flat":
            return 1j * place.imag + velocity.imag
        outwards = 1j * unit(velocity - 1j * place)
        return place - self.follower.roller * outwards

    def curvature(self, angle: Real) -> Real:
        """Of the pitch curve, positive where it is convex."""
        place, velocity, acceleration = self._tip_motion(angle)
        tangent = velocity - 1j * place
        return -cross(tangent, acceleration - 2j * velocity - place) / abs(tangent) ** 3

    def _tip_motion(self, angle: Real) -> tuple[Vector, Vector, Vector]:
        lift, first, second = self.cycle.motion(angle)
        if not self.follower.pivot:
            return self.follower.offset + 1j * (self.start + lift), 1j * first, 1j * second
        arm = -self.follower.arm * np.exp(-1j * (self.start + lift))
        return self.follower.pivot + arm, -1j * first * arm, -(1j * second + first**2) * arm


@dataclass(frozen=True)
class EccentricDisc:
    """A round cam, whose centre is straight below its axis at the angle 0.

    Its rocker has a flat face that passes through the pivot.
    """

    follower: Follower
    radius: float
    eccentricity: float

    def centre(self, angle: Real) -> Vector:
        return -1j * self.eccentricity * np.exp(1j * angle)

    def lift(self, angle: Real) -> Real:
        """From the follower's lowest position."""
        follower = self.follower
        if follower.pivot:
            lowest = math.asin((self.radius - self.eccentricity) / follower.pivot)
            return -np.angle(follower.pivot - self.tip(angle)) - lowest
        nearest = self.radius + follower.roller - self.eccentricity
        return self.tip(angle).imag - math.sqrt(nearest**2 - follower.offset**2)

    def tip(self, angle: Real) -> Vector:
        """As for a cam; but of a rocker, the point of contact."""
        follower, centre = self.follower, self.centre(angle)
        if follower.pivot:
            to_pivot = follower.pivot - centre
            turn = np.exp(1j * np.arccos(self.radius / abs(to_pivot)))
            return centre + self.radius * unit(to_pivot) * turn
        if follower.tip == "flat":
            return 1j * (centre.imag + self.radius)
        reach, aside = self.radius + follower.roller, follower.offset - centre.real
        return follower.offset + 1j * (centre.imag + np.sqrt(reach**2 - aside**2))

    def contact(self, angle: Real) -> Vector:
        centre = self.centre(angle)
        if self.follower.tip == "flat" and not self.follower.pivot:
            return centre + 1j * self.radius
        return centre + self.radius * unit(self.tip(angle) - centre)


Mechanism = Cam | EccentricDisc


def on_the_cam(point: Vector, angle: Real) -> Vector:
    """Inversion: where a point of the frame is, seen from the cam that has turned by `angle`."""
    return point * np.exp(-1j * angle)
