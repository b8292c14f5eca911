"""The givens of a rotor: its unbalanced masses, and the planes in which it may be corrected."""

from typing import Annotated

from msgspec import Meta, Struct

from problems.drawing.sketch import polar
from problems.mechanics.rotor import Unbalance, corrections
from problems.text import Refusal, _

PLANE_NAMES = ("I", "II")  # a subscript has "cor" before them, or I would pass for 1
NOISE = 1e-9  # of the sum of the magnitudes: a smaller sum of vectors is zero
_CLOSEST = 1e-3  # mm, between two planes or two bearings

_Place = Annotated[float, Meta(ge=-1e6, le=1e6)]
_Size = Annotated[float, Meta(ge=0, le=1e6)]
_Positive = Annotated[float, Meta(ge=1e-6, le=1e6)]


class Mass(Struct, frozen=True):
    m_kg: _Size
    r_mm: _Size
    angle_deg: Annotated[float, Meta(ge=-3600, le=3600)]
    z_mm: _Place = 0


class Plane(Struct, frozen=True, omit_defaults=True):
    """Either the radius of its correction is given, or the mass."""

    z_mm: _Place = 0
    r_mm: _Positive | None = None
    m_kg: _Positive | None = None


class Given(Struct, frozen=True, omit_defaults=True):
    masses: Annotated[tuple[Mass, ...], Meta(min_length=1, max_length=40)]
    planes: Annotated[tuple[Plane, ...], Meta(min_length=1, max_length=2)]
    n_rpm: _Positive | None = None  # asks for the forces before balancing
    bearings_z_mm: tuple[_Place, _Place] | None = None
    drill_mm: _Positive | None = None  # the diameter of holes that take the place of weights

    @property
    def unbalances(self) -> list[Unbalance]:
        """In kg·mm."""
        return [
            Unbalance(polar(one.m_kg * one.r_mm, one.angle_deg), one.z_mm) for one in self.masses
        ]

    @property
    def corrections(self) -> tuple[complex, ...]:
        return corrections(self.unbalances, [plane.z_mm for plane in self.planes])

    @property
    def is_a_disc(self) -> bool:
        """Whether all lies in one plane, so that places along the axis do not matter."""
        places = {one.z_mm for one in self.masses} | {plane.z_mm for plane in self.planes}
        return len(places) == 1 and not self.bearings_z_mm

    def check(self) -> None:
        if any((plane.r_mm is None) == (plane.m_kg is None) for plane in self.planes):
            raise Refusal(_("Give each correction plane either a radius or a mass."))
        if len(self.planes) == 2 and abs(self.planes[0].z_mm - self.planes[1].z_mm) < _CLOSEST:
            raise Refusal(_("The two correction planes coincide, so they cannot balance a moment."))
        if self.bearings_z_mm and abs(self.bearings_z_mm[0] - self.bearings_z_mm[1]) < _CLOSEST:
            raise Refusal(_("The two bearings are at the same place."))
