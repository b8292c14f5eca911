"""Solving an epicyclic train: the stages beside it, Willis's formula, and the planet."""

from decimal import Decimal

from problems.families.epicyclic import loads
from problems.families.epicyclic.coaxiality import write_coaxiality
from problems.families.epicyclic.given import INPUT, Given, check
from problems.families.epicyclic.statement import statement
from problems.mechanics.epicyclic import CARRIER
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Number, Sheet
from problems.sheet.units import NUMBER, RPM
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _, symbol

TITLE = _("Epicyclic gear train")

_SIGN = _(
    "The sign is wrong: an external mesh reverses the rotation, and an internal one keeps it."
)
_INVERTED = _("The ratio is inverted: it is the driven wheel's teeth over the driver's.")
_NO_CARRIER = _("The carrier's rotation is left out: this holds only when the carrier is stopped.")
_RATIO_SIGN = _("The ratio with the carrier stopped is taken with the wrong sign.")


def solve(given: Given, points: Decimal) -> Sheet:
    check(given)
    writer = DataWriter()
    _write_data(writer, given)
    if given.find_teeth:
        write_coaxiality(writer, given)
    if given.front:
        _write_front(writer)
    if given.closing:
        _write_closing(writer, given.train.last)
    _write_stopped_carrier(writer, given)
    _write_third_speed(writer, given)
    _write_planet(writer, given)
    loads.write_orbit(writer, given)
    loads.write_torques(writer, given)
    writer.remark(
        _(
            "The picture of velocities checks the signs. The velocities of a link's points end on "
            "one straight line. Rays parallel to these lines cut off the speeds on the plan."
        ),
        figure="velocities",
    )
    lines = writer.finish(points)
    asked = [line.symbol for line in lines if isinstance(line, Number) and line.is_asked]
    task = statement(given, asked)
    return Sheet(TITLE, task, lines, tuple(writer.data), warning=_warning(given))


def _warning(given: Given) -> Text | None:
    if given.train.is_stepped or given.train.is_coaxial:
        return None
    return _("These teeth are coaxial only with profile shift. That does not change the speeds.")


def _z(wheel: int | str) -> Ref:
    return Ref(f"z_{wheel}")


def _n(link: str) -> Ref:
    return Ref(f"n_{link}")


def _write_data(writer: DataWriter, given: Given) -> None:
    for wheel, teeth in enumerate(given.teeth, 1):
        if wheel != given.find_teeth:
            writer.datum(f"z_{wheel}", f"z_{wheel}", NUMBER, teeth)
    for letter, teeth in zip("abcd", given.front or given.closing or (), strict=False):
        writer.datum(f"z_{letter}", f"z_{letter}", NUMBER, teeth)
    for link, speed in given.speeds_rpm.items():
        write = writer.datum if speed else writer.given
        write(f"n_{link}", f"n_{link}", RPM, speed)


def _write_front(writer: DataWriter) -> None:
    writer.heading(_("The stage with fixed axes"))
    writer.remark(_("Wheel $b$ turns with wheel 1, and its mesh with wheel $a$ is external."))
    speed = _n(INPUT) * _z("a") / _z("b")
    mistakes: dict[Formula, Text] = {speed: _SIGN, -(_n(INPUT) * _z("b") / _z("a")): _INVERTED}
    _find_speed(writer, "1", -speed, mistakes, weight=1)


def _write_closing(writer: DataWriter, last: str) -> None:
    writer.heading(_("The closing train"))
    writer.remark(
        _(
            "The closing train has fixed axes and two external meshes. It ties the two central "
            "wheels together, so one speed is enough."
        )
    )
    product = _z("b") * _z("d") / (_z("a") * _z("c"))
    ratio = writer.find(
        "u_ad",
        "u_{ad}",
        NUMBER,
        product,
        _("Ratio of the closing train"),
        signed=True,
        mistakes={-product: _SIGN, 1 / product: _INVERTED},
    )
    times = _("The input speed is divided by the ratio, not multiplied.")
    _find_speed(writer, last, _n("1") / ratio, {_n("1") * ratio: times}, weight=1)


def _find_speed(
    writer: DataWriter,
    link: str,
    formula: Formula,
    mistakes: dict[Formula, Text],
    weight: float = 2,
    other_ways: tuple[Formula, ...] = (),
) -> Ref:
    label = (
        _("Speed of the carrier") if link == CARRIER else _("Speed of wheel %(wheel)s", wheel=link)
    )
    return writer.find(
        f"n_{link}",
        f"n_{link}",
        RPM,
        formula,
        label,
        weight,
        signed=True,
        mistakes=mistakes,
        other_ways=other_ways,
    )


def _write_stopped_carrier(writer: DataWriter, given: Given) -> None:
    train = given.train
    writer.heading(_("The train with its carrier stopped"))
    writer.remark(
        _(
            "Give the whole mechanism the extra speed $−n_H$. The carrier stops, and an ordinary "
            "train is left. The ratio of an external mesh is negative, and of an internal one "
            "positive."
        )
    )
    plain = _z(2) / _z(1)
    first = -plain if given.meshes[0] == "external" else plain
    ratio = writer.find(
        "u_12",
        "u_{12}^H",
        NUMBER,
        first,
        _("Ratio from wheel 1 to the planet, with the carrier stopped"),
        signed=True,
        mistakes={-first: _SIGN, 1 / first: _INVERTED},
    )
    writer.remark(_("The ratio of the train is the product of the ratios of its two meshes."))
    plain = _z(train.last) / _z(len(given.teeth) - 1)
    whole = ratio * (-plain if given.meshes[1] == "external" else plain)
    teeth = _z(2) * _z(4) / (_z(1) * _z(3)) if train.is_stepped else _z(3) / _z(1)
    writer.computed(
        "u_H",
        f"u_{{1{train.last}}}^H",
        NUMBER,
        whole,
        Ask(_("Ratio between the central wheels, with the carrier stopped"), 2, final=True),
        signed=True,
        mistakes={-whole: _SIGN, 1 / whole: _INVERTED},
        other_ways=[teeth if train.basic_ratio > 0 else -teeth],
    )


