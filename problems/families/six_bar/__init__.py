"""Kinetostatic analysis of ten six-link machines, after the Cheboksary Institute's guide."""

from collections.abc import Iterator
from decimal import Decimal

from problems.families import syllabus
from problems.families.family import ON_THE_BOARD, Family, Plate, Variants
from problems.families.six_bar.given import Given, by_book, by_cipher, listed, sample, study_of
from problems.families.six_bar.solution import TITLE, solve
from problems.kits.kinetostatics import cycle, figures, stages
from problems.text import _


def draw(given: Given) -> Iterator[Plate]:
    study = study_of(given)
    yield figures.task_figure(study)
    for plates in figures.solution_figures(study):
        yield from plates


FAMILY = Family(
    "six-bar",
    3,
    TITLE,
    Decimal(100),
    Given,
    sample,
    solve,
    draw,
    extras=(ON_THE_BOARD,),
    stages=(stages.STRUCTURE, *stages.ANALYSIS),
    variants=Variants(listed, by_book, by_cipher),
    caveat=_(
        "The guide's figures are lost, so the ten schemes are reconstructed from its tables. Your "
        "department's figures may be mirrored or laid out otherwise, most of all for machines 3, 7 "
        "and 9, and the keys hold only for the schemes shown here. Variant 5 of machine 8 cannot "
        "make a full turn, and is never issued."
    ),
    draw_large=lambda given: figures.solution_figures(study_of(given), large=True),
    animate=lambda given: cycle.panels(study_of(given)),
    summary=_(
        "Analyse one of ten machines: its structure, both plans, reactions and balancing force."
    ),
    topic=syllabus.FORCE_ANALYSIS,
)
