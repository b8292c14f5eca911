"""The first two stages: speeds and torques, and the stresses that the material allows."""

from itertools import product
from typing import get_args

from problems.families.family import Stage
from problems.families.gearbox.given import Given, ratio_of
from problems.families.gearbox.tables import tables
from problems.sheet.formula import PI, Constant, Formula, Ref, Side, greatest, least, root
from problems.sheet.units import (
    CENTIMETRE,
    HOUR,
    MEGAPASCAL,
    NEWTON_METRE,
    NUMBER,
    PERCENT,
    RADIAN_PER_SECOND,
    RPM,
)
from problems.sheet.writer import Ask, DataWriter
from problems.text import Refusal, _, join

DRIVE = Stage("drive", _("Speeds and torques"))
MATERIAL = Stage("material", _("Allowable stresses"))
EASILY_GUESSED = 0.2  # the weight of an answer that is nearly the same in every variant
WHEELS = {1: _("pinion"), 2: _("wheel")}


def write_drive(writer: DataWriter, given: Given) -> None:
    if given.teeth[1] < given.teeth[0]:
        raise Refusal(
            _(
                "The method is for a stage that reduces the speed: the first wheel must be the "
                "smaller."
            )
        )
    writer.heading(DRIVE.title, DRIVE.key)
    motor = writer.datum("n_motor", "n_M", RPM, given.n_motor_rpm)
    torque = writer.datum("T_motor", "T_M", NEWTON_METRE, given.T_motor_N_m)
    small, large = (
        writer.datum(f"D_{n}", f"D_{n}", CENTIMETRE, one) for n, one in enumerate(given.pulleys, 1)
    )
    driver, driven = (
        writer.datum(f"Z_{n}", f"Z_{n}", NUMBER, one) for n, one in enumerate(given.teeth, 1)
    )
    belt_share = writer.datum("eta_belt", "η_1", NUMBER, given.belt_efficiency)
    gear_share = writer.datum("eta_gear", "η_2", NUMBER, given.gear_efficiency)
    belt = writer.find("u_belt", "u_0", NUMBER, large / small, _("Ratio of the belt drive"))
    u = writer.find("u", "u", NUMBER, driven / driver, _("Ratio of the gear stage"), trivial=(0, 1))
    n_1 = writer.find("n_1", "n_1", RPM, motor / belt, _("Speed of the pinion's shaft"))
    writer.find("n_2", "n_2", RPM, n_1 / u, _("Speed of the wheel's shaft"))
    omega = writer.find(
        "omega_1", "ω_1", RADIAN_PER_SECOND, PI * n_1 / 30, _("Angular velocity of the pinion")
    )
    writer.find("omega_2", "ω_2", RADIAN_PER_SECOND, omega / u, _("Angular velocity of the wheel"))
    losses = _("Losses lessen the torque, so the efficiency multiplies it.")
    t_1 = writer.find(
        "T_1",
        "T_1",
        NEWTON_METRE,
        torque * belt * belt_share,
        _("Torque on the pinion"),
        mistakes={torque * belt / belt_share: losses},
    )
    writer.find(
        "T_2",
        "T_2",
        NEWTON_METRE,
        t_1 * u * gear_share,
        _("Torque on the wheel"),
        2,
        mistakes={t_1 * u / gear_share: losses},
    )
    _write_box(writer, given, n_1)


def _write_box(writer: DataWriter, given: Given, n_1: Ref) -> None:
    writer.remark(
        _(
            "On the speed chart each shaft is an upright line, speeds are on a logarithmic scale, "
            "and each ray is one pair of wheels."
        ),
        figure="speed-chart",
    )
    if not given.box:
        return
    for number, group in enumerate(given.groups, 1):
        pairs = join(f"{driver}/{driven}" for driver, driven in group)
        writer.data.append(_("teeth in group %(number)s: %(pairs)s", number=number, pairs=pairs))

    def speed(way: tuple[tuple[int, int], ...]) -> Formula:
        found: Formula = n_1
        for driver, driven in way:
            found = found * (Constant(driver) / driven)
        return found

    ways = given.ways
    writer.count(
        "speeds", "z", len(ways), Ask(_("Number of speeds of the spindle"), EASILY_GUESSED)
    )
    slowest = writer.find("n_min", "n_{min}", RPM, speed(ways[0]), _("Lowest speed of the spindle"))
    fastest = writer.find(
        "n_max", "n_{max}", RPM, speed(ways[-1]), _("Highest speed of the spindle")
    )
    writer.find("range", "R_n", NUMBER, fastest / slowest, _("Range of speeds"))
    if wanted := given.n_spindle_rpm:
        aim = writer.datum("n_spindle", "n_s", RPM, wanted)
        way = min(ways, key=lambda one: abs(writer.value(n_1) * ratio_of(one) - wanted))
        writer.find(
            "n_nearest", "n", RPM, speed(way), _("The spindle's speed that is nearest to $n_s$")
        )
        writer.computed(
            "deviation",
            "Δn",
            PERCENT,
            (Ref("n_nearest") - aim) / aim * 100,
            signed=True,
            label=_("Its deviation from $n_s$"),
        )


