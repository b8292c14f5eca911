"""The givens: a bar, a shaft, a beam or a drive, all of round section."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.kits.round_sections import check_bore
from problems.text import Refusal, _

_Size = Annotated[float, Meta(ge=0.1, le=1e5)]
_Load = Annotated[float, Meta(ge=1e-3, le=1e9)]
_Allowed = Annotated[float, Meta(ge=1e-5, le=1e3)]
_Modulus = Annotated[float, Meta(ge=1, le=1e7)]
_Stiffness = Annotated[float, Meta(ge=1, le=1e12)]
_Teeth = Annotated[int, Meta(ge=6, le=1000)]

STEEL_E = 210_000.0  # MPa
STEEL_G = 80_000.0


class Step(Struct, frozen=True, omit_defaults=True):
    l_mm: _Size
    d_mm: _Size
    bore_mm: Annotated[float, Meta(ge=0, le=1e5)] = 0


_Steps = Annotated[tuple[Step, ...], Meta(min_length=1, max_length=4)]


class _Part(Struct, frozen=True, omit_defaults=True, tag_field="kind", tag=str.lower):
    steps: _Steps

    def check(self) -> None:
        for step in self.steps:
            check_bore(step.d_mm, step.bore_mm)


class _Stepped(_Part, frozen=True, kw_only=True):
    """Held at its left end and loaded at its right, unless it is loaded at a shoulder."""

    loaded_after: Annotated[int, Meta(ge=1, le=3)] | None = None  # then both ends are held
    c_joint: _Stiffness | None = None  # of what holds the left end: N/mm, or N·m/rad

    def check(self) -> None:
        super().check()
        if self.loaded_after and (self.loaded_after >= len(self.steps) or self.c_joint):
            raise Refusal(
                _("A part that is held at both ends has rigid supports and a load between them.")
            )


class Bar(_Stepped, frozen=True, kw_only=True):
    F_N: _Load
    allowed_mm: _Allowed
    E_MPa: _Modulus = STEEL_E


class Shaft(_Stepped, frozen=True, kw_only=True):
    T_Nm: _Load
    allowed_deg: _Allowed
    G_MPa: _Modulus = STEEL_G


class Beam(_Part, frozen=True, kw_only=True):
    """A cantilever is one step. The others are two, which meet at the force or at support B."""

    supports: Literal["cantilever", "span", "overhang", "clamped"]
    F_N: _Load
    allowed_mm: _Allowed
    E_MPa: _Modulus = STEEL_E
    c_supports: tuple[_Stiffness, _Stiffness] | None = None  # N/mm
    tube_ratio: Annotated[float, Meta(ge=0.1, le=0.98)] | None = None  # its bore over its diameter

    @property
    def is_uniform(self) -> bool:
        return len({(step.d_mm, step.bore_mm) for step in self.steps}) == 1

    @property
    def is_hinged(self) -> bool:
        return self.supports in ("span", "overhang")

    def check(self) -> None:
        super().check()
        if len(self.steps) != (1 if self.supports == "cantilever" else 2):
            raise Refusal(_("A cantilever has one step, and any other beam has two."))
        if not self.is_hinged and (self.c_supports or not self.is_uniform):
            raise Refusal(_("A clamped beam must have one section and rigid supports."))
        if self.tube_ratio and (self.c_supports or not self.is_uniform or self.steps[0].bore_mm):
            raise Refusal(_("Only a solid beam of one section on rigid supports is made a tube."))


class Mesh(Struct, frozen=True):
    module_mm: Annotated[float, Meta(ge=0.05, le=100)]
    c_N_per_mm: _Stiffness  # noqa: N815


class Drive(_Part, frozen=True, kw_only=True):
    """Each step is a shaft, from the motor's to the output's, with a gear pair between each two."""

    teeth: Annotated[tuple[tuple[_Teeth, _Teeth], ...], Meta(min_length=1, max_length=2)]
    T_Nm: _Load
    allowed_deg: _Allowed
    G_MPa: _Modulus = STEEL_G
    c_coupling: _Stiffness | None = None  # N·m/rad, between the motor and the first shaft
    mesh: Mesh | None = None  # of the last pair
    J_kgm2: Annotated[float, Meta(ge=1e-6, le=1e6)] | None = None  # on the output

    def check(self) -> None:
        super().check()
        if len(self.steps) != len(self.teeth) + 1:
            raise Refusal(_("A drive has one shaft more than it has gear pairs."))


class Given(Struct, frozen=True):
    part: Bar | Shaft | Beam | Drive
