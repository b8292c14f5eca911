"""Positions of a linkage in which its scheme would be misread."""

from collections.abc import Iterator
from itertools import combinations, product

from problems.drawing.symbols import BLOCK
from problems.kits.planar.notation import IN_LINE
from problems.mechanics.linkage import FRAME, Linkage
from problems.mechanics.vectors import distance_to_bar

_CLEAR_MM = 2.5


def covered_point(linkage: Linkage) -> str | None:
    """One that lies under a block, or under a link that would seem to be hinged there."""
    return next(_under_links(linkage), None) or next(_under_blocks(linkage), None)


def _blocks(linkage: Linkage) -> Iterator[tuple[str, str]]:
    """The pin of each link that is drawn as a block, and the link that it slides on."""
    for slide in linkage.slides:
        for link in (slide.block, slide.guide):
            pin, *others = linkage.links[link] or ("",)
            if link != FRAME and not others and len(linkage.links_at(pin)) > 1:
                yield pin, slide.other(link)


def _under_links(linkage: Linkage) -> Iterator[str]:
    for link in (one for one in linkage.links if one != FRAME):
        # A block's pin does belong on its guide, which reaches at least that far.
        pins = [pin for pin, guide in _blocks(linkage) if guide == link]
        own = [linkage.points[point] for point in (*linkage.links[link], *pins)]
        bars = [ends for ends in combinations(own, 2) if abs(ends[0] - ends[1]) > IN_LINE]
        for point, place in linkage.points.items():
            is_foreign = all(abs(place - one) > IN_LINE for one in own)
            if is_foreign and any(distance_to_bar(place, *ends) < _CLEAR_MM for ends in bars):
                yield point


def _under_blocks(linkage: Linkage) -> Iterator[str]:
    pins = [pin for pin, _guide in _blocks(linkage)]
    for pin, (point, place) in product(pins, linkage.points.items()):
        reach = BLOCK.real * (2 if point in pins else 1) + 1
        if IN_LINE < abs(place - linkage.points[pin]) < reach:
            yield point
