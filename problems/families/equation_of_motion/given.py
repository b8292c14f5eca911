"""The givens of a geared drive, its load, and the motion that is asked about."""

from typing import Annotated

from msgspec import Meta, Struct, field

from problems.kits.moment_diagram import Corners
from problems.text import Refusal, _

_Positive = Annotated[float, Meta(ge=1e-5, le=1e8)]
_Size = Annotated[float, Meta(ge=0, le=1e8)]
_Teeth = Annotated[int, Meta(ge=1, le=1000)]
_Angle = Annotated[float, Meta(ge=0, le=180)]


class Hoist(Struct, frozen=True):
    """A mass that the last shaft lifts on a drum."""

    m_kg: _Positive
    drum_mm: _Positive  # its diameter


class ConstantMoment(Struct, frozen=True, tag_field="kind", tag="constant"):
    moment: _Positive = field(name="M_N_m")
    n_rpm: _Positive  # that is to be reached


class LinearMotor(Struct, frozen=True, tag_field="kind", tag="linear"):
    """Its moment falls in a straight line, from that at rest to none at the idle speed."""

    moment: _Positive = field(name="M_N_m")
    n_idle_rpm: _Positive
    t_s: _Positive  # at which the speed is asked


class MomentByAngle(Struct, frozen=True, tag_field="kind", tag="by-angle"):
    moment: Corners  # radians of the motor's shaft, and N·m


class Braking(Struct, frozen=True, omit_defaults=True):
    """With the motor switched off. Either the brake's moment is given, or the time to stop."""

    moment: _Size | None = field(default=None, name="M_N_m")
    t_s: _Positive | None = None
    n_rpm: _Positive | None = None  # if there is no run-up before it


class Yoke(Struct, frozen=True, omit_defaults=True):
    """A Scotch yoke on the last shaft, over a part of one stroke."""

    moment: _Size = field(name="M_N_m")  # the motor's
    r_mm: _Positive
    m_kg: _Positive
    force: _Size = field(name="F_N")  # against the motion
    n_rpm: _Size  # of the crank, at `from_deg`
    from_deg: _Angle
    to_deg: _Angle


class Given(Struct, frozen=True, omit_defaults=True):
    inertias: Annotated[tuple[_Positive, ...], Meta(min_length=1, max_length=5)] = field(
        name="J_kg_m2"
    )
    teeth: Annotated[tuple[tuple[_Teeth, _Teeth], ...], Meta(max_length=4)] = ()
    load: _Size = field(default=0, name="M_load_N_m")
    hoist: Hoist | None = None
    run_up: ConstantMoment | LinearMotor | MomentByAngle | None = None
    braking: Braking | None = None
    yoke: Yoke | None = None

    def check(self) -> None:
        if len(self.inertias) != len(self.teeth) + 1:
            raise Refusal(
                _("Give one moment of inertia for each shaft: one more than the gear pairs.")
            )
        if sum(map(bool, (self.load, self.hoist, self.yoke))) > 1:
            raise Refusal(_("Give one load at most: a moment, a hoist or a yoke."))
        if bool(self.yoke) == bool(self.run_up or self.braking):
            raise Refusal(_("Ask either about a run-up, a braking or both, or about a yoke."))
        if self.yoke and self.yoke.to_deg <= self.yoke.from_deg:
            raise Refusal(_("The crank's last angle must be greater than its first."))
        if not self.braking:
            return
        if (self.braking.moment is None) == (self.braking.t_s is None):
            raise Refusal(_("Give either the brake's moment or the time to stop."))
        if (self.braking.n_rpm is None) == (self.run_up is None):
            raise Refusal(_("Braking starts either from its own given speed or from a run-up."))
