"""Spur wheels cut by the standard rack, and their external mesh.

Lengths are in modules, and angles in radians.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from problems.mechanics.involute import involute, involute_angle
from problems.mechanics.vectors import Real

RACK_ANGLE = math.radians(20)
ADDENDUM = 1.0
CLEARANCE = 0.25
FEWEST_TEETH = 17  # that the rack does not undercut without a shift


def least_shift(teeth: int) -> float:
    """Against undercut, as the textbooks round it."""
    return (FEWEST_TEETH - teeth) / FEWEST_TEETH


@dataclass(frozen=True)
class Wheel:
    teeth: int
    shift: float = 0
    shortening: float = 0  # of its tips

    @property
    def radius(self) -> float:
        return self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(RACK_ANGLE)

    @property
    def tip_radius(self) -> float:
        return self.radius + ADDENDUM + self.shift - self.shortening

    @property
    def root_radius(self) -> float:
        return self.radius - ADDENDUM - CLEARANCE + self.shift

    @property
    def tip_thickness(self) -> float:
        return float(2 * self.tip_radius * self.half_angle(self.tip_radius))

    @property
    def tip_curvature_radius(self) -> float:
        """It is also the length of the tangent from the tooth's tip to the base circle."""
        return math.sqrt(self.tip_radius**2 - self.base_radius**2)

    def half_angle(self, radius: Real) -> Real:
        """From a tooth's axis to its involute, at a radius no less than the base circle's."""
        thickness = math.pi / 2 + 2 * self.shift * math.tan(RACK_ANGLE)
        pressure_angle = np.arccos(np.minimum(self.base_radius / radius, 1))
        return thickness / self.teeth + involute(RACK_ANGLE) - involute(pressure_angle)


@dataclass(frozen=True)
class SpurPair:
    """With no backlash, and with the tips shortened to keep the standard clearance."""

    teeth: tuple[int, int]
    shifts: tuple[float, float]

    @cached_property
    def angle(self) -> float:
        """The working pressure angle, or NaN if the teeth are too thin to have one."""
        gain = 2 * sum(self.shifts) * math.tan(RACK_ANGLE) / sum(self.teeth)
        return float(involute_angle(involute(RACK_ANGLE) + gain))

    @property
    def distance(self) -> float:
        return sum(self.teeth) / 2 * math.cos(RACK_ANGLE) / math.cos(self.angle)

    @cached_property
    def wheels(self) -> tuple[Wheel, Wheel]:
        shortening = sum(self.shifts) - (self.distance - sum(self.teeth) / 2)
        return (
            Wheel(self.teeth[0], self.shifts[0], shortening),
            Wheel(self.teeth[1], self.shifts[1], shortening),
        )

    def working_radius(self, wheel: Wheel) -> float:
        return wheel.base_radius / math.cos(self.angle)

    @property
    def line_of_action(self) -> float:
        """Its length between the points at which it touches the base circles."""
        return self.distance * math.sin(self.angle)

    @property
    def active_part(self) -> tuple[float, float]:
        """Where contact begins and ends, along the line of action from the first base circle."""
        first, second = self.wheels
        return self.line_of_action - second.tip_curvature_radius, first.tip_curvature_radius

    @property
    def contact_ratio(self) -> float:
        start, end = self.active_part
        return (end - start) / (math.pi * math.cos(RACK_ANGLE))

    @property
    def interferes(self) -> bool:
        """Whether a tip reaches past the point at which its mate's involute begins."""
        start, end = self.active_part
        return start <= 0 or end >= self.line_of_action

    def specific_sliding(self, along: Real) -> tuple[Real, Real]:
        """Of each wheel's profile. Along the common tangent a profile's point moves at ω·ρ."""
        first = along / self.teeth[0]
        second = (self.line_of_action - along) / self.teeth[1]
        return 1 - second / first, 1 - first / second


def shift_sum_for(teeth: tuple[int, int], distance: float) -> float:
    """The sum of shifts that fits a centre distance, which must exceed the two base radii."""
    angle = math.acos(sum(teeth) / 2 * math.cos(RACK_ANGLE) / distance)
    return float(sum(teeth) * (involute(angle) - involute(RACK_ANGLE)) / (2 * math.tan(RACK_ANGLE)))
