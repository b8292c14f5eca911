"""The givens of a machine on elastic mounts."""

import math
from typing import Annotated

from msgspec import Meta, Struct, field

from problems.mechanics.forces import GRAVITY
from problems.mechanics.vibration import ratio_for, stiffness_of
from problems.text import Refusal, _

_Positive = Annotated[float, Meta(ge=1e-4, le=1e11)]
_Row = Annotated[tuple[_Positive, ...], Meta(min_length=1, max_length=8)]
_Rows = Annotated[tuple[_Row, ...], Meta(min_length=1, max_length=3)]
# So near to resonance, the rounding of the givens would decide the answer.
_RESONANCE = 0.005


class Given(Struct, frozen=True, omit_defaults=True):
    m_kg: _Positive
    n_rpm: _Positive
    # The mounts are given in one of four ways.
    stiffness: _Positive | None = field(default=None, name="c_N_m")
    springs: _Rows | None = field(default=None, name="springs_N_m")  # from the top row down
    deflection_mm: _Positive | None = None
    K_wanted: Annotated[float, Meta(ge=1e-4, lt=1)] | None = None
    spring_count: Annotated[int, Meta(ge=1, le=8)] = 1  # among which a wanted stiffness is shared
    zeta: Annotated[float, Meta(ge=0, le=100)] = 0
    damping: _Positive | None = field(default=None, name="b_N_s_m")  # in place of `zeta`
    # The excitation may be given, in one of three ways.
    force: _Positive | None = field(default=None, name="force_N")
    unbalance_kg_mm: _Positive | None = None
    base_mm: _Positive | None = None
    resonance: bool = False  # whether to ask what happens at the resonant speed
    absorber_kg: _Positive | None = None

    @property
    def omega(self) -> float:
        return math.pi * self.n_rpm / 30

    @property
    def natural_frequency(self) -> float:
        if self.K_wanted:
            return self.omega / ratio_for(self.K_wanted, self.zeta)
        if self.deflection_mm:
            return math.sqrt(1000 * GRAVITY / self.deflection_mm)
        return math.sqrt((self.stiffness or stiffness_of(self.springs or ())) / self.m_kg)

    @property
    def ratio(self) -> float:
        return self.omega / self.natural_frequency

    @property
    def damping_ratio(self) -> float:
        if self.damping:
            return self.damping / (2 * self.m_kg * self.natural_frequency)
        return self.zeta

    @property
    def has_force(self) -> bool:
        return bool(self.force or self.unbalance_kg_mm)

    @property
    def spring_numbers(self) -> dict[float, int]:
        """Springs of one stiffness share a number."""
        kinds = dict.fromkeys(spring for row in self.springs or () for spring in row)
        return {spring: number for number, spring in enumerate(kinds, 1)}

    def check(self) -> None:
        if _count(self.stiffness, self.springs, self.deflection_mm, self.K_wanted) != 1:
            raise Refusal(
                _(
                    "Give just one of these: the whole stiffness, the springs, the static "
                    "deflection, or the transmissibility that is wanted."
                )
            )
        if _count(self.force, self.unbalance_kg_mm, self.base_mm) > 1:
            raise Refusal(_("Give one excitation at most: a force, an unbalance or a moving base."))
        if self.damping and (self.zeta or self.K_wanted):
            raise Refusal(
                _("A damper's coefficient goes with neither a damping ratio nor a wanted $K$.")
            )
        if self.absorber_kg and not self.has_force:
            raise Refusal(_("An absorber needs an exciting force or an unbalance to act against."))
        if self.damping_ratio < 1e-9 and (self.resonance or abs(self.ratio - 1) < _RESONANCE):
            raise Refusal(_("At resonance with no damping the amplitude grows without limit."))


def _count(*values: object) -> int:
    return sum(value is not None for value in values)
