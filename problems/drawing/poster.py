"""Figures set out on a drawing sheet, each at its own true scale, under its caption."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product, repeat

from problems.drawing import frames
from problems.drawing.scales import extent
from problems.drawing.scene import Drawing
from problems.drawing.shapes import Inscription, Lettering
from problems.text import Language, Refusal, Text, _, index_in, lettered_in

_GAP = 8.0
_LOW = complex(frames.BINDING, frames.MARGIN)
_TITLE_BLOCK = complex(frames.WIDTH, frames.HEIGHTS["1"])
_SCALE = re.compile(r"(.*), \$(\w)_(\w)\$(.*)", re.S)


def captioned(drawing: Drawing, caption: Text, language: Language) -> Drawing:
    """A caption may end in a scale, as in “Title, $μ_v$ = 0.1 m/(s·mm)”."""
    markup = caption.markup(language)
    found = _SCALE.fullmatch(markup)
    title = re.sub("[$_{}]", "", found[1] if found else markup)
    lines = [Lettering("", tail=title, size=6)]
    if found:
        lines.append(Lettering(found[2], found[3], found[4], size=5))
    top = complex((drawing.low + drawing.high).real / 2, drawing.high.imag - 2)
    words = [
        Inscription(line, top + 8j * (len(lines) - number) - 1j * line.baseline)
        for number, line in enumerate(lines)
    ]
    # Lettering allows for the widest font, which over a whole line is too much.
    ends = [one.centre + side * 0.8 * one.lettering.half_size for one in words for side in (1, -1)]
    low, high = extent([drawing.low, drawing.high, *ends, words[0].centre + 4j])
    labels = (
        one._replace(lettering=_spelled(one.lettering, language)) for one in drawing.inscriptions
    )
    return replace(drawing, inscriptions=(*labels, *words), low=low, high=high)


def _spelled(lettering: Lettering, language: Language) -> Lettering:
    text, tail = (lettered_in(part, language) for part in (lettering.text, lettering.tail))
    subscript = index_in(lettering.subscript, language)
    return replace(lettering, text=text, subscript=subscript, tail=tail)


def poster(
    groups: Sequence[Sequence[Drawing]], block: frames.TitleBlock, papers: Iterable[complex]
) -> Drawing:
    """On the first of `papers` that holds them.

    The drawings of a group stand side by side. That, and their order, give way only to fit.
    """
    blocks = [_side_by_side(group) for group in groups]
    orders = [blocks]
    orders += [[*blocks[:at], blocks[-1], *blocks[at:-1]] for at in range(len(blocks) - 2, 0, -1)]
    singles = [one for group in groups for one in group]
    orders += [singles, sorted(singles, key=lambda one: -one.size.imag)]
    for paper, order in product(papers, orders):
        room = paper - _LOW - complex(frames.MARGIN, frames.MARGIN)
        if found := list(_arrangements([one.size for one in order], room)):
            _gap, corners = max(found, key=lambda one: one[0])
            placed = [
                one.moved(_LOW + at - one.low) for one, at in zip(order, corners, strict=True)
            ]
            return _merged([frames.framed(paper, "1", block), *placed])
    raise Refusal(_("These figures do not fit on one A1 sheet."))


def _merged(drawings: Sequence[Drawing]) -> Drawing:
    return Drawing(
        tuple(shape for one in drawings for shape in one.shapes),
        tuple(words for one in drawings for words in one.inscriptions),
        *extent(corner for one in drawings for corner in (one.low, one.high)),
        legible=all(one.legible for one in drawings),
    )


def _side_by_side(drawings: Sequence[Drawing]) -> Drawing:
    placed, left = [], 0.0
    for one in drawings:
        placed.append(one.moved(left - complex(one.low.real, one.high.imag)))
        left += one.size.real + 2 * _GAP
    return _merged(placed)


def _arrangements(sizes: list[complex], room: complex) -> Iterator[tuple[float, list[complex]]]:
    """Each way to break them into rows or columns that fits: its least gap, and their corners."""
    breaks = (cut for count in range(4) for cut in combinations(range(1, len(sizes)), count))
    for cut in breaks:
        lines = [sizes[start:end] for start, end in pairwise((0, *cut, len(sizes)))]
        for in_rows in (True, False):
            for spared in (0j, 1j * _TITLE_BLOCK.imag):
                gap, places = _spread(lines, room - spared, in_rows)
                corners = [
                    complex(at.real, room.imag - at.imag - size.imag)
                    for at, size in zip(places, sizes, strict=True)
                ]
                if gap >= _GAP and not any(
                    map(_covers_the_title_block, corners, sizes, repeat(room))
                ):
                    yield gap, corners


def _spread(
    lines: list[list[complex]], room: complex, in_rows: bool
) -> tuple[float, list[complex]]:
    """With even gaps. Places are upper left corners, with y down."""

    def axes(point: complex) -> complex:
        return point if in_rows else complex(point.imag, point.real)

    length, breadth = axes(room).real, axes(room).imag
    depths = [max(axes(size).imag for size in line) for line in lines]
    between = (breadth - sum(depths)) / (len(lines) + 1)
    places, least, across = [], between, between
    for line, depth in zip(lines, depths, strict=True):
        along = gap = (length - sum(axes(size).real for size in line)) / (len(line) + 1)
        for size in map(axes, line):
            places.append(
                axes(complex(along, across + (0 if in_rows else (depth - size.imag) / 2)))
            )
            along += size.real + gap
        least, across = min(least, gap), across + depth + between
    return least, places


def _covers_the_title_block(corner: complex, size: complex, room: complex) -> bool:
    right = (corner + size).real + _GAP
    return right > (room - _TITLE_BLOCK).real and corner.imag < _TITLE_BLOCK.imag + _GAP
