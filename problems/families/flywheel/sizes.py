"""The flywheel itself: its inertia on a geared shaft, and the size of a rim or a disc."""

from problems.families.flywheel.given import Given
from problems.kits.rotation import RATIO_NOT_SQUARED
from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.units import (
    KILOGRAM,
    METRE_PER_SECOND,
    MILLIMETRE,
    MOMENT_OF_INERTIA,
)
from problems.sheet.writer import DataWriter
from problems.text import _


def write_size(writer: DataWriter, given: Given, flywheel: Ref, omega: Ref) -> None:
    speed: Formula = omega
    if given.ratio != 1:
        speed = Ref("u") * omega
        writer.remark(_("On another shaft the flywheel must hold the same kinetic energy."))
        flywheel = writer.find(
            "J_shaft",
            "J_u",
            MOMENT_OF_INERTIA,
            flywheel / Ref("u") ** 2,
            _("Moment of inertia of a flywheel on the geared shaft"),
            1.2,
            mistakes={
                flywheel / Ref("u"): RATIO_NOT_SQUARED,
                flywheel * Ref("u") ** 2: _("The faster its shaft, the smaller the flywheel."),
            },
        )
    if given.rim_diameter_m:
        _write_rim(writer, flywheel, speed)
    if given.disc_diameter_m:
        _write_disc(writer, flywheel)


def _write_rim(writer: DataWriter, flywheel: Ref, speed: Formula) -> None:
    diameter = Ref("D")
    not_halved = _("The diameter was taken for the radius.")
    writer.remark(_("All the mass of a thin rim lies at its mean radius."))
    writer.find(
        "m",
        "m",
        KILOGRAM,
        4 * flywheel / diameter**2,
        _("Mass of the flywheel"),
        1.2,
        mistakes={
            flywheel / diameter**2: not_halved,
            8 * flywheel / diameter**2: _("This is the mass of a solid disc, and not of a rim."),
        },
    )
    writer.remark(_("The strength of a rim limits its speed, so that is checked too."))
    writer.find(
        "v",
        "v",
        METRE_PER_SECOND,
        speed * diameter / 2,
        _("Mean speed of the rim"),
        1.1,
        mistakes={
            speed * diameter: not_halved,
            Ref("omega") * diameter / 2: _("The flywheel does not turn at the crank's speed."),
        },
    )


def _write_disc(writer: DataWriter, flywheel: Ref) -> None:
    diameter = Ref("D")
    writer.remark(_("A solid disc of radius $R$ has the moment of inertia $m·R^2/2$."))
    mass = writer.find(
        "m",
        "m",
        KILOGRAM,
        8 * flywheel / diameter**2,
        _("Mass of the flywheel"),
        1.2,
        mistakes={
            4 * flywheel / diameter**2: _("This is the mass of a thin rim, and not of a disc."),
            2 * flywheel / diameter**2: _("The diameter was taken for the radius."),
        },
    )
    writer.remark(_("Its width follows from its volume, and is given in millimetres."))
    width = 4 * mass / (PI * Ref("density") * diameter**2) * 1000
    writer.find(
        "b",
        "b",
        MILLIMETRE,
        width,
        _("Width of the disc"),
        1.1,
        mistakes={width / 4: _("The diameter was taken for the radius.")},
    )
