"""Forces and amplitudes: at the working speed, at resonance, and with a dynamic absorber."""

from problems.families.vibration_isolation.given import Given
from problems.families.vibration_isolation.mounts import (
    MASS,
    NATURAL,
    OMEGA,
    RATIO,
    STIFFNESS,
    ZETA,
    K,
    detuning,
)
from problems.sheet.formula import Formula, Ref, root
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    NEWTON,
    NEWTON_PER_METRE,
    NUMBER,
    RADIAN_PER_SECOND,
)
from problems.sheet.writer import DataWriter
from problems.text import _

_FORCE, _BASE = Ref("F_0"), Ref("A_0")
_NOT_SQUARED = _("The angular velocity must be squared.")
_AMPLITUDE = _("Amplitude of the machine")


def write_forced(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Forces and amplitudes"))
    if given.unbalance_kg_mm:
        writer.remark(
            _(
                "An unbalance in kg·m, times the square of the angular velocity, is a force in "
                "newtons."
            )
        )
        writer.find(
            "F_0",
            "F_0",
            NEWTON,
            Ref("D") * OMEGA**2 / 1000,
            _("Amplitude of the exciting force"),
            mistakes={Ref("D") * OMEGA / 1000: _NOT_SQUARED},
        )
    writer.remark(_("The transmissibility is the share of the force that reaches the foundation."))
    writer.find(
        "F_T",
        "F_{base}",
        NEWTON,
        K * _FORCE,
        _("Amplitude of the force on the foundation"),
        1.2,
        mistakes={_FORCE / K: _("The ratio is upside down.")},
    )
    writer.remark(_("The amplitude is the deflection $F_0/c$ times the dynamic factor."))
    formula = 1000 * _FORCE / (STIFFNESS * detuning(given))
    writer.find(
        "A",
        "A",
        MILLIMETRE,
        formula,
        _AMPLITUDE,
        1.2,
        mistakes={
            1000 * _FORCE / STIFFNESS: _("This is the deflection under a force that is steady."),
            1000 * K * _FORCE / STIFFNESS: _("A part of the transmitted force goes by the damper."),
        },
        least_tolerance=rounding_error(writer, formula, RATIO),
    )


def write_moving_base(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Forces and amplitudes"))
    writer.remark(_("The same transmissibility carries the base's motion up to the machine."))
    amplitude = writer.find(
        "A",
        "A",
        MILLIMETRE,
        K * _BASE,
        _AMPLITUDE,
        1.2,
        mistakes={_BASE / K: _("The ratio is upside down.")},
    )
    writer.remark(_("In harmonic motion the acceleration is the displacement times $ω^2$."))
    writer.find(
        "a",
        "a",
        METRE_PER_SECOND_SQUARED,
        amplitude * OMEGA**2 / 1000,
        _("Amplitude of the machine's acceleration"),
        1.2,
        mistakes={amplitude * NATURAL**2 / 1000: _("Forced vibration has the forcing frequency.")},
    )
    writer.remark(_("Seen from the base, the machine is driven by an inertia force $m·A_0·ω^2$."))
    formula = _BASE * RATIO**2 / detuning(given)
    writer.find(
        "A_rel",
        "A_{rel}",
        MILLIMETRE,
        formula,
        _("Amplitude of the machine relative to the base"),
        1.2,
        mistakes={
            _BASE - amplitude: _("The two motions are not in phase, so amplitudes do not subtract.")
        },
        least_tolerance=rounding_error(writer, formula, RATIO),
    )


def write_resonance(writer: DataWriter, given: Given) -> None:
    writer.heading(_("At resonance"))
    writer.remark(_("At $ν = 1$ inertia and spring cancel, and only the damper limits the motion."))
    peak = writer.find(
        "K_res",
        "K_{reson}",
        NUMBER,
        root(1 + 4 * ZETA**2) / (2 * ZETA),
        _("Transmissibility at resonance"),
        1.2,
        mistakes={
            1 / (2 * ZETA): _(
                "This is the dynamic factor: it leaves out what the damper passes on."
            )
        },
    )
    label = _("Amplitude at resonance")
    if given.base_mm:
        amplitude = writer.find("A_res", "A_{reson}", MILLIMETRE, peak * _BASE, label, 1.2)
        writer.remark(_("In harmonic motion the acceleration is the displacement times $ω^2$."))
        writer.find(
            "a_res",
            "a_{reson}",
            METRE_PER_SECOND_SQUARED,
            amplitude * NATURAL**2 / 1000,
            _("Amplitude of the acceleration at resonance"),
            mistakes={amplitude * OMEGA**2 / 1000: _("At resonance the frequency is $ω_0$.")},
        )
    if not given.has_force:
        return
    force = _FORCE
    if given.unbalance_kg_mm:
        writer.remark(_("The force of an unbalance changes with the speed."))
        force = writer.find(
            "F_res",
            "F_{reson}",
            NEWTON,
            Ref("D") * NATURAL**2 / 1000,
            _("Exciting force at resonance"),
            mistakes={_FORCE: _("At resonance the frequency is $ω_0$.")},
        )
    writer.remark(_("The transmissibility is the share of the force that reaches the foundation."))
    writer.find(
        "F_Tres",
        "F_{base,reson}",
        NEWTON,
        peak * force,
        _("Force on the foundation at resonance"),
        1.2,
    )
    writer.remark(_("The amplitude is the deflection $F_0/c$ times the dynamic factor."))
    writer.find(
        "A_res",
        "A_{reson}",
        MILLIMETRE,
        1000 * force / (2 * ZETA * STIFFNESS),
        label,
        1.2,
        mistakes={1000 * force / (ZETA * STIFFNESS): _("The factor of 2 was left out.")},
    )


def write_absorber(writer: DataWriter) -> None:
    writer.heading(_("The dynamic absorber"))
    writer.remark(_("The machine stands still if the absorber's own frequency is the forcing one."))
    mass = Ref("m_a")
    stiffness = writer.find(
        "c_a",
        "c_{abs}",
        NEWTON_PER_METRE,
        mass * OMEGA**2,
        _("Stiffness of the absorber's spring"),
        1.2,
        mistakes={mass * NATURAL**2: _("The absorber is tuned to the forcing frequency.")},
    )
    writer.remark(_("The absorber's spring then balances the whole exciting force."))
    writer.find(
        "A_a",
        "A_{abs}",
        MILLIMETRE,
        1000 * _FORCE / stiffness,
        _("Amplitude of the absorber"),
        1.2,
        mistakes={1000 * Ref("F_T") / stiffness: _("It balances the exciting force itself.")},
    )
    writer.remark(
        _(
            "Two masses have two natural frequencies. With the damping neglected, they are the "
            "roots of $λ^4 − 2s^2·λ^2 + ω_0^2·ω^2 = 0$."
        )
    )
    mean = writer.computed(
        "s", "s", RADIAN_PER_SECOND, root((NATURAL**2 + OMEGA**2 * (1 + mass / MASS)) / 2)
    )
    gap = root(mean**4 - NATURAL**2 * OMEGA**2)
    formulas: list[Formula] = [root(mean**2 - gap), root(mean**2 + gap)]
    labels = (
        _("Lower natural frequency with the absorber"),
        _("Higher natural frequency with the absorber"),
    )
    for number, (formula, label) in enumerate(zip(formulas, labels, strict=True), 1):
        writer.find(f"lambda_{number}", f"λ_{number}", RADIAN_PER_SECOND, formula, label, 1.2)
