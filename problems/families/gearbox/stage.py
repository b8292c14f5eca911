"""The helical stage: its size, its forces, and the checks of its strength."""

from collections.abc import Callable
from functools import partial
from typing import Any

from problems.families.family import Stage
from problems.families.gearbox.drive import EASILY_GUESSED, WHEELS
from problems.families.gearbox.given import Given
from problems.families.gearbox.tables import Column, tables
from problems.sheet.formula import (
    Bands,
    Constant,
    Formula,
    Pieces,
    Ref,
    RoundedUp,
    arccos,
    cos,
    degrees,
    floor,
    greatest,
    root,
    tan,
)
from problems.sheet.model import Condition, Freedom, Option
from problems.sheet.units import DEGREE, MEGAPASCAL, METRE_PER_SECOND, MILLIMETRE, NEWTON, NUMBER
from problems.sheet.writer import Ask, DataWriter
from problems.text import Refusal, Text, _

SIZE = Stage("size", _("Size of the stage"))
STRENGTH = Stage("strength", _("Forces and strength"))
VERDICTS = (Option("holds", _("sufficient")), Option("fails", _("insufficient")))
FEWEST_TEETH = 17

_ROUNDING = 0.999  # a share of the teeth may be rounded either way
_OF_ALLOWED = _("Stress over the allowable one")
_FAR = Constant(1e9)
_READING = 0.004  # by which a factor may be rounded when it is read between a table's entries


def write_size(writer: DataWriter, given: Given) -> None:
    writer.heading(SIZE.title, SIZE.key)
    u, width = Ref("u"), writer.datum("psi_ba", "ψ_{ba}", NUMBER, given.psi_ba)
    index = writer.datum("S", "S", NUMBER, given.S)
    breadth = writer.find(
        "psi_bd",
        "ψ_{bd}",
        NUMBER,
        0.5 * width * (u + 1),
        _("Face width over the pinion's diameter"),
    )
    uneven = writer.find(
        "K_Hbeta", "K_{Hβ}", NUMBER, 1 + 2 * breadth / index, _("Face load factor, for the design")
    )

    def needed(torque: Formula) -> Formula:
        return (
            43 * (u + 1) * root(torque * uneven / (Ref("sigma_H_allowed") ** 2 * u**2 * width), 3)
        )

    least = writer.find(
        "a_w_min",
        "a'_w",
        MILLIMETRE,
        needed(1000 * Ref("T_2")),
        _("Least centre distance"),
        3,
        mistakes={needed(Ref("T_2")): _("The formula needs the torque in N·mm.")},
    )
    ask = Ask(_("Centre distance: the next standard one, of either row"), 2, final=True)
    distance = writer.standard("a_w", "a_w", MILLIMETRE, least, tables().centre_distances, ask)
    module, teeth = _write_teeth(writer, given, distance)
    beta = writer.find(
        "beta",
        "β",
        DEGREE,
        arccos(Ref("z_sum") * module / (2 * distance)),
        _("Exact helix angle"),
        2,
    )
    for (n, name), z in zip(WHEELS.items(), teeth, strict=True):
        d = writer.find(
            f"d_{n}",
            f"d_{n}",
            MILLIMETRE,
            module * z / cos(beta),
            _("Pitch diameter (%(wheel)s)", wheel=name),
            1.5,
        )
        writer.find(
            f"d_a{n}",
            f"d_{{a{n}}}",
            MILLIMETRE,
            d + 2 * module,
            _("Tip diameter (%(wheel)s)", wheel=name),
            0.5,
        )
        writer.find(
            f"d_f{n}",
            f"d_{{f{n}}}",
            MILLIMETRE,
            d - 2.5 * module,
            _("Root diameter (%(wheel)s)", wheel=name),
            0.5,
        )
    writer.computed(
        "d_sum",
        "2a_w",
        MILLIMETRE,
        Ref("d_1") + Ref("d_2"),
        label=_("Check of the centre distance"),
    )
    exact = writer.find(
        "b_2_min",
        "b'_2",
        MILLIMETRE,
        width * distance,
        _("Calculated face width of the wheel"),
        0.5,
    )
    sizes = Column(tables().normal_sizes, tables().normal_sizes)
    near = Condition(
        (sizes(exact, "before"), sizes(exact, "after")),
        _("Take a normal size next to the calculated width."),
    )
    face = writer.chosen(
        "b_2",
        "b_2",
        MILLIMETRE,
        sizes(exact, "after"),
        Freedom((near,), sizes.at),
        Ask(_("Face width of the wheel"), 1, final=True),
    )
    writer.find("b_1", "b_1", MILLIMETRE, face + 5, _("Face width of the pinion"), 0.5)
    writer.remark(_("The stage is drawn to these dimensions."), figure="stage")


