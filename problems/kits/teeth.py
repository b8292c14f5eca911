"""The true outline of teeth that the standard rack cuts. Lengths are in modules."""

import math

import numpy as np

from problems.mechanics.spur_pair import ADDENDUM, CLEARANCE, RACK_ANGLE, Wheel
from problems.mechanics.vectors import Real, Vector

_ROUNDING = 0.38  # the radius of the corners of the rack's teeth
_FILLET_POINTS, _INVOLUTE_POINTS = 24, 12


def tooth_outline(wheel: Wheel) -> Vector:
    """One tooth, counter-clockwise from the middle of one space to the middle of the next.

    The wheel's centre is at 0, and the tooth's axis is the real one. An undercut tooth has its
    neck, and a pointed one ends where its flanks meet.
    """
    radii, angles = flank(wheel)
    space = wheel.root_radius * np.exp(1j * math.pi / wheel.teeth)
    side = np.concatenate([[space], radii * np.exp(1j * angles)])
    return np.concatenate([side.conjugate(), [radii[-1]], side[::-1]])


def toothed_rim(wheel: Wheel, first: int, last: int) -> Vector:
    """The teeth with these numbers, counted counter-clockwise from the one on the real axis."""
    turns = np.exp(1j * math.tau * np.arange(first, last + 1) / wheel.teeth)
    return np.outer(turns, tooth_outline(wheel)).ravel()


def rack_outline(teeth: int, height: float = ADDENDUM + CLEARANCE) -> Vector:
    """Teeth of this height above the datum line, the real axis. The first has its middle at 0."""
    slope, depth = math.tan(RACK_ANGLE), ADDENDUM + CLEARANCE
    side = np.array(
        [
            complex(math.pi / 4 - height * slope, height),
            complex(math.pi / 4 + depth * slope, -depth),
        ]
    )
    tooth = np.concatenate([-side[::-1].conjugate(), side])
    points = (math.pi * np.arange(teeth)[:, None] + tooth).ravel()
    return np.concatenate([[points[0] - 0.5], points, [points[-1] + 0.5]])


def flank(wheel: Wheel) -> tuple[Real, Real]:
    """One side of a tooth from root to tip: radii, and angles from the tooth's axis."""
    radii, angles = _fillet(wheel)
    start = max(radii[-1], wheel.base_radius)
    if _is_undercut(wheel):
        # The fillet then crosses the involute, and beyond that point cuts only air.
        beyond = angles - wheel.half_angle(radii)
        crossed = np.flatnonzero((radii > wheel.base_radius) & (beyond > 0))
        if crossed.size and crossed[0] > 0:
            around = slice(crossed[0] - 1, crossed[0] + 1)
            start = max(np.interp(0, beyond[around], radii[around]), wheel.base_radius)
    kept = max(int(np.count_nonzero(radii < min(start, wheel.tip_radius))), 1)
    radii, angles = _fillet(wheel, share=(kept - 1) / (_FILLET_POINTS - 1))
    top = _top_radius(wheel)
    # The involute bends most at its foot, so the points are closer there.
    upper = min(start, top) + max(top - start, 0) * np.linspace(0, 1, _INVOLUTE_POINTS) ** 1.5
    return np.concatenate([radii, upper]), np.concatenate([angles, wheel.half_angle(upper)])


def _is_undercut(wheel: Wheel) -> bool:
    """Whether the rack's straight flank reaches past the end of its line of action."""
    depth = ADDENDUM + CLEARANCE - _ROUNDING * (1 - math.sin(RACK_ANGLE)) - wheel.shift
    return depth > wheel.radius * math.sin(RACK_ANGLE) ** 2


def _top_radius(wheel: Wheel) -> float:
    if wheel.tip_thickness >= 0:
        return wheel.tip_radius
    radii = np.linspace(wheel.tip_radius, wheel.base_radius, 200)
    return float(np.interp(0, wheel.half_angle(radii), radii))


def _fillet(wheel: Wheel, share: float = 1) -> tuple[Real, Real]:
    """What the rounded corner of the rack's tooth leaves, or a share of it from the root circle up.

    A point of the corner cuts when its normal passes through the point at which the rack rolls
    on the reference circle. Heights are from the rolling line, and widths from the tooth's axis.
    """
    depth = ADDENDUM + CLEARANCE - _ROUNDING
    centre_height = wheel.shift - depth
    centre_width = math.pi / 4 + depth * math.tan(RACK_ANGLE) + _ROUNDING / math.cos(RACK_ANGLE)
    # The rack rolls farthest for a degree of the normal near the flank, so the steps shrink there.
    left = np.linspace(1, 1 - share, _FILLET_POINTS)
    normal = RACK_ANGLE + (math.pi / 2 - RACK_ANGLE) * left**2
    height = centre_height - _ROUNDING * np.sin(normal)
    rolled = centre_width - centre_height / np.tan(normal)
    point = wheel.radius + height + 1j * height / np.tan(normal)
    return abs(point), np.angle(point) + rolled / wheel.radius
