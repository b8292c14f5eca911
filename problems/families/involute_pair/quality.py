"""The later parts of the solution: the teeth's thickness, the contact ratio and the sliding."""

from problems.families.involute_pair.pair_writer import ALPHA, WHEELS, PairWriter
from problems.sheet.formula import PI, Formula, Ref, arccos, cos, inv, root, sin, tan
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.text import Text, _

# Small differences of large lengths. These shares of the large one allow for its rounding, and for
# an angle that is read to a tenth of a degree.
_OF_THE_TIP_DIAMETER = 0.0007
_OF_THE_DISTANCE = 0.001


def write_thicknesses(writer: PairWriter) -> None:
    wheels = [n for n in WHEELS if writer.asks(f"s_{n}", f"s_a{n}")]
    if not wheels:
        return
    m = Ref("m")
    writer.heading(_("Thickness of the teeth"))
    writer.remark(
        _(
            "On the reference circle a tooth is as thick as the rack's space is wide on the line "
            "that rolls on that circle."
        )
    )
    for n in wheels:
        formula: Formula = PI * m / 2
        mistakes: dict[Formula, Text] = {PI * m: _("This is the pitch: a tooth and a space.")}
        if x := writer.shift(n):
            mistakes[formula] = _("The shift is left out.")
            mistakes[m * (PI / 2 + x * tan(ALPHA))] = _(
                "The factor 2 is lost: a shift thickens a tooth on both sides."
            )
            formula = m * (PI / 2 + 2 * x * tan(ALPHA))
        label = _("Tooth thickness of wheel %(wheel)s on the reference circle", wheel=n)
        writer.step(f"s_{n}", f"s_{n}", MILLIMETRE, formula, label, mistakes=mistakes)
    if writer.asks("s_a1", "s_a2"):
        writer.remark(
            _(
                "Towards the tip each flank comes nearer to the tooth's axis by the growth of "
                "$inv α$: the tangent of the pressure angle, less that angle in radians."
            )
        )
    for n in wheels:
        if writer.asks(f"s_a{n}"):
            _write_tip_thickness(writer, n)


def _write_tip_thickness(writer: PairWriter, n: int) -> None:
    tip, share = Ref(f"d_a{n}"), Ref(f"s_{n}") / Ref(f"d_{n}")
    angle = writer.computed(f"alpha_a{n}", f"α_{{a{n}}}", DEGREE, arccos(Ref(f"d_b{n}") / tip))
    writer.step(
        f"s_a{n}",
        f"s_{{a{n}}}",
        MILLIMETRE,
        tip * (share + inv(ALPHA) - inv(angle)),
        _("Tooth thickness of wheel %(wheel)s at the tip", wheel=n),
        2,
        least_tolerance=_OF_THE_TIP_DIAMETER * writer.value(tip),
        mistakes={
            tip * (share - inv(ALPHA) + inv(angle)): _("The two involutes have changed places."),
            tip * (share - inv(angle)): _("The involute of the rack's angle is left out."),
        },
    )


def write_contact(writer: PairWriter) -> None:
    if not (writer.asks("g_alpha", "epsilon_alpha") or writer.task.asks_sliding):
        return
    writer.heading(_("Contact ratio"))
    writer.remark(
        _(
            "Contact lasts while its point is inside both tip circles. Each cuts the line of "
            "action at the distance $ρ_a$ from its own base circle, and the whole line has the "
            "length $g$."
        )
    )
    reaches = [
        writer.computed(
            f"rho_a{n}",
            f"ρ_{{a{n}}}",
            MILLIMETRE,
            root(Ref(f"d_a{n}") ** 2 - Ref(f"d_b{n}") ** 2) / 2,
        )
        for n in WHEELS
    ]
    distance, both = Ref("a_w"), reaches[0] + reaches[1]
    angle = Ref("alpha_w") if "alpha_w" in writer else ALPHA
    line = writer.computed("g", "g", MILLIMETRE, distance * sin(angle), signed=True)
    path = writer.step(
        "g_alpha",
        "g_α",
        MILLIMETRE,
        both - line,
        _("Length of the path of contact"),
        2,
        least_tolerance=_OF_THE_DISTANCE * writer.value(distance),
        mistakes={
            line: _("This is the whole line of action, and only its active part is asked."),
            both - distance * sin(ALPHA): _(
                "The line of action leans at the working pressure angle, not at the rack's."
            ),
        },
    )
    writer.remark(_("Along the line of action the teeth follow each other at the base pitch."))
    pitch = writer.computed("p_b", "p_b", MILLIMETRE, PI * Ref("m") * cos(ALPHA))
    writer.step(
        "epsilon_alpha",
        "ε_α",
        NUMBER,
        path / pitch,
        _("Contact ratio"),
        1.5,
        mistakes={
            path / (PI * Ref("m")): _("The path is divided by the base pitch, not by $π·m$.")
        },
    )


def write_sliding(writer: PairWriter) -> None:
    if not writer.task.asks_sliding:
        return
    writer.heading(_("Specific sliding"))
    for n in WHEELS:
        if writer.asks(f"lambda_{n}"):
            _write_root_sliding(writer, n, mate=3 - n)
    writer.remark(
        _("Sliding is zero at the pitch point and greatest on the roots, which wear most."),
        figure="sliding",
    )


def _write_root_sliding(writer: PairWriter, n: int, mate: int) -> None:
    writer.remark(
        _(
            "The lowest active point of wheel %(wheel)s meets the mate's tip. The radii of "
            "curvature of two profiles in contact add up to the length of the line of action.",
            wheel=n,
        )
    )
    mates_radius, z, mates_z = Ref(f"rho_a{mate}"), Ref(f"z_{n}"), Ref(f"z_{mate}")
    radius = writer.find(
        f"rho_p{n}",
        f"ρ_{{p{n}}}",
        MILLIMETRE,
        Ref("g") - mates_radius,
        _("Radius of curvature at the lowest active point of wheel %(wheel)s", wheel=n),
        signed=True,
        other_ways=[Ref(f"rho_a{n}") - Ref("g_alpha")],
        least_tolerance=_OF_THE_DISTANCE * writer.value(Ref("a_w")),
    )
    writer.remark(_("Along the common tangent, each profile's point moves at the speed $ω·ρ$."))
    writer.step(
        f"lambda_{n}",
        f"λ_{n}",
        NUMBER,
        1 - mates_radius * z / (radius * mates_z),
        _("Specific sliding at the lowest active point of wheel %(wheel)s, with its sign", wheel=n),
        1.5,
        signed=True,
        mistakes={
            1 - mates_radius * mates_z / (radius * z): _(
                "The ratio is inverted: the wheel with more teeth turns more slowly."
            ),
            1 - radius * mates_z / (mates_radius * z): _(
                "This is the sliding of the mate's tip. Divide by this profile's own speed."
            ),
        },
    )
