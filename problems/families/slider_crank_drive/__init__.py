"""A slider-crank mechanism with its reducer and motor, after the Timiryazev Academy's guide."""

from collections.abc import Iterator
from decimal import Decimal

from problems.families import syllabus
from problems.families.family import ON_THE_BOARD, Family, Plate, Variants
from problems.families.slider_crank_drive.given import Given, listed, sample, study_of
from problems.families.slider_crank_drive.reducer import reducer
from problems.families.slider_crank_drive.solution import MOTOR, REDUCER, TITLE, solve
from problems.kits.kinetostatics import cycle, figures, stages
from problems.text import _


def draw(given: Given) -> Iterator[Plate]:
    study = study_of(given)
    yield reducer(given)
    yield figures.task_figure(study)
    for plates in figures.solution_figures(study):
        yield from plates


def draw_large(given: Given) -> Iterator[list[Plate]]:
    yield [reducer(given)]
    yield from figures.solution_figures(study_of(given), large=True)


FAMILY = Family(
    "slider-crank-drive",
    2,
    TITLE,
    Decimal(100),
    Given,
    sample,
    solve,
    draw,
    extras=(ON_THE_BOARD,),
    stages=(stages.STRUCTURE, REDUCER, *stages.ANALYSIS, MOTOR),
    variants=Variants(listed),
    draw_large=draw_large,
    animate=lambda given: cycle.panels(study_of(given)),
    summary=_("Draw both plans, find the reactions and the balancing force, and choose a motor."),
    topic=syllabus.FORCE_ANALYSIS,
)
