"""The words and the data of a problem on a drive's efficiency."""

from problems.families.drive_efficiency.given import Given, Stage
from problems.kits.drive_scheme import Transmission
from problems.sheet.units import KILOWATT, NEWTON_METRE, NUMBER, RPM
from problems.sheet.writer import DataWriter
from problems.text import Text, _, join

_KINDS: dict[Transmission, Text] = {
    "coupling": _("a coupling"),
    "gears": _("a pair of gears"),
    "belt": _("a belt drive"),
    "chain": _("a chain drive"),
    "worm": _("a worm drive"),
}


def write_data(writer: DataWriter, given: Given) -> None:
    writer.datum("n", "n_{mot}", RPM, given.n_rpm)
    if given.motor_power:
        writer.datum("P_motor", "P_{mot}", KILOWATT, given.motor_power)
    for name, output in zip(given.branches, given.outputs, strict=True):
        if output.power:
            writer.datum(f"P_{name}", f"P_{name}", KILOWATT, output.power)
        if output.torque:
            writer.datum(f"M_{name}", f"M_{name}", NEWTON_METRE, output.torque)
        if output.share and not given.is_in_series:
            writer.datum(f"k_{name}", f"k_{name}", NUMBER, output.share)
    for number, stage in given.numbered.items():
        writer.datum(f"eta_{number}", f"η_{{{number}}}", NUMBER, stage.eta)
        if stage.kind != "coupling":
            writer.datum(f"u_{number}", f"u_{{{number}}}", NUMBER, stage.u)
    if given.eta_bearings < 1:
        writer.datum("eta_bearings", "η_{brg}", NUMBER, given.eta_bearings)


def layout(given: Given) -> Text:
    """Which stages lead where, as the figure shows it."""

    def numbers(stages: dict[int, Stage]) -> Text:
        return join(list(stages))

    routes = (
        _("to machine %(name)s by %(stages)s", name=name, stages=numbers(given.trunk | stages))
        for name, stages in given.branches.items()
    )
    return _("Power passes from the motor %(routes)s.", routes=join(routes, "; "))


def statement(given: Given) -> Text:
    stages = (join([number, _KINDS[one.kind]], " — ") for number, one in given.numbered.items())
    sentences = [
        _(
            "A motor at the speed $n_{mot}$ runs the drive steadily. Its stages, with efficiencies "
            "$η_i$ and ratios $u_i$, are: %(stages)s.",
            stages=join(stages),
        )
    ]
    if given.eta_bearings < 1:
        sentences.append(
            _(
                "Each stage's driven shaft has a pair of bearings of efficiency $η_{brg}$, counted "
                "with it."
            )
        )
    else:
        sentences.append(_("The losses in the bearings are included in these efficiencies."))
    if given.is_in_series:
        sentences.append(_("Find the drive's efficiency."))
    else:
        if given.motor_power:
            sentences.append(_("Where the drive branches, its power is divided in the shares $k$."))
        if given.trunk:
            sentences.append(_("Find the efficiency up to the branching, and the power there."))
        sentences.append(_("Find the efficiency of each branch and of the whole drive."))
    sentences.append(
        _(
            "For the motor and each machine, find the angular velocity, and the power and the "
            "torque where they are not given. Find the power lost."
        )
    )
    if given.common_shaft and given.trunk:
        sentences.append(_("Find the angular velocity and the torque at the branching too."))
    return join(sentences, " ")
