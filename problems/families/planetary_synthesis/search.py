"""Finding the set of teeth that the worked solution shows."""

import math
from functools import lru_cache

import numpy as np

from problems.families.planetary_synthesis.given import Given
from problems.mechanics.epicyclic import Epicyclic
from problems.mechanics.vectors import Real
from problems.text import Refusal, _

# The fewest teeth, against undercut and interference.
FEWEST_EXTERNAL = 17
FEWEST_INSIDE_A_RING = 20
FEWEST_IN_A_RING = 85
LEAST_GAP = 1e-3  # modules. The tips of neighbouring planets may not even touch.

_MOST_IN_A_SUN, _MOST_WHEN_STEPPED = 1000, 130
_WORTH_FOR_AN_EXACT_RATIO = 2  # how many times larger the train may be


@lru_cache(maxsize=64)
def usual_train(given: Given) -> Epicyclic:
    """The smallest set that meets the conditions, or a larger one whose ratio is exact."""
    _check_ratio(given)
    z_1, z_2, z_3, is_clear_cut = _candidates(given)
    is_external = given.scheme == "external"
    last = z_1 + z_2 - z_3 if is_external else z_1 + z_2 + z_3
    error = abs(z_2 * last / (z_1 * z_3) - abs(given.basic_ratio)) / abs(given.stage_ratio)
    fits = is_clear_cut & (error <= given.tolerance_percent / 100 - 1e-9)
    if is_external:
        fits &= np.minimum(z_3, last) >= FEWEST_EXTERNAL
    else:
        fits &= (z_3 >= FEWEST_INSIDE_A_RING) & (last >= FEWEST_IN_A_RING)
    has_room = np.maximum(z_2, z_3) <= largest_planet(z_1 + z_2, given.planets)
    if fits.any() and not (fits & has_room).any():
        raise Refusal(
            _(
                "At this ratio %(count)s planets would collide, whatever their teeth. Take fewer "
                "planets or a smaller ratio.",
                count=given.planets,
            )
        )
    sign = -1 if is_external else 1
    assembles = (z_1 * z_3 + sign * z_2 * last) % (given.planets * np.gcd(z_2, z_3)) == 0
    fits &= has_room & assembles
    if not fits.any():
        raise Refusal(_("No set of teeth of a sensible size gives this ratio."))
    size = (z_1 + z_2 + np.maximum(z_2, z_3)) * np.where(error < 1e-9, 1, _WORTH_FOR_AN_EXACT_RATIO)
    best = np.where(fits, size, np.inf).argmin()
    rims = (z_2,) if given.scheme == "single" else (z_2, z_3)
    return Epicyclic(tuple(int(teeth[best]) for teeth in (z_1, *rims, last)), given.meshes)


def largest_planet(span: Real, planets: int) -> Real:
    """The most teeth at which neighbours stay apart. `span` is the teeth of wheels 1 and 2."""
    if planets == 1:
        return math.inf
    return span * math.sin(math.pi / planets) - 2 - LEAST_GAP


def _check_ratio(given: Given) -> None:
    if given.stages == 2 and (given.stages_ratio <= 0 or given.fixed == "carrier"):
        raise Refusal(_("Two equal stages need a positive ratio, and each a fixed wheel."))
    if given.scheme == "single":
        is_possible = given.basic_ratio < -1
    elif given.scheme == "stepped":
        is_possible = given.basic_ratio < 0
    else:
        is_possible = given.basic_ratio > 0
    if not is_possible or abs(given.stage_ratio) < 1e-3:
        raise Refusal(
            _("No teeth give a stage of this scheme the ratio %(ratio)s.", ratio=given.stage_ratio)
        )


def _candidates(given: Given) -> tuple[Real, Real, Real, Real]:
    """Wheel 1 and the planet's two rims, of which the ratio fixes the last to the nearest tooth.

    The fourth array is false where that rounding could go either way.
    """
    ratio = abs(given.basic_ratio)
    if given.scheme == "single":
        z_1 = np.arange(FEWEST_EXTERNAL, _MOST_IN_A_SUN)
        exact = z_1 * (ratio - 1) / 2
    else:
        grid = np.arange(FEWEST_EXTERNAL, _MOST_WHEN_STEPPED)
        z_1, z_2 = (teeth.ravel() for teeth in np.meshgrid(grid, grid))
        divisor = ratio * z_1 + z_2 if given.scheme == "external" else ratio * z_1 - z_2
        exact = z_2 * (z_1 + z_2) / np.maximum(divisor, 1e-3)
    rounded = np.maximum(np.floor(exact + 0.5), 1).astype(int)
    is_clear_cut = abs(rounded - exact) < 0.45
    if given.scheme == "single":
        return z_1, rounded, rounded, is_clear_cut
    return z_1, z_2, rounded, is_clear_cut
