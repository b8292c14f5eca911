"""A moment that is given as a broken line: its corners, its areas as formulas, and its chart."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Annotated

from msgspec import Meta

from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Scene
from problems.drawing.shapes import THIN, Lettering
from problems.mechanics.broken_line import BrokenLine, Piece
from problems.sheet.answers import with_unit
from problems.sheet.formula import Constant, Formula, total
from problems.sheet.units import Unit
from problems.text import Refusal, Text, _, join, symbol

_Coordinate = Annotated[float, Meta(ge=-1e8, le=1e8)]
Corners = Annotated[tuple[tuple[_Coordinate, _Coordinate], ...], Meta(min_length=2, max_length=150)]
_SHORTEST_PIECE = 1e-6


def read_corners(corners: Corners) -> BrokenLine:
    widths = [end - start for (start, _first), (end, _last) in pairwise(corners)]
    if not any(widths) or any(width and width < _SHORTEST_PIECE for width in widths):
        raise Refusal(_("The corners of a diagram must be listed in order of rising angle."))
    return BrokenLine.through(corners)


def corners_text(name: str, corners: Corners, across: Unit, up: Unit) -> Text:
    """For the data of a problem, since a figure may be too small to read."""
    points = (
        join(
            ["(", with_unit(x, across.key, 6), ";\N{NO-BREAK SPACE}", with_unit(y, "", 6), ")"], ""
        )
        for x, y in corners
    )
    return _(
        "corners of %(name)s, in %(unit)s: %(points)s",
        name=symbol(name),
        unit=up.label,
        points=join(points),
    )


@dataclass(frozen=True)
class Areas:
    """Writes the area between a diagram and a level, as a sum of plain figures."""

    diagram: BrokenLine
    constant: Callable[[float], Constant]  # writes an angle that is read from the diagram
    level: float = 0
    named_level: Formula | None = None  # None for the axis
    named_angles: Mapping[float, Formula] = field(default_factory=dict)
    counts_above: bool = True  # whether it is the area above the level that is positive

    @property
    def reversed(self) -> "Areas":
        """With the opposite sign."""
        return replace(self, counts_above=not self.counts_above)

    def angle(self, value: float) -> Formula:
        return self.named_angles.get(value) or self.constant(value)

    def of(self, pieces: Sequence[Piece]) -> Formula:
        terms = self._terms(pieces)
        if not terms:
            return Constant(0)
        if not any(is_added for is_added, _term in terms):
            return -total(term for _is_added, term in terms)
        (is_added, first), *rest = terms
        area = first if is_added else -first
        for is_added, term in rest:
            area = area + term if is_added else area - term
        return area

    def crossing(self, piece: Piece) -> Formula:
        """Where a piece passes through the level, by similar triangles."""
        to_level = self._height(piece.first, is_above=piece.first > self.level)
        width = self.constant(piece.end - piece.start)
        distance = width * (to_level / Constant(abs(piece.last - piece.first)))
        return self.constant(piece.start) + distance if piece.start else distance

    def _terms(self, pieces: Sequence[Piece]) -> list[tuple[bool, Formula]]:
        """The area of each figure, and whether it is added."""
        terms: list[tuple[bool, Formula]] = []
        for figure in self._figures(pieces):
            values = [value for piece in figure for value in (piece.first, piece.last)]
            values = [value for value in dict.fromkeys(values) if self._is_off_level(value)]
            is_above = max(values) > self.level
            height = total(self._height(value, is_above) for value in values)
            base = self._width(figure[0].start, figure[-1].end)
            tops = [self._width(one.start, one.end) for one in figure if one.first == one.last]
            if not tops:  # a triangle, or a trapezoid between two upright sides
                area = height * base / 2
            elif len(figure) == 1:
                area = height * base
            else:
                area = height * (base + total(tops)) / 2
            terms.append((is_above == self.counts_above, area))
        return terms

    def _figures(self, pieces: Sequence[Piece]) -> list[list[Piece]]:
        """Pieces that rise from the level to one height and fall from it again stay together."""
        figures: list[list[Piece]] = []
        shared_height = None
        for piece in pieces:
            heights = {value for value in (piece.first, piece.last) if self._is_off_level(value)}
            if heights == {shared_height} and piece.first == shared_height:
                figures[-1].append(piece)
            elif heights:
                figures.append([piece])
            shared_height = piece.last if heights == {piece.last} else None
        return figures

    def _is_off_level(self, value: float) -> bool:
        return self.diagram.side_of(self.level, value) != 0

    def _height(self, value: float, is_above: bool) -> Formula:
        if self.named_level is None:
            return Constant(value if is_above else -value)
        if is_above:
            return value - self.named_level if value else -self.named_level
        return self.named_level - value if value else self.named_level

    def _width(self, start: float, end: float) -> Formula:
        if start not in self.named_angles and end not in self.named_angles:
            return self.constant(end - start)
        return self.angle(end) - self.angle(start) if start else self.angle(end)


def corner_chart(
    corners: Corners,
    across: Axis,
    name: Lettering,
    unit: str,
    size: complex,
    scene: Scene | None = None,
    origin: complex = 0j,
) -> Chart:
    """The broken line, with its corners numbered on the axes."""
    angles, values = zip(*corners, strict=True)
    marks = [*values, 0]
    if min(marks) < 0:  # the line of zero must then be drawn, whatever else has no room
        marks.insert(0, 0)
    up = Axis.covering(name, unit, marks).marking(marks)
    if max(marks) - min(marks) > _SHORTEST_PIECE:
        up = replace(up, low=min(marks), high=max(marks))
    across = across.marking([angles[0], angles[-1], *angles])
    chart = Chart(across, up, size, grid=False, scene=scene, origin=origin)
    for angle, value in corners:
        chart.project(angle, value)
    chart.curve(angles, values)
    return chart


def hatch_loops(chart: Chart, diagram: BrokenLine, level: float, level_name: Lettering) -> None:
    """The level, and the areas between it and the diagram, hatched one way above and one under."""
    for loop in diagram.loops(level):
        outline = [(loop.start, level)]
        for piece in loop.pieces:
            outline += [(piece.start, piece.first), (piece.end, piece.last)]
        outline.append((loop.end, level))
        angles, values = zip(*outline, strict=True)
        chart.hatch(angles, values, angle=45 if loop.mean > level else 135)
    chart.curve([diagram.start, diagram.end], [level, level], weight=2 * THIN)
    chart.scene.label(level_name, complex(chart.place(diagram.end, level)))
