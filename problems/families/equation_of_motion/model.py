"""The drive as one turning link, with a reduced inertia and a reduced resistance."""

from problems.families.equation_of_motion.given import Given
from problems.kits.rotation import RATIO_NOT_SQUARED
from problems.sheet.formula import Formula, Ref, total
from problems.sheet.units import MOMENT_OF_INERTIA, NEWTON_METRE, NUMBER
from problems.sheet.writer import DataWriter
from problems.text import Text, _

INERTIA, RESISTANCE = Ref("J"), Ref("M_r")
UPSIDE_DOWN = _("The ratio is upside down.")


def write_ratios(writer: DataWriter, given: Given) -> list[Ref]:
    """From the motor's shaft to each of the others. Only the last is asked."""
    writer.heading(_("The dynamic model"))
    ratios: list[Ref] = []
    if given.teeth:
        writer.remark(
            _("The speeds of two meshing wheels are inversely as their numbers of teeth.")
        )
    for pair in range(1, len(given.teeth) + 1):
        driver, driven = Ref(f"z_{2 * pair - 1}"), Ref(f"z_{2 * pair}")
        formula = ratios[-1] * (driven / driver) if ratios else driven / driver
        name = f"u_{{1{pair + 1}}}"
        if pair < len(given.teeth):
            ratios.append(writer.computed(f"u_{pair + 1}", name, NUMBER, formula))
        else:
            label = _("Ratio of the motor's speed to the last shaft's")
            mistakes: dict[Formula, Text] = {1 / formula: UPSIDE_DOWN}
            ratios.append(writer.find("u", name, NUMBER, formula, label, 0.5, mistakes=mistakes))
    return ratios


def write_model(writer: DataWriter, given: Given) -> None:
    """Reduced to the motor's shaft."""
    ratios = write_ratios(writer, given)
    others = [(Ref(f"J_{shaft}"), ratio) for shaft, ratio in enumerate(ratios, 2)]
    own = Ref("J_1")
    formula = total([own, *(inertia / ratio**2 for inertia, ratio in others)])
    unsquared = total([own, *(inertia / ratio for inertia, ratio in others)])
    mistakes: dict[Formula, Text] = {}
    # A hoisted mass rises by this many metres for each radian of the motor.
    lever = Ref("D") / (2000 * ratios[-1] if ratios else 2000)
    if given.hoist:
        mistakes[formula] = _("The hoisted mass has kinetic energy too.")
        formula, unsquared = formula + Ref("m") * lever**2, unsquared + Ref("m") * lever**2
    mistakes[unsquared] = RATIO_NOT_SQUARED
    writer.remark(
        _("The motor's shaft with the reduced inertia has the kinetic energy of the whole drive.")
    )
    label = _("Moment of inertia reduced to the motor's shaft")
    writer.find("J", "J", MOMENT_OF_INERTIA, formula, label, 1.1, mistakes=mistakes)

    if not given.hoist and not given.load:
        return
    load = Ref("m") * Ref("g") * Ref("D") / 2000 if given.hoist else Ref("M_load")
    reduced, mistakes = load, {}
    if ratios:
        reduced = Ref("m") * Ref("g") * lever if given.hoist else load / ratios[-1]
        mistakes = {
            load * ratios[-1]: UPSIDE_DOWN,
            load / ratios[-1] ** 2: _("A moment is reduced with the ratio itself, not its square."),
        }
    if given.hoist:
        mistakes[2 * reduced] = _("The diameter was taken for the radius.")
    writer.remark(_("The reduced moment has the same power as the load."))
    label = _("Resisting moment reduced to the motor's shaft")
    writer.find("M_r", "M_{res}", NEWTON_METRE, reduced, label, mistakes=mistakes)


def less_resistance(writer: DataWriter, moment: Formula) -> Formula:
    return moment - RESISTANCE if "M_r" in writer else moment


def with_resistance(writer: DataWriter, moment: Formula) -> Formula:
    return moment + RESISTANCE if "M_r" in writer else moment
