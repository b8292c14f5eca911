"""Each mechanism's loop, solved. A function returns its unknowns, the output link's first."""

from collections.abc import Callable

from problems.families.vector_loop.given import Given, Mechanism
from problems.families.vector_loop.writer import (
    NO_CHAIN_RULE,
    NO_CORIOLIS,
    NO_SQUARE,
    PHI_2,
    PHI_3,
    SIGN_LOST,
    H,
    LoopWriter,
    S,
    Unknown,
)
from problems.sheet.formula import Formula, arccos, arcsin, arctan, cos, direction, root, sin, tan
from problems.sheet.units import DEGREE, METRE
from problems.sheet.writer import Ask
from problems.text import Text, _

Unknowns = tuple[Unknown, Unknown]

_AXES_MIXED = _("The sine and the cosine are mixed up.")
_TURNED_AXES = _(
    "Project on axes that are turned through a link's angle: one unknown then drops out."
)


def slider_crank(sheet: LoopWriter, given: Given) -> Unknowns:
    l1, l2 = sheet.length("l_1"), sheet.length("l_2")
    e = sheet.length("e") if given.e else None
    phi = sheet.crank_angle()
    guide = "e" if e else "0"
    sheet.loop(
        "l_1 l_2",
        "e s" if e else "s",
        "l_1·cos φ_1 + l_2·cos φ_2 = s",
        f"l_1·sin φ_1 + l_2·sin φ_2 = {guide}",
        f"l_1·sin φ_1 − l_2·sin φ_2 = {guide}",
    )
    sheet.remark(_("The projection on $y$ has one unknown. The other follows from that on $x$."))
    pin_y = l1 * sin(phi)
    rise = e - pin_y if e else -pin_y
    wrong: dict[Formula, Text] = {arcsin(-rise / l2): _("The angle has the wrong sign.")}
    if e:
        wrong[arcsin(-pin_y / l2)] = _("The offset of the guide is left out.")
    rod = sheet.unknown(PHI_2, 0, arcsin(rise / l2), wrong)
    sheet.unknown(S, 0, l1 * cos(phi) + l2 * cos(rod), {pin_y + l2 * cos(rod): _AXES_MIXED})

    sheet.differentiate(
        1, "−l_1·sin φ_1 − l_2·φ′_2·sin φ_2 = s′", "l_1·cos φ_1 + l_2·φ′_2·cos φ_2 = 0"
    )
    ratio = l1 * cos(phi) / (l2 * cos(rod))
    turning = sheet.unknown(PHI_2, 1, -ratio, {ratio: _("A term has changed sides but not sign.")})
    swing = l2 * turning * sin(rod)
    wrong = {pin_y + swing: SIGN_LOST, -pin_y - l2 * sin(rod): NO_CHAIN_RULE}
    sheet.unknown(S, 1, -pin_y - swing, wrong)

    sheet.differentiate(
        2,
        "−l_1·cos φ_1 − l_2·(φ′_2)^2·cos φ_2 − l_2·φ″_2·sin φ_2 = s″",
        "−l_1·sin φ_1 − l_2·(φ′_2)^2·sin φ_2 + l_2·φ″_2·cos φ_2 = 0",
    )
    formula = (pin_y + l2 * turning**2 * sin(rod)) / (l2 * cos(rod))
    gain = sheet.unknown(PHI_2, 2, formula, {pin_y / (l2 * cos(rod)): NO_SQUARE})
    first, normal, across = -(l1 * cos(phi)), l2 * turning**2 * cos(rod), l2 * gain * sin(rod)
    sheet.unknown(S, 2, first - normal - across, {first - across: NO_SQUARE})
    return S, PHI_2


