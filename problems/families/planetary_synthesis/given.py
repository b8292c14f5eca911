"""What a planetary train is required to do."""

import math
from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.mechanics.epicyclic import CARRIER, MeshKind

Teeth = Annotated[int, Meta(ge=1, le=1000)]
Positive = Annotated[float, Meta(ge=1e-3, le=1e6)]
# A single planet in a ring; a stepped planet in a ring; a stepped planet between two suns.
Scheme = Literal["single", "stepped", "external"]


class Given(Struct, frozen=True, omit_defaults=True):
    u: Annotated[float, Meta(ge=-1e4, le=1e4)]  # of the whole drive
    planets: Annotated[int, Meta(ge=1, le=24)]
    scheme: Scheme = "single"
    fixed: Literal["wheel", "carrier"] = "wheel"  # the last wheel, or else that is the output
    stages: Literal[1, 2] = 1  # equal ones, in series
    front: tuple[Teeth, Teeth] | None = None  # an external pair that drives wheel 1
    tolerance_percent: Annotated[float, Meta(ge=0.1, le=10)] = 1  # of the planetary stage's ratio
    module_mm: Annotated[float, Meta(ge=0.05, le=100)] | None = None  # asks for the sizes
    n_rpm: Positive | None = None  # of the input. Asks for the output's speed.
    M_N_m: Positive | None = None  # on wheel 1. With a module, asks for the force in a mesh.

    @property
    def meshes(self) -> tuple[MeshKind, MeshKind]:
        return "external", "external" if self.scheme == "external" else "internal"

    @property
    def last(self) -> int:
        return 3 if self.scheme == "single" else 4

    @property
    def fixed_link(self) -> str:
        return CARRIER if self.fixed == "carrier" else str(self.last)

    @property
    def stages_ratio(self) -> float:
        """Of all the planetary stages together."""
        return -self.u * self.front[0] / self.front[1] if self.front else self.u

    @property
    def stage_ratio(self) -> float:
        return math.sqrt(self.stages_ratio) if self.stages == 2 else self.stages_ratio

    @property
    def basic_ratio(self) -> float:
        """What the stage needs from wheel 1 to the last wheel, with the carrier stopped."""
        return self.stage_ratio if self.fixed == "carrier" else 1 - self.stage_ratio
