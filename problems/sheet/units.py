"""Units, and the ways in which people spell the units of the same quantity."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass

from problems.sheet.unit_words import in_symbols
from problems.text import Text, _

# Latin letters that pass for Cyrillic ones, as in "м/c" typed in two layouts.
_LOOKALIKES = str.maketrans("acepoxi", "асерохі")


def _skeleton(spelling: str) -> str:
    """What is left of a unit's name without what varies between writers."""
    unhyphenated = re.sub(r"-(?=[^\W\d])", " ", spelling)  # N-m, but not s-1
    return re.sub(r"[\s.·*×^(){}\[\]]", "", in_symbols(unhyphenated)).translate(_LOOKALIKES)


@dataclass(frozen=True)
class Unit:
    """`spellings` gives the size of each unit of this quantity, in this unit."""

    key: str
    label: Text
    spellings: Mapping[str, float]
    zero: float  # the tolerance of a key that is zero
    confusions: tuple[tuple[float, Text], ...] = ()  # factors by which a mixed-up answer is off

    def size_of(self, spelling: str) -> float | None:
        return self.spellings.get(_skeleton(spelling))


def _table(sizes: Mapping[str, float]) -> dict[str, float]:
    return {_skeleton(name): size for names, size in sizes.items() for name in names.split()}


def _per(amounts: Mapping[str, float], times: Mapping[str, float]) -> dict[str, float]:
    """Both "m/s" and "m·s⁻¹", for every pair of names."""
    return {
        spelling: amount / time
        for top, amount in amounts.items()
        for bottom, time in times.items()
        for spelling in (f"{top}/{bottom}", f"{top}{bottom}-1")
    }


def _products(first: Mapping[str, float], second: Mapping[str, float]) -> dict[str, float]:
    """With or without a letter x for the sign of multiplication."""
    return {
        f"{one}{times}{other}": size * other_size
        for one, size in first.items()
        for other, other_size in second.items()
        for times in ("", "х")
    }


def _to_the_power(sizes: Mapping[str, float], power: int) -> dict[str, float]:
    return {f"{spelling}{power}": size**power for spelling, size in sizes.items()}


def _scaled(sizes: Mapping[str, float], factor: float) -> dict[str, float]:
    return {spelling: size * factor for spelling, size in sizes.items()}


_METRES = _table({"m м": 1, "dm дм": 0.1, "cm см": 0.01, "mm мм": 0.001, "km км": 1000})
_SECOND = _table({"s с": 1})
_LONGER_TIMES = _table({"min": 60, "h ч": 3600})
_TIMES = _SECOND | _LONGER_TIMES
_TURN = _table({"r rev об": 1})
_BARE = {"": 1.0, "1": 1.0}
_RADIANS = _table({"rad рад": 1, "°": math.pi / 180})
_TURNS_A_SECOND = (
    _per(_TURN, _TIMES)
    | _per(_BARE, _LONGER_TIMES)
    | _table({"rpm": 1 / 60, "rps hz гц": 1})
    | _scaled(_per(_RADIANS, _TIMES), 1 / math.tau)
)

NUMBER = Unit("", Text("", "", ""), _table({"pcs rev об": 1}), zero=1e-3)
METRE = Unit("m", _("m"), _METRES, zero=1e-4)
MILLIMETRE = Unit("mm", _("mm"), _scaled(_METRES, 1000), zero=0.1)
CENTIMETRE = Unit("cm", _("cm"), _scaled(_METRES, 100), zero=0.01)
METRE_PER_SECOND = Unit("m/s", _("m/s"), _per(_METRES, _TIMES), zero=1e-3)
MILLIMETRE_PER_SECOND = Unit("mm/s", _("mm/s"), _per(MILLIMETRE.spellings, _TIMES), zero=0.1)
# The textbooks write s⁻¹ for rad/s where ω is meant, and for turns a second where n is.
RADIAN_PER_SECOND = Unit(
    "rad/s",
    _("rad/s"),
    _scaled(_TURNS_A_SECOND, math.tau) | _per(_BARE, _SECOND),
    zero=1e-2,
    confusions=(
        (1 / math.tau, _("This is in turns per second. One turn is 2π radians.")),
        (30 / math.pi, _("This is in turns per minute. Multiply by 2π/60 to get rad/s.")),
    ),
)
RPM = Unit(
    "rpm",
    _("rpm"),
    _scaled(_TURNS_A_SECOND | _per(_BARE, _SECOND), 60),
    zero=0.1,
    confusions=(
        (math.pi / 30, _("This is in radians per second. Multiply by 60/2π to get rpm.")),
        (1 / 60, _("This is in turns per second. Multiply by 60 to get rpm.")),
    ),
)
LENGTH_SCALE = Unit("m/mm", _("m/mm"), _table({"m/mm м/мм": 1}), zero=1e-6)
VELOCITY_SCALE = Unit("m/(s·mm)", _("m/(s·mm)"), _table({"m/s·mm м/с·мм": 1}), zero=1e-6)
_SECOND_SQUARED = {f"{name}2": 1.0 for name in _SECOND}
_NEWTONS = _table({"n н h": 1, "kn кн кh": 1000})  # the Latin H passes for the Cyrillic Н


