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
from problems.text import Refusal, _
from problems.theory import sheets
from problems.theory.bank import Bank, built_in, exam_guide, only_topics

THEORY = "theory"
_MOST_HANDS = 50  # of theory questions, in search of one that repeats none

Spread = Callable[[Callable[[int], list[Problem]], range], Iterable[list[Problem]]]


class TheorySlot(Struct, frozen=True):
    points: Decimal = Decimal(10)
    kind: Literal["written", "concepts", "test"] = "written"
    sections: tuple[str, ...] = ()  # none means all those of the exam guide
    topics: tuple[str, ...] = ()  # none means all those of the sections

    @property
    def family(self) -> str:
        return THEORY


class ProblemSlot(Struct, frozen=True):
    family: str
    points: Decimal
    settings: Settings = Settings()


Slot = TheorySlot | ProblemSlot


class Blueprint(Struct, frozen=True):
    """By default, the ticket of the exam guide. `problems` may hold theory too, and repeats."""

    theory: TheorySlot | None = TheorySlot()
    problems: tuple[Slot, ...] = tuple(
        ProblemSlot(name, FAMILIES[name].points)
        for name in ("velocity-plan", "gear-train", "manipulator")
    )

    @property
    def slots(self) -> tuple[Slot, ...]:
        return (self.theory, *self.problems) if self.theory else self.problems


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
        problems: list[Problem] = []
        waiting = iter(drafts)
        for slot, turn in _turns(self._blueprint, number):
            if isinstance(slot, TheorySlot):
                problems.append(self._theory(slot, turn, problems))
                continue
            problem, taken = next(waiting), self._taken[slot.family]
            if fingerprint(problem.sheet) in taken:
                problem = _generate(slot, self._seed, turn, taken)
            taken.add(fingerprint(problem.sheet))
            problems.append(problem)
        return problems

    def _theory(self, slot: TheorySlot, turn: int, earlier: list[Problem]) -> Problem:
        """Questions that the `earlier` problems of the same ticket have not asked."""
        wanted = slot.sections or [part.key for part in exam_guide()]
        bank = tuple(part for part in self._bank if part.key in wanted or slot.kind == "test")
        if slot.topics and slot.kind != "test":
            bank = tuple(only_topics(part, slot.topics) for part in bank)
        deal = {
            "written": sheets.written,
            "concepts": sheets.concepts,
            "test": sheets.written_test,
        }[slot.kind]
        asked = {key for one in earlier if one.family == THEORY for key in one.given["questions"]}
        for later_turn in range(turn, turn + _MOST_HANDS):
            keys, sheet = deal(bank, [self._seed], later_turn, slot.points)
            if asked.isdisjoint(keys):
                return Problem(THEORY, 1, {"questions": keys}, sheet)
        raise Refusal(_("The chosen theory sections have too few questions for so many tasks."))


def first_choices(blueprint: Blueprint, seed: int, number: int) -> list[Problem]:
    """A ticket's problems without its theory, if no earlier ticket has any of them."""
    return [
        _generate(slot, seed, turn)
        for slot, turn in _turns(blueprint, number)
        if isinstance(slot, ProblemSlot)
    ]


def _turns(blueprint: Blueprint, number: int) -> Iterator[tuple[Slot, int]]:
    """Each slot of ticket `number`, with its turn among all the slots of its source, from 1.

    With two gear trains on a ticket, ticket 1 has turns 1 and 2, and ticket 2 has 3 and 4.
    """
    sources = [(slot.family, getattr(slot, "kind", "")) for slot in blueprint.slots]
    for index, (slot, source) in enumerate(zip(blueprint.slots, sources, strict=True)):
        on_earlier_tickets = (number - 1) * sources.count(source)
        yield slot, on_earlier_tickets + sources[:index].count(source) + 1


def _generate(slot: ProblemSlot, seed: int, turn: int, taken: Container[str] = ()) -> Problem:
    own_seed = (seed, turn, zlib.crc32(slot.family.encode()))
    settings = InTurn.of(slot.settings, seed, turn - 1)
    return family_named(slot.family).generate(own_seed, settings, slot.points, taken)
