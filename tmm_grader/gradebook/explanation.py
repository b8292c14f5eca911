"""One student's total, line by line, in figures that add up as they are printed."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_DOWN, Decimal

from tmm_grader.attempts.models import NEVER
from tmm_grader.gradebook import showing
from tmm_grader.gradebook.book import Row
from tmm_grader.gradebook.cells import SETTLED, TO_DO, ZERO, Cell, State
from tmm_grader.gradebook.models import Category, Column
from tmm_grader.gradebook.outline import Outline

_HUNDREDTH = Decimal("0.01")


@dataclass(frozen=True)
class Line:
    column: Column
    cell: Cell
    is_dropped: bool
    is_hidden: bool  # from students
    worth: Decimal | None  # in points of the term; None if it does not count
    earned: Decimal | None

    @property
    def labels(self) -> list[tuple[str, str]]:
        return showing.labels(self.cell, is_dropped=self.is_dropped)

    @property
    def is_five_point(self) -> bool:
        return showing.is_five_point(self.column)

    @property
    def shown_score(self) -> Decimal | None:
        return self.cell.score and showing.shown_score(self.column, self.cell.score)

    @property
    def is_to_do(self) -> bool:
        return self.cell.state in TO_DO


@dataclass(frozen=True)
class Block:
    """A category's lines, or those that are in none."""

    category: Category | None
    lines: list[Line]
    worth: Decimal
    earned: Decimal


@dataclass(frozen=True)
class Explanation:
    blocks: list[Block]

    @property
    def lines(self) -> list[Line]:
        return [line for block in self.blocks for line in block.lines]

    @property
    def earned(self) -> Decimal:
        return sum((block.earned for block in self.blocks), ZERO)

    @property
    def worth(self) -> Decimal:
        return sum((block.worth for block in self.blocks), ZERO)

    @property
    def settled_earned(self) -> Decimal:
        return sum((line.earned or ZERO for line in self._settled), ZERO)

    @property
    def settled_worth(self) -> Decimal:
        return sum((line.worth or ZERO for line in self._settled), ZERO)

    @property
    def unsettled_earned(self) -> Decimal:
        return self.earned - self.settled_earned

    @property
    def due_next(self) -> list[Line]:
        to_do = [line for line in self.lines if line.is_to_do]
        dated = [line for line in to_do if line.column.assessment_id or line.cell.dates.due_at]
        return sorted(dated, key=lambda line: line.cell.dates.due_at or NEVER)

    @property
    def _settled(self) -> list[Line]:
        return [line for line in self.lines if line.cell.state in SETTLED]


def explain(outline: Outline, row: Row) -> Explanation:
    total, weights = row.total, dict(row.total.weights)
    # A category in which nothing is set yet takes a place after those of the columns.
    first_spare = len(row.cells)
    for number, section in enumerate(outline.sections):
        if section.weight and not section.weights and not total.is_term_over:
            weights[first_spare + number] = section.weight
    worth = _in_hundredths(
        {place: total.of_100(weight) for place, weight in weights.items()}, Decimal(100)
    )
    exactly_earned = {
        place: total.of_100(weight * row.cells[place].share)
        for place, weight in total.weights.items()
        if row.cells[place].score or row.cells[place].state is State.MISSING
    }
    # Cut, not rounded: 73.496 must not read 73.50 beside a total of 73.
    shown_sum = (total.exact_points or ZERO).quantize(_HUNDREDTH, ROUND_DOWN)
    earned = _in_hundredths(exactly_earned, shown_sum, most=worth)

    blocks = []
    categories = [*outline.categories, None]
    for number, (category, section) in enumerate(zip(categories, outline.sections, strict=True)):
        lines = [
            Line(
                column=outline.columns[place],
                cell=row.cells[place],
                is_dropped=place in total.dropped,
                is_hidden=place in outline.hidden,
                worth=worth.get(place),
                earned=earned.get(place),
            )
            for place in section.weights
            if row.cells[place].state is not State.NOT_SET
        ]
        reserved = worth.get(first_spare + number, ZERO)
        if lines or reserved:
            block_worth = sum((line.worth or ZERO for line in lines), reserved)
            block_earned = sum((line.earned or ZERO for line in lines), ZERO)
            blocks.append(Block(category, lines, block_worth, block_earned))
    return Explanation(blocks)


def _in_hundredths(
    exact: Mapping[int, Decimal], whole: Decimal, most: Mapping[int, Decimal] | None = None
) -> dict[int, Decimal]:
    """Each to within a hundredth, so that they add up to `whole`: the largest remainders go up.

    Those that would then pass their `most` are the last to go up.
    """
    shown = {place: value.quantize(_HUNDREDTH, ROUND_DOWN) for place, value in exact.items()}
    short = int((whole - sum(shown.values(), ZERO)) / _HUNDREDTH)

    def claim(place: int) -> tuple[bool, Decimal]:
        remainder = exact[place] - shown[place]
        has_room = most is None or shown[place] < most[place]
        return bool(remainder) and has_room, remainder

    for place in sorted(exact, key=claim, reverse=True)[: max(short, 0)]:
        shown[place] += _HUNDREDTH
    return shown
