"""The givens of a round section under a cycle of loads."""

from typing import Annotated

from msgspec import Meta, Struct

from problems.kits.round_sections import check_bore
from problems.text import Refusal, _

_Size = Annotated[float, Meta(ge=0.1, le=1e5)]
_Load = Annotated[float, Meta(ge=-1e9, le=1e9)]
_Stress = Annotated[float, Meta(ge=1, le=1e4)]
_Cycles = Annotated[float, Meta(ge=1, le=1e12)]
_Level = tuple[Annotated[float, Meta(ge=0.01, le=10)], _Cycles]
Range = tuple[_Load, _Load]  # the least and the greatest


class Resistance(Struct, frozen=True):
    """To normal stress, or to shear."""

    limit_MPa: _Stress  # noqa: N815
    K: Annotated[float, Meta(ge=1, le=10)]  # the effective stress concentration factor
    psi: Annotated[float, Meta(ge=0, le=1)] = 0  # the sensitivity to the mean stress


class Bending(Struct, frozen=True, omit_defaults=True):
    """The section is `x_mm` from the force on an overhang, or from support A in a span."""

    F_N: Annotated[float, Meta(ge=1e-3, le=1e9)]
    x_mm: _Size
    span_mm: tuple[_Size, _Size] | None = None  # from support A to the force, and on to B
    F_min_N: _Load | None = None  # without it, the force is constant and the part rotates


class Life(Struct, frozen=True, omit_defaults=True):
    m: Annotated[int, Meta(ge=3, le=20)]
    N_0: _Cycles
    cycles_per_min: Annotated[float, Meta(ge=0.001, le=1e6)]
    required_h: Annotated[float, Meta(ge=0.01, le=1e7)] | None = None
    # Each level's loads as a share of the given ones, and its number of cycles.
    block: Annotated[tuple[_Level, ...], Meta(max_length=6)] = ()


class Given(Struct, frozen=True, omit_defaults=True):
    d_mm: _Size
    K_d: Annotated[float, Meta(ge=0.3, le=1)]
    K_F: Annotated[float, Meta(ge=0.1, le=1)]
    bore_mm: Annotated[float, Meta(ge=0, le=1e5)] = 0
    axial_N: Range | None = None  # noqa: N815
    bending: Bending | None = None
    torque_Nm: Range | None = None  # noqa: N815
    normal: Resistance | None = None
    shear: Resistance | None = None
    s_allowed: Annotated[float, Meta(ge=1, le=100)] | None = None
    yield_MPa: _Stress | None = None  # noqa: N815
    life: Life | None = None

    @property
    def normal_loads(self) -> Range | None:
        """As the surface feels them: in a rotating part, a constant force is a reversed one."""
        if not self.bending:
            return self.axial_N
        least, greatest = self.bending.F_min_N, self.bending.F_N
        return -greatest if least is None else least, greatest

    @property
    def is_combined(self) -> bool:
        return bool(self.normal_loads and self.torque_Nm)

    def check(self) -> None:
        check_bore(self.d_mm, self.bore_mm)
        if (self.axial_N and self.bending) or not (self.normal_loads or self.torque_Nm):
            raise Refusal(
                _("Give an axial force or a bending force, a torque, or one with a torque.")
            )
        for loads, resistance in ((self.normal_loads, self.normal), (self.torque_Nm, self.shear)):
            if loads and not resistance:
                raise Refusal(_("Each kind of stress needs its endurance limit and its factors."))
            if loads and not (loads[0] < loads[1] and loads[1] > 0):
                raise Refusal(_("A cycle's greatest load must be positive, and above its least."))
        for loads in (self.normal_loads if self.bending else None, self.torque_Nm):
            if loads and sum(loads) < 0:
                raise Refusal(
                    _("In bending and torsion, take the larger load as the positive one.")
                )
        if self.bending and self.bending.span_mm and self.bending.x_mm > self.bending.span_mm[0]:
            raise Refusal(_("The section must lie between support $A$ and the force."))
        if self.is_combined and (self.life or self.yield_MPa):
            raise Refusal(_("Life and yielding are calculated for one kind of stress only."))
        if self.life and (self.s_allowed or self.yield_MPa):
            raise Refusal(_("Ask either for the life or for the safety factors."))
        if self.life and self.life.block and self.life.required_h:
            raise Refusal(_("A required life goes with one level of load, and not with a block."))
