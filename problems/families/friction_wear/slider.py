"""A slider on a flat or V-shaped guide, level or inclined."""

from problems.families.friction_wear.given import Slider
from problems.kits.conditions import write_condition
from problems.kits.sliding import MEAN_PRESSURE, POWER_LOST
from problems.sheet.formula import Formula, Ref, arctan, cos, sin
from problems.sheet.units import (
    DEGREE,
    FRACTION,
    MEGAPASCAL,
    METRE_PER_SECOND,
    MILLIMETRE,
    NEWTON,
    NUMBER,
    WATT,
)
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _

REDUCED_COEFFICIENT = _("Reduced coefficient of friction")
_LOAD, _SLOPE, _PULL, _HALF_ANGLE = map(Ref, ("Q", "alpha", "theta", "beta"))


def write_wedge(writer: DataWriter) -> Ref:
    """The reduced coefficient of a groove or a cone."""
    plain = Ref("f")
    writer.remark(
        _("Sloping faces act as a wedge: their normal forces add up to more than the load.")
    )
    mistakes: dict[Formula, Text] = {
        plain / sin(2 * _HALF_ANGLE): _("Half of the angle between the faces is needed."),
        plain / cos(_HALF_ANGLE): _("The sine and the cosine have changed places."),
        plain * sin(_HALF_ANGLE): _("A wedge increases friction."),
    }
    formula = plain / sin(_HALF_ANGLE)
    return writer.find("f_reduced", "f′", NUMBER, formula, REDUCED_COEFFICIENT, mistakes=mistakes)


def write(writer: DataWriter, slider: Slider) -> None:
    _write_data(writer, slider)
    is_grooved = slider.beta_deg < 90
    coefficient = write_wedge(writer) if is_grooved else Ref("f")
    writer.remark(
        _("In sliding, the whole reaction leans from the normal by the angle of friction.")
    )
    label = _("Reduced angle of friction") if is_grooved else _("Angle of friction")
    mistakes: dict[Formula, Text] = {arctan(Ref("f")): _("The reduced coefficient is needed here.")}
    angle = writer.find("phi", "φ", DEGREE, arctan(coefficient), label, 0.7, mistakes=mistakes)
    normal = _LOAD
    if slider.alpha_deg or slider.theta_deg:
        normal = _write_equilibrium(writer, slider, coefficient, angle)
    writer.remark(_("By the Amontons–Coulomb law, friction is proportional to the normal force."))
    friction = writer.find(
        "F_f",
        "F_{fr}",
        NEWTON,
        coefficient * normal,
        _("Force of friction"),
        1.1,
        mistakes={
            Ref("f") * normal: _("The reduced coefficient is needed here."),
            coefficient * _LOAD: _("The normal force is not equal to the load here."),
        },
    )
    writer.remark(_("The work of friction turns into heat."))
    writer.find("P", "P", WATT, friction * Ref("v"), POWER_LOST, 1.1)
    if slider.alpha_deg:
        _write_incline(writer, slider, angle)
    if is_grooved:
        writer.remark(
            _("The components of the two faces' forces across the guide carry the slider.")
        )
        normal = writer.find(
            "N_face",
            "N_1",
            NEWTON,
            normal / (2 * sin(_HALF_ANGLE)),
            _("Normal force on one face"),
            mistakes={
                normal / 2: _("Each face carries more than half, because it slopes."),
                normal / sin(_HALF_ANGLE): _("This is the sum for both faces."),
            },
        )
    writer.remark(_("The normal force is spread over the area of the face."))
    writer.find("p", "p", MEGAPASCAL, normal / (Ref("l") * Ref("b")), MEAN_PRESSURE)


