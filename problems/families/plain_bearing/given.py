"""The givens of a journal bearing. One of them may be left out, and is then to be found."""

from typing import Annotated

from msgspec import Meta, Struct

from problems.mechanics.oil_film import LOAD_NUMBERS
from problems.text import Refusal, _

_Size = Annotated[float, Meta(ge=1, le=1e4)]
_Limit = Annotated[float, Meta(ge=1e-3, le=1e4)]
_Coefficient = Annotated[float, Meta(ge=0.001, le=1)]
_Roughness = Annotated[float, Meta(ge=0.01, le=500)]
_Temperature = Annotated[float, Meta(ge=-100, le=500)]


class Boundary(Struct, frozen=True):
    f: _Coefficient
    p_allowed: _Limit  # MPa
    v_allowed: _Limit  # m/s
    pv_allowed: _Limit


class Film(Struct, frozen=True, omit_defaults=True):
    clearance_um: Annotated[float, Meta(ge=1, le=1e5)]  # on the diameter
    Rz_um: tuple[_Roughness, _Roughness]  # of the journal and of the bush
    margin: Annotated[float, Meta(ge=1, le=20)]  # the least film that is wanted, over the roughness
    viscosity: Annotated[float, Meta(ge=1e-5, le=100)] | None = None  # Pa·s
    exact_friction: bool = False  # from the table, after Petrov's estimate
    lift_off: bool = False  # whether to ask for the speed at which the film becomes whole
    f_start: _Coefficient | None = None  # in boundary friction


class Cooling(Struct, frozen=True):
    K: Annotated[float, Meta(ge=0.1, le=1e4)]  # W/(m²·°C)
    area_m2: Annotated[float, Meta(ge=1e-5, le=1000)]
    t_air: _Temperature
    t_allowed: _Temperature


class Given(Struct, frozen=True, omit_defaults=True):
    d_mm: _Size
    l_mm: _Size | None = None
    F_N: Annotated[float, Meta(ge=0.01, le=1e9)] | None = None
    n_rpm: Annotated[float, Meta(ge=0.01, le=1e6)] | None = None
    boundary: Boundary | None = None
    film: Film | None = None
    cooling: Cooling | None = None

    @property
    def unknowns(self) -> list[str]:
        """The keys of what is left out."""
        values = {"l": self.l_mm, "F": self.F_N, "n": self.n_rpm}
        if self.film:
            values["mu"] = self.film.viscosity
        return [key for key, value in values.items() if value is None]

    @property
    def length_ratio(self) -> float:
        return (self.l_mm or self.d_mm) / self.d_mm

    def check(self) -> None:
        if (self.boundary is None) == (self.film is None):
            raise Refusal(_("Give the data either of boundary friction or of the oil film."))
        if len(self.unknowns) > 1 or (self.film and not self.l_mm):
            raise Refusal(
                _("Only one given may be left out, and an oil film needs the bearing's length.")
            )
        if self.cooling and self.cooling.t_allowed <= self.cooling.t_air:
            raise Refusal(_("The allowed temperature must be above that of the air."))
        if not self.film:
            return
        if not min(LOAD_NUMBERS) <= round(self.length_ratio, 9) <= max(LOAD_NUMBERS):
            raise Refusal(_("The film is tabulated for lengths from 0.4 to 1.5 diameters."))
        if self.film.clearance_um > 0.02 * 1000 * self.d_mm:
            raise Refusal(
                _("The clearance is too large for an oil film: over 0.02 of the diameter.")
            )
