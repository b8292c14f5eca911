"""What the ten design topics share: two stages, a law of motion, and its table and graphs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import count
from typing import Annotated, Generic, TypeVar

import numpy as np
from msgspec import Meta, Struct
from msgspec.structs import replace

from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import Lettering
from problems.families.family import TABLE, Family, Panel, Plate, Settings, Stage, Variant, Variants
from problems.families.syllabus import SyllabusTopic
from problems.mechanics.vectors import Real
from problems.sheet.curves import WHOLE_TURN, traced
from problems.sheet.formula import Formula, Ref
from problems.sheet.model import Line, Number, Sheet
from problems.sheet.tables import WIDEST_GAP
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.units import DEGREE, UNITS, Unit
from problems.sheet.worked import numbers_of
from problems.sheet.writer import Ask, DataWriter
from problems.text import Text, _, join, symbol

PARAMETERS = Stage("parameters", _("Dimensions and parameters"))
LAWS = Stage("laws", _("Laws of motion"))
POINTS = Decimal(30)

Positive = Annotated[float, Meta(ge=1e-4, le=1e5)]
Teeth = Annotated[int, Meta(ge=6, le=1000)]
Angle = Annotated[float, Meta(ge=0, le=360)]

_NEAR_ZERO = 0.004  # of a law's greatest value: the least tolerance of a value on it


class TopicGiven(Struct, frozen=True, kw_only=True):
    table: bool = True  # whether a table of values is asked


G = TypeVar("G", bound=TopicGiven)


class TopicWriter(DataWriter):
    """A law is written once, at a given angle. Its table and graphs work those lines again."""

    def __init__(self) -> None:
        super().__init__()
        self.columns: list[Ref] = []
        self.heading(PARAMETERS.title, PARAMETERS.key)

    def signed(self, key: str, name: str, unit: Unit, formula: Formula) -> Ref:
        """A line of the working."""
        return self.computed(key, name, unit, formula, signed=True)

    def angle(self, key: str, name: str, value: float) -> Ref:
        """Begins the laws of motion, which are functions of this angle."""
        self.heading(LAWS.title, LAWS.key)
        self.columns.append(self.datum(key, name, DEGREE, value))
        self.remark(
            _(
                "These formulas hold over the whole turn. Here they are worked at %(angle)s.",
                angle=self.data[-1],
            )
        )
        return Ref(key)

    def law(self, key: str, name: str, unit: Unit, formula: Formula, label: Text) -> Ref:
        """Asked at the given angle, with its sign, and a column of the table."""
        self.columns.append(self.find(key, name, unit, formula, label, signed=True, trivial=()))
        return Ref(key)


@dataclass(frozen=True)
class Solved:
    sheet: Sheet
    columns: list[str]

    def __getitem__(self, key: str) -> float:
        return float(self.sheet.key[key])

    def over(self, angles: Real = WHOLE_TURN, **changes: float) -> dict[str, Real]:
        return traced(self.sheet, self.columns[0], angles, self.sheet.key | changes)

    def graphs(self, *keys: str) -> Iterator[Plate]:
        curves = self.over()
        for key in keys:
            chart = self.chart(key, curves[key])
            chart.curve(WHOLE_TURN, curves[key])
            yield self.graph(key, chart)

    def chart(self, key: str, values: Real) -> Chart:
        numbers = numbers_of(self.sheet)
        across = Axis.turn(Lettering.read(numbers[self.columns[0]].symbol))
        law = numbers[key]
        return Chart(across, Axis.covering(Lettering.read(law.symbol), law.unit, values))

    def graph(self, key: str, chart: Chart) -> Plate:
        step = numbers_of(self.sheet)[key]
        caption = join([step.label or step.symbol, *[UNITS[step.unit].label] * bool(step.unit)])
        description = _("A graph of %(name)s over one turn.", name=symbol(step.symbol))
        return Plate(f"graph-{key}", chart.scene.finish(), caption, description, solution=True)


@dataclass(frozen=True)
class Topic(Generic[G]):
    name: str
    title: Text
    given_type: type[G]
    printed: Sequence[G]
    sample: Callable[[np.random.Generator], G]
    write: Callable[[TopicWriter, G], Text]  # returns the statement
    scheme: Callable[[G], tuple[Drawing, Text]]  # never to scale; with its description
    plots: Callable[[G, Solved], Iterable[Plate]]
    film: Callable[[G, Solved], Iterator[Panel]] | None = None
    summary: Text | None = None
    topic: SyllabusTopic | None = None

    def solved(self, given: G, points: Decimal = POINTS) -> Solved:
        writer = TopicWriter()
        statement = self.write(writer, given)
        angle, *laws = columns = [column.key for column in writer.columns]
        writer.remark(_("Over the whole turn, these formulas give the following."), figure="*")
        if given.table:
            label = _(
                "Table of values from 0 to 360°, in steps of at most %(step)s°, "
                "to five significant digits or more",
                step=WIDEST_GAP,
            )
            writer.curve("table", writer.columns, Ask(label, 2 * len(laws)))
        sheet = Sheet(self.title, statement, writer.finish(points), tuple(writer.data))
        curves, numbers = traced(sheet, angle, WHOLE_TURN), numbers_of(sheet)
        names = join(symbol(numbers[key].symbol) for key in laws)
        wanted = _(
            "Find %(names)s, with their signs, at the given %(angle)s.",
            names=names,
            angle=symbol(numbers[angle].symbol),
        )

        def fair(line: Line) -> Line:
            if not (isinstance(line, Number) and line.key in laws):
                return line
            floor = _NEAR_ZERO * float(abs(curves[line.key]).max())
            return DEFAULT_TOLERANCES.set_on(replace(line, floor=floor))

        return Solved(
            replace(
                sheet, statement=join([statement, wanted], " "), lines=tuple(map(fair, sheet.lines))
            ),
            columns,
        )

    def draw(self, given: G) -> Iterator[Plate]:
        solved = self.solved(given)
        drawing, description = self.scheme(given)
        yield Plate("scheme", drawing, _("Scheme, not to scale"), description)
        yield from self.plots(given, solved)

    def samples(self, rng: np.random.Generator, settings: Settings) -> Iterator[G]:
        return (replace(self.sample(rng), table=TABLE in settings.extras) for _try in count())

    def animate(self, given: G) -> Iterator[Panel]:
        return self.film(given, self.solved(given)) if self.film else iter(())

    @property
    def family(self) -> Family[G]:
        listed = [Variant(str(number), given) for number, given in enumerate(self.printed, 1)]
        return Family(
            self.name,
            2,
            self.title,
            POINTS,
            self.given_type,
            self.samples,
            lambda given, points: self.solved(given, points).sheet,
            self.draw,
            extras=((TABLE, _("A table of values over the whole turn, computed by a program")),),
            has_levels=False,
            stages=(PARAMETERS, LAWS),
            variants=Variants(lambda: listed),
            animate=self.animate if self.film else None,
            summary=self.summary,
            topic=self.topic,
        )
