"""The whole device: its thrust face, its handle or motor, and the work of a stroke."""

from problems.families.screw.given import Collar, Given
from problems.families.screw.thread import DIAMETER, GAMMA, LEAD, LOAD, RHO, THREAD_MOMENT
from problems.sheet.formula import PI, Formula, Ref, tan
from problems.sheet.rounding import rounding_error
from problems.sheet.units import (
    FRACTION,
    JOULE,
    MILLIMETRE,
    NEWTON,
    NEWTON_METRE,
    NUMBER,
    RPM,
    WATT,
)
from problems.sheet.writer import DataWriter
from problems.text import Text, _

_WHOLE_MOMENT = _("Whole moment that turns the device")
_TWO_THREADS = _("A turnbuckle has two threads, and both count.")
_NO_COLLAR = _("The friction on the thrust face was left out.")
_LEVER = _("The moment is the force on the handle times its arm.")


def _for_all_threads(given: Given, of_one: Formula) -> Formula:
    return 2 * of_one if given.threads == 2 else of_one


def _write_friction_radius(writer: DataWriter, collar: Collar) -> Ref:
    outer, inner = Ref("D_c"), Ref("d_c")
    if collar.run_in or collar.inner_mm == collar.outer_mm:
        writer.remark(_("On a face that has run in, friction acts at the mean radius."))
        formula = (outer + inner) / 4 if collar.inner_mm else outer / 4
    else:
        writer.remark(
            _("Under an even pressure, friction acts as if at the reduced radius $r_{col}$.")
        )
        ring = (outer**3 - inner**3) / (3 * (outer**2 - inner**2))
        formula = ring if collar.inner_mm else outer / 3
    return writer.computed("r_c", "r_{col}", MILLIMETRE, formula)


def write_load(writer: DataWriter, given: Given) -> None:
    """From the force on the handle."""
    writer.heading(_("The load"))
    writer.remark(_LEVER)
    moment = writer.find("M", "M", NEWTON_METRE, Ref("F") * Ref("L") / 1000, _WHOLE_MOMENT, 0.6)
    one_thread = tan(GAMMA + RHO) * DIAMETER / 2
    arm = DIAMETER * tan(GAMMA + RHO) if given.threads == 2 else one_thread
    if given.collar:
        arm = arm + Ref("f_c") * _write_friction_radius(writer, given.collar)
    writer.remark(_("Every moment that resists the handle is proportional to the load."))
    writer.find(
        "Q",
        "Q",
        NEWTON,
        1000 * moment / arm,
        _("Axial force"),
        2,
        mistakes={
            1000 * moment / one_thread: _NO_COLLAR if given.collar else _TWO_THREADS,
            2000 * PI * moment / _for_all_threads(given, LEAD): _("Friction was left out."),
        },
    )


def write_device(writer: DataWriter, given: Given) -> None:
    writer.heading(_("The whole device"))
    moment = _write_whole_moment(writer, given)
    if given.handle_mm and not given.hand_force:
        writer.remark(_LEVER)
        writer.find(
            "F",
            "F",
            NEWTON,
            1000 * moment / Ref("L"),
            _("Force on the handle"),
            1.2,
            mistakes={
                1000 * THREAD_MOMENT / Ref("L"): _NO_COLLAR if given.collar else _TWO_THREADS
            },
        )
    if given.collar:
        writer.remark(_("In one turn the useful work is $Q·P_h$, and the work put in is $2π·M$."))
        writer.find(
            "eta_all",
            "η_Σ",
            FRACTION,
            LOAD * LEAD / (2000 * PI * moment),
            _("Efficiency of the whole device"),
            1.2,
            other_ways=[Ref("eta") * THREAD_MOMENT / moment],
            mistakes={Ref("eta"): _NO_COLLAR},
        )
    if given.travel_mm:
        _write_stroke(writer, given, moment)
    if given.speed_mm_s:
        _write_power(writer, given, moment)


