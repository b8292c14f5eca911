"""Rounding, and what a careful student's rounding does to a step that is sensitive to it."""

from problems.sheet.formula import Formula, Ref, inputs, worked_out
from problems.sheet.writer import SheetWriter


def to_digits(value: float, digits: int) -> float:
    """Rounded to so many significant digits."""
    return float(f"{value:.{digits}g}")


def to_multiple(value: float, step: int) -> float:
    return step * round(float(value) / step)


def rounding_error(writer: SheetWriter, formula: Formula, *rounded: Ref) -> float:
    """How far the result moves if each of these earlier answers is rounded to three digits.

    It is a `least_tolerance`, for where a step is marked with no follow-through, as in Moodle.
    """
    values = {key: writer.value(Ref(key)) for key in inputs(formula)}
    exact, error = writer.value(formula), 0.0
    for answer in rounded:
        moved = worked_out(formula, values | {answer.key: to_digits(writer.value(answer), 3)})
        if moved is not None:
            error += abs(float(moved) - exact)
    return error