def _per_second_squared(amounts: Mapping[str, float]) -> dict[str, float]:
    return _per(amounts, _SECOND_SQUARED) | {
        f"{top}{bottom}-2": size for top, size in amounts.items() for bottom in _SECOND
    }


METRE_PER_SECOND_SQUARED = Unit("m/s²", _("m/s²"), _per_second_squared(_METRES), zero=1e-2)
RADIAN_PER_SECOND_SQUARED = Unit(
    "rad/s²", _("rad/s²"), _per_second_squared(_RADIANS | _BARE), zero=1e-2
)
DEGREE = Unit(
    "°",
    Text("°", "°", "°"),
    _scaled(_RADIANS, 180 / math.pi),
    zero=0.1,
    confusions=((math.pi / 180, _("This is in radians. Multiply by 180/π to get degrees.")),),
)
KILOGRAM = Unit("kg", _("kg"), _table({"kg кг": 1, "g г": 0.001}), zero=1e-3)
MOMENT_OF_INERTIA = Unit("kg·m²", _("kg·m²"), _table({"kgm2 кгм2": 1}), zero=1e-6)
NEWTON = Unit("N", _("N"), _NEWTONS, zero=1e-2)
_NEWTON_METRES = _products(_NEWTONS, _METRES)
NEWTON_METRE = Unit("N·m", _("N·m"), _NEWTON_METRES, zero=1e-3)
NEWTON_MILLIMETRE = Unit("N·mm", _("N·mm"), _scaled(NEWTON_METRE.spellings, 1000), zero=1)
WATT = Unit("W", _("W"), _table({"w вт": 1, "kw квт": 1000}), zero=1e-2)
RADIAN = Unit("rad", _("rad"), _RADIANS, zero=1e-3)
SECOND = Unit("s", _("s"), _TIMES, zero=1e-3)
HOUR = Unit("h", _("h"), _scaled(_TIMES, 1 / 3600), zero=0.1)
MEGAPASCAL = Unit(
    "MPa",
    _("MPa"),
    _table({"mpa мпа n/mm2 н/мм2": 1, "gpa гпа": 1000, "kpa кпа": 1e-3, "pa па": 1e-6}),
    zero=0.1,
)
PERCENT = Unit("%", Text("%", "%", "%"), {"%": 1}, zero=0.1)
ACCELERATION_SCALE = Unit("m/(s²·mm)", _("m/(s²·mm)"), _table({"m/s2·mm м/с2·мм": 1}), zero=1e-6)
FORCE_SCALE = Unit("N/mm", _("N/mm"), _table({"N/mm Н/мм": 1}), zero=1e-6)
# A share of a whole, such as an efficiency. It is shown as a bare number.
FRACTION = Unit("1", Text("", "", ""), {"%": 0.01}, zero=1e-3)
JOULE = Unit("J", _("J"), _table({"j дж": 1, "kj кдж": 1000}) | _NEWTON_METRES, zero=1e-2)
KILOWATT = Unit("kW", _("kW"), _scaled(WATT.spellings, 1e-3), zero=1e-4)
HERTZ = Unit("Hz", _("Hz"), _TURNS_A_SECOND | _per(_BARE, _SECOND), zero=1e-3)
_MASS_TIMES_LENGTH = _products(KILOGRAM.spellings, _METRES)
KILOGRAM_MILLIMETRE = Unit("kg·mm", _("kg·mm"), _scaled(_MASS_TIMES_LENGTH, 1000), zero=1e-2)
KILOGRAM_SQUARE_MILLIMETRE = Unit(
    "kg·mm²",
    _("kg·mm²"),
    _scaled(_products(KILOGRAM.spellings, _to_the_power(_METRES, 2)), 1e6),
    zero=10,
)
KILOGRAM_PER_CUBIC_METRE = Unit(
    "kg/m³", _("kg/m³"), _per(KILOGRAM.spellings, _to_the_power(_METRES, 3)), zero=1
)
NEWTON_METRE_DEGREE = Unit("N·m·deg", _("N·m·deg"), _products(_NEWTON_METRES, {"°": 1}), zero=1)
NEWTON_METRE_SECOND = Unit(
    "N·m·s",
    _("N·m·s"),
    _products(_NEWTON_METRES, _SECOND) | _table({"nms/rad нмс/рад": 1}),
    zero=1e-4,
)
NEWTON_PER_METRE = Unit("N/m", _("N/m"), _per(_NEWTONS, _METRES), zero=1)
NEWTON_PER_MILLIMETRE = Unit(
    "N·mm⁻¹", _("N/mm"), _scaled(NEWTON_PER_METRE.spellings, 1e-3), zero=1e-2
)
NEWTON_SECOND_PER_METRE = Unit(
    "N·s/m",
    _("N·s/m"),
    _per(_products(_NEWTONS, _SECOND), _METRES) | _per(KILOGRAM.spellings, _SECOND),
    zero=0.1,
)
NEWTON_METRE_PER_RADIAN = Unit(
    "N·m/rad", _("N·m/rad"), _per(NEWTON_METRE.spellings, _RADIANS), zero=1e-2
)
MICROMETRE = Unit("μm", _("μm"), _scaled(_METRES, 1e6) | _table({"μm um мкм": 1}), zero=0.01)
SQUARE_MILLIMETRE = Unit("mm²", _("mm²"), _to_the_power(MILLIMETRE.spellings, 2), zero=0.1)
CUBIC_MILLIMETRE = Unit("mm³", _("mm³"), _to_the_power(MILLIMETRE.spellings, 3), zero=0.1)
MILLIMETRE_TO_THE_FOURTH = Unit("mm⁴", _("mm⁴"), _to_the_power(MILLIMETRE.spellings, 4), zero=0.1)
SQUARE_METRE = Unit("m²", _("m²"), _to_the_power(_METRES, 2), zero=1e-5)
CUBIC_METRE = Unit("m³", _("m³"), _to_the_power(_METRES, 3), zero=1e-5)
STERADIAN = Unit("sr", _("sr"), _table({"sr ср": 1}), zero=1e-3)
PASCAL_SECOND = Unit("Pa·s", _("Pa·s"), _table({"pas пас": 1, "mpas мпас": 1e-3}), zero=1e-5)
PIECES_PER_HOUR = Unit(
    "pcs/h", _("pcs/h"), _scaled(_per(_table({"pcs": 1}) | _BARE, _TIMES), 3600), zero=0.1
)
KILOMETRE = Unit("km", _("km"), _scaled(_METRES, 1e-3), zero=1e-3)
MICROMETRE_PER_HOUR = Unit("μm/h", _("μm/h"), _per(MICROMETRE.spellings, HOUR.spellings), zero=1e-3)
# The intensity of wear. Textbooks give it as a bare number, a thousand million times smaller.
MICROMETRE_PER_KILOMETRE = Unit(
    "μm/km",
    _("μm/km"),
    _per(MICROMETRE.spellings, KILOMETRE.spellings),
    zero=1e-3,
    confusions=((1e-9, _("This is in metres per metre. Multiply by 10⁹ to get μm/km.")),),
)
WEAR_COEFFICIENT = Unit(
    "μm/(km·MPa)", _("μm/(km·MPa)"), _table({"μm/km·mpa мкм/км·мпа": 1}), zero=1e-3
)
MEGAPASCAL_METRE_PER_SECOND = Unit(
    "MPa·m/s",
    _("MPa·m/s"),
    _products(MEGAPASCAL.spellings, METRE_PER_SECOND.spellings),
    zero=1e-3,
)
CELSIUS = Unit("°C", _("°C"), _table({"°c c °": 1}), zero=0.1)
HEAT_TRANSFER = Unit("W/(m²·°C)", _("W/(m²·°C)"), _table({"w/m2·°c вт/м2·°c": 1}), zero=0.1)