def _write_whole_moment(writer: DataWriter, given: Given) -> Ref:
    formula = _for_all_threads(given, THREAD_MOMENT)
    if given.collar:
        radius = Ref("r_c") if given.hand_force else _write_friction_radius(writer, given.collar)
        writer.remark(_("The whole load presses on the thrust face."))
        at_rim = Ref("f_c") * LOAD * Ref("D_c") / 2000
        formula = formula + writer.find(
            "M_c",
            "M_{col}",
            NEWTON_METRE,
            Ref("f_c") * LOAD * radius / 1000,
            _("Moment of friction on the thrust face"),
            mistakes={at_rim: _("Friction is spread over the face, and not all at its rim.")},
        )
    if given.hand_force:
        return Ref("M")
    if formula == THREAD_MOMENT:
        return THREAD_MOMENT
    writer.remark(_("The moments of all the rubbing surfaces add up."))
    hint = _NO_COLLAR if given.collar else _TWO_THREADS
    return writer.find(
        "M", "M", NEWTON_METRE, formula, _WHOLE_MOMENT, 0.8, mistakes={THREAD_MOMENT: hint}
    )


def _misread_advance(given: Given) -> dict[Formula, Text]:
    """What may be taken for the advance in one turn."""
    mistakes: dict[Formula, Text] = {LEAD: _TWO_THREADS}
    if given.pitch_mm and given.starts > 1:
        mistakes[_for_all_threads(given, Ref("pitch"))] = _(
            "The pitch was taken for the lead, but the thread has several starts."
        )
    return mistakes


def _write_stroke(writer: DataWriter, given: Given, moment: Ref) -> None:
    travel = Ref("s")
    writer.remark(_("In one turn, each thread advances by its lead."))
    turns = writer.find(
        "turns",
        "N",
        NUMBER,
        travel / _for_all_threads(given, LEAD),
        _("Number of turns for the stroke"),
        0.6,
        mistakes={travel / wrong: hint for wrong, hint in _misread_advance(given).items()},
    )
    writer.remark(_("A moment's work is the moment times its angle in radians."))
    useful = LOAD * travel / 1000
    work = writer.find(
        "A",
        "A",
        JOULE,
        2 * PI * turns * moment,
        _("Work put in over the stroke"),
        1.1,
        mistakes={useful: _("This is only the useful work.")},
    )
    writer.remark(_("What does not move the load is lost to friction."))
    writer.find(
        "A_f",
        "A_{fr}",
        JOULE,
        work - useful,
        _("Work lost to friction"),
        mistakes={useful: _("This is only the useful work.")},
        least_tolerance=rounding_error(writer, work - useful, work),
    )


def _write_power(writer: DataWriter, given: Given, moment: Ref) -> None:
    speed = Ref("v")
    writer.remark(_("In one turn, each thread advances by its lead."))
    turning = writer.find(
        "n",
        "n",
        RPM,
        60 * speed / _for_all_threads(given, LEAD),
        _("Speed of rotation"),
        0.8,
        mistakes={60 * speed / wrong: hint for wrong, hint in _misread_advance(given).items()},
    )
    writer.remark(_("Power is a moment times the angular velocity of its shaft."))
    useful = LOAD * speed / 1000
    power = writer.find(
        "power",
        "P_{dr}",
        WATT,
        moment * PI * turning / 30,
        _("Power that the drive needs"),
        1.2,
        mistakes={
            useful: _("This is only the useful power."),
            moment * turning: _("The speed must be in rad/s here, not in rpm."),
        },
    )
    writer.remark(_("What does not move the load is lost to friction."))
    writer.find(
        "power_lost",
        "P_{fr}",
        WATT,
        power - useful,
        _("Power lost to friction"),
        mistakes={useful: _("This is only the useful power.")},
        least_tolerance=rounding_error(writer, power - useful, power),
    )
