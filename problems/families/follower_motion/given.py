"""The givens of a sliding follower's motion, and the reasons for which they may be refused."""

import math
from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.mechanics.cams import Tip
from problems.mechanics.motion_laws import Cycle, Law
from problems.text import Refusal, _

Length = Annotated[float, Meta(ge=0.01, le=1e4)]
Phase = Annotated[float, Meta(ge=1, le=359)]
Angle = Annotated[float, Meta(ge=0, le=360)]


class Given(Struct, frozen=True, omit_defaults=True):
    law: Law
    h_mm: Length
    rise_deg: Phase
    n_rpm: Annotated[float, Meta(ge=1e-3, le=1e5)]
    pressure_angle_deg: Annotated[float, Meta(ge=1, le=89)] = 30  # the most that is allowed
    follower: Tip = "roller"
    # Positive to the side that eases the rise. "best" has the student find it.
    offset_mm: Annotated[float, Meta(ge=-1e4, le=1e4)] | Literal["best"] = 0
    return_deg: Phase | None = None  # without it, only the rise is asked
    return_law: Law | None = None  # by default, that of the rise
    dwell_deg: Angle = 0  # between the rise and the return
    rho_min_mm: Annotated[float, Meta(ge=0, le=1e4)] = 10  # allowed under a flat follower
    phi_deg: Angle | None = None  # a position on the rise, at which the motion is asked

    @property
    def cycle(self) -> Cycle:
        """A return that is not given is like the rise, as far as the turn has room for it."""
        back = self.return_deg or min(self.rise_deg, 360 - self.rise_deg - self.dwell_deg)
        phases = math.radians(self.rise_deg), math.radians(self.dwell_deg), math.radians(back)
        return Cycle(self.h_mm, phases, (self.law, self.return_law or self.law))


def check(given: Given) -> None:
    if given.rise_deg + given.dwell_deg + (given.return_deg or 1) > 360:
        raise Refusal(_("The rise, the dwell and the return take more than a full turn."))
    if given.follower == "flat" and given.offset_mm:
        raise Refusal(_("An offset changes nothing for a flat follower, so leave it out."))
    if given.offset_mm == "best" and not given.return_deg:
        raise Refusal(_("The best offset depends on both strokes, so give the return too."))
    if given.phi_deg is not None and given.phi_deg > given.rise_deg:
        raise Refusal(_("The position that is asked about must be on the rise."))
