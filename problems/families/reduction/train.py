"""Reducing a gear train, which may begin with a planetary stage and end in a drum or a rack."""

import math
from decimal import Decimal

from problems.families.reduction import model
from problems.families.reduction.given import Load, Planetary, Train
from problems.kits.planar.notation import Name
from problems.mechanics.forces import GRAVITY
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Sheet
from problems.sheet.units import (
    KILOGRAM,
    METRE,
    METRE_PER_SECOND,
    METRE_PER_SECOND_SQUARED,
    MILLIMETRE,
    MOMENT_OF_INERTIA,
    NEWTON,
    NEWTON_METRE,
    NUMBER,
    RADIAN_PER_SECOND,
    RADIAN_PER_SECOND_SQUARED,
)
from problems.sheet.writer import Ask, DataWriter, Mistakes
from problems.text import Refusal, Text, _, join

_INVERTED = _("The ratio is upside down: the wheel with more teeth turns more slowly.")
_DIAMETER = _("The diameter is taken for the radius.")


def solve(train: Train, omega: float, points: Decimal) -> Sheet:
    _check(train, omega)
    sheet = DataWriter()
    first = sheet.datum("omega_1", "ω_1", RADIAN_PER_SECOND, abs(omega))
    sheet.heading(_("Angular velocities"))
    if train.planetary:
        _write_planetary(sheet, train.planetary)
    _write_stages(sheet, train)
    if train.load:
        _write_load_speed(sheet, train, train.load)
    inertia = model.write_inertia(sheet, _write_energies(sheet, train), first)
    moment = model.write_moment(sheet, _write_powers(sheet, train), first)
    model.conclude(sheet, moment)
    if sheet.value(inertia):
        sheet.remark(_("The ratios are constant, and so is $J_{red}$. Use Newton's second law."))
        ask = Ask(_("Angular acceleration of link 1, positive if it speeds up"), 1, final=True)
        sheet.computed(
            "epsilon_1", "ε_1", RADIAN_PER_SECOND_SQUARED, moment / inertia, ask, signed=True
        )
    return Sheet(model.TITLE, _statement(train), sheet.finish(points), tuple(sheet.data))


def _check(train: Train, omega: float) -> None:
    if abs(omega) < 1e-6:
        raise Refusal(_("Link 1 must turn: omega_1 is zero."))
    if train.load and train.load.kind == "drum" and train.load.force_N:
        raise Refusal(_("A drum's load is its weight. Only a rack takes force_N."))
    if (stage := train.planetary) and stage.planets > 1:
        between_centres = (stage.z_sun + stage.z_planet) * math.sin(math.pi / stage.planets)
        if between_centres <= stage.z_planet + 2:
            raise Refusal(_("So many planets of this size would touch each other."))


def describe(train: Train) -> Text:
    sentences = [_("Link 1 drives a gear train. Each $J$ is of a shaft with all that is on it.")]
    if train.planetary:
        sentences.append(
            _(
                "Sun 1 drives $k$ planets 2 of module $m$ inside the fixed ring 3, and they turn "
                "the carrier $H$. The values $m_2$ and $J_2$ are those of one planet."
            )
        )
    if train.load and train.load.kind == "drum":
        said = _(
            "A drum of diameter $d$ on the last shaft lifts load %(link)s.", link=train.load_link
        )
        sentences += [said, _("Its weight is $G$.")]
    elif train.load:
        said = _(
            "A pinion of pitch diameter $d$ on the last shaft moves the level rack %(link)s.",
            link=train.load_link,
        )
        sentences.append(said)
    return join(sentences, " ")


def _statement(train: Train) -> Text:
    sentences = [describe(train)]
    if train.M_drive_N_m:
        sentences.append(_("The driving moment $M_{dr}$ acts on link 1."))
    if train.M_resist_N_m:
        sentences.append(_("The resisting moment $M_{res}$ acts on the last shaft."))
    if train.load and train.load.force_N:
        sentences.append(_("The force $F$ resists the rack."))
    sentences += [model.TASK, _("Find the angular acceleration $ε_1$. There is no friction.")]
    return join(sentences, " ")


def _teeth(sheet: DataWriter, wheel: str, count: int) -> Ref:
    return sheet.datum(f"z_{wheel}", str(Name("z", wheel)), NUMBER, count)


def _write_omega(sheet: DataWriter, link: str, formula: Formula, mistakes: Mistakes) -> Ref:
    ask = Ask(_("Angular velocity of link %(link)s", link=link), 1, skill=_("Angular velocity"))
    name = str(Name("ω", link))
    return sheet.computed(f"omega_{link}", name, RADIAN_PER_SECOND, formula, ask, mistakes=mistakes)


