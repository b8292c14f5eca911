"""Solving a spur pair: the shifts, the mesh, the circles, the teeth and the quality of mesh."""

from decimal import Decimal

from problems.families.involute_pair import quality
from problems.families.involute_pair.given import Given, shortcomings, spur_pair
from problems.families.involute_pair.openings import write_opening
from problems.families.involute_pair.pair_writer import ALPHA, WHEELS, PairWriter
from problems.sheet.formula import Formula, Ref, arcinv, cos, inv, sin, tan
from problems.sheet.model import Sheet
from problems.sheet.units import DEGREE, MILLIMETRE, NUMBER
from problems.text import Text, _, join

TITLE = _("Involute spur pair")

_RADIUS = _("This is the radius, and the diameter is asked.")
_NO_SHIFT = _("The shift is left out.")
_SHIFT_SIGN = _("The shift is taken with the wrong sign: a positive one moves the rack outwards.")


def solve(given: Given, points: Decimal) -> Sheet:
    pair = spur_pair(given)
    writer = PairWriter(given, pair)
    task = write_opening(writer)
    _write_reference_circles(writer)
    _write_mesh(writer)
    _write_roots(writer)
    _write_tips(writer)
    quality.write_thicknesses(writer)
    quality.write_contact(writer)
    writer.remark(
        _(
            "The line of action $N_1N_2$ touches both base circles. The tip circles cut its active "
            "part $B_1B_2$ from it. Where $N_1$ or $N_2$ is not shown, it lies further along this "
            "line, beyond the drawing."
        ),
        figure="mesh",
    )
    quality.write_sliding(writer)
    warning = shortcomings(pair)
    writer.remark(
        warning
        or _("The teeth are neither undercut nor too thin at the tips, and the mesh is continuous.")
    )
    sentences = [_conventions(writer), *task, writer.question()]
    if writer.asks("lambda_1", "lambda_2"):
        sentences.append(
            _(
                "$λ$ is the specific sliding at the lowest point of a wheel's active profile, "
                "with its sign."
            )
        )
    statement = join(sentences, " ")
    return Sheet(TITLE, statement, writer.finish(points), tuple(writer.data), warning=warning)


def _conventions(writer: PairWriter) -> Text:
    rack = _(
        "Two spur wheels in external mesh, with no backlash, are cut by the standard rack: "
        "$α$ = 20°, $h_a^*$ = 1, $c^*$ = 0.25."
    )
    if writer.keeps_distance:
        return rack
    return join([rack, _("The tips are shortened to keep the standard clearance.")], " ")


def _write_reference_circles(writer: PairWriter) -> None:
    writer.heading(_("Reference and base circles"))
    writer.remark(_("The reference circle holds $z$ pitches of $π·m$. A shift does not change it."))
    m = Ref("m")
    for n in WHEELS:
        z = Ref(f"z_{n}")
        mistakes: dict[Formula, Text] = {m * z / 2: _RADIUS}
        if x := writer.shift(n):
            mistakes[m * (z + 2 * x)] = _("A shift does not change the reference circle.")
        label = _("Reference diameter of wheel %(wheel)s", wheel=n)
        writer.step(f"d_{n}", f"d_{n}", MILLIMETRE, m * z, label, mistakes=mistakes)
    writer.remark(
        _(
            "The involute unwinds from the base circle, and its pressure angle on the reference "
            "circle is the rack's."
        )
    )
    for n in WHEELS:
        d = Ref(f"d_{n}")
        writer.step(
            f"d_b{n}",
            f"d_{{b{n}}}",
            MILLIMETRE,
            d * cos(ALPHA),
            _("Base diameter of wheel %(wheel)s", wheel=n),
            mistakes={
                d / cos(ALPHA): _("The base circle is the smaller: multiply by the cosine."),
                d * sin(ALPHA): _("The sine is taken for the cosine."),
            },
        )


def _write_mesh(writer: PairWriter) -> None:
    has_working_circles = writer.asks("d_w1", "d_w2")
    if "a_w" not in writer or has_working_circles:
        writer.heading(_("The mesh"))
    if "a_w" not in writer:
        if writer.keeps_distance:
            _write_reference_mesh(writer)
        else:
            _write_shifted_mesh(writer)
    if not has_working_circles:
        return
    writer.remark(_("The working circles touch at the pitch point and roll without slipping."))
    for n in WHEELS:
        d, key = Ref(f"d_{n}"), f"d_w{n}"
        if not writer.asks(key):
            continue
        by_teeth = 2 * Ref("a_w") * Ref(f"z_{n}") / (Ref("z_1") + Ref("z_2"))
        writer.step(
            key,
            f"d_{{w{n}}}",
            MILLIMETRE,
            d if writer.keeps_distance else by_teeth,
            _("Working diameter of wheel %(wheel)s", wheel=n),
            other_ways=[] if writer.keeps_distance else [Ref(f"d_b{n}") / cos(Ref("alpha_w"))],
            mistakes={d: _("With these shifts the working circle is not the reference circle.")},
        )


