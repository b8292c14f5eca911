"""What a velocity plan and an acceleration plan have in common, as lines of a sheet."""

from collections.abc import Sequence
from typing import Protocol

from problems.kits.planar.notation import Name, on_plan, written
from problems.kits.planar.plan import Similar, Spot
from problems.sheet.formula import Formula, Ref
from problems.sheet.units import MILLIMETRE, Unit
from problems.sheet.writer import Ask, Mistakes, SheetWriter
from problems.text import _, symbol


class Lengths(Protocol):
    """Where a family's lengths come from. Each writes its line when it is first needed."""

    def length(self, one: Spot, other: Spot) -> Ref:
        """The true distance between two points of a link."""

    def drawn_length(self, one: Spot, other: Spot) -> Ref | None:
        """The same in millimetres of the scheme, if the student measures it there."""

    def segment(self, one: Spot, other: Spot) -> Ref:
        """Millimetres on the plan."""


class PlanWriter:
    """`letter` is v or a. The sheet must have the plan's scale, under the key mu_v or mu_a."""

    def __init__(
        self, writer: SheetWriter, lengths: Lengths, letter: str, pole: str, unit: Unit
    ) -> None:
        self.writer, self.lengths = writer, lengths
        self.letter, self.pole, self.unit = letter, pole, unit
        self.scale = Ref(f"mu_{letter}")

    def image(self, *spots: Spot) -> str:
        return "".join(written(on_plan(spot, self.pole)) for spot in spots)

    def write_similar_segment(self, step: Similar) -> None:
        """How far from a known point the similarity theorem puts the new one."""
        first, second = step.known
        ratio = self.lengths.length(first, step.spot) / self.lengths.length(first, second)
        self.writer.computed(
            f"{self.letter} similar {step.spot.point} {step.spot.link}",
            f"({self.image(first, step.spot)})",
            MILLIMETRE,
            self.lengths.segment(first, second) * ratio,
        )

    def write_reading(
        self,
        key: str,
        name: Name,
        segment: Ref,
        ask: Ask | None,
        grows_with: Sequence[Ref],
        mistakes: Mistakes | None = None,
        other_ways: Sequence[Formula] = (),
    ) -> Ref:
        """The value that a segment stands for.

        Each answer that it `grows_with` fixes the size of this part of the plan, so a mistake in
        that answer is carried through.
        """
        formula = segment * self.scale
        value = self.writer.value(formula)
        scaled = [one * (value / size) for one in grows_with if (size := self.writer.value(one))]
        not_scaled = _(
            "This is the segment on the plan. Multiply it by the plan's scale %(scale)s.",
            scale=symbol(f"μ_{self.letter}"),
        )
        known_mistakes = {**(mistakes or {}), segment: not_scaled}
        return self.writer.computed(
            key,
            str(name),
            self.unit,
            formula,
            ask,
            mistakes=known_mistakes,
            other_ways=[*scaled, *other_ways],
        )

    def write_direction(
        self, of: Ref, name: Name, sense: Formula | str, weight: float, *, final: bool = True
    ) -> Ref:
        label = _("Direction of %(omega)s", omega=symbol(str(name)))
        is_velocity = self.letter == "v"
        skill = _("Direction of an angular velocity") if is_velocity else _("Direction of turning")
        return self.writer.direction(of, sense, Ask(label, weight, final, skill))
