"""The arithmetic, with no database."""

from decimal import Decimal
from fractions import Fraction
from itertools import combinations
from math import floor
from types import SimpleNamespace

from hypothesis import given
from hypothesis import strategies as st

from tmm_grader.gradebook.cells import Cell, Score, State
from tmm_grader.gradebook.explanation import explain
from tmm_grader.gradebook.totals import Section, total

MOST = 30  # points in each column: thirds of it do not end


def scored(points, possible=MOST, state=State.SCORED):
    return Cell(state, Score(Decimal(points), Decimal(possible)))


def category(weights, drop):
    return [Section(dict(enumerate(map(Decimal, weights))), Decimal(100), drop)]


points = st.integers(0, MOST)
weights = st.sampled_from([0, 1, 2, 3, 7, 10, 50, 100]).map(Decimal)
any_cell = st.one_of(
    points.map(scored),
    points.map(scored),
    st.integers(0, MOST - 1).map(lambda value: scored(value, state=State.OPEN)),
    st.sampled_from([State.MISSING, State.NOT_DUE, State.EXCUSED, State.NOT_SET]).map(Cell),
)


@st.composite
def terms(draw):
    """Two categories and some columns in none. The first cell has a score."""
    cells = [scored(draw(points)), *draw(st.lists(any_cell, min_size=2, max_size=9))]
    sections = [Section({}, draw(weights), draw(st.integers(0, 3))) for _ in range(2)]
    sections.append(Section({}))
    for place in range(len(cells)):
        sections[draw(st.sampled_from([0, 0, 0, 1, 2]))].weights[place] = draw(weights)
    return sections, cells


@given(terms(), st.data())
def test_when_a_score_rises_the_total_never_falls(term, data):
    sections, cells = term
    before = total(sections, cells, is_term_over=False)
    for place, cell in enumerate(cells):
        if not (cell.score or cell.state is State.MISSING):
            continue
        new = data.draw(st.integers(int(cell.score.points) if cell.score else 0, MOST))
        state = State.OPEN if cell.state is State.OPEN and new < MOST else State.SCORED
        risen = [*cells[:place], scored(new, state=state), *cells[place + 1 :]]
        after = total(sections, risen, is_term_over=False)
        assert (after.exact_points or 0) >= (before.exact_points or 0)
        assert (after.exact_so_far or 0) >= (before.exact_so_far or 0)


@given(st.lists(st.tuples(points, st.integers(1, 100)), min_size=1, max_size=7), st.integers(0, 4))
def test_the_drop_is_the_best_of_all_that_could_be_made(columns, drop):
    best = max(
        Fraction(100 * sum(got * weight for got, weight in kept), MOST * sum(w for _, w in kept))
        for kept in combinations(columns, max(1, len(columns) - drop))
    )
    cells = [scored(got) for got, _weight in columns]
    found = total(category([weight for _, weight in columns], drop), cells, is_term_over=True)
    assert abs(Fraction(found.exact_points) - best) < Fraction(1, 10**12)
    assert found.points == floor(best + Fraction(1, 2))


@given(terms())
def test_the_printed_lines_add_up_to_what_is_rounded(term):
    sections, cells = term
    found = total(sections, cells, is_term_over=False)
    outline = SimpleNamespace(sections=sections, categories=["a", "b"], columns=cells, hidden=())
    sums = explain(outline, SimpleNamespace(total=found, cells=cells))
    assert sums.worth == (100 if found.whole_weight else 0)
    assert floor(sums.earned + Decimal("0.5")) == (found.points or 0)
    for line in sums.lines:
        if line.earned is not None:
            assert abs(line.earned - line.worth * line.cell.share) < Decimal("0.02")


def test_the_lowest_per_cent_is_not_always_the_one_to_drop():
    cells = [scored(80, 100), scored(20, 100), scored(1, 20)]
    found = total(category([100, 100, 20], 1), cells, is_term_over=True)
    assert (found.dropped, found.points) == ({1}, 68)


def test_only_settled_work_is_dropped_and_one_score_always_stays():
    found = total(category([1, 1], 1), [scored(15), Cell(State.NOT_DUE)], is_term_over=False)
    assert (found.dropped, found.points, found.so_far) == (set(), 25, 50)


def test_thirds_that_make_a_half_round_up():
    cells = [scored(1, 3), scored(1, 3), scored(1, 3), scored(0, 3)]
    section = Section(dict(enumerate(map(Decimal, ["0.5", "0.5", "0.5", "98.5"]))))
    assert total([section], cells, is_term_over=True).points == 1