def _write_reference_mesh(writer: PairWriter) -> None:
    writer.remark(_("The shifts add up to zero, so the reference circles roll on each other."))
    if writer.asks("alpha_w"):
        rack_angle = writer.given("alpha", "α", DEGREE, ALPHA.value)
        writer.step("alpha_w", "α_w", DEGREE, rack_angle, _("Working pressure angle"))
    diameters = Ref("d_1") + Ref("d_2")
    writer.step(
        "a_w",
        "a_w",
        MILLIMETRE,
        diameters / 2,
        _("Centre distance"),
        mistakes={diameters: _("The centre distance is the sum of the radii, not the diameters.")},
    )


def _write_shifted_mesh(writer: PairWriter) -> None:
    writer.remark(
        _(
            "With no backlash, a tooth fills the mate's space on the working circles. That fixes "
            "the involute of the working pressure angle, and the angle is found from a table or by "
            "trial."
        )
    )
    shifts = [x for n in WHEELS if (x := writer.shift(n))]
    both = shifts[0] + shifts[1] if len(shifts) == 2 else shifts[0]
    total = writer.computed("x_sum", "x_Σ", NUMBER, both, signed=True)
    teeth = Ref("z_1") + Ref("z_2")
    value = inv(ALPHA) + 2 * total * tan(ALPHA) / teeth
    angle = writer.step(
        "alpha_w",
        "α_w",
        DEGREE,
        arcinv(value),
        _("Working pressure angle"),
        mistakes={
            ALPHA: _("The working pressure angle is the rack's only if the shifts add up to zero."),
            arcinv(inv(ALPHA) + total * tan(ALPHA) / teeth): _(
                "The factor 2 is lost: a shift thickens a tooth on both sides."
            ),
        },
    )
    writer.remark(_("The base circles stay as they are, so $a_w·cos α_w$ does not change."))
    plain = writer.computed("a", "a", MILLIMETRE, (Ref("d_1") + Ref("d_2")) / 2)
    writer.step(
        "a_w",
        "a_w",
        MILLIMETRE,
        plain * cos(ALPHA) / cos(angle),
        _("Centre distance"),
        mistakes={
            plain: _("This is the centre distance of wheels with no shift."),
            plain * cos(angle) / cos(ALPHA): _("The two cosines have changed places."),
        },
    )


def _write_roots(writer: PairWriter) -> None:
    writer.heading(_("Root and tip circles"))
    m = Ref("m")
    wheels = [n for n in WHEELS if writer.asks(f"d_f{n}")]
    if wheels:
        writer.remark(_("The rack's tip cuts $(h_a^* + c^*)·m$ below the rack's datum line."))
    for n in wheels:
        d = Ref(f"d_{n}")
        formula: Formula = d - 2.5 * m
        mistakes: dict[Formula, Text] = {
            d - 2 * m: _("The clearance is left out of the dedendum."),
            d - 1.25 * m: _("A diameter has the height of the tooth on both sides."),
        }
        if x := writer.shift(n):
            mistakes = {formula: _NO_SHIFT, d - 2 * m * (1.25 + x): _SHIFT_SIGN}
            formula = d - 2 * m * (1.25 - x)
        label = _("Root diameter of wheel %(wheel)s", wheel=n)
        writer.step(f"d_f{n}", f"d_{{f{n}}}", MILLIMETRE, formula, label, mistakes=mistakes)


def _write_tips(writer: PairWriter) -> None:
    m = Ref("m")
    if writer.keeps_distance:
        writer.remark(_("A tip stands $h_a^*·m$ above the rack's datum line."))
    else:
        writer.remark(
            _(
                "The centres move apart by $y·m$, which is less than the sum of the shifts. To "
                "keep the clearance, the tips are shortened by the difference, $Δy·m$."
            )
        )
        moved = writer.computed("y", "y", NUMBER, (Ref("a_w") - Ref("a")) / m, signed=True)
        writer.computed("delta_y", "Δy", NUMBER, Ref("x_sum") - moved, signed=True)
    for n in WHEELS:
        if f"d_a{n}" in writer:
            continue
        d, x, mates_root = Ref(f"d_{n}"), writer.shift(n), f"d_f{3 - n}"
        formula: Formula = d + 2 * m
        mistakes: dict[Formula, Text] = {
            d + m: _("A diameter has the height of the tooth on both sides.")
        }
        if x:
            mistakes = {formula: _NO_SHIFT, d + 2 * m * (1 - x): _SHIFT_SIGN}
            formula = d + 2 * m * (1 + x)
        if not writer.keeps_distance:
            mistakes[formula] = _("The tips are not shortened, so the clearance is too small.")
            formula = d + 2 * m * ((1 + x if x else 1) - Ref("delta_y"))
        by_clearance = 2 * Ref("a_w") - Ref(mates_root) - 0.5 * m
        writer.step(
            f"d_a{n}",
            f"d_{{a{n}}}",
            MILLIMETRE,
            formula,
            _("Tip diameter of wheel %(wheel)s", wheel=n),
            mistakes=mistakes,
            other_ways=[by_clearance] if mates_root in writer else [],
        )
