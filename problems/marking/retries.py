"""With a verdict after each try, the right option could be found by trying them all."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from problems.marking.mark import Mark
from problems.sheet.model import Choice, Sheet
from problems.text import _

HALVED = _("Another option was tried here before. Each one halves this step's points.")


def after_retries(
    sheet: Sheet,
    marks: Mapping[str, Mark],
    responses: Mapping[str, str],
    earlier: Iterable[Mapping[str, str]],
) -> dict[str, Mark]:
    """The marks, with an option halved for each other one among the `earlier` responses.

    A direction counts only with its magnitude, and a derived option changes with what it follows
    from, so neither is halved.
    """
    found, earlier = dict(marks), list(earlier)
    for step in sheet.steps:
        if not isinstance(step, Choice) or step.formula or step.direction_of:
            continue
        tried = {one.get(step.key, "") for one in earlier} - {"", responses.get(step.key, "")}
        mark = marks[step.key]
        if tried and mark.points:
            found[step.key] = replace(mark, points=mark.points / 2 ** len(tried), feedback=HALVED)
    return found
