"""The mounts: their stiffness, the natural frequency and the transmissibility."""

from collections import Counter

from problems.families.vibration_isolation.given import Given
from problems.sheet.formula import PI, Bands, Formula, Ref, root, total
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    FRACTION,
    MILLIMETRE,
    NEWTON_PER_METRE,
    NEWTON_SECOND_PER_METRE,
    NUMBER,
    RADIAN_PER_SECOND,
    RPM,
)
from problems.sheet.writer import YES_OR_NO, Ask, DataWriter
from problems.text import Text, _

# The quantities that every way of giving the mounts leads to.
MASS, STIFFNESS, ZETA = Ref("m"), Ref("c"), Ref("zeta")
OMEGA, NATURAL, RATIO, K = Ref("omega"), Ref("omega_0"), Ref("nu"), Ref("K")

_STIFFNESS_LABEL = _("Stiffness of all the springs together")
_NATURAL_LABEL = _("Natural angular frequency")
_RATIO_LABEL = _("Ratio of the forcing frequency to the natural one")


def detuning(given: Given) -> Formula:
    """The static deflection under the exciting force, over the amplitude."""
    if given.damping_ratio:
        return root((1 - RATIO**2) ** 2 + (2 * ZETA * RATIO) ** 2)
    return abs(1 - RATIO**2)