def four_bar(sheet: LoopWriter, given: Given) -> Unknowns:
    l0, l1, l2, l3 = map(sheet.length, ("l_0", "l_1", "l_2", "l_3"))
    phi = sheet.crank_angle()
    sheet.loop(
        "l_1 l_2",
        "l_0 l_3",
        "l_1·cos φ_1 + l_2·cos φ_2 = l_0 + l_3·cos φ_3",
        "l_1·sin φ_1 + l_2·sin φ_2 = l_3·sin φ_3",
        "l_1·cos φ_1 + l_2·cos φ_2 = l_0 − l_3·cos φ_3",
    )
    sheet.remark(_("The diagonal $AC$ cuts the loop into two triangles. Use the law of cosines."))
    squares, product = l0**2 + l1**2, 2 * l0 * l1 * cos(phi)
    d = sheet.computed(
        "d",
        "d",
        METRE,
        root(squares - product),
        Ask(_("Length of the diagonal $AC$"), 1),
        mistakes={root(squares + product): _("The law of cosines has a minus sign.")},
    )
    across, up = l0 - l1 * cos(phi), -(l1 * sin(phi))
    # With a crank shorter than the frame the diagonal always points to the right.
    slope = arctan(up / across) if given.l_1 < given.l_0 else direction(across, up)
    label = _("Angle of the diagonal, from $A$ to $C$")
    tilt = sheet.computed("phi_d", "φ_d", DEGREE, slope, wraps=True, signed=True, label=label)
    corner = arccos((l2**2 + d**2 - l3**2) / (2 * l2 * d))
    own, other = (tilt - corner, tilt + corner) if given.crossed else (tilt + corner, tilt - corner)
    sheet.remark(_("Lay the triangle's angle at $A$ off from the diagonal, to the side of $B$."))
    rod = sheet.unknown(PHI_2, 0, own, {other: _("This is the other assembly of the links.")})
    sheet.remark(_("The projections now give both the cosine and the sine of $φ_3$."))
    x, y = l1 * cos(phi) + l2 * cos(rod) - l0, l1 * sin(phi) + l2 * sin(rod)
    opposite = _("This is the opposite direction. Check the quadrant.")
    rocker = sheet.unknown(PHI_3, 0, direction(x, y), {direction(-x, -y): opposite})

    sheet.differentiate(
        1,
        "l_1·sin φ_1 + l_2·φ′_2·sin φ_2 = l_3·φ′_3·sin φ_3",
        "l_1·cos φ_1 + l_2·φ′_2·cos φ_2 = l_3·φ′_3·cos φ_3",
    )
    sheet.remark(_TURNED_AXES)
    below_2, below_3 = l2 * sin(rod - rocker), l3 * sin(rocker - rod)
    ratio = l1 * sin(phi - rocker) / below_2
    sign = _("A term has changed sides but not sign.")
    turning = sheet.unknown(PHI_2, 1, -ratio, {ratio: sign})
    ratio = l1 * sin(phi - rod) / below_3
    rocking = sheet.unknown(PHI_3, 1, ratio, {-ratio: sign})

    sheet.differentiate(2)
    sheet.remark(_TURNED_AXES)
    pin = l1 * cos(phi - rocker)
    formula = (l3 * rocking**2 - pin - l2 * turning**2 * cos(rod - rocker)) / below_2
    sheet.unknown(PHI_2, 2, formula, {-pin / below_2: NO_SQUARE})
    pin = l1 * cos(phi - rod)
    formula = (pin + l2 * turning**2 - l3 * rocking**2 * cos(rocker - rod)) / below_3
    sheet.unknown(PHI_3, 2, formula, {pin / below_3: NO_SQUARE})
    return PHI_3, PHI_2


def slotted_link(sheet: LoopWriter, given: Given) -> Unknowns:
    l0, l1, phi = sheet.length("l_0"), sheet.length("l_1"), sheet.crank_angle()
    sheet.loop(
        "l_0 l_1",
        "h",
        "l_1·cos φ_1 = h·cos φ_3",
        "l_0 + l_1·sin φ_1 = h·sin φ_3",
        "l_0 − l_1·sin φ_1 = h·sin φ_3",
    )
    sheet.remark(_("Square the projections and add them for $h$. Divide them for $φ_3$."))
    squares, product = l0**2 + l1**2, 2 * l0 * l1
    wrong: dict[Formula, Text] = {root(squares + product * cos(phi)): _AXES_MIXED}
    h = sheet.unknown(H, 0, root(squares + product * sin(phi)), wrong)
    x, y = l1 * cos(phi), l0 + l1 * sin(phi)
    wrong = {direction(-x, -y): _("This is the opposite direction. Check the quadrant.")}
    lever = sheet.unknown(PHI_3, 0, direction(x, y), wrong)

    sheet.differentiate(
        1, "−l_1·sin φ_1 = h′·cos φ_3 − h·φ′_3·sin φ_3", "l_1·cos φ_1 = h′·sin φ_3 + h·φ′_3·cos φ_3"
    )
    sheet.remark(_TURNED_AXES)
    along, across = l1 * sin(phi - lever), l1 * cos(phi - lever)
    sliding = sheet.unknown(H, 1, -along, {along: SIGN_LOST, across: _AXES_MIXED})
    turning = sheet.unknown(PHI_3, 1, across / h, {along / h: _AXES_MIXED})

    sheet.differentiate(
        2, "−l_1·cos (φ_1 − φ_3) = h″ − h·(φ′_3)^2", "−l_1·sin (φ_1 − φ_3) = h·φ″_3 + 2h′·φ′_3"
    )
    sheet.remark(_("These are the projections along the slot and across it."))
    sheet.unknown(H, 2, h * turning**2 - across, {-across: NO_SQUARE})
    wrong = {
        -(along + sliding * turning) / h: NO_CORIOLIS,
        -along / h: _("The Coriolis term is missing."),
    }
    sheet.unknown(PHI_3, 2, -(along + 2 * sliding * turning) / h, wrong)
    return PHI_3, H


