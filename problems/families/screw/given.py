"""The givens of a screw mechanism."""

import math
from typing import Annotated, Literal

from msgspec import Meta, Struct, field

from problems.text import Refusal, _

Thread = Literal["square", "trapezoidal", "metric"]
Device = Literal["jack", "press", "turnbuckle", "slide"]
PROFILE_ANGLES: dict[Thread, float] = {"square": 0, "trapezoidal": 30, "metric": 60}

_Length = Annotated[float, Meta(ge=0.01, le=1e5)]
_Force = Annotated[float, Meta(ge=1e-3, le=1e10)]
_Friction = Annotated[float, Meta(ge=0, le=10)]


class Collar(Struct, frozen=True, omit_defaults=True):
    """The face that takes the thrust: a ring, or with no inner diameter a flat pivot."""

    f: _Friction
    outer_mm: _Length
    inner_mm: Annotated[float, Meta(ge=0, le=1e5)] = 0
    run_in: bool = False  # then it wears evenly; or else the pressure on it is even


class Given(Struct, frozen=True, omit_defaults=True):
    f: _Friction
    load: _Force | None = field(default=None, name="Q_N")
    hand_force: _Force | None = field(default=None, name="F_N")  # in place of the load
    d_2_mm: _Length | None = None
    d_mm: _Length | None = None  # the outer diameter, in place of the mean one
    lead_mm: _Length | None = None
    pitch_mm: _Length | None = None  # with `starts`, in place of the lead
    starts: Annotated[int, Meta(ge=1, le=20)] = 1
    thread: Thread = "square"
    device: Device = "jack"
    collar: Collar | None = None
    handle_mm: _Length | None = None
    travel_mm: _Length | None = None
    speed_mm_s: _Length | None = None
    reverse: bool = False  # whether to ask for the efficiency with the load driving

    @property
    def threads(self) -> int:
        """How many of them the one moment turns."""
        return 2 if self.device == "turnbuckle" else 1

    @property
    def mean_diameter(self) -> float:
        return self.d_2_mm or (self.d_mm or 0) - (self.pitch_mm or 0) / 2

    @property
    def lead_angle(self) -> float:
        lead = self.lead_mm or self.starts * (self.pitch_mm or 0)
        return math.degrees(math.atan(lead / (math.pi * self.mean_diameter)))

    @property
    def friction_angle(self) -> float:
        flank = math.radians(PROFILE_ANGLES[self.thread] / 2)
        return math.degrees(math.atan(self.f / math.cos(flank)))

    def check(self) -> None:
        if (self.load is None) == (self.hand_force is None) or (
            self.hand_force and not self.handle_mm
        ):
            raise Refusal(_("Give either the load, or the force on a handle and its length."))
        if (self.lead_mm is None) == (self.pitch_mm is None):
            raise Refusal(_("Give either the lead, or the pitch and the number of starts."))
        has_depth = self.pitch_mm and self.thread != "metric"
        if (self.d_2_mm is None) == (self.d_mm is None) or (self.d_mm and not has_depth):
            raise Refusal(
                _(
                    "Give either the mean diameter, or the outer diameter and the pitch of a "
                    "square or a trapezoidal thread."
                )
            )
        if self.d_mm and self.pitch_mm and self.d_mm <= self.pitch_mm:
            raise Refusal(_("A thread of this pitch would leave the screw no core."))
        if self.collar and self.device == "turnbuckle":
            raise Refusal(_("A turnbuckle has no thrust face: its two threads pull on each other."))
        if self.collar and self.collar.inner_mm > self.collar.outer_mm:
            raise Refusal(_("The thrust face's inner diameter is greater than its outer one."))
        if self.lead_angle + self.friction_angle >= 90 - 1e-6:
            raise Refusal(
                _(
                    "The lead and friction angles add up to 90° or more: no moment can move the "
                    "load."
                )
            )