def _willis(given: Given, ratio: Formula) -> Formula:
    """Willis's formula, solved for the unknown speed."""
    first, last, carrier = _n("1"), _n(given.train.last), _n(CARRIER)
    if given.unknown == CARRIER:
        return (first - ratio * last) / (1 - ratio)
    if given.unknown == "1":
        return carrier + ratio * (last - carrier)
    return carrier + (first - carrier) / ratio


def _write_third_speed(writer: DataWriter, given: Given) -> None:
    last, unknown, ratio = given.train.last, given.unknown, Ref("u_H")
    writer.heading(_("Willis's formula"))
    writer.remark(_("With the carrier stopped, each wheel turns at its own speed less $n_H$."))
    writer.equation(
        rf"\frac{{n_1 - n_H}}{{n_{last} - n_H}} = u_{{1{last}}}^H",
        symbol(f"(n_1 − n_H)/(n_{last} − n_H) = u_{{1{last}}}^H"),
    )
    general = _willis(given, ratio)
    mistakes = {_willis(given, -ratio): _RATIO_SIGN}
    if given.fixed in ("1", last):
        turning = last if given.fixed == "1" else "1"
        planetary = _write_planetary_ratio(writer, turning)
        if unknown == CARRIER:
            formula, inverted = _n(turning) / planetary, _n(turning) * planetary
        else:
            formula, inverted = _n(CARRIER) * planetary, _n(CARRIER) / planetary
        mistakes[inverted] = _("The ratio is the wheel's speed over the carrier's.")
        _find_speed(writer, unknown, formula, mistakes, other_ways=(general,))
    elif given.fixed == CARRIER:
        formula = _n(last) * ratio if unknown == "1" else _n("1") / ratio
        _find_speed(writer, unknown, formula, mistakes)
    else:
        if unknown != CARRIER:
            mistakes[_n(last) * ratio if unknown == "1" else _n("1") / ratio] = _NO_CARRIER
        mistakes[_willis(given, 1 / ratio)] = _("The two central wheels have changed places.")
        _find_speed(writer, unknown, general, mistakes)
    if given.closing or (given.front and given.fixed):
        _write_whole_ratio(writer, INPUT if given.front else "1", unknown)


def _write_planetary_ratio(writer: DataWriter, turning: str) -> Ref:
    ratio = Ref("u_H")
    towards_fixed: Formula = ratio if turning == "1" else 1 / ratio
    writer.remark(
        _("Put the speed of the fixed wheel, zero, into the formula, and divide through by $n_H$.")
    )
    return writer.find(
        f"u_{turning}H",
        f"u_{{{turning}H}}",
        NUMBER,
        1 - towards_fixed,
        _("Ratio from wheel %(wheel)s to the carrier", wheel=turning),
        1.5,
        signed=True,
        mistakes={
            1 + towards_fixed: _RATIO_SIGN,
            towards_fixed: _NO_CARRIER,
            1 - 1 / towards_fixed: _("Take the ratio from the turning wheel to the fixed one."),
        },
    )


def _write_whole_ratio(writer: DataWriter, source: str, output: str) -> None:
    if writer.value(_n(output)) == 0:
        return
    writer.remark(_("The ratio of the whole drive is its input speed over its output speed."))
    writer.find(
        "u",
        f"u_{{{source}{output}}}",
        NUMBER,
        _n(source) / _n(output),
        _("Ratio of the whole drive"),
        1.1,
        signed=True,
    )


def _write_planet(writer: DataWriter, given: Given) -> None:
    writer.heading(_("The planet"))
    writer.remark(
        _(
            "Apply the same formula to wheel 1 and the planet. It gives the speed at which the "
            "planet turns in its bearing on the carrier."
        )
    )
    first, carrier, ratio = _n("1"), _n(CARRIER), Ref("u_12")
    against_carrier: Formula = first - carrier
    if given.fixed == "1":
        against_carrier = -carrier
    elif given.fixed == CARRIER:
        against_carrier = first
    last_mesh = _z(given.train.last) / _z(len(given.teeth) - 1)
    from_last = (_n(given.train.last) - carrier) * last_mesh
    relative = writer.find(
        "n_2H",
        "n_2^H",
        RPM,
        against_carrier / ratio,
        _("Speed of the planet relative to the carrier"),
        signed=True,
        mistakes={first / ratio: _NO_CARRIER, against_carrier * ratio: _INVERTED},
        other_ways=[-from_last if given.meshes[1] == "external" else from_last],
    )
    writer.remark(_("The planet also goes round with the carrier."))
    writer.find(
        "n_2",
        "n_2",
        RPM,
        relative if given.fixed == CARRIER else relative + carrier,
        _("Absolute speed of the planet"),
        2,
        signed=True,
        mistakes={
            relative: _NO_CARRIER,
            relative - carrier: _(
                "The carrier's speed is added to the relative one, with its sign."
            ),
        },
    )
    writer.remark(_("Willis's table gathers the speeds in both motions."), figure="table")