def _write_teeth(writer: DataWriter, given: Given, distance: Ref) -> tuple[Ref, list[Ref]]:
    u, (low, high) = Ref("u"), given.by_hardness.module
    shares = {"low": low, "high": high}
    in_range = Condition(
        (low * distance, high * distance),
        _(
            "For this hardness the module must be from %(low)s to %(high)s of the centre distance.",
            **shares,
        ),
    )
    # At the smallest helix angle, with the pinion's share of the teeth rounded up.
    fewest_in_all = floor((FEWEST_TEETH - _ROUNDING) * (u + 1)) + 1
    enough = Condition(
        (Constant(0), 2 * distance * cos(degrees(8)) / fewest_in_all),
        _("With this module the pinion would have fewer than %(count)s teeth.", count=FEWEST_TEETH),
    )
    writer.remark(in_range.hint)
    freedom, ask = (
        Freedom((in_range, enough), tables().modules),
        Ask(_("Normal module"), 1, final=True),
    )
    module = writer.chosen(
        "m_n", "m_n", MILLIMETRE, RoundedUp(low * distance, tables().modules), freedom, ask
    )

    def teeth_at(angle: float) -> Formula:
        return 2 * distance * cos(degrees(angle)) / module

    writer.remark(
        _(
            "The teeth are counted for a helix angle of about 10°. The exact angle is that at "
            "which they fit the centre distance."
        )
    )
    helical = Condition(
        (teeth_at(20), teeth_at(8)),
        _("With so many teeth the helix angle would not be between 8° and 20°."),
    )
    ask = Ask(_("Total number of teeth"), 1)

    def larger(*choices: Formula) -> Formula:
        """Unlike `greatest`, it leaves the other out of the worked solution."""
        return max(choices, key=writer.value)

    usual = larger(floor(teeth_at(10)), fewest_in_all)
    both = writer.chosen("z_sum", "z_Σ", NUMBER, usual, Freedom((helical,), whole=True), ask)
    share = both / (u + 1)
    conditions = (
        Condition(
            (share - _ROUNDING, share + _ROUNDING),
            _(
                "The total must be split between the pinion and the wheel in the ratio of the "
                "stage."
            ),
        ),
        Condition(
            (Constant(FEWEST_TEETH), _FAR),
            _("A pinion needs at least %(count)s teeth.", count=FEWEST_TEETH),
        ),
    )
    ask = Ask(_("Teeth of the pinion"), 1, final=True)
    nearest = larger(floor(share + 0.5), Constant(FEWEST_TEETH))
    z_1 = writer.chosen("z_1", "z_1", NUMBER, nearest, Freedom(conditions, whole=True), ask)
    return module, [
        z_1,
        writer.count("z_2", "z_2", both - z_1, Ask(_("Teeth of the wheel"), 1, final=True)),
    ]


def write_strength(writer: DataWriter, given: Given) -> None:
    writer.heading(STRENGTH.title, STRENGTH.key)
    beta = Ref("beta")
    speed = writer.find(
        "V", "V", METRE_PER_SECOND, Ref("omega_1") * Ref("d_1") / 2000, _("Pitch-line speed")
    )
    force = writer.find(
        "F_t", "F_t", NEWTON, 2000 * Ref("T_2") / Ref("d_2"), _("Tangential force"), 2
    )
    writer.find(
        "F_r",
        "F_r",
        NEWTON,
        force * tan(degrees(20)) / cos(beta),
        _("Radial force"),
        1.5,
        mistakes={
            force * tan(beta) / cos(beta): _(
                "The radial force takes the tangent of the pressure angle, 20°, and not that "
                "of $β$."
            )
        },
    )
    writer.find("F_a", "F_a", NEWTON, force * tan(beta), _("Axial force"), 1.5)
    _within(writer, speed, given.by_hardness.k_hv)
    limits = tables().top_speed
    by_speed = Column(limits.entries[::-1], limits.at[::-1])
    coarsest = by_speed(speed, "after")
    fine = Condition(
        (Constant(limits.at[0]), coarsest), _("This grade is too coarse for the pitch-line speed.")
    )
    grade = writer.chosen(
        "grade", "", NUMBER, coarsest, Freedom((fine,), limits.at), Ask(_("Grade of accuracy"), 0.5)
    )
    _write_contact(writer, given, grade)
    _write_bending(writer, given, grade)


def _within(writer: DataWriter, number: Ref, column: Column) -> None:
    if writer.value(number) > column.at[-1]:
        raise Refusal(_("%(key)s is beyond the end of the guide's table.", key=number.key))


def _factor(
    writer: DataWriter,
    key: str,
    name: str,
    label: Text,
    entry: Callable[..., Formula],
    weight: float = 0.5,
) -> Ref:
    """Read between a table's entries, or taken as either of them."""
    near = Condition((entry("before"), entry("after")), _("This is not what the table gives here."))
    return writer.chosen(
        key, name, NUMBER, entry("between"), Freedom((near,)), Ask(label, weight), _READING
    )


