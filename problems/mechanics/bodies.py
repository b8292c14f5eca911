"""The motion of a point, and of a rigid link."""

from dataclasses import dataclass
from typing import NamedTuple

from problems.mechanics.vectors import Real, Vector


class PointMotion(NamedTuple):
    position: Vector
    velocity: Vector
    acceleration: Vector


@dataclass(slots=True)
class Body:
    """A link, known by one of its points and by its rotation.

    In the snapshot that point was at `home`; `turn` is the unit complex number by which the link
    has turned since. Angles count counter-clockwise.
    """

    home: Vector
    anchor: PointMotion
    turn: Vector
    omega: Real
    epsilon: Real

    def carry(self, home: Vector) -> Vector:
        """Where the link's point is now that was at `home` in the snapshot."""
        return self.anchor.position + (home - self.home) * self.turn

    def under(self, position: Vector) -> PointMotion:
        """The link's own point at `position`: v = v₀ + iωr and a = a₀ + (iε − ω²)r."""
        origin, velocity, acceleration = self.anchor
        normal = (position - origin) * 1j
        swing = self.omega * normal
        return PointMotion(
            position,
            velocity + swing,
            acceleration + self.epsilon * normal + self.omega * swing * 1j,
        )


class Frame(Body):
    """The link that stands still, spared the arithmetic."""

    def __init__(self) -> None:
        super().__init__(0j, PointMotion(0j, 0j, 0j), 1 + 0j, 0.0, 0.0)

    def carry(self, home: Vector) -> Vector:
        return home

    def under(self, position: Vector) -> PointMotion:
        return PointMotion(position, 0j, 0j)
