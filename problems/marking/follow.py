"""Follow-through: what a step should come to, given the student's own earlier answers."""

from msgspec.structs import replace

from problems.marking.mark import Mark
from problems.marking.method import STANDARD, Method
from problems.sheet.formula import Formula, Value, Values, worked_out
from problems.sheet.model import Choice, Number

_BELIEVABLE_FACTOR = 10


class OwnWork:
    """The student's values so far. Record each line of the sheet in order.

    An unbelievable answer is left without a value, so nothing can be derived from it. A step that
    was skipped is tried both ways: as its key, and as the student would have found it.
    """

    def __init__(self, method: Method = STANDARD) -> None:
        self._method = method
        self._skipped_as_key: dict[str, Value] = {}
        self._skipped_as_derived: dict[str, Value] = {}

    @property
    def views(self) -> tuple[Values, Values]:
        return self._skipped_as_key, self._skipped_as_derived

    def results(self, formula: Formula) -> list[Value]:
        found = (worked_out(formula, values) for values in self.views)
        return [value for value in dict.fromkeys(found) if value is not None]

    def expected(self, step: Number | Choice) -> list[Value]:
        ways = [step.formula, *(step.other_ways if isinstance(step, Number) else ())]
        return [value for way in ways if way for value in self.results(way)]

    def record(self, step: Number | Choice, answer: Value, mark: Mark) -> None:
        if isinstance(step, Choice) or self._is_believable(step, float(answer), mark):
            self._skipped_as_key[step.key] = self._skipped_as_derived[step.key] = answer

    def _is_believable(self, step: Number, answer: float, mark: Mark) -> bool:
        """Near enough to the key, or to what the student's own earlier answers lead to."""
        if mark.is_right or step.wraps:
            return True
        is_lenient = self._method.follows_any_real_mistake
        aims = [step.value]
        if step.formula and (is_lenient or not step.drawn):
            aims += map(float, self.results(step.formula))
        if is_lenient:
            if mark.recognised and not step.freedom and not _is_trivial(step, answer):
                return True
            if step.kind == "computed" and step.signed:
                aims += [-aim for aim in aims]
            elif step.kind == "computed":  # earlier mistakes may make a magnitude negative
                aims += [abs(aim) for aim in aims]
        return any(_believable(replace(step, value=aim), answer) for aim in aims)

    def record_unanswered(self, step: Number | Choice) -> None:
        for values in (self._skipped_as_key, self._skipped_as_derived):
            derived = worked_out(step.formula, values) if step.formula else step.value
            if step.points and (values is self._skipped_as_key or derived is None):
                derived = step.value
            if derived is not None:
                values[step.key] = derived


def _is_trivial(step: Number, answer: float) -> bool:
    return any(abs(answer - trivial) <= step.share * trivial + 1e-12 for trivial in step.trivial)


def _believable(step: Number, answer: float) -> bool:
    if abs(answer - step.value) <= step.tolerance:
        return True
    if _is_trivial(step, answer):
        return False
    if step.kind == "count":
        if not answer.is_integer() or (answer < 0 and not step.signed):
            return False
        # A small count may honestly be missed altogether, and no factor leads to or from zero.
        if answer == 0 and step.value > 2 and not step.signed:
            return False
        ratio = max(abs(answer), 1) / max(abs(step.value), 1)
    elif step.value:
        ratio = answer / step.value
    else:
        return False
    # A misplaced decimal mark in a rounded answer is still a factor of ten.
    limit = _BELIEVABLE_FACTOR * (1 + step.tolerance / abs(step.value or 1))
    return 1 / limit <= ratio <= limit
