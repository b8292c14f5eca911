"""The choice of teeth. Each number is judged by the conditions that it is the last to enter."""

from problems.families.planetary_synthesis.given import Given
from problems.families.planetary_synthesis.search import (
    FEWEST_EXTERNAL,
    FEWEST_IN_A_RING,
    FEWEST_INSIDE_A_RING,
    LEAST_GAP,
)
from problems.mechanics.epicyclic import Epicyclic
from problems.sheet.formula import Constant, Formula, Ref, degrees, floor, gcd, sin
from problems.sheet.model import Condition, Freedom
from problems.sheet.units import NUMBER
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _

Z_1, Z_2, Z_3, Z_4 = (Ref(f"z_{wheel}") for wheel in (1, 2, 3, 4))
PLANETS, BASIC_RATIO = Ref("k"), Ref("u_H")
_FAR = Constant(1e9)

_RATIO = _(
    "The condition of the ratio is not met: these teeth give a ratio too far from the given."
)
_COAXIALITY = _("The condition of coaxiality is not met: the two centre distances differ.")
_NEIGHBOURS = _("The condition of neighbours is not met: the tips of adjacent planets would touch.")
_ASSEMBLY = _(
    "The condition of assembly is not met: the planets cannot be put in at equal angles. Start "
    "from another $z_1$."
)


def write_single(writer: DataWriter, given: Given, train: Epicyclic) -> None:
    writer.remark(
        _(
            "The ratio gives $z_3/z_1$, and coaxiality, $z_3 = z_1 + 2z_2$, then gives the "
            "planet's share, $q = z_2/z_1$."
        )
    )
    share = writer.computed("planet share", "q", NUMBER, (-BASIC_RATIO - 1) / 2, signed=True)
    writer.remark(
        _(
            "Try numbers of teeth for wheel 1 from 17 upwards, until all the wheels have teeth "
            "enough and $(z_1 + z_3)/k$ is whole."
        )
    )
    _choose(writer, 1, Constant(train.teeth[0]), 0.5, _at_least(FEWEST_EXTERNAL))
    writer.remark(_("Round the planet's teeth to the nearest whole number."))
    exact = writer.computed("exact teeth", "z'_2", NUMBER, share * Z_1, signed=True)
    _choose(
        writer,
        2,
        floor(exact + 0.5),
        2,
        _at_least(FEWEST_INSIDE_A_RING),
        _gives_the_ratio(given, Z_2, -(1 + 2 * Z_2 / Z_1)),
        *_has_room(given),
    )
    writer.remark(_("Coaxiality must hold exactly, so it gives the last wheel."))
    coaxial = Z_1 + 2 * Z_2
    _choose(
        writer,
        3,
        coaxial,
        2,
        Condition((coaxial, coaxial), _COAXIALITY),
        _at_least(FEWEST_IN_A_RING),
        _is_zero(Z_3, _remainder(Z_1 + Z_3, PLANETS), _ASSEMBLY),
    )


def write_stepped(writer: DataWriter, given: Given, train: Epicyclic) -> None:
    is_external = given.scheme == "external"
    writer.remark(
        _(
            "Two equations, the ratio and coaxiality, leave two of the four numbers free. Choose "
            "the first pair, work out the second, and try again if a condition fails."
        )
    )
    fewest = _at_least(FEWEST_EXTERNAL)
    _choose(writer, 1, Constant(train.teeth[0]), 0.5, fewest)
    _choose(writer, 2, Constant(train.teeth[1]), 0.5, fewest, *_has_room(given))
    span = Z_1 + Z_2
    coaxial = span - Z_3 if is_external else span + Z_3
    writer.remark(
        _("Take $z_4$ from coaxiality, put it into the ratio, solve for $z_3$, and round it.")
    )
    divisor = BASIC_RATIO * Z_1 + Z_2 if is_external else -BASIC_RATIO * Z_1 - Z_2
    exact = writer.computed("exact teeth", "z'_3", NUMBER, Z_2 * span / divisor, signed=True)
    ratio = Z_2 * coaxial / (Z_1 * Z_3)
    _choose(
        writer,
        3,
        floor(exact + 0.5),
        3,
        fewest if is_external else _at_least(FEWEST_INSIDE_A_RING),
        _gives_the_ratio(given, Z_3, ratio if is_external else -ratio),
        *_has_room(given),
    )
    writer.remark(_("Coaxiality must hold exactly, so it gives the last wheel."))
    _choose(
        writer,
        4,
        coaxial,
        3,
        Condition((coaxial, coaxial), _COAXIALITY),
        fewest if is_external else _at_least(FEWEST_IN_A_RING),
        _is_zero(Z_4, _remainder(assembly_sum(given), PLANETS * gcd(Z_2, Z_3)), _ASSEMBLY),
    )


def assembly_sum(given: Given) -> Formula:
    """Of a stepped planet. It must divide by the planets' number times the rims' common divisor."""
    if given.scheme == "external":
        return Z_2 * Z_4 - Z_1 * Z_3
    return Z_2 * Z_4 + Z_1 * Z_3


def _choose(
    writer: DataWriter, wheel: int, usual: Formula, weight: float, *conditions: Condition
) -> None:
    ask = Ask(_("Teeth of wheel %(wheel)s", wheel=wheel), weight, final=True)
    writer.chosen(f"z_{wheel}", f"z_{wheel}", NUMBER, usual, Freedom(conditions, whole=True), ask)


def _at_least(count: int) -> Condition:
    hint = _(
        "Against undercut and interference this wheel needs at least %(count)s teeth.", count=count
    )
    return Condition((Constant(count), _FAR), hint)


def _gives_the_ratio(given: Given, teeth: Ref, basic_ratio: Formula) -> Condition:
    """The error is within the tolerance just when the choice is between these limits."""
    stage_ratio = BASIC_RATIO if given.fixed == "carrier" else 1 - BASIC_RATIO
    error = (basic_ratio - BASIC_RATIO) / stage_ratio
    allowed = given.tolerance_percent / 100
    return Condition((teeth + error - allowed, teeth + error + allowed), _RATIO)


def _has_room(given: Given) -> list[Condition]:
    if given.planets == 1:
        return []
    most = (Z_1 + Z_2) * sin(degrees(180) / PLANETS) - 2 - LEAST_GAP
    return [Condition((-_FAR, most), _NEIGHBOURS)]


def _remainder(number: Formula, divisor: Formula) -> Formula:
    return number - divisor * floor(number / divisor)


def _is_zero(teeth: Ref, value: Formula, hint: Text) -> Condition:
    return Condition((teeth + value, teeth + value), hint)
