"""Writing a sheet line by line, in the order in which a teacher would solve the problem."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from problems.sheet.answers import with_unit
from problems.sheet.formula import (
    Formula,
    Ref,
    RoundedUp,
    Value,
    as_formula,
    evaluate,
    inputs,
    worked_out,
)
from problems.sheet.freedom import unmet_condition
from problems.sheet.model import (
    Agreement,
    Choice,
    Construction,
    Curve,
    Equation,
    Figure,
    Freedom,
    Heading,
    Line,
    Mistake,
    Number,
    Option,
    Prose,
    Remark,
    Step,
)
from problems.sheet.tolerances import DEFAULT_TOLERANCES
from problems.sheet.units import NUMBER, UNITS, Unit, has_label
from problems.text import Refusal, Text, _, equals, join
from problems.text import symbol as as_symbol

_ROUNDING_NOISE = 1e-9  # of a unit's zero tolerance: anything less is a zero computed in floats
_TENTH, _HUNDREDTH = Decimal("0.1"), Decimal("0.01")
_FEWEST_FOR_TENTHS = Decimal(5)  # points. Under that, tenths are too coarse for the weights.

Mistakes = Mapping[Formula, Text]
SENSES = (
    Option("cw", _("clockwise"), ("↻", "по часовой", "за годинниковою")),
    Option(
        "ccw",
        _("counter-clockwise"),
        ("↺", "anticlockwise", "против часовой", "проти годинникової"),
    ),
)
YES_OR_NO = (Option("yes", _("yes"), ("true",)), Option("no", _("no"), ("false",)))


@dataclass(frozen=True)
class Ask:
    """Makes a line a step for the student. Weights are shares of the problem's points."""

    label: Text
    weight: float
    final: bool = False
    skill: Text | None = None
    is_told: bool = False
    figure: Figure | None = None


