"""The sheet: the mechanism's loop, then true speeds and accelerations, and those of a point."""

from decimal import Decimal

from problems.families.vector_loop.given import Given, assembled
from problems.families.vector_loop.loops import LOOPS
from problems.families.vector_loop.writer import (
    NO_CHAIN_RULE,
    NO_SQUARE,
    PHI_2,
    PHI_3,
    SIGN_LOST,
    H,
    LoopWriter,
    Unknown,
)
from problems.kits.planar.acceleration_writer import NOT_SQUARED
from problems.sheet.formula import Formula, Ref, cos, root, sin
from problems.sheet.model import Sheet
from problems.sheet.units import (
    METRE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
)
from problems.sheet.writer import Ask
from problems.text import Text, _, join, symbol

TITLE = _("Kinematics by the closed vector loop")

MECHANISMS = {
    "slider-crank": _(
        "In the slider-crank mechanism, $OA = l_1$ and $AB = l_2$. The slider's pin $B$ has the "
        "coordinate $x = s$, and $φ_2$ is the angle of the vector from $A$ to $B$."
    ),
    "four-bar": _(
        "In the four-bar, $OC = l_0$, $OA = l_1$, $AB = l_2$ and $CB = l_3$. The angle $φ_2$ is "
        "that of the vector from $A$ to $B$, and $φ_3$ of that from $C$ to $B$."
    ),
    "slotted-link": _(
        "In the slotted-link mechanism, $OA = l_1$, and the pivot $C$ is $l_0$ below $O$. The "
        "vector from $C$ to $A$ has the length $h$ and the angle $φ_3$."
    ),
    "sine": _(
        "In the sine mechanism, $OA = l_1$. The slot crosses the $x$ axis at the point $B$ with "
        "$x = s$, and $h$ is the distance from $B$ to $A$, positive upwards."
    ),
    "tangent": _(
        "In the tangent mechanism, the slider's pin $A$ moves along the line $x = l_0$ and has "
        "the coordinate $y = s$. Its distance from $O$ is $h$."
    ),
}
_ONLY_ANALOGUE = _("This is the analogue. It equals the velocity only if $ω_1 = 1$ rad/s.")
_NO_EPSILON = _("The crank is not steady: the term with $ε_1$ is missing.")


def solve(given: Given, points: Decimal) -> Sheet:
    assembled(given)
    sheet = LoopWriter(given)
    unknowns = LOOPS[given.mechanism](sheet, given)
    asked = unknowns[:1] if given.output_only else unknowns
    sheet.heading(_("True velocities and accelerations"))
    omega = sheet.datum("omega_1", "ω_1", RADIAN_PER_SECOND, given.omega_1)
    epsilon = None
    if given.epsilon_1:
        epsilon = sheet.datum("epsilon_1", "ε_1", RADIAN_PER_SECOND_SQUARED, given.epsilon_1)
    sought = [name for one in asked for name in _write_rates(sheet, one, omega, epsilon)]
    if given.l_m:
        _write_point(sheet, given, omega, epsilon)
        sought += ["v_M", "a_M"]
    sheet.remark(
        _(
            "The analogues depend on the position alone. The graphs show them for other angles of "
            "the crank."
        ),
        figure="analogues",
    )
    statement = _statement(given, unknowns, sought)
    return Sheet(TITLE, statement, sheet.finish(points), tuple(sheet.data))


def _statement(given: Given, unknowns: tuple[Unknown, Unknown], sought: list[str]) -> Text:
    sentences = [MECHANISMS[given.mechanism]]
    if given.mechanism == "slider-crank":
        guide = symbol("y = e" if given.e else "y = 0")
        sentences.append(_("The pin moves along the line %(guide)s, right of $A$.", guide=guide))
    elif given.mechanism == "four-bar" and given.crossed:
        sentences.append(_("Looking from $A$ to $C$, the hinge $B$ is on the right."))
    elif given.mechanism == "four-bar":
        sentences.append(_("Looking from $A$ to $C$, the hinge $B$ is on the left."))
    elif given.mechanism == "sine":
        angle = "90°" if given.beta_deg == 90 else "β"
        sentences.append(_("The slot's angle is %(angle)s.", angle=symbol(angle)))
    if given.l_m:
        ray, length = ("CA", "CM") if given.mechanism == "slotted-link" else ("AB", "AM")
        sentences.append(
            _(
                "The link's point $M$ is on the ray %(ray)s, and %(length)s.",
                ray=symbol(ray),
                length=symbol(f"{length} = l_M"),
            )
        )
    sentences.append(
        _(
            "Write the equation of the closed vector loop and its projections. Find %(unknowns)s, "
            "their first and second derivatives with respect to $φ_1$ in radians, and then "
            "%(rates)s.",
            unknowns=join(symbol(one.name()) for one in unknowns),
            rates=join(map(symbol, sought)),
        )
    )
    if "v_r" in sought:
        sentences.append(
            _("$v_r$ and $a_r$ are those of the block's sliding, positive the way that $h$ grows.")
        )
    if not given.epsilon_1:
        sentences.append(_("The crank turns steadily."))
    sentences.append(
        _("Angles run from the $x$ axis, and counter-clockwise is positive. Keep the signs.")
    )
    return join(sentences, " ")


def _acceleration(first: Ref, second: Ref, omega: Ref, epsilon: Ref | None) -> Formula:
    return second * omega**2 + first * epsilon if epsilon else second * omega**2


