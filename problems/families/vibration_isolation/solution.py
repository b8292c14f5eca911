"""Checking a machine's elastic mounts, or choosing them."""

from decimal import Decimal

from problems.families.vibration_isolation import mounts, response
from problems.families.vibration_isolation.given import Given
from problems.kits.rotation import write_angular_velocity
from problems.mechanics.forces import GRAVITY
from problems.sheet.formula import Ref
from problems.sheet.model import Sheet
from problems.sheet.units import (
    KILOGRAM,
    KILOGRAM_MILLIMETRE,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NEWTON,
    NEWTON_PER_METRE,
    NEWTON_SECOND_PER_METRE,
    NUMBER,
    RPM,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

TITLE = _("Vibration isolation")


def solve(given: Given, points: Decimal) -> Sheet:
    given.check()
    writer = DataWriter()
    _write_data(writer, given)
    writer.heading(_("Excitation"))
    write_angular_velocity(writer, Ref("n"), _("Angular frequency of the excitation"))
    if given.K_wanted:
        mounts.write_design(writer, given)
    else:
        mounts.write_analysis(writer, given)
    if writer.value(mounts.K) < 1:
        conclusion = _("The working point lies beyond $ν = √2$, where the mounts isolate.")
    else:
        conclusion = _(
            "The working point does not lie beyond $ν = √2$, so the mounts do not isolate. "
            "Softer springs would."
        )
    writer.remark(conclusion, "curve")
    if given.has_force:
        response.write_forced(writer, given)
    if given.base_mm:
        response.write_moving_base(writer, given)
    if given.resonance:
        response.write_resonance(writer, given)
    if given.absorber_kg:
        response.write_absorber(writer)
    return Sheet(TITLE, _statement(given), writer.finish(points), tuple(writer.data))


def _write_data(writer: DataWriter, given: Given) -> None:
    springs = [
        (f"c_{number}", f"c_{{{number}}}", NEWTON_PER_METRE, spring)
        for spring, number in given.spring_numbers.items()
    ]
    for key, name, unit, value in (
        ("m", "m", KILOGRAM, given.m_kg),
        ("n", "n", RPM, given.n_rpm),
        ("c", "c", NEWTON_PER_METRE, given.stiffness),
        *springs,
        ("f_st", "f_{st}", MILLIMETRE, given.deflection_mm),
        ("K", "K", NUMBER, given.K_wanted),
        ("zeta", "ζ", NUMBER, given.zeta),
        ("b", "b", NEWTON_SECOND_PER_METRE, given.damping),
        ("F_0", "F_0", NEWTON, given.force),
        ("D", "D", KILOGRAM_MILLIMETRE, given.unbalance_kg_mm),
        ("A_0", "A_0", MILLIMETRE, given.base_mm),
        ("m_a", "m_{abs}", KILOGRAM, given.absorber_kg),
        ("g", "g", METRE_PER_SECOND_SQUARED, GRAVITY),
    ):
        if value:
            writer.datum(key, name, unit, value)


def _statement(given: Given) -> Text:
    sentences = [
        _("A machine of mass $m$ stands on light springs, and can move only vertically."),
        _excitation(given),
    ]
    if given.damping:
        sentences.append(_("The viscous damper has the coefficient $b$; find the damping ratio."))
    elif given.zeta:
        sentences.append(_("The damping is viscous, and $ζ$ is its share of the critical damping."))
    else:
        sentences.append(_("Damping is neglected."))
    sentences += _task(given)
    if given.has_force:
        sentences.append(
            _("Find the amplitudes of the force on the foundation and of the machine.")
        )
    if given.base_mm:
        sentences.append(
            _(
                "Find the machine's amplitude, its acceleration, and its amplitude relative to "
                "the base."
            )
        )
    if given.resonance:
        sentences.append(
            _(
                "Find the transmissibility and the amplitudes in steady running at resonance, $ω "
                "= ω_0$."
            )
        )
    if given.absorber_kg:
        sentences.append(
            _(
                "An undamped absorber $m_{abs}$ is then added. Find the stiffness $c_{abs}$ that "
                "stills the machine, the absorber's amplitude, and the system's two undamped "
                "natural frequencies."
            )
        )
    return join(sentences, " ")


def _excitation(given: Given) -> Text:
    if given.base_mm:
        return _("Its base vibrates with the amplitude $A_0$, once in each turn of a shaft at $n$.")
    if given.unbalance_kg_mm:
        return _("Its rotor, with the unbalance $D$, turns at the speed $n$.")
    return _("A harmonic force of amplitude $F_0$ repeats with each turn of its shaft, at $n$.")


def _task(given: Given) -> list[Text]:
    if given.K_wanted:
        sentences = [
            _(
                "For the transmissibility $K$, find the ratio $ν = ω/ω_0$, the natural frequency, "
                "the springs' whole stiffness, the static deflection and the resonant speed."
            )
        ]
        if given.spring_count > 1:
            sentences.append(
                _(
                    "Equal springs side by side: %(count)s. Find the stiffness of one.",
                    count=given.spring_count,
                )
            )
        if given.zeta:
            sentences.append(_("Find the damper's coefficient $b$."))
        return sentences
    if given.deflection_mm:
        springs = _("Its weight deflects the springs by $f_{st}$; find their whole stiffness.")
    elif given.springs:
        springs = _("Find the springs' whole stiffness and the static deflection.")
    else:
        springs = _("The springs' whole stiffness is $c$; find the static deflection.")
    return [
        springs,
        _(
            "Find the natural frequency $ω_0$, the resonant speed, the ratio $ν = ω/ω_0$ and the "
            "transmissibility $K$. Do the mounts reduce the vibration?"
        ),
    ]