def sine(sheet: LoopWriter, given: Given) -> Unknowns:
    l1 = sheet.length("l_1")
    beta = None if given.beta_deg == 90 else sheet.datum("beta", "β", DEGREE, given.beta_deg)
    phi = sheet.crank_angle()
    if beta:
        x, y, misplaced = "s + h·cos β", "h·sin β", "l_1·cos φ_1 = s − h·cos β"
    else:
        x, y, misplaced = "s", "h", "l_1·cos φ_1 = −s"
    sheet.loop("l_1", "s h", f"l_1·cos φ_1 = {x}", f"l_1·sin φ_1 = {y}", misplaced)
    sheet.remark(_("The projection on $y$ has one unknown. The other follows from that on $x$."))
    across, up = l1 * cos(phi), l1 * sin(phi)

    def solve(order: int, pin_x: Formula, pin_y: Formula) -> None:
        """From the crank pin's coordinates, or their derivatives of this order."""
        sign = SIGN_LOST if order else _("A term has changed sides but not sign.")
        if not beta:
            sheet.unknown(H, order, pin_y, {pin_x: _AXES_MIXED, -pin_y: sign})
            sheet.unknown(S, order, pin_x, {pin_y: _AXES_MIXED, -pin_x: sign})
            return
        upright = _("This would hold for a slot at right angles to the guide.")
        h = sheet.unknown(H, order, pin_y / sin(beta), {pin_y: upright, -pin_y / sin(beta): sign})
        sheet.unknown(
            S, order, pin_x - h * cos(beta), {pin_x: upright, pin_x + h * cos(beta): sign}
        )

    def primed(side: str, primes: str) -> str:
        return (
            side.replace("h", f"h{primes}").replace("s +", f"s{primes} +")
            if beta
            else side + primes
        )

    solve(0, across, up)
    sheet.differentiate(1, f"−l_1·sin φ_1 = {primed(x, '′')}", f"l_1·cos φ_1 = {primed(y, '′')}")
    solve(1, -up, across)
    sheet.differentiate(2, f"−l_1·cos φ_1 = {primed(x, '″')}", f"−l_1·sin φ_1 = {primed(y, '″')}")
    solve(2, -across, -up)
    return S, H


def tangent(sheet: LoopWriter, given: Given) -> Unknowns:
    l0, phi = sheet.length("l_0"), sheet.crank_angle()
    sheet.loop("h", "l_0 s", "h·cos φ_1 = l_0", "h·sin φ_1 = s", "h·sin φ_1 = −s")
    sheet.remark(_("The projection on $x$ has one unknown. The other follows from that on $y$."))
    h = sheet.unknown(H, 0, l0 / cos(phi), {l0 / sin(phi): _AXES_MIXED})
    sheet.unknown(S, 0, h * sin(phi), {h * cos(phi): _AXES_MIXED})

    sheet.differentiate(1, "h′·cos φ_1 − h·sin φ_1 = 0", "h′·sin φ_1 + h·cos φ_1 = s′")
    sliding = sheet.unknown(H, 1, h * tan(phi), {-(h * tan(phi)): SIGN_LOST})
    constant = _("The length $h$ changes with $φ_1$, and has a derivative too.")
    sheet.unknown(S, 1, sliding * sin(phi) + h * cos(phi), {h * cos(phi): constant})

    sheet.differentiate(
        2, "h″·cos φ_1 − 2h′·sin φ_1 − h·cos φ_1 = 0", "h″·sin φ_1 + 2h′·cos φ_1 − h·sin φ_1 = s″"
    )
    gain = sheet.unknown(H, 2, h + 2 * sliding * tan(phi), {h + sliding * tan(phi): NO_CORIOLIS})
    along = (gain - h) * sin(phi)
    sheet.unknown(S, 2, along + 2 * sliding * cos(phi), {along + sliding * cos(phi): NO_CORIOLIS})
    return S, H


LOOPS: dict[Mechanism, Callable[[LoopWriter, Given], Unknowns]] = {
    "slider-crank": slider_crank,
    "four-bar": four_bar,
    "slotted-link": slotted_link,
    "sine": sine,
    "tangent": tangent,
}
