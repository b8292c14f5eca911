"""The givens of a machine in steady running."""

import math
from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.kits.moment_diagram import Corners, read_corners
from problems.mechanics.broken_line import BrokenLine
from problems.mechanics.steady_running import Cycle, Tangent
from problems.text import Refusal, _

_Diameter = Annotated[float, Meta(ge=0.01, le=100)]


class Given(Struct, frozen=True, omit_defaults=True):
    n_rpm: Annotated[float, Meta(ge=0.01, le=1e6)]
    known: Literal["driving", "resisting"]
    moment: Corners  # degrees, and N·m
    delta: Annotated[float, Meta(ge=1e-6, le=1)] | None = None
    J_0: Annotated[float, Meta(ge=0, le=1e9)] = 0
    J_fitted: Annotated[float, Meta(ge=1e-6, le=1e9)] | None = None  # then `delta` is to be found
    J_varying: Corners | None = None  # degrees, and kg·m²
    ratio: Annotated[float, Meta(ge=0.01, le=1000)] = 1  # of the flywheel's speed to the crank's
    rim_diameter_m: _Diameter | None = None
    disc_diameter_m: _Diameter | None = None
    extreme_angles: bool = False  # whether to ask where the speed is greatest and least

    @property
    def cycle(self) -> Cycle:
        return Cycle(read_corners(self.moment), is_driving=self.known == "driving")

    @property
    def inertia(self) -> BrokenLine:
        assert self.J_varying
        return read_corners(self.J_varying)

    @property
    def varying_moment(self) -> str:
        """Its symbol."""
        return "M_{dr}" if self.known == "driving" else "M_{res}"

    @property
    def constant_moment(self) -> str:
        return "M_{res}" if self.known == "driving" else "M_{dr}"

    @property
    def speed_limits(self) -> tuple[float, float]:
        """The least and the greatest angular velocity."""
        assert self.delta
        omega = math.pi * self.n_rpm / 30
        return omega * (1 - self.delta / 2), omega * (1 + self.delta / 2)

    @property
    def tangents(self) -> tuple[Tangent, ...]:
        return self.cycle.tangents(self.inertia, *self.speed_limits)

    @property
    def positions(self) -> list[float]:
        """The angles of the numbered points of Wittenbauer's diagram, from 0."""
        cycle = self.cycle
        touched = (tangent.angle for tangent in self.tangents)
        angles = {*cycle.moment.places, *self.inertia.places, *cycle.turning_angles, *touched}
        return sorted(angles)[:-1]

    def check(self) -> None:
        moment = self.cycle.moment
        if (self.delta is None) == (self.J_fitted is None):
            raise Refusal(_("Give either the coefficient of fluctuation or the fitted flywheel."))
        if self.rim_diameter_m and self.disc_diameter_m:
            raise Refusal(_("A flywheel is either a rim or a disc: give one diameter."))
        if self.J_fitted and (self.J_varying or self.rim_diameter_m or self.disc_diameter_m):
            raise Refusal(
                _("A fitted flywheel is checked with a constant inertia and no diameter.")
            )
        if not self.J_varying:
            return
        inertia, values = self.inertia, [value for _angle, value in self.J_varying]
        has_steps = len(inertia.places) < len(values) or values[0] != values[-1]
        if (
            has_steps
            or min(values) < 0
            or (inertia.start, inertia.end) != (moment.start, moment.end)
        ):
            raise Refusal(
                _(
                    "The varying inertia must cover the same cycle as the moment, with no steps "
                    "and no negative values, and end as it began."
                )
            )
