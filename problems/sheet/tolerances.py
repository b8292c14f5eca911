"""How near to the key an answer has to be."""

from msgspec import Struct
from msgspec.structs import replace

from problems.sheet.model import Number, Sheet
from problems.sheet.units import UNITS


class Tolerances(Struct, frozen=True):
    """Shares of the key."""

    computed: float = 0.01
    drawn: float = 0.05

    def set_on(self, step: Number) -> Number:
        share = self.drawn if step.drawn else self.computed
        tolerance = max(share * step.size_of(step.value), step.floor) or UNITS[step.unit].zero
        return replace(step, share=share, tolerance=tolerance)

    def applied_to(self, sheet: Sheet) -> Sheet:
        lines = tuple(
            self.set_on(line) if isinstance(line, Number) and line.kind == "computed" else line
            for line in sheet.lines
        )
        return replace(sheet, lines=lines)


DEFAULT_TOLERANCES = Tolerances()