def _write_planetary(sheet: DataWriter, stage: Planetary) -> None:
    sun, planet = _teeth(sheet, "1", stage.z_sun), _teeth(sheet, "2", stage.z_planet)
    ring, first = _teeth(sheet, "3", stage.z_ring), Ref("omega_1")
    module = sheet.datum("module", "m", MILLIMETRE, stage.module_mm)
    sheet.remark(_("Stop the carrier and use Willis's formula, in which the ring stands still."))
    no_one = _("This is the ratio with the carrier stopped. Willis's formula adds 1 to it.")
    carrier = _write_omega(sheet, "H", first / (1 + ring / sun), {first * sun / ring: no_one})
    sheet.remark(_("A planet's energy needs its absolute angular velocity."))
    relative = _("This is the planet's angular velocity relative to the carrier.")
    _write_omega(sheet, "2", carrier * (ring / planet - 1), {carrier * ring / planet: relative})
    sheet.remark(_("A planet's axis moves with the carrier, at the centre distance from the sun."))
    radius = sheet.computed("r_H", "r_H", METRE, module * (sun + planet) / 2000)
    ask = Ask(_("Velocity of a planet's axis"), 1)
    mistakes: Mistakes = {2 * carrier * radius: _DIAMETER}
    sheet.computed("v_2", "v_2", METRE_PER_SECOND, carrier * radius, ask, mistakes=mistakes)


def _write_stages(sheet: DataWriter, train: Train) -> None:
    if train.stages:
        sheet.remark(
            _("The angular velocities of two wheels in mesh are inversely as their teeth.")
        )
    driving = Ref("omega_H" if train.planetary else "omega_1")
    for place, stage in enumerate(train.stages):
        driver, driven = train.wheels(place)
        one, other = _teeth(sheet, driver, stage.z_driver), _teeth(sheet, driven, stage.z_driven)
        wrong: Mistakes = {driving * other / one: _INVERTED}
        driving = _write_omega(sheet, driven, driving * one / other, wrong)


def _write_load_speed(sheet: DataWriter, train: Train, load: Load) -> None:
    link, last = train.load_link, Ref(f"omega_{train.shafts[-1]}")
    diameter = sheet.datum("d", "d", METRE, load.diameter_mm / 1000)
    sheet.remark(_("Link %(link)s moves as fast as the rim that drives it.", link=link))
    ask = Ask(_("Velocity of link %(link)s", link=link), 1, skill=_("Velocity of the load"))
    name = str(Name("v", link))
    mistakes: Mistakes = {last * diameter: _DIAMETER}
    sheet.computed(f"v_{link}", name, METRE_PER_SECOND, last * diameter / 2, ask, mistakes=mistakes)


def _write_energies(sheet: DataWriter, train: Train) -> list[Ref]:
    def turning(link: str, inertia: float) -> tuple[Ref, Ref]:
        given = sheet.datum(f"J_{link}", str(Name("J", link)), MOMENT_OF_INERTIA, inertia)
        return given, Ref(f"omega_{link}")

    def moving(link: str, mass: float) -> tuple[Ref, Ref]:
        return sheet.datum(f"m_{link}", str(Name("m", link)), KILOGRAM, mass), Ref(f"v_{link}")

    model.begin_energies(sheet)
    first = turning("1", train.J_1_kg_m2)
    energies = [model.write_energy(sheet, "1", None, first, is_asked=False)]
    if stage := train.planetary:
        count = sheet.datum("k", "k", NUMBER, stage.planets)
        planet = moving("2", stage.m_planet_kg), turning("2", stage.J_planet_kg_m2)
        energies.append(model.write_energy(sheet, "2", *planet, count=count))
        energies.append(model.write_energy(sheet, "H", None, turning("H", stage.J_carrier_kg_m2)))
    for place, spur in enumerate(train.stages):
        _driver, link = train.wheels(place)
        energies.append(model.write_energy(sheet, link, None, turning(link, spur.J_kg_m2)))
    if train.load:
        link = train.load_link
        energies.append(model.write_energy(sheet, link, moving(link, train.load.m_kg), None))
    return energies


def _write_powers(sheet: DataWriter, train: Train) -> list[Ref]:
    model.begin_powers(sheet)
    powers, first = [], Ref("omega_1")
    if train.M_drive_N_m:
        driving = sheet.datum("M_d", "M_{dr}", NEWTON_METRE, train.M_drive_N_m) * first
        powers.append(model.write_power(sheet, "P_d", Name("M", "dr"), driving, is_asked=False))
    if train.M_resist_N_m:
        moment = sheet.datum("M_r", "M_{res}", NEWTON_METRE, train.M_resist_N_m)
        power = -(moment * Ref(f"omega_{train.shafts[-1]}"))
        own_link = _("A moment's power takes the angular velocity of its own link.")
        powers.append(
            model.write_power(sheet, "P_r", Name("M", "res"), power, {-(moment * first): own_link})
        )
    load, speed = train.load, Ref(f"v_{train.load_link}")
    if load and load.kind == "drum":
        mass = Ref(f"m_{train.load_link}")
        weight = mass * sheet.datum("g", "g", METRE_PER_SECOND_SQUARED, GRAVITY)
        wrong: Mistakes = {-(mass * speed): _("The mass is taken for the weight.")}
        powers.append(model.write_power(sheet, "P_G", Name("G"), -(weight * speed), wrong))
    elif load and load.force_N:
        force = sheet.datum("F", "F", NEWTON, load.force_N)
        powers.append(model.write_power(sheet, "P_F", Name("F"), -(force * speed)))
    return powers
