"""The figures of the topics on the synthesis and the balancing of linkages."""

from collections.abc import Callable

from problems.kits.parts import Plate
from problems.text import _
from problems.theory.figures.borrowed import family_plate


def _time_ratio() -> Plate:
    given = {"mechanism": "rocker", "K": 1.25, "swing_deg": 60, "l_3_mm": 300, "rod_ratio": 3}
    caption = _(
        "A crank and rocker in its extreme positions. The angle $θ$ between the coupler's "
        "positions "
        "sets the time ratio."
    )
    return family_plate("quick-return", given, "extremes", caption)


def _counterweights() -> Plate:
    links = [{"m_kg": 3, "l_mm": 110}, {"m_kg": 5, "l_mm": 370}, {"m_kg": 3, "l_mm": 240}]
    weights = {"1": {"r_mm": 100}, "3": {"r_mm": 110}}
    given = {"mechanism": "four-bar", "links": links, "counterweights": weights, "l_AD_mm": 380}
    caption = _(
        "With no counterweights $K$, the common centre of mass runs round the curve $S_0$. With "
        "them it stays at $S$."
    )
    return family_plate("linkage-balancing", given, "balanced", caption)


PLATES: dict[str, Callable[[], Plate]] = {
    "synthesis-1": _time_ratio,
    "dynamics-13": _counterweights,
}
