"""The drive's sheet: the reducer, the analysis of the mechanism, and the motor."""

from decimal import Decimal

from problems.families.family import Stage
from problems.families.slider_crank_drive.given import (
    INERTIA_TIMES,
    MOTORS,
    RESISTANCE,
    TEETH,
    Given,
    study_of,
)
from problems.families.tables import Row
from problems.kits.kinetostatics import kinetics, motion
from problems.kits.kinetostatics.book import Book
from problems.kits.kinetostatics.structure import write_structure
from problems.sheet.answers import with_unit
from problems.sheet.formula import PI, Ref
from problems.sheet.model import Sheet
from problems.sheet.units import MOMENT_OF_INERTIA, NEWTON, NUMBER, RADIAN_PER_SECOND, RPM, WATT
from problems.sheet.writer import Ask
from problems.text import _, equals, join

TITLE = _("Slider-crank mechanism with a geared drive")
REDUCER = Stage("reducer", _("The reducer"))
MOTOR = Stage("motor", _("The motor"))
_DATA = {
    "n_motor_rpm": ("n_M", "rpm"),
    **{name: (name, "") for name in TEETH},
    "efficiency": ("η", ""),
    "phi_deg": ("φ_1", "°"),
    "crank_m": ("L", "m"),
    "rod_ratio": ("λ", ""),
    "m_2_kg": ("m_2", "kg"),
    "J_S2_kg_m2": ("J_{S2}", "kg·m²"),
    "m_3_kg": ("m_3", "kg"),
    "offset_m": ("e", "m"),
}


def solve(given: Given, points: Decimal) -> Sheet:
    statement = _(
        "A motor drives the crank through a two-stage reducer of efficiency $η$. For the position "
        "shown, analyse the mechanism's structure, draw the velocity and acceleration plans, and "
        "find the reactions. Find the balancing force, which acts at the pin perpendicular to the "
        "crank, from the crank's equilibrium and again by Zhukovsky's lever. Then choose a motor. "
        "The crank $AB$ has length $L$ and turns steadily counter-clockwise about the origin. The "
        "rod $BC$ has length $λL$, and its mass centre is at a distance $L$ from $B$. The slider's "
        "pin moves along the line $y = −e$. The crank is balanced, and weight and friction are "
        "neglected. The resistance $F_3$ is twice the slider's inertia force, and opposes its "
        "velocity."
    )
    data = tuple(
        equals(name, with_unit(given.row[column], unit, digits=6))
        for column, (name, unit) in _DATA.items()
    )
    series = _(
        "standard powers of motors, kW: %(powers)s",
        powers=join((watts / 1000 for watts in MOTORS), "; "),
    )
    return write(given).sheet(TITLE, statement, (*data, series), points)


def write(given: Given) -> Book:
    book, values = Book(study_of(given), given.board), given.row

    def inertia(link: str) -> Ref:
        return book.given(f"J_{link}", "J_{S2}", MOMENT_OF_INERTIA, values["J_S2_kg_m2"])

    def resistance() -> Ref:
        ask = Ask(_("Resistance on the slider"), 1)
        return book.computed("F_r", str(RESISTANCE), NEWTON, INERTIA_TIMES * Ref("F_i3"), ask)

    write_structure(book)
    omega = _write_reducer(book, values)
    motion.write_velocities(book, lambda: omega)
    motion.write_accelerations(book)
    kinetics.write_loads(book, inertia, resistance)
    kinetics.write_reactions(book)
    kinetics.write_balance(book)
    _write_motor(book, values)
    return book


def _write_reducer(book: Book, values: Row) -> Ref:
    book.heading(REDUCER.title, REDUCER.key)
    z_1, z_2, z_3, z_4 = (book.given(name, name, NUMBER, values[name]) for name in TEETH)
    motor = book.given("n_motor", "n_M", RPM, values["n_motor_rpm"])
    ratio = book.computed(
        "u",
        "u_{14}",
        NUMBER,
        z_2 * z_4 / (z_1 * z_3),
        Ask(_("Ratio of the reducer"), 2, final=True),
        mistakes={
            z_1 * z_3 / (z_2 * z_4): _(
                "The ratio is upside down: driven wheels go above the line."
            ),
            z_2 / z_1 + z_4 / z_3: _("The ratios of stages are multiplied, not added."),
        },
        trivial=(0, 1),
    )
    speed = book.computed("n_1", "n_1", RPM, motor / ratio, Ask(_("Speed of the crank"), 1))
    ask = Ask(_("Angular velocity of the crank"), 1)
    return book.computed("omega_1", "ω_1", RADIAN_PER_SECOND, PI * speed / 30, ask)


def _write_motor(book: Book, values: Row) -> None:
    book.heading(MOTOR.title, MOTOR.key)
    useful, efficiency = (
        Ref("M_b") * Ref("omega_1"),
        book.given("eta", "η", NUMBER, values["efficiency"]),
    )
    power = book.computed(
        "P",
        "P",
        WATT,
        useful / efficiency,
        Ask(_("Power of the motor in this position"), 2, final=True),
        mistakes={useful * efficiency: _("The motor also covers the losses, so divide by $η$.")},
    )
    if book.study.state.forces.balancing_moment < 0:
        book.remark(
            _("Here the mechanism drives the motor, so the estimate takes the moment's magnitude.")
        )
    ask = Ask(_("Next standard power of a motor"), 1, final=True)
    book.standard("P_motor", "P_M", WATT, power, MOTORS, ask)
    book.remark(_("This is an estimate from one position. Other positions may ask for more."))
