"""A solved problem, as it is stored: all that showing and marking it will ever need.

Issued tickets hold these classes as JSON. Defaults are left out of it, so they are part of the
format. A field may be added with a default; any other change needs a migration.
"""

import re
from decimal import Decimal
from typing import Literal

import msgspec
from msgspec import Struct

from problems.sheet.formula import Formula, Value
from problems.text import Language, Text, index_in, lettered_in

_SIZE = re.compile(r'width="([\d.]+)mm" height="([\d.]+)mm"')
_SUBSCRIPT = re.compile(r'(<tspan dy="[\d.]+" font-size="[\d.]+">)([^<]+)')
# Degrees. A direction is no less certain for being far from the x axis: 1% is always 1°.
_SIZE_OF_A_DIRECTION = 100


class Handle(Struct, frozen=True):
    """A place on a figure at which some choices can be made, as shares of its width and height.

    With no `keys`, the choice among the `options` is only the student's own working.
    """

    across: float
    down: float
    label: Text
    keys: tuple[str, ...] = ()
    options: tuple[str, ...] = ()


class Figure(Struct, frozen=True, omit_defaults=True):
    """An SVG without words, so that one drawing serves every language."""

    name: str
    svg: str
    caption: Text
    description: Text
    handles: tuple[Handle, ...] = ()

    @property
    def size(self) -> complex:
        """In millimetres."""
        found = _SIZE.search(self.svg)
        assert found
        return complex(float(found[1]), float(found[2]))

    def scaled(self, factor: float) -> "Figure":
        size = self.size * factor
        svg = _SIZE.sub(f'width="{size.real:.1f}mm" height="{size.imag:.1f}mm"', self.svg, 1)
        return msgspec.structs.replace(self, svg=svg)

    def svg_in(self, language: Language) -> str:
        """With the language's decimal mark, its indices and its names for the axes' units."""
        svg = _SUBSCRIPT.sub(lambda found: found[1] + index_in(found[2], language), self.svg)
        return re.sub(r"(?<=>)[^<]+", lambda words: lettered_in(words[0], language), svg)


class Mistake(Struct, frozen=True):
    """A typical error, known by the value that it leads to."""

    formula: Formula
    hint: Text


class Agreement(Struct, frozen=True):
    """An answer found a second way must be this near to the student's own first one."""

    key: str
    share: float
    floor: float = 0


class Condition(Struct, frozen=True):
    """A design choice must lie between two values, given in either order."""

    between: tuple[Formula, Formula]
    hint: Text


class FourBar(Struct, frozen=True):
    """Three lengths chosen together, and judged by running the mechanism. The frame is 1."""

    keys: tuple[str, str, str]  # of the crank, the coupler and the rocker
    swing: float  # degrees
    least_angle: float  # of transmission


class Freedom(Struct, frozen=True, omit_defaults=True):
    """What makes a design choice right. The step's own value is only one such choice."""

    conditions: tuple[Condition, ...] = ()
    series: tuple[float, ...] = ()
    whole: bool = False
    four_bar: FourBar | None = None


class Option(Struct, frozen=True, omit_defaults=True):
    key: str
    label: Text
    aliases: tuple[str, ...] = ()
    hint: Text | None = None  # why a student who takes this wrong option probably did so
    figure: Figure | None = None


class _Line(Struct, frozen=True, tag=str.lower, omit_defaults=True):
    pass


class Heading(_Line, frozen=True):
    text: Text
    stage: str = ""  # the key of the stage of course work that begins here


class Remark(_Line, frozen=True):
    """A sentence of the worked solution."""

    text: Text
    figure: str = ""  # the name of the solution's figure that it speaks of, or * for them all
    finds: str = ""  # the point of the latest plan that it finds


class Equation(_Line, frozen=True):
    """An equation of the worked solution that is solved by drawing, not by arithmetic."""

    latex: str
    spoken: Text


class _Step(_Line, frozen=True, kw_only=True):
    """A step without points is not asked: it is a given, or a line of the working."""

    key: str
    label: Text | None = None
    skill: Text | None = None  # the same on every ticket, where the label names its own points
    symbol: str = ""
    points: Decimal = Decimal(0)
    is_told: bool = False  # a remark of the solution says it, so it needs no line of its own
    final: bool = False  # belongs to the problem's answer, not only to the way there
    figure: Figure | None = None  # of this step alone, as a theory question may have

    @property
    def is_asked(self) -> bool:
        return bool(self.points)


class Number(_Step, frozen=True, kw_only=True):
    kind: Literal["given", "measured", "computed", "count", "standard", "chosen"]
    value: float
    unit: str = ""
    formula: Formula | None = None
    other_ways: tuple[Formula, ...] = ()  # as right as the formula, but not shown
    tolerance: float = 0  # absolute: a `share` of the value, or the `floor` if that is more
    share: float = 0
    floor: float = 0  # the part of the tolerance that a ruler's resolution demands
    drawn: bool = False
    signed: bool = False
    wraps: bool = False  # the angle of a direction, which whole turns do not change
    trivial: tuple[float, ...] = ()  # answers that no later step may follow through from
    mistakes: tuple[Mistake, ...] = ()
    also: tuple[tuple[float, float], ...] = ()  # other right values, each with its tolerance
    agreement: Agreement | None = None
    freedom: Freedom | None = None

    @property
    def is_exact(self) -> bool:
        return self.kind in ("count", "standard", "chosen")

    @property
    def is_magnitude(self) -> bool:
        return not self.signed and self.kind != "count"

    def size_of(self, value: float) -> float:
        """What the tolerance about this value is a share of."""
        return _SIZE_OF_A_DIRECTION if self.wraps else abs(value)

    def distance(self, one: float, other: float) -> float:
        gap = abs(one - other)
        return min(gap % 360, -gap % 360) if self.wraps else gap


