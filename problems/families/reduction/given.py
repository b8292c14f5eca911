"""The givens: a loaded linkage, or in its place a gear train."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.kits.planar.given import Coordinate, LinkName, PointName
from problems.kits.planar.loads import Amount, LoadedGiven

Teeth = Annotated[int, Meta(ge=1, le=1000)]
Size = Annotated[float, Meta(ge=0.01, le=1e5)]


class Stage(Struct, frozen=True):
    z_driver: Teeth
    z_driven: Teeth
    J_kg_m2: Amount  # of the driven shaft, with all that is on it


class Planetary(Struct, frozen=True):
    """The sun is on the input shaft and the ring is fixed. The carrier drives what follows."""

    z_sun: Teeth
    z_planet: Teeth
    planets: Annotated[int, Meta(ge=1, le=12)]
    module_mm: Size
    m_planet_kg: Amount
    J_planet_kg_m2: Amount
    J_carrier_kg_m2: Amount

    @property
    def z_ring(self) -> int:
        return self.z_sun + 2 * self.z_planet


class Load(Struct, frozen=True, omit_defaults=True):
    """A weight that a drum lifts, or a level rack that a pinion drives against a force."""

    kind: Literal["drum", "rack"]
    diameter_mm: Size
    m_kg: Amount
    force_N: Amount = 0.0  # noqa: N815


class Train(Struct, frozen=True, omit_defaults=True, kw_only=True):
    J_1_kg_m2: Amount
    M_drive_N_m: Amount = 0.0
    planetary: Planetary | None = None
    stages: Annotated[tuple[Stage, ...], Meta(max_length=6)] = ()
    load: Load | None = None
    M_resist_N_m: Amount = 0.0  # on the last shaft

    @property
    def shafts(self) -> list[str]:
        """The links that turn about fixed axes. Planets are link 2, and their ring is wheel 3."""
        if self.planetary:
            return ["1", "H", *(str(5 + place) for place in range(len(self.stages)))]
        return [str(1 + place) for place in range(len(self.stages) + 1)]

    @property
    def load_link(self) -> str:
        last = self.shafts[-1]
        return "4" if last == "H" else str(int(last) + 1)

    def wheels(self, place: int) -> tuple[str, str]:
        """The driver and the driven wheel of a stage. A shaft's second wheel has a prime."""
        start = place + 1 if self.planetary else place
        driver, driven = self.shafts[start : start + 2]
        return {"1": "1", "H": "4"}.get(driver, f"{driver}′"), driven


class Given(LoadedGiven, frozen=True, omit_defaults=True, kw_only=True):
    """With a `train`, only `omega_1` is needed besides."""

    points: Annotated[dict[PointName, tuple[Coordinate, Coordinate]], Meta(max_length=40)] = {}
    links: Annotated[dict[LinkName, tuple[PointName, ...]], Meta(max_length=20)] = {}
    mu_l: Annotated[float, Meta(ge=1e-6, le=1e3)] = 0.0
    train: Train | None = None
