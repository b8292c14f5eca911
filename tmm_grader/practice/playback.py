"""A worked solution as lines to step through, each with the figure that then stands beside it."""

from collections.abc import Iterator
from dataclasses import replace

from problems.feedback.plans import build_up
from problems.sheet.model import Figure, Sheet
from tmm_grader.pages.solutions import SolutionLine, solution_lines


def playback(sheet: Sheet) -> Iterator[SolutionLine]:
    """A plan grows point by point, and the figures that would give it away come last."""
    finished, *lines = solution_lines(sheet)
    frames: dict[str, Figure] = {}
    for line in lines:
        if line.plan:
            frames = {target.name: figure for target, figure in build_up(line.plan)}
        else:
            yield replace(line, figures=(frames[line.finds],)) if line.finds in frames else line
    if finished.figures:
        yield finished
