"""Figures of a student's own answer: their mechanism, their table, or their plan."""

from collections.abc import Iterator

import numpy as np

from problems.drawing.charts import Axis, Chart
from problems.drawing.shapes import THIN, Circle, Lettering, Stroke
from problems.drawing.svg import to_svg
from problems.feedback.plans import overlay
from problems.kits.planar.moving import moving_linkage
from problems.marking.curves import Comparison
from problems.marking.mark import Mark
from problems.marking.plans import Judged
from problems.mechanics.four_bar import Run
from problems.sheet.curves import WHOLE_TURN
from problems.sheet.model import Construction, Curve, Figure, Number, Sheet, Step
from problems.sheet.worked import numbers_of
from problems.text import _

_FRAMES = 72
_MOST_DOTS = 120


def can_be_shown(step: Step) -> bool:
    freedom = step.freedom if isinstance(step, Number) else None
    return isinstance(step, Curve | Construction) or bool(freedom and freedom.four_bar)


def figures(sheet: Sheet, step: Step, mark: Mark, *, with_key: bool) -> list[Figure]:
    """Without the key, a table is shown with the rows that depart, but not with its curves."""
    if isinstance(mark.evidence, Run):
        return [_own_mechanism(mark.evidence)]
    if isinstance(mark.evidence, Comparison) and isinstance(step, Curve):
        return list(_overlays(sheet, step, mark.evidence, with_key))
    if isinstance(mark.evidence, Judged) and isinstance(step, Construction) and with_key:
        return [overlay(step, mark.evidence)]
    return []


def _own_mechanism(ran: Run) -> Figure:
    film = moving_linkage(ran.linkage, ran.reach.frames(_FRAMES), traced=("A", "B"))
    return Figure(
        "own-mechanism", film, _("Your mechanism"), _("A four-bar with your lengths, in motion.")
    )


def _overlays(sheet: Sheet, step: Curve, compared: Comparison, with_key: bool) -> Iterator[Figure]:
    names = [Lettering.read(numbers_of(sheet)[key].symbol) for key in step.columns]
    angles, every = compared.table.rows[:, 0], 1 + len(compared.table.rows) // _MOST_DOTS
    for column, name in enumerate(names[1:]):
        typed, departs = compared.table.rows[:, column + 1], compared.departs[:, column]
        reference = compared.reference[:, column]
        shown = np.concatenate([typed, reference]) if with_key else typed
        unit = numbers_of(sheet)[step.columns[column + 1]].unit
        chart = Chart(Axis.turn(names[0]), Axis.covering(name, unit, shown))
        if with_key:
            chart.curve(WHOLE_TURN, reference, weight=THIN * 1.5)
        places = chart.place(angles, typed)
        chart.scene.add(Circle(complex(at), 0.6, THIN, "black") for at in places[~departs][::every])
        chart.scene.add(
            Stroke((complex(at) - arm, complex(at) + arm), THIN * 2)
            for at in places[departs][:: 1 + int(departs.sum()) // _MOST_DOTS]
            for arm in (1.1 + 1.1j, 1.1 - 1.1j)
        )
        caption = _(
            "%(name)s: your rows, with a cross where they depart", name=step.head[column + 1]
        )
        yield Figure(f"overlay-{column}", to_svg(chart.scene.finish()), caption, caption)
