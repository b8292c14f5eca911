"""Boundary friction: checking a bearing by p, v and p·v, or finding its length, load or speed."""

from problems.families.plain_bearing import heat
from problems.families.plain_bearing.given import Boundary, Given
from problems.kits import sliding
from problems.kits.conditions import write_condition
from problems.sheet.formula import PI, Formula, Ref, greatest, least
from problems.sheet.units import (
    MEGAPASCAL,
    MEGAPASCAL_METRE_PER_SECOND,
    METRE_PER_SECOND,
    MILLIMETRE,
    NEWTON,
    NUMBER,
    RPM,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _, symbol

_DIAMETER, _LENGTH, _LOAD, _COEFFICIENT = map(Ref, ("d", "l", "F", "f"))
_P_ALLOWED, _V_ALLOWED, _PV_ALLOWED = map(Ref, ("p_allowed", "v_allowed", "pv_allowed"))
_STRICTEST = _("All the conditions must hold, so the strictest decides.")
_WEAKER_TAKEN = _("This meets only one of the conditions.")


def write(writer: DataWriter, given: Given, boundary: Boundary) -> None:
    writer.datum("f", "f", NUMBER, boundary.f)
    writer.datum("p_allowed", "[p]", MEGAPASCAL, boundary.p_allowed)
    writer.datum("v_allowed", "[v]", METRE_PER_SECOND, boundary.v_allowed)
    writer.datum("pv_allowed", "[pv]", MEGAPASCAL_METRE_PER_SECOND, boundary.pv_allowed)
    writer.heading(_("Limits of boundary friction"))
    writer.remark(
        _("Only a boundary film parts the surfaces, so friction does not depend on the viscosity."),
        figure="stribeck",
    )
    verdicts = []
    if given.l_mm and given.F_N:
        pressure = sliding.write_journal_pressure(writer, _LOAD, _DIAMETER, _LENGTH)
        verdicts.append(_check(writer, pressure))
    if given.n_rpm:
        verdicts.append(_check(writer, sliding.write_surface_speed(writer, _DIAMETER)))
    if not given.l_mm:
        _write_length(writer)
    elif not given.F_N:
        _write_load(writer, given)
    elif not given.n_rpm:
        _write_speed(writer, given)
    else:
        verdicts.append(_check(writer, sliding.write_pv(writer)))
    writer.heading(_("Losses in friction"))
    heat.write_losses(writer)
    if given.cooling and given.F_N and given.n_rpm:
        verdicts.append(heat.write_temperature(writer))
    if all(verdicts):
        writer.remark(_("The bearing meets all its conditions."))
    else:
        writer.remark(
            _("The bearing fails a condition: its size, material or cooling must change.")
        )


def _check(writer: DataWriter, value: Ref) -> bool:
    writer.remark(
        _("The condition is %(condition)s.", condition=symbol(f"{value.key} ≤ [{value.key}]"))
    )
    question = _("Is %(name)s within its limit?", name=symbol(value.key))
    return write_condition(writer, f"{value.key}_ok", question, value, Ref(f"{value.key}_allowed"))


def _write_length(writer: DataWriter) -> None:
    writer.remark(_("Too high a pressure squeezes the oil out. It is taken over the area $d·l$."))
    by_pressure = writer.find(
        "l_p", "l_p", MILLIMETRE, _LOAD / (_DIAMETER * _P_ALLOWED), _("Least length by pressure")
    )
    writer.remark(_("The heat that friction gives to a unit of area is proportional to $p·v$."))
    formula = _LOAD * Ref("v") / (_DIAMETER * _PV_ALLOWED)
    by_heat = writer.find("l_pv", "l_{pv}", MILLIMETRE, formula, _("Least length by $pv$"))
    writer.remark(_STRICTEST)
    mistakes: dict[Formula, Text] = {least(by_pressure, by_heat): _WEAKER_TAKEN}
    label = _("Least length of the bearing")
    writer.find("l", "l", MILLIMETRE, greatest(by_pressure, by_heat), label, 1.1, mistakes=mistakes)


def _write_load(writer: DataWriter, given: Given) -> None:
    writer.remark(_("The pressure is limited by itself, and also through $p·v$."))
    limits = _P_ALLOWED, _PV_ALLOWED / Ref("v")
    pressure = writer.find(
        "p_limit",
        "p_1",
        MEGAPASCAL,
        least(*limits),
        _("Greatest pressure by $p$ and $pv$"),
        mistakes={greatest(*limits): _WEAKER_TAKEN},
    )
    writer.remark(_("A journal's mean pressure is taken over its projected area."))
    load: Formula = pressure * _DIAMETER * _LENGTH
    mistakes: dict[Formula, Text] = {}
    if given.cooling:
        by_pressure = writer.find("F_p", "F_1", NEWTON, load, _("Greatest load by $p$ and $pv$"))
        formula = heat.write_allowed_power(writer) / (_COEFFICIENT * Ref("v"))
        writer.remark(_("The power lost is $f·F·v$."))
        by_heat = writer.find("F_t", "F_t", NEWTON, formula, _("Greatest load by temperature"))
        writer.remark(_STRICTEST)
        load = least(by_pressure, by_heat)
        mistakes = {greatest(by_pressure, by_heat): _WEAKER_TAKEN}
    writer.find("F", "F", NEWTON, load, _("Greatest load"), 1.1, mistakes=mistakes)


def _write_speed(writer: DataWriter, given: Given) -> None:
    writer.remark(_("The sliding speed is limited by itself, and also through $p·v$."))
    limits = _V_ALLOWED, _PV_ALLOWED / Ref("p")
    speed = writer.find(
        "v_limit",
        "v_1",
        METRE_PER_SECOND,
        least(*limits),
        _("Greatest sliding speed by $v$ and $pv$"),
        mistakes={greatest(*limits): _WEAKER_TAKEN},
    )
    if given.cooling:
        formula = heat.write_allowed_power(writer) / (_COEFFICIENT * _LOAD)
        writer.remark(_("The power lost is $f·F·v$."))
        label = _("Greatest sliding speed by temperature")
        by_heat = writer.find("v_t", "v_t", METRE_PER_SECOND, formula, label)
        writer.remark(_STRICTEST)
        speed = writer.find(
            "v",
            "v",
            METRE_PER_SECOND,
            least(speed, by_heat),
            _("Greatest sliding speed"),
            0.7,
            mistakes={greatest(speed, by_heat): _WEAKER_TAKEN},
        )
    writer.remark(_("In each turn the surface slides by its circumference."))
    turns = 60_000 * speed / (PI * _DIAMETER)
    mistakes: dict[Formula, Text] = {turns / 2: _("The diameter was taken for the radius.")}
    writer.find("n", "n", RPM, turns, _("Greatest speed of the shaft"), 1.2, mistakes=mistakes)


def statement(given: Given) -> list[Text]:
    sentences = [_("A journal bearing works in boundary friction, with the coefficient $f$.")]
    if not given.l_mm:
        sentences.append(_("Check the sliding speed, and find the least length by $p$ and $pv$."))
    elif not given.F_N:
        sentences.append(_("Check the sliding speed. Find the greatest load by the other limits."))
    elif not given.n_rpm:
        sentences.append(_("Check the pressure. Find the greatest speed by the other limits."))
    else:
        sentences.append(_("Check it by $p$, $v$ and $pv$."))
    return [*sentences, _("Find the moment of friction and the power lost.")]
