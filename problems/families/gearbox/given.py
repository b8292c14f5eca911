"""The givens of a belt and a helical stage, which may be the first of a multi-speed box."""

import math
from itertools import product
from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.families.gearbox.tables import Hardness, tables
from problems.text import Refusal, _

Positive = Annotated[float, Meta(ge=1e-3, le=1e6)]
Share = Annotated[float, Meta(ge=1e-3, le=1)]
Teeth = Annotated[int, Meta(ge=12, le=300)]
Pair = tuple[Teeth, Teeth]  # the driver, then the driven wheel
Group = Annotated[tuple[Pair, ...], Meta(min_length=1, max_length=3)]
Rockwell = Annotated[float, Meta(ge=45, le=65)]
Brinell = Annotated[float, Meta(ge=150, le=350)]


class Given(Struct, frozen=True, omit_defaults=True):
    n_motor_rpm: Positive
    T_motor_N_m: Positive
    pulleys: tuple[Positive, Positive]
    teeth: Pair  # they fix the ratio; the design counts its own
    belt_efficiency: Share
    gear_efficiency: Share
    treatment: Literal["improved", "surface_hardened", "carburized"]
    years: Positive
    K_year: Share
    K_day: Share
    psi_ba: Annotated[float, Meta(ge=0.1, le=1.25)]
    S: Literal[1, 2, 4, 8]
    HRC: tuple[Rockwell, Rockwell] | None = None
    HB: tuple[Brinell, Brinell] | None = None
    # The pairs between each two shafts of the box. `teeth` is one more in the first group.
    box: Annotated[tuple[Group, ...], Meta(max_length=3)] = ()
    n_spindle_rpm: Positive | None = None

    @property
    def is_hard(self) -> bool:
        return self.treatment != "improved"

    @property
    def hardness(self) -> tuple[float, float]:
        if found := self.HRC if self.is_hard else self.HB:
            return found
        raise Refusal(
            _(
                "This treatment needs the hardness of both wheels as %(name)s.",
                name="HRC" if self.is_hard else "HB",
            )
        )

    @property
    def by_hardness(self) -> Hardness:
        return tables().hard if self.is_hard else tables().soft

    @property
    def groups(self) -> list[tuple[tuple[int, int], ...]]:
        first, *rest = self.box or [()]
        return [(self.teeth, *first), *rest]

    @property
    def ways(self) -> list[tuple[tuple[int, int], ...]]:
        """Each way through the box, from the slowest."""
        return sorted(product(*self.groups), key=ratio_of)


def ratio_of(way: tuple[tuple[int, int], ...]) -> float:
    """The output's speed over the input's."""
    return math.prod(driver / driven for driver, driven in way)


# The guide's worked example. It prints only part of its box, so the other pairs are our own.
EXAMPLE = Given(
    1000, 266.6, (28, 32), (33, 44), 0.96, 0.97, "surface_hardened", 5, 0.8, 0.9, 0.315, 8,
    HRC=(53, 48), box=(((38, 39),), ((22, 44), (31, 35), (41, 25))), n_spindle_rpm=300,
)  # fmt: skip
