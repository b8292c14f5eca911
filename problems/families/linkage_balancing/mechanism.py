"""The linkage in one position, in millimetres, with its centres of mass."""

import numpy as np

from problems.drawing.sketch import polar
from problems.families.linkage_balancing.given import HINGES, Given
from problems.families.tables import needed
from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.kinematics import try_move
from problems.mechanics.linkage import FRAME, Linkage, Slide
from problems.mechanics.vectors import unit
from problems.text import Refusal, _

TURN = np.radians(np.arange(0, 361, 5))


def assembled(given: Given) -> Linkage:
    """The crank's pivot is at the origin, and the frame and any guide are level."""
    hinges = HINGES[given.mechanism]
    if len(given.links) != len(hinges):
        raise Refusal(_("This mechanism has %(count)s moving links.", count=len(hinges)))
    with np.errstate(all="ignore"):
        points = _hinges(given)
    links = {FRAME: tuple(name for name in "AD" if name in points)}
    links |= {str(number): tuple(own) for number, own in enumerate(hinges, 1)}
    if given.mechanism == "six-link":
        links["3"] = ("D", "C", "E")
    slides = {Slide(str(len(hinges)), FRAME): 1 + 0j} if len(hinges[-1]) == 1 else {}
    linkage = Linkage(points, links, slides)
    if (
        not np.isfinite(list(points.values())).all()
        or not try_move(linkage, 1, TURN).transmission.all()
    ):
        raise Refusal(_("With these lengths the crank cannot make a full turn."))
    return linkage


def _hinges(given: Given) -> dict[str, complex]:
    # A counterweight on the coupler needs room beyond the crank pin.
    pin = polar(given.length(1), 100 if 2 in given.arrangement else 62)
    coupler = np.float64(given.length(2))
    if given.mechanism == "slider-crank":
        return {"A": 0j, "B": pin, "C": pin + complex(to_line(-pin, 1 + 0j, coupler, 1))}
    pivot = complex(needed(given.l_AD_mm, "l_AD_mm"))
    rocker = given.length(3) if given.mechanism == "four-bar" else needed(given.l_DC_mm, "l_DC_mm")
    joint = pin + complex(to_arc(np.complex128(pivot - pin), coupler, rocker, 1))
    points = {"A": 0j, "B": pin, "C": joint, "D": pivot}
    if given.mechanism == "six-link":
        if rocker >= given.length(3):
            raise Refusal(_("The hinge C must lie between D and E."))
        end = pivot + given.length(3) * (joint - pivot) / rocker
        guide = 0.7j * given.length(3)  # its height changes nothing that is asked
        points |= {"E": end, "F": end + complex(to_line(guide - end, 1 + 0j, given.length(4), 1))}
    return points


def along(given: Given, linkage: Linkage, link: int, distance: float) -> complex:
    """The point of a link at this distance from its first hinge, towards the other."""
    start, end = (linkage.points[name] for name in HINGES[given.mechanism][link - 1])
    return complex(start + distance * unit(end - start))
