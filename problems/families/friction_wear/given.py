"""The givens of a dry sliding pair, and of its wear."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.text import Refusal, _

_Size = Annotated[float, Meta(ge=0.1, le=1e5)]
_Force = Annotated[float, Meta(ge=0.01, le=1e9)]
_Rpm = Annotated[float, Meta(ge=0.01, le=1e6)]
_HalfAngle = Annotated[float, Meta(ge=5, le=90)]  # 90° is a flat surface
_Depth = Annotated[float, Meta(ge=1e-4, le=1000)]
_Hours = Annotated[float, Meta(ge=0.01, le=1e7)]


class _Pair(Struct, frozen=True, omit_defaults=True, tag_field="kind", tag=str.lower):
    pass


class Slider(_Pair, frozen=True):
    """It moves steadily up its guide under a vertical load."""

    Q_N: _Force
    v_m_s: Annotated[float, Meta(ge=1e-4, le=1000)]
    l_mm: _Size
    b_mm: _Size  # of each face
    alpha_deg: Annotated[float, Meta(ge=0, le=85)] = 0  # the guide's slope
    theta_deg: Annotated[float, Meta(ge=-85, le=85)] = 0  # of the pull, away from the guide
    beta_deg: _HalfAngle = 90


class Journal(_Pair, frozen=True):
    Q_N: _Force
    n_rpm: _Rpm
    d_mm: _Size
    l_mm: _Size
    also_new: bool = False


class Pivot(_Pair, frozen=True):
    Q_N: _Force
    n_rpm: _Rpm
    D_mm: _Size
    d_mm: Annotated[float, Meta(ge=0, le=1e5)] = 0
    beta_deg: _HalfAngle = 90
    also_new: bool = False


class Brake(_Pair, frozen=True):
    """A lever above the drum, hinged on the left. A second shoe's lever mirrors it below."""

    F_N: _Force
    n_rpm: _Rpm
    D_mm: _Size
    a_mm: _Size  # from the hinge to the force
    b_mm: _Size  # from the hinge to the shoe
    c_mm: _Size  # from the hinge to the line of the friction force
    area_mm2: Annotated[float, Meta(ge=1, le=1e8)]
    sense: Literal["cw", "ccw"]
    shoes: Annotated[int, Meta(ge=1, le=2)] = 1


class Wear(Struct, frozen=True, omit_defaults=True):
    allowed_mm: _Depth
    h_0_mm: _Depth  # at the end of running-in
    t_0_h: _Hours
    k: Annotated[float, Meta(ge=1e-4, le=1e6)] | None = None  # μm/(km·MPa)
    measured: tuple[_Hours, _Depth] | None = None  # later than running-in
    service_h: _Hours | None = None
    required_h: _Hours | None = None

    def check(self) -> None:
        if (self.k is None) == (self.measured is None):
            raise Refusal(_("Give either the wear coefficient or a measured wear."))
        time, depth = self.measured or (None, None)
        if self.allowed_mm <= self.h_0_mm or (depth and depth <= self.h_0_mm):
            raise Refusal(_("The allowed and the measured wear must exceed that of running-in."))
        if any(later and later <= self.t_0_h for later in (time, self.service_h, self.required_h)):
            raise Refusal(_("Every time must be later than the end of running-in."))


class Given(Struct, frozen=True, omit_defaults=True):
    pair: Slider | Journal | Pivot | Brake
    f: Annotated[float, Meta(ge=0.001, le=2)]
    wear: Wear
    pv_allowed: Annotated[float, Meta(ge=1e-4, le=1e4)] | None = None  # MPa·m/s
