"""Whether a design choice meets its conditions."""

import math

from problems.sheet.formula import Values, worked_out
from problems.sheet.model import Number
from problems.text import Text, _


def unmet_condition(step: Number, value: float, values: Values) -> Text | None:
    """What is wrong with the choice, if the earlier steps have these values.

    A condition's limits may depend on the choice itself, as divisibility does.
    """
    assert step.freedom
    values = {**values, step.key: value}
    series, slack = step.freedom.series, step.tolerance + 1e-9 * abs(value)
    if series and not any(math.isclose(value, one) for one in series):
        return _("This is not a value of the standard series.")
    if step.freedom.whole and not value.is_integer():
        return _("A whole number is needed.")
    for condition in step.freedom.conditions:
        ends = [
            float(end) for one in condition.between if (end := worked_out(one, values)) is not None
        ]
        if len(ends) < 2 or not min(ends) - slack <= value <= max(ends) + slack:
            return condition.hint
    return None
