"""A sheet being written about a study. It remembers how each reading was taken."""

from decimal import Decimal

import numpy as np

from problems.kits.kinetostatics.study import Reading, Statics, Study, View
from problems.kits.planar.notation import Name, index
from problems.kits.planar.plan import Spot
from problems.mechanics.vectors import Real
from problems.sheet.drafting import widened
from problems.sheet.formula import Ref
from problems.sheet.model import Sheet
from problems.sheet.units import METRE, MILLIMETRE
from problems.sheet.writer import SheetWriter
from problems.text import Text

_DRAFTS = 2000


class ForceBook(SheetWriter):
    """`in_detail`, as for an exam, it also asks the normal reactions and names mistakes."""

    def __init__(self, study: Statics, *, in_detail: bool = False) -> None:
        super().__init__()
        self.study, self.in_detail = study, in_detail
        self._readings: dict[str, tuple[Reading, float]] = {}

    def segment(self, key: str, name: str, millimetres: Reading) -> Ref:
        """A length on a plan."""
        if key not in self:
            self._readings[key] = millimetres, 1
            self.measured(key, name, MILLIMETRE, float(millimetres(self.study.view)), resolution=1)
        return Ref(key)

    def distance(self, key: str, name: str, metres: Reading, step: float) -> Ref:
        """A length that is measured on a scheme and multiplied by its scale, `step`."""
        if key not in self:
            self._readings[key] = metres, step
            self.measured(key, name, METRE, float(metres(self.study.view)), resolution=step)
        return Ref(key)

    def length(self, one: Spot, other: Spot) -> Ref:
        """Between two points of a link: given, unless one of them is under a sliding block."""
        key, name = f"l_{one.name}{other.name}", str(Name("l", index(one, other)))

        def metres(view: View) -> Real:
            return abs(view.state.at(one.point) - view.state.at(other.point))

        if one.link or other.link:
            return self.distance(key, name, metres, self.study.scales.length)
        if key not in self:
            self.given(key, name, METRE, round(float(metres(self.study.view)), 12))
        return Ref(key)

    def drafts(self, count: int, seed: int) -> dict[str, Real]:
        view = self.study.drafts(count, np.random.default_rng(seed))
        return {
            key: np.rint(reading(view) / step) * step
            for key, (reading, step) in self._readings.items()
        }

    def sheet(self, title: Text, statement: Text, data: tuple[Text, ...], points: Decimal) -> Sheet:
        written = Sheet(title, statement, self.finish(points), data)
        return widened(written, self.drafts(_DRAFTS, seed=0))


class Book(ForceBook):
    """Of a machine's whole analysis, with both its plans."""

    study: Study

    def __init__(self, study: Study, has_board: bool) -> None:
        super().__init__(study)
        self.has_board = has_board
