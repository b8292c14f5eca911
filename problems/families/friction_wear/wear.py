"""The intensity and rate of steady wear, and the life that they allow."""

from problems.families.friction_wear.given import Wear
from problems.sheet.formula import Formula, Ref
from problems.sheet.units import (
    HOUR,
    KILOMETRE,
    MEGAPASCAL,
    MICROMETRE_PER_HOUR,
    MICROMETRE_PER_KILOMETRE,
    MILLIMETRE,
    WEAR_COEFFICIENT,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_WORN_OUT = _("The pair is worn out before this time, and its wear is no longer steady.")
_RUNNING_IN_LEFT_OUT = _("Running-in was left out.")
_INTENSITY, _RATE = _("Intensity of steady wear"), _("Rate of steady wear")
_ALLOWED, _FIRST_WEAR, _FIRST_TIME, _SPEED = map(Ref, ("h_allowed", "h_0", "t_0", "v"))


def write(writer: DataWriter, wear: Wear, pressure: Formula) -> Text | None:
    """`pressure` is that of the place which wears most. Returns a warning, if there is one."""
    writer.heading(_("Wear and life"))
    writer.datum("t_0", "t_0", HOUR, wear.t_0_h)
    writer.datum("h_0", "h_0", MILLIMETRE, wear.h_0_mm)
    writer.datum("h_allowed", "[h]", MILLIMETRE, wear.allowed_mm)
    if wear.measured:
        rate = _write_measured(writer, *wear.measured)
    else:
        assert wear.k
        rate = _write_predicted(writer, wear.k, pressure)
    writer.remark(_("Steady wear uses up what running-in leaves of the allowed wear."))
    steady = 1000 * (_ALLOWED - _FIRST_WEAR) / rate
    life = writer.find(
        "T",
        "T",
        HOUR,
        _FIRST_TIME + steady,
        _("Life to the allowed wear"),
        1.5,
        mistakes={
            steady: _("The life includes the time of running-in."),
            1000 * _ALLOWED / rate: _RUNNING_IN_LEFT_OUT,
        },
    )
    writer.remark(
        _("The part is to be replaced before its wear becomes catastrophic."), figure="wear"
    )
    if wear.service_h:
        _write_service(writer, wear.service_h, rate)
    if wear.required_h:
        _write_required(writer, wear.required_h, rate)
    return _WORN_OUT if (wear.service_h or 0) > writer.value(life) else None


def _write_predicted(writer: DataWriter, coefficient: float, pressure: Formula) -> Ref:
    factor = writer.datum("k", "k", WEAR_COEFFICIENT, coefficient)
    writer.remark(_("Intensity is the wear per unit of sliding distance, $I = h/L$."))
    mistakes: dict[Formula, Text] = {
        factor * Ref("p"): _("Wear is greatest where the pressure is above the mean.")
    }
    intensity = writer.find(
        "I", "I", MICROMETRE_PER_KILOMETRE, factor * pressure, _INTENSITY, 0.7, mistakes=mistakes
    )
    writer.remark(_("Rate is the wear per unit of time. At 1 m/s the pair slides 3.6 km an hour."))
    mistakes = {intensity * _SPEED: _("The speed must be in km/h here.")}
    formula = 3.6 * intensity * _SPEED
    return writer.find("gamma", "γ", MICROMETRE_PER_HOUR, formula, _RATE, mistakes=mistakes)


def _write_measured(writer: DataWriter, hours: float, depth: float) -> Ref:
    time, wear = (
        writer.datum("t_1", "t_1", HOUR, hours),
        writer.datum("h_1", "h_1", MILLIMETRE, depth),
    )
    writer.remark(_("The rate is the slope of the straight part of the wear curve."))
    rate = writer.find(
        "gamma",
        "γ",
        MICROMETRE_PER_HOUR,
        1000 * (wear - _FIRST_WEAR) / (time - _FIRST_TIME),
        _RATE,
        mistakes={1000 * wear / time: _RUNNING_IN_LEFT_OUT},
    )
    writer.remark(_("Intensity is the wear per unit of sliding distance, $I = h/L$."))
    mistakes: dict[Formula, Text] = {rate / _SPEED: _("The speed must be in km/h here.")}
    formula = rate / (3.6 * _SPEED)
    writer.find("I", "I", MICROMETRE_PER_KILOMETRE, formula, _INTENSITY, 0.7, mistakes=mistakes)
    return rate


def _write_service(writer: DataWriter, hours: float, rate: Ref) -> None:
    time = writer.datum("t_s", "t_2", HOUR, hours)
    writer.remark(_("Steady wear grows with the distance that is slid after running-in."))
    distance = writer.find(
        "L",
        "L",
        KILOMETRE,
        3.6 * _SPEED * (time - _FIRST_TIME),
        _("Sliding distance from the end of running-in to the time $t_2$"),
        0.7,
        mistakes={3.6 * _SPEED * time: _("The time of running-in must be taken away.")},
    )
    steady = Ref("I") * distance / 1000
    writer.find(
        "h",
        "h",
        MILLIMETRE,
        _FIRST_WEAR + steady,
        _("Linear wear at the time $t_2$"),
        1.1,
        mistakes={steady: _RUNNING_IN_LEFT_OUT},
        other_ways=[_FIRST_WEAR + rate * (time - _FIRST_TIME) / 1000],
    )


def _write_required(writer: DataWriter, hours: float, rate: Ref) -> None:
    life = writer.datum("T_required", "T_{req}", HOUR, hours)
    writer.remark(_("The same reserve of wear must now last for the required life."))
    allowed_rate = writer.find(
        "gamma_required",
        "γ_{req}",
        MICROMETRE_PER_HOUR,
        1000 * (_ALLOWED - _FIRST_WEAR) / (life - _FIRST_TIME),
        _("Rate of wear for the required life"),
        mistakes={1000 * _ALLOWED / life: _RUNNING_IN_LEFT_OUT},
    )
    writer.remark(_("At a given speed, the rate of wear is proportional to the pressure."))
    writer.find(
        "p_required",
        "p_{req}",
        MEGAPASCAL,
        Ref("p") * allowed_rate / rate,
        _("Mean pressure for the required life"),
        1.1,
        mistakes={Ref("p") * rate / allowed_rate: _("A longer life needs a lower pressure.")},
    )


def statement(wear: Wear) -> list[Text]:
    sentences = [_("Running-in takes $t_0$ of sliding, and wears off $h_0$.")]
    if wear.measured:
        sentences.append(_("At the time $t_1$ from the start, the wear is $h_1$."))
    else:
        sentences.append(_("The intensity of wear is then $k$ times the pressure."))
    sentences.append(
        _("Find the intensity and rate of steady wear, and the whole life $T$ to the wear $[h]$.")
    )
    if wear.service_h:
        sentences.append(_("Find the wear at the time $t_2$ from the start."))
    if wear.required_h:
        sentences.append(
            _(
                "What mean pressure gives the life $T_{req}$, if steady wear is proportional to it "
                "and running-in is the same?"
            )
        )
    return sentences
