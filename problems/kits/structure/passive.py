"""The modules of a planar chain that have a passive link. Each follows a crank."""

from random import Random

from problems.kits.structure.draft import Draft
from problems.kits.structure.modules import SIDES, pass_through
from problems.mechanics.linkage import FRAME
from problems.mechanics.vectors import unit


def _crank_arm(draft: Draft) -> tuple[str, str, complex]:
    """The pivot and the pin of the crank, and the vector between them."""
    pin, draft.free_end = draft.free_end, ""
    pivot = next(points[0] for points in draft.links.values() if pin in points)
    draft.pins = ()
    return pivot, pin, draft.points[pin] - draft.points[pivot]


def third_crank(draft: Draft, rng: Random) -> None:
    """A parallelogram with one more crank between the other two."""
    _pivot, pin, arm = _crank_arm(draft)
    step = rng.choice(SIDES) * rng.randint(19, 22)
    middle, end = (draft.point(draft.points[pin] + k * step) for k in (1, 2))
    draft.link(pin, middle, end)
    draft.line(pin, middle, end)
    outer = draft.bar(draft.pivot(draft.points[end] - arm, arm), end)
    draft.passive += (draft.bar(draft.pivot(draft.points[middle] - arm, arm), middle),)
    draft.tips += ((outer, end),)
    draft.pins += (end,)


def second_coupler(draft: Draft, rng: Random) -> None:
    """A parallelogram with one more coupler, between the middles of its cranks."""
    pivot, pin, arm = _crank_arm(draft)
    first = next(link for link, points in draft.links.items() if pin in points)
    step = rng.choice(SIDES) * rng.randint(26, 32)
    end = draft.point(draft.points[pin] + step)
    coupler = draft.bar(pin, end)
    far_pivot = draft.pivot(draft.points[end] - arm, arm)
    second = draft.bar(far_pivot, end)
    middles = []
    for link, ends in ((first, (pivot, pin)), (second, (far_pivot, end))):
        middles.append(draft.point(draft.points[ends[1]] - 0.45 * arm, link))
        pass_through(draft, ends, middles[-1])
    draft.passive += (draft.bar(*middles),)
    draft.bars += (coupler,)
    draft.tips += ((coupler, end), (second, end))
    draft.pins += (end,)


def ellipsograph(draft: Draft, rng: Random) -> None:
    """A ruler with its middle on the crank. Its ends slide along two lines through the pivot."""
    pivot, pin, arm = _crank_arm(draft)
    level = draft.point(draft.points[pivot] + 2 * arm.real)
    upright = draft.point(draft.points[pivot] + 2j * arm.imag)
    ruler = draft.link(pin, level, upright)
    draft.line(level, pin, upright)
    sliders = [draft.block(level, FRAME, 1), draft.block(upright, FRAME, 1j)]
    draft.passive += (rng.choice(sliders),)
    along = unit(draft.points[level] - draft.points[pin])
    draft.free_end = draft.point(
        draft.points[pin] + 15j * along * (1 if arm.real > 0 else -1), ruler
    )
    draft.line(level, draft.free_end)
    draft.line(upright, draft.free_end)