@dataclass
class SheetWriter:
    _lines: list[Line] = field(default_factory=list)
    _values: dict[str, Value] = field(default_factory=dict)
    _numbers: dict[str, Number] = field(default_factory=dict)
    _weights: dict[str, float] = field(default_factory=dict)

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def value(self, formula: Formula) -> float:
        value = worked_out(formula, self._values)
        return math.nan if value is None else float(value)

    def heading(self, text: Text, stage: str = "") -> None:
        self._lines.append(Heading(text, stage))

    def remark(self, text: Text, figure: str = "", finds: str = "") -> None:
        self._lines.append(Remark(text, figure, finds))

    def construction(self, step: Construction) -> None:
        self._lines.append(step)

    def equation(self, latex: str, spoken: Text) -> None:
        self._lines.append(Equation(latex, spoken))

    def given(self, key: str, symbol: str, unit: Unit, value: float) -> Ref:
        return self._add(Number(key=key, symbol=symbol, kind="given", unit=unit.key, value=value))

    def measured(
        self, key: str, symbol: str, unit: Unit, value: float, *, resolution: float = 0
    ) -> Ref:
        """A reading from a drawing.

        Whatever is computed from it gets the tolerance of drawn values, and never less than the
        change that `resolution` makes to it.
        """
        return self._add(
            Number(
                key=key,
                symbol=symbol,
                kind="measured",
                unit=unit.key,
                value=_without_noise(value, unit),
                floor=resolution,
                drawn=True,
            )
        )

    def computed(
        self,
        key: str,
        symbol: str,
        unit: Unit,
        formula: Formula,
        ask: Ask | None = None,
        *,
        mistakes: Mistakes | None = None,
        other_ways: Sequence[Formula] = (),
        trivial: tuple[float, ...] = (0,),
        signed: bool = False,
        wraps: bool = False,
        least_tolerance: float = 0,
        agreement: Agreement | None = None,
        also: Sequence[tuple[float, float]] = (),
        label: Text | None = None,  # for a line that is not asked
    ) -> Ref:
        """A step worked from earlier ones.

        `least_tolerance` is for a small difference of large values, which rounding them would move.
        """
        value = _without_noise(self.value(formula), unit)
        sources = [self._numbers[name] for name in inputs(formula) if name in self._numbers]
        drawn = any(source.drawn for source in sources)
        floor = max((self._effect(source, formula, wraps) for source in sources), default=0)
        step = Number(
            key=key,
            symbol=symbol,
            label=label,
            kind="computed",
            unit=unit.key,
            value=value,
            formula=formula,
            other_ways=tuple(other_ways),
            floor=max(floor, least_tolerance),
            drawn=drawn,
            signed=signed or wraps,
            wraps=wraps,
            trivial=trivial,
            agreement=agreement,
            also=tuple(also),
        )
        step = DEFAULT_TOLERANCES.set_on(step)
        return self._add(replace(step, mistakes=self._telling(mistakes, step)), ask)

    def standard(
        self, key: str, symbol: str, unit: Unit, least: Formula, series: Sequence[float], ask: Ask
    ) -> Ref:
        """The next value of a standard series."""
        formula = RoundedUp(least, tuple(map(float, series)))
        value = self.value(formula)
        if self.value(least) > value * (1 + 1e-9):
            raise Refusal(_("%(key)s is beyond the end of its standard series.", key=key))
        step = Number(
            key=key, symbol=symbol, kind="standard", unit=unit.key, value=value, formula=formula
        )
        return self._add(step, ask)

    def chosen(
        self,
        key: str,
        symbol: str,
        unit: Unit,
        usual: Formula,
        freedom: Freedom,
        ask: Ask,
        slack: float = 0,
    ) -> Ref:
        """A design choice, for which the worked solution takes the `usual` value."""
        step = Number(
            key=key,
            symbol=symbol,
            kind="chosen",
            unit=unit.key,
            value=self.value(usual),
            formula=usual,
            tolerance=slack,
            freedom=freedom,
        )
        if unmet := unmet_condition(step, step.value, self._values):
            raise Refusal(
                _("These givens leave no choice of %(key)s. %(cause)s", key=key, cause=unmet)
            )
        return self._add(step, ask)

    def curve(self, key: str, columns: Sequence[Ref], ask: Ask) -> None:
        steps = [self._numbers[column.key] for column in columns]
        head = tuple(
            join([as_symbol(step.symbol), *[UNITS[step.unit].label] * has_label(step.unit)])
            for step in steps
        )
        self._weights[key] = ask.weight
        self._lines.append(
            Curve(key=key, label=ask.label, columns=tuple(step.key for step in steps), head=head)
        )

    def count(
        self,
        key: str,
        symbol: str,
        number: Formula | int,
        ask: Ask | None = None,
        *,
        mistakes: Mistakes | None = None,
        other_ways: Sequence[Formula] = (),
        trivial: tuple[float, ...] = (),
        signed: bool = False,
    ) -> Ref:
        value = self.value(as_formula(number))
        step = Number(
            key=key,
            symbol=symbol,
            kind="count",
            unit=NUMBER.key,
            value=value,
            formula=None if isinstance(number, int) else number,
            other_ways=tuple(other_ways),
            signed=signed,
            trivial=trivial,
        )
        return self._add(replace(step, mistakes=self._telling(mistakes, step)), ask)

    def choice(
        self,
        key: str,
        options: Sequence[Option],
        right: Formula | str,
        ask: Ask,
        *,
        hints: Mapping[str, Text] | None = None,
        direction_of: Ref | None = None,
    ) -> Ref:
        value = right if isinstance(right, str) else str(evaluate(right, self._values))
        hinted = {name: hint for name, hint in (hints or {}).items() if name != value}
        step = Choice(
            key=key,
            value=value,
            options=tuple(replace(option, hint=hinted.get(option.key)) for option in options),
            formula=None if isinstance(right, str) else right,
            direction_of=direction_of.key if direction_of else "",
        )
        return self._add(step, ask)

    def direction(
        self, of: Ref, right: Formula | str, ask: Ask, options: Sequence[Option] = SENSES
    ) -> Ref:
        return self.choice(f"{of.key}_sense", options, right, ask, direction_of=of)

    def prose(
        self, key: str, key_points: Sequence[Text], ask: Ask, model_figure: Figure | None = None
    ) -> None:
        self._weights[key] = ask.weight
        self._lines.append(
            Prose(
                key=key,
                label=ask.label,
                skill=ask.skill,
                figure=ask.figure,
                key_points=tuple(key_points),
                model_figure=model_figure,
            )
        )

    def finish(self, total: Decimal) -> tuple[Line, ...]:
        """The lines, with `total` points shared among the steps that are asked."""
        points = _apportion(total, self._weights)
        return tuple(
            replace(line, points=points[line.key])
            if isinstance(line, Step) and line.key in points
            else line
            for line in self._lines
        )

    def _add(self, step: Number | Choice, ask: Ask | None = None) -> Ref:
        if step.key in self._values:
            raise Refusal(_("Two quantities would both be called %(key)s.", key=step.key))
        if isinstance(step, Number):
            if not math.isfinite(step.value):
                raise Refusal(_("%(key)s cannot be computed from these givens.", key=step.key))
            self._numbers[step.key] = step
        if ask:
            step = replace(
                step,
                label=ask.label,
                final=ask.final,
                skill=ask.skill,
                is_told=ask.is_told,
                figure=ask.figure,
            )
            self._weights[step.key] = ask.weight
        self._values[step.key] = step.value
        self._lines.append(step)
        return Ref(step.key)

    def _effect(self, source: Number, formula: Formula, wraps: bool) -> float:
        """How far the result moves when one input is off by its floor."""
        if not source.floor:
            return 0
        nudged = self._values | {source.key: source.value + source.floor}
        change = abs(float(evaluate(formula, nudged)) - self.value(formula))
        return min(change % 360, -change % 360) if wraps else change

    def _telling(self, mistakes: Mistakes | None, step: Number) -> tuple[Mistake, ...]:
        """The mistakes that change the result; one that does not cannot be recognised."""
        results = (
            (self.value(formula), formula, hint) for formula, hint in (mistakes or {}).items()
        )
        return tuple(
            Mistake(formula, hint)
            for result, formula, hint in results
            if step.distance(abs(result) if step.is_magnitude else result, step.value)
            > step.tolerance
        )