def write_analysis(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Free vibration"))
    if given.springs:
        _write_springs(writer, given)
    if given.deflection_mm:
        writer.remark(_("At rest the springs carry the machine's weight."))
        writer.find(
            "c",
            "c",
            NEWTON_PER_METRE,
            1000 * MASS * Ref("g") / Ref("f_st"),
            _STIFFNESS_LABEL,
            mistakes={1000 * MASS / Ref("f_st"): _("The weight is the mass times $g$.")},
        )
    else:
        _write_deflection(writer)
    writer.remark(_("The natural frequency rises with the stiffness and falls with the mass."))
    writer.find(
        "omega_0",
        "ω_0",
        RADIAN_PER_SECOND,
        root(STIFFNESS / MASS),
        _NATURAL_LABEL,
        1.5,
        mistakes={
            STIFFNESS / MASS: _("The square root was not taken."),
            root(STIFFNESS / (MASS * Ref("g"))): _("The weight was taken for the mass."),
        },
    )
    _write_resonant_speed(writer)
    if given.damping:
        writer.remark(_("The damping ratio compares the damper with the critical one, $2m·ω_0$."))
        writer.find(
            "zeta",
            "ζ",
            FRACTION,
            Ref("b") / (2 * MASS * NATURAL),
            _("Damping ratio"),
            mistakes={Ref("b") / (MASS * NATURAL): _("The factor of 2 was left out.")},
        )
    _write_transmissibility(writer, given)


def _write_springs(writer: DataWriter, given: Given) -> None:
    assert given.springs
    writer.remark(
        _(
            "Springs side by side deflect alike, so their stiffnesses add. Springs on top of one "
            "another carry the same force, so their compliances $1/c$ add."
        )
    )
    rows: list[Formula] = []
    for row in given.springs:
        counts = Counter(Ref(f"c_{given.spring_numbers[spring]}") for spring in row)
        rows.append(total(count * one if count > 1 else one for one, count in counts.items()))
    springs = [Ref(f"c_{given.spring_numbers[one]}") for row in given.springs for one in row]
    mistakes: dict[Formula, Text] = {
        total(springs): _("Stiffnesses add only for springs that stand side by side."),
        1 / total(1 / one for one in springs): _("Springs that stand side by side add directly."),
    }
    formula = rows[0] if len(rows) == 1 else 1 / total(1 / row for row in rows)
    writer.find("c", "c", NEWTON_PER_METRE, formula, _STIFFNESS_LABEL, mistakes=mistakes)


def _write_deflection(writer: DataWriter) -> None:
    writer.remark(_("At rest the springs carry the machine's weight."))
    writer.find(
        "f_st",
        "f_{st}",
        MILLIMETRE,
        1000 * MASS * Ref("g") / STIFFNESS,
        _("Static deflection"),
        mistakes={1000 * MASS / STIFFNESS: _("The weight is the mass times $g$.")},
    )


def _write_resonant_speed(writer: DataWriter) -> None:
    writer.remark(_("Resonance sets in when the forcing frequency equals the natural one."))
    writer.find("n_res", "n_{reson}", RPM, 30 * NATURAL / PI, _("Resonant speed"), 0.6)


def _write_transmissibility(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Transmissibility"))
    writer.remark(_("Both frequencies must be in the same unit."))
    writer.find(
        "nu",
        "ν",
        NUMBER,
        OMEGA / NATURAL,
        _RATIO_LABEL,
        0.8,
        mistakes={
            NATURAL / OMEGA: _("The ratio is upside down."),
            Ref("n") / NATURAL: _("The speed must be in rad/s here, not in rpm."),
        },
    )
    mistakes: dict[Formula, Text] = {
        1 / (1 + RATIO**2): _("Inertia acts against the spring: $1 − ν^2$.")
    }
    formula = 1 / detuning(given)
    if given.damping_ratio:
        writer.remark(
            _("Both the springs and the damper pass vibration on, a quarter period apart.")
        )
        mistakes[formula] = _(
            "This is the dynamic factor: it leaves out what the damper passes on."
        )
        mistakes[1 / abs(1 - RATIO**2)] = _("The damping was left out.")
        formula = root(1 + (2 * ZETA * RATIO) ** 2) / detuning(given)
    else:
        writer.remark(_("With no damping, only the springs pass vibration on."))
    writer.find(
        "K",
        "K",
        NUMBER,  # not a fraction, which is read as percent above 10: near resonance K is that large
        formula,
        _("Transmissibility"),
        2,
        mistakes=mistakes,
        least_tolerance=rounding_error(writer, formula, RATIO),
    )
    writer.remark(_("Mounts isolate if they pass on less than they receive."))
    writer.choice(
        "isolates",
        YES_OR_NO,
        Bands(K, (1,), ("yes", "no")),
        Ask(_("Do the mounts reduce the vibration?"), 0.4, final=True),
    )


def write_design(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Choosing the springs"))
    undamped = root(1 + 1 / K)
    mistakes: dict[Formula, Text] = {
        root(1 / K - 1): _("Above resonance, $|1 − ν^2|$ is $ν^2 − 1$."),
    }
    formula = undamped
    if given.zeta:
        writer.remark(
            _(
                "Squared, the formula of the transmissibility becomes $ν^4 − 2p·ν^2 − q = 0$. "
                "Only one of its roots is positive."
            )
        )
        q = writer.computed("q", "q", NUMBER, 1 / K**2 - 1)
        p = writer.computed("p", "p", NUMBER, 1 + 2 * ZETA**2 * q)
        formula = root(p + root(p**2 + q))
        mistakes[undamped] = _("The damping was left out.")
    else:
        writer.remark(_("Above resonance and with no damping, $K = 1/(ν^2 − 1)$."))
    writer.find("nu", "ν", NUMBER, formula, _RATIO_LABEL, 1.5, mistakes=mistakes)
    writer.remark(_("The natural frequency must be so many times lower than the forcing one."))
    writer.find(
        "omega_0",
        "ω_0",
        RADIAN_PER_SECOND,
        OMEGA / RATIO,
        _NATURAL_LABEL,
        mistakes={OMEGA * RATIO: _("The ratio is upside down.")},
    )
    writer.remark(_("The natural frequency rises with the stiffness and falls with the mass."))
    writer.find(
        "c",
        "c",
        NEWTON_PER_METRE,
        MASS * NATURAL**2,
        _STIFFNESS_LABEL,
        1.5,
        mistakes={MASS * NATURAL: _("The angular velocity must be squared.")},
    )
    if given.spring_count > 1:
        writer.remark(_("Springs that stand side by side add directly."))
        writer.find(
            "c_1",
            "c_1",
            NEWTON_PER_METRE,
            STIFFNESS / given.spring_count,
            _("Stiffness of one spring"),
            0.6,
            mistakes={STIFFNESS * given.spring_count: _("These springs are not in series.")},
        )
    _write_deflection(writer)
    _write_resonant_speed(writer)
    if given.zeta:
        writer.remark(_("The damping ratio compares the damper with the critical one, $2m·ω_0$."))
        writer.find(
            "b",
            "b",
            NEWTON_SECOND_PER_METRE,
            2 * ZETA * MASS * NATURAL,
            _("Coefficient of the damper"),
            mistakes={ZETA * MASS * NATURAL: _("The factor of 2 was left out.")},
        )
