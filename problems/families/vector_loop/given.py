"""The givens of a four-link mechanism, its assembly, and the reasons for which it is refused."""

import cmath
import math
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, Struct

from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.vectors import unit
from problems.text import Refusal, _, join

Mechanism = Literal["slider-crank", "four-bar", "slotted-link", "sine", "tangent"]
Length = Annotated[float, Meta(ge=0, le=100)]
Rate = Annotated[float, Meta(ge=-1e6, le=1e6)]

_NEEDED: dict[Mechanism, tuple[str, ...]] = {
    "slider-crank": ("l_1", "l_2"),
    "four-bar": ("l_0", "l_1", "l_2", "l_3"),
    "slotted-link": ("l_0", "l_1"),
    "sine": ("l_1",),
    "tangent": ("l_0",),
}
_SHORTEST = 1e-4  # metres
_DEAD = 1e-4  # the sine of a transmission angle


class Given(Struct, frozen=True, omit_defaults=True, kw_only=True):
    """Lengths are in metres, and zero if the mechanism has no such link."""

    mechanism: Mechanism
    phi_1_deg: Annotated[float, Meta(ge=-1e4, le=1e4)]
    omega_1: Rate
    epsilon_1: Rate = 0.0
    l_0: Length = 0.0
    l_1: Length = 0.0
    l_2: Length = 0.0
    l_3: Length = 0.0
    e: Annotated[float, Meta(ge=-100, le=100)] = 0.0  # the y of a slider-crank's guide
    beta_deg: Annotated[float, Meta(ge=5, le=175)] = 90.0  # of a sine mechanism's slot
    crossed: bool = False  # a four-bar's B is to the right of the line from A to C
    l_m: Length = 0.0  # to a point M, from A along link 2 or from C along the slotted link
    output_only: bool = False  # the true rates of the other unknown are not asked


def assembled(given: Given) -> Linkage:
    """In metres, with the crank's pivot O at the origin. Raises `Refusal` if it cannot move."""
    if missing := [name for name in _NEEDED[given.mechanism] if getattr(given, name) < _SHORTEST]:
        raise Refusal(_("This mechanism needs the lengths %(names)s.", names=join(missing)))
    if given.l_m and given.mechanism in ("sine", "tangent"):
        raise Refusal(_("A sine or tangent mechanism has no link to carry the point $M$."))
    with np.errstate(all="ignore"):
        linkage = _linkage(given)
        if not all(np.isfinite(place) for place in linkage.points.values()):
            raise Refusal(_("The links do not reach each other."))
        runs_into_pivot = "C" in linkage.points and (
            abs(linkage.points["A"] - linkage.points["C"]) < _DEAD * given.l_1
        )
        if runs_into_pivot or try_move(linkage, 1.0).transmission < _DEAD:
            raise Refusal(
                _(
                    "Links %(links)s are at a dead position, where their velocities are not "
                    "defined.",
                    links=join(["2", "3"]),
                )
            )
    if given.mechanism == "tangent" and math.cos(math.radians(given.phi_1_deg)) < 0:
        raise Refusal(_("The slotted link points away from the slider's guide."))
    return linkage


def _linkage(given: Given) -> Linkage:
    crank = np.complex128(cmath.rect(1, math.radians(given.phi_1_deg)))
    pin = given.l_1 * crank
    points = {"O": 0j, "A": pin}
    links: dict[str, tuple[str, ...]] = {FRAME: ("O",), CRANK: ("O", "A"), "2": ("A",), "3": ()}
    slides = {}
    match given.mechanism:
        case "slider-crank":
            points["B"] = pin + to_line(1j * given.e - pin, 1 + 0j, given.l_2, 1)
            links |= {"2": ("A", "B"), "3": ("B",)}
            slides = {Slide("3", FRAME): 1 + 0j}
        case "four-bar":
            side = -1 if given.crossed else 1
            points["B"] = pin + to_arc(given.l_0 - pin, given.l_2, given.l_3, side)
            points["C"] = complex(given.l_0)
            links |= {FRAME: ("O", "C"), "2": ("A", "B"), "3": ("C", "B")}
        case "slotted-link":
            points["C"] = -1j * given.l_0
            links |= {FRAME: ("O", "C"), "3": ("C",)}
            slides = {Slide("2", "3"): unit(pin - points["C"])}
        case "sine":
            slot = cmath.rect(1, math.radians(given.beta_deg))
            points["B"] = pin - slot * pin.imag / slot.imag
            links["3"] = ("B",)
            slides = {Slide("2", "3"): slot, Slide("3", FRAME): 1 + 0j}
        case "tangent":
            points["A"] = crank * given.l_0 / crank.real
            links |= {CRANK: ("O",), "3": ("A",)}
            slides = {Slide("2", CRANK): crank, Slide("3", FRAME): 1j}
    if given.l_m:
        link, start, end = ("3", "C", "A") if given.mechanism == "slotted-link" else ("2", "A", "B")
        points["M"] = points[start] + given.l_m * unit(points[end] - points[start])
        links[link] += ("M",)
    return Linkage(points, links, slides)
