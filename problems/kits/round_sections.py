"""The properties of a solid or hollow round section, as steps of a solution."""

from typing import NamedTuple

from problems.sheet.formula import PI, Formula, Ref
from problems.sheet.units import CUBIC_MILLIMETRE, MILLIMETRE_TO_THE_FOURTH, SQUARE_MILLIMETRE, Unit
from problems.sheet.writer import DataWriter
from problems.text import Refusal, Text, _


class SectionProperty(NamedTuple):
    """For a solid section it is π·d^`power`/`divisor`."""

    label: Text
    unit: Unit
    power: int
    divisor: int
    wrong_divisor: int
    wrong_divisor_hint: Text


AREA = SectionProperty(
    _("Area of the section"),
    SQUARE_MILLIMETRE,
    2,
    4,
    1,
    _("The diameter was taken for the radius."),
)
_IS_POLAR = _("This is the polar value, for torsion. In bending it is half as large.")
_IS_AXIAL = _("This is the axial value, for bending. In torsion it is twice as large.")
AXIAL_MOMENT = SectionProperty(
    _("Second moment of area"), MILLIMETRE_TO_THE_FOURTH, 4, 64, 32, _IS_POLAR
)
POLAR_MOMENT = SectionProperty(
    _("Polar second moment of area"), MILLIMETRE_TO_THE_FOURTH, 4, 32, 64, _IS_AXIAL
)
AXIAL_MODULUS = SectionProperty(
    _("Section modulus in bending"), CUBIC_MILLIMETRE, 3, 32, 16, _IS_POLAR
)
POLAR_MODULUS = SectionProperty(
    _("Section modulus in torsion"), CUBIC_MILLIMETRE, 3, 16, 32, _IS_AXIAL
)


def check_bore(diameter: float, bore: float) -> None:
    if bore >= diameter:
        raise Refusal(_("An inner diameter must be less than its outer diameter."))


def write_section(
    writer: DataWriter,
    key: str,
    name: str,
    kind: SectionProperty,
    diameter: Ref,
    bore: Ref | None,
    label: Text | None = None,
) -> Ref:
    size: Formula = diameter**kind.power
    mistakes: dict[Formula, Text] = {}
    if bore:
        mistakes[PI * size / kind.divisor] = _("The bore was left out.")
        mistakes[PI * (size - bore**kind.power) / kind.divisor] = _(
            "Section moduli cannot be subtracted: subtract the second moments, and then divide "
            "by the outer radius."
        )
        if kind.unit is CUBIC_MILLIMETRE:
            size = size * (1 - (bore / diameter) ** 4)
        else:
            size = size - bore**kind.power
    mistakes[PI * size / kind.wrong_divisor] = kind.wrong_divisor_hint
    # Handbooks round π/64, π/32 and π/16 to 0.05, 0.1 and 0.2, which is 1.9% more.
    rounded = [] if kind is AREA else [3.2 / kind.divisor * size]
    return writer.find(
        key,
        name,
        kind.unit,
        PI * size / kind.divisor,
        label or kind.label,
        0.7,
        mistakes=mistakes,
        other_ways=rounded,
    )