def _write_rates(sheet: LoopWriter, which: Unknown, omega: Ref, epsilon: Ref | None) -> list[str]:
    """Returns their symbols."""
    link, units = which.link, (METRE_PER_SECOND, METRE_PER_SECOND_SQUARED)
    if link:
        keys, names = (f"omega_{link}", f"epsilon_{link}"), (f"ω_{link}", f"ε_{link}")
        units = (RADIAN_PER_SECOND, RADIAN_PER_SECOND_SQUARED)
        labels = (
            _("Angular velocity of link %(link)s", link=link),
            _("Angular acceleration of link %(link)s", link=link),
        )
    elif which == H:
        keys = names = ("v_r", "a_r")
        labels = (
            _("Velocity of sliding along the slot"),
            _("Acceleration of sliding along the slot"),
        )
    else:
        keys = names = ("v_3", "a_3")
        labels = (_("Velocity of link 3"), _("Acceleration of link 3"))
    first, second = which.ref(1), which.ref(2)
    is_first = "v_3" not in sheet and "omega_3" not in sheet
    if is_first:
        sheet.remark(_("A coordinate depends on time through $φ_1$, so use the chain rule."))
    ask = Ask(labels[0], 1, final=True, skill=_("Velocity from its analogue"))
    sheet.computed(
        keys[0],
        names[0],
        units[0],
        first * omega,
        ask,
        mistakes={first: _ONLY_ANALOGUE},
        signed=True,
    )
    if is_first and epsilon:
        sheet.remark(_("Both factors of the velocity change with time, which gives two terms."))
    mistakes: dict[Formula, Text] = {second * omega: NOT_SQUARED}
    if epsilon:
        mistakes = {second * omega**2: _NO_EPSILON, second * omega + first * epsilon: NOT_SQUARED}
    ask = Ask(labels[1], 2, final=True, skill=_("Acceleration from its analogue"))
    formula = _acceleration(first, second, omega, epsilon)
    sheet.computed(keys[1], names[1], units[1], formula, ask, mistakes=mistakes, signed=True)
    return list(names)


def _write_point(sheet: LoopWriter, given: Given, omega: Ref, epsilon: Ref | None) -> None:
    on_lever = given.mechanism == "slotted-link"
    angle, turning, gain = ((PHI_3 if on_lever else PHI_2).ref(order) for order in range(3))
    arm, crank, phi = sheet.datum("l_m", "l_M", METRE, given.l_m), Ref("l_1"), Ref("phi_1")
    sheet.heading(_("The point $M$"))
    sheet.remark(_("Write its coordinates, and differentiate them twice with respect to $φ_1$."))
    if on_lever:
        sheet.equations("x_M = l_M·cos φ_3", "y_M = l_M·sin φ_3 − l_0")
    else:
        sheet.equations("x_M = l_1·cos φ_1 + l_M·cos φ_2", "y_M = l_1·sin φ_1 + l_M·sin φ_2")

    def less(pin: Formula, term: Formula) -> Formula:
        return -term if on_lever else pin - term

    def plus(pin: Formula, term: Formula) -> Formula:
        return term if on_lever else pin + term

    def write(axis: str, order: int, formula: Formula, mistakes: dict[Formula, Text]) -> Ref:
        name = f"{axis}{'′″'[order - 1]}_M"
        label = _("Velocity analogue %(name)s", name=symbol(name))
        if order == 2:
            label = _("Acceleration analogue %(name)s", name=symbol(name))
        key, ask = Unknown(f"{axis}_M", axis).ref(order).key, Ask(label, 1.5)
        return sheet.computed(key, name, METRE, formula, ask, mistakes=mistakes, signed=True)

    pin_x, pin_y = crank * cos(phi), crank * sin(phi)
    formula = less(-pin_y, arm * turning * sin(angle))
    x1 = write(
        "x", 1, formula, {-formula: SIGN_LOST, less(-pin_y, arm * sin(angle)): NO_CHAIN_RULE}
    )
    formula = plus(pin_x, arm * turning * cos(angle))
    y1 = write("y", 1, formula, {plus(pin_x, arm * cos(angle)): NO_CHAIN_RULE})
    formula = less(-pin_x, arm * gain * sin(angle))
    x2 = write("x", 2, formula - arm * turning**2 * cos(angle), {formula: NO_SQUARE})
    formula = plus(-pin_y, arm * gain * cos(angle))
    y2 = write("y", 2, formula - arm * turning**2 * sin(angle), {formula: NO_SQUARE})

    sheet.remark(_("Find the projections as before, and add them by Pythagoras' theorem."))
    analogue = root(x1**2 + y1**2)
    ask = Ask(_("Velocity of point %(point)s", point=symbol("M")), 1, final=True)
    speed = abs(omega) * analogue
    sheet.computed("v_M", "v_M", METRE_PER_SECOND, speed, ask, mistakes={analogue: _ONLY_ANALOGUE})
    across, up = (
        sheet.computed(
            f"a_M{axis}",
            f"a_{{M{axis}}}",
            METRE_PER_SECOND_SQUARED,
            _acceleration(first, second, omega, epsilon),
            signed=True,
        )
        for axis, first, second in (("x", x1, x2), ("y", y1, y2))
    )
    ask = Ask(_("Acceleration of point %(point)s", point=symbol("M")), 2, final=True)
    steady: dict[Formula, Text] = {omega**2 * root(x2**2 + y2**2): _NO_EPSILON}
    sheet.computed(
        "a_M", "a_M", METRE_PER_SECOND_SQUARED, root(across**2 + up**2), ask, mistakes=steady
    )
