"""A dry journal, and a flat or conical thrust pivot."""

from problems.families.friction_wear.given import Journal, Pivot
from problems.families.friction_wear.slider import REDUCED_COEFFICIENT, write_wedge
from problems.kits import sliding
from problems.kits.round_sections import check_bore
from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.units import DEGREE, MEGAPASCAL, MILLIMETRE, NEWTON, NEWTON_METRE, NUMBER, RPM
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_LOAD, _PLAIN = Ref("Q"), Ref("f")
_NEW_MOMENT = _("Moment of friction before running-in")
_IS_NEW = _("This holds for a new pair, with an even pressure.")
_IS_RUN_IN = _("This holds for a pair that is run in.")


def write_journal(writer: DataWriter, journal: Journal) -> None:
    writer.datum("Q", "Q", NEWTON, journal.Q_N)
    writer.datum("n", "n", RPM, journal.n_rpm)
    diameter = writer.datum("d", "d", MILLIMETRE, journal.d_mm)
    length = writer.datum("l", "l", MILLIMETRE, journal.l_mm)
    run_in, new = 4 * _PLAIN / PI, PI * _PLAIN / 2
    writer.remark(_("Over the arc of contact the normal forces add up to more than the load."))
    reduced = writer.find(
        "f_reduced", "f′", NUMBER, run_in, REDUCED_COEFFICIENT, 0.6, mistakes={new: _IS_NEW}
    )
    writer.remark(_("The whole reaction touches the circle of friction, and opposes the rotation."))
    radius = writer.find(
        "rho",
        "ρ",
        MILLIMETRE,
        reduced * diameter / 2,
        _("Radius of the circle of friction"),
        mistakes={
            reduced * diameter: _("The diameter was taken for the radius."),
            _PLAIN * diameter / 2: _("The reduced coefficient is needed here."),
        },
    )
    writer.remark(_("The load and the reaction make a couple."))
    moment = writer.find(
        "M_f", "M_{fr}", NEWTON_METRE, _LOAD * radius / 1000, sliding.FRICTION_MOMENT, 1.2
    )
    sliding.write_power_of_moment(writer, moment)
    if journal.also_new:
        writer.remark(
            _("In a new pair more of the pressure acts at the sides, so friction is higher.")
        )
        label = _("Reduced coefficient before running-in")
        first = writer.find("f_new", "f′_0", NUMBER, new, label, 0.6, mistakes={run_in: _IS_RUN_IN})
        writer.find("M_new", "M_0", NEWTON_METRE, first * _LOAD * diameter / 2000, _NEW_MOMENT, 1.1)
    sliding.write_journal_pressure(writer, _LOAD, diameter, length)
    sliding.write_surface_speed(writer, diameter)


def journal_statement(journal: Journal) -> list[Text]:
    sentences = [
        _(
            "A journal under the load $Q$ turns in a dry bush. Once it is run in, the reduced "
            "coefficient of friction is $4f/π$, and the bush wears most where the pressure is "
            "$4/π$ of the mean. Find the circle and moment of friction, the power lost and the "
            "mean pressure."
        )
    ]
    if journal.also_new:
        sentences.append(_("Find the moment in a new pair too, where the coefficient is $π·f/2$."))
    return sentences


def write_pivot(writer: DataWriter, pivot: Pivot) -> None:
    check_bore(pivot.D_mm, pivot.d_mm)
    writer.datum("Q", "Q", NEWTON, pivot.Q_N)
    writer.datum("n", "n", RPM, pivot.n_rpm)
    outer = writer.datum("D", "D", MILLIMETRE, pivot.D_mm)
    run_in, new, squares = outer / 4, outer / 3, outer**2
    if pivot.d_mm:
        inner = writer.datum("d", "d", MILLIMETRE, pivot.d_mm)
        squares = outer**2 - inner**2
        run_in, new = (outer + inner) / 4, (outer**3 - inner**3) / (3 * squares)
    coefficient = _PLAIN
    if pivot.beta_deg < 90:
        writer.datum("beta", "β", DEGREE, pivot.beta_deg)
        coefficient = write_wedge(writer)

    def write_moment(key: str, name: str, radius: Ref, label: Text) -> Ref:
        plain = _PLAIN * _LOAD * radius / 1000
        mistakes: dict[Formula, Text] = {plain: _("The reduced coefficient is needed here.")}
        formula = coefficient * _LOAD * radius / 1000
        return writer.find(key, name, NEWTON_METRE, formula, label, 1.2, mistakes=mistakes)

    writer.remark(
        _(
            "A run-in pivot wears evenly, so $p·r$ is constant. Rings of equal width then carry "
            "equal loads, and friction acts at the mean radius."
        )
    )
    mistakes: dict[Formula, Text] = {
        new: _IS_NEW,
        2 * run_in: _("The diameter was taken for the radius."),
    }
    radius = writer.find(
        "r_f", "r_{red}", MILLIMETRE, run_in, _("Radius of friction"), 0.7, mistakes=mistakes
    )
    sliding.write_power_of_moment(
        writer, write_moment("M_f", "M_{fr}", radius, sliding.FRICTION_MOMENT)
    )
    if pivot.also_new:
        writer.remark(_("With an even pressure the outer rings, being larger, carry more."))
        label = _("Radius of friction before running-in")
        first = writer.find("r_new", "r_0", MILLIMETRE, new, label, mistakes={run_in: _IS_RUN_IN})
        write_moment("M_new", "M_0", first, _NEW_MOMENT)
    writer.remark(_("The mean pressure is the load over the area as seen along the axis."))
    mistakes = {
        _LOAD / (PI * squares): _("The diameter was taken for the radius."),
        4 * _LOAD / (PI * outer**2): _("The bore was left out."),
    }
    formula = 4 * _LOAD / (PI * squares)
    mean = writer.find("p", "p", MEGAPASCAL, formula, sliding.MEAN_PRESSURE, mistakes=mistakes)
    if pivot.also_new and pivot.d_mm:
        writer.remark(_("After running-in, the pressure has its mean value at the mean radius."))
        writer.find(
            "p_max",
            "p_{max}",
            MEGAPASCAL,
            2 * mean * radius / inner,
            _("Greatest pressure after running-in"),
            mistakes={2 * mean * radius / outer: _("The pressure is greatest at the inner edge.")},
        )
    sliding.write_surface_speed(writer, 2 * radius)


def pivot_statement(pivot: Pivot) -> list[Text]:
    sentences = [
        _(
            "A dry pivot carries the axial load $Q$. It is run in, and wears evenly. Find the "
            "radius and moment of friction, the power lost, the mean pressure, and the sliding "
            "speed at the mean radius."
        )
    ]
    if pivot.also_new:
        sentences.append(_("Find the moment in a new pivot too, where the pressure is even."))
        if pivot.d_mm:
            sentences.append(_("Find the greatest pressure after running-in."))
    return sentences
