"""The thread as an inclined plane: its angles, its moments and its efficiency."""

from problems.families.screw.given import Given
from problems.sheet.formula import PI, Bands, Formula, Ref, arctan, cos, least, sin, tan
from problems.sheet.rounding import rounding_error
from problems.sheet.units import DEGREE, FRACTION, MILLIMETRE, NEWTON, NEWTON_METRE, NUMBER
from problems.sheet.writer import YES_OR_NO, Ask, DataWriter
from problems.text import Text, _

LOAD, DIAMETER, LEAD = Ref("Q"), Ref("d_2"), Ref("lead")
GAMMA, RHO, THREAD_MOMENT = Ref("gamma"), Ref("rho"), Ref("M_raise")

_NOT_HALVED = _("The diameter was taken for the radius.")


def write_angles(writer: DataWriter, given: Given) -> None:
    writer.heading(_("The thread"))
    pitch = Ref("pitch")
    if given.d_mm:
        writer.remark(_("The mean diameter lies halfway down the thread on each side."))
        writer.find(
            "d_2",
            "d_2",
            MILLIMETRE,
            Ref("d") - pitch / 2,
            _("Mean diameter"),
            0.4,
            mistakes={Ref("d") - pitch: _("This is the diameter of the core.")},
        )
    mistakes: dict[Formula, Text] = {
        arctan(LEAD / DIAMETER): _("One turn unrolls to the circumference, $π·d_2$."),
        arctan(2 * LEAD / (PI * DIAMETER)): _("One turn unrolls to the circumference, $π·d_2$."),
    }
    if given.pitch_mm:
        writer.remark(_("In one turn the screw advances by a pitch for each start."))
        one_start = _("The pitch was taken for the lead, but the thread has several starts.")
        writer.find(
            "lead",
            "P_h",
            MILLIMETRE,
            Ref("starts") * pitch,
            _("Lead"),
            0.4,
            mistakes={pitch: one_start},
        )
        mistakes[arctan(pitch / (PI * DIAMETER))] = one_start
    writer.remark(_("Unrolled at its mean diameter, one turn of the thread is an inclined plane."))
    formula = arctan(LEAD / (PI * DIAMETER))
    writer.find("gamma", "γ", DEGREE, formula, _("Lead angle"), 1.1, mistakes=mistakes)

    friction = Ref("f")
    if given.thread != "square":
        writer.remark(_("A sloping flank wedges into the nut, which acts as a greater friction."))
        friction = writer.find(
            "f_red",
            "f'",
            NUMBER,
            friction / cos(Ref("alpha") / 2),
            _("Reduced coefficient of friction"),
            0.6,
            mistakes={
                friction / cos(Ref("alpha")): _("A flank slopes by only half the profile's angle."),
                friction * cos(Ref("alpha") / 2): _(
                    "The slope of the flank increases the friction."
                ),
            },
        )
    writer.remark(_("The reaction leans from the normal by the angle of friction."))
    writer.find(
        "rho",
        "ρ",
        DEGREE,
        arctan(friction),
        _("Angle of friction in the thread"),
        1.1,
        mistakes={arctan(Ref("f")): _("The slope of the flank increases the friction.")},
    )


def write_moments(writer: DataWriter) -> None:
    writer.heading(_("Moments in the thread"))
    writer.remark(
        _("The load, the turning force and the reaction close a triangle of forces."), "forces"
    )
    writer.remark(_("Against the load, friction adds its angle to the slope."))
    force = writer.find(
        "F_t",
        "F_t",
        NEWTON,
        LOAD * tan(GAMMA + RHO),
        _("Turning force at the mean diameter, against the load"),
        mistakes={
            LOAD * tan(GAMMA): _("Friction was left out."),
            LOAD * tan(GAMMA - RHO): _("Against the load, the two angles add."),
            LOAD * sin(GAMMA + RHO): _("The turning force is level, and not along the slope."),
        },
    )
    writer.remark(_("The force acts at the mean radius, which is taken in metres."))
    writer.find(
        "M_raise",
        "M_1",
        NEWTON_METRE,
        force * DIAMETER / 2000,
        _("Moment in the thread, against the load"),
        1.5,
        mistakes={force * DIAMETER / 1000: _NOT_HALVED},
    )
    writer.remark(
        _(
            "On the way back friction changes its direction. A negative moment means that the "
            "load would turn the screw by itself."
        )
    )
    formula = LOAD * tan(RHO - GAMMA) * DIAMETER / 2000
    writer.find(
        "M_lower",
        "M_2",
        NEWTON_METRE,
        formula,
        _("Moment in the thread to release the load, with its sign"),
        1.2,
        signed=True,
        mistakes={
            -formula: _("This moment is positive if the screw has to be turned back by force."),
            2 * formula: _NOT_HALVED,
        },
        least_tolerance=rounding_error(writer, formula, GAMMA, RHO),
    )


def write_efficiency(writer: DataWriter, given: Given) -> None:
    writer.heading(_("Efficiency and self-locking"))
    writer.remark(_("The efficiency is the moment with no friction over the real moment."))
    forward = tan(GAMMA) / tan(GAMMA + RHO)
    backward = tan(GAMMA - RHO) / tan(GAMMA)
    writer.find(
        "eta",
        "η",
        FRACTION,
        least(forward, 1),  # whatever earlier mistakes lead to, no efficiency is more than 1
        _("Efficiency of the thread"),
        1.5,
        other_ways=[forward, LOAD * LEAD / (2000 * PI * THREAD_MOMENT)],
        mistakes={
            1 / forward: _("The ratio is upside down."),
            tan(GAMMA) / tan(RHO): _("Against the load, the two angles add."),
            backward: _("This is the efficiency with the load driving the screw."),
        },
    )
    if given.reverse:
        writer.remark(
            _("When the load drives, the ratio turns over and friction changes its sign.")
        )
        writer.find(
            "eta_back",
            "η_2",
            NUMBER,  # not a fraction, which is read as percent beyond 10: this may be under −10
            backward,
            _("Efficiency with the load driving, by its formula and with its sign"),
            1.1,
            signed=True,
            mistakes={-backward: _("It is negative when the load cannot drive the screw.")},
            least_tolerance=rounding_error(writer, backward, GAMMA, RHO),
        )
    writer.remark(_("A load cannot turn the screw back if $γ ≤ ρ$."))
    writer.choice(
        "self_locking",
        YES_OR_NO,
        Bands(RHO - GAMMA, (0,), ("no", "yes")),
        Ask(_("Is the thread self-locking?"), 0.6, final=True),
    )
