"""The givens of a spur pair, and what makes it senseless or merely poor."""

import math
from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.kits.teeth import flank
from problems.mechanics.spur_pair import RACK_ANGLE, SpurPair, Wheel, least_shift, shift_sum_for
from problems.text import Refusal, Text, _, join

Teeth = Annotated[int, Meta(ge=4, le=1000)]
Shift = Annotated[float, Meta(ge=-5, le=5)]
# fmt: off
Quantity = Literal[
    "d_1", "d_2", "d_b1", "d_b2", "alpha_w", "a_w", "d_w1", "d_w2", "d_f1", "d_f2", "d_a1", "d_a2",
    "s_1", "s_2", "s_a1", "s_a2", "g_alpha", "epsilon_alpha", "lambda_1", "lambda_2",
]
GEOMETRY: tuple[Quantity, ...] = (
    "d_1", "d_2", "d_b1", "d_b2", "alpha_w", "a_w", "d_w1", "d_w2", "d_f1", "d_f2", "d_a1", "d_a2",
    "s_1", "s_2", "s_a1", "s_a2", "g_alpha", "epsilon_alpha",
)
# fmt: on

THINNEST_TIP = 0.25  # modules
LEAST_CONTACT_RATIO = 1.1
_ROUNDED_SHIFT = 0.005  # a shift that is rounded to hundredths may fall short by this much


class Given(Struct, frozen=True, omit_defaults=True):
    z_1: Teeth
    z_2: Teeth
    module_mm: Annotated[float, Meta(ge=0.05, le=100)]
    x_1: Shift = 0
    x_2: Shift = 0
    # What the student finds first, in place of being told it:
    #   module          the module and z_2, from a measured tip diameter and the centre distance
    #   teeth           both numbers of teeth, from the ratio and the centre distance
    #   least_shift     x_1, as the least against undercut
    #   opposite_shift  the same, and x_2 = −x_1
    find: Literal["", "module", "teeth", "least_shift", "opposite_shift"] = ""
    a_w_mm: Annotated[float, Meta(gt=0, le=1e5)] | None = None  # x_2 is then found to fit it
    ask: Annotated[tuple[Quantity, ...], Meta(min_length=1, max_length=20)] = GEOMETRY

    @property
    def asks_sliding(self) -> bool:
        return "lambda_1" in self.ask or "lambda_2" in self.ask


def spur_pair(given: Given) -> SpurPair:
    """Raises `Refusal` unless the wheels can be cut and can mesh."""
    pair = SpurPair((given.z_1, given.z_2), _shifts(given))
    if not pair.angle > 0:
        raise Refusal(
            _("The shifts are too negative: such thin teeth cannot mesh without backlash.")
        )
    for number, wheel in enumerate(pair.wheels, 1):
        _check_wheel(number, wheel)
    if pair.contact_ratio <= 0:
        raise Refusal(_("The wheels cannot mesh: their tip circles leave no path of contact."))
    if given.asks_sliding and pair.interferes:
        raise Refusal(
            _("Specific sliding has no limit here: a tip reaches past the mate's base circle.")
        )
    return pair


def _shifts(given: Given) -> tuple[float, float]:
    is_shifted = bool(given.x_1 or given.x_2 or given.a_w_mm)
    if given.find in ("module", "teeth") and is_shifted:
        raise Refusal(_("The module or the teeth can be found only for wheels with no shift."))
    if given.find == "opposite_shift" and given.a_w_mm:
        raise Refusal(_("Equal and opposite shifts cannot fit another centre distance."))
    x_1 = least_shift(given.z_1) if given.find.endswith("shift") else given.x_1
    if given.find == "opposite_shift":
        return x_1, -x_1
    if given.a_w_mm is None:
        return x_1, given.x_2
    teeth, distance = (given.z_1, given.z_2), given.a_w_mm / given.module_mm
    if distance <= sum(teeth) / 2 * math.cos(RACK_ANGLE):
        raise Refusal(_("The centre distance is too small: the base circles would overlap."))
    return x_1, shift_sum_for(teeth, distance) - x_1


def _check_wheel(number: int, wheel: Wheel) -> None:
    if wheel.tip_radius <= max(wheel.base_radius, wheel.root_radius):
        raise Refusal(
            _("With these shifts the teeth of wheel %(wheel)s have no involute.", wheel=number)
        )
    if wheel.tip_thickness <= 0:
        raise Refusal(
            _(
                "The teeth of wheel %(wheel)s are pointed: their flanks meet below the tip circle. "
                "Take a smaller shift.",
                wheel=number,
            )
        )
    _radii, angles = flank(wheel)
    if wheel.root_radius <= 0 or angles.min() <= 0:
        raise Refusal(
            _("The rack would cut right through the teeth of wheel %(wheel)s.", wheel=number)
        )


def shortcomings(pair: SpurPair) -> Text | None:
    found = []
    for number, wheel in enumerate(pair.wheels, 1):
        if wheel.shift < least_shift(wheel.teeth) - _ROUNDED_SHIFT:
            found.append(_("The teeth of wheel %(wheel)s are undercut.", wheel=number))
        if wheel.tip_thickness < THINNEST_TIP:
            found.append(
                _("The tips of wheel %(wheel)s are thinner than 0.25 of the module.", wheel=number)
            )
    if pair.interferes:
        found.append(
            _(
                "A tip reaches past the end of the line of action, so the true path of contact is "
                "shorter than the one found from the tip circles."
            )
        )
    if pair.contact_ratio < LEAST_CONTACT_RATIO:
        found.append(_("The contact ratio is below 1.1, so the pair will not run smoothly."))
    return join(found, " ") if found else None