UNITS = {
    unit.key: unit
    for unit in (
        NUMBER,
        METRE,
        MILLIMETRE,
        CENTIMETRE,
        METRE_PER_SECOND,
        MILLIMETRE_PER_SECOND,
        RADIAN_PER_SECOND,
        RPM,
        LENGTH_SCALE,
        VELOCITY_SCALE,
        METRE_PER_SECOND_SQUARED,
        RADIAN_PER_SECOND_SQUARED,
        DEGREE,
        KILOGRAM,
        MOMENT_OF_INERTIA,
        NEWTON,
        NEWTON_METRE,
        NEWTON_MILLIMETRE,
        WATT,
        RADIAN,
        SECOND,
        HOUR,
        MEGAPASCAL,
        PERCENT,
        ACCELERATION_SCALE,
        FORCE_SCALE,
        FRACTION,
        JOULE,
        KILOWATT,
        HERTZ,
        KILOGRAM_MILLIMETRE,
        KILOGRAM_SQUARE_MILLIMETRE,
        KILOGRAM_PER_CUBIC_METRE,
        NEWTON_METRE_DEGREE,
        NEWTON_METRE_SECOND,
        NEWTON_PER_METRE,
        NEWTON_PER_MILLIMETRE,
        NEWTON_SECOND_PER_METRE,
        NEWTON_METRE_PER_RADIAN,
        MICROMETRE,
        SQUARE_MILLIMETRE,
        CUBIC_MILLIMETRE,
        MILLIMETRE_TO_THE_FOURTH,
        SQUARE_METRE,
        CUBIC_METRE,
        STERADIAN,
        PASCAL_SECOND,
        PIECES_PER_HOUR,
        KILOMETRE,
        MICROMETRE_PER_HOUR,
        MICROMETRE_PER_KILOMETRE,
        WEAR_COEFFICIENT,
        MEGAPASCAL_METRE_PER_SECOND,
        CELSIUS,
        HEAT_TRANSFER,
    )
}


def has_label(key: str) -> bool:
    return bool(UNITS[key].label.en)