class Choice(_Step, frozen=True, kw_only=True):
    value: str
    options: tuple[Option, ...]
    formula: Formula | None = None
    direction_of: str = ""  # the key of the magnitude, if this is its direction

    def option(self, key: str) -> Option:
        return next(option for option in self.options if option.key == key)

    @property
    def has_figure_options(self) -> bool:
        return any(option.figure for option in self.options)

    @property
    def all_figures(self) -> list[Figure]:
        """The question's, and then its options'."""
        return [one for one in (self.figure, *(option.figure for option in self.options)) if one]


class Prose(_Step, frozen=True, kw_only=True):
    key_points: tuple[Text, ...]
    model_figure: Figure | None = None  # a part of the model answer


class Curve(_Step, frozen=True, kw_only=True):
    """A table of some earlier steps, worked again with one given angle going through a turn."""

    columns: tuple[str, ...]  # their keys, the angle's first
    head: tuple[Text, ...]  # their symbols and units


class Direction(Struct, frozen=True):
    """A line of a link, or a guide, to which the board can lay a parallel or a perpendicular."""

    name: str
    angle: float  # degrees
    through: tuple[str, ...]  # points of the scheme


class Kit(Struct, frozen=True):
    """All that the drawing board is told. It is sent to the student, so it holds no answer."""

    pole: str
    scale_symbol: str
    scale_unit: str
    points: tuple[tuple[str, float, float], ...]  # of the scheme
    directions: tuple[Direction, ...]
    triangles: tuple[tuple[str, str, str], ...]
    names: tuple[tuple[str, Text | None], ...]  # for the plan's points, with any explanation


class Locus(Struct, frozen=True):
    """A line through an earlier point of the plan, on which a point must lie."""

    base: str
    angle: float
    reason: Text


class Target(Struct, frozen=True, omit_defaults=True):
    """A point of a plan, and how it follows from the earlier ones.

    It lies on its `loci`; or is laid off from one base; or makes a similar figure with two.
    """

    name: str
    symbol: str
    place: tuple[float, float]  # in the plan's own quantity
    loci: tuple[Locus, ...] = ()
    bases: tuple[str, ...] = ()
    size: str = ""  # the key of the step that finds how much is laid off
    ratio: tuple[float, float] = (0, 0)  # where it is, if the bases are at 0 and 1
    reason: Text | None = None


class Construction(_Step, frozen=True, kw_only=True):
    """A plan that is built on the board. It earns no points, and its faults are deductions."""

    kit: Kit
    targets: tuple[Target, ...]  # the crank pin's first

    @property
    def is_asked(self) -> bool:
        return True


Step = Number | Choice | Prose | Curve | Construction
Line = Heading | Remark | Equation | Step


class Table(Struct, frozen=True):
    caption: Text
    head: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]


class Sheet(Struct, frozen=True, omit_defaults=True):
    title: Text
    statement: Text
    lines: tuple[Line, ...]
    data: tuple[Text, ...] = ()
    figures: tuple[Figure, ...] = ()
    dimensions: Table | None = None  # on screen, in place of a ruler
    solution_figures: tuple[Figure, ...] = ()
    warning: Text | None = None  # of something unusual in these givens, for student and instructor

    @property
    def steps(self) -> list[Step]:
        """The steps that the student answers."""
        return [line for line in self.lines if isinstance(line, _Step) and line.is_asked]

    @property
    def quantities(self) -> list[Number | Choice]:
        """All that has a value, asked or not, each after those that it depends on."""
        return [line for line in self.lines if isinstance(line, Number | Choice)]

    @property
    def key(self) -> dict[str, Value]:
        return {quantity.key: quantity.value for quantity in self.quantities}

    @property
    def stages(self) -> dict[str, list[Line]]:
        """The lines of each stage. A sheet that names no stages is one, with an empty key."""
        stages: dict[str, list[Line]] = {}
        lines: list[Line] = []
        for line in self.lines:
            if isinstance(line, Heading) and line.stage:
                lines = stages[line.stage] = [] if stages else lines
            lines.append(line)
        return stages or {"": lines}

    def is_unreadable(self, direction: Choice) -> bool:
        """Whether this is the direction of something that may fairly be read as zero."""
        return any(
            isinstance(line, Number)
            and line.key == direction.direction_of
            and abs(line.value) <= line.tolerance
            for line in self.lines
        )

    @property
    def max_points(self) -> Decimal:
        return sum((step.points for step in self.steps), Decimal(0))

    def to_json(self) -> str:
        return msgspec.json.encode(self).decode()

    @classmethod
    def from_json(cls, stored: str) -> "Sheet":
        return msgspec.json.decode(stored, type=cls)
