"""A ticket: the problems that an exam's blueprint asks for, different for every student."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator
from decimal import Decimal
from functools import partial
from typing import Literal

from msgspec import Struct

from problems.families import FAMILIES, family_named
from problems.families.family import InTurn, Problem, Settings, fingerprint
from problems.sheet.model import Sheet
from problems.theory import sheets
from problems.theory.bank import Bank, built_in, exam_guide

THEORY = "theory"

Spread = Callable[[Callable[[int], list[Problem]], range], Iterable[list[Problem]]]


class TheorySlot(Struct, frozen=True):
    points: Decimal = Decimal(10)
    kind: Literal["written", "concepts", "test"] = "written"
    sections: tuple[str, ...] = ()  # none means all those of the exam guide


class ProblemSlot(Struct, frozen=True):
    family: str
    points: Decimal
    settings: Settings = Settings()


class Blueprint(Struct, frozen=True):
    """By default, the ticket of the exam guide."""

    theory: TheorySlot | None = TheorySlot()
    problems: tuple[ProblemSlot, ...] = tuple(
        ProblemSlot(name, FAMILIES[name].points)
        for name in ("velocity-plan", "gear-train", "manipulator")
    )


class Dealer:
    """Deals one exam's tickets. The same seed deals the same tickets in the same order."""

    def __init__(self, blueprint: Blueprint, seed: int, bank: Bank | None = None) -> None:
        self._blueprint, self._seed = blueprint, seed
        self._bank = built_in() if bank is None else bank
        self._taken: dict[str, set[str]] = defaultdict(set)

    def remember(self, issued: Iterable[tuple[str, Sheet]]) -> None:
        """Take up from problems, each with its family's name, that were dealt earlier."""
        for family, sheet in issued:
            self._taken[family].add(fingerprint(sheet))

    def deal(self, number: int) -> list[Problem]:
        return self._checked(number, first_choices(self._blueprint, self._seed, number))

    def deal_many(self, numbers: range, spread: Spread = map) -> Iterator[list[Problem]]:
        """The same tickets as from `deal`. With a pool's `imap` for `spread`, on several cores."""
        drafts = spread(partial(first_choices, self._blueprint, self._seed), numbers)
        return map(self._checked, numbers, drafts)

    def _checked(self, number: int, drafts: list[Problem]) -> list[Problem]:
        problems = [self._theory(self._blueprint.theory, number)] if self._blueprint.theory else []
        for slot, problem in zip(self._blueprint.problems, drafts, strict=True):
            taken = self._taken[slot.family]
            if fingerprint(problem.sheet) in taken:
                problem = _generate(slot, self._seed, number, taken)
            taken.add(fingerprint(problem.sheet))
            problems.append(problem)
        return problems

    def _theory(self, slot: TheorySlot, number: int) -> Problem:
        wanted = slot.sections or [part.key for part in exam_guide()]
        bank = tuple(part for part in self._bank if part.key in wanted or slot.kind == "test")
        deal = {
            "written": sheets.written,
            "concepts": sheets.concepts,
            "test": sheets.written_test,
        }[slot.kind]
        keys, sheet = deal(bank, [self._seed], number, slot.points)
        return Problem(THEORY, 1, {"questions": keys}, sheet)


def first_choices(blueprint: Blueprint, seed: int, number: int) -> list[Problem]:
    """A ticket's problems, if no earlier ticket has any of them."""
    return [_generate(slot, seed, number) for slot in blueprint.problems]


def _generate(slot: ProblemSlot, seed: int, number: int, taken: Container[str] = ()) -> Problem:
    own_seed = (seed, number, zlib.crc32(slot.family.encode()))
    settings = InTurn.of(slot.settings, seed, number - 1)
    return family_named(slot.family).generate(own_seed, settings, slot.points, taken)