def _base_cycles(brinell: Formula) -> Formula:
    return least(30 * brinell**2.4, 12e7)


def write_material(writer: DataWriter, given: Given) -> None:
    writer.heading(MATERIAL.title, MATERIAL.key)
    scale = "HRC" if given.is_hard else "HB"
    one, two = (
        writer.datum(f"{scale}_{n}", f"{scale}_{n}", NUMBER, value)
        for n, value in enumerate(given.hardness, 1)
    )
    mean = brinell = writer.computed(f"{scale}_m", f"{scale}_m", NUMBER, (one + two) / 2)
    readings: list[Formula] = []
    if given.is_hard:
        # Between two entries of the table, either may be taken.
        sides = product(get_args(Side), repeat=2)
        readings = [(tables().brinell(one, a) + tables().brinell(two, b)) / 2 for a, b in sides]
        writer.remark(_("The table of hardness gives the Brinell numbers."))
        first, second = (
            writer.computed(f"HB_{n}", f"HB_{n}", NUMBER, tables().brinell(of))
            for n, of in ((1, one), (2, two))
        )
        brinell = writer.computed("HB_m", "HB_m", NUMBER, (first + second) / 2)
    base = writer.find(
        "N_HG",
        "N_{HG}",
        NUMBER,
        _base_cycles(brinell),
        _("Base number of cycles for contact"),
        other_ways=list(map(_base_cycles, readings)),
    )
    years = writer.datum("years", "L", NUMBER, given.years)
    yearly, daily = (
        writer.datum("K_year", "K_y", NUMBER, given.K_year),
        writer.datum("K_day", "K_d", NUMBER, given.K_day),
    )
    hours = writer.find("L_h", "L_h", HOUR, years * 365 * yearly * 24 * daily, _("Service life"))
    limits: dict[str, tuple[Formula, Formula]] = {
        "improved": (1.8 * mean + 67, 1.03 * mean),
        "surface_hardened": (14 * mean + 170, Constant(310)),
        "carburized": (19 * mean, Constant(480)),
    }
    contact = writer.find(
        "sigma_Hlim",
        "σ_{Hlim}",
        MEGAPASCAL,
        limits[given.treatment][0],
        _("Endurance limit in contact"),
    )
    bending = writer.find(
        "sigma_Flim",
        "σ_{Flim}",
        MEGAPASCAL,
        limits[given.treatment][1],
        _("Endurance limit in bending"),
    )
    writer.remark(_("A life factor is never taken below 1, nor above its limit for the treatment."))
    most_z, most_y, degree = (1.8, 6, 9) if given.is_hard else (2.6, 4, 6)
    allowed = []
    for n, name in WHEELS.items():
        cycles = writer.find(
            f"N_{n}",
            f"N_{n}",
            NUMBER,
            60 * Ref(f"n_{n}") * hours,
            _("Number of cycles (%(wheel)s)", wheel=name),
        )
        lasting = least(greatest(root(base / cycles, 6), 1), most_z)
        z = writer.find(
            f"Z_N{n}",
            f"Z_{{N{n}}}",
            NUMBER,
            lasting,
            _("Life factor for contact (%(wheel)s)", wheel=name),
            0.5,
        )
        lasting = least(greatest(root(4e6 / cycles, degree), 1), most_y)
        y = writer.find(
            f"Y_N{n}",
            f"Y_{{N{n}}}",
            NUMBER,
            lasting,
            _("Life factor for bending (%(wheel)s)", wheel=name),
            EASILY_GUESSED,
        )
        allowed.append(
            writer.computed(
                f"sigma_H{n}_allowed",
                f"[σ]_{{H{n}}}",
                MEGAPASCAL,
                contact * z,
                label=_("Allowable contact stress (%(wheel)s)", wheel=name),
            )
        )
        writer.find(
            f"sigma_F{n}_allowed",
            f"[σ]_{{F{n}}}",
            MEGAPASCAL,
            bending * y,
            _("Allowable bending stress (%(wheel)s)", wheel=name),
        )
    writer.find(
        "sigma_H_allowed",
        "[σ]_H",
        MEGAPASCAL,
        0.45 * (allowed[0] + allowed[1]),
        _("Allowable contact stress of the helical stage"),
        2,
    )
