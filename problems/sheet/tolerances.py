"""How near to the key an answer has to be."""

from msgspec import Struct
from msgspec.structs import replace

from problems.sheet.model import Number, Sheet
from problems.sheet.units import UNITS, Unit


class Tolerances(Struct, frozen=True):
    """Shares of the key."""

    computed: float = 0.01
    drawn: float = 0.05

    def of(self, value: float, unit: Unit, *, drawn: bool, floor: float) -> float:
        return max((self.drawn if drawn else self.computed) * abs(value), floor) or unit.zero

    def applied_to(self, sheet: Sheet) -> Sheet:
        lines = tuple(
            replace(
                line,
                tolerance=self.of(line.value, UNITS[line.unit], drawn=line.drawn, floor=line.floor),
            )
            if isinstance(line, Number) and line.kind == "computed"
            else line
            for line in sheet.lines
        )
        return replace(sheet, lines=lines)


DEFAULT_TOLERANCES = Tolerances()