def _write_data(writer: DataWriter, slider: Slider) -> None:
    writer.datum("Q", "Q", NEWTON, slider.Q_N)
    writer.datum("v", "v", METRE_PER_SECOND, slider.v_m_s)
    writer.datum("l", "l", MILLIMETRE, slider.l_mm)
    writer.datum("b", "b", MILLIMETRE, slider.b_mm)
    if slider.alpha_deg:
        writer.datum("alpha", "α", DEGREE, slider.alpha_deg)
    if slider.theta_deg:
        writer.datum("theta", "θ", DEGREE, abs(slider.theta_deg))
    if slider.beta_deg < 90:
        writer.datum("beta", "β", DEGREE, slider.beta_deg)


def _write_equilibrium(writer: DataWriter, slider: Slider, coefficient: Ref, angle: Ref) -> Ref:
    """Returns the normal force."""
    if slider.alpha_deg + slider.theta_deg >= 90:
        raise Refusal(_("So steep a pull lifts the slider off its guide."))
    if writer.value(angle) - slider.theta_deg >= 90:
        raise Refusal(_("The force lies within the cone of friction, and cannot move the slider."))
    rise = _SLOPE + angle if slider.alpha_deg else angle
    pressing = _LOAD * cos(_SLOPE) if slider.alpha_deg else _LOAD
    lifts, presses = _PULL - angle, _PULL + angle
    lean, wrong_lean = (lifts, presses) if slider.theta_deg > 0 else (presses, lifts)
    along = coefficient * pressing
    mistakes: dict[Formula, Text] = {}
    if slider.alpha_deg:
        along = _LOAD * sin(_SLOPE) + along
        mistakes[_LOAD * sin(_SLOPE)] = _("Friction was left out.")
    if slider.theta_deg:
        mistakes[along / cos(_PULL)] = _("A slanting force also changes the normal force.")
        mistakes[_LOAD * sin(rise) / cos(wrong_lean)] = _("The force slants the other way.")
    writer.remark(
        _("At a steady speed the load, the driving force and the reaction are in balance.")
    )
    force = writer.find(
        "F",
        "F",
        NEWTON,
        _LOAD * sin(rise) / cos(lean if slider.theta_deg else angle),
        _("Driving force"),
        1.5,
        mistakes=mistakes,
    )
    formula: Formula = pressing
    if slider.theta_deg:
        across = force * sin(_PULL)
        formula = pressing - across if slider.theta_deg > 0 else pressing + across
    writer.remark(_("The forces across the guide are in balance too."))
    mistakes = {pressing: _("A slanting force also changes the normal force.")}
    mistakes[_LOAD] = _("The normal force is not equal to the load here.")
    return writer.find("N", "N", NEWTON, formula, _("Force across the guide"), mistakes=mistakes)


def _write_incline(writer: DataWriter, slider: Slider, angle: Ref) -> None:
    writer.remark(_("The useful work is that of raising the load."))
    along = Ref("F") * cos(_PULL) if slider.theta_deg else Ref("F")
    useful = _LOAD * sin(_SLOPE)
    writer.find(
        "eta",
        "η",
        FRACTION,
        useful / along,
        _("Efficiency of raising the load"),
        1.1,
        other_ways=[useful / (useful + Ref("F_f"))],
        mistakes={
            useful / Ref("F"): _("Only the component of the force along the guide does work.")
        },
    )
    writer.remark(_("A load that lies within the cone of friction cannot start sliding."))
    question = _("Does the slider stay at rest without the driving force?")
    write_condition(writer, "self_locking", question, _SLOPE, angle)


def statement(slider: Slider) -> list[Text]:
    sentences = [
        _("The force $F$ moves a slider with a vertical load $Q$ at the steady speed $v$.")
    ]
    if slider.beta_deg < 90:
        sentences.append(
            _("The guide is a V-groove of angle $2β$, and each face bears on $l × b$.")
        )
    else:
        sentences.append(_("The guide is flat, and the slider bears on $l × b$."))
    sentences.append(_("Find the angle of friction, the forces, the power lost and the pressure."))
    if slider.alpha_deg:
        sentences.append(
            _("Find the efficiency. Is the guide self-locking, if friction at rest is the same?")
        )
    return sentences