@dataclass
class DataWriter(SheetWriter):
    """For a problem that is all arithmetic. It keeps the list of data that the statement shows."""

    data: list[Text] = field(default_factory=list)

    def datum(self, key: str, name: str, unit: Unit, value: float) -> Ref:
        self.data.append(equals(name, with_unit(float(value), unit.key, digits=6)))
        return self.given(key, name, unit, value)

    def find(
        self,
        key: str,
        name: str,
        unit: Unit,
        formula: Formula,
        label: Text,
        weight: float = 1,
        **more: Any,
    ) -> Ref:
        """A step that is asked. One of more than the usual weight belongs to the answer."""
        return self.computed(key, name, unit, formula, Ask(label, weight, final=weight > 1), **more)


def _without_noise(value: float, unit: Unit) -> float:
    return 0.0 if abs(value) < unit.zero * _ROUNDING_NOISE else value


def _apportion(total: Decimal, weights: Mapping[str, float]) -> dict[str, Decimal]:
    """Tenths or hundredths by weight. The heaviest steps absorb what rounding leaves over."""
    has_enough_tenths = total >= max(_FEWEST_FOR_TENTHS, _TENTH * len(weights))
    unit = _TENTH if has_enough_tenths and not total % _TENTH else _HUNDREDTH
    units = int(total / unit)
    if units < len(weights):
        raise Refusal(_("The problem has more steps than its points can be shared among."))
    whole = sum(weights.values())
    shares = {key: max(1, round(units * weight / whole)) for key, weight in weights.items()}
    while left := units - sum(shares.values()):
        for key in sorted(shares, key=lambda key: -weights[key])[: None if left < 0 else left]:
            if left > 0 or (left < 0 and shares[key] > 1):
                change = 1 if left > 0 else -1
                shares[key] += change
                left -= change
    return {key: share * unit for key, share in shares.items()}