def _write_contact(writer: DataWriter, given: Given, grade: Ref) -> None:
    writer.heading(_("Contact stress"))
    writer.remark(
        _(
            "The factors are read from the guide's tables. Between two entries, interpolate or "
            "take either."
        )
    )
    speed, grades = Ref("V"), tables().top_speed.at

    def sharing(side: Any) -> Formula:
        return Pieces(
            grade, grades[1:], tuple(column(speed, side) for column in tables().k_h_alpha)
        )

    k_alpha = _factor(
        writer, "K_Halpha", "K_{Hα}", _("Load sharing factor for contact"), sharing, EASILY_GUESSED
    )
    breadth = writer.find(
        "psi_bd_actual",
        "ψ'_{bd}",
        NUMBER,
        Ref("b_1") / Ref("d_1"),
        _("The pinion's width over its diameter"),
        0.5,
    )
    column = given.by_hardness.k_h_beta[{1: 0, 2: 0, 4: 1, 8: 2}[given.S]]
    _within(writer, breadth, column)
    k_beta = _factor(
        writer,
        "K_Hbeta_table",
        "K'_{Hβ}",
        _("Face load factor, from the table"),
        partial(column, breadth),
    )
    k_v = _factor(
        writer,
        "K_HV",
        "K_{HV}",
        _("Dynamic factor for contact"),
        partial(given.by_hardness.k_hv, speed),
        EASILY_GUESSED,
    )

    def stress(ratio: Formula) -> Formula:
        return 376 * root(
            k_alpha * k_beta * k_v * Ref("F_t") * (ratio + 1) / (Ref("d_2") * Ref("b_2"))
        )

    found = writer.find(
        "sigma_H",
        "σ_H",
        MEGAPASCAL,
        stress(Ref("u")),
        _("Contact stress"),
        3,
        other_ways=[stress(Ref("z_2") / Ref("z_1"))],
    )
    load = writer.computed(
        "contact_load", "k_H", NUMBER, found / Ref("sigma_H_allowed"), label=_OF_ALLOWED
    )
    writer.remark(
        _(
            "The contact stress may exceed the allowable one by %(share)s. Below 0.85 of it, "
            "the stage is larger than it need be.",
            share="5%",
        )
    )
    writer.choice(
        "contact",
        VERDICTS,
        Bands(load, (1.05,), ("holds", "fails")),
        Ask(_("Contact strength"), EASILY_GUESSED, final=True),
    )


def _write_bending(writer: DataWriter, given: Given, grade: Ref) -> None:
    writer.heading(_("Bending stress"))
    beta = Ref("beta")
    k_alpha = writer.find(
        "K_Falpha",
        "K_{Fα}",
        NUMBER,
        tables().k_f_alpha(grade),
        _("Load sharing factor for bending"),
        EASILY_GUESSED,
    )
    k_beta = writer.find(
        "K_Fbeta",
        "K_{Fβ}",
        NUMBER,
        1 + 1.5 * Ref("psi_bd") / Ref("S"),
        _("Face load factor for bending"),
        0.5,
        other_ways=[1 + 1.5 * Ref("psi_bd_actual") / Ref("S")],
    )
    k_v = writer.find(
        "K_FV",
        "K_{FV}",
        NUMBER,
        Constant(given.by_hardness.k_fv),
        _("Dynamic factor for bending"),
        EASILY_GUESSED,
    )
    helix = writer.find(
        "Y_beta", "Y_β", NUMBER, 1 - beta / degrees(140), _("Helix factor"), EASILY_GUESSED
    )
    forms = []
    for n, name in WHEELS.items():
        teeth = writer.find(
            f"z_v{n}",
            f"z_{{v{n}}}",
            NUMBER,
            Ref(f"z_{n}") / cos(beta) ** 3,
            _("Equivalent number of teeth (%(wheel)s)", wheel=name),
            0.5,
        )
        label = _("Tooth form factor (%(wheel)s)", wheel=name)
        forms.append(
            _factor(writer, f"Y_FS{n}", f"Y_{{FS{n}}}", label, partial(tables().y_fs, teeth))
        )
    stress = k_alpha * k_beta * k_v * helix * forms[1] * Ref("F_t") / (Ref("b_2") * Ref("m_n"))
    second = writer.find(
        "sigma_F2",
        "σ_{F2}",
        MEGAPASCAL,
        stress,
        _("Bending stress (%(wheel)s)", wheel=WHEELS[2]),
        3,
    )
    first = writer.find(
        "sigma_F1",
        "σ_{F1}",
        MEGAPASCAL,
        second * forms[0] / forms[1],
        _("Bending stress (%(wheel)s)", wheel=WHEELS[1]),
        2,
    )
    worse = greatest(first / Ref("sigma_F1_allowed"), second / Ref("sigma_F2_allowed"))
    load = writer.computed("bending_load", "k_F", NUMBER, worse, label=_OF_ALLOWED)
    writer.remark(_("A bending stress may exceed the allowable one by %(share)s.", share="10%"))
    writer.choice(
        "bending",
        VERDICTS,
        Bands(load, (1.1,), ("holds", "fails")),
        Ask(_("Bending strength"), 1, final=True),
    )
